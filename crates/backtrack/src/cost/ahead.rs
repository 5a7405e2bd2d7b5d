//! The steps that a run has ahead of it, were each run that branches off to get the text that suits it
//! best. One pass over the components, last first.
//!
//! In a search for `ab?c`, a try takes at most 4 steps, and the loop of the search starts one at each
//! character. So no character takes more than those and the loop's own.

use automaton::StateId;
use limits::LimitError;

use super::company::Company;
use super::runs::{Move, Runs};

/// For each state, the steps of all the runs from it, if each goes round each loop once.
pub(super) fn steps_ahead(runs: &Runs, work: &[f64]) -> Vec<f64> {
    let mut ahead = vec![0.0; work.len()];
    let mut by_class = vec![0.0; runs.preferred().len()];
    for (_, members) in runs.components() {
        let (mut own, mut onward) = (0.0, 0.0_f64);
        for &state in members {
            own = together(runs, state, own, work[state.index()]);
            onward = onward.max(
                of_rivals(runs, state, &ahead, &mut by_class) + of_winner(runs, state, &ahead),
            );
        }
        for state in members {
            ahead[state.index()] = own + onward;
        }
    }
    ahead
}

/// A bound of the steps on a text.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub once: f64,
    /// For each character, and for the end.
    pub each: f64,
}

/// The runs must have no fork, so that one entry into a loop has at most one run in each of its states.
/// The bound is infinite where one loop leads to a loop of rivals, which can then be entered many times.
pub(super) fn bound(
    runs: &Runs,
    work: &[f64],
    mut company: Option<Company<'_>>,
) -> Result<Bound, LimitError> {
    let mut once = vec![0.0; work.len()];
    let mut each = vec![0.0; work.len()];
    let mut by_class = vec![0.0; runs.preferred().len()];
    for (_, members) in runs.components() {
        let first = members[0];
        let mut of_rivals = |state, steps: &[f64]| of_rivals(runs, state, steps, &mut by_class);
        if !runs.is_on_loop(first) && !runs.is_winner(first) {
            once[first.index()] = work[first.index()] + of_rivals(first, &once);
            each[first.index()] = of_rivals(first, &each) + of_winner(runs, first, &each);
            if let Some(company) = &mut company
                && each[first.index()] == 0.0
            {
                once[first.index()] = once[first.index()].min(company.steps_from(first, &once)?);
            }
            continue;
        }
        let mut steps = 0.0;
        for &state in members {
            let own = match of_rivals(state, &each) > 0.0 {
                true => f64::INFINITY,
                false => work[state.index()] + of_rivals(state, &once),
            };
            steps = together(runs, state, steps, own).max(of_winner(runs, state, &each));
        }
        for state in members {
            each[state.index()] = steps;
        }
    }
    Ok(Bound { once: once[runs.start().index()], each: each[runs.start().index()] })
}

/// The steps of two states of one component. The winner is in only one of them.
fn together(runs: &Runs, state: StateId, others: f64, own: f64) -> f64 {
    if runs.is_winner(state) { others.max(own) } else { others + own }
}

fn exits(runs: &Runs, state: StateId) -> impl Iterator<Item = Move> {
    runs.moves(state)
        .iter()
        .copied()
        .filter(move |step| runs.component(step.target) != runs.component(state))
}

/// The most `steps` of the rivals that leave the state's component by one character.
fn of_rivals(runs: &Runs, state: StateId, steps: &[f64], by_class: &mut [f64]) -> f64 {
    by_class.fill(0.0);
    for step in exits(runs, state).filter(|step| !runs.is_winner(step.target)) {
        if steps[step.target.index()] > 0.0 {
            for class in runs.classes(step).ones() {
                by_class[class] += step.ways * steps[step.target.index()];
            }
        }
    }
    by_class.iter().copied().fold(0.0, f64::max)
}

fn of_winner(runs: &Runs, state: StateId, steps: &[f64]) -> f64 {
    let winners = exits(runs, state).filter(|step| runs.is_winner(step.target));
    winners.map(|step| steps[step.target.index()]).fold(0.0, f64::max)
}
