//! Why a method gave no expression.

use limits::LimitError;

/// Why a method gave no expression.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A given order is not a list of all the states.
    #[error("the order must list each of the {0} states exactly once")]
    NotAnOrder(usize),
    /// The automaton has too many states to try every order.
    #[error(
        "the best order is searched for up to {MOST_STATES_FOR_BEST} states, not {0}; use delgado-morais"
    )]
    TooManyForBest(usize),
    /// Each level of a division doubles the work of Conway's method.
    #[error(
        "the division is {0} levels deep, and each level doubles the work; cut nearer the middle"
    )]
    DivisionTooDeep(usize),
    /// A proof was asked for that starts or ends at Conway's method.
    #[error(
        "the survey has no derivation for Conway's method, only a conjecture; use elimination, arden or mcnaughton-yamada"
    )]
    NoProofForConway,
    /// The expression is too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// The most states for which [`Order::Best`](crate::Order::Best) is searched.
pub const MOST_STATES_FOR_BEST: usize = 12;
