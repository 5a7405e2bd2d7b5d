//! What can go wrong.

use limits::LimitError;

use crate::{MOST_STATES_FOR_FEWEST, NotGlushkov};

/// Why an automaton has no code, or an expression codes for none.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// These states, by name, are on no accepting path, so they would leave no trace.
    #[error("only a trim automaton can be encoded, and these states are useless: {}", list(.0))]
    UselessStates(Vec<String>),
    /// These states, by name, have ε-edges.
    #[error("an automaton with ε-edges cannot be encoded, and these states have some: {}", list(.0))]
    EpsilonEdges(Vec<String>),
    /// A tag stands where no arrow could carry it.
    #[error("a tag is misplaced: {0}")]
    MisplacedTag(&'static str),
    /// The exact search was asked of an automaton with this many states.
    #[error(
        "the exact search for the fewest tags takes at most {MOST_STATES_FOR_FEWEST} states, and there are {0}"
    )]
    TooManyForFewest(usize),
    /// Θ does not apply.
    #[error("not a Glushkov automaton: {0}")]
    NotGlushkov(#[from] NotGlushkov),
    /// The order is not one of this automaton.
    #[error(transparent)]
    Order(phi::Error),
    /// The expression has no derived terms.
    #[error(transparent)]
    Construction(psi::Error),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

pub(crate) fn list(names: &[String]) -> String {
    const SHOWN: usize = 12;
    let shown = names[..names.len().min(SHOWN)].join(", ");
    if names.len() > SHOWN { format!("{shown} and {} more", names.len() - SHOWN) } else { shown }
}

impl From<phi::Error> for Error {
    fn from(error: phi::Error) -> Self {
        match error {
            phi::Error::Limit(limit) => Self::Limit(limit),
            other => Self::Order(other),
        }
    }
}

impl From<psi::Error> for Error {
    fn from(error: psi::Error) -> Self {
        error.into_limit_or(Self::Construction)
    }
}
