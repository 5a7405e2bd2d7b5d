//! An automaton while an algorithm fills it in: rows in any order, on the classes of an alphabet.
//! The changes that only copy an automaton are here too.

use std::sync::Arc;

use automaton::{Alphabet, Edge, LimitError, RowBuilder, StateId};
use limits::units;

use crate::arithmetic::Arithmetic;
use crate::{Automaton, Semiring};

const WEIGHTS_AND_ROWS_FOR_A_STATE: usize = 2;

pub(crate) struct Table<K> {
    alphabet: Arc<Alphabet>,
    /// An edge may be listed several times, or with the weight zero.
    pub rows: Vec<Vec<(Edge, K)>>,
    pub initial: Vec<K>,
    pub finals: Vec<K>,
}

impl<K: Semiring> Table<K> {
    pub fn new(alphabet: &Arc<Alphabet>, states: usize) -> Self {
        Self {
            alphabet: Arc::clone(alphabet),
            rows: vec![Vec::new(); states],
            initial: vec![K::zero(); states],
            finals: vec![K::zero(); states],
        }
    }

    /// Checks the limits before so many states are made.
    pub fn reserve(states: usize, arithmetic: &mut Arithmetic) -> Result<(), LimitError> {
        arithmetic.budget.states(states)?;
        arithmetic
            .budget
            .memory(states, WEIGHTS_AND_ROWS_FOR_A_STATE * (size_of::<K>() + size_of::<Vec<K>>()))
    }

    pub fn finish(self, arithmetic: &mut Arithmetic) -> Result<Automaton<K>, LimitError> {
        let mut support = RowBuilder::new("the weighted automaton", &self.alphabet);
        let mut weights = Vec::with_capacity(self.rows.len());
        for (row, last) in self.rows.into_iter().zip(&self.finals) {
            let row = summed(row, |edge| (edge.class, edge.target), arithmetic)?;
            for (edge, _) in &row {
                support.push(edge.class, edge.target);
            }
            support.finish_row(!last.is_zero())?;
            weights.push(row.into_iter().map(|(_, weight)| weight).collect());
        }
        let initial = (0..self.initial.len()).filter(|&state| !self.initial[state].is_zero());
        let support = support.build(initial.map(StateId::new))?;
        Ok(Automaton { support, weights, initial: self.initial, finals: self.finals })
    }
}

/// The items sorted by `key`, each once with the sum of its weights, and none with the weight zero.
pub(crate) fn summed<T: Copy + Eq, O: Ord, K: Semiring>(
    mut items: Vec<(T, K)>,
    key: impl Fn(T) -> O,
    arithmetic: &mut Arithmetic,
) -> Result<Vec<(T, K)>, LimitError> {
    arithmetic.budget.steps(units::LOOK_UP * items.len())?;
    items.sort_by_key(|&(item, _)| key(item));
    let mut sums: Vec<(T, K)> = Vec::with_capacity(items.len());
    for (item, weight) in items {
        match sums.last_mut() {
            Some((last, sum)) if *last == item => *sum = arithmetic.plus(sum, &weight)?,
            _ => sums.push((item, weight)),
        }
    }
    sums.retain(|(_, weight)| !weight.is_zero());
    Ok(sums)
}

impl<K: Semiring> Automaton<K> {
    /// The same automaton in another semiring. That keeps each word's weight if `image` keeps sums
    /// and products, as the step from ℕ or ℤ to ℚ does.
    pub fn map<L: Semiring>(&self, image: impl Fn(&K) -> L) -> Result<Automaton<L>, LimitError> {
        let mut table = Table::new(self.support.alphabet(), self.support.state_count());
        for (state, weight) in self.initial() {
            table.initial[state.index()] = image(weight);
        }
        for (state, weight) in self.finals() {
            table.finals[state.index()] = image(weight);
        }
        for (state, row) in self.support.states().zip(&mut table.rows) {
            row.extend(self.edges(state).map(|(edge, weight)| (edge, image(weight))));
        }
        Ok(table.finish(&mut Arithmetic::new("changing the semiring"))?.named_like(self.support()))
    }

    /// Only the states that lie on a path from an initial state to a final one.
    pub fn trim(&self) -> Result<Self, LimitError> {
        let useful = automaton::useful_states(&self.support);
        let mut table = Table::new(self.support.alphabet(), useful.len());
        for (number, &state) in useful.iter().enumerate() {
            table.initial[number] = self.initial[state.index()].clone();
            table.finals[number] = self.finals[state.index()].clone();
            for (edge, weight) in self.edges(state) {
                if let Ok(target) = useful.binary_search(&edge.target) {
                    table.rows[number]
                        .push((Edge { target: StateId::new(target), ..edge }, weight.clone()));
                }
            }
        }
        let trim = table.finish(&mut Arithmetic::new("trimming"))?;
        if !self.support.has_names() {
            return Ok(trim);
        }
        Ok(trim.with_names(|state| self.support.name(useful[state.index()]).into_owned()))
    }

    /// Every arrow turned round. If the product is commutative, each word gets its mirror's weight.
    pub fn transposed(&self) -> Result<Self, LimitError> {
        let mut table = Table::new(self.support.alphabet(), self.support.state_count());
        table.initial.clone_from(&self.finals);
        table.finals.clone_from(&self.initial);
        for source in self.support.states() {
            for (edge, weight) in self.edges(source) {
                table.rows[edge.target.index()]
                    .push((Edge { target: source, ..edge }, weight.clone()));
            }
        }
        Ok(table.finish(&mut Arithmetic::new("the transpose"))?.named_like(&self.support))
    }
}
