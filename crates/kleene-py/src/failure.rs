//! Errors as the exceptions of `kleene.errors`, with remedies in Python's own terms.

use std::fmt::Display;

use kleene::formats::{Cause, ReadError};
use kleene::pattern::{self, Excerpt};
use kleene::regex_ast::ParseError;
use kleene::{Error, LimitError, Setting, roundtrip};
use pyo3::PyErr;

mod raised {
    pyo3::import_exception!(kleene.errors, LimitError);
    pyo3::import_exception!(kleene.errors, PatternError);
    pyo3::import_exception!(kleene.errors, ReadError);
    pyo3::import_exception!(kleene.errors, UnsupportedError);
}

pub enum Failure {
    Library(Error),
    /// The text that could not be parsed, and why.
    InText(String, Error),
    Unsupported(&'static str),
}

impl Failure {
    pub fn in_text<E: Into<Error>>(text: &str) -> impl FnOnce(E) -> Self {
        move |error| Self::InText(text.to_owned(), error.into())
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Library(error.into())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Unsupported(message) => raised::UnsupportedError::new_err(message),
            Failure::InText(text, Error::Parse(ParseError::Syntax(error))) => {
                let position = text[..text.floor_char_boundary(error.offset())].chars().count();
                let excerpt = Excerpt::new(&text, error.offset()).to_string();
                raised::PatternError::new_err((worded(error.cause()), text, position, excerpt))
            }
            Failure::InText(_, error) | Failure::Library(error) => exception(error),
        }
    }
}

fn exception(error: Error) -> PyErr {
    match error {
        Error::Limit(error) => limit(&error),
        Error::Read(ReadError { cause: Cause::HasWeights(semiring), line, .. }) => {
            let message =
                format!("it has {semiring} weights, which only the command and the page read");
            raised::ReadError::new_err((message, line))
        }
        Error::Read(error) => raised::ReadError::new_err((worded(&error.cause), error.line)),
        Error::Roundtrip(roundtrip::Error::UselessStates(_)) => {
            raised::UnsupportedError::new_err(format!(r#"{error}; reduce("trim") removes them"#))
        }
        Error::Roundtrip(roundtrip::Error::EpsilonEdges(_)) => raised::UnsupportedError::new_err(
            format!(r#"{error}; reduce("backward") removes them"#),
        ),
        other => raised::UnsupportedError::new_err(worded(other)),
    }
}

fn limit(error: &LimitError) -> PyErr {
    let name = match (error.limit(), error) {
        (Some(limit), _) => limit.to_string(),
        (None, LimitError::OutOfTime { .. }) => "timeout".into(),
        (None, _) => "steps".into(),
    };
    let message = format!("{}; raise it with kleene.limits({name}=…)", worded(error.reason()));
    raised::LimitError::new_err((message, name))
}

/// `message`, with keyword arguments for the command's flags.
pub fn worded(message: impl Display) -> String {
    kleene::reword(message, |setting, value| {
        let keyword = match setting {
            Setting::Ascii => return "ascii=True".into(),
            Setting::Search => return "search=True".into(),
            Setting::Syntax | Setting::OutSyntax => "syntax",
            Setting::Flags => "flags",
            Setting::Backtracking => "backtracking",
            Setting::Format => "format",
            Setting::Labels => "labels",
            Setting::Initial => "initial",
            Setting::Final => "final",
            Setting::Weights => return "the command's --weights".into(),
            _ => return "another setting".into(),
        };
        value.map_or_else(|| format!("{keyword}=…"), |value| format!("{keyword}={value:?}"))
    })
}

pub fn all_worded(messages: impl IntoIterator<Item: Display>) -> Vec<String> {
    messages.into_iter().map(worded).collect()
}

/// A text, with the notes that Python gives as warnings.
pub type Noted = (String, Vec<String>);

pub fn noted(printed: pattern::Printed) -> Noted {
    (printed.text, all_worded(printed.notes))
}
