//! Emptiness, finiteness, and the first words of a language in length order.
//!
//! Words of length n are read off by a search that only enters states from which a final state is
//! the right number of letters away, so it never backtracks in vain. O(m) for each letter shown.

use std::rc::Rc;

use alphabet::{Symbol, SymbolSet, Word};
use limits::{Budget, LimitError};
use rustc_hash::FxHashMap;

use crate::{
    Edge, Nfa, RowBuilder, StateId, component_numbers, inclusion, reverse, strong_components, trim,
    without_epsilon,
};

/// The first `count` words, by length and then in the order of their symbols.
pub fn words(nfa: &Nfa, count: usize) -> Result<Vec<Word>, LimitError> {
    first_words(nfa, count, Order::Symbols)
}

#[derive(Clone, Copy)]
pub(crate) enum Order {
    Symbols,
    EasiestFirst,
}

impl Order {
    /// No place in `count` words needs more than `count` symbols.
    fn first(self, symbols: &SymbolSet, count: usize) -> Vec<Symbol> {
        match self {
            Self::Symbols => symbols.symbols().take(count).collect(),
            Self::EasiestFirst => symbols.easiest_first().take(count).collect(),
        }
    }
}

pub(crate) fn first_words(nfa: &Nfa, count: usize, order: Order) -> Result<Vec<Word>, LimitError> {
    let nfa = without_epsilon(nfa)?;
    let backward = reverse(&nfa)?;
    let mut search = Search {
        nfa: &nfa,
        budget: Budget::new("listing words"),
        count,
        order,
        found: Vec::new(),
        held: 0,
        sorted: FxHashMap::default(),
    };
    let mut layers: Vec<Vec<StateId>> = vec![nfa.finals().collect()];
    while let Some(layer) =
        layers.last().filter(|layer| !layer.is_empty() && search.found.len() < count)
    {
        let next = search.targets(layer.iter().flat_map(|&state| backward.edges(state)))?;
        search.hold(4 * next.len() + 24)?;
        search.list(&layers)?;
        layers.push(next);
    }
    Ok(search.found)
}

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
pub fn shortest_word(nfa: &Nfa) -> Result<Option<Word>, LimitError> {
    inclusion(nfa, &RowBuilder::new("the empty automaton", nfa.alphabet()).build([])?)
}

struct Search<'a> {
    nfa: &'a Nfa,
    budget: Budget,
    count: usize,
    order: Order,
    found: Vec<Word>,
    held: usize,
    /// The first symbols of each set that was a choice.
    sorted: FxHashMap<SymbolSet, Rc<[Symbol]>>,
}

/// The choices at one place in a word.
struct Choice {
    edges: Vec<Edge>,
    symbols: Rc<[Symbol]>,
    tried: usize,
}

impl Search<'_> {
    fn hold(&mut self, bytes: usize) -> Result<(), LimitError> {
        self.held += bytes;
        self.budget.memory(self.held, 1)
    }

    fn first_symbols(&mut self, symbols: SymbolSet) -> Result<Rc<[Symbol]>, LimitError> {
        if let Some(first) = self.sorted.get(&symbols) {
            return Ok(first.clone());
        }
        let first: Rc<[Symbol]> = self.order.first(&symbols, self.count).into();
        self.hold(size_of_val(&*first) + size_of_val(symbols.ranges()))?;
        self.sorted.insert(symbols, first.clone());
        Ok(first)
    }

    fn targets<'e>(
        &mut self,
        edges: impl Iterator<Item = &'e Edge>,
    ) -> Result<Vec<StateId>, LimitError> {
        let mut targets: Vec<StateId> = edges.map(|edge| edge.target).collect();
        self.budget.steps(100 + 15 * targets.len())?;
        targets.sort_unstable();
        targets.dedup();
        Ok(targets)
    }

    /// Lists the words as long as the last layer is deep. Layer k is k letters from a final state.
    fn list(&mut self, layers: &[Vec<StateId>]) -> Result<(), LimitError> {
        let length = layers.len() - 1;
        let (mut word, mut choices) = (Vec::new(), Vec::<Choice>::new());
        let mut states = self.nfa.initial().to_vec();
        states.retain(|state| layers[length].binary_search(state).is_ok());
        while !states.is_empty() && self.found.len() < self.count {
            if word.len() == length {
                self.hold(16 * length + 24)?;
                self.found.push(word.iter().cloned().collect());
            } else {
                let layer = &layers[length - word.len() - 1];
                let edges = states.iter().flat_map(|&state| self.nfa.edges(state));
                let edges: Vec<Edge> = edges
                    .filter(|edge| layer.binary_search(&edge.target).is_ok())
                    .copied()
                    .collect();
                let symbols = self.nfa.alphabet().union(edges.iter().map(|edge| edge.class));
                choices.push(Choice { edges, symbols: self.first_symbols(symbols)?, tried: 0 });
            }
            states.clear();
            while let Some(place) = choices.len().checked_sub(1).filter(|_| states.is_empty()) {
                let choice = &mut choices[place];
                let Some(symbol) = choice.symbols.get(choice.tried).cloned() else {
                    choices.pop();
                    continue;
                };
                choice.tried += 1;
                let class = self.nfa.alphabet().class_of(&symbol);
                states =
                    self.targets(choice.edges.iter().filter(|edge| Some(edge.class) == class))?;
                word.truncate(place);
                word.push(symbol);
            }
        }
        Ok(())
    }
}
