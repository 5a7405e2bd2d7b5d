//! The minimal DFA of a list of words (Daciuk, Mihov, Watson and Watson 2000).
//!
//! In sorted order, a state can gain no edge once the next word leaves its path. It is then merged
//! with an equal one, if there is one. After the sort, this is linear in the list.

use std::hash::BuildHasher;
use std::sync::Arc;

use automaton::{Alphabet, ClassId, Dfa, RowBuilder, StateId, SymbolSet};
use hashbrown::HashTable;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashMap};

const TASK: &str = "the automaton of the word list";

/// The minimal trim DFA of exactly these words. Every edge leads to a later state.
///
/// ```
/// assert_eq!(minimize::dfa_of_words(["tap", "taps", "top", "tops"])?.state_count(), 5);
/// # Ok::<(), minimize::LimitError>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn dfa_of_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<Dfa, LimitError> {
    let mut words: Vec<&str> = words.into_iter().collect();
    words.sort_unstable();
    let mut register = Register::new();
    // The states along the last word, which may still gain edges.
    let mut path = vec![Open::default()];
    let mut last = "";
    for &word in &words {
        let shared =
            last.chars().zip(word.chars()).take_while(|(left, right)| left == right).count();
        register.close(&mut path, shared + 1)?;
        let first_edge = register.open_edges.len();
        path.extend(word.chars().skip(shared).map(|letter| Open {
            letter,
            is_final: false,
            first_edge,
        }));
        if let Some(end) = path.last_mut() {
            end.is_final = true;
        }
        last = word;
    }
    register.close(&mut path, usize::from(words.is_empty()))?;
    register.into_dfa()
}

#[derive(Default)]
struct Open {
    /// That of the edge into it.
    letter: char,
    is_final: bool,
    /// Where its edges start among the open ones.
    first_edge: usize,
}

type Edge = (char, StateId);

/// The states that are finished, each after its successors.
struct Register {
    offsets: Vec<usize>,
    edges: Vec<Edge>,
    finals: Vec<bool>,
    table: HashTable<(StateId, u32)>,
    open_edges: Vec<Edge>,
    budget: Budget,
}

impl Register {
    fn new() -> Self {
        Self {
            offsets: vec![0],
            edges: Vec::new(),
            finals: Vec::new(),
            table: HashTable::new(),
            open_edges: Vec::new(),
            budget: Budget::new(TASK),
        }
    }

    fn row(&self, state: usize) -> &[Edge] {
        &self.edges[self.offsets[state]..self.offsets[state + 1]]
    }

    /// Finishes all but the first `kept` states of the path.
    fn close(&mut self, path: &mut Vec<Open>, kept: usize) -> Result<(), LimitError> {
        for Open { letter, is_final, first_edge } in path.drain(kept..).rev() {
            let row = &self.open_edges[first_edge..];
            // The table keeps the hash, so that growing it reads no row.
            let hash = FxBuildHasher.hash_one((is_final, row)) as u32;
            let spread = |hash: u32| FxBuildHasher.hash_one(hash);
            let is_equal = |&(state, own): &(StateId, u32)| {
                own == hash
                    && self.finals[state.index()] == is_final
                    && self.row(state.index()) == row
            };
            let state = match self.table.find(spread(hash), is_equal) {
                Some(&(state, _)) => state,
                None => {
                    let state = StateId::new(self.finals.len());
                    self.edges.extend_from_slice(row);
                    self.offsets.push(self.edges.len());
                    self.finals.push(is_final);
                    self.table.insert_unique(spread(hash), (state, hash), |entry| spread(entry.1));
                    state
                }
            };
            self.open_edges.truncate(first_edge);
            self.open_edges.push((letter, state));
            self.budget.steps(units::INSERT)?;
        }
        self.budget.states(self.finals.len())?;
        self.budget.memory(self.edges.len() + self.finals.len(), units::SMALL_ITEM)
    }

    fn into_dfa(self) -> Result<Dfa, LimitError> {
        let mut classes: FxHashMap<char, ClassId> =
            self.edges.iter().map(|edge| (edge.0, ClassId::EPSILON)).collect();
        let letters: Vec<SymbolSet> = classes.keys().map(|&letter| letter.into()).collect();
        let alphabet = Arc::new(Alphabet::partition(&letters).0);
        for (&letter, class) in &mut classes {
            *class = alphabet.class_of(&letter.into()).unwrap_or(*class);
        }
        // The initial state was finished last, so the order is turned round.
        let count = self.finals.len();
        let mut rows = RowBuilder::new(TASK, &alphabet);
        rows.reserve(count, self.edges.len())?;
        for state in (0..count).rev() {
            for (letter, target) in self.row(state) {
                rows.push(classes[letter], StateId::new(count - 1 - target.index()));
            }
            rows.finish_row(self.finals[state])?;
        }
        automaton::into_dfa(rows.build((count > 0).then_some(StateId::new(0)))?)
    }
}
