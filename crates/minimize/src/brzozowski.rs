//! Brzozowski's minimisation (1962): reverse and determinise, twice. Exponential at worst.

use automaton::{Dfa, LimitError, Nfa, determinize, into_dfa, reverse, with_merged_classes};

/// The minimal trim DFA of any automaton, with no partition refinement.
pub fn brzozowski(nfa: &Nfa) -> Result<Dfa, LimitError> {
    into_dfa(with_merged_classes(nfa, |nfa| {
        let backward = determinize(&reverse(nfa)?)?;
        Ok(determinize(&reverse(&backward)?)?.into())
    })?)
}
