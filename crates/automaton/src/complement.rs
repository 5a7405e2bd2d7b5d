//! Completion with an error state, complement and difference (Breveglieri's slides).
//! Linear in the complete DFA, which may be exponential in an NFA.

use std::sync::Arc;

use alphabet::{Alphabet, SymbolSet};
use limits::LimitError;

use crate::{Dfa, Nfa, RowBuilder, StateId, intersection, race_to_dfa};

/// The DFA with an edge from every state on every symbol of its own alphabet and of `universe`.
///
/// An error state comes last, if one is needed.
///
/// ```
/// use automaton::Nfa;
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let dfa = automaton::complete(&automaton::into_dfa(ab)?, &('a'..='b').into())?;
/// assert!(dfa.is_complete());
/// assert_eq!(dfa.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn complete(dfa: &Dfa, universe: &SymbolSet) -> Result<Dfa, LimitError> {
    let completed = fill(dfa, &dfa.alphabet().symbols().union(universe), false)?;
    let name = |state: StateId| {
        if state.index() < dfa.state_count() { dfa.name(state).into() } else { "error".into() }
    };
    Ok(Dfa(if dfa.has_names() { completed.with_names(name) } else { completed }))
}

/// The words over `universe` that `nfa` rejects.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let others = automaton::complement(&ends_in_a, &('a'..='b').into())?;
/// assert_eq!(automaton::words(&others, 3)?, ["", "b", "ab"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn complement(nfa: &Nfa, universe: &SymbolSet) -> Result<Dfa, LimitError> {
    let dfa = race_to_dfa(nfa, |nfa| Ok(nfa.clone()))?;
    Ok(Dfa(fill(&dfa, universe, true)?))
}

/// The words of `left` that `right` rejects.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// let odd = automaton::difference(&any_a, &even)?;
/// assert_eq!(automaton::words(&odd, 2)?, ["a", "aaa"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn difference(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    intersection(left, &*complement(right, &left.alphabet().symbols())?)
}

/// The complete DFA over exactly `universe`.
fn fill(dfa: &Dfa, universe: &SymbolSet, negate: bool) -> Result<Nfa, LimitError> {
    let inside: Vec<SymbolSet> =
        dfa.alphabet().classes().iter().map(|class| class.intersection(universe)).collect();
    let alphabet = Arc::new(Alphabet::partition(inside.iter().chain([universe])).0);
    let dfa = Dfa(dfa.refined(&alphabet)?.into_owned());
    let error = StateId::new(dfa.state_count());
    let count = dfa.state_count() + usize::from(!dfa.is_complete() || dfa.start().is_none());
    let mut rows = RowBuilder::new("completion", &alphabet);
    rows.reserve(count, count.saturating_mul(alphabet.len()))?;
    for state in (0..count).map(StateId::new) {
        for class in alphabet.ids() {
            rows.push(class, dfa.next(state, class).unwrap_or(error));
        }
        rows.finish_row(dfa.is_final(state) != negate)?;
    }
    rows.build([dfa.start().unwrap_or(error)])
}
