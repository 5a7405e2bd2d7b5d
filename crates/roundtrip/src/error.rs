//! What can go wrong.

use limits::LimitError;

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

/// The most states that [`Tagging::Fewest`](crate::Tagging::Fewest) takes.
pub const MOST_STATES_FOR_FEWEST: usize = 6;

/// The first condition that fails, with the names of the states at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotGlushkov {
    /// It lacks a single initial state that no edge enters, or it has ε-edges.
    #[error("it is not standard: it must have one initial state, no edge into that, and no ε-edge")]
    NotStandard,
    /// Edges with different labels enter these states.
    #[error("it is not homogeneous: edges with different labels enter {}", list(.0))]
    NotHomogeneous(Vec<String>),
    /// These states are on no path from the initial state to a final one.
    #[error("it is not a hammock: no accepting path passes {}", list(.0))]
    NotHammock(Vec<String>),
    /// Some exit of this orbit has no edge to some entry.
    #[error("the orbit of {} is not stable: not every exit has an edge to every entry", list(.0))]
    NotStable(Vec<String>),
    /// The entries of this orbit differ in their predecessors, or its exits in their successors.
    #[error("the orbit of {} is not transverse: its entries, or its exits, have different neighbours outside it", list(.0))]
    NotTransverse(Vec<String>),
    /// These states form neither a sum nor a product.
    #[error("it is not reducible: without back edges, {} form neither a sum nor a product", list(.0))]
    NotReducible(Vec<String>),
}
