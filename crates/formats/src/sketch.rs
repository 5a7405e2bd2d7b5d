//! An automaton as a reader meets it: states by name, in any order.

use std::borrow::Cow;

use alphabet::SymbolSet;
use automaton::{Nfa, NfaBuilder, StateId};
use indexmap::IndexSet;
use limits::Budget;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::error::{Warnings, malformed, shown, unsupported};
use crate::{Cause, Labels, ReadError, ReadOptions, expression, label};

/// A state of a sketch, numbered as it was first met.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Key(u32);

/// A label that the sketch has stored, or none for the empty word.
#[derive(Clone, Copy)]
pub(crate) struct Stored(Option<u32>);

pub(crate) struct Sketch<'a> {
    options: &'a ReadOptions,
    pub warnings: &'a mut Warnings,
    pub budget: Budget,
    /// What the file calls each state.
    ids: IndexSet<Cow<'a, str>, FxBuildHasher>,
    /// The same for ids that are numbers, since hashing is most of the time of reading a large file.
    numbered: Vec<Option<Key>>,
    /// Where a state is shown under another name.
    names: FxHashMap<Key, String>,
    labels: IndexSet<SymbolSet, FxBuildHasher>,
    edges: Vec<(Key, Stored, Key)>,
    /// How many states were made to stand inside labels.
    inner: usize,
    pub initial: Vec<Key>,
    pub finals: Vec<Key>,
    /// The file lists its states, so they keep that order. Otherwise `q2` comes before `q10`.
    pub is_ordered: bool,
    /// The file says in so many words that no state is initial.
    pub may_lack_initial: bool,
}

impl<'a> Sketch<'a> {
    pub fn new(options: &'a ReadOptions, warnings: &'a mut Warnings) -> Self {
        Self {
            options,
            warnings,
            budget: Budget::new("the file"),
            ids: IndexSet::default(),
            numbered: Vec::new(),
            names: FxHashMap::default(),
            labels: IndexSet::default(),
            edges: Vec::new(),
            inner: 0,
            initial: Vec::new(),
            finals: Vec::new(),
            is_ordered: false,
            may_lack_initial: false,
        }
    }

    pub fn state(&mut self, id: impl Into<Cow<'a, str>>) -> Key {
        let id = id.into();
        let Some(place) = self.place(&id) else { return Key(self.ids.insert_full(id).0 as u32) };
        if self.numbered.len() <= place {
            self.numbered.resize(place + 1, None);
        }
        *self.numbered[place].get_or_insert_with(|| Key(self.ids.insert_full(id).0 as u32))
    }

    /// Where `numbered` holds an id such as `7` or `q7`, if that table stays in proportion.
    fn place(&self, id: &str) -> Option<usize> {
        let digits = id.strip_prefix('q').unwrap_or(id);
        let number = digits.parse::<u32>().ok().filter(|_| !digits.starts_with(['0', '+']))?;
        Some(2 * number as usize + id.len() - digits.len())
            .filter(|&place| place < 4096 + 16 * self.ids.len())
    }

    pub fn find(&self, id: &str) -> Option<Key> {
        self.ids.get_index_of(id).map(|index| Key(index as u32))
    }

    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        (0..self.ids.len() as u32).map(Key)
    }

    pub fn rename(&mut self, state: Key, name: String) {
        self.names.insert(state, name);
    }

    /// Also puts its symbols in the alphabet.
    pub fn store(&mut self, label: Option<SymbolSet>) -> Stored {
        Stored(label.map(|label| self.labels.insert_full(label).0 as u32))
    }

    pub fn add_stored(&mut self, source: Key, label: Stored, target: Key) -> Result<(), Cause> {
        self.edges.push((source, label, target));
        self.budget.states(self.ids.len())?;
        self.budget.steps(20)?;
        Ok(self.budget.memory(self.edges.len() + 3 * self.ids.len(), 16)?)
    }

    pub fn add_edge(
        &mut self,
        source: Key,
        label: Option<SymbolSet>,
        target: Key,
    ) -> Result<(), Cause> {
        let label = self.store(label);
        self.add_stored(source, label, target)
    }

    /// A state that the file does not have. No id has a zero byte, so none collides.
    fn inner_state(&mut self) -> Key {
        self.inner += 1;
        let state = self.state(format!("\0{}", self.ids.len()));
        self.rename(state, format!("_{}", self.inner));
        state
    }

    /// A path that reads each of `word` in turn.
    pub fn add_word(
        &mut self,
        mut source: Key,
        word: impl IntoIterator<Item = SymbolSet>,
        target: Key,
    ) -> Result<(), Cause> {
        let mut word = word.into_iter().peekable();
        let mut letter = word.next();
        while word.peek().is_some() {
            let next = self.inner_state();
            self.add_edge(
                std::mem::replace(&mut source, next),
                std::mem::replace(&mut letter, word.next()),
                next,
            )?;
        }
        self.add_edge(source, letter, target)
    }

    /// Adds an edge whose label the options say how to read. Says no if they leave it to the format.
    pub fn add_as_asked(&mut self, source: Key, text: &str, target: Key) -> Result<bool, Cause> {
        match self.options.labels {
            Labels::Native => return Ok(false),
            _ if text.is_empty() || label::EPSILONS.contains(&text) => {
                self.add_edge(source, None, target)?
            }
            _ if text.chars().nth(1).is_none() => {
                self.add_edge(source, Some(label::one(text)?), target)?
            }
            Labels::Token => self.add_edge(source, Some(label::one(text)?), target)?,
            Labels::List => {
                self.add_list(source, &label::split(text, &[',', '|', '\n']), target)?
            }
            Labels::Regex => self.add_expression(source, text, target)?,
        }
        Ok(true)
    }

    pub fn add_list(&mut self, source: Key, items: &[&str], target: Key) -> Result<(), Cause> {
        if items.is_empty() {
            return Err(malformed("a list of symbols has only separators"));
        }
        items.iter().try_for_each(|item| self.add_edge(source, label::read_item(item)?, target))
    }

    fn add_expression(&mut self, source: Key, text: &str, target: Key) -> Result<(), Cause> {
        let nfa = expression::automaton(text, self.options.label_dialect.with_search(false))?;
        // A state with no way back in, or no way on, needs no copy of its own.
        let mut is_entered = vec![false; nfa.state_count()];
        nfa.all_edges().for_each(|(_, edge)| is_entered[edge.target.index()] = true);
        let copy = |state: StateId| match state {
            _ if nfa.is_initial(state) && !is_entered[state.index()] => source,
            _ if nfa.is_final(state) && nfa.edges(state).is_empty() => target,
            _ => self.inner_state(),
        };
        let copies: Vec<Key> = nfa.states().map(copy).collect();
        let entries = nfa.initial().iter().map(|state| (source, copies[state.index()]));
        for (from, to) in entries
            .chain(nfa.finals().map(|state| (copies[state.index()], target)))
            .filter(|(from, to)| from != to)
        {
            self.add_edge(from, None, to)?;
        }
        for state in nfa.states() {
            nfa.arrows(state).into_iter().try_for_each(|arrow| {
                self.add_edge(copies[state.index()], arrow.label, copies[arrow.target.index()])
            })?;
        }
        Ok(())
    }

    fn name(&self, state: Key) -> &str {
        self.names.get(&state).map_or(&self.ids[state.0 as usize], String::as_str)
    }

    fn named(&self, name: &str) -> Result<Key, Cause> {
        let mut bearers = self.keys().filter(|&state| self.name(state) == name);
        match (bearers.next(), bearers.next()) {
            (Some(state), None) => Ok(state),
            (None, _) => self.find(name).ok_or_else(|| {
                let some: Vec<String> =
                    self.keys().take(5).map(|state| shown(self.name(state))).collect();
                malformed(format!(
                    "--initial names {}, and there is no such state; the first are {}",
                    shown(name),
                    some.join(", ")
                ))
            }),
            _ => Err(unsupported(format!(
                "--initial names {}, and several states have that name",
                shown(name)
            ))),
        }
    }

    /// The states in the order in which they are numbered.
    fn order(&self) -> Vec<Key> {
        let number = |state: Key| {
            let id = &self.ids[state.0 as usize];
            Some((id.trim_start_matches(char::is_alphabetic).parse::<u64>().ok()?, state.0))
        };
        let Some(mut numbered) =
            self.keys().map(number).collect::<Option<Vec<_>>>().filter(|_| !self.is_ordered)
        else {
            return self.keys().collect();
        };
        numbered.sort_unstable();
        numbered.into_iter().map(|(_, index)| Key(index)).collect()
    }

    pub fn build(mut self) -> Result<Nfa, ReadError> {
        if !self.options.initial.is_empty() {
            self.initial = self
                .options
                .initial
                .iter()
                .map(|name| self.named(name))
                .collect::<Result<_, _>>()?;
        }
        if self.initial.is_empty() && !self.may_lack_initial {
            return Err(Cause::NoInitialState.into());
        }
        let order = self.order();
        let mut numbers = vec![StateId::new(0); order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(number, state)| numbers[state.0 as usize] = StateId::new(number));
        let number = |state: Key| numbers[state.0 as usize];
        let mut builder = NfaBuilder::new();
        builder.ensure_states(order.len());
        self.labels.iter().for_each(|label| _ = builder.add_symbols(label.clone()));
        self.initial.iter().for_each(|&state| _ = builder.add_initial(number(state)));
        self.finals.iter().for_each(|&state| _ = builder.add_final(number(state)));
        for (source, label, target) in std::mem::take(&mut self.edges) {
            match label.0 {
                Some(label) => builder.add_edge(
                    number(source),
                    self.labels[label as usize].clone(),
                    number(target),
                ),
                None => builder.add_epsilon(number(source), number(target)),
            };
        }
        let is_number = |(number, &state): (usize, &Key)| {
            let name = self.name(state);
            name.parse() == Ok(number) && (name == "0" || !name.starts_with(['0', '+']))
        };
        let nfa = builder.build()?;
        Ok(if order.iter().enumerate().all(is_number) {
            nfa
        } else {
            nfa.with_names(|state| self.name(order[state.index()]).to_owned())
        })
    }

    /// For the formats in which a final state is easily left unmarked.
    pub fn warn_if_none_is_final(&mut self) {
        if self.finals.is_empty() {
            self.warnings.add(None, "no state is marked as final, so the language is empty");
        }
    }
}
