//! The columns for flags, and for what the flag `x` leaves out.

use crate::flags::Mode;
use crate::{Cause, Engine, Feature, Flags};

/// The flags of an engine.
pub(crate) struct FlagSyntax {
    pub letters: &'static [Flag],
    /// Letters of which at most one may be given.
    pub exclusive: &'static str,
    pub initial: Mode,
    pub cleared_by_ascii: Mode,
    /// Where `(?i)` may stand. With any of these but `Nowhere`, `(?i:…)` exists too.
    pub inline: Inline,
    /// Whether a letter may stand twice in one `(?…)`, and whether `(?)` and `(?i-)` are taken.
    pub may_repeat: bool,
    pub may_be_empty: bool,
    pub may_end_in_dash: bool,
    /// Whether `(?^)` turns the common flags off.
    pub has_reset: bool,
    /// Whether `(?xx)` also leaves out the blanks in a class.
    pub has_double_verbose: bool,
    pub delimiters: Delimiters,
    /// Flags of two letters, each in place of the one that is its first letter.
    pub pairs: &'static [(&'static str, Mode)],
    /// Flags that are not supported.
    pub refused: &'static [(char, Feature)],
    /// Texts at the very start.
    pub prefixes: &'static [(&'static str, Prefix)],
    /// The flags that are worth adding to a printed pattern, to give classes another meaning.
    pub worth_adding: &'static [&'static str],
}

impl FlagSyntax {
    pub const NONE: Self = Self {
        letters: &[],
        exclusive: "",
        initial: Mode::NONE,
        cleared_by_ascii: Mode::NONE,
        inline: Inline::Nowhere,
        may_repeat: true,
        may_be_empty: false,
        may_end_in_dash: false,
        has_reset: false,
        has_double_verbose: false,
        delimiters: Delimiters::None,
        pairs: &[],
        refused: &[],
        prefixes: &[],
        worth_adding: &[],
    };

    pub fn reaching(&self, reach: Reach) -> impl Iterator<Item = Flag> {
        let reaches = move |flag: &Flag| flag.reach == reach || flag.reach == Reach::Both;
        self.letters.iter().copied().filter(reaches)
    }

    /// The text at the very start that stands for a flag.
    pub fn prefix(&self, letter: char) -> Option<&'static str> {
        self.prefixes.iter().find(|&&(_, own)| own == Prefix::Flag(letter)).map(|&(text, _)| text)
    }

    pub fn refusal(&self, engine: Engine, letter: char, reach: Reach) -> Cause {
        Cause::Flag(engine, letter, self.reaching(reach).map(|flag| flag.letter).collect())
    }

    /// The second of two letters that exclude each other.
    pub fn clash(&self, flags: Flags) -> Option<char> {
        self.exclusive.chars().filter(|&letter| flags.contains(letter)).nth(1)
    }

    pub fn find(&self, letter: char, reach: Reach) -> Option<Flag> {
        self.reaching(reach).find(|flag| flag.letter == letter)
    }
}

/// What a text at the very start stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prefix {
    Flag(char),
    On(Mode),
    Off(Mode),
}

/// What stands around a pattern, with its flags after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delimiters {
    None,
    /// It may be written `/…/flags`.
    OptionalSlashes,
    /// It must be, with any sign or pair of brackets for the slashes.
    Required,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inline {
    Nowhere,
    OnlyInGroups,
    AtStart,
    Anywhere,
}

/// One flag letter.
#[derive(Clone, Copy)]
pub(crate) struct Flag {
    pub letter: char,
    pub sets: Mode,
    pub clears: Mode,
    pub reach: Reach,
}

/// Where a flag is written: inside the pattern, or beside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Inline,
    Outside,
    Both,
}

impl Flag {
    pub const IGNORE_CASE: Self = Self::new('i', Mode::IGNORE_CASE);
    pub const MULTI_LINE: Self = Self::new('m', Mode::MULTI_LINE);
    pub const DOT_ALL: Self = Self::new('s', Mode::DOT_ALL);
    pub const VERBOSE: Self = Self::new('x', Mode::VERBOSE);
    pub const UNGREEDY: Self = Self::new('U', Mode::UNGREEDY);

    pub const fn new(letter: char, sets: Mode) -> Self {
        Self { letter, sets, clears: Mode::NONE, reach: Reach::Both }
    }

    pub const fn outside(letter: char, sets: Mode) -> Self {
        Self { reach: Reach::Outside, ..Self::new(letter, sets) }
    }

    pub const fn inline(letter: char, sets: Mode) -> Self {
        Self { reach: Reach::Inline, ..Self::new(letter, sets) }
    }

    pub fn turn_on(self, mode: Mode) -> Mode {
        mode.with(self.sets).without(self.clears)
    }

    /// A flag that clears a mode chooses among several, and has no way to be off.
    pub fn turn_off(self, mode: Mode) -> Option<Mode> {
        (self.clears == Mode::NONE).then(|| mode.without(self.sets))
    }
}

/// What the flag `x` leaves out.
#[derive(Clone, Copy)]
pub(crate) struct Verbose {
    pub is_blank: fn(char) -> bool,
    pub ends_comment: fn(char) -> bool,
    pub reach: VerboseReach,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum VerboseReach {
    BetweenTokens,
    /// Also between a repeat and its `?` or `+`.
    BeforeSuffix,
    /// Also in classes, counts and escapes.
    Everywhere,
}

pub(crate) fn is_ascii_space(character: char) -> bool {
    matches!(character, '\t'..='\r' | ' ')
}
