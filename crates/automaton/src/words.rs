//! The words of a language in length order.
//!
//! Words of length n are read off by a search that only enters states from which a final state is
//! the right number of letters away, so it never backtracks in vain. O(m) for each letter shown.

use std::sync::Arc;

use alphabet::{Symbol, SymbolSet, Word};
use limits::{Budget, LimitError, Limits, units};
use rustc_hash::FxHashMap;

use crate::{Edge, Nfa, StateId, reverse, without_epsilon};

const TASK: &str = "listing words";
/// A class may have a million symbols, so they are listed as they are needed: first so many, and then
/// twice as many each time.
const FIRST_SYMBOLS: usize = 32;

/// The first `count` words, by length and then in the order of their symbols.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// assert_eq!(automaton::words(&ends_in_a, 3)?, ["a", "aa", "ba"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn words(nfa: &Nfa, count: usize) -> Result<Vec<Word>, LimitError> {
    first_words(nfa, count, Order::Symbols)
}

/// All the words, by length and then in the order of their symbols, each found when it is asked for.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let mut words = automaton::iter_words(&even)?;
/// assert_eq!(words.nth(2), Some(Ok("aaaa".into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn iter_words(nfa: &Nfa) -> Result<WordIter, LimitError> {
    Ok(WordIter { search: Some(Search::new(nfa, Order::Symbols)?), limits: Limits::current() })
}

/// The iterator of [`iter_words`]. It ends after the last word of a finite language, or after an error.
///
/// Each word is a task of its own, under the limits that held when the iterator was made.
#[derive(Clone, Debug)]
pub struct WordIter {
    search: Option<Search>,
    limits: Limits,
}

impl Iterator for WordIter {
    type Item = Result<Word, LimitError>;

    fn next(&mut self) -> Option<Self::Item> {
        let search = self.search.as_mut()?;
        let found = self.limits.apply(|| search.next_word(&mut Budget::new(TASK))).transpose();
        if !matches!(found, Some(Ok(_))) {
            self.search = None;
        }
        found
    }
}

impl std::iter::FusedIterator for WordIter {}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Order {
    Symbols,
    EasiestFirst,
}

pub(crate) fn first_words(nfa: &Nfa, count: usize, order: Order) -> Result<Vec<Word>, LimitError> {
    let mut search = Search::new(nfa, order)?;
    let mut budget = Budget::new(TASK);
    let mut found = Vec::new();
    while found.len() < count
        && let Some(word) = search.next_word(&mut budget)?
    {
        search.hold(size_of::<Word>() + size_of_val(&*word), &budget)?;
        found.push(word);
    }
    Ok(found)
}

#[derive(Clone, Debug)]
struct Search {
    nfa: Nfa,
    backward: Nfa,
    order: Order,
    /// Layer k has the states that are k letters from a final state. The words that are being listed
    /// are as long as the last layer is deep.
    layers: Vec<Vec<StateId>>,
    word: Vec<Symbol>,
    /// One for each place in `word`.
    choices: Vec<Choice>,
    /// The first symbols of each set that was a choice.
    listed: FxHashMap<SymbolSet, Arc<[Symbol]>>,
    bytes: usize,
}

/// The choices at one place in a word.
#[derive(Clone, Debug)]
struct Choice {
    edges: Vec<Edge>,
    symbols: SymbolSet,
    first_symbols: Arc<[Symbol]>,
    tried: usize,
}

impl Search {
    fn new(nfa: &Nfa, order: Order) -> Result<Self, LimitError> {
        let nfa = without_epsilon(nfa)?.into_owned();
        Ok(Self {
            backward: reverse(&nfa)?,
            nfa,
            order,
            layers: Vec::new(),
            word: Vec::new(),
            choices: Vec::new(),
            listed: FxHashMap::default(),
            bytes: 0,
        })
    }

    fn next_word(&mut self, budget: &mut Budget) -> Result<Option<Word>, LimitError> {
        loop {
            let states = match self.next_letter(budget)? {
                Some(states) => states,
                None => match self.next_length(budget)? {
                    Some(states) => states,
                    None => return Ok(None),
                },
            };
            let letters_left = self.layers.len() - 1 - self.word.len();
            if letters_left == 0 {
                return Ok(Some(self.word.iter().cloned().collect()));
            }
            self.open_choice(&states, letters_left);
        }
    }

    /// Starts on the next length that has a word, and gives the initial states of its words.
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<StateId>>, LimitError> {
        self.word.clear();
        loop {
            let layer = match self.layers.last() {
                None => self.nfa.finals().collect(),
                Some(last) => {
                    targets(last.iter().flat_map(|&state| self.backward.edges(state)), budget)?
                }
            };
            if layer.is_empty() {
                return Ok(None);
            }
            self.hold(size_of_val(&layer) + size_of_val(&layer[..]), budget)?;
            let mut initial = self.nfa.initial().to_vec();
            initial.retain(|state| layer.binary_search(state).is_ok());
            self.layers.push(layer);
            if !initial.is_empty() {
                return Ok(Some(initial));
            }
        }
    }

    fn open_choice(&mut self, states: &[StateId], letters_left: usize) {
        let layer = &self.layers[letters_left - 1];
        let mut edges: Vec<Edge> = Vec::new();
        for &state in states {
            let row = self.nfa.edges(state).iter();
            edges.extend(row.filter(|edge| layer.binary_search(&edge.target).is_ok()));
        }
        let symbols = self.nfa.alphabet().union(edges.iter().map(|edge| edge.class));
        let first_symbols = self.listed.get(&symbols).cloned().unwrap_or_default();
        self.choices.push(Choice { edges, symbols, first_symbols, tried: 0 });
    }

    /// Takes the next symbol of the last choice that has one, and gives the states that it leads to.
    fn next_letter(&mut self, budget: &mut Budget) -> Result<Option<Vec<StateId>>, LimitError> {
        while let Some(mut choice) = self.choices.pop() {
            if choice.tried == choice.first_symbols.len() {
                if choice.tried == choice.symbols.len() {
                    continue;
                }
                choice.first_symbols = self.list_more(&choice.symbols, choice.tried, budget)?;
            }
            let symbol = choice.first_symbols[choice.tried].clone();
            choice.tried += 1;
            let class = self.nfa.alphabet().class_of(&symbol);
            let states =
                targets(choice.edges.iter().filter(|edge| Some(edge.class) == class), budget)?;
            self.word.truncate(self.choices.len());
            self.word.push(symbol);
            self.choices.push(choice);
            return Ok(Some(states));
        }
        Ok(None)
    }

    /// More than the first `known` of `symbols`.
    fn list_more(
        &mut self,
        symbols: &SymbolSet,
        known: usize,
        budget: &Budget,
    ) -> Result<Arc<[Symbol]>, LimitError> {
        if let Some(first) = self.listed.get(symbols).filter(|first| first.len() > known) {
            return Ok(Arc::clone(first));
        }
        let count = FIRST_SYMBOLS.max(2 * known);
        let first: Arc<[Symbol]> = match self.order {
            Order::Symbols => symbols.symbols().take(count).collect(),
            Order::EasiestFirst => symbols.easiest_first().take(count).collect(),
        };
        self.hold(size_of_val(&*first) + size_of_val(symbols.ranges()), budget)?;
        self.listed.insert(symbols.clone(), Arc::clone(&first));
        Ok(first)
    }

    fn hold(&mut self, bytes: usize, budget: &Budget) -> Result<(), LimitError> {
        self.bytes += bytes;
        budget.memory(self.bytes, 1)
    }
}

fn targets<'a>(
    edges: impl Iterator<Item = &'a Edge>,
    budget: &mut Budget,
) -> Result<Vec<StateId>, LimitError> {
    let mut targets: Vec<StateId> = edges.map(|edge| edge.target).collect();
    budget.steps(units::ALLOCATE + 3 * units::READ * targets.len())?;
    targets.sort_unstable();
    targets.dedup();
    Ok(targets)
}
