//! Brzozowski's minimisation (1962): reverse and determinise, twice. Exponential at worst.

use automaton::{Dfa, LimitError, Nfa, determinize, into_dfa, reverse, with_merged_classes};

/// The minimal trim DFA of any automaton, with no partition refinement.
///
/// ```
/// use minimize::Nfa;
///
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// assert_eq!(minimize::brzozowski(&two_ways)?.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn brzozowski(nfa: &Nfa) -> Result<Dfa, LimitError> {
    into_dfa(with_merged_classes(nfa, |nfa| {
        let backward = determinize(&reverse(nfa)?)?;
        Ok(determinize(&reverse(&backward)?)?.into())
    })?)
}
