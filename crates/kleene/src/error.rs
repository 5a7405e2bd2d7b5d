//! One error type for all the crates.

use limits::LimitError;
use wording::{Message, ToMessage};

/// Whatever can go wrong. A limit is always [`Error::Limit`], whichever crate reached it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An expression is not valid.
    #[error(transparent)]
    Parse(regex_ast::ParseError),
    /// An expression cannot be written in the syntax asked for.
    #[error(transparent)]
    Print(regex_ast::PrintError),
    /// A file cannot be read.
    #[cfg(feature = "files")]
    #[error(transparent)]
    Read(formats::ReadError),
    /// A file cannot be written in the format asked for.
    #[cfg(feature = "files")]
    #[error(transparent)]
    Write(formats::WriteError),
    /// A construction does not take this expression.
    #[error(transparent)]
    Psi(psi::Error),
    /// An order of elimination does not suit this automaton.
    #[error(transparent)]
    Phi(phi::Error),
    /// The search for a short expression cannot start.
    #[error(transparent)]
    Shorten(shorten::Error),
    /// An automaton has no code, or an expression codes for none.
    #[error(transparent)]
    Roundtrip(roundtrip::Error),
    /// The matches of a pattern cannot be told.
    #[error(transparent)]
    Match(backtrack::MatchError),
    /// A weighted expression or automaton has no value.
    #[error(transparent)]
    Weighted(weighted::Error),
    /// A limit was reached, or the work was cancelled or ran out of time.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl ToMessage for Error {
    fn to_message(&self) -> Message {
        match self {
            Self::Parse(error) => error.into(),
            Self::Weighted(weighted::Error::Parse(error)) => error.to_message(),
            Self::Print(error) => error.into(),
            #[cfg(feature = "files")]
            Self::Read(error) => error.into(),
            #[cfg(feature = "files")]
            Self::Write(error) => error.into(),
            Self::Limit(limit) => limit.into(),
            without_remedy => without_remedy.to_string().into(),
        }
    }
}

impl limits::MayBeLimit for Error {
    fn as_limit(&mut self) -> Option<&mut LimitError> {
        if let Self::Limit(limit) = self { Some(limit) } else { None }
    }
}

macro_rules! from_with_limit {
    ($($variant:ident($source:path)),*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                use $source as Source;
                match error {
                    Source::Limit(limit) => Self::Limit(limit),
                    other => Self::$variant(other),
                }
            }
        }
    )*};
}

from_with_limit!(
    Parse(regex_ast::ParseError),
    Print(regex_ast::PrintError),
    Psi(psi::Error),
    Phi(phi::Error),
    Shorten(shorten::Error),
    Roundtrip(roundtrip::Error),
    Match(backtrack::MatchError),
    Weighted(weighted::Error)
);

#[cfg(feature = "files")]
from_with_limit!(Write(formats::WriteError));

impl From<pattern::ParseError> for Error {
    fn from(error: pattern::ParseError) -> Self {
        regex_ast::ParseError::from(error).into()
    }
}

impl From<pattern::PrintError> for Error {
    fn from(error: pattern::PrintError) -> Self {
        regex_ast::PrintError::from(error).into()
    }
}

#[cfg(feature = "files")]
impl From<formats::ReadError> for Error {
    fn from(error: formats::ReadError) -> Self {
        match error.cause {
            formats::Cause::Limit(limit) => Self::Limit(limit),
            _ => Self::Read(error),
        }
    }
}
