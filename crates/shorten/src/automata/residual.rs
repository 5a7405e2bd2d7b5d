//! The residual automaton (Denis, Lemay and Terlutte 2002), whose states are the residuals that are
//! no union of smaller ones. It undoes much of what determinisation did to a pattern.
//!
//! Its labels are made as wide as the language allows, and then every arrow that the language can
//! do without is dropped. Quadratic in the states, and one check for each arrow.

use alphabet::ClassId;
use automaton::StateId;
use limits::LimitError;

use crate::automata::table::Side;
use crate::check::{Question, check};
use crate::graph::{Arrow, Graph, Vertex};
use crate::search::Search;
use crate::terms::{Term, Terms};

const STEPS_FOR_A_RESIDUAL: usize = 20;
const STEPS_FOR_A_PRIME: usize = 2;
const COLUMNS_IN_A_STEP: usize = 256;
const STEPS_FOR_AN_ARROW: usize = 4;

/// The inclusions between the residuals of a language.
pub(crate) struct Residuals<'a> {
    side: &'a Side,
    /// For each state, the largest prime residuals inside its own: itself, if it is prime.
    cover: Vec<Vec<StateId>>,
    /// The same, strictly inside.
    below: Vec<Vec<StateId>>,
}

impl<'a> Residuals<'a> {
    pub fn new(side: &'a Side, terms: &mut Terms) -> Self {
        let row = |state: StateId| &side.rows[state.index()];
        let mut by_size: Vec<StateId> = side.dfa.states().collect();
        by_size.sort_by_cached_key(|&state| row(state).count_ones(..));
        let mut cover = vec![Vec::new(); by_size.len()];
        let mut below = vec![Vec::new(); by_size.len()];
        let mut primes: Vec<StateId> = Vec::new();
        for state in by_size {
            let mut rest = row(state).clone();
            let mut largest = Vec::new();
            for &prime in primes.iter().rev().filter(|&&prime| row(prime).is_subset(row(state))) {
                if !largest.iter().any(|&larger| row(prime).is_subset(row(larger))) {
                    largest.push(prime);
                    rest.difference_with(row(prime));
                }
            }
            terms.steps += (STEPS_FOR_A_RESIDUAL
                + primes.len() * (STEPS_FOR_A_PRIME + rest.len() / COLUMNS_IN_A_STEP))
                as u64;
            primes.extend((!rest.is_clear()).then_some(state));
            cover[state.index()] = if rest.is_clear() { largest.clone() } else { vec![state] };
            below[state.index()] = largest;
        }
        Self { side, cover, below }
    }

    /// The states whose residuals are no union of others.
    pub fn primes(&self) -> impl Iterator<Item = StateId> {
        self.side.dfa.states().filter(|state| self.cover[state.index()] == [*state])
    }

    /// With `silent` arrows from each residual to those inside it, which optional parts need.
    pub fn graph(&self, silent: bool, terms: &mut Terms) -> Graph {
        let dfa = &self.side.dfa;
        let row = |state: StateId| &self.side.rows[state.index()];
        let mut graph = Graph::new(dfa.state_count());
        for &start in dfa.initial().iter().flat_map(|start| &self.cover[start.index()]) {
            graph.add(Vertex::SOURCE, Term::ONE, Vertex::of(start));
        }
        for state in self.primes() {
            let mut targets: Vec<StateId> = dfa
                .edges(state)
                .iter()
                .flat_map(|edge| &self.cover[edge.target.index()])
                .copied()
                .chain([state])
                .collect();
            targets.sort_unstable();
            targets.dedup();
            terms.steps += (STEPS_FOR_AN_ARROW * targets.len() * dfa.edges(state).len()) as u64;
            for target in targets {
                let allowed =
                    dfa.edges(state).iter().filter(|edge| row(target).is_subset(row(edge.target)));
                let classes: Vec<ClassId> = allowed.map(|edge| edge.class).collect();
                if !classes.is_empty() {
                    let set = terms.sets.intern(&classes);
                    graph.add(Vertex::of(state), terms.set(set), Vertex::of(target));
                }
            }
            if dfa.is_final(state) {
                graph.add(Vertex::of(state), Term::ONE, Vertex::SINK);
            }
            for &smaller in self.below[state.index()].iter().filter(|_| silent) {
                graph.add(Vertex::of(state), Term::ONE, Vertex::of(smaller));
            }
        }
        graph.trimmed()
    }
}

/// Which arrows are tried first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pruning {
    /// Those that lead back towards the source, and silent ones last.
    Backward,
    /// Any, by a seed.
    Shuffled(u64),
}

impl Search {
    /// Drops the arrows of `graph` that the language of `side` does not need, up to step `until`.
    pub fn prune(
        &mut self,
        mut graph: Graph,
        side: &Side,
        pruning: Pruning,
        until: u64,
    ) -> Result<Graph, LimitError> {
        let depths = graph.depths();
        let mut candidates = graph.arrows.clone();
        if let Pruning::Shuffled(seed) = pruning {
            fastrand::Rng::with_seed(seed).shuffle(&mut candidates);
        }
        let advance = |arrow: &Arrow| {
            i64::from(depths[arrow.target.index()].unwrap_or(0))
                - i64::from(depths[arrow.source.index()].unwrap_or(0))
        };
        candidates.sort_by_key(|arrow| {
            let is_silent = arrow.label == Term::ONE && arrow.target != Vertex::SINK;
            match pruning {
                Pruning::Backward => {
                    (is_silent && advance(arrow) >= 0, arrow.source == arrow.target, advance(arrow))
                }
                Pruning::Shuffled(seed) => (is_silent && seed % 2 == 0, false, 0),
            }
        });
        // Arrows go in runs, so a success doubles the next batch.
        let mut rest = &candidates[..];
        let mut batch = 1;
        while !rest.is_empty() && self.spent()? < until {
            let mut dropped = rest[..batch.min(rest.len())].to_vec();
            dropped.sort_unstable();
            let arrows =
                graph.arrows.iter().copied().filter(|arrow| dropped.binary_search(arrow).is_err());
            let smaller = Graph { vertices: graph.vertices, arrows: arrows.collect() };
            if check(&smaller, &side.dfa, Question::Covers, &mut self.terms) {
                graph = smaller;
                rest = &rest[dropped.len()..];
                batch += batch / 2 + 1;
            } else {
                rest = &rest[usize::from(batch == 1)..];
                batch = 1;
            }
        }
        Ok(graph.trimmed())
    }
}
