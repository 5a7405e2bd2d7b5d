//! The minimal quotient and co-quotient of an automaton (Lombardy–Sakarovitch 2005, section 2.2).
//!
//! The minimal quotient merges the bisimilar states; the co-quotient Υ is its mirror image.
//! A few hashed rounds settle most automata, and partition refinement the rest: O(m log n).

use std::borrow::Cow;

use automaton::{LimitError, Nfa, RowBuilder, StateId};

use crate::{acyclic, bundled, hashed, lasso, refine};

/// An automaton, and the morphism onto it from the one that it was computed from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quotient {
    /// The smaller automaton. Its states are in the order of their first members.
    pub automaton: Nfa,
    /// The image of each state of the source.
    pub morphism: Vec<StateId>,
}

impl Quotient {
    /// For each state, the states of the source that it merges.
    pub fn classes(&self) -> Vec<Vec<StateId>> {
        let mut classes = vec![Vec::new(); self.automaton.state_count()];
        for (state, image) in self.morphism.iter().enumerate() {
            if let Some(class) = classes.get_mut(image.index()) {
                class.push(StateId::new(state));
            }
        }
        classes
    }
}

/// The minimal quotient. ε-edges count as edges on one more letter.
///
/// ```
/// use minimize::Nfa;
///
/// let twins = Nfa::from_edges([0], [(0, 'a', 1), (0, 'b', 2)], [1, 2])?;
/// // States 1 and 2 have the same future.
/// assert_eq!(minimize::quotient(&twins)?.automaton.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn quotient(nfa: &Nfa) -> Result<Quotient, LimitError> {
    let merged = automaton::merge_classes([nfa])?;
    let class_of = bisimilarity(merged.as_ref().map_or(nfa, |[merged]| merged))?;
    merge(Cow::Borrowed(nfa), &class_of)
}

/// The minimal co-quotient Υ: the reverse of the minimal quotient of the reverse.
///
/// ```
/// use minimize::Nfa;
///
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// // States 1 and 2 have the same past.
/// assert_eq!(minimize::coquotient(&two_ways)?.automaton.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn coquotient(nfa: &Nfa) -> Result<Quotient, LimitError> {
    let Quotient { automaton, morphism } = quotient(&automaton::reverse(nfa)?)?;
    Ok(Quotient { automaton: automaton::reverse(&automaton)?, morphism })
}

/// For each state a number below the number of states, shared by exactly the bisimilar ones.
pub(crate) fn bisimilarity(nfa: &Nfa) -> Result<Vec<u32>, LimitError> {
    if let Some(class_of) = acyclic::classes(nfa).or_else(|| lasso::classes(nfa)) {
        return Ok(class_of);
    }
    if let Some(class_of) = bundled::classes(nfa)? {
        return Ok(class_of);
    }
    let guess = hashed::rounds(nfa);
    if guess.is_stable { Ok(guess.class_of) } else { refine::coarsest_stable(nfa, &guess.class_of) }
}

/// Merges classes in which the first member can stand for the others.
pub(crate) fn merge(nfa: Cow<'_, Nfa>, class_of: &[u32]) -> Result<Quotient, LimitError> {
    let mut images = vec![None; nfa.state_count()];
    let mut firsts = Vec::new();
    let image = |state: StateId| {
        *images[class_of[state.index()] as usize].get_or_insert_with(|| {
            firsts.push(state);
            StateId::new(firsts.len() - 1)
        })
    };
    let morphism: Vec<StateId> = nfa.states().map(image).collect();
    if firsts.len() == nfa.state_count() {
        return Ok(Quotient { automaton: nfa.into_owned().without_names(), morphism });
    }
    let mut rows = RowBuilder::new("the quotient", nfa.alphabet());
    rows.reserve(firsts.len(), firsts.iter().map(|&state| nfa.edges(state).len()).sum())?;
    for state in firsts {
        for edge in nfa.edges(state) {
            rows.push(edge.class, morphism[edge.target.index()]);
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    Ok(Quotient {
        automaton: rows.build(nfa.initial().iter().map(|state| morphism[state.index()]))?,
        morphism,
    })
}
