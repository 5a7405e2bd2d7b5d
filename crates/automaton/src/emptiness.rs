//! Emptiness, finiteness and the shortest word, each by one walk over the edges. Linear time.

use alphabet::Word;
use limits::LimitError;

use crate::{Nfa, RowBuilder, component_numbers, inclusion, strong_components, trim};

/// Whether the automaton accepts no word.
pub fn is_empty(nfa: &Nfa) -> bool {
    let mut is_seen = vec![false; nfa.state_count()];
    let mut pending = nfa.initial().to_vec();
    while let Some(state) = pending.pop() {
        if nfa.is_final(state) {
            return false;
        }
        for edge in nfa.edges(state) {
            if !std::mem::replace(&mut is_seen[edge.target.index()], true) {
                pending.push(edge.target);
            }
        }
    }
    true
}

/// Whether the automaton accepts finitely many words: no useful cycle reads a letter.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// assert!(automaton::is_finite(&ab)? && !automaton::is_finite(&even)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn is_finite(nfa: &Nfa) -> Result<bool, LimitError> {
    let nfa = trim(nfa)?;
    let components = strong_components(nfa.state_count(), |state| {
        nfa.edges(state).iter().map(|edge| edge.target)
    });
    let component_of = component_numbers(&components);
    let mut edges = nfa.all_edges();
    Ok(edges.all(|(source, edge)| {
        edge.is_epsilon() || component_of[source.index()] != component_of[edge.target.index()]
    }))
}

/// A shortest accepted word, spelled with symbols that are easy to read.
///
/// ```
/// use automaton::Nfa;
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// assert_eq!(automaton::shortest_word(&ends_in_a)?, Some("a".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn shortest_word(nfa: &Nfa) -> Result<Option<Word>, LimitError> {
    inclusion(nfa, &RowBuilder::new("the empty automaton", nfa.alphabet()).build([])?)
}
