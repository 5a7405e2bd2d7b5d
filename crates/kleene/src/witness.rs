//! Witnesses that can be read. A search takes the first class that serves, and that may hold only
//! controls where a letter would do as well.

use alphabet::{Symbol, Word, notation};
use automaton::Nfa;
use limits::{LimitError, Limits};

/// What the second search may take.
const MOST_STEPS: u64 = 200_000_000;

/// What `find` gives, with printable ASCII alone if that gives a word as short.
pub(crate) fn readable<const COUNT: usize, T>(
    automata: [&Nfa; COUNT],
    find: impl Fn([&Nfa; COUNT]) -> Result<Option<T>, LimitError>,
    word: impl Fn(&T) -> &Word,
) -> Result<Option<T>, LimitError> {
    let Some(first) = find(automata)? else { return Ok(None) };
    let is_invisible = |symbol: &Symbol| matches!(symbol, Symbol::Char(character) if notation::is_invisible(*character));
    if !word(&first).iter().any(is_invisible) {
        return Ok(Some(first));
    }
    let second = Limits::attempt(u64::MAX, MOST_STEPS, || {
        let narrowed = automata
            .iter()
            .map(|nfa| automaton::printable(nfa))
            .collect::<Result<Vec<Nfa>, _>>()?;
        find(std::array::from_fn(|index| &narrowed[index]))
    })?;
    Ok(second.flatten().filter(|second| word(second).len() == word(&first).len()).or(Some(first)))
}
