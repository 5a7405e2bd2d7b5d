//! The residual automaton as a graph. It undoes much of what determinisation did to a pattern.
//!
//! Its labels are made as wide as the language allows, and then every arrow that the language can
//! do without is dropped, with one check for each.

use alphabet::ClassId;
use automaton::StateId;
use limits::{LimitError, units};
use minimize::universal::{Residuals, Side};

use crate::check::{Question, check};
use crate::graph::{Arrow, Graph, Vertex};
use crate::search::Search;
use crate::terms::{Term, Terms};

impl Graph {
    /// With `silent` arrows from each residual to those inside it, which optional parts need.
    pub fn of_residuals(residuals: &Residuals<'_>, silent: bool, terms: &mut Terms) -> Self {
        let dfa = &residuals.side().dfa;
        let mut graph = Self::new(dfa.state_count());
        for &start in dfa.initial().iter().flat_map(|&start| residuals.cover(start)) {
            graph.add(Vertex::SOURCE, Term::ONE, Vertex::of(start));
        }
        for state in residuals.primes() {
            let mut targets: Vec<StateId> = dfa
                .edges(state)
                .iter()
                .flat_map(|edge| residuals.cover(edge.target))
                .copied()
                .chain([state])
                .collect();
            targets.sort_unstable();
            targets.dedup();
            terms.steps += (units::READ * targets.len() * dfa.edges(state).len()) as u64;
            for target in targets {
                let allowed =
                    dfa.edges(state).iter().filter(|edge| residuals.is_inside(target, edge.target));
                let classes: Vec<ClassId> = allowed.map(|edge| edge.class).collect();
                if !classes.is_empty() {
                    let set = terms.sets.intern(&classes);
                    graph.add(Vertex::of(state), terms.set(set), Vertex::of(target));
                }
            }
            if dfa.is_final(state) {
                graph.add(Vertex::of(state), Term::ONE, Vertex::SINK);
            }
            if silent {
                for &smaller in residuals.below(state).iter() {
                    graph.add(Vertex::of(state), Term::ONE, Vertex::of(smaller));
                }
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
    /// The inclusions between the residuals of one side, which are charged to the search.
    pub fn residuals<'a>(&mut self, side: &'a Side) -> Result<Residuals<'a>, LimitError> {
        let residuals = Residuals::new(side)?;
        self.terms.steps += residuals.steps();
        Ok(residuals)
    }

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
