//! Errors and notes, with remedies in the page's own terms.

use std::fmt::Display;
use std::str::FromStr;

use kleene::formats::{Cause, ReadError};
use kleene::regex_ast::{ParseError, SyntaxError};
use kleene::{Error, Setting, weighted};

pub use crate::protocol::Failure;
use crate::protocol::Span;

impl Failure {
    pub fn plain(message: impl Display) -> Self {
        Self { message: message.to_string(), place: None }
    }

    /// An error in `text`, with its place if it has one.
    pub fn in_text(text: &str, error: impl Into<Error>) -> Self {
        match error.into() {
            Error::Parse(ParseError::Syntax(error)) => Self::in_expression(text, 0, &error),
            Error::Weighted(weighted::Error::Parse(error)) => Self::in_text(text, *error),
            Error::Read(ReadError { line: Some(line), cause, .. }) => {
                Self::in_line(text, line, &cause)
            }
            other => other.into(),
        }
    }

    /// The expression starts so many bytes into `text`.
    pub fn in_expression(text: &str, start: usize, error: &SyntaxError) -> Self {
        let offset = text.floor_char_boundary(start + error.offset());
        let place = Span::of(text, offset..text.ceil_char_boundary((offset + 1).min(text.len())));
        Self { message: worded(error.cause()), place: Some(place) }
    }

    fn in_line(text: &str, number: usize, cause: &Cause) -> Self {
        let start = start_of_line(text, number);
        let end = start + text[start..].lines().next().map_or(0, str::len);
        let message = format!("line {number}: {}", worded(cause));
        Self { message, place: Some(Span::of(text, start..end)) }
    }
}

/// In bytes. Lines count from 1.
pub fn start_of_line(text: &str, number: usize) -> usize {
    text.split_inclusive('\n').take(number.saturating_sub(1)).map(str::len).sum()
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        match error.into() {
            Error::Limit(limit) => Self::plain(format!(
                "too large for the page: {}; the command can be given more",
                worded(limit.reason())
            )),
            other => Self::plain(worded(other)),
        }
    }
}

/// The value that a setting names, or `None` for the default.
pub fn named<T: FromStr<Err: Display>>(name: &str) -> Result<Option<T>, Failure> {
    Some(name).filter(|name| !name.is_empty()).map(str::parse).transpose().map_err(Failure::plain)
}

/// `message`, with the page's controls for the command's flags.
pub fn worded(message: impl Display) -> String {
    kleene::reword(message, |setting, value| {
        let control = match setting {
            Setting::Syntax => "Syntax",
            Setting::OutSyntax => "For",
            Setting::Flags => "Flags",
            Setting::Ascii => "ASCII",
            Setting::Search => "Search",
            Setting::Backtracking if value == Some("linear") => return "“Linear”".into(),
            Setting::Backtracking => return "the command's --backtracking".into(),
            Setting::Format => "Read as",
            Setting::Labels => "Labels",
            Setting::Initial => "Initial states",
            Setting::Final => "Final states",
            Setting::Weights => "Weights",
            _ => return "another setting".into(),
        };
        value.map_or_else(|| format!("“{control}”"), |value| format!("“{control}: {value}”"))
    })
}

pub fn all_worded(messages: impl IntoIterator<Item: Display>) -> Vec<String> {
    messages.into_iter().map(worded).collect()
}
