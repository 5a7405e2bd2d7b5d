//! Moore's minimisation (1956), in the form for any automaton of Lombardy–Sakarovitch 2005,
//! section 2.2.3: split by finality, then by where the edges lead, until a round changes nothing.
//! Up to n rounds of O(m log m).

use automaton::{Dfa, LimitError, Nfa, StateId};
use limits::{Budget, units};
use rustc_hash::FxHashMap;

use crate::minimal::minimize_by;

/// The minimal trim DFA, by Moore's rounds.
///
/// ```
/// use minimize::{Dfa, Nfa};
///
/// let twins = Nfa::from_edges([0], [(0, 'a', 1), (0, 'b', 2)], [1, 2])?;
/// assert_eq!(minimize::moore(&Dfa::try_from(twins)?)?.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn moore(dfa: &Dfa) -> Result<Dfa, LimitError> {
    minimize_by(dfa, |trim| refine(trim, |_| Ok(())))
}

/// The partition before the first round and after each that refines it, as lists of classes.
///
/// The last is that of the minimal quotient. For the co-quotient, pass the reversed automaton.
///
/// ```
/// use minimize::Nfa;
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let classes: Vec<usize> = minimize::moore_rounds(&ab)?.iter().map(Vec::len).collect();
/// assert_eq!(classes, [2, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn moore_rounds(nfa: &Nfa) -> Result<Vec<Vec<Vec<StateId>>>, LimitError> {
    let budget = Budget::new("the rounds of refinement");
    let mut rounds = Vec::new();
    refine(nfa, |class_of| {
        let mut classes =
            vec![Vec::new(); class_of.iter().max().map_or(0, |&last| last as usize + 1)];
        for state in nfa.states() {
            classes[class_of[state.index()] as usize].push(state);
        }
        rounds.push(classes);
        budget.memory(rounds.len(), units::ENTRY * nfa.state_count())
    })?;
    Ok(rounds)
}

fn refine(
    nfa: &Nfa,
    mut report: impl FnMut(&[u32]) -> Result<(), LimitError>,
) -> Result<Vec<u32>, LimitError> {
    let mut budget = Budget::new("Moore's algorithm");
    let mut class_of = number(nfa.states().map(|state| nfa.is_final(state)));
    loop {
        report(&class_of)?;
        budget.steps(units::INSERT * nfa.state_count() + units::WRITE * nfa.edge_count())?;
        let refined = number(nfa.states().map(|state| {
            let mut moves: Vec<_> = nfa
                .edges(state)
                .iter()
                .map(|edge| (edge.class, class_of[edge.target.index()]))
                .collect();
            moves.sort_unstable();
            moves.dedup();
            (class_of[state.index()], moves)
        }));
        if refined == class_of {
            return Ok(class_of);
        }
        class_of = refined;
    }
}

/// Numbers the distinct keys in order of appearance.
fn number<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    let number = |key| {
        let fresh = numbers.len() as u32;
        *numbers.entry(key).or_insert(fresh)
    };
    keys.map(number).collect()
}
