//! Work that may be given up, under limits tighter than the caller's.

use limits::Limits;

use crate::Error;

/// [`Limits::attempt`], for work that has other errors too.
pub(crate) fn attempt<T>(
    states: u64,
    steps: u64,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let outcome = Limits::attempt(states, steps, || match work() {
        Err(Error::Limit(limit)) => Err(limit),
        other => Ok(other),
    });
    outcome?.transpose()
}

/// The result of `work`, unless it fails or a stage of it takes more than `steps`.
pub(crate) fn optionally<T>(
    steps: u64,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    optionally_within(u64::MAX, steps, work)
}

/// The same, where a stage may also have at most `states`.
pub(crate) fn optionally_within<T>(
    states: u64,
    steps: u64,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    match attempt(states, steps, work) {
        Err(limit @ Error::Limit(_)) => Err(limit),
        outcome => Ok(outcome.ok().flatten()),
    }
}
