//! What `^`, `$`, `\b` and their kin mean. Each is defined by look-around, so that whoever handles
//! look-around handles the anchors of every engine.

use crate::memo::Memo;
use crate::unicode::defined;
use crate::{Engine, Pattern, SymbolSet};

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
}

impl Anchor {
    /// A pattern that reads nothing and holds exactly where this does. Its only anchors are
    /// [`Start`](Self::Start) and [`End`](Self::End), and the definitions of those have none.
    pub fn definition(self) -> &'static Pattern {
        static DEFINITIONS: Memo<Anchor, Pattern> = Memo::new();
        DEFINITIONS.get(self, || {
            Pattern::parse(&self.defining_text(), Engine::Default)
                .expect("each definition is a valid pattern")
        })
    }

    fn defining_text(self) -> String {
        match self {
            Self::Start => r"(?<![\s\S])".into(),
            Self::End => r"(?![\s\S])".into(),
            Self::Keep => String::new(),
            Self::LineStart(breaks, last_line) => {
                let after_break = breaks.after_one();
                match last_line {
                    LastLine::MayBeEmpty => format!(r"\A|{after_break}"),
                    LastLine::EmptyOnlyIfFirst => format!(r"\A|(?:{after_break})(?!\z)"),
                    LastLine::NeverEmpty => format!(r"(?:\A|{after_break})(?!\z)"),
                }
            }
            Self::LineEnd(breaks) => {
                format!(r"(?={}|\z){}", breaks.characters(), breaks.outside_pair())
            }
            Self::LastLineEnd(breaks) if breaks.has_pair() => {
                format!(r"(?=(?:\r\n|{})?\z){}", breaks.characters(), breaks.outside_pair())
            }
            Self::LastLineEnd(breaks) => format!(r"(?={}?\z)", breaks.characters()),
            Self::Word(boundary, words) => boundary.defining_text(words),
        }
    }

    pub(crate) fn holds_at_start(self) -> bool {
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

    fn has_pair(self) -> bool {
        matches!(self, Self::CrLf | Self::Java)
    }

    fn outside_pair(self) -> &'static str {
        if self.has_pair() { r"(?!(?<=\r)\n)" } else { "" }
    }

    fn after_one(self) -> String {
        format!("(?<={}){}", self.characters(), self.outside_pair())
    }
}

impl Boundary {
    fn defining_text(self, words: Words) -> String {
        let word = words.characters();
        let (before, after) = if words == Words::Java {
            let base = r"[\pL\p{Nd}]\p{Mn}*";
            (format!("_|{base}"), format!(r"{word}|(?<={base})\p{{Mn}}"))
        } else {
            (word.to_owned(), word.to_owned())
        };
        let start = format!("(?<!{before})(?={after})");
        let end = format!("(?<={before})(?!{after})");
        let inside = format!("(?<={before})(?={after})");
        let outside = format!("(?<!{before})(?!{after})");
        match self {
            Self::Either => format!("{start}|{end}"),
            Self::Neither => format!("{inside}|{outside}"),
            Self::NeitherInText => format!(r"{inside}|{outside}(?!\A\z)"),
            Self::Start => start,
            Self::End => end,
            Self::StartHalf => format!("(?<!{before})"),
            Self::EndHalf => format!("(?!{after})"),
        }
    }
}

impl Words {
    /// The characters. For [`Java`](Self::Java), those that count whatever precedes them.
    pub fn set(self) -> &'static SymbolSet {
        defined(self.characters())
    }

    /// As a class in Rust's syntax.
    pub(crate) fn characters(self) -> &'static str {
        match self {
            Self::Ascii => "[0-9A-Z_a-z]",
            Self::AsciiFolded => r"[0-9A-Z_a-z\u017f\u212a]",
            Self::Unicode => r"\w",
            Self::Alphanumeric => r"[\pL\pN_]",
            Self::Posix => r"[\p{Alphabetic}\p{Nd}_]",
            Self::Java => r"[\pL\p{Nd}_]",
        }
    }
}
