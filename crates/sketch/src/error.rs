//! Why a reader stops.

use alphabet::notation::{self, NotationError};
use limits::LimitError;
use regex_ast::{ParseError, SyntaxError};
use wording::{Job, Message, Setting, Term, ToMessage, message};

/// Why a reader does not take a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Fault {
    /// The line at fault, counted from 1, if it is one line.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: Cause,
}

/// What is wrong with a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    /// It breaks the rules of its format.
    Malformed(Message),
    /// It is valid, but holds something other than a finite automaton, or can be read two ways.
    Unsupported(Message),
    /// No state is marked as initial.
    NoInitialState,
    /// A later release wrote it.
    Version(u64),
    /// An expression in it is not valid.
    Expression(SyntaxError),
    /// It has weights in this semiring, and was read as a language.
    HasWeights(String),
    /// A limit was reached.
    Limit(LimitError),
}

impl Cause {
    /// The fault of that line.
    pub fn at(self, line: usize) -> Fault {
        Fault { line: Some(line), cause: self }
    }
}

/// The cause [`Cause::Malformed`].
pub fn malformed(message: impl Into<Message>) -> Cause {
    Cause::Malformed(message.into())
}

/// The cause [`Cause::Unsupported`].
pub fn unsupported(message: impl Into<Message>) -> Cause {
    Cause::Unsupported(message.into())
}

/// A piece of a file in a message: short, and with nothing that a terminal would act on.
pub fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::from('`');
    for character in text.chars().take(LONGEST) {
        if character == '\\' {
            shown.push(character)
        } else {
            notation::push_char(&mut shown, character, "")
        }
    }
    shown + if text.chars().nth(LONGEST).is_some() { "…`" } else { "`" }
}

/// `message`, after the number of its line if it has one.
pub fn at_line(line: Option<usize>, message: impl Into<Message>) -> Message {
    match line {
        Some(line) => message![format!("line {line}: "), message],
        None => message.into(),
    }
}

impl ToMessage for Fault {
    fn to_message(&self) -> Message {
        at_line(self.line, &self.cause)
    }
}

impl ToMessage for Cause {
    fn to_message(&self) -> Message {
        match self {
            Self::Malformed(message) | Self::Unsupported(message) => message.clone(),
            Self::NoInitialState => {
                message!["no state is marked as initial; name one with ", Setting::Initial]
            }
            Self::Version(version) => message![
                format!("this is version {version} of the format, "),
                "and only versions 1 and 2 are known; upgrade Kleene to read it"
            ],
            Self::Expression(error) => error.into(),
            Self::HasWeights(semiring) => message![
                format!("its weights are {}, and this takes none; ", shown(semiring)),
                Term::Job(Job::Weighted),
                " do"
            ],
            Self::Limit(limit) => limit.into(),
        }
    }
}

wording::display_as_message!(Fault, Cause);

impl<T: Into<Cause>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self { line: None, cause: cause.into() }
    }
}

impl From<LimitError> for Cause {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl From<NotationError> for Cause {
    fn from(error: NotationError) -> Self {
        malformed(error.to_string())
    }
}

impl From<ParseError> for Cause {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Syntax(syntax) => Self::Expression(syntax),
            ParseError::Limit(limit) => Self::Limit(limit),
            other => malformed(&other),
        }
    }
}
