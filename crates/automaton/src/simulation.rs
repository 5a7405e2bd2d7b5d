//! The largest simulation: q simulates p if q is final when p is, and can answer each edge of p
//! with one on the same class to a state that simulates its target. It implies L(p) ⊆ L(q).
//!
//! Rows of a bit matrix are narrowed until none changes. O(n·m) a pass, and O(n²) bits.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use limits::{Budget, LimitError};

use crate::{Nfa, StateId, align, reverse};

/// Which states of `right` simulate each state of `left`. ε-edges count as edges on a letter.
pub fn simulation(left: &Nfa, right: &Nfa) -> Result<Simulation, LimitError> {
    let (left, right) = align(left, right)?;
    let mut budget = Budget::new("the simulation");
    let row_bytes = right.state_count() / 8 + 32;
    budget.memory(left.state_count(), row_bytes)?;
    budget.steps(left.state_count() * (row_bytes / 8))?;
    let (into_left, into_right) = (reverse(&left)?, reverse(&right)?);
    let mut everything = FixedBitSet::with_capacity(right.state_count());
    everything.insert_range(..);
    let row = |state| if left.is_final(state) { right.finals.clone() } else { everything.clone() };
    let mut rows: Vec<FixedBitSet> = left.states().map(row).collect();

    let mut queue: VecDeque<StateId> = left.states().rev().collect();
    let mut queued = vec![true; left.state_count()];
    let mut answering = everything.clone();
    while let Some(target) = queue.pop_front() {
        queued[target.index()] = false;
        for edges in into_left.edges(target).chunk_by(|first, second| first.class == second.class) {
            answering.clear();
            let mut work = (edges.len() + 1) * (row_bytes / 8);
            for state in rows[target.index()].ones() {
                let answers = into_right.edges_on(StateId::new(state), edges[0].class);
                answers.iter().for_each(|edge| answering.insert(edge.target.index()));
                work += 8 + answers.len();
            }
            budget.steps(work)?;
            for source in edges.iter().map(|edge| edge.target) {
                if !rows[source.index()].is_subset(&answering) {
                    rows[source.index()].intersect_with(&answering);
                    queue.extend(
                        (!std::mem::replace(&mut queued[source.index()], true)).then_some(source),
                    );
                }
            }
        }
    }
    Ok(Simulation { rows })
}

/// A relation between the states of two automata, or of one.
#[derive(Clone, Debug)]
pub struct Simulation {
    rows: Vec<FixedBitSet>,
}

impl Simulation {
    /// Whether `above` simulates `below`.
    #[inline]
    pub fn holds(&self, below: StateId, above: StateId) -> bool {
        self.rows.get(below.index()).is_some_and(|row| row.contains(above.index()))
    }

    /// The states that simulate `below`, sorted.
    pub fn above(&self, below: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.rows.get(below.index()).into_iter().flat_map(|row| row.ones().map(StateId::new))
    }
}
