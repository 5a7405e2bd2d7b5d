//! State elimination, as far as the user's order goes.

use kleene::explain::Cell;
use kleene::phi::{self, Generalized, Order};
use kleene::{Error, Regex, StateId, explain};

use super::{Stage, Start};
use crate::protocol::{Candidate, Step};

/// The table has a cell for each edge, and expressions grow exponentially.
const LONGEST_CELL: usize = 400;

pub(super) fn stage(start: &Start, order: &[usize]) -> Result<Option<Stage>, Error> {
    let nfa = &start.nfa;
    if order.iter().any(|&state| state >= nfa.state_count()) {
        return Err(phi::Error::NotAnOrder(nfa.state_count()).into());
    }
    let order: Vec<StateId> = order.iter().copied().map(StateId::new).collect();
    let Some(edges) = explain::elimination(nfa, &order)?.pop() else { return Ok(None) };
    let Some(figure) = edges.figure else { return Ok(None) };

    let mut candidates = Vec::new();
    for state in Generalized::from_nfa(nfa)?.without(&order)?.order(Order::DelgadoMorais)? {
        if let Some(drawn) = figure.origins.iter().position(|origin| *origin == [state]) {
            candidates.push(Candidate {
                state: state.index(),
                drawn,
                name: nfa.name(state).into_owned(),
            });
        }
    }
    let expression = candidates.is_empty().then(|| {
        explain::show(
            figure.labels.values().next().unwrap_or(&Regex::empty_language()),
            start.dialect,
        )
    });
    let mut description = match order.last() {
        None => "A new start and a new end are added.".into(),
        Some(&state) => format!("Each path through {} has become an edge.", nfa.name(state)),
    };
    description += match expression {
        None => " Choose the state to eliminate next.",
        Some(_) => " No state is left, so this is the expression.",
    };
    let text = |cell: &Cell| match cell {
        Cell::Expression(label) if *label == Regex::empty_word() => "ε".into(),
        _ => cut(cell.to_text(start.dialect)),
    };
    let step = Step {
        index: order.len(),
        last_index: nfa.state_count(),
        description,
        headings: edges.headings,
        rows: edges.rows.iter().map(|row| row.iter().map(text).collect()).collect(),
        candidates,
        expression,
        ..Step::default()
    };
    Ok(Some(Stage { step, figure }))
}

fn cut(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(LONGEST_CELL) {
        text.replace_range(end.., "…");
    }
    text
}
