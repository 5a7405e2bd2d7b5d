//! Why a file could not be read.

use alphabet::notation::NotationError;
use limits::LimitError;
use regex_ast::{ParseError, SyntaxError};
use sketch::{Fault, at_line};
use wording::{Message, ToMessage};

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The line at fault, counted from 1, if it is one line.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: Cause,
    /// What the text of a [`Cause::Malformed`] or [`Cause::Unsupported`] was worded from.
    typed: Option<Box<Message>>,
}

/// What is wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// It breaks the rules of its format.
    Malformed(String),
    /// It is valid, but holds something other than a finite automaton, or can be read two ways.
    Unsupported(String),
    /// No state is marked as initial.
    NoInitialState,
    /// A later release wrote it.
    Version(u64),
    /// An expression in it is not valid.
    Expression(SyntaxError),
    /// It has weights in this semiring, and was read as a language.
    HasWeights(String),
    /// A weighted expression in it has no value.
    Weighted(Box<weighted::Error>),
    /// A limit was reached.
    Limit(LimitError),
}

impl ReadError {
    /// The cause and its remedy, for a front that shows the line in its own way.
    pub fn without_line(&self) -> Message {
        match (&self.cause, &self.typed) {
            (Cause::Malformed(_) | Cause::Unsupported(_), Some(typed)) => (**typed).clone(),
            (cause, _) => cause.into(),
        }
    }

    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl ToMessage for ReadError {
    fn to_message(&self) -> Message {
        at_line(self.line, self.without_line())
    }
}

impl ToMessage for Cause {
    fn to_message(&self) -> Message {
        match self {
            Self::Malformed(text) | Self::Unsupported(text) => text.as_str().into(),
            Self::NoInitialState => sketch::Cause::NoInitialState.to_message(),
            Self::Version(version) => sketch::Cause::Version(*version).to_message(),
            Self::Expression(error) => error.into(),
            Self::HasWeights(semiring) => sketch::Cause::HasWeights(semiring.clone()).to_message(),
            Self::Weighted(error) => error.to_string().into(),
            Self::Limit(limit) => limit.into(),
        }
    }
}

wording::display_as_message!(ReadError, Cause);

impl From<Fault> for ReadError {
    fn from(Fault { line, cause }: Fault) -> Self {
        let (cause, typed) = match cause {
            sketch::Cause::Malformed(typed) => (Cause::Malformed(typed.to_string()), Some(typed)),
            sketch::Cause::Unsupported(typed) => {
                (Cause::Unsupported(typed.to_string()), Some(typed))
            }
            sketch::Cause::NoInitialState => (Cause::NoInitialState, None),
            sketch::Cause::Version(version) => (Cause::Version(version), None),
            sketch::Cause::Expression(error) => (Cause::Expression(error), None),
            sketch::Cause::HasWeights(semiring) => (Cause::HasWeights(semiring), None),
            sketch::Cause::Limit(limit) => (Cause::Limit(limit), None),
        };
        Self { line, cause, typed: typed.map(Box::new) }
    }
}

impl<T: Into<Cause>> From<T> for ReadError {
    fn from(cause: T) -> Self {
        Self { line: None, cause: cause.into(), typed: None }
    }
}

impl From<LimitError> for Cause {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl From<NotationError> for Cause {
    fn from(error: NotationError) -> Self {
        Self::Malformed(error.to_string())
    }
}

impl From<ParseError> for Cause {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Syntax(syntax) => Self::Expression(syntax),
            ParseError::Limit(limit) => Self::Limit(limit),
            other => Self::Malformed(other.to_string()),
        }
    }
}

impl From<weighted::Error> for Cause {
    fn from(error: weighted::Error) -> Self {
        match error {
            weighted::Error::Parse(error) => (*error).into(),
            weighted::Error::Limit(limit) => Self::Limit(limit),
            other => Self::Weighted(Box::new(other)),
        }
    }
}
