//! A line of progress on a terminal, once the work has gone on for a while.

use std::io::IsTerminal;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar};
use kleene::Limits;

const QUIET_AT_FIRST: Duration = Duration::from_millis(500);

/// The line that is showing. Anything else that is printed takes it away first.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

pub struct Progress {
    start: Instant,
}

impl Progress {
    pub fn new() -> Self {
        Self { start: Instant::now() }
    }

    /// `limits`, reporting to the terminal if there is one.
    pub fn watch(self, limits: Limits) -> Limits {
        if !std::io::stderr().is_terminal() {
            return limits;
        }
        limits.with_progress(move |progress| {
            if self.start.elapsed() > QUIET_AT_FIRST {
                let states = if progress.states > 0 {
                    format!("{} states, ", HumanCount(progress.states))
                } else {
                    String::new()
                };
                show(format!("{}: {states}{} steps", progress.task, HumanCount(progress.steps)));
            }
        })
    }

    /// For work that counts its own items.
    pub fn count(&self, task: &str, done: usize, total: usize) {
        if self.start.elapsed() > QUIET_AT_FIRST && std::io::stderr().is_terminal() {
            show(format!("{task}: {done} of {total}"));
        }
    }

    pub fn clear() {
        if let Some(bar) = SHOWN.lock().unwrap_or_else(PoisonError::into_inner).take() {
            bar.finish_and_clear();
        }
    }
}

fn show(line: String) {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    shown.get_or_insert_with(ProgressBar::new_spinner).set_message(line);
}
