//! The weights of an automaton as text.

use automaton::{Arrow, StateId};
use limits::{Budget, LimitError, units};
use sketch::Spelled;
use weighted::{Automaton, Semiring};

pub(super) fn by_arrows<K: Semiring>(automaton: &Automaton<K>) -> Result<Spelled, LimitError> {
    by_rows(automaton, |state| automaton.arrows(state))
}

pub(super) fn by_rows<'a, Step, K: Semiring, Row: IntoIterator<Item = (Step, &'a K)>>(
    automaton: &'a Automaton<K>,
    row: impl Fn(StateId) -> Row,
) -> Result<Spelled<Step>, LimitError> {
    let mut budget = Budget::new("writing the weights");
    let mut held = 0;
    let mut spell = |weight: &K| {
        budget.steps(weight.steps_to_multiply(weight).saturating_add(units::ALLOCATE))?;
        let text = (!weight.is_one()).then(|| weight.to_string());
        held += size_of::<(Arrow, String)>() + text.as_ref().map_or(0, String::len);
        budget.memory(held, 1).map(|()| text)
    };
    let count = automaton.support().state_count();
    let mut spelled = Spelled {
        semiring: K::NAME,
        one: K::one().to_string(),
        initial: vec![None; count],
        finals: vec![None; count],
        rows: Vec::with_capacity(count),
    };
    for (state, weight) in automaton.initial() {
        spelled.initial[state.index()] = spell(weight)?;
    }
    for (state, weight) in automaton.finals() {
        spelled.finals[state.index()] = spell(weight)?;
    }
    for state in automaton.support().states() {
        let mut steps = Vec::new();
        for (step, weight) in row(state) {
            steps.push((step, spell(weight)?));
        }
        spelled.rows.push(steps);
    }
    Ok(spelled)
}
