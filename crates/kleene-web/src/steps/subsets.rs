//! The subset construction, one subset a step.

use kleene::{Error, StateId, diagram, explain};

use super::{Stage, Start, group};
use crate::protocol::Step;

pub(super) fn stage(start: &Start, index: usize) -> Result<Option<Stage>, Error> {
    let steps = explain::subsets(&start.nfa)?;
    let Some(subsets) = steps.first() else { return Ok(None) };
    let last_index = subsets.rows.len().saturating_sub(1);
    let index = index.min(last_index);
    let Some(mut figure) = subsets.figure_at(index)? else { return Ok(None) };
    let name = |state: StateId| start.nfa.name_set(figure.origins[state.index()].iter().copied());
    figure.automaton = figure.automaton.clone().with_names(name);
    let dfa = &figure.automaton;

    let mut headings = vec!["subset".to_owned()];
    for class in dfa.alphabet().classes() {
        headings.push(diagram::caption(Some(class), &start.options));
    }
    let mut rows = Vec::new();
    for state in dfa.states() {
        let mut row = vec![dfa.name(state).into_owned()];
        for class in dfa.alphabet().ids() {
            row.push(match dfa.edges_on(state, class).first() {
                Some(edge) => dfa.name(edge.target).into_owned(),
                None if state.index() <= index => "∅".into(),
                None => String::new(),
            });
        }
        rows.push(row);
    }
    let rest = match dfa.state_count() - index - 1 {
        0 => "No subset is waiting, so this is the DFA.".into(),
        1 => "One subset is waiting.".into(),
        count => format!("{count} subsets are waiting."),
    };
    let step = Step {
        index,
        last_index,
        description: format!("{} gets its edges. {rest}", rows[index][0]),
        groups: vec![group(&figure, index)],
        headings,
        rows,
        current_row: Some(index),
        ..Step::default()
    };
    Ok(Some(Stage { step, figure }))
}
