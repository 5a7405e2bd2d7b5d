//! Flags: the letters that people write, and the modes that they switch.

use std::fmt::{self, Write};
use std::str::FromStr;

use crate::Version;

/// A set of flag letters, such as `im`. What each means is up to the engine.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Flags(u128);

/// A character that no engine has as a flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a flag; write letters, such as im")]
pub struct NotAFlag(char);

impl Flags {
    /// No flag.
    pub const NONE: Self = Self(0);

    /// Whether `letter` is one of them.
    pub fn contains(self, letter: char) -> bool {
        letter.is_ascii() && self.0 & (1 << letter as u32) != 0
    }

    /// Whether there is none.
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// The letters, small ones first.
    pub fn letters(self) -> impl Iterator<Item = char> {
        ('a'..='z').chain('A'..='Z').filter(move |&letter| self.contains(letter))
    }

    /// `letter` is an ASCII letter.
    pub(crate) fn with(self, letter: char) -> Self {
        Self(self.0 | (1 << letter as u32))
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl FromStr for Flags {
    type Err = NotAFlag;

    fn from_str(text: &str) -> Result<Self, NotAFlag> {
        let mut flags = Self::NONE;
        for letter in text.chars() {
            if !letter.is_ascii_alphabetic() {
                return Err(NotAFlag(letter));
            }
            flags = flags.with(letter);
        }
        Ok(flags)
    }
}

impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letters().try_for_each(|letter| f.write_char(letter))
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Flags({self})")
    }
}

/// The letters of `(?i-s)` or `(?i-s:…)`. It displays as `i-s`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FlagChange {
    /// Those before the dash.
    pub on: Flags,
    /// Those after it.
    pub off: Flags,
}

impl fmt::Display for FlagChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dash = if self.off.is_empty() { "" } else { "-" };
        write!(f, "{}{dash}{}", self.on, self.off)
    }
}

/// The switches in force at one place of a pattern, whichever letters set them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Mode {
    switches: u32,
    /// The first version of the engine with the table in force. `None` stands for the usual one.
    pub edition: Option<Version>,
}

impl Mode {
    pub const NONE: Self = Self::of(0);
    pub const IGNORE_CASE: Self = Self::of(1);
    pub const MULTI_LINE: Self = Self::of(1 << 1);
    pub const DOT_ALL: Self = Self::of(1 << 2);
    pub const VERBOSE: Self = Self::of(1 << 3);
    /// PCRE's `xx`: blanks in a class mean nothing.
    pub const VERBOSE_CLASSES: Self = Self::of(1 << 4);
    pub const UNGREEDY: Self = Self::of(1 << 5);
    /// The engine's Unicode classes, and not its narrow ones.
    pub const UNICODE: Self = Self::of(1 << 6);
    /// The engine's Unicode case folding, and not its narrow one.
    pub const UNICODE_CASE: Self = Self::of(1 << 7);
    /// The engine's second kind of line break: Rust's `R`, Java's `d`.
    pub const OTHER_BREAKS: Self = Self::of(1 << 8);
    pub const DOLLAR_AT_END: Self = Self::of(1 << 9);
    pub const NO_CAPTURE: Self = Self::of(1 << 10);
    pub const DUPLICATE_NAMES: Self = Self::of(1 << 11);
    /// JavaScript's `v`.
    pub const SET_NOTATION: Self = Self::of(1 << 12);
    /// A search tries only the start of the text.
    pub const STICKY: Self = Self::of(1 << 13);
    /// [`Options::ascii`](crate::Options::ascii), which no letter sets.
    pub const ASCII: Self = Self::of(1 << 14);
    /// PCRE's `aD`, `aS`, `aW`, `aP` and `aT`: these classes are narrow in spite of [`UNICODE`](Self::UNICODE).
    pub const NARROW_DIGITS: Self = Self::of(1 << 15);
    pub const NARROW_SPACES: Self = Self::of(1 << 16);
    pub const NARROW_WORDS: Self = Self::of(1 << 17);
    pub const NARROW_POSIX: Self = Self::of(1 << 18);
    pub const NARROW_POSIX_DIGITS: Self = Self::of(1 << 19);
    /// PCRE's `r`: no character of ASCII is a case of one beyond it.
    pub const CASE_APART: Self = Self::of(1 << 20);
    /// Python's `t`, under which nothing may be repeated.
    pub const NO_REPEATS: Self = Self::of(1 << 21);
    /// PCRE's `(*UTF)`.
    pub const CHARACTERS: Self = Self::of(1 << 22);
    /// PCRE's `(*BSR_ANYCRLF)`: `\R` takes only `\r` and `\n`.
    pub const NARROW_LINE_BREAK: Self = Self::of(1 << 23);

    const fn of(switches: u32) -> Self {
        Self { switches, edition: None }
    }

    pub const fn of_edition(edition: Option<Version>) -> Self {
        Self { switches: 0, edition }
    }

    pub const fn with(self, other: Self) -> Self {
        Self { switches: self.switches | other.switches, ..self }
    }

    pub const fn without(self, other: Self) -> Self {
        Self { switches: self.switches & !other.switches, ..self }
    }

    /// Whether any switch of `other` is on.
    pub const fn has(self, other: Self) -> bool {
        self.switches & other.switches != 0
    }
}
