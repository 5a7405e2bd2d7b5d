//! The distinguishability table of a DFA (Breveglieri's slides).
//!
//! Pairs that differ in finality are marked first. Each round then marks the pairs that a letter
//! takes to a marked pair. A missing edge leads to the error state. O(k·n²) a round.

use automaton::{Dfa, LimitError, StateId};
use limits::{Budget, units};

/// Which pairs of states some word tells apart.
///
/// ```
/// use minimize::{Dfa, Nfa, StateId};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let table = minimize::distinguishability(&Dfa::try_from(ab)?)?;
/// assert_eq!(table.length(StateId::new(0), StateId::new(1)), Some(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn distinguishability(dfa: &Dfa) -> Result<Distinguishability, LimitError> {
    let mut budget = Budget::new("the distinguishability table");
    let error = StateId::new(dfa.state_count());
    let size = dfa.state_count() + 1;
    let pairs = size.saturating_mul(size);
    budget.memory(pairs, size_of::<Option<u32>>())?;
    let mut table = Distinguishability { size, lengths: vec![None; pairs] };
    for round in 0.. {
        budget.steps_for_each(pairs, (dfa.alphabet().len() + 1) * units::COMPARE)?;
        let mut changed = false;
        for (p, q) in
            (0..size).flat_map(|p| (0..p).map(move |q| (StateId::new(p), StateId::new(q))))
        {
            let leads_apart = |class| {
                let [p, q] = [p, q].map(|state| dfa.next(state, class).unwrap_or(error));
                table.length(p, q).is_some_and(|length| length < round)
            };
            if table.length(p, q).is_none()
                && (dfa.is_final(p) != dfa.is_final(q) || dfa.alphabet().ids().any(leads_apart))
            {
                table.lengths[p.index() * size + q.index()] = Some(round);
                changed = true;
            }
        }
        if !changed {
            break;
        }
    }
    Ok(table)
}

/// The marks of a distinguishability table.
#[derive(Clone, Debug)]
pub struct Distinguishability {
    size: usize,
    lengths: Vec<Option<u32>>,
}

impl Distinguishability {
    /// The round that marked the pair, which is the length of a shortest word that tells the two
    /// apart; `None` if they are equivalent. A state that the DFA lacks is the error state.
    pub fn length(&self, first: StateId, second: StateId) -> Option<u32> {
        let [low, high] =
            [first.min(second), first.max(second)].map(|state| state.index().min(self.size - 1));
        self.lengths[high * self.size + low]
    }
}
