//! The weights of a sketch. They are kept as text until the automaton is built.

use rustc_hash::FxHashMap;
use weighted::{Automaton, Builder, Notation};

use super::{Key, Sketch, numbers_in};
use crate::error::{Warnings, malformed, no_weight, shown};
use crate::{Cause, ReadError};

const STEPS_FOR_A_WEIGHT: usize = 200;
const STEPS_FOR_A_BYTE: usize = 10;

/// What has no entry has the weight one.
#[derive(Default)]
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

#[derive(Clone, Copy)]
struct Noted<'a> {
    text: &'a str,
    line: Option<usize>,
}

/// The arrow into an initial state, or that out of a final one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum End {
    Initial,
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

    /// An edge that is listed twice has the sum of its weights.
    pub fn build_weighted<K: Notation>(mut self) -> Result<Automaton<K>, ReadError> {
        let mut weights = std::mem::take(&mut self.weights);
        let listed = self.edges.len();
        weights
            .edges
            .extend(weights.any_others.drain().map(|(place, noted)| (listed + place, noted)));
        self.complete()?;
        let order = self.order();
        let numbers = numbers_in(&order);

        let mut builder = Builder::new();
        builder.ensure_states(numbers.len());
        for label in &self.labels {
            builder.add_symbols(label.clone());
        }
        for (end, states) in [(End::Initial, &self.initial), (End::Final, &self.finals)] {
            let mut states = states.clone();
            states.sort_unstable_by_key(|state| state.index());
            states.dedup();
            for state in states {
                let terms = match weights.ends.get(&(end, state)) {
                    Some(terms) => terms.iter().map(Some).collect(),
                    None => vec![None],
                };
                for term in terms {
                    let weight = value(term, self.warnings)?;
                    match end {
                        End::Initial => builder.add_initial(numbers[state.index()], weight),
                        End::Final => builder.add_final(numbers[state.index()], weight),
                    };
                }
            }
        }
        for (place, &(source, label, target)) in self.edges.iter().enumerate() {
            let weight: K = value(weights.edges.get(&place), self.warnings)?;
            self.budget.steps(
                STEPS_FOR_A_WEIGHT
                    + weight.steps_to_multiply(&weight)
                    + STEPS_FOR_A_BYTE * weight.heap_bytes(),
            )?;
            let (source, target) = (numbers[source.index()], numbers[target.index()]);
            let label = label.place().map(|place| self.labels[place].clone());
            builder.add_arrow(source, label, weight, target);
        }
        let automaton = builder.build()?;
        let plain = self.automaton(&order)?;
        self.doubt_language(&plain);
        Ok(if plain.has_names() {
            automaton.with_names(|state| plain.name(state).into_owned())
        } else {
            automaton
        })
    }
}

fn value<K: Notation>(noted: Option<&Noted<'_>>, warnings: &mut Warnings) -> Result<K, ReadError> {
    let Some(&Noted { text, line }) = noted else { return Ok(K::one()) };
    let weight = K::read(text).ok_or_else(|| ReadError { line, cause: no_weight::<K>(text) })?;
    // HFST writes 0 for a weight that changes nothing.
    if weight.is_zero() && text.starts_with('0') {
        warnings
            .add(line, format!("in the {} semiring, the weight 0 leaves its arrow out", K::NAME));
    }
    Ok(weight)
}
