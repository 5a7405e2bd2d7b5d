//! What a step reports when it has to stop.

use std::fmt;

use wording::{Bound, Message, Setting, Term, ToMessage, message};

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

    fn remedy(self) -> Message {
        match self {
            Self::Memory => Term::Bound(Bound::Memory).into(),
            Self::States => Term::Bound(Bound::States).into(),
            Self::Length => Term::Bound(Bound::Length).into(),
            Self::Steps => Term::Bound(Bound::Steps).into(),
            Self::SharedMemory => "SharedBudget::with_memory".into(),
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
        /// Whether the task is a pattern that is safe to run, where another might be within the limit.
        is_for_safety: bool,
        /// The length of that other, if it was found.
        length_at_any_cost: Option<u64>,
    },
    /// The caller cancelled the task.
    #[non_exhaustive]
    Cancelled {
        /// What was being done.
        task: &'static str,
    },
    /// The deadline of the whole work has passed.
    #[non_exhaustive]
    OutOfTime {
        /// What was being done.
        task: &'static str,
    },
    /// The whole work has taken all the steps of its [`SharedBudget`](crate::SharedBudget).
    #[non_exhaustive]
    OutOfSteps {
        /// What was being done.
        task: &'static str,
        /// The steps of the whole work.
        allowed: u64,
    },
    /// The program asked for what no limit could allow, such as the expression of an id from another
    /// arena. No input leads to this.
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
        self.without_remedy().to_string()
    }

    /// The same, for a front to word.
    pub fn without_remedy(&self) -> Message {
        match *self {
            Self::Exceeded { task, limit, allowed, needed, is_for_safety, length_at_any_cost } => {
                let any_cost = Setting::Backtracking.to("any");
                let unit = limit.unit();
                let mut reason = Message::from(task);
                if is_for_safety {
                    reason.push(message![" (which ", any_cost.clone(), " lifts)"]);
                }
                reason.push(format!(
                    " needs at least {needed} {unit}, over the {limit} limit of {allowed}"
                ));
                if let Some(length) = length_at_any_cost {
                    reason.push(message![
                        ", where ",
                        any_cost,
                        format!(" gives {length} characters")
                    ]);
                }
                reason
            }
            Self::Cancelled { task } => message![task, " was cancelled"],
            Self::OutOfTime { task } => message![task, " was stopped, since the time ran out"],
            Self::OutOfSteps { task, allowed } => {
                format!("{task} was stopped, since the whole work has passed its {allowed} steps")
                    .into()
            }
            Self::Misuse(what) => what.into(),
        }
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

impl ToMessage for LimitError {
    fn to_message(&self) -> Message {
        self.without_remedy().then(match self {
            Self::Exceeded { limit, .. } => message!["; raise it with ", limit.remedy()],
            Self::OutOfTime { .. } => message!["; raise it with ", Term::Bound(Bound::Time)],
            Self::OutOfSteps { .. } => "; raise them with SharedBudget::with_steps".into(),
            Self::Cancelled { .. } | Self::Misuse(_) => Message::default(),
        })
    }
}

wording::display_as_message!(LimitError);
