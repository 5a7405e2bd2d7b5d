//! Errors as the exceptions of `kleene.errors`, with remedies in Python's own terms.

use kleene::formats::{Cause, ReadError};
use kleene::pattern::{self, Excerpt};
use kleene::regex_ast::ParseError;
use kleene::wording::{Job, Term};
use kleene::{Error, LimitError, Message, Setting, roundtrip};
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
                raised::PatternError::new_err((
                    worded(error.without_excerpt()),
                    text,
                    position,
                    excerpt,
                ))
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
        Error::Read(error) => {
            raised::ReadError::new_err((worded(error.without_line()), error.line))
        }
        Error::Roundtrip(roundtrip::Error::UselessStates(_)) => {
            raised::UnsupportedError::new_err(format!(r#"{error}; reduce("trim") removes them"#))
        }
        Error::Roundtrip(roundtrip::Error::EpsilonEdges(_)) => raised::UnsupportedError::new_err(
            format!(r#"{error}; reduce("backward") removes them"#),
        ),
        other => raised::UnsupportedError::new_err(worded(&other)),
    }
}

fn limit(error: &LimitError) -> PyErr {
    let name = match (error.limit(), error) {
        (Some(limit), _) => limit.to_string(),
        (None, LimitError::OutOfTime { .. }) => "timeout".into(),
        (None, _) => "steps".into(),
    };
    let message =
        format!("{}; raise it with kleene.limits({name}=…)", worded(error.without_remedy()));
    raised::LimitError::new_err((message, name))
}

/// `message`, with keyword arguments and functions for its terms.
pub fn worded(message: impl Into<Message>) -> String {
    message.into().worded(|term| name(term).unwrap_or_else(|| term.to_string()))
}

pub fn all_worded(messages: impl IntoIterator<Item: Into<Message>>) -> Vec<String> {
    messages.into_iter().map(worded).collect()
}

fn name(term: &Term) -> Option<String> {
    Some(match term {
        Term::Setting(Setting::Ascii) => "ascii=True".into(),
        Term::Setting(Setting::Search) => "search=True".into(),
        Term::Setting(Setting::Use) => "use=…".into(),
        Term::Value(Setting::Use, value) => format!("use={value:?}"),
        Term::Setting(Setting::Weights) => "the command's --weights".into(),
        Term::Setting(setting) => format!("{}=…", keyword(*setting)?),
        Term::Value(setting, value) => format!("{}={value:?}", keyword(*setting)?),
        Term::MoreSteps => "a greater kleene.limits(steps=…)".into(),
        Term::Job(Job::Simplify) => "kleene.simplify()".into(),
        Term::Job(Job::PatternList) => "Language.union() on the lines".into(),
        _ => return None,
    })
}

fn keyword(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Syntax | Setting::OutSyntax => "syntax",
        Setting::Flags => "flags",
        Setting::Backtracking => "backtracking",
        Setting::Version => "engine_version",
        Setting::Effort => "effort",
        Setting::Format => "format",
        Setting::Labels => "labels",
        Setting::Initial => "initial",
        Setting::Final => "final",
        _ => return None,
    })
}

/// A text, with the notes that Python gives as warnings.
pub type Noted = (String, Vec<String>);

pub fn noted(printed: pattern::Printed) -> Noted {
    (printed.text, all_worded(&printed.notes))
}
