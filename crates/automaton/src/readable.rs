//! Sample words that people can read, where a wide class would start with control characters.

use alphabet::notation::is_invisible;
use alphabet::{Symbol, SymbolSet, Word};
use limits::LimitError;

use crate::words::{Order, first_words};
use crate::{Nfa, NfaBuilder, words};

/// An alphabet with more symbols than ASCII is a wide class.
const MOST_SYMBOLS_IN_ORDER: usize = 128;
const PRINTABLE: (char, char) = (' ', '~');

/// The first `count` words by length. Over a few visible symbols they are those of [`words`].
/// Otherwise, of each length those in printable ASCII come first, with letters before digits and signs.
///
/// ```
/// use automaton::{Nfa, SymbolSet, Word};
///
/// let any = Nfa::from_edges([0], [(0, SymbolSet::unicode(), 1)], [1])?;
/// assert_eq!(automaton::readable_words(&any, 2)?, ["a", "b"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn readable_words(nfa: &Nfa, count: usize) -> Result<Vec<Word>, LimitError> {
    let symbols = nfa.alphabet().symbols();
    let is_visible = |&(low, high): &(char, char)| !(low..=high).any(is_invisible);
    if symbols.len() <= MOST_SYMBOLS_IN_ORDER && symbols.ranges().iter().all(is_visible) {
        return words(nfa, count);
    }
    let mut others = first_words(nfa, count, Order::EasiestFirst)?;
    let is_other = |symbol: &Symbol| matches!(symbol, Symbol::Char(character) if !(PRINTABLE.0..=PRINTABLE.1).contains(character));
    if !others.iter().any(|word| word.iter().any(is_other)) {
        return Ok(others);
    }
    others.retain(|word| word.iter().any(is_other));
    let mut all = first_words(&printable(nfa)?, count, Order::EasiestFirst)?;
    all.extend(others);
    all.sort_by_key(|word| word.len());
    all.truncate(count);
    Ok(all)
}

/// The same states, with edges that read only printable ASCII and names.
///
/// ```
/// use automaton::{Nfa, SymbolSet};
///
/// let any = Nfa::from_edges([0], [(0, SymbolSet::unicode(), 1)], [1])?;
/// assert_eq!(automaton::printable(&any)?.alphabet().symbols().len(), 95);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn printable(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let others = SymbolSet::from_ranges([PRINTABLE]).complement();
    narrowed(nfa, |class| class.difference(&others))
}

/// The same states, with each edge reading only what `kept` leaves of its class.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let only_a = automaton::narrowed(&ends_in_a, |class| class.intersection(&'a'.into()))?;
/// assert_eq!(automaton::words(&only_a, 3)?, ["a", "aa", "aaa"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn narrowed(nfa: &Nfa, kept: impl Fn(&SymbolSet) -> SymbolSet) -> Result<Nfa, LimitError> {
    let labels: Vec<SymbolSet> = nfa.alphabet().classes().iter().map(kept).collect();
    let mut builder = NfaBuilder::new();
    builder.ensure_states(nfa.state_count());
    for &state in nfa.initial() {
        builder.add_initial(state);
    }
    for state in nfa.finals() {
        builder.add_final(state);
    }
    for (state, edge) in nfa.all_edges() {
        match labels.get(edge.class.index()) {
            Some(label) => builder.add_edge(state, label.clone(), edge.target),
            None => builder.add_epsilon(state, edge.target),
        };
    }
    builder.build()
}
