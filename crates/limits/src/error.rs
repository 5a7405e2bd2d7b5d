//! What a step reports when it has to stop.

use std::fmt;

/// One of the bounds in [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes that one task holds.
    Memory,
    /// States of one automaton.
    States,
    /// Characters of one printed expression.
    Length,
    /// Elementary operations of one task.
    Steps,
}

impl Limit {
    fn unit(self) -> &'static str {
        match self {
            Self::Memory => "bytes",
            Self::States => "states",
            Self::Length => "characters",
            Self::Steps => "steps",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Memory => "memory",
            Self::States => "states",
            Self::Length => "length",
            Self::Steps => "steps",
        })
    }
}

/// A task stopped before it had an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// The task needs more than a limit allows.
    #[error(
        "{task} needs at least {needed} {unit}, over the {limit} limit of {allowed}; \
         raise it with --max-{limit}, or Limits::with_{limit}",
        unit = limit.unit()
    )]
    #[non_exhaustive]
    Exceeded {
        /// What was being done.
        task: &'static str,
        /// Which limit was passed.
        limit: Limit,
        /// The limit's value.
        allowed: u64,
        /// A lower bound on what the task needs.
        needed: u64,
    },
    /// The caller cancelled the task.
    #[error("{task} was cancelled")]
    #[non_exhaustive]
    Cancelled {
        /// What was being done.
        task: &'static str,
    },
}

impl LimitError {
    /// The limit that was passed, or `None` after a cancellation.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Exceeded { limit, .. } => Some(*limit),
            Self::Cancelled { .. } => None,
        }
    }
}
