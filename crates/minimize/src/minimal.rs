//! The minimal trim DFA, in O(m log n) on a DFA.
//!
//! In a trim DFA, two states are equivalent exactly when they are bisimilar, so this is the
//! minimal quotient of the trim part, by whichever method suits the automaton.

use std::borrow::Cow;

use automaton::{Dfa, LimitError, Nfa, with_merged_classes};

use crate::breadth_first::breadth_first;
use crate::quotient::{bisimilarity, merge};
use crate::reduce_by_simulation;

/// The minimal trim DFA of the language of any automaton.
///
/// Its states are numbered breadth first, so equal languages over one alphabet give equal DFAs.
/// That of the empty language has no state.
///
/// ```
/// use minimize::Nfa;
///
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// assert_eq!(minimize::minimal_dfa(&two_ways)?.to_string(), "initial 0\nfinal 1\n0 a 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn minimal_dfa(nfa: &Nfa) -> Result<Dfa, LimitError> {
    automaton::into_dfa(with_merged_classes(nfa, |nfa| Ok(determinize_and_minimize(nfa)?.into()))?)
}

fn determinize_and_minimize(nfa: &Nfa) -> Result<Dfa, LimitError> {
    if nfa.is_deterministic() {
        return minimize(Cow::Borrowed(nfa), bisimilarity);
    }
    let dfa = automaton::race_to_dfa(&*automaton::without_epsilon(nfa)?, reduce_by_simulation)?;
    // The subsets of a trim automaton are trim, and come breadth first.
    let class_of = bisimilarity(&dfa)?;
    automaton::into_dfa(merge(Cow::Owned(dfa.into()), &class_of)?.automaton)
}

/// The minimal trim DFA, where `classes` tells which states of a trim DFA are equivalent.
pub(crate) fn minimize_by(
    dfa: &Dfa,
    classes: impl FnOnce(&Nfa) -> Result<Vec<u32>, LimitError>,
) -> Result<Dfa, LimitError> {
    automaton::into_dfa(with_merged_classes(dfa, |dfa| {
        Ok(minimize(Cow::Borrowed(dfa), classes)?.into())
    })?)
}

/// Trimming and merging both keep the breadth-first order, so it is set once, at the start, where
/// it also puts half of a random DFA's edges in the order of memory.
fn minimize(
    dfa: Cow<'_, Nfa>,
    classes: impl FnOnce(&Nfa) -> Result<Vec<u32>, LimitError>,
) -> Result<Dfa, LimitError> {
    let mut dfa = breadth_first(&dfa)?.map_or(dfa, Cow::Owned);
    if let Cow::Owned(trim) = automaton::trim(&dfa)? {
        dfa = Cow::Owned(trim);
    }
    let class_of = classes(&dfa)?;
    automaton::into_dfa(merge(dfa, &class_of)?.automaton)
}
