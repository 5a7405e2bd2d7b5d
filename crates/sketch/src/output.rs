//! What the writers share: text within the memory limit, and changes that keep the language.

use std::borrow::Cow;
use std::fmt;
use std::io::Write;

use alphabet::{ClassId, SymbolSet};
use automaton::{ClassBuilder, Nfa, StateId, make_room};
use limits::{Budget, LimitError, units};
use regex_ast::PrintError;
use regex_ast::pattern::Habits;
use rustc_hash::FxHashSet;
use wording::{Message, message};

use crate::label;

/// Those of the `text` format and of JSON. The second adds weights and the names of classes.
pub const VERSIONS: [u64; 2] = [1, 2];

/// The most symbols of one class that a format without classes lists.
pub const MOST_LISTED: usize = 1 << 16;

/// The shortest lines of a large file: two states, a label and the blanks.
const BYTES_FOR_A_LINE: usize = 12;

/// The text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The whole file.
    pub text: String,
    /// What had to change for the format to hold it. The language never does.
    pub notes: Vec<String>,
    /// The same notes, for a front to word.
    pub messages: Vec<Message>,
}

/// Why a writer gives no file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The format has no way to say this.
    #[error("the format cannot hold {0}")]
    CannotHold(String),
    /// The syntax has no way to say this.
    #[error(transparent)]
    Print(#[from] PrintError),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// A file that is being written.
#[derive(Debug)]
pub struct Output<'o> {
    format: String,
    /// The names that classes are written with.
    pub habits: &'o Habits,
    /// What the writer draws on.
    pub budget: Budget,
    /// UTF-8, kept as bytes so that it can have huge pages.
    text: Vec<u8>,
    notes: Vec<Message>,
}

impl<'o> Output<'o> {
    /// An empty one. Its notes call the format by this name.
    pub fn new(format: impl fmt::Display, habits: &'o Habits) -> Self {
        Self {
            format: format.to_string(),
            habits,
            budget: Budget::new("the written file"),
            text: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The file, with its own notes and then `more`.
    pub fn finish(mut self, more: impl IntoIterator<Item = Message>) -> Written {
        self.notes.extend(more);
        let text = String::from_utf8(self.text).expect("only whole strings are written");
        let notes = self.notes.iter().map(Message::to_string).collect();
        Written { text, notes, messages: self.notes }
    }

    /// Adds a whole line.
    pub fn line(&mut self, line: fmt::Arguments<'_>) -> Result<(), Refusal> {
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

    /// A number, as a part of a line.
    #[inline]
    pub fn number(&mut self, number: usize) -> &mut Self {
        self.part(itoa::Buffer::new().format(number))
    }

    /// Ends the line, and checks the limits.
    #[inline]
    pub fn end_line(&mut self) -> Result<(), Refusal> {
        self.part("\n");
        self.budget.steps(units::VISIT)?;
        Ok(self.budget.memory(self.text.len(), 1)?)
    }

    /// Notes what the format made the writer change. The note goes on from "the … format".
    pub fn note(&mut self, note: impl Into<Message>) {
        let note = message![format!("the {} format ", self.format), note];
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
        let has_names = |set| !label::named(set, self.habits).names.is_empty();
        VERSIONS[usize::from(labels.iter().any(has_names))]
    }

    /// Notes that the places of the states are only rough.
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
    ) -> Result<Cow<'a, Nfa>, Refusal> {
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
        spell: impl Fn(&SymbolSet) -> Result<Vec<String>, Refusal>,
    ) -> Result<Vec<Vec<String>>, Refusal> {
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
}

fn used_classes(nfa: &Nfa) -> Vec<bool> {
    let mut used = vec![false; nfa.alphabet().len()];
    for (_, edge) in nfa.all_edges().filter(|(_, edge)| !edge.is_epsilon()) {
        used[edge.class.index()] = true;
    }
    used
}

/// The classes of the alphabet that no edge reads.
pub fn unread_classes(nfa: &Nfa) -> impl Iterator<Item = &SymbolSet> {
    let unread = nfa.alphabet().ids().zip(used_classes(nfa)).filter(|(_, is_used)| !is_used);
    unread.map(|(class, _): (ClassId, _)| nfa.alphabet().class(class))
}

/// Whether some state is neither initial, nor final, nor the end of an edge.
pub fn has_lone_state(nfa: &Nfa) -> bool {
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
pub fn distinct_names(nfa: &Nfa) -> Vec<String> {
    let mut names: Vec<String> = nfa.states().map(|state| nfa.name(state).into_owned()).collect();
    let mut seen = FxHashSet::default();
    if nfa.has_names() {
        for (number, name) in names.iter_mut().enumerate() {
            while !seen.insert(name.clone()) {
                *name += &format!("_{number}");
            }
        }
    }
    names
}

/// The refusal [`Refusal::CannotHold`].
pub fn cannot_hold(what: impl Into<String>) -> Refusal {
    Refusal::CannotHold(what.into())
}

/// The symbols of a class that is small enough to list.
pub fn listed(class: &SymbolSet) -> Result<impl Iterator<Item = alphabet::Symbol>, Refusal> {
    match class.len() {
        ..=MOST_LISTED => Ok(class.symbols()),
        count => Err(cannot_hold(format!(
            "a class of {count} symbols, since it lists each one; narrow the class"
        ))),
    }
}
