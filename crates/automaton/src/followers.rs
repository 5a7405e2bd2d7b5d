//! Berry–Sethi as a determiniser of ε-NFAs (Breveglieri's slides).
//!
//! The arrows that read a symbol are numbered. A state of the result is the set of those that may
//! be taken next, with the end marker ⊣ if the word may stop. Exponential at worst.

use limits::LimitError;

use crate::closer::Closer;
use crate::{Dfa, Nfa, RowBuilder, StateId, determinize};

/// The deterministic automaton whose states are sets of followers.
///
/// ```
/// use automaton::Nfa;
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let dfa = automaton::berry_sethi(&ends_in_a)?;
/// assert_eq!(automaton::equivalence(&dfa, &ends_in_a)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn berry_sethi(nfa: &Nfa) -> Result<Dfa, LimitError> {
    determinize(&followers(nfa)?)
}

/// The followers table, as an equivalent automaton.
///
/// It has a state for each numbered arrow, named like `b2`, and a last one for ⊣. The initial
/// states are Ini, and a state's targets are its followers.
///
/// ```
/// use automaton::Nfa;
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// // A state for each of the two edges, and one for the end.
/// assert_eq!(automaton::followers(&ab)?.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn followers(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut arrows = Vec::new();
    let mut firsts = vec![0];
    for state in nfa.states() {
        arrows.extend(
            nfa.arrows(state).into_iter().filter_map(|arrow| Some((arrow.label?, arrow.target))),
        );
        firsts.push(arrows.len());
    }
    let end = StateId::new(arrows.len());
    let mut closer = Closer::new(nfa);
    let mut expected = |states: &[StateId]| -> Vec<StateId> {
        let next = |&state: &StateId| {
            (firsts[state.index()]..firsts[state.index() + 1])
                .map(StateId::new)
                .chain(nfa.is_final(state).then_some(end))
        };
        closer.close(states.iter().copied()).iter().flat_map(next).collect()
    };
    let mut rows = RowBuilder::new("the followers", nfa.alphabet());
    for (label, target) in &arrows {
        let next = expected(&[*target]);
        for class in nfa.alphabet().classes_meeting(label) {
            for &follower in &next {
                rows.push(class, follower);
            }
        }
        rows.finish_row(false)?;
    }
    rows.finish_row(true)?;
    Ok(rows.build(expected(nfa.initial()))?.with_names(|state| match arrows.get(state.index()) {
        Some((label, _)) => label.numbered(state.index() + 1),
        None => "⊣".into(),
    }))
}
