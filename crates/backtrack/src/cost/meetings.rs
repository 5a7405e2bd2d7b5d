//! How a crowd of runs grows before its counts are reached. Each place where runs meet multiplies
//! them, as a link does between loops. Linear in the moves taken.
//!
//! In `a{1,300}a{1,300}a{1,300}b`, runs that split the a's differently between the first two repeats
//! come to the same place in the third. That is one meeting in a row, and the cost is reported as
//! cubic, as it would be with `+` for each count.

use std::collections::BTreeMap;

use alphabet::ClassId;
use automaton::StateId;
use fixedbitset::FixedBitSet;

use super::Cost;
use super::runs::Runs;

/// A row of this many choices is taken for exponential, and not for a polynomial of high degree.
const FEWEST_FOR_EXPONENTIAL: u32 = 6;

/// The cost that so many meetings in a row show, where the loops alone have the cost `known`.
pub(super) fn cost(meetings: u32, known: Cost) -> Cost {
    match known {
        Cost::Linear if meetings < FEWEST_FOR_EXPONENTIAL => Cost::Polynomial(meetings + 2),
        // Runs meet where they enter each of those loops, and where they leave it.
        Cost::Polynomial(degree) if meetings < FEWEST_FOR_EXPONENTIAL + 2 * degree => known,
        _ => Cost::Exponential,
    }
}

/// For each state, at how many places in turn the runs there have met others.
pub(super) type Meetings = BTreeMap<StateId, u32>;

pub(super) fn meet(runs: &Runs, before: &Meetings, class: ClassId) -> Meetings {
    #[derive(Default)]
    struct Arrivals {
        ways: f64,
        /// The most meetings of those that were in the component already, and of the others.
        staying: u32,
        entering: Option<u32>,
    }
    let mut arrivals: BTreeMap<StateId, Arrivals> = BTreeMap::new();
    for (&state, &meetings) in before {
        for step in runs.moves_by(state, class) {
            let arrived = arrivals.entry(step.target).or_default();
            // Only one winner is real.
            arrived.ways = match runs.is_winner(state) {
                true => arrived.ways.max(step.ways),
                false => arrived.ways + step.ways,
            };
            if runs.component(step.target) == runs.component(state) {
                arrived.staying = arrived.staying.max(meetings);
            } else {
                arrived.entering = arrived.entering.max(Some(meetings));
            }
        }
    }
    let count = |arrived: Arrivals| {
        let entering = arrived.entering.map(|meetings| meetings + u32::from(arrived.ways > 1.0));
        arrived.staying.max(entering.unwrap_or(0))
    };
    arrivals.into_iter().map(|(state, arrived)| (state, count(arrived))).collect()
}

/// No text has more meetings in a row: runs are taken to meet wherever two moves into one state can
/// read one character.
pub(super) fn most_meetings(runs: &Runs) -> u32 {
    let components: Vec<&[StateId]> = runs.components().map(|(_, members)| members).collect();
    let mut entering = vec![FixedBitSet::new(); runs.state_count()];
    let mut is_meeting = vec![false; runs.state_count()];
    let rivals =
        |state: StateId| runs.moves(state).iter().filter(|step| !runs.is_winner(step.target));
    for &step in components.iter().copied().flatten().flat_map(|&state| rivals(state)) {
        let known = &mut entering[step.target.index()];
        is_meeting[step.target.index()] |=
            step.ways > 1.0 || !known.is_disjoint(runs.classes(step));
        known.union_with(runs.classes(step));
    }
    // By component, from there on.
    let mut most: Vec<u32> = Vec::new();
    for members in components {
        let steps = members.iter().flat_map(|&state| runs.moves(state));
        let onward = steps.filter_map(|step| most.get(runs.component(step.target).index())).max();
        let own = members.iter().any(|state| is_meeting[state.index()]);
        most.push(onward.unwrap_or(&0) + u32::from(own));
    }
    most[runs.component(runs.start()).index()]
}
