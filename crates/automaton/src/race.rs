//! A DFA for the language of an NFA, by whichever way gets there.
//!
//! The subsets can be exponentially many where the minimal DFA is small. So once the plain
//! construction has cost about as much as a simulation, two others get a short turn:
//!
//! - The subsets of the mirror. Those of its reverse are the minimal DFA (Brzozowski 1962).
//! - Subsets that are [pruned](crate::pruned) by simulation, which is what bounded counts need.
//!
//! If neither ends, the plain one starts again, and goes on to the limits.

use limits::{LimitError, Limits};

use crate::pruned::pruned_subsets;
use crate::{Dfa, Nfa, determinize, into_dfa, reverse, with_merged_classes, without_epsilon};

/// A simulation takes a few steps for each pair of a state and an edge.
const STEPS_FOR_A_PAIR: u64 = 8;
/// The first turn takes between 5 ms and a third of a second.
const FEWEST_STEPS: u64 = 5_000_000;
const MOST_STEPS: u64 = 300_000_000;
/// A hopeless automaton is refused later by these two, so together they take under half a second.
const STEPS_FOR_THE_MIRROR: u64 = 50_000_000;
const STEPS_FOR_PRUNING: u64 = 250_000_000;

/// A DFA for the language of `nfa`, numbered breadth first. It is trim if `nfa` is.
///
/// If the first turn is not enough, the others start from what `reduce` makes of the automaton,
/// without its ε-edges.
///
/// ```
/// let ends_in_a = automaton::Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// assert_eq!(automaton::race_to_dfa(&ends_in_a, |nfa| Ok(nfa.clone()))?.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn race_to_dfa(
    nfa: &Nfa,
    reduce: impl FnOnce(&Nfa) -> Result<Nfa, LimitError>,
) -> Result<Dfa, LimitError> {
    let pairs = (nfa.state_count() as u64).saturating_mul(nfa.edge_count() as u64);
    let steps = pairs.saturating_mul(STEPS_FOR_A_PAIR).clamp(FEWEST_STEPS, MOST_STEPS);
    if let Some(dfa) = Limits::attempt(u64::MAX, steps, || determinize(nfa))? {
        return Ok(dfa);
    }
    let nfa = without_epsilon(nfa)?;
    let reduced = Limits::attempt(u64::MAX, 2 * steps, || reduce(&nfa))?;
    let nfa = reduced.as_ref().unwrap_or(&nfa);
    into_dfa(with_merged_classes(nfa, |nfa| Ok(later_turns(nfa, steps)?.into()))?)
}

fn later_turns(nfa: &Nfa, steps: u64) -> Result<Dfa, LimitError> {
    let backward = Limits::attempt(u64::MAX, steps.min(STEPS_FOR_THE_MIRROR), || {
        reverse(&*determinize(&reverse(nfa)?)?)
    })?;
    if let Some(backward) = backward {
        // Its subsets are the fewest that there can be, and now they are no wider either.
        if backward.state_count() <= nfa.state_count() {
            return determinize(&backward);
        }
        let dfa = Limits::attempt(u64::MAX, STEPS_FOR_THE_MIRROR, || determinize(&backward))?;
        if let Some(dfa) = dfa {
            return Ok(dfa);
        }
    }
    match Limits::attempt(u64::MAX, STEPS_FOR_PRUNING, || pruned_subsets(nfa))?.flatten() {
        Some(dfa) => Ok(dfa),
        None => determinize(nfa),
    }
}
