//! One walk over the tree, for one choice of flags.

use std::ops::Range;

use alphabet::SymbolSet;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxHashMap, FxHashSet};

use super::readings::Readings;
use super::{Anchors, Printed};
use crate::engines::{Delimiters, Opening, Reach, Rules};
use crate::flags::Mode;
use crate::{Anchor, Engine, Feature, Flags, Node, NodeId, Note, Pattern, Place, SetId};

/// Why a walk gave no text.
pub(super) enum Stop {
    /// The engine lacks this, at least with these flags.
    Misfit(Feature),
    Limit(LimitError),
}

impl From<LimitError> for Stop {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

/// How tightly a text has to hold together where it stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Position {
    Branch,
    Item,
    Operand,
}

/// A node to write, which may be one of an anchor's definition, and what stands around it.
#[derive(Clone, Copy)]
pub(super) struct Visit<'a> {
    pub pattern: &'a Pattern,
    pub id: NodeId,
    pub position: Position,
    pub is_in_definition: bool,
    /// In a second copy of a body, whose groups must not capture again.
    pub is_copy: bool,
    pub is_in_atomic: bool,
}

impl<'a> Visit<'a> {
    pub fn node(self) -> &'a Node {
        self.pattern.node(self.id)
    }

    pub fn child(self, id: NodeId, position: Position) -> Self {
        Self { id, position, ..self }
    }
}

pub(super) enum Task<'a> {
    Visit(Visit<'a>),
    Text(String),
    /// The text of an opening parenthesis, the readings after it, and the body.
    Group(String, Readings, Visit<'a>),
    /// A closing parenthesis, and the readings outside it.
    Close(Readings),
}

/// The letters of a text that are spelled out, and whose typed spelling is nearly right.
#[derive(Default)]
pub(super) struct SpelledOut<'a> {
    /// Each with its place in the text.
    pub letters: Vec<(Range<usize>, &'a str)>,
    pub differing: SymbolSet,
}

pub(super) struct Writer<'a> {
    pub source: &'a Pattern,
    pub anchors: Anchors,
    pub places: Vec<Place>,
    /// Those in force at the end of the text so far.
    pub readings: Readings,
    pub text: String,
    /// What is still to write, last first.
    tasks: Vec<Task<'a>>,
    pub captures: u32,
    pub names: FxHashSet<&'a str>,
    /// For each group of the source so far, its number and its name in the text.
    pub groups: FxHashMap<u32, (u32, Option<&'a str>)>,
    /// Where the last back-reference by number ends, which a digit must not follow.
    pub end_of_number: Option<usize>,
    pub letters: FxHashMap<(Key<'a>, Readings), String>,
    pub spelled_out: SpelledOut<'a>,
    pub notes: Vec<Note>,
    pub budget: Budget,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a Pattern, readings: Readings, anchors: Anchors) -> Self {
        Self {
            source,
            anchors,
            places: source.places_in_match(),
            readings,
            text: String::new(),
            tasks: Vec::new(),
            captures: 0,
            names: FxHashSet::default(),
            groups: FxHashMap::default(),
            end_of_number: None,
            letters: FxHashMap::default(),
            spelled_out: SpelledOut::default(),
            notes: Vec::new(),
            budget: Budget::new("the printed expression"),
        }
    }

    /// The whole text, which carries `flags`.
    pub fn write(mut self, flags: Flags) -> Result<Printed, Stop> {
        let mut whole = Visit {
            pattern: self.source,
            id: self.source.root(),
            position: Position::Branch,
            is_in_definition: false,
            is_copy: false,
            is_in_atomic: false,
        };
        let is_sticky = self.source.0.mode.has(Mode::STICKY);
        if is_sticky {
            whole.position = Position::Item;
        }
        if self.source.0.mode.has(Mode::VERBOSE) {
            self.note(Note::Comments);
        }
        self.tasks.push(Task::Visit(whole));
        if is_sticky {
            self.anchor(whole, Anchor::Start)?;
        }
        let mut length = 0;
        while let Some(task) = self.tasks.pop() {
            let written = self.text.len();
            self.run(task)?;
            if self.end_of_number == Some(written)
                && self.text[written..].starts_with(|next: char| next.is_ascii_digit())
                && let Some(opening) = self.opening(Opening::Plain)
            {
                self.text.insert_str(written, &(opening + ")"));
            }
            length += self.text[written..].chars().count() as u64;
            self.budget.length(length)?;
            self.budget.steps(5 * units::WRITE)?;
            self.budget.memory(self.text.len() + size_of_val(&self.tasks[..]), 1)?;
        }
        if self.text.is_empty() {
            self.text = self.plain_opening() + ")";
        }
        self.notes.extend(self.note_on_plainer_text(flags));
        Ok(Printed { text: self.with_flags(&self.text, flags), notes: self.notes })
    }

    pub fn with_flags(&self, body: &str, flags: Flags) -> String {
        let syntax = &self.rules().flags;
        match syntax.delimiters {
            Delimiters::Required => return format!("/{}/{flags}", with_slashes_escaped(body)),
            Delimiters::OptionalSlashes if !flags.is_empty() => return format!("/{body}/{flags}"),
            _ => {}
        }
        let prefixes: String = flags.letters().filter_map(|letter| syntax.prefix(letter)).collect();
        let is_inline = |letter: &char| syntax.find(*letter, Reach::Inline).is_some();
        let inline: String = flags.letters().filter(is_inline).collect();
        if inline.is_empty() { prefixes + body } else { format!("{prefixes}(?{inline}){body}") }
    }

    fn run(&mut self, task: Task<'a>) -> Result<(), Stop> {
        match task {
            Task::Visit(visit) => self.visit(visit)?,
            Task::Text(text) => self.text += &text,
            Task::Group(opening, inside, body) => {
                self.open(&opening);
                self.readings = inside;
                self.tasks.push(Task::Visit(body));
            }
            Task::Close(outside) => {
                self.text.push(')');
                self.readings = outside;
            }
        }
        Ok(())
    }

    fn visit(&mut self, visit: Visit<'a>) -> Result<(), Stop> {
        if let Some(reference) = visit.pattern.reference_at(visit.id) {
            return self.reference(reference);
        }
        match visit.node() {
            Node::Empty => self.hold_together(visit, Position::Item),
            Node::Letter(set) => self.letter(visit, *set)?,
            Node::Anchor(anchor) => self.anchor(visit, *anchor)?,
            Node::Flags(change) => self.directive(*change),
            Node::Sequence(items) => {
                self.hold_together(visit, Position::Item);
                self.next(items.iter().map(|&item| Task::Visit(visit.child(item, Position::Item))));
            }
            Node::Alternation(branches) => {
                self.hold_together(visit, Position::Branch);
                let branch = |&id: &NodeId| Task::Visit(visit.child(id, Position::Branch));
                self.next_with("|", branches.iter().map(branch).collect());
            }
            Node::Repeat(body, repeat) => self.repeat(visit, *body, *repeat)?,
            Node::Group(body, group) => self.group(visit, *body, group)?,
        }
        Ok(())
    }

    pub fn rules(&self) -> &'static Rules {
        self.readings.rules()
    }

    pub fn note(&mut self, note: Note) {
        note.add_to(&mut self.notes);
    }

    /// Does `tasks`, in order, before all that was waiting.
    pub fn next(
        &mut self,
        tasks: impl IntoIterator<Item = Task<'a>, IntoIter: DoubleEndedIterator>,
    ) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    pub fn next_with(&mut self, separator: &str, tasks: Vec<Task<'a>>) {
        for (index, task) in tasks.into_iter().enumerate().rev() {
            self.tasks.push(task);
            if index > 0 {
                self.tasks.push(Task::Text(separator.into()));
            }
        }
    }

    /// Opens a group, which closes after the tasks that are added from now on.
    pub fn open(&mut self, opening: &str) {
        self.text += opening;
        self.tasks.push(Task::Close(self.readings));
    }

    /// Opens a group if a text that holds together as `own` cannot stand at `visit` without one.
    pub fn hold_together(&mut self, visit: Visit<'a>, own: Position) {
        if own < visit.position {
            let opening = self.plain_opening();
            self.open(&opening);
        }
    }

    /// That of a group that does not capture, where the engine has one.
    pub fn plain_opening(&mut self) -> String {
        // In the default syntax, an expression's groups are bare parentheses.
        let is_bare = self.readings.own().engine == Engine::Default && self.source.0.is_built;
        if !is_bare && let Some(opening) = self.opening(Opening::Plain) {
            return opening;
        }
        self.captures += 1;
        "(".into()
    }

    pub fn opening(&self, opening: Opening) -> Option<String> {
        self.rules().opening(opening).map(|text| format!("({text}"))
    }
}

/// PHP would take even one in a class for the end of the pattern.
fn with_slashes_escaped(body: &str) -> String {
    let mut escaped = String::new();
    let mut is_after_backslash = false;
    for character in body.chars() {
        if character == '/' && !is_after_backslash {
            escaped.push('\\');
        }
        is_after_backslash = character == '\\' && !is_after_backslash;
        escaped.push(character);
    }
    escaped
}

/// Letters with the same key have the same spelling. One that was not typed has no text, since
/// comparing two empty ones is slow in some C libraries.
pub(super) type Key<'a> = (Option<&'a str>, SetId);
