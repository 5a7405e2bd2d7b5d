//! Greedy elimination on the lengths of the labels alone, for a graph whose vertices are the bits of one
//! integer. It takes only arithmetic, so it can judge many graphs. O(n³) at worst.

use automaton::Bits;
use phi::Surroundings;

use crate::graph::Vertex;

/// What one elimination touched, from which the caller counts its steps.
pub(crate) struct Touched {
    pub paths: u32,
    pub neighbours: u32,
    pub vertices_left: u32,
}

/// `B` has a bit for each of up to `VERTICES` vertices.
pub(crate) struct Scales<B, const VERTICES: usize> {
    /// Only the entries of arrows mean anything.
    lengths: Vec<[f32; VERTICES]>,
    loops: [f32; VERTICES],
    sources: [B; VERTICES],
    targets: [B; VERTICES],
}

impl<B: Bits, const VERTICES: usize> Scales<B, VERTICES> {
    pub fn new() -> Self {
        Self {
            lengths: vec![[0.0; VERTICES]; VERTICES],
            loops: [0.0; VERTICES],
            sources: [B::EMPTY; VERTICES],
            targets: [B::EMPTY; VERTICES],
        }
    }

    pub fn clear(&mut self) {
        self.loops.fill(0.0);
        self.sources.fill(B::EMPTY);
        self.targets.fill(B::EMPTY);
    }

    #[inline]
    pub fn add(&mut self, source: usize, target: usize, length: f32) {
        if source == target {
            self.loops[source] += length;
            return;
        }
        self.lengths[source][target] = length + self.length(source, target);
        self.sources[target] = self.sources[target].with(source);
        self.targets[source] = self.targets[source].with(target);
    }

    #[inline]
    fn length(&self, source: usize, target: usize) -> f32 {
        if self.targets[source].has(target) { self.lengths[source][target] } else { 0.0 }
    }

    /// What eliminating `vertex` adds to the total.
    pub fn weight(&self, vertex: usize) -> f32 {
        let (sources, targets) = (self.sources[vertex], self.targets[vertex]);
        let surroundings = Surroundings {
            in_degree: sources.size() as f32,
            out_degree: targets.size() as f32,
            length_in: sources.members().map(|source| self.lengths[source][vertex]).sum(),
            length_out: targets.members().map(|target| self.lengths[vertex][target]).sum(),
            length_of_loop: self.loops[vertex],
        };
        surroundings.weight()
    }

    /// The length of the expression that greedy elimination of the vertices `left` gives.
    pub fn finish(&mut self, mut left: B, mut report: impl FnMut(Touched)) -> f32 {
        let mut weights = [0.0; VERTICES];
        let mut stale = left;
        loop {
            for vertex in (stale & left).members() {
                weights[vertex] = self.weight(vertex);
            }
            let lightest = left
                .members()
                .min_by(|&first, &second| f32::total_cmp(&weights[first], &weights[second]));
            let Some(vertex) = lightest else {
                return self.length(Vertex::SOURCE.index(), Vertex::SINK.index());
            };
            let (sources, targets) = (self.sources[vertex], self.targets[vertex]);
            left = left.without(vertex);
            stale = sources | targets;
            report(Touched {
                paths: sources.size() * targets.size(),
                neighbours: stale.size(),
                vertices_left: left.size(),
            });
            for target in targets.members() {
                self.sources[target] = self.sources[target].without(vertex);
            }
            for source in sources.members() {
                self.targets[source] = self.targets[source].without(vertex);
                let before = self.lengths[source][vertex] + self.loops[vertex];
                for target in targets.members() {
                    self.add(source, target, before + self.lengths[vertex][target]);
                }
            }
        }
    }
}
