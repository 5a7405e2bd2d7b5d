//! Brzozowski's minimisation (1962): reverse and determinise, twice. Exponential at worst.

use automaton::{Dfa, LimitError, Nfa, determinize, reverse};

/// The minimal trim DFA of any automaton, with no partition refinement.
pub fn brzozowski(nfa: &Nfa) -> Result<Dfa, LimitError> {
    let backward = determinize(&reverse(nfa)?)?;
    determinize(&reverse(&backward)?)
}
