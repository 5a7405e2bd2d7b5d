//! The limits in force on a thread.

use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;

use crate::{Cancellation, Limit, LimitError, SharedBudget};

thread_local! {
    static CURRENT: RefCell<Limits> = RefCell::default();
}

/// A 32-bit target has 4 GiB for everything, and no allocation may take half of that.
const DEFAULT_MEMORY: u64 = if usize::BITS > 32 { 2 << 30 } else { 1 << 30 };
const MOST_MEMORY: u64 = if usize::BITS > 32 { 32 << 30 } else { isize::MAX as u64 };

type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// Bounds on each task, and the means to watch and cancel it.
///
/// The defaults are 2 GiB, 10 million states, 10 million characters and 5 billion steps. A task is
/// one run of one algorithm; [`with_budget`](Self::with_budget) bounds all the tasks together.
///
/// A new thread starts with the defaults. Limits are `Send` and `Sync`, and go to where the work is:
///
/// | The work is | Run it with |
/// |---|---|
/// | a closure on this thread, or in a parallel iterator | [`apply`](Self::apply) |
/// | a closure for another thread, or for `spawn_blocking` | [`bind`](Self::bind) |
/// | a future | [`apply_async`](Self::apply_async) |
#[derive(Clone)]
pub struct Limits {
    memory: u64,
    states: u64,
    length: u64,
    steps: u64,
    pub(crate) threads: usize,
    pub(crate) cancellation: Option<Cancellation>,
    pub(crate) observer: Option<Observer>,
    pub(crate) budget: Option<SharedBudget>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            memory: DEFAULT_MEMORY,
            states: 10_000_000,
            length: 10_000_000,
            steps: 5_000_000_000,
            threads: 2,
            cancellation: None,
            observer: None,
            budget: None,
        }
    }
}

impl Limits {
    /// The limits in force on this thread.
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    /// Runs `work` on this thread under these limits. They do not reach a thread that it starts, or
    /// a future that it returns.
    ///
    /// ```
    /// use limits::{Limit, Limits};
    ///
    /// let states = || Limits::current().get(Limit::States);
    /// assert_eq!(Limits::default().with_states(7).apply(states), 7);
    /// assert_eq!(states(), 10_000_000);
    /// ```
    pub fn apply<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Limits);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(std::mem::take(&mut self.0));
            }
        }
        let _restore = Restore(CURRENT.replace(self.clone()));
        work()
    }

    /// `work`, made to run under these limits on whichever thread calls it.
    ///
    /// ```
    /// use limits::{Limit, Limits};
    ///
    /// let work = Limits::default().with_states(7).bind(|| Limits::current().get(Limit::States));
    /// assert_eq!(std::thread::spawn(work).join().unwrap(), 7);
    /// ```
    pub fn bind<T, W: FnOnce() -> T>(&self, work: W) -> impl FnOnce() -> T + use<T, W> {
        let limits = self.clone();
        move || limits.apply(work)
    }

    /// `future`, made to run under these limits on whichever thread polls it. Other tasks on that
    /// thread keep their own. No algorithm yields, so long work belongs on a thread of its own.
    ///
    /// ```
    /// use std::task::{Context, Poll, Waker};
    ///
    /// use limits::{Limit, Limits};
    ///
    /// let states = async { Limits::current().get(Limit::States) };
    /// let future = std::pin::pin!(Limits::default().with_states(7).apply_async(states));
    /// assert_eq!(future.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(7));
    /// ```
    pub fn apply_async<F: Future>(&self, future: F) -> impl Future<Output = F::Output> + use<F> {
        let limits = self.clone();
        async move {
            let mut future = std::pin::pin!(future);
            std::future::poll_fn(|context| limits.apply(|| future.as_mut().poll(context))).await
        }
    }

    /// Tries optional `work` under the current limits, tightened to `states` and `steps`. Passing a
    /// limit gives `None`.
    ///
    /// # Errors
    ///
    /// The whole work has to stop: it is cancelled, or out of time or of shared steps.
    pub fn attempt<T>(
        states: u64,
        steps: u64,
        work: impl FnOnce() -> Result<T, LimitError>,
    ) -> Result<Option<T>, LimitError> {
        let mut limits = Self::current();
        limits.states = limits.states.min(states);
        limits.steps = limits.steps.min(steps);
        match limits.apply(work) {
            Ok(value) => Ok(Some(value)),
            Err(LimitError::Exceeded { .. }) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// The value of one limit.
    #[inline]
    pub fn get(&self, limit: Limit) -> u64 {
        match limit {
            Limit::Memory => self.memory,
            Limit::States => self.states,
            Limit::Length => self.length,
            Limit::Steps => self.steps,
            Limit::SharedMemory => self.budget.as_ref().map_or(u64::MAX, SharedBudget::memory),
        }
    }

    pub(crate) fn budget_for_memory(&self) -> Option<&SharedBudget> {
        self.budget.as_ref().filter(|shared| shared.bounds_memory())
    }

    /// Sets the bytes that one task may hold. Indices are 32 bits, which caps this at 32 GiB.
    /// On a 32-bit target the cap is 2 GiB, and the default 1 GiB.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes.min(MOST_MEMORY), ..self }
    }

    /// Sets the states of one automaton. State ids are 32 bits, which caps this at 2³¹.
    #[must_use]
    pub fn with_states(self, states: u64) -> Self {
        Self { states: states.min(1 << 31), ..self }
    }

    /// Sets the characters of one printed expression.
    #[must_use]
    pub fn with_length(self, length: u64) -> Self {
        Self { length, ..self }
    }

    /// Sets the steps of one task. A step is a nanosecond or two of work.
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// Sets the threads that a task may use, of which it never uses more than two, and only with the
    /// feature `threads`. No result depends on this.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Makes every task draw on `budget` too, on whichever thread these limits are applied.
    #[must_use]
    pub fn with_budget(self, budget: SharedBudget) -> Self {
        Self { budget: Some(budget), ..self }
    }

    /// Lets `cancellation` stop tasks, from any thread.
    #[must_use]
    pub fn with_cancellation(self, cancellation: Cancellation) -> Self {
        Self { cancellation: Some(cancellation), ..self }
    }

    /// Calls `observer` about once every million steps of a task.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("memory", &self.memory)
            .field("states", &self.states)
            .field("length", &self.length)
            .field("steps", &self.steps)
            .field("threads", &self.threads)
            .field("budget", &self.budget)
            .finish_non_exhaustive()
    }
}

/// How far a task has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub task: &'static str,
    /// The states built so far.
    pub states: u64,
    /// The steps taken so far.
    pub steps: u64,
}
