//! Why a construction gave no automaton.

use automaton::Word;
use limits::LimitError;

/// Why a construction gave no automaton.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The expression has an operator that the construction does not take.
    #[error("this construction does not take {0}; the standard method takes every operator")]
    Unsupported(&'static str),
    /// An arrow α –L→ β of a diagram breaks α ⊇ L·β.
    #[error("the arrow {arrow} is not admissible: its source lacks the word {}", word.quoted())]
    #[non_exhaustive]
    NotAdmissible {
        /// The arrow's place in the list.
        index: usize,
        /// The arrow, as text.
        arrow: String,
        /// A shortest word of L·β that is not in α.
        word: Word,
    },
    /// The automaton is too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl Error {
    /// This error in a caller's type, which takes a limit as its own, and any other by `wrap`.
    #[doc(hidden)]
    pub fn into_limit_or<E: From<LimitError>>(self, wrap: impl FnOnce(Self) -> E) -> E {
        match self {
            Self::Limit(limit) => limit.into(),
            other => wrap(other),
        }
    }
}
