//! State elimination on the literal lengths of the labels alone.

use limits::{Budget, LimitError};

use crate::graph::{Graph, Removed};
use crate::{Generalized, Surroundings};

/// Lengths stop here, which keeps the weights within their type.
const LONGEST: u64 = 1 << 60;

pub(crate) struct Lengths {
    graph: Graph<u64>,
    /// Kept up to date edge by edge, so that a state with many neighbours costs no more to rank.
    totals: Totals,
}

/// For each vertex the sum over its edges in, and that over its edges out. Loops do not count.
struct Totals {
    arriving: Vec<i128>,
    leaving: Vec<i128>,
}

impl Totals {
    fn change(&mut self, source: usize, target: usize, by: i128) {
        if source != target {
            self.leaving[source] += by;
            self.arriving[target] += by;
        }
    }
}

impl Lengths {
    pub fn new(automaton: &Generalized, budget: &mut Budget) -> Result<Self, LimitError> {
        let graph =
            Graph::new(automaton, budget, |label| automaton.arena.letters(label).min(LONGEST))?;
        let vertices = graph.outgoing.len();
        let mut totals = Totals { arriving: vec![0; vertices], leaving: vec![0; vertices] };
        for (source, row) in graph.outgoing.iter().enumerate() {
            for (&target, &length) in row {
                totals.change(source, target, length.into());
            }
        }
        Ok(Self { graph, totals })
    }

    pub fn surroundings(&self, state: usize) -> Surroundings<i128> {
        Surroundings {
            in_degree: self.graph.incoming[state].len() as i128,
            out_degree: self.graph.outgoing[state].len() as i128,
            length_in: self.totals.arriving[state],
            length_out: self.totals.leaving[state],
            length_of_loop: self.graph.loops[state].unwrap_or(0).into(),
        }
    }

    pub fn has_loop(&self, state: usize) -> bool {
        self.graph.loops[state].is_some()
    }

    /// Gives the edges that the state had.
    pub fn eliminate(
        &mut self,
        state: usize,
        budget: &mut Budget,
    ) -> Result<Removed<u64>, LimitError> {
        let removed = self.graph.remove(state, budget)?;
        for &(target, departure) in &removed.leaving {
            self.totals.change(state, target, -i128::from(departure));
        }
        let looping = removed.looping.unwrap_or(0);
        for &(source, arrival) in &removed.arriving {
            self.totals.change(source, state, -i128::from(arrival));
            for &(target, departure) in &removed.leaving {
                self.graph.update(source, target, |old| {
                    let old = old.unwrap_or(0);
                    let new = (old + arrival + looping + departure).min(LONGEST);
                    self.totals.change(source, target, (new - old).into());
                    new
                });
            }
        }
        Ok(removed)
    }
}
