//! How a command ends.

use std::io::Write;
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};

use kleene::wording::message;
use kleene::{Error, Message, roundtrip};

use crate::flags::worded;
use crate::progress::Progress;

/// The exit status.
pub const LIMIT_REACHED: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// Or just done.
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

#[derive(Debug)]
pub enum Failure {
    Usage(String),
    /// With the file that it is about, if it is about one.
    Library(Option<String>, Error),
    Io(String, std::io::Error),
}

impl<T: Into<Error>> From<T> for Failure {
    fn from(error: T) -> Self {
        Self::Library(None, error.into())
    }
}

pub fn usage<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Usage(message.into()))
}

/// A line on standard error. If that is closed, nobody is there to tell.
pub fn tell(kind: &str, message: impl Into<Message>) {
    Progress::clear();
    _ = writeln!(std::io::stderr(), "{kind}: {}", worded(message));
}

/// As [`tell`], unless the same was told before: an input and the result often share a note.
pub fn tell_once(kind: &str, message: impl Into<Message>) {
    static TOLD: Mutex<Vec<Message>> = Mutex::new(Vec::new());
    let message = message.into();
    let mut told = TOLD.lock().unwrap_or_else(PoisonError::into_inner);
    if !told.contains(&message) {
        tell(kind, &message);
        told.push(message);
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Io(_, error) if error.kind() == std::io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Io(path, error) => (format!("{path}: {error}").into(), 2),
            Self::Usage(message) => (message.into(), 2),
            Self::Library(file, error) => {
                let status = match error {
                    Error::Limit(_) => LIMIT_REACHED,
                    Error::Roundtrip(roundtrip::Error::NotGlushkov(_)) => 1,
                    _ => 2,
                };
                let place = file.map_or(String::new(), |file| file + ": ");
                (message![place, &error, remedy(&error)], status)
            }
        };
        tell("error", message);
        ExitCode::from(status)
    }
}

fn remedy(error: &Error) -> &'static str {
    match error {
        Error::Roundtrip(roundtrip::Error::UselessStates(_)) => {
            "; `kleene reduce --method trim` removes them"
        }
        Error::Roundtrip(roundtrip::Error::EpsilonEdges(_)) => {
            "; `kleene reduce --method backward` removes them"
        }
        _ => "",
    }
}
