//! Merging any two states, and dropping any edge, wherever a check of inclusion allows it.
//!
//! Two states may merge though neither their futures nor their pasts are the same: it is enough that
//! no new word comes of it. This needs no DFA. It takes a check for each pair of states, and most of
//! those end on a short word.

use automaton::{LimitError, Nfa, StateId};
use limits::units;

use super::account::Account;
use crate::morphism::with_images;
use crate::universal::coverage::Coverage;
use crate::universal::{Part, SINK};

/// `nfa` is trim, has no ε-edge, and fits the slots.
pub(super) fn merge_and_drop(nfa: &Nfa, account: &mut Account) -> Result<Nfa, LimitError> {
    let mut current = nfa.clone();
    loop {
        let before = (current.state_count(), current.edge_count());
        let mut part = in_slots(&current);
        let mut steps = 0;
        part.prune(&current, &mut steps, account.left());
        account.charge(steps)?;
        current = merge_pairs(part.to_nfa(nfa.alphabet())?, account)?;
        if (current.state_count(), current.edge_count()) == before {
            return Ok(current);
        }
    }
}

fn in_slots(nfa: &Nfa) -> Part {
    Part::of(nfa, |state| SINK + 1 + state.index())
}

fn merge_pairs(mut nfa: Nfa, account: &mut Account) -> Result<Nfa, LimitError> {
    let language = in_slots(&nfa);
    for gone in nfa.states() {
        for kept in nfa.states().take(gone.index()) {
            if account.left() == 0 || !is_used(&nfa, kept) {
                continue;
            }
            let merged = with_images(&nfa, |state| if state == gone { kept } else { state })?;
            let mut steps = 3 * units::WRITE as u64 * nfa.edge_count() as u64;
            let coverage = language.all().coverage(&merged, &mut steps);
            account.charge(steps)?;
            if matches!(coverage, Coverage::Whole) {
                nfa = merged;
                break;
            }
        }
    }
    Ok(automaton::trim(&nfa)?.into_owned())
}

/// Whether it has not been merged into another.
fn is_used(nfa: &Nfa, state: StateId) -> bool {
    nfa.is_final(state) || !nfa.edges(state).is_empty()
}
