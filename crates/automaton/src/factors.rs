//! The factors of a language (Conway 1971; Hinze 2019, section 3): the adjoints of concatenation.
//!
//! P\B is the largest A with P·A ⊆ B. So a word of it may follow *every* word of P, where a word of
//! the [quotient](crate::left_quotient) P⁻¹B may follow *some* word. P\B = ¬(P⁻¹¬B), so it takes two
//! subset constructions, and is exponential at worst.

use alphabet::SymbolSet;
use limits::LimitError;

use crate::{Nfa, complement, left_quotient, reverse, trim};

/// `prefixes \ whole`: the words that give a word of `whole` after every one of `prefixes`.
///
/// With no prefix that is every word, over `universe` and the symbols of both automata.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let rest = automaton::right_factor(&even, &even, &'a'.into())?;
/// assert_eq!(automaton::equivalence(&rest, &even)?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn right_factor(prefixes: &Nfa, whole: &Nfa, universe: &SymbolSet) -> Result<Nfa, LimitError> {
    let universe = SymbolSet::union_of([
        universe,
        &prefixes.alphabet().symbols(),
        &whole.alphabet().symbols(),
    ]);
    let outside = complement(whole, &universe)?;
    let spoiled = left_quotient(prefixes, &outside)?;
    Ok(trim(&*complement(&spoiled, &universe)?)?.into_owned())
}

/// `whole / suffixes`: the words that give a word of `whole` before every one of `suffixes`.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// let rest = automaton::left_factor(&even, &any_a, &'a'.into())?;
/// assert!(automaton::is_empty(&rest));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn left_factor(whole: &Nfa, suffixes: &Nfa, universe: &SymbolSet) -> Result<Nfa, LimitError> {
    reverse(&right_factor(&reverse(suffixes)?, &reverse(whole)?, universe)?)
}
