//! Work that may be given up, under limits tighter than the caller's.

use crate::error::LimitError;
use crate::settings::Limits;

/// An error type that has a [`LimitError`] among its causes.
pub trait MayBeLimit: From<LimitError> {
    /// That cause, if it is this error's.
    fn as_limit(&mut self) -> Option<&mut LimitError>;
}

impl MayBeLimit for LimitError {
    fn as_limit(&mut self) -> Option<&mut LimitError> {
        Some(self)
    }
}

/// The result of `work`, or `None` if a task of it takes more than `steps`, or passes another limit
/// on one task.
///
/// ```
/// let work = || limits::Budget::new("counting").steps(1_000_000);
/// assert_eq!(limits::optionally(1000, work), Ok(None));
/// ```
///
/// # Errors
///
/// Any other error of `work`. So it is never taken for a result that the whole work is cancelled, or
/// out of time or of shared steps.
pub fn optionally<T, E: MayBeLimit>(
    steps: u64,
    work: impl FnOnce() -> Result<T, E>,
) -> Result<Option<T>, E> {
    optionally_within(u64::MAX, steps, work)
}

/// As [`optionally`], where an automaton may also have at most `states`.
///
/// # Errors
///
/// Those of [`optionally`].
pub fn optionally_within<T, E: MayBeLimit>(
    states: u64,
    steps: u64,
    work: impl FnOnce() -> Result<T, E>,
) -> Result<Option<T>, E> {
    let outcome = Limits::attempt(states, steps, || match work() {
        Ok(value) => Ok(Ok(value)),
        Err(mut error) => match error.as_limit() {
            Some(limit) => Err(limit.clone()),
            None => Ok(Err(error)),
        },
    });
    outcome?.transpose()
}
