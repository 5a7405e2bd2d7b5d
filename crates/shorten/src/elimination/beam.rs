//! Beam search over elimination orders.
//!
//! The beam holds one graph for each set of eliminated vertices, with the shortest label that any
//! order of them gave to each arrow. So different parts of the result come from different orders.
//! A graph is judged by the cost that a greedy finish would have without factoring, which takes
//! only arithmetic. O(width · n⁴) at worst.

use indexmap::IndexMap;
use limits::LimitError;
use rustc_hash::FxBuildHasher;

use crate::graph::{Arrow, Graph, Vertex};
use crate::search::Search;
use crate::terms::{Term, Terms};

/// With the source and the sink, they must fit the bits of a word.
pub(crate) const MOST_INNER_VERTICES: usize = 40;

/// A graph with some vertices eliminated.
struct Partial {
    /// Sorted.
    arrows: Vec<Arrow>,
    /// The inner vertices that are left, as bits.
    left: u64,
    estimate: f32,
}

impl Search {
    /// The expression at the end of a beam as wide as `steps` allow. `graph` is trim, with sorted
    /// arrows, no two of them parallel.
    pub fn beam(&mut self, graph: &Graph, steps: u64) -> Result<Option<Term>, LimitError> {
        let (until, inner) = (self.spent()? + steps, graph.vertices - 2);
        let mut beam = vec![Partial {
            arrows: graph.arrows.clone(),
            left: ((1 << inner) - 1) << 2,
            estimate: 0.0,
        }];
        let mut estimator = Estimator::new(graph.vertices);

        for levels_left in (1..=inner as u64).rev() {
            let mut moves: Vec<(f32, usize, usize)> = Vec::new();
            for (index, partial) in beam.iter().enumerate() {
                let total = estimator.load(&partial.arrows, &mut self.terms);
                moves.extend(bits(partial.left).map(|vertex| {
                    (
                        (total + estimator.weight(vertex)) * (partial.estimate / total).max(1.0),
                        index,
                        vertex,
                    )
                }));
            }
            moves.sort_by(|left, right| left.0.total_cmp(&right.0));

            let start = self.spent()?;
            let level_ends = start + until.saturating_sub(start) / (levels_left + 1);
            let mut graphs: IndexMap<u64, Vec<Arrow>, FxBuildHasher> = IndexMap::default();
            let mut is_full = false;
            for (_, index, vertex) in moves {
                let left = beam[index].left & !(1 << vertex);
                if is_full && !graphs.contains_key(&left) {
                    continue;
                }
                let arrows = eliminate(&mut self.terms, &beam[index].arrows, Vertex::new(vertex));
                // Every order of the same vertices gives each arrow the same language.
                let kept = graphs.entry(left).or_insert_with(|| arrows.clone());
                for (kept, arrow) in kept.iter_mut().zip(arrows) {
                    if self.terms.factor_cost(arrow.label) < self.terms.factor_cost(kept.label) {
                        *kept = arrow;
                    }
                }
                is_full = self.spent()? > level_ends;
            }
            let mut next: Vec<Partial> = Vec::new();
            for (left, arrows) in graphs {
                estimator.load(&arrows, &mut self.terms);
                next.push(Partial {
                    arrows,
                    left,
                    estimate: estimator.finish(left, &mut self.terms),
                });
            }
            next.sort_by(|left, right| left.estimate.total_cmp(&right.estimate));
            next.truncate(next.len() / 2 + 2);
            beam = next;
        }
        Ok(beam.first().and_then(|partial| Some(partial.arrows.first()?.label)))
    }
}

fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

fn eliminate(terms: &mut Terms, arrows: &[Arrow], vertex: Vertex) -> Vec<Arrow> {
    let leaving = &arrows[arrows.partition_point(|arrow| arrow.source < vertex)
        ..arrows.partition_point(|arrow| arrow.source <= vertex)];
    let star = leaving
        .iter()
        .find(|arrow| arrow.target == vertex)
        .map_or(Term::ONE, |arrow| terms.star(arrow.label));
    let mut rest: Vec<Arrow> = Vec::with_capacity(arrows.len() + 8);
    for arrow in arrows.iter().filter(|arrow| arrow.source != vertex) {
        if arrow.target != vertex {
            rest.push(*arrow);
            continue;
        }
        for onward in leaving.iter().filter(|onward| onward.target != vertex) {
            rest.push(Arrow {
                source: arrow.source,
                target: onward.target,
                label: terms.product(&[arrow.label, star, onward.label]),
            });
        }
    }
    rest.sort_unstable();
    terms.steps += 3 * rest.len() as u64;
    rest.dedup_by(|next, kept| {
        let is_parallel = (next.source, next.target) == (kept.source, kept.target);
        if is_parallel {
            kept.label = terms.sum(&[kept.label, next.label]);
        }
        is_parallel
    });
    rest
}

/// Elimination on the costs of the labels alone.
struct Estimator {
    size: usize,
    costs: Vec<f32>,
    /// As bits, without loops.
    sources: Vec<u64>,
    targets: Vec<u64>,
    weights: Vec<f32>,
}

impl Estimator {
    fn new(size: usize) -> Self {
        Self {
            size,
            costs: vec![0.0; size * size],
            sources: vec![0; size],
            targets: vec![0; size],
            weights: vec![0.0; size],
        }
    }

    /// Gives the total cost.
    fn load(&mut self, arrows: &[Arrow], terms: &mut Terms) -> f32 {
        self.costs.fill(0.0);
        self.sources.fill(0);
        self.targets.fill(0);
        terms.steps += (4 * arrows.len() + self.costs.len() / 32) as u64;
        let mut total = 0.0;
        for arrow in arrows {
            let cost = (terms.cost(arrow.label) + 1) as f32;
            self.add(arrow.source.index(), arrow.target.index(), cost);
            total += cost;
        }
        total
    }

    fn add(&mut self, source: usize, target: usize, cost: f32) {
        self.costs[source * self.size + target] += cost;
        if source != target {
            self.sources[target] |= 1 << source;
            self.targets[source] |= 1 << target;
        }
    }

    /// What eliminating `vertex` adds to the total.
    fn weight(&self, vertex: usize) -> f32 {
        let (entering, leaving) =
            (self.sources[vertex].count_ones() as f32, self.targets[vertex].count_ones() as f32);
        let cost_in: f32 =
            bits(self.sources[vertex]).map(|source| self.costs[source * self.size + vertex]).sum();
        let cost_out: f32 =
            bits(self.targets[vertex]).map(|target| self.costs[vertex * self.size + target]).sum();
        cost_in * (leaving - 1.0)
            + cost_out * (entering - 1.0)
            + self.costs[vertex * self.size + vertex] * (entering * leaving - 1.0)
    }

    /// The cost of the expression that greedy elimination of the vertices `left` gives.
    fn finish(&mut self, mut left: u64, terms: &mut Terms) -> f32 {
        let mut stale = left;
        loop {
            bits(stale & left).for_each(|vertex| self.weights[vertex] = self.weight(vertex));
            let Some(vertex) = bits(left)
                .min_by(|&first, &second| self.weights[first].total_cmp(&self.weights[second]))
            else {
                return self.costs[Vertex::SINK.index()];
            };
            let (sources, targets) = (self.sources[vertex], self.targets[vertex]);
            (left, stale) = (left & !(1 << vertex), sources | targets);
            terms.steps += u64::from(
                sources.count_ones() * targets.count_ones()
                    + 3 * stale.count_ones()
                    + left.count_ones() / 2,
            );
            bits(targets).for_each(|target| self.sources[target] &= !(1 << vertex));
            for source in bits(sources) {
                self.targets[source] &= !(1 << vertex);
                let before = self.costs[source * self.size + vertex]
                    + self.costs[vertex * self.size + vertex];
                bits(targets).for_each(|target| {
                    self.add(source, target, before + self.costs[vertex * self.size + target])
                });
            }
        }
    }
}
