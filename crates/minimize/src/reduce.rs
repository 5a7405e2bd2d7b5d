//! Reduction of an NFA by quotient and co-quotient in turn, until neither merges a state.
//! O(m log n) a pass.

use automaton::{LimitError, Nfa};

use crate::{coquotient, quotient};

/// Each pass can open the way for the other, but a long run of them gains a state at a time.
const MOST_PASSES: usize = 16;

/// An equivalent trim automaton with no more states or edges, found without determinising.
///
/// ```
/// use minimize::Nfa;
///
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// assert_eq!(minimize::reduce(&two_ways)?.edge_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn reduce(nfa: &Nfa) -> Result<Nfa, LimitError> {
    automaton::with_merged_classes(nfa, in_turn)
}

fn in_turn(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut current = quotient(&*automaton::trim(nfa)?)?.automaton;
    for pass in [coquotient, quotient].into_iter().cycle().take(MOST_PASSES) {
        let next = pass(&current)?.automaton;
        if next.state_count() == current.state_count() {
            break;
        }
        current = next;
    }
    Ok(current)
}
