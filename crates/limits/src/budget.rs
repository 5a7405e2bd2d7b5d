//! One task's account against the limits.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{Limit, LimitError, Limits, Progress};

/// About a millisecond, which is how late a cancellation or a deadline is noticed.
const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;
/// A growing table takes up to so many times its contents.
const GROWTH: u64 = 2;
/// Memory is taken from a shared budget in multiples of this, so that threads seldom meet there.
const BYTES_AT_ONCE: u64 = 1 << 12;

thread_local! {
    /// The steps of all the tasks that have ended on this thread.
    static ENDED: Cell<u64> = const { Cell::new(0) };
}

/// One task's account against the thread's [`Limits`], for the author of an algorithm.
///
/// To bound a whole piece of work, see [`SharedBudget`](crate::SharedBudget).
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    progress: Progress,
    next_report: u64,
    /// The steps that the shared budget has been told of.
    settled: u64,
    /// The bytes that need no further check: those taken from the shared budget, if that bounds
    /// memory, and otherwise the limit.
    granted: AtomicU64,
}

impl Budget {
    /// Opens an account. `task` is the subject of the error message.
    pub fn new(task: &'static str) -> Self {
        let limits = Limits::current();
        let granted =
            if limits.budget_for_memory().is_some() { 0 } else { limits.get(Limit::Memory) };
        Self {
            limits,
            progress: Progress { task, states: 0, steps: 0 },
            next_report: 0,
            settled: 0,
            granted: AtomicU64::new(granted),
        }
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
        let needed = (count as u64).saturating_mul(bytes as u64).saturating_mul(GROWTH);
        if needed <= self.granted.load(Ordering::Relaxed) { Ok(()) } else { self.grant(needed) }
    }

    #[cold]
    fn grant(&self, needed: u64) -> Result<(), LimitError> {
        self.check(Limit::Memory, needed)?;
        let Some(shared) = self.limits.budget_for_memory() else { return Ok(()) };
        let wanted = needed.next_multiple_of(BYTES_AT_ONCE).min(self.limits.get(Limit::Memory));
        let more = wanted.saturating_sub(self.granted.load(Ordering::Relaxed));
        shared.take_memory(self.progress.task, more)?;
        self.granted.fetch_add(more, Ordering::Relaxed);
        Ok(())
    }

    /// Checks the length of a text before it is built.
    pub fn length(&self, characters: u64) -> Result<(), LimitError> {
        self.check(Limit::Length, characters)
    }

    /// Charges `count` further steps; now and then reports progress and looks for a cancellation.
    #[inline]
    pub fn steps(&mut self, count: usize) -> Result<(), LimitError> {
        self.steps_for_each(count, 1)
    }

    /// Charges `steps` for each of `count` items. On 32 bits their product may not fit a `usize`.
    #[inline]
    pub fn steps_for_each(&mut self, count: usize, steps: usize) -> Result<(), LimitError> {
        let all = (count as u64).saturating_mul(steps as u64);
        self.progress.steps = self.progress.steps.saturating_add(all);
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
        self.settle();
        let mut until_next = STEPS_BETWEEN_REPORTS;
        if let Some(shared) = &self.limits.budget {
            until_next = until_next.min(shared.steps_left(task)?);
        }
        if let Some(observer) = &self.limits.observer
            && steps >= STEPS_BETWEEN_REPORTS
        {
            observer(&self.progress);
        }
        self.next_report = steps.saturating_add(until_next).min(self.limits.get(Limit::Steps));
        self.check(Limit::Steps, steps)
    }

    /// Tells the shared budget of the steps since it was last told.
    fn settle(&mut self) {
        let Some(shared) = &self.limits.budget else { return };
        let taken = self.taken();
        shared.spend(taken - self.settled);
        self.settled = taken;
    }

    /// A step that passes the task's own limit is refused, and never taken.
    fn taken(&self) -> u64 {
        self.progress.steps.min(self.limits.get(Limit::Steps))
    }

    #[inline]
    fn check(&self, limit: Limit, needed: u64) -> Result<(), LimitError> {
        let allowed = self.limits.get(limit);
        if needed <= allowed {
            return Ok(());
        }
        Err(LimitError::Exceeded {
            task: self.progress.task,
            limit,
            allowed,
            needed,
            is_for_safety: false,
            length_at_any_cost: None,
        })
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        self.settle();
        ENDED.set(ENDED.get().wrapping_add(self.taken()));
        if let Some(shared) = self.limits.budget_for_memory() {
            shared.give_back_memory(*self.granted.get_mut());
        }
    }
}

/// The result of `work`, and the steps of all its tasks on this thread. A search that calls another
/// algorithm many times can so charge itself what that really takes.
///
/// ```
/// let task = || limits::Budget::new("counting").steps(600);
/// assert_eq!(limits::metered(|| task().and(task())), (Ok(()), 1200));
/// ```
pub fn metered<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = ENDED.get();
    let result = work();
    (result, ENDED.get().wrapping_sub(before))
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::{Cancellation, SharedBudget};

    fn endless() -> Result<(), LimitError> {
        let mut budget = Budget::new("work");
        loop {
            budget.steps(1000)?;
        }
    }

    #[test]
    fn steps_add_up_to_the_limit() {
        let mut budget = Limits::default().with_steps(10).apply(|| Budget::new("work"));
        assert!(budget.steps(10).is_ok());
        assert!(budget.steps(1).unwrap_err().to_string().contains("Limits::with_steps"));
    }

    #[test]
    fn a_product_of_sizes_does_not_wrap() {
        let mut budget = Budget::new("work");
        assert!(budget.steps_for_each(1 << 16, 1 << 16).is_ok());
        assert_eq!(budget.spent(), 1 << 32);
        assert!(budget.steps_for_each(usize::MAX, usize::MAX).is_err());
        // A count that has saturated is over any limit.
        let most = Limits::default().with_memory(u64::MAX);
        assert!(most.apply(|| Budget::new("work").memory(usize::MAX, 1)).is_err());
    }

    #[test]
    fn an_observer_can_cancel_even_an_attempt() {
        let switch = Cancellation::default();
        let limits = Limits::default()
            .with_cancellation(switch.clone())
            .with_progress(move |_| switch.cancel());
        assert_eq!(Limits::attempt(1, 5000, endless), Ok(None));
        let outcome = limits.apply(|| Limits::attempt(1, u64::MAX, endless));
        assert_eq!(outcome, Err(LimitError::Cancelled { task: "work" }));
    }

    #[test]
    fn attempts_that_are_given_up_use_up_the_shared_steps() {
        let shared = SharedBudget::new().with_steps(12_000);
        let limits = Limits::default().with_budget(shared.clone());
        let attempt = || limits.apply(|| Limits::attempt(1, 5000, endless));
        assert_eq!([attempt(), attempt()], [Ok(None), Ok(None)]);
        assert_eq!(shared.spent(), 10_000);
        assert_eq!(attempt(), Err(LimitError::OutOfSteps { task: "work", allowed: 12_000 }));
    }

    #[test]
    fn a_task_too_short_to_report_is_counted() {
        let shared = SharedBudget::new();
        Limits::default().with_budget(shared.clone()).apply(|| {
            let mut budget = Budget::new("work");
            assert!(budget.steps(1).and(budget.steps(20)).is_ok());
        });
        assert_eq!(shared.spent(), 21);
    }

    #[test]
    fn a_deadline_stops_even_an_attempt() {
        let limits =
            Limits::default().with_budget(SharedBudget::new().with_deadline(Instant::now()));
        let outcome = limits.apply(|| Limits::attempt(1, u64::MAX, endless));
        assert_eq!(outcome, Err(LimitError::OutOfTime { task: "work" }));
    }

    #[test]
    fn running_tasks_share_their_memory() {
        let limits = Limits::default().with_budget(SharedBudget::new().with_memory(1 << 20));
        let first = limits.apply(|| Budget::new("first"));
        let second = limits.apply(|| Budget::new("second"));
        assert!(first.memory(300_000, 1).is_ok());
        assert_eq!(second.memory(300_000, 1).unwrap_err().limit(), Some(Limit::SharedMemory));
        drop(first);
        assert!(second.memory(300_000, 1).is_ok());
    }
}
