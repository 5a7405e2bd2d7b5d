//! One account for a whole piece of work, whichever tasks and threads it takes.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::{Limit, LimitError};

/// The steps, memory and time of a whole piece of work, such as one request to a server.
///
/// [`Limits`](crate::Limits) bound each algorithm alone, and one call may run hundreds of them. This
/// bounds them all together. Clones share the account, so make a new one for each piece of work. By
/// default it bounds nothing, and only counts.
///
/// ```
/// use std::time::Duration;
///
/// use limits::{Budget, LimitError, Limits, SharedBudget};
///
/// let request = SharedBudget::new().with_steps(1000).with_timeout(Duration::from_secs(60));
/// let limits = Limits::default().with_budget(request.clone());
/// let task = || Budget::new("a task").steps(600);
///
/// assert!(limits.apply(task).is_ok());
/// let elsewhere = std::thread::spawn(limits.bind(task)).join().unwrap();
/// assert!(matches!(elsewhere, Err(LimitError::OutOfSteps { .. })));
/// assert_eq!(request.spent(), 1200);
/// ```
#[derive(Clone, Debug, Default)]
pub struct SharedBudget {
    steps: Option<u64>,
    memory: Option<u64>,
    deadline: Option<Instant>,
    used: Arc<Used>,
}

#[derive(Debug, Default)]
struct Used {
    steps: AtomicU64,
    bytes: AtomicU64,
}

impl SharedBudget {
    /// An account with nothing spent, and no bound.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the steps of all the tasks together. A running task settles about once in a million
    /// steps, so each may go that far over.
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps: Some(steps), ..self }
    }

    /// Sets the bytes that the running tasks may hold together. Each counts with the most that it
    /// has held, until it ends. The results that the caller keeps do not count.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Sets the moment after which every task stops.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Sets the deadline to this long from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// The steps that have been settled, which are all of them once no task is running.
    pub fn spent(&self) -> u64 {
        self.used.steps.load(Ordering::Relaxed)
    }

    pub(crate) fn spend(&self, steps: u64) {
        let sum = |spent: u64| Some(spent.saturating_add(steps));
        _ = self.used.steps.try_update(Ordering::Relaxed, Ordering::Relaxed, sum);
    }

    /// The steps that are left, unless `task` has to stop.
    pub(crate) fn steps_left(&self, task: &'static str) -> Result<u64, LimitError> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(LimitError::OutOfTime { task });
        }
        let allowed = self.steps.unwrap_or(u64::MAX);
        allowed.checked_sub(self.spent()).ok_or(LimitError::OutOfSteps { task, allowed })
    }

    pub(crate) fn bounds_memory(&self) -> bool {
        self.memory.is_some()
    }

    pub(crate) fn take_memory(&self, task: &'static str, bytes: u64) -> Result<(), LimitError> {
        let allowed = self.memory();
        let sum = |held: u64| held.checked_add(bytes).filter(|&sum| sum <= allowed);
        match self.used.bytes.try_update(Ordering::Relaxed, Ordering::Relaxed, sum) {
            Ok(_) => Ok(()),
            Err(held) => Err(LimitError::Exceeded {
                task,
                limit: Limit::SharedMemory,
                allowed,
                needed: held.saturating_add(bytes),
                is_for_safety: false,
                length_at_any_cost: None,
            }),
        }
    }

    pub(crate) fn give_back_memory(&self, bytes: u64) {
        self.used.bytes.fetch_sub(bytes, Ordering::Relaxed);
    }

    pub(crate) fn memory(&self) -> u64 {
        self.memory.unwrap_or(u64::MAX)
    }
}
