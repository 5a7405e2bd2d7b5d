//! The weights of a sketch. They are kept as text until the automaton is built.

use alphabet::SymbolSet;
use automaton::{Arrow, Nfa, StateId};
use rustc_hash::FxHashMap;

use super::{Key, Sketch, numbers_in};
use crate::error::{Cause, Fault, malformed, shown};

/// What has no entry has the weight one.
#[derive(Debug, Default)]
pub(super) struct Weights<'a> {
    /// By the edge's place in the sketch.
    edges: FxHashMap<usize, Noted<'a>>,
    /// The same for the edges on any other symbol, which are added last.
    any_others: FxHashMap<usize, Noted<'a>>,
    /// The terms of each weight, of which there is at least one.
    ends: FxHashMap<(End, Key), Vec<Noted<'a>>>,
}

impl Weights<'_> {
    pub fn len(&self) -> usize {
        self.edges.len() + self.any_others.len() + self.ends.len()
    }
}

/// A weight as the file has it.
#[derive(Clone, Copy, Debug)]
pub struct Noted<'a> {
    /// Without braces.
    pub text: &'a str,
    /// Where it stands.
    pub line: Option<usize>,
}

/// The arrow into an initial state, or that out of a final one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    /// Into the state.
    Initial,
    /// Out of it.
    Final,
}

impl<'a> Sketch<'a> {
    /// Gives `weight` to the edges that `add` adds.
    pub fn with_weight(
        &mut self,
        weight: Option<&'a str>,
        add: impl FnOnce(&mut Self) -> Result<(), Cause>,
    ) -> Result<(), Cause> {
        let edges = self.edges.len();
        let any_others = self.any_others.len();
        add(self)?;
        if let Some(text) = weight {
            let noted = Noted { text, line: self.line };
            self.weights.edges.extend((edges..self.edges.len()).map(|place| (place, noted)));
            self.weights
                .any_others
                .extend((any_others..self.any_others.len()).map(|place| (place, noted)));
            self.budget.memory(self.weights.edges.len(), size_of::<(usize, Noted)>())?;
        }
        Ok(())
    }

    /// Makes `state` initial or final. Saying so twice adds nothing.
    pub fn add_end(&mut self, end: End, state: Key, weight: Option<&'a str>) -> Result<(), Cause> {
        let old = self.weights.ends.get(&(end, state)).and_then(|terms| terms.first());
        match (old, weight) {
            (None, _) => self.add_to_end(end, state, weight),
            (Some(old), Some(text)) if old.text != text => {
                return Err(malformed(format!(
                    "the state {} has the weight {} already",
                    shown(&self.name(state)),
                    shown(old.text)
                )));
            }
            (Some(_), _) => {}
        }
        Ok(())
    }

    /// Makes `state` initial or final, and adds `weight` to those that it was given before.
    pub fn add_to_end(&mut self, end: End, state: Key, weight: Option<&'a str>) {
        if end == End::Initial { &mut self.initial } else { &mut self.finals }.push(state);
        if let Some(text) = weight {
            let noted = Noted { text, line: self.line };
            self.weights.ends.entry((end, state)).or_default().push(noted);
        }
    }

    /// All that the file says, for a builder that knows the semiring.
    pub fn with_weights(mut self) -> Result<Weighted<'a>, Fault> {
        let mut weights = std::mem::take(&mut self.weights);
        let listed = self.edges.len();
        weights
            .edges
            .extend(weights.any_others.drain().map(|(place, noted)| (listed + place, noted)));
        self.complete()?;
        let order = self.order();
        Ok(Weighted { numbers: numbers_in(&order), order, weights, sketch: self })
    }
}

/// A whole sketch, with its states numbered. A weight of `None` is one.
#[derive(Debug)]
pub struct Weighted<'a> {
    /// For its labels, its warnings and its budget.
    pub sketch: Sketch<'a>,
    weights: Weights<'a>,
    order: Vec<Key>,
    numbers: Vec<StateId>,
}

impl<'a> Weighted<'a> {
    /// All the labels, with those that no edge reads.
    pub fn labels(&self) -> impl Iterator<Item = &SymbolSet> {
        self.sketch.labels.iter()
    }

    /// The initial or the final states, each once for each term of its weight.
    pub fn ends(&self, end: End) -> Vec<(StateId, Option<Noted<'a>>)> {
        let mut states = match end {
            End::Initial => self.sketch.initial.clone(),
            End::Final => self.sketch.finals.clone(),
        };
        states.sort_unstable_by_key(|state| state.index());
        states.dedup();
        let mut ends = Vec::new();
        for state in states {
            let number = self.numbers[state.index()];
            match self.weights.ends.get(&(end, state)) {
                Some(terms) => ends.extend(terms.iter().map(|&term| (number, Some(term)))),
                None => ends.push((number, None)),
            }
        }
        ends
    }

    /// Each edge as often as it is listed, after its source.
    pub fn edges(&self) -> impl Iterator<Item = (StateId, Arrow, Option<Noted<'a>>)> {
        self.sketch.edges.iter().enumerate().map(|(place, &(source, label, target))| {
            let label = label.place().map(|place| self.sketch.labels[place].clone());
            let arrow = Arrow { label, target: self.numbers[target.index()] };
            (self.numbers[source.index()], arrow, self.weights.edges.get(&place).copied())
        })
    }

    /// The automaton without its weights, which has the names of the states.
    pub fn into_support(mut self) -> Result<Nfa, Fault> {
        let support = self.sketch.automaton(&self.order)?;
        self.sketch.doubt_language(&support);
        Ok(support)
    }
}
