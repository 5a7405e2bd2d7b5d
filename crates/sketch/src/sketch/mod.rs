//! An automaton as a reader meets it: states by name, in any order.

mod doubts;
mod ids;
mod labels;
mod repeats;
mod weights;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::rc::Rc;

use alphabet::{ClassId, SymbolSet};
use automaton::{Edge, Nfa, NfaBuilder, StateId, filled, make_room};
use indexmap::IndexSet;
use limits::{Budget, units};
use rustc_hash::{FxBuildHasher, FxHashMap};
use wording::{Setting, message};

use crate::error::{Cause, Fault, malformed, shown, unsupported};
use crate::options::Options;
use crate::warnings::Warnings;
pub use doubts::doubt_bare_labels;
use ids::Ids;
pub use ids::Key;
pub use repeats::{LineReader, read_lines};
pub use weights::{End, Noted, Weighted};

const EDGES_AS_LARGE_AS_A_STATE: usize = 3;

/// A label that the sketch has stored, or none for the empty word.
#[derive(Clone, Copy, Debug)]
pub struct Stored(Option<NonZeroU32>);

impl Stored {
    /// Among the sketch's labels.
    fn place(self) -> Option<usize> {
        self.0.map(|number| number.get() as usize - 1)
    }
}

/// An automaton that is being read.
#[derive(Debug)]
pub struct Sketch<'a> {
    /// What its reader was told.
    pub options: &'a Options,
    /// Those of the file.
    pub warnings: &'a mut Warnings,
    /// The line that is being read, for a warning.
    pub line: Option<usize>,
    /// What its reader draws on.
    pub budget: Budget,
    ids: Ids<'a>,
    /// Where a state is shown under another name.
    names: FxHashMap<Key, String>,
    labels: IndexSet<SymbolSet, FxBuildHasher>,
    /// The items of each label that a person typed.
    typed_labels: FxHashMap<String, Rc<[Stored]>>,
    /// Those items that had no quotes or brackets, each with its first line.
    bare_labels: Vec<(String, Option<usize>)>,
    /// The tokens of a program's file that were read as signs, each with its first line.
    sign_tokens: BTreeMap<String, Option<usize>>,
    edges: Vec<(Key, Stored, Key)>,
    any_others: Vec<(Key, Key)>,
    weights: weights::Weights<'a>,
    /// How many states were made to stand inside labels.
    inner: usize,
    /// The states that the file marks as initial.
    pub initial: Vec<Key>,
    /// Those that it marks as final.
    pub finals: Vec<Key>,
    /// The file lists its states, so they keep that order. Otherwise `q2` comes before `q10`.
    pub is_ordered: bool,
    /// The file says in so many words that no state is initial.
    pub may_lack_initial: bool,
    /// Or that none is final.
    pub may_lack_final: bool,
}

impl<'a> Sketch<'a> {
    /// One with no state.
    pub fn new(options: &'a Options, warnings: &'a mut Warnings) -> Self {
        Self {
            options,
            warnings,
            line: None,
            budget: Budget::new("the file"),
            ids: Ids::default(),
            names: FxHashMap::default(),
            labels: IndexSet::default(),
            typed_labels: FxHashMap::default(),
            bare_labels: Vec::new(),
            sign_tokens: BTreeMap::new(),
            edges: Vec::new(),
            any_others: Vec::new(),
            weights: Default::default(),
            inner: 0,
            initial: Vec::new(),
            finals: Vec::new(),
            is_ordered: false,
            may_lack_initial: false,
            may_lack_final: false,
        }
    }

    /// The state with this id, which is added if it is new.
    pub fn state(&mut self, id: impl Into<Cow<'a, str>>) -> Key {
        self.ids.insert(id.into())
    }

    /// The state with this id, if there is one.
    pub fn find(&self, id: &str) -> Option<Key> {
        self.ids.find(id)
    }

    /// All its states.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = Key> + use<> {
        (0..self.ids.len()).map(Key::new)
    }

    /// Shows a state under another name than its id.
    pub fn rename(&mut self, state: Key, name: String) {
        self.names.insert(state, name);
    }

    /// Also puts its symbols in the alphabet.
    pub fn store(&mut self, label: Option<SymbolSet>) -> Stored {
        let place = label.map(|label| self.labels.insert_full(label).0 as u32);
        Stored(place.map(|place| NonZeroU32::MIN.saturating_add(place)))
    }

    /// An edge with a label that is stored already.
    pub fn add_stored(&mut self, source: Key, label: Stored, target: Key) -> Result<(), Cause> {
        self.push_edge(source, label, target);
        self.charge(1)
    }

    #[inline]
    fn push_edge(&mut self, source: Key, label: Stored, target: Key) {
        make_room(&mut self.edges, 1);
        self.edges.push((source, label, target));
    }

    /// Checks the limits after this many more edges.
    fn charge(&mut self, edges: usize) -> Result<(), Cause> {
        self.budget.states(self.ids.len())?;
        self.budget.steps(units::VISIT * edges)?;
        Ok(self.budget.memory(
            self.edges.len() + EDGES_AS_LARGE_AS_A_STATE * self.ids.len(),
            units::SMALL_ITEM,
        )?)
    }

    /// An edge on a set of symbols, or on the empty word.
    pub fn add_edge(
        &mut self,
        source: Key,
        label: Option<SymbolSet>,
        target: Key,
    ) -> Result<(), Cause> {
        let label = self.store(label);
        self.add_stored(source, label, target)
    }

    /// How many states were made to stand inside labels.
    pub fn inner_count(&self) -> usize {
        self.inner
    }

    /// A state that the file does not have. No id has a zero byte, so none collides.
    fn inner_state(&mut self) -> Key {
        self.inner += 1;
        let state = self.state(format!("\0{}", self.ids.len()));
        self.rename(state, format!("_{}", self.inner));
        state
    }

    /// An edge for each character that no label of the file has.
    pub fn add_any_other(&mut self, source: Key, target: Key) {
        self.any_others.push((source, target));
    }

    fn name(&self, state: Key) -> Cow<'_, str> {
        self.names.get(&state).map_or_else(|| self.ids.get(state), Cow::from)
    }

    /// The states that the values of `setting` name. One that is no name may be a list with commas.
    fn named(&self, setting: Setting, values: &[String]) -> Result<Vec<Key>, Cause> {
        let mut states = Vec::new();
        for value in values {
            match self.bearer(setting, value) {
                Ok(state) => states.push(state),
                Err(_) if value.contains(',') => {
                    for name in value.split(',') {
                        states.push(self.bearer(setting, name.trim())?);
                    }
                }
                Err(cause) => return Err(cause),
            }
        }
        Ok(states)
    }

    fn bearer(&self, setting: Setting, name: &str) -> Result<Key, Cause> {
        let mut bearers = self.keys().filter(|&state| self.name(state) == name);
        match (bearers.next(), bearers.next()) {
            (Some(state), None) => Ok(state),
            (None, _) => self.find(name).ok_or_else(|| {
                let some: Vec<String> =
                    self.keys().take(5).map(|state| shown(&self.name(state))).collect();
                malformed(message![
                    setting,
                    format!(
                        " names {}, and there is no such state; the first are {}",
                        shown(name),
                        some.join(", ")
                    )
                ])
            }),
            _ => Err(unsupported(message![
                setting,
                format!(" names {}, and several states have that name", shown(name))
            ])),
        }
    }

    /// The states in the order in which they are numbered.
    fn order(&self) -> Vec<Key> {
        let by_number = if self.is_ordered { None } else { self.ids.in_numeric_order() };
        by_number.unwrap_or_else(|| self.keys().collect())
    }

    /// The automaton, with the states that the options name as its initial and final ones.
    pub fn build(mut self) -> Result<Nfa, Fault> {
        self.complete()?;
        let nfa = self.automaton(&self.order())?;
        self.doubt_language(&nfa);
        Ok(nfa)
    }

    /// Adds what only the options and the whole file tell.
    fn complete(&mut self) -> Result<(), Fault> {
        if !self.options.initial.is_empty() {
            self.initial = self.named(Setting::Initial, &self.options.initial)?;
        }
        if !self.options.finals.is_empty() {
            self.finals = self.named(Setting::Final, &self.options.finals)?;
        }
        if self.initial.is_empty() && !self.may_lack_initial && self.options.needs_initial {
            return Err(Cause::NoInitialState.into());
        }
        self.doubt_labels();
        if !self.any_others.is_empty() {
            let others = self.store(Some(self.symbols().complement()));
            for (source, target) in std::mem::take(&mut self.any_others) {
                self.add_stored(source, others, target)?;
            }
        }
        Ok(())
    }

    fn automaton(&mut self, order: &[Key]) -> Result<Nfa, Fault> {
        let numbers = numbers_in(order);
        let number = |state: Key| numbers[state.index()];
        let as_edge = |(source, label, target): (Key, Stored, Key)| {
            let class = label.place().map_or(ClassId::EPSILON, ClassId::new);
            (number(source), Edge { class, target: number(target) })
        };
        let edges = std::mem::take(&mut self.edges).into_iter().map(as_edge).collect();
        let mut builder = NfaBuilder::with_edges(self.labels.iter().cloned(), edges);
        builder.ensure_states(order.len());
        for &state in &self.initial {
            builder.add_initial(number(state));
        }
        for &state in &self.finals {
            builder.add_final(number(state));
        }
        let nfa = builder.build()?;
        let is_number = |(number, &state): (usize, &Key)| match self.names.get(&state) {
            Some(name) => *name == number.to_string(),
            None => self.ids.is_number(state, number),
        };
        if order.iter().enumerate().all(is_number) {
            return Ok(nfa);
        }
        Ok(nfa.with_written_names(|state, text| {
            let state = order[state.index()];
            match self.names.get(&state) {
                Some(name) => text.push_str(name),
                None => self.ids.append(state, text),
            }
        }))
    }
}

/// For each state, its place in `order`.
fn numbers_in(order: &[Key]) -> Vec<StateId> {
    let mut numbers = filled(StateId::new(0), order.len());
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = StateId::new(number);
    }
    numbers
}
