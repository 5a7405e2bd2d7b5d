//! What a file holds.

use std::fmt;
use std::str::FromStr;

use automaton::Nfa;
use grammar::Linearity;
use limits::LimitError;
use regex_ast::{Dialect, Pattern, Regex};

use crate::error::ReadError;

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// An automaton.
    Automaton(Nfa),
    /// An expression.
    Expression(Regex),
    /// A regular grammar.
    Grammar(Grammar),
    /// A pattern with look-around, for which [`Regex::from_pattern`] has no expression.
    Pattern(Pattern),
}

/// What a reader finds.
pub(crate) struct Reading {
    pub content: Content,
    pub line: Option<String>,
    pub pattern: Option<Pattern>,
    pub dialect: Option<Dialect>,
}

impl From<Content> for Reading {
    fn from(content: Content) -> Self {
        Self { content, line: None, pattern: None, dialect: None }
    }
}

impl From<Nfa> for Reading {
    fn from(nfa: Nfa) -> Self {
        Content::Automaton(nfa).into()
    }
}

/// A regular grammar. It is read with [`str::parse`], and shown as it is read.
///
/// ```
/// let grammar: formats::Grammar = "S -> aaX | ε, X -> bX | b".parse()?;
/// assert!(grammar.to_nfa()?.accepts(&alphabet::Word::from("aab"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
// A type of its own, so that the error of `parse` is this crate's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar(grammar::Grammar);

impl Grammar {
    /// The grammar with a variable for each state, and a new axiom unless one state can serve.
    pub fn from_nfa(nfa: &Nfa, linearity: Linearity) -> Result<Self, LimitError> {
        grammar::Grammar::from_nfa(nfa, linearity).map(Self)
    }

    /// Where its variables stand.
    pub fn linearity(&self) -> Linearity {
        self.0.linearity()
    }

    /// The automaton with a state for each variable, and more inside rules with several terminals.
    pub fn to_nfa(&self) -> Result<Nfa, LimitError> {
        self.0.to_nfa()
    }

    /// For each variable, those that it derives by copy rules alone, itself first.
    pub fn copy_sets(&self) -> Result<Vec<Vec<&str>>, LimitError> {
        self.0.copy_sets()
    }

    /// An equivalent grammar without rules of the form `A → B`.
    pub fn without_copy_rules(&self) -> Result<Self, LimitError> {
        self.0.without_copy_rules().map(Self)
    }
}

impl FromStr for Grammar {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Ok(Self(text.parse()?))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<grammar::Grammar> for Reading {
    fn from(grammar: grammar::Grammar) -> Self {
        Content::Grammar(Grammar(grammar)).into()
    }
}
