//! One task's account against the limits.

use crate::{Limit, LimitError, Limits, Progress};

const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;

/// One task's account against the thread's [`Limits`].
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    progress: Progress,
    next_report: u64,
}

impl Budget {
    /// Opens an account. `task` is the subject of the error message.
    pub fn new(task: &'static str) -> Self {
        let progress = Progress { task, states: 0, steps: 0 };
        Self { limits: Limits::current(), progress, next_report: 0 }
    }

    /// Checks the number of states that the task has, or is about to have.
    #[inline]
    pub fn states(&mut self, count: usize) -> Result<(), LimitError> {
        self.progress.states = count as u64;
        self.check(Limit::States, count as u64)
    }

    /// Checks a task that holds `count` items of `bytes` each.
    ///
    /// They count double, since a growing table takes up to twice its contents.
    #[inline]
    pub fn memory(&self, count: usize, bytes: usize) -> Result<(), LimitError> {
        self.check(Limit::Memory, (count as u64).saturating_mul(bytes as u64).saturating_mul(2))
    }

    /// Checks the length of a text before it is built.
    pub fn length(&self, characters: u64) -> Result<(), LimitError> {
        self.check(Limit::Length, characters)
    }

    /// Charges `count` further steps; now and then reports progress and looks for a cancellation.
    #[inline]
    pub fn steps(&mut self, count: usize) -> Result<(), LimitError> {
        self.progress.steps = self.progress.steps.saturating_add(count as u64);
        if self.progress.steps < self.next_report { Ok(()) } else { self.report() }
    }

    /// The steps charged so far.
    pub fn spent(&self) -> u64 {
        self.progress.steps
    }

    #[cold]
    fn report(&mut self) -> Result<(), LimitError> {
        let Progress { task, steps, .. } = self.progress;
        if self.limits.cancellation.as_ref().is_some_and(|switch| switch.is_cancelled()) {
            return Err(LimitError::Cancelled { task });
        }
        if let Some(observer) = &self.limits.observer
            && steps >= STEPS_BETWEEN_REPORTS
        {
            observer(&self.progress);
        }
        self.next_report =
            steps.saturating_add(STEPS_BETWEEN_REPORTS).min(self.limits.get(Limit::Steps));
        self.check(Limit::Steps, steps)
    }

    #[inline]
    fn check(&self, limit: Limit, needed: u64) -> Result<(), LimitError> {
        let allowed = self.limits.get(limit);
        if needed <= allowed {
            return Ok(());
        }
        Err(LimitError::Exceeded { task: self.progress.task, limit, allowed, needed })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cancellation;

    #[test]
    fn steps_add_up_to_the_limit() {
        let mut budget = Limits::default().with_steps(10).apply(|| Budget::new("work"));
        assert!(budget.steps(10).is_ok());
        assert!(budget.steps(1).unwrap_err().to_string().contains("--max-steps"));
    }

    #[test]
    fn an_observer_can_cancel_even_an_attempt() {
        let switch = Cancellation::default();
        let limits = Limits::default()
            .with_cancellation(switch.clone())
            .with_progress(move |_| switch.cancel());
        let endless = || {
            let mut budget = Budget::new("work");
            std::iter::repeat(1000).try_for_each(|count| budget.steps(count))
        };
        assert_eq!(Limits::attempt(1, 5000, endless), Ok(None));
        let outcome = limits.apply(|| Limits::attempt(1, u64::MAX, endless));
        assert_eq!(outcome, Err(LimitError::Cancelled { task: "work" }));
    }
}
