//! What the writers share: text within the memory limit, and changes that keep the language.

use std::borrow::Cow;
use std::fmt;
use std::io::Write;

use alphabet::{ClassId, SymbolSet};
use automaton::{ClassBuilder, Nfa, StateId, make_room};
use diagram::Diagram;
use limits::{Budget, Limit};
use rustc_hash::FxHashSet;

use crate::{Format, WriteError, WriteOptions, label};

/// Those of the `text` format and of JSON. The second adds weights and the names of classes.
pub(crate) const VERSIONS: [u64; 2] = [1, 2];

/// The most symbols of one class that a format without classes lists.
pub(crate) const MOST_LISTED: usize = 1 << 16;

const DIAGRAM_BYTES_PER_ITEM: usize = 300;
const STEPS_FOR_A_LINE: usize = 20;
const BYTES_FOR_A_LINE: usize = 12;

/// The text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The whole file.
    pub text: String,
    /// What had to change for the format to hold it. The language never does.
    pub notes: Vec<String>,
}

pub(crate) struct Output<'o> {
    pub format: Format,
    pub options: &'o WriteOptions,
    pub budget: Budget,
    /// UTF-8, kept as bytes so that it can have huge pages.
    text: Vec<u8>,
    notes: Vec<String>,
}

impl<'o> Output<'o> {
    pub fn new(format: Format, options: &'o WriteOptions) -> Self {
        Self {
            format,
            options,
            budget: Budget::new("the written file"),
            text: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn finish(self) -> Written {
        let text = String::from_utf8(self.text).expect("only whole strings are written");
        Written { text, notes: self.notes }
    }

    pub fn line(&mut self, line: fmt::Arguments<'_>) -> Result<(), WriteError> {
        // Writing to memory cannot fail.
        _ = self.text.write_fmt(line);
        self.end_line()
    }

    /// Makes room for a line with two states for each edge. Growing by turns would leave the
    /// allocator holding the smaller copies.
    pub fn expect_edges_of(&mut self, nfa: &Nfa) {
        /// With the blanks and a short label.
        const OTHER_BYTES: usize = 8;
        let digits = itoa::Buffer::new().format(nfa.state_count()).len();
        let bytes = nfa.edge_count().saturating_mul(2 * digits + OTHER_BYTES);
        if self.budget.memory(bytes, 1).is_ok() {
            make_room(&mut self.text, bytes);
        }
    }

    /// A part of a line. With [`number`](Self::number), it is several times faster than formatting.
    #[inline]
    pub fn part(&mut self, text: &str) -> &mut Self {
        make_room(&mut self.text, text.len() + 1);
        match *text.as_bytes() {
            [byte] => self.text.push(byte),
            _ => self.text.extend_from_slice(text.as_bytes()),
        }
        self
    }

    #[inline]
    pub fn number(&mut self, number: usize) -> &mut Self {
        self.part(itoa::Buffer::new().format(number))
    }

    #[inline]
    pub fn end_line(&mut self) -> Result<(), WriteError> {
        self.part("\n");
        self.budget.steps(STEPS_FOR_A_LINE)?;
        Ok(self.budget.memory(self.text.len(), 1)?)
    }

    pub fn cannot_hold(&self, what: impl Into<String>) -> WriteError {
        WriteError::CannotHold { format: self.format, what: what.into() }
    }

    pub fn note(&mut self, note: &str) {
        let note = format!("the {} format {note}", self.format);
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The first version that has all the labels of `nfa`.
    pub fn version_for(&self, nfa: &Nfa) -> u64 {
        if nfa.alphabet().classes().iter().all(|class| class.single().is_some()) {
            return VERSIONS[0];
        }
        let mut labels: FxHashSet<SymbolSet> = unread_classes(nfa).cloned().collect();
        for state in nfa.states() {
            labels.extend(nfa.arrows(state).into_iter().filter_map(|arrow| arrow.label));
        }
        let has_names = |set| !label::named(set, &self.options.diagram.habits).names.is_empty();
        VERSIONS[usize::from(labels.iter().any(has_names))]
    }

    /// The diagram of `nfa`. A file is written even if that is too large to lay out well.
    pub fn diagram(&mut self, nfa: &Nfa) -> Result<Diagram, WriteError> {
        match Diagram::new(nfa, &self.options.diagram) {
            Err(error) if error.limit() == Some(Limit::Steps) => {
                self.note_overlaps();
                self.budget.memory(nfa.state_count() + nfa.edge_count(), DIAGRAM_BYTES_PER_ITEM)?;
                Ok(Diagram::rough(nfa, &self.options.diagram))
            }
            outcome => Ok(outcome?),
        }
    }

    pub fn note_overlaps(&mut self) {
        self.note("has a place for each state, and in so large an automaton arrows may cross them");
    }

    /// Notes that states are numbered, unless their names said no more than that.
    pub fn note_lost_names(&mut self, nfa: &Nfa) {
        let is_number =
            |name: &str| name.trim_start_matches('q').bytes().all(|byte| byte.is_ascii_digit());
        if nfa.has_names() && !nfa.states().all(|state| is_number(&nfa.name(state))) {
            self.note("has no state names, so the states are numbered");
        }
    }

    /// `nfa` with some initial state, and with only one unless the format takes `several`.
    pub fn with_initial<'a>(
        &mut self,
        nfa: &'a Nfa,
        several: bool,
    ) -> Result<Cow<'a, Nfa>, WriteError> {
        match nfa.initial().len() {
            0 => self.note("needs an initial state, so one is added"),
            2.. if !several => {
                self.note("has one initial state, so one is added, with ε-edges to the others")
            }
            _ => return Ok(Cow::Borrowed(nfa)),
        }
        let mut builder = ClassBuilder::new(nfa.alphabet());
        let start = StateId::new(nfa.state_count());
        builder.add_initial(start);
        for &state in nfa.initial() {
            builder.add_epsilon(start, state);
        }
        for state in nfa.finals() {
            builder.add_final(state);
        }
        for (state, edge) in nfa.all_edges() {
            builder.add_edge(state, edge.class, edge.target);
        }
        let name =
            |state| if state == start { "start".into() } else { nfa.name(state).into_owned() };
        Ok(Cow::Owned(if nfa.has_names() {
            builder.build()?.with_names(name)
        } else {
            builder.build()?
        }))
    }

    /// The spellings of each class that some edge reads, for a format that has no classes.
    pub fn spell_classes(
        &self,
        nfa: &Nfa,
        spell: impl Fn(&SymbolSet) -> Result<Vec<String>, WriteError>,
    ) -> Result<Vec<Vec<String>>, WriteError> {
        let spellings = nfa.alphabet().ids().zip(used_classes(nfa)).map(|(class, is_used)| {
            if is_used { spell(nfa.alphabet().class(class)) } else { Ok(Vec::new()) }
        });
        let spellings: Vec<Vec<String>> = spellings.collect::<Result<_, _>>()?;
        let lines = nfa
            .all_edges()
            .map(|(_, edge)| spellings.get(edge.class.index()).map_or(1, Vec::len))
            .sum();
        self.budget.memory(lines, BYTES_FOR_A_LINE)?;
        Ok(spellings)
    }

    /// The symbols of a class that is small enough to list.
    pub fn listed<'a>(
        &self,
        class: &'a SymbolSet,
    ) -> Result<impl Iterator<Item = alphabet::Symbol> + 'a, WriteError> {
        match class.len() {
            ..=MOST_LISTED => Ok(class.symbols()),
            count => Err(self.cannot_hold(format!(
                "a class of {count} symbols, since it lists each one; narrow the class"
            ))),
        }
    }
}

fn used_classes(nfa: &Nfa) -> Vec<bool> {
    let mut used = vec![false; nfa.alphabet().len()];
    for (_, edge) in nfa.all_edges().filter(|(_, edge)| !edge.is_epsilon()) {
        used[edge.class.index()] = true;
    }
    used
}

/// The classes of the alphabet that no edge reads.
pub(crate) fn unread_classes(nfa: &Nfa) -> impl Iterator<Item = &SymbolSet> {
    let unread = nfa.alphabet().ids().zip(used_classes(nfa)).filter(|(_, is_used)| !is_used);
    unread.map(|(class, _): (ClassId, _)| nfa.alphabet().class(class))
}

/// Whether some state is neither initial, nor final, nor the end of an edge.
pub(crate) fn has_lone_state(nfa: &Nfa) -> bool {
    let mut is_mentioned: Vec<bool> = nfa
        .states()
        .map(|state| nfa.is_initial(state) || nfa.is_final(state) || !nfa.edges(state).is_empty())
        .collect();
    for (_, edge) in nfa.all_edges() {
        is_mentioned[edge.target.index()] = true;
    }
    is_mentioned.contains(&false)
}

/// The names of the states, with a number after each that repeats an earlier one.
pub(crate) fn distinct_names(nfa: &Nfa) -> Vec<String> {
    let mut names: Vec<String> = nfa.states().map(|state| nfa.name(state).into_owned()).collect();
    let mut seen = FxHashSet::default();
    for (number, name) in names.iter_mut().enumerate().filter(|_| nfa.has_names()) {
        while !seen.insert(name.clone()) {
            *name += &format!("_{number}");
        }
    }
    names
}
