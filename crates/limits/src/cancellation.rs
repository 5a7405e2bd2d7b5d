//! Stopping work from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A switch that stops running tasks. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Cancellation {
    is_cancelled: Arc<AtomicBool>,
    ask: Option<fn() -> bool>,
}

impl Cancellation {
    /// A switch that is also on while `ask` says so. A task asks on its own thread, when it starts and
    /// about once in a million steps. That suits a host whose signals no other thread can see.
    ///
    /// ```
    /// use limits::{Budget, Cancellation, Limits};
    ///
    /// let limits = Limits::default().with_cancellation(Cancellation::asking(|| true));
    /// assert!(limits.apply(|| Budget::new("work").steps(1)).is_err());
    /// ```
    pub fn asking(ask: fn() -> bool) -> Self {
        Self { ask: Some(ask), ..Self::default() }
    }

    /// Makes every task under this switch return [`Cancelled`](crate::LimitError::Cancelled) soon.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called, or it [asks](Self::asking) and is told so.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed) || self.ask.is_some_and(|ask| ask())
    }

    /// A guard that cancels when it is dropped. A future that holds one stops the work that it has
    /// handed to another thread, once nobody waits for it.
    ///
    /// ```
    /// let switch = limits::Cancellation::default();
    /// let guard = switch.on_drop();
    /// assert!(!switch.is_cancelled());
    /// drop(guard);
    /// assert!(switch.is_cancelled());
    /// ```
    pub fn on_drop(&self) -> CancelOnDrop {
        CancelOnDrop(self.clone())
    }
}

/// See [`Cancellation::on_drop`].
#[derive(Debug)]
#[must_use = "it cancels as soon as it is dropped"]
pub struct CancelOnDrop(Cancellation);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
