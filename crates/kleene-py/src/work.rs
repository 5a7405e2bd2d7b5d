//! Running work without the interpreter lock, under the caller's limits, until Ctrl-C stops it.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use kleene::{Cancellation, SharedBudget};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::failure::Failure;

/// Looking for a signal takes the lock, which may mean a wait of 5 ms for a busy thread.
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

thread_local! {
    static NEXT_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal's handler has raised during this work.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

pub fn run<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> PyResult<T> {
    // A loop in C, such as `set(language)`, never looks for itself.
    py.check_signals()?;
    let current = current_limits(py)?.call_method1(pyo3::intern!(py, "get"), (py.None(),))?;
    let limits = match current.cast::<Limits>() {
        Ok(given) => given.get().limits.clone(),
        Err(_) => Limits::new().limits,
    };
    NEXT_LOOK.set(Some(Instant::now() + BETWEEN_LOOKS));
    let outcome = py.detach(|| limits.apply(work));
    match RAISED.take() {
        Some(raised) => Err(raised),
        None => outcome.map_err(PyErr::from),
    }
}

/// Python runs its handlers only on the main thread, so the work itself has to ask.
fn is_interrupted() -> bool {
    if RAISED.with_borrow(Option::is_some) {
        return true;
    }
    if NEXT_LOOK.get().is_some_and(|next| Instant::now() < next) {
        return false;
    }
    let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
    NEXT_LOOK.set(Some(Instant::now() + BETWEEN_LOOKS));
    let is_raised = raised.is_some();
    RAISED.set(raised);
    is_raised
}

/// The `ContextVar` that holds the [`Limits`] of a `with kleene.limits(…)` block.
pub fn current_limits(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static VARIABLE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let variable = VARIABLE.get_or_try_init(py, || {
        let made = py.import("contextvars")?.call_method1("ContextVar", ("kleene.limits",));
        made.map(Bound::unbind)
    })?;
    Ok(variable.bind(py))
}

#[pyclass(frozen, module = "kleene._native")]
pub struct Limits {
    limits: kleene::Limits,
    deadline: Option<Instant>,
}

#[pymethods]
impl Limits {
    #[new]
    fn new() -> Self {
        static DEFAULT: std::sync::LazyLock<kleene::Limits> = std::sync::LazyLock::new(|| {
            kleene::Limits::default().with_cancellation(Cancellation::asking(is_interrupted))
        });
        Self { limits: DEFAULT.clone(), deadline: None }
    }

    fn changed(
        &self,
        memory: Option<u64>,
        states: Option<u64>,
        length: Option<u64>,
        steps: Option<u64>,
        timeout: Option<f64>,
    ) -> Self {
        let mut limits = self.limits.clone();
        if let Some(bytes) = memory {
            limits = limits.with_memory(bytes);
        }
        if let Some(states) = states {
            limits = limits.with_states(states);
        }
        if let Some(length) = length {
            limits = limits.with_length(length);
        }
        if let Some(steps) = steps {
            limits = limits.with_steps(steps);
        }
        // A time too long for the clock is none.
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let own = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let changed = Self { limits, deadline: own.into_iter().chain(self.deadline).min() };
        changed.within_steps(u64::MAX)
    }

    /// The same limits, with so many steps for all the work under them.
    fn within_steps(&self, steps: u64) -> Self {
        let mut budget = SharedBudget::new().with_steps(steps);
        if let Some(deadline) = self.deadline {
            budget = budget.with_deadline(deadline);
        }
        Self { limits: self.limits.clone().with_budget(budget), deadline: self.deadline }
    }
}
