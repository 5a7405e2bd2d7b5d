//! What a reader is told.

use automaton::Nfa;
use regex_ast::{Dialect, Syntax};

use crate::error::Cause;

/// The settings of every reader.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// That of a file which is an expression.
    pub dialect: Dialect,
    /// How labels are read.
    pub labels: Labels,
    /// That of labels which are expressions.
    pub label_dialect: Dialect,
    /// What makes an automaton of such a label. Without one, they are refused, and no construction
    /// needs to be compiled.
    pub construction: Option<Construction>,
    /// The names of the initial states, in place of those that the file marks.
    pub initial: Vec<String>,
    /// The same for the final states.
    pub finals: Vec<String>,
    /// Whether an automaton without an initial state is refused. If not, it gets a warning.
    pub needs_initial: bool,
    /// Whether the user named the syntax.
    pub is_syntax_given: bool,
}

/// From the text of an expression to its automaton.
pub type Construction = fn(&str, Dialect) -> Result<Nfa, Cause>;

impl Default for Options {
    fn default() -> Self {
        Self {
            dialect: Dialect::default(),
            labels: Labels::Native,
            label_dialect: Syntax::Textbook.into(),
            construction: None,
            initial: Vec::new(),
            finals: Vec::new(),
            needs_initial: true,
            is_syntax_given: false,
        }
    }
}

/// How the label of an edge is read, where it is longer than one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As the format's own program reads it.
    #[default]
    Native,
    /// As symbols and ranges, with commas or bars between them.
    List,
    /// As one named symbol.
    Token,
    /// As an expression.
    Regex,
}

impl Labels {
    /// Every reading of labels, with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("native", Self::Native),
        ("list", Self::List),
        ("token", Self::Token),
        ("regex", Self::Regex),
    ];
}

choice::by_name!(Labels, "reading of labels", Labels::ALL.iter().copied());
