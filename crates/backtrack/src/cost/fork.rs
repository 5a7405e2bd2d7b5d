//! Exponential ambiguity: two different loops at one state that read the same word (Weber and
//! Seidl 1991, criterion EDA).
//!
//! Within a component any two runs that part and meet again lie on such loops. So this is one
//! search over the pairs of a component's states: quadratic in its moves.

use automaton::StateId;
use indexmap::IndexMap;
use limits::{Budget, LimitError, units};
use rustc_hash::FxBuildHasher;

use super::runs::{Move, Runs};
use super::witness::Pump;

/// Up to this many states, the runs from all of them are followed together, which finds a shortest
/// fork. In a larger component that would fill the table of pairs before it found any.
const MOST_STATES_AT_ONCE: usize = 200;

#[derive(Clone, Copy)]
enum Parent {
    /// The runs parted in this state.
    Parting(StateId),
    Pair(usize),
}

type Pairs = IndexMap<[StateId; 2], (Parent, [Move; 2]), FxBuildHasher>;

pub(super) fn fork(
    runs: &Runs,
    component: &[StateId],
    budget: &mut Budget,
) -> Result<Option<Pump>, LimitError> {
    let mut pairs = Pairs::default();
    let mut partings = component.iter().rev();
    let mut next = 0;
    loop {
        let takes_parting = component.len() <= MOST_STATES_AT_ONCE || next == pairs.len();
        let parting = if takes_parting { partings.next() } else { None };
        let (parent, [left, right]) = match (parting, pairs.get_index(next)) {
            (Some(&state), _) => (Parent::Parting(state), [state, state]),
            (None, Some((&pair, _))) => {
                next += 1;
                (Parent::Pair(next - 1), pair)
            }
            (None, None) => return Ok(None),
        };
        for (first_index, first) in runs.inner_moves(left).enumerate() {
            budget.steps(2 * units::READ * runs.moves(right).len())?;
            for (second_index, second) in runs.inner_moves(right).enumerate() {
                let are_two_runs = left != right
                    || first_index < second_index
                    || (first_index == second_index && first.ways > 1.0);
                if !are_two_runs || !runs.overlap([first, second]) {
                    continue;
                }
                if first.target == second.target {
                    return Ok(Some(pump(runs, &pairs, parent, [first, second])));
                }
                pairs.entry([first.target, second.target]).or_insert((parent, [first, second]));
                budget.steps(2 * units::INSERT)?;
            }
        }
        budget.memory(pairs.len(), units::NODE)?;
    }
}

/// The two runs that meet by `last`, and then go back to where they parted.
fn pump(runs: &Runs, pairs: &Pairs, mut parent: Parent, last: [Move; 2]) -> Pump {
    let mut steps = vec![last];
    let parting = loop {
        match parent {
            Parent::Parting(state) => break state,
            Parent::Pair(index) => {
                steps.push(pairs[index].1);
                parent = pairs[index].0;
            }
        }
    };
    let back = runs.path(last[0].target, parting);
    let loops = [0, 1].map(|side| {
        let apart = steps.iter().rev().map(|&pair| runs.reads(pair)[side]);
        apart.chain(back.iter().copied()).collect()
    });
    Pump { from: parting, to: parting, loops }
}
