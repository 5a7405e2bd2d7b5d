//! Intersection by De Morgan's law (Breveglieri's slides): L ∩ M = ¬(¬L ∪ ¬M).
//! Exponential in an NFA, and O(n₁·n₂) states on two DFAs.

use limits::LimitError;

use crate::{Dfa, Nfa, complement, union};

/// The complete DFA of the words of both, over the symbols of both.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let both = automaton::intersection_by_de_morgan(&ends_in_a, &even)?;
/// assert_eq!(automaton::words(&both, 2)?, ["aa", "aaaa"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn intersection_by_de_morgan(left: &Nfa, right: &Nfa) -> Result<Dfa, LimitError> {
    let universe = left.alphabet().symbols().union(&right.alphabet().symbols());
    let not_left = complement(left, &universe)?;
    let not_right = complement(right, &universe)?;
    complement(&union(&not_left, &not_right)?, &universe)
}
