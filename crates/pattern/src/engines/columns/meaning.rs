//! The columns that say what things mean.

use crate::flags::Mode;
use crate::unicode::Folding;
use crate::{Anchor, Breaks, LastLine, Words};

/// The classes that have names, each with its definition in Rust's syntax.
#[derive(Clone, Copy)]
pub(crate) struct NamedClasses {
    pub digit: &'static str,
    pub space: &'static str,
    pub word: Words,
    pub boundary: Words,
    /// The first entry for a name counts.
    pub posix: &'static [&'static [(&'static str, &'static str)]],
    /// What `[:upper:]` and `[:lower:]` become when case is ignored, if they are not folded.
    pub either_case: Option<&'static str>,
}

impl NamedClasses {
    pub const ASCII: Self = Self {
        digit: "[0-9]",
        space: r"[\t-\r ]",
        word: Words::Ascii,
        boundary: Words::Ascii,
        posix: &[ASCII_POSIX],
        either_case: None,
    };

    pub const UNICODE: Self = Self {
        digit: r"\d",
        space: r"\s",
        word: Words::Unicode,
        boundary: Words::Unicode,
        ..Self::ASCII
    };

    pub fn posix_names(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.posix.iter().flat_map(|table| table.iter().copied())
    }
}

const ASCII_POSIX: &[(&str, &str)] = &[
    ("alnum", "[[:alnum:]]"),
    ("alpha", "[[:alpha:]]"),
    ("ascii", "[[:ascii:]]"),
    ("blank", "[[:blank:]]"),
    ("cntrl", "[[:cntrl:]]"),
    ("digit", "[[:digit:]]"),
    ("graph", "[[:graph:]]"),
    ("lower", "[[:lower:]]"),
    ("print", "[[:print:]]"),
    ("punct", "[[:punct:]]"),
    ("space", "[[:space:]]"),
    ("upper", "[[:upper:]]"),
    ("word", "[[:word:]]"),
    ("xdigit", "[[:xdigit:]]"),
];

/// How an engine ignores case.
#[derive(Clone, Copy)]
pub(crate) struct Case {
    /// For one character, without and with [`Mode::UNICODE_CASE`].
    pub letters: [Folding; 2],
    /// For a range, likewise.
    pub ranges: [Folding; 2],
    pub named: NamedCase,
    /// Whether `\b` then takes the characters that fold to ASCII letters.
    pub folds_boundary: bool,
}

impl Case {
    pub const fn alike(narrow: Folding, wide: Folding, named: NamedCase) -> Self {
        Self { letters: [narrow, wide], ranges: [narrow, wide], named, folds_boundary: false }
    }
}

/// What ignoring case does to `\w`, `\p{Lu}` and the like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NamedCase {
    Untouched,
    /// `\P{Lu}` is the complement of the folded `\p{Lu}`.
    Folded,
    /// `\P{Lu}` is folded as it stands, and so holds the capitals too.
    FoldedAfterComplement,
}

/// What `.`, `^` and `$` take for a line.
#[derive(Clone, Copy)]
pub(crate) struct Lines {
    /// Without and with [`Mode::OTHER_BREAKS`].
    pub breaks: [Breaks; 2],
    pub last_line: LastLine,
    /// Whether `$` without the flag `m` also holds before a last line break.
    pub dollar_allows_break: bool,
    /// Whether the engine gets one line at a time, so that no letter matches a newline.
    pub are_separate: bool,
}

impl Lines {
    pub const PLAIN: Self = Self {
        breaks: [Breaks::LineFeed; 2],
        last_line: LastLine::MayBeEmpty,
        dollar_allows_break: false,
        are_separate: false,
    };

    pub fn breaks(&self, mode: Mode) -> Breaks {
        self.breaks[usize::from(mode.has(Mode::OTHER_BREAKS))]
    }

    pub fn caret(&self, mode: Mode) -> Anchor {
        if mode.has(Mode::MULTI_LINE) {
            Anchor::LineStart(self.breaks(mode), self.last_line)
        } else {
            Anchor::Start
        }
    }

    pub fn dollar(&self, mode: Mode) -> Anchor {
        if mode.has(Mode::MULTI_LINE) {
            Anchor::LineEnd(self.breaks(mode))
        } else if self.dollar_allows_break && !mode.has(Mode::DOLLAR_AT_END) {
            Anchor::LastLineEnd(self.breaks(mode))
        } else {
            Anchor::End
        }
    }
}

/// What an engine counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Units {
    Characters,
    Utf16,
    /// Characters, but a look-behind steps back by units.
    Utf16Behind,
    /// Unless the pattern or its flags say otherwise.
    Bytes,
    /// The program says which, beside the pattern. It is read here as if for characters.
    BytesOrCharacters,
}

/// What an escape such as `\ud83d` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Surrogates {
    Refused,
    /// It matches nothing in a text of whole characters.
    Alone,
    /// The same, but two that make a pair are one character.
    Joined,
    /// A pair is one character, and any other is refused.
    OnlyJoined,
    /// It matches half of a character.
    Halves,
}

/// What an engine does when a turn of a loop has read nothing. It decides which way through an
/// atomic group comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EmptyTurn {
    /// It leaves a loop that has no greatest count, once the least count is reached.
    EndsOpenLoop,
    /// It leaves any loop, if that turn was not required.
    EndsOptionalTurns,
    /// It leaves any loop, even before the least count is reached.
    EndsAnyLoop,
    /// It backtracks, if that turn was not required.
    Fails,
}

/// Which match an engine reports, and what its groups then hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Matching {
    /// Which of the matches that start at one position.
    pub winner: Winner,
    /// Whether each turn of a loop forgets what the groups in it took in earlier turns.
    pub clears_groups: bool,
    /// Which way through a look-behind sets the groups in it.
    pub behind: BehindOrder,
    /// How it goes on after an empty match, when it takes all matches.
    pub after_empty: AfterEmpty,
    pub(crate) faults: GroupFaults,
}

impl Matching {
    pub(crate) const BACKTRACKING: Self = Self {
        winner: Winner::FirstTried,
        clears_groups: false,
        behind: BehindOrder::Branches,
        after_empty: AfterEmpty::TriesAgain,
        faults: GroupFaults::None,
    };
    pub(crate) const SIMULATING: Self = Self {
        winner: Winner::FirstSimple,
        after_empty: AfterEmpty::MovesOnAndDrops,
        ..Self::BACKTRACKING
    };
}

/// What an engine's loop over all matches does about one that is empty. For `|a` on `a`:
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AfterEmpty {
    /// It looks for one that is not empty at the same position, and finds "", "a" and "".
    TriesAgain,
    /// It moves on by a character, and finds "" and "".
    MovesOn,
    /// The same, and it drops an empty match just where another has ended, as `a*` has on `a`.
    MovesOnAndDrops,
}

/// Where an engine can report a group that its winning run did not set so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GroupFaults {
    None,
    InPossessiveRepeats,
    /// Also in look-around, in atomic groups, and in repeats of a body of fixed width.
    WhereNotUndone,
}

/// Which of the matches that start at one position is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Winner {
    /// The first that backtracking finds, with the engine's [`EmptyTurn`].
    FirstTried,
    /// The first that passes no state of Thompson's automaton twice at one position. That differs
    /// only in a loop whose body may read nothing.
    FirstSimple,
    /// The longest, as POSIX has it.
    Longest,
}

/// The order in which the ways through a look-behind are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BehindOrder {
    /// Each branch in turn, from as far back as it is wide.
    Branches,
    /// From the nearest start to the furthest.
    NearestStart,
    /// The body is matched from right to left.
    Backward,
}

/// How large a pattern an engine compiles, in its own units. The figures err toward a warning.
#[derive(Clone, Copy)]
pub(crate) struct Capacity {
    pub most: u64,
    pub each_node: u64,
    pub each_range: u64,
    /// A larger class is taken to be written by its name.
    pub most_ranges_charged: u64,
    /// Whether a repeated letter is held once, with its counts. A group is always copied.
    pub counts_letters: bool,
    /// Of nested groups.
    pub deepest: u32,
    /// Whether each turn of a loop with a choice in it is a call, on the stack of the program.
    pub recurses: bool,
}

impl Capacity {
    pub const fn of_depth(deepest: u32) -> Self {
        Self {
            most: u64::MAX,
            each_node: 0,
            each_range: 0,
            most_ranges_charged: 0,
            counts_letters: true,
            deepest,
            recurses: false,
        }
    }
}
