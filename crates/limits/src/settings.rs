//! The limits in force on a thread.

use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Limit, LimitError};

thread_local! {
    static CURRENT: RefCell<Limits> = RefCell::default();
}

type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// Bounds on each task, and the means to watch and cancel it.
///
/// The defaults are 2 GiB, 10 million states, 10 million characters and 5 billion steps.
#[derive(Clone)]
pub struct Limits {
    memory: u64,
    states: u64,
    length: u64,
    steps: u64,
    pub(crate) threads: usize,
    pub(crate) cancellation: Option<Cancellation>,
    pub(crate) observer: Option<Observer>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            memory: 2 << 30,
            states: 10_000_000,
            length: 10_000_000,
            steps: 5_000_000_000,
            threads: 2,
            cancellation: None,
            observer: None,
        }
    }
}

impl Limits {
    /// The limits in force on this thread.
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    /// Runs `work` on this thread under these limits.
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

    /// Tries optional `work` under the current limits, tightened to `states` and `steps`.
    ///
    /// Passing a limit gives `None`; only a cancellation is an error.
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
            Err(cancelled) => Err(cancelled),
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
        }
    }

    /// Sets the bytes that one task may hold. Indices are 32 bits, which caps this at 32 GiB.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes.min(32 << 30), ..self }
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
            .finish_non_exhaustive()
    }
}

/// A switch that stops running tasks. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// Makes every task under this switch return [`LimitError::Cancelled`] soon.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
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
