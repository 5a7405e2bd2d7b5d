//! A pattern as a Thompson graph whose splits are ordered.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId, Symbol};
use pattern::{Anchor, Direction, Look, NodeId};

/// A pattern, compiled. Counted repeats are unrolled, and no cycle reads nothing.
#[derive(Clone, Debug)]
pub struct Graph {
    /// A move that reads nothing leads to a greater id.
    pub(crate) points: Vec<Point>,
    pub(crate) start: PointId,
    /// Each stands after those in its own body.
    pub(crate) assertions: Vec<Assertion>,
    /// It covers all of Unicode.
    pub(crate) alphabet: Arc<Alphabet>,
    /// The sorted classes of each label.
    pub(crate) labels: Vec<Vec<ClassId>>,
    /// For each point that reads a letter of the pattern, that letter.
    pub(crate) letters: Vec<Option<NodeId>>,
    /// For each point, whether it is known to succeed whatever text follows.
    pub(crate) is_sure: Vec<bool>,
    /// Whether the end of a match leads back to the start. Only a graph for the cost has that.
    pub(crate) takes_all: bool,
}

impl Graph {
    pub(crate) fn point(&self, id: PointId) -> Point {
        self.points[id.index()]
    }

    pub(crate) fn assertion(&self, id: AssertionId) -> Assertion {
        self.assertions[id.index()]
    }

    pub(crate) fn reads(&self, label: LabelId, class: ClassId) -> bool {
        self.labels[label.index()].binary_search(&class).is_ok()
    }

    pub(crate) fn has_opaque_test(&self) -> bool {
        self.assertions.iter().any(|assertion| assertion.opaque.is_some())
    }

    /// The classes, those with a member that is easiest to read and type first.
    pub(crate) fn preferred_classes(&self) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = self.alphabet.ids().collect();
        classes.sort_by_cached_key(|&class| {
            let shown = self.character(class);
            let kinds = [
                shown.is_ascii_lowercase(),
                shown.is_ascii_alphanumeric(),
                shown.is_ascii_graphic(),
                shown == ' ',
                shown.is_ascii(),
            ];
            (kinds.map(|is_of_kind| !is_of_kind), shown)
        });
        classes
    }

    /// The member that stands for a class in a text.
    pub(crate) fn character(&self, class: ClassId) -> char {
        /// It stands out where a text is to go wrong.
        const STRAY: char = '!';
        let symbols = self.alphabet.class(class);
        let is_mixed = symbols.contains(&STRAY.into()) && symbols.contains(&char::MAX.into());
        match symbols.representative() {
            Some(Symbol::Char(character)) if !is_mixed => character,
            _ => STRAY,
        }
    }
}

macro_rules! ids {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(u32);

        impl $name {
            /// The limits on states and memory keep every index within 32 bits.
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids!(PointId, LabelId, AssertionId);

/// How many atomic groups are open, counted from the pattern or from the look-around's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Depth(u32);

impl Depth {
    pub const OUTSIDE: Self = Self(0);

    pub fn deeper(self) -> Self {
        Self(self.0 + 1)
    }
}

/// What an engine does at one place of the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Point {
    Read(LabelId, PointId),
    /// Tries `first`, and if that fails `second`. Inside an atomic group, `first` has failed only
    /// if it did not reach that group's end.
    Split {
        first: PointId,
        second: PointId,
        depth: Depth,
    },
    Test(AssertionId, PointId),
    /// The end of the atomic group of this depth.
    Commit(Depth, PointId),
    /// The end of the pattern, or of a look-around's body.
    Accept,
    Fail,
    /// Only a graph for matches has these two.
    Write(Write, PointId),
    /// The end of the pattern, where each step says whether a match may end.
    Exit,
}

/// The start or the end of a group. Group 0 is the whole match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Tag(u32);

impl Tag {
    pub const MATCH_START: Self = Self::start(0);
    pub const MATCH_END: Self = Self::end(0);

    pub const fn start(group: u32) -> Self {
        Self(2 * group)
    }

    pub const fn end(group: u32) -> Self {
        Self(2 * group + 1)
    }

    pub fn group(self) -> u32 {
        self.0 / 2
    }
}

/// What a run does to a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Write {
    /// It takes the current position.
    Set(Tag),
    Clear(Tag),
}

impl Write {
    pub fn tag(self) -> Tag {
        let (Self::Set(tag) | Self::Clear(tag)) = self;
        tag
    }
}

impl Point {
    /// The points that follow it without reading.
    pub fn silent_moves(self) -> [Option<PointId>; 2] {
        match self {
            Self::Split { first, second, .. } => [Some(first), Some(second)],
            Self::Test(_, next) | Self::Commit(_, next) | Self::Write(_, next) => {
                [Some(next), None]
            }
            Self::Read(..) | Self::Accept | Self::Fail | Self::Exit => [None, None],
        }
    }

    /// The points that follow it, by reading or not.
    pub fn successors(self) -> impl Iterator<Item = PointId> {
        let after_reading = if let Self::Read(_, next) = self { Some(next) } else { None };
        self.silent_moves().into_iter().flatten().chain(after_reading)
    }

    pub fn map(self, replace: impl Fn(PointId) -> PointId) -> Self {
        match self {
            Self::Read(label, next) => Self::Read(label, replace(next)),
            Self::Split { first, second, depth } => {
                Self::Split { first: replace(first), second: replace(second), depth }
            }
            Self::Test(assertion, next) => Self::Test(assertion, replace(next)),
            Self::Commit(depth, next) => Self::Commit(depth, replace(next)),
            Self::Write(write, next) => Self::Write(write, replace(next)),
            Self::Accept | Self::Fail | Self::Exit => self,
        }
    }
}

/// A look-around, or an anchor as a look-ahead on its definition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Assertion {
    pub look: Look,
    pub start: PointId,
    pub anchor: Option<Anchor>,
    /// Whether the pattern itself has this body. An engine tests an anchor at once, and runs no
    /// part of its definition.
    pub is_run: bool,
    /// In a graph for matches, the start of the run that sets the groups in it. For a look-behind
    /// that run reads leftward.
    pub writer: Option<PointId>,
    /// In a graph for the cost, how the engine runs it if it is a look-behind.
    pub back: Option<Back>,
    /// Such a test has a body that fails, so that nothing is taken to succeed through it.
    pub opaque: Option<Opaque>,
}

/// How an engine gets through a look-behind.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Back {
    /// It reads leftward from this point.
    Leftward(PointId),
    /// It goes back by each of so many widths, and reads forward.
    Widths(u64),
}

/// A test that depends on the run so far, and not only on the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Opaque {
    /// The text of this group is here, and its first character has been read.
    Reference(u32),
    /// The text of this group is empty.
    EmptyReference(u32),
    /// `\G`: the last match has ended here.
    SearchStart,
}

impl Assertion {
    /// The start of its body, if an engine runs that in `direction`.
    pub fn body(self, direction: Direction) -> Option<PointId> {
        (self.is_run && self.look.direction == direction).then_some(self.start)
    }
}
