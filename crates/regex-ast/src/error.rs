//! Errors from reading and printing.

use std::fmt;

use alphabet::notation::NotationError;
use limits::LimitError;
use unicode_width::UnicodeWidthStr;

/// Why an expression could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The text is not an expression.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The expression is too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// What is wrong at the place of a [`SyntaxError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// `\1`, `\k<name>` and the like.
    #[error("a back-reference is not regular, so it is not supported")]
    BackReference,
    /// `(?=…)`, `(?!…)`, `(?<=…)` or `(?<!…)`.
    #[error("look-around (look-ahead or look-behind) is not supported")]
    LookAround,
    /// A conditional, recursion or atomic group, whose meaning comes from backtracking.
    #[error("{0} is not supported")]
    Backtracking(&'static str),
    /// Any other fault in `regex` syntax, in the words of `regex-syntax`.
    #[error("{0}")]
    Pattern(String),
    /// A bad set, name or escape.
    #[error(transparent)]
    Notation(#[from] NotationError),
    /// Something else must stand here.
    #[error("expected {0}")]
    Expected(&'static str),
    /// A bracket without its partner.
    #[error("unmatched `{0}`")]
    Unmatched(char),
}

/// A fault in the text of an expression. It displays the text with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SyntaxError {
    cause: Cause,
    offset: usize,
    before: String,
    after: String,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, offset: usize, cause: Cause) -> Self {
        const CONTEXT: usize = 60;
        let offset = text.floor_char_boundary(offset);
        let (before, after) = text.split_at(offset);
        let shown = |character: char| if character.is_control() { ' ' } else { character };
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let cut = |is_cut: bool| is_cut.then_some('…');
        let before =
            cut(hidden > 0).into_iter().chain(before.chars().skip(hidden)).map(shown).collect();
        let after = after
            .chars()
            .take(CONTEXT)
            .chain(cut(after.chars().count() > CONTEXT))
            .map(shown)
            .collect();
        Self { cause, offset, before, after }
    }

    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// Where, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cause, before, after, .. } = self;
        write!(f, "{cause}\n    {before}{after}\n    {}^", " ".repeat(before.width()))
    }
}

/// Why an expression could not be printed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// `regex` syntax has no way to write this.
    #[error("regex syntax cannot write {0}; use the textbook or algebra syntax (--out-syntax)")]
    NotInRegexSyntax(&'static str),
    /// The text would be too long.
    #[error(transparent)]
    Limit(#[from] LimitError),
}
