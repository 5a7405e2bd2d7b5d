//! Hopcroft's algorithm (1971; for partial DFAs, Valmari and Lehtinen 2008). O(m log n).
//!
//! It starts from two blocks, the final states and the others, and refines them by the smaller half.

use automaton::{Dfa, LimitError};

use crate::minimal::minimize_by;
use crate::refine::{by_finality, coarsest_stable};

/// The minimal trim DFA of a DFA, which may be partial. [`minimal_dfa`](crate::minimal_dfa) gives the
/// same, and is most often faster.
///
/// ```
/// use minimize::{Dfa, Nfa};
///
/// let twins = Nfa::from_edges([0], [(0, 'a', 1), (0, 'b', 2)], [1, 2])?;
/// assert_eq!(minimize::hopcroft(&Dfa::try_from(twins)?)?.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn hopcroft(dfa: &Dfa) -> Result<Dfa, LimitError> {
    minimize_by(dfa, |trim| coarsest_stable(trim, &by_finality(trim)))
}
