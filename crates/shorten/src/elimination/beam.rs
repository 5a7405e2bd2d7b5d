//! Beam search over elimination orders.
//!
//! The beam holds one graph for each set of eliminated vertices, with the shortest label that any
//! order of them gave to each arrow. So different parts of the result come from different orders.
//! A graph is judged by the cost that a greedy finish would have without factoring, which takes
//! only arithmetic. O(width · n⁴) at worst.

use automaton::Bits;
use indexmap::IndexMap;
use limits::{LimitError, units};
use rustc_hash::FxBuildHasher;

use super::scales::Scales;
use crate::graph::{Arrow, Graph, Vertex};
use crate::search::Search;
use crate::terms::{Term, Terms};

/// With the source and the sink, they must fit the bits of a word.
pub(super) const MOST_INNER_VERTICES: usize = 40;
/// Half of the graphs of a level go on, and so many more.
const MORE_KEPT: usize = 2;
/// Room for the arrows that an elimination adds.
const MORE_ARROWS: usize = 8;

/// The search spends its effort in these loops, so units would be too coarse.
const STEPS_TO_SORT_AN_ARROW: u64 = 3;
const PAIRS_CLEARED_IN_A_STEP: usize = 32;
const STEPS_FOR_A_NEIGHBOUR: u32 = 3;
const VERTICES_COMPARED_IN_A_STEP: u32 = 2;

/// A graph with some vertices eliminated.
struct Partial {
    /// Sorted.
    arrows: Vec<Arrow>,
    /// The inner vertices that are left, as bits.
    left: u64,
    estimate: f32,
}

/// The elimination of a vertex from one of the beam's graphs.
struct Move {
    estimate: f32,
    partial: usize,
    vertex: usize,
}

/// For each set of vertices left, the arrows between them.
type Graphs = IndexMap<u64, Vec<Arrow>, FxBuildHasher>;

impl Search {
    /// The expression at the end of a beam as wide as `steps` allow. `graph` is trim, with sorted
    /// arrows, no two of them parallel.
    pub(super) fn beam(&mut self, graph: &Graph, steps: u64) -> Result<Option<Term>, LimitError> {
        let until = self.after(steps)?;
        let inner = (Vertex::FIRST_INNER..graph.vertices).fold(u64::EMPTY, Bits::with);
        let mut beam = vec![Partial { arrows: graph.arrows.clone(), left: inner, estimate: 0.0 }];
        let mut estimator = Estimator { scales: Scales::new(), vertices: graph.vertices };
        for levels_left in (1..=u64::from(inner.size())).rev() {
            let moves = estimator.moves(&beam, &mut self.terms);
            let start = self.spent()?;
            let level_ends = start + until.saturating_sub(start) / (levels_left + 1);
            let graphs = self.make_moves(&beam, moves, level_ends)?;
            beam = estimator.better_half(graphs, &mut self.terms);
        }
        Ok(beam.first().and_then(|partial| Some(partial.arrows.first()?.label)))
    }

    /// Past the step `until`, a move is only made if it leads to a graph that is already there.
    fn make_moves(
        &mut self,
        beam: &[Partial],
        moves: Vec<Move>,
        until: u64,
    ) -> Result<Graphs, LimitError> {
        let mut graphs = Graphs::default();
        let mut is_full = false;
        for Move { partial, vertex, .. } in moves {
            let left = beam[partial].left.without(vertex);
            if is_full && !graphs.contains_key(&left) {
                continue;
            }
            let arrows = eliminate(&mut self.terms, &beam[partial].arrows, Vertex::new(vertex));
            // Every order of the same vertices gives each arrow the same language.
            let kept = graphs.entry(left).or_insert_with(|| arrows.clone());
            for (kept, arrow) in kept.iter_mut().zip(arrows) {
                if self.terms.factor_cost(arrow.label) < self.terms.factor_cost(kept.label) {
                    *kept = arrow;
                }
            }
            is_full = self.spent()? > until;
        }
        Ok(graphs)
    }
}

fn eliminate(terms: &mut Terms, arrows: &[Arrow], vertex: Vertex) -> Vec<Arrow> {
    let leaving = &arrows[arrows.partition_point(|arrow| arrow.source < vertex)
        ..arrows.partition_point(|arrow| arrow.source <= vertex)];
    let star = leaving
        .iter()
        .find(|arrow| arrow.target == vertex)
        .map_or(Term::ONE, |arrow| terms.star(arrow.label));
    let mut rest: Vec<Arrow> = Vec::with_capacity(arrows.len() + MORE_ARROWS);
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
    terms.steps += STEPS_TO_SORT_AN_ARROW * rest.len() as u64;
    rest.dedup_by(|next, kept| {
        let is_parallel = (next.source, next.target) == (kept.source, kept.target);
        if is_parallel {
            kept.label = terms.sum(&[kept.label, next.label]);
        }
        is_parallel
    });
    rest
}

/// Judges graphs by the costs of their labels alone.
struct Estimator {
    scales: Scales<u64, { Vertex::FIRST_INNER + MOST_INNER_VERTICES }>,
    vertices: usize,
}

impl Estimator {
    /// Every move from `beam`, the most promising first.
    fn moves(&mut self, beam: &[Partial], terms: &mut Terms) -> Vec<Move> {
        let mut moves = Vec::new();
        for (index, partial) in beam.iter().enumerate() {
            let total = self.load(&partial.arrows, terms);
            let growth = (partial.estimate / total).max(1.0);
            for vertex in partial.left.members() {
                let estimate = (total + self.scales.weight(vertex)) * growth;
                moves.push(Move { estimate, partial: index, vertex });
            }
        }
        moves.sort_by(|left, right| left.estimate.total_cmp(&right.estimate));
        moves
    }

    fn better_half(&mut self, graphs: Graphs, terms: &mut Terms) -> Vec<Partial> {
        let mut partials = Vec::new();
        for (left, arrows) in graphs {
            self.load(&arrows, terms);
            let estimate = self.scales.finish(left, |touched| {
                terms.steps += u64::from(
                    touched.paths
                        + STEPS_FOR_A_NEIGHBOUR * touched.neighbours
                        + touched.vertices_left / VERTICES_COMPARED_IN_A_STEP,
                );
            });
            partials.push(Partial { arrows, left, estimate });
        }
        partials.sort_by(|left, right| left.estimate.total_cmp(&right.estimate));
        partials.truncate(partials.len() / 2 + MORE_KEPT);
        partials
    }

    /// Gives the total cost.
    fn load(&mut self, arrows: &[Arrow], terms: &mut Terms) -> f32 {
        self.scales.clear();
        let clearing = self.vertices * self.vertices / PAIRS_CLEARED_IN_A_STEP;
        terms.steps += (units::READ * arrows.len() + clearing) as u64;
        let mut total = 0.0;
        for arrow in arrows {
            let cost = (terms.cost(arrow.label) + 1) as f32;
            self.scales.add(arrow.source.index(), arrow.target.index(), cost);
            total += cost;
        }
        total
    }
}
