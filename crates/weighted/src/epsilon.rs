//! Removal of ε-edges with weights (Lombardy and Sakarovitch, *The validity of weighted automata*, 2013).
//!
//! Each state in turn loses its ε-loop k, and all that leaves it is multiplied by k*. Then each ε-edge
//! into it is replaced by a copy of all that leaves it. States are taken so that ε-edges lead to earlier
//! ones where they can: O(n·m) without ε-cycles, and O(n²·m) with them.
//!
//! Where weights can cancel, whether a star is met that does not exist would depend on that order. So
//! the automaton is valid only if the removal also works on the magnitudes of its weights.

use automaton::{ClassId, Closure, Edge, Nfa, StateId};
use limits::units;
use rustc_hash::FxHashMap;

use crate::arithmetic::Arithmetic;
use crate::constants::cut;
use crate::table::Table;
use crate::{Automaton, Error, Semiring};

/// An automaton on the same states, without ε-edges, that gives each word the same weight.
///
/// # Errors
///
/// [`Error::EpsilonCycles`], if the paths of some word have no sum. Useless states do not count.
pub fn remove_epsilon<K: Semiring>(
    automaton: &Automaton<K>,
    closure: Closure,
) -> Result<Automaton<K>, Error> {
    if !automaton.support.has_epsilon() {
        return Ok(automaton.clone());
    }
    check_cycles(automaton)?;
    if closure == Closure::Forward {
        return Ok(close(&automaton.transposed()?, closure)?.transposed()?);
    }
    close(automaton, closure)
}

/// Refuses an automaton that is not valid.
pub(crate) fn check_cycles<K: Semiring>(automaton: &Automaton<K>) -> Result<(), Error> {
    let support = &automaton.support;
    if !support.has_epsilon() {
        return Ok(());
    }
    let components = components(support);
    let component_of = automaton::component_numbers(&components);
    let mut removal = Removal::new(support, Closure::Backward);
    for source in automaton::useful_states(support) {
        for (target, weight) in automaton.edges_on(source, ClassId::EPSILON) {
            if component_of[source.index()] == component_of[target.index()] {
                removal.add(
                    source,
                    Edge { class: ClassId::EPSILON, target },
                    weight.magnitude(),
                )?;
            }
        }
    }
    for state in components.into_iter().flatten() {
        removal.remove(state)?;
    }
    Ok(())
}

/// The backward closure. For the forward one, `automaton` is the transpose.
fn close<K: Semiring>(automaton: &Automaton<K>, closure: Closure) -> Result<Automaton<K>, Error> {
    let support = &automaton.support;
    let useful = automaton::useful_states(support);
    let is_useful = |state: StateId| useful.binary_search(&state).is_ok();
    let mut removal = Removal::new(support, closure);
    removal.finals.clone_from(&automaton.finals);
    for source in support.states() {
        for (edge, weight) in automaton.edges(source) {
            if !edge.is_epsilon() || is_useful(source) && is_useful(edge.target) {
                removal.add(source, edge, weight.clone())?;
            }
        }
    }
    for state in components(support).into_iter().flatten() {
        removal.remove(state)?;
    }
    let mut table = Table::new(support.alphabet(), support.state_count());
    table.initial.clone_from(&automaton.initial);
    table.finals = removal.finals;
    table.rows = removal.rows.into_iter().map(|row| row.into_iter().collect()).collect();
    Ok(table.finish(&mut removal.arithmetic)?.named_like(support))
}

fn components(support: &Nfa) -> Vec<Vec<StateId>> {
    automaton::strong_components(support.state_count(), |state| {
        support.edges_on(state, ClassId::EPSILON).iter().map(|edge| edge.target)
    })
}

struct Removal<'a, K> {
    support: &'a Nfa,
    /// In a transpose, products are taken from the right.
    closure: Closure,
    rows: Vec<FxHashMap<Edge, K>>,
    finals: Vec<K>,
    /// For each state, the sources of the ε-edges into it.
    arrivals: Vec<Vec<StateId>>,
    arithmetic: Arithmetic,
}

impl<'a, K: Semiring> Removal<'a, K> {
    fn new(support: &'a Nfa, closure: Closure) -> Self {
        let count = support.state_count();
        Self {
            support,
            closure,
            rows: vec![FxHashMap::default(); count],
            finals: vec![K::zero(); count],
            arrivals: vec![Vec::new(); count],
            arithmetic: Arithmetic::new("ε-removal"),
        }
    }

    fn add(&mut self, source: StateId, edge: Edge, weight: K) -> Result<(), Error> {
        let total = self.rows[source.index()].entry(edge).or_insert_with(|| {
            if edge.is_epsilon() {
                self.arrivals[edge.target.index()].push(source);
            }
            K::zero()
        });
        self.arithmetic.budget.steps(units::ALLOCATE)?;
        Ok(self.arithmetic.add(total, weight)?)
    }

    fn then(&mut self, first: &K, second: &K) -> Result<K, Error> {
        let (left, right) =
            if self.closure == Closure::Forward { (second, first) } else { (first, second) };
        Ok(self.arithmetic.times(left, right)?)
    }

    /// Afterwards no ε-edge leads to `state`, and none will again.
    fn remove(&mut self, state: StateId) -> Result<(), Error> {
        let into = Edge { class: ClassId::EPSILON, target: state };
        let mut leaving = std::mem::take(&mut self.rows[state.index()]);
        let mut last = self.finals[state.index()].clone();
        if let Some(looping) = leaving.remove(&into) {
            let turns = looping.star().ok_or_else(|| Error::EpsilonCycles {
                state: cut(alphabet::notation::quote(&self.support.name(state))),
                weight: cut(looping.to_string()),
                semiring: K::NAME,
            })?;
            for weight in leaving.values_mut().chain([&mut last]) {
                self.arithmetic.release(weight);
                *weight = self.then(&turns, weight)?;
                self.arithmetic.hold(weight)?;
            }
        }
        for source in std::mem::take(&mut self.arrivals[state.index()]) {
            let Some(arrival) = self.rows[source.index()].remove(&into) else { continue };
            self.arithmetic.release(&arrival);
            for (&edge, weight) in &leaving {
                let path = self.then(&arrival, weight)?;
                self.add(source, edge, path)?;
            }
            if !last.is_zero() {
                let path = self.then(&arrival, &last)?;
                self.arithmetic.add(&mut self.finals[source.index()], path)?;
            }
        }
        self.rows[state.index()] = leaving;
        self.finals[state.index()] = last;
        Ok(())
    }
}
