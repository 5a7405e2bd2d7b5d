//! What `^`, `$`, `\b` and their kin mean. Each is defined by look-around, so that whoever handles
//! look-around handles the anchors of every engine.

use crate::SymbolSet;
use crate::unicode::defined;

/// A test of the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Anchor {
    /// The start of the text.
    Start,
    /// The end of the text.
    End,
    /// The start of the text, or just after a line break.
    LineStart(Breaks, LastLine),
    /// The end of the text, or just before a line break.
    LineEnd(Breaks),
    /// The end of the text, or just before a line break that ends it.
    LastLineEnd(Breaks),
    /// An edge of a word, or none.
    Word(Boundary, Words),
    /// PCRE's `\K`, which always holds. It moves the start of the reported match.
    Keep,
}

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Breaks {
    /// `\n`.
    LineFeed,
    /// `\n`, `\r`, or the pair `\r\n`.
    CrLf,
    /// `\n`, `\r`, U+2028 or U+2029.
    JavaScript,
    /// `\n`, `\r`, U+0085, U+2028, U+2029, or the pair `\r\n`.
    Java,
}

/// Whether a line starts at the very end of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum LastLine {
    /// It does, after a line break or in the empty text.
    MayBeEmpty,
    /// Only in the empty text.
    EmptyOnlyIfFirst,
    /// Never.
    NeverEmpty,
}

/// Which sides of the position have a character of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Boundary {
    /// Exactly one: `\b`.
    Either,
    /// Both or none: `\B`.
    Neither,
    /// Both or none, in a text that is not empty: Python's `\B`.
    NeitherInText,
    /// Only the right.
    Start,
    /// Only the left.
    End,
    /// Not the left.
    StartHalf,
    /// Not the right.
    EndHalf,
}

/// The characters of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Words {
    /// ASCII letters and digits, and `_`.
    Ascii,
    /// Those, and the long s and the Kelvin sign, which fold to them.
    AsciiFolded,
    /// Those of Unicode's report on regular expressions: Rust's `\w`.
    Unicode,
    /// Letters, numbers and `_`: Python's `\w`.
    Alphanumeric,
    /// Alphabetic characters, decimal digits and `_`: the C library's.
    Posix,
    /// Letters, decimal digits and `_`, and the non-spacing marks after a letter or digit.
    Java,
    /// Those of ASCII, and the non-spacing marks after any letter or digit: Java's from 19.
    JavaAscii,
    /// Letters, numbers, non-spacing marks and connectors: PCRE's `\w` from 10.43.
    Marked,
}

impl Anchor {
    /// Whether it holds at the start of every text.
    pub fn holds_at_start(self) -> bool {
        match self {
            Self::LineStart(_, last_line) => last_line != LastLine::NeverEmpty,
            other => other == Self::Start,
        }
    }

    /// Whether it holds at the end of every text.
    pub fn holds_at_end(self) -> bool {
        matches!(self, Self::End | Self::LineEnd(_) | Self::LastLineEnd(_))
    }
}

impl Breaks {
    /// As a class in Rust's syntax.
    pub(crate) fn characters(self) -> &'static str {
        match self {
            Self::LineFeed => r"\n",
            Self::CrLf => r"[\n\r]",
            Self::JavaScript => r"[\n\r\u2028\u2029]",
            Self::Java => r"[\n\r\x85\u2028\u2029]",
        }
    }
}

impl Words {
    /// The characters. For Java, those that count whatever precedes them.
    pub fn set(self) -> &'static SymbolSet {
        defined(self.characters())
    }

    /// As a class in Rust's syntax.
    pub(crate) const fn characters(self) -> &'static str {
        match self {
            Self::Ascii | Self::JavaAscii => "[0-9A-Z_a-z]",
            Self::AsciiFolded => r"[0-9A-Z_a-z\u017f\u212a]",
            Self::Unicode => r"\w",
            Self::Alphanumeric => r"[\pL\pN_]",
            Self::Marked => r"[\pL\pN\p{Mn}\p{Pc}]",
            Self::Posix => r"[\p{Alphabetic}\p{Nd}_]",
            Self::Java => r"[\pL\p{Nd}_]",
        }
    }
}
