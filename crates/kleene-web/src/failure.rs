//! Errors and notes, with remedies in the page's own terms.

use std::fmt::Display;
use std::str::FromStr;

use kleene::formats::ReadError;
use kleene::regex_ast::{ParseError, SyntaxError};
use kleene::wording::{Job, Term};
use kleene::{Error, Message, Setting, weighted};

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
            Error::Read(error @ ReadError { line: Some(line), .. }) => {
                Self::in_line(text, line, &error)
            }
            other => other.into(),
        }
    }

    /// The expression starts so many bytes into `text`.
    pub fn in_expression(text: &str, start: usize, error: &SyntaxError) -> Self {
        let offset = text.floor_char_boundary(start + error.offset());
        let place = Span::of(text, offset..text.ceil_char_boundary((offset + 1).min(text.len())));
        Self { message: worded(error.without_excerpt()), place: Some(place) }
    }

    fn in_line(text: &str, number: usize, error: &ReadError) -> Self {
        let start = start_of_line(text, number);
        let end = start + text[start..].lines().next().map_or(0, str::len);
        Self { message: worded(error), place: Some(Span::of(text, start..end)) }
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
                worded(limit.without_remedy())
            )),
            other => Self::plain(worded(&other)),
        }
    }
}

/// The value that a setting names, or `None` for the default.
pub fn named<T: FromStr<Err: Display>>(name: &str) -> Result<Option<T>, Failure> {
    if name.is_empty() { Ok(None) } else { name.parse().map(Some).map_err(Failure::plain) }
}

/// `message`, with the page's controls for its terms.
pub fn worded(message: impl Into<Message>) -> String {
    message.into().worded(|term| name(term).unwrap_or_else(|| term.to_string()))
}

pub fn all_worded(messages: impl IntoIterator<Item: Into<Message>>) -> Vec<String> {
    messages.into_iter().map(worded).collect()
}

fn name(term: &Term) -> Option<String> {
    Some(match term {
        Term::Value(Setting::Backtracking, cost) if cost == "linear" => "“Linear”".into(),
        Term::Value(Setting::Backtracking, cost) => format!("the command's --backtracking {cost}"),
        Term::Setting(Setting::Version) => "the command's --engine-version".into(),
        Term::Setting(setting) => format!("“{}”", control(*setting)?),
        Term::Value(setting, value) => format!("“{}: {value}”", control(*setting)?),
        Term::Job(Job::PatternList) => "“Read as: patterns”".into(),
        Term::Job(Job::Simplify) => "the command `kleene simplify`".into(),
        _ => return None,
    })
}

fn control(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Syntax => "Syntax",
        Setting::OutSyntax => "For",
        Setting::Flags => "Flags",
        Setting::Ascii => "ASCII",
        Setting::Search => "Use: search",
        Setting::Use => "Use",
        Setting::Format => "Read as",
        Setting::Labels => "Labels",
        Setting::Initial => "Initial states",
        Setting::Final => "Final states",
        Setting::Weights => "Weights",
        _ => return None,
    })
}
