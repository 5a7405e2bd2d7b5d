//! Fewer states, by exchanging some states of the universal automaton for others.
//!
//! Suppose that one state stands between x and y, and another between u and v. If the language also
//! has xv and uy, a single state can stand for both: the universal automaton has it, with the rows of
//! the two together. So a move offers a few states that are related to those in use, with every arrow
//! that they may have, and then drops each state that the language can do without, the old ones
//! first. Most moves only trade one state for another, but that opens new ways.

use automaton::{Bits, LimitError};
use limits::units;

use super::account::Account;
use crate::universal::coverage::Coverage;
use crate::universal::slots::Letters;
use crate::universal::{Moves, SLOTS, Slots, chance};

/// The words that are remembered for a state, to show that it is needed without a whole check.
const MOST_WITNESSES: usize = 8;

/// The fewest states found that accept the language, starting from `states`, which do. It stops at
/// `lower_bound`, or after `patience` moves that have gained nothing.
pub(super) fn fewer_states(
    moves: &mut Moves<'_>,
    mut states: Slots,
    lower_bound: usize,
    patience: u64,
    account: &mut Account,
) -> Result<Slots, LimitError> {
    let mut witnesses = vec![Vec::new(); SLOTS];
    let mut idle = 0;
    while states.size() as usize > lower_bound && idle < patience && account.left() > 0 {
        let mut old = Vec::from_iter(states.members());
        chance::shuffle(&mut moves.rng, &mut old);
        let offered = moves.offer_states(&old, states);
        let all = offered.iter().fold(states, |all, &slot| all.with(slot));
        let mut next = without_needless(moves, all, &old, &mut witnesses, account)?;
        if next != all {
            next = without_needless(moves, next, &offered, &mut witnesses, account)?;
        }
        idle = if next.size() < states.size() { 0 } else { idle + 1 };
        if next.size() <= states.size() {
            states = next;
        }
        account.charge(units::SET_UP as u64 + moves.take_steps())?;
    }
    Ok(states)
}

/// `states` without each of the `candidates`, in turn, that the language can do without.
fn without_needless(
    moves: &Moves<'_>,
    mut states: Slots,
    candidates: &[usize],
    witnesses: &mut [Vec<Letters>],
    account: &mut Account,
) -> Result<Slots, LimitError> {
    for &slot in candidates {
        let others = moves.pool.arrows(states.without(slot));
        let known = &mut witnesses[slot];
        let mut steps = 0;
        if let Some(place) = known.iter().position(|word| !others.accept(word, &mut steps)) {
            known[..=place].rotate_right(1);
        } else if account.left() > 0 {
            match others.coverage(moves.pool.dfa(), &mut steps) {
                Coverage::Whole => states = states.without(slot),
                Coverage::Misses(word) => {
                    known.insert(0, word);
                    known.truncate(MOST_WITNESSES);
                }
                Coverage::Unknown => {}
            }
        }
        account.charge(steps)?;
    }
    Ok(states)
}
