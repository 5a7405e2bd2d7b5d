//! The engine that a pattern is for, and how a program runs it there.

use std::fmt;

use crate::{Flags, Use, Version};

/// Whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Engine {
    /// Rust's meaning, with look-around, atomic groups and the other engines' plain spellings.
    #[default]
    Default,
    /// The `regex` crate.
    Rust,
    /// The `re` module of Python 3.11, on `str`.
    Python,
    /// ECMAScript 2024, as in Node 20. A pattern may be written as a literal, `/…/flags`.
    JavaScript,
    /// PCRE2 10.42, with its UTF option.
    Pcre,
    /// `java.util.regex`, as of Java 17.
    Java,
    /// The `regexp` of Go 1.22, and RE2.
    Go,
    /// GNU `grep -E`, in the locale C.UTF-8.
    Posix,
    /// PHP's `preg` functions: PCRE, with the pattern between delimiters and its flags after them.
    Php,
}

impl Engine {
    /// The real engines: all but [`Default`](Self::Default), and [`Php`](Self::Php), which runs PCRE.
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
            Self::Php => "php",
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
            Self::Php => "PHP",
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
    /// When reading: a match need not be the whole word. It may be anywhere in it, unless the
    /// [use](Self::with_use) is for a prefix.
    pub search: bool,
    /// The engine's version. With none, a pattern has the meaning of the version that [`Engine`]
    /// names, or else of the first later one that reads it.
    pub version: Option<Version>,
    named_use: Option<Use>,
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

    /// Sets [`version`](Self::version).
    #[must_use]
    pub fn with_version(self, version: Option<Version>) -> Self {
        Self { version, ..self }
    }

    /// Only its engine and version, as for a text that carries its own flags.
    #[must_use]
    pub fn bare(self) -> Self {
        Self::from(self.engine).with_version(self.version)
    }

    /// Sets [`search`](Self::search), and names no use.
    #[must_use]
    pub fn with_search(self, search: bool) -> Self {
        Self { search, named_use: None, ..self }
    }

    /// Says how the program calls the pattern. Then only the matches that this use can see count.
    #[must_use]
    pub fn with_use(self, usage: Use) -> Self {
        Self { search: usage.ends_anywhere(), named_use: Some(usage), ..self }
    }

    /// Takes the use of `other`, whether that is named or not.
    #[must_use]
    pub fn with_use_of(self, other: Self) -> Self {
        Self { search: other.search, named_use: other.named_use, ..self }
    }

    /// The use that was [named](Self::with_use), unless [`search`](Self::search) has changed since.
    pub fn named_use(self) -> Option<Use> {
        self.named_use.filter(|usage| usage.ends_anywhere() == self.search)
    }

    /// The use that decides the language and the cost: the named one, or a search, or whole words.
    pub fn usage(self) -> Use {
        self.named_use().unwrap_or(if self.search { Use::Search } else { Use::Whole })
    }
}
