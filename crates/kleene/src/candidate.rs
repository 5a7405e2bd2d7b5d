//! A result that another may stand in for.

use limits::optionally;

use crate::Error;

/// What `work` gives, unless it takes more than `steps`, or its text is one that the engine cannot
/// write or read. Every other error is the caller's too.
pub(crate) fn candidate<T>(
    steps: u64,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    match optionally(steps, work) {
        Err(Error::Print(_) | Error::Parse(_)) => Ok(None),
        outcome => outcome,
    }
}
