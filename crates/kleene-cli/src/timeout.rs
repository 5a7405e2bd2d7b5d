//! `--timeout`. The algorithms watch the deadline themselves. What cannot, such as a read from a
//! silent pipe, is ended from here.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::failure::{LIMIT_REACHED, tell};

/// The algorithms get this long to stop by themselves, which lets a list keep the lines it has done.
const GRACE: Duration = Duration::from_secs(1);
/// The seconds in each unit.
const UNITS: [(&str, f64); 5] = [("", 1.0), ("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];

/// Whether the result is being written, which must not be cut short.
static IS_WRITING: Mutex<bool> = Mutex::new(false);

pub fn parse(text: &str) -> Result<Duration, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = UNITS.iter().find(|(name, _)| *name == &text[number.len()..]);
    let seconds = number.trim().parse::<f64>().ok().zip(unit).map(|(count, unit)| count * unit.1);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|timeout| !timeout.is_zero())
        .ok_or("expected a number above 0, which ms, s, m or h may follow")
}

/// Ends the process if it has no result soon after `timeout`.
pub fn enforce(timeout: Duration) {
    let watch = move || {
        std::thread::sleep(timeout.saturating_add(GRACE));
        let is_writing = IS_WRITING.lock().unwrap_or_else(PoisonError::into_inner);
        if !*is_writing {
            tell("error", "the time ran out; raise it with --timeout");
            std::process::exit(LIMIT_REACHED.into());
        }
    };
    // Without the thread, the algorithms still keep the deadline.
    _ = std::thread::Builder::new().spawn(watch);
}

pub fn disarm() {
    *IS_WRITING.lock().unwrap_or_else(PoisonError::into_inner) = true;
}
