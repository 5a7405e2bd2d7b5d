//! What a step reports when it has to stop.

use std::fmt;

/// One of the bounds in [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// Bytes that the running tasks of a [`SharedBudget`](crate::SharedBudget) hold together.
    SharedMemory,
}

impl Limit {
    fn unit(self) -> &'static str {
        match self {
            Self::Memory | Self::SharedMemory => "bytes",
            Self::States => "states",
            Self::Length => "characters",
            Self::Steps => "steps",
        }
    }

    fn remedy(self) -> String {
        match self {
            Self::SharedMemory => "SharedBudget::with_memory".into(),
            own => format!("--max-{own}, or Limits::with_{own}"),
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
            Self::SharedMemory => "shared memory",
        })
    }
}

/// A task stopped before it had an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// The task needs more than a limit allows.
    #[error(
        "{task} needs at least {needed} {unit}, over the {limit} limit of {allowed}{other}; \
         raise it with {remedy}",
        other = length_at_any_cost.map_or_else(String::new, |length| format!(
            ", where --backtracking any gives {length} characters"
        )),
        unit = limit.unit(),
        remedy = limit.remedy()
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
        /// Where the task is a pattern that is safe to run: the length of one that need not be.
        length_at_any_cost: Option<u64>,
    },
    /// The caller cancelled the task.
    #[error("{task} was cancelled")]
    #[non_exhaustive]
    Cancelled {
        /// What was being done.
        task: &'static str,
    },
    /// The deadline of the whole work has passed.
    #[error(
        "{task} was stopped, since the time ran out; raise it with --timeout, or SharedBudget::with_timeout"
    )]
    #[non_exhaustive]
    OutOfTime {
        /// What was being done.
        task: &'static str,
    },
    /// The whole work has taken all the steps of its [`SharedBudget`](crate::SharedBudget).
    #[error(
        "{task} was stopped, since the whole work has passed its {allowed} steps; raise them with SharedBudget::with_steps"
    )]
    #[non_exhaustive]
    OutOfSteps {
        /// What was being done.
        task: &'static str,
        /// The steps of the whole work.
        allowed: u64,
    },
    /// The program asked for what no limit could allow, such as the expression of an id from another
    /// arena. No input leads to this.
    #[error("{0}")]
    Misuse(&'static str),
}

impl LimitError {
    /// The message without its remedy, for a front that sets limits in its own way.
    ///
    /// ```
    /// let error = limits::Budget::new("counting").states(20_000_000).unwrap_err();
    /// assert!(error.reason().ends_with("over the states limit of 10000000"));
    /// ```
    pub fn reason(&self) -> String {
        let mut message = self.to_string();
        message.truncate(message.rfind("; raise ").unwrap_or(message.len()));
        message
    }

    /// The limit that one task passed, so that a cheaper way might still succeed. `None` if the whole
    /// work has to stop: it is cancelled, or out of time or of shared steps.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Exceeded { limit, .. } => Some(*limit),
            Self::Cancelled { .. }
            | Self::OutOfTime { .. }
            | Self::OutOfSteps { .. }
            | Self::Misuse(_) => None,
        }
    }
}
