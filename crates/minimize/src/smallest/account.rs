//! The steps that one stage of the search may take. A stage that has used them up gives what it has.

use limits::{Budget, Limit, LimitError, Limits};

pub(super) const TASK: &str = "the search for a small automaton";

pub(super) struct Account {
    budget: Budget,
    allowed: u64,
}

impl Account {
    /// It has at most half of what the limits allow, so that the last piece of work does not pass them.
    pub fn new(steps: u64) -> Self {
        let allowed = steps.min(Limits::current().get(Limit::Steps) / 2);
        Self { budget: Budget::new(TASK), allowed }
    }

    pub fn left(&self) -> u64 {
        self.allowed.saturating_sub(self.budget.spent())
    }

    pub fn charge(&mut self, steps: u64) -> Result<(), LimitError> {
        self.budget.steps(usize::try_from(steps).unwrap_or(usize::MAX))
    }
}
