//! The engine that a pattern is for, and how a program runs it there.

use std::fmt;

use crate::Flags;

/// Whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Engine {
    /// Rust's meaning, with look-around, atomic groups and the other engines' plain spellings.
    #[default]
    Default,
    /// The `regex` crate.
    Rust,
    /// The `re` module, on `str`.
    Python,
    /// ECMAScript 2024. A pattern may be written as a literal, `/…/flags`.
    JavaScript,
    /// PCRE2 10.42, with its UTF option.
    Pcre,
    /// `java.util.regex`, as of Java 17.
    Java,
    /// Go's `regexp`, and RE2.
    Go,
    /// GNU `grep -E`, in the locale C.UTF-8.
    Posix,
}

impl Engine {
    /// The real engines: all but [`Default`](Self::Default).
    pub const REAL: &[Self] = &[
        Self::Rust,
        Self::Python,
        Self::JavaScript,
        Self::Pcre,
        Self::Java,
        Self::Go,
        Self::Posix,
    ];

    /// The name of its syntax, on the command line and in files.
    pub fn syntax_name(self) -> &'static str {
        match self {
            Self::Default => "regex",
            Self::Rust => "rust",
            Self::Python => "python",
            Self::JavaScript => "javascript",
            Self::Pcre => "pcre",
            Self::Java => "java",
            Self::Go => "go",
            Self::Posix => "posix",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Default => "the default syntax",
            Self::Rust => "Rust's regex crate",
            Self::Python => "Python",
            Self::JavaScript => "JavaScript",
            Self::Pcre => "PCRE",
            Self::Java => "Java",
            Self::Go => "Go",
            Self::Posix => "grep -E",
        })
    }
}

/// An engine, and what a program passes it beside the pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Options {
    /// The engine.
    pub engine: Engine,
    /// The flags, by the engine's own letters. What is printed is right with and without them.
    pub flags: Flags,
    /// `\d`, `\w`, `\s` and `\b` are ASCII. For Python this is the flag `a`.
    pub ascii: bool,
    /// When reading: the pattern may match anywhere in the word.
    pub search: bool,
}

impl From<Engine> for Options {
    fn from(engine: Engine) -> Self {
        Self { engine, ..Self::default() }
    }
}

impl Options {
    /// Sets [`flags`](Self::flags).
    #[must_use]
    pub fn with_flags(self, flags: Flags) -> Self {
        Self { flags, ..self }
    }

    /// Sets [`ascii`](Self::ascii).
    #[must_use]
    pub fn with_ascii(self, ascii: bool) -> Self {
        Self { ascii, ..self }
    }

    /// Sets [`search`](Self::search).
    #[must_use]
    pub fn with_search(self, search: bool) -> Self {
        Self { search, ..self }
    }
}
