//! The choice between the safe result and the shortest, where the caller has set no cost.
//!
//! A safe pattern can be a thousand times as long as the shortest, or too long to print. That price
//! is worth paying for an engine that backtracks, and seldom for one that does not.

use backtrack::Cost;
use limits::{Limit, LimitError, Limits, MayBeLimit};
use pattern::Engine;

use crate::options::{Effort, Options};

/// A safe result with fewer characters than this is always taken.
const ALWAYS_SHORT: u64 = 2000;
/// A result has a reasonable length if it is at most this many times as long as another, and so many
/// characters more.
const REASONABLE_FACTOR: u64 = 4;
const REASONABLE_EXCESS: u64 = 200;

/// What [`safe_or_shortest`] took.
#[derive(Debug)]
pub enum Chosen<T> {
    /// The safe result, at a reasonable length.
    Safe(T),
    /// The safe result, though the shortest has only so many characters.
    SafeButLong(T, u64),
    /// The shortest, with the characters of the safe one if that is within the limits.
    Shortest(T, Option<u64>),
}

impl<T> Chosen<T> {
    /// The result, whichever it is.
    pub fn into_result(self) -> T {
        match self {
            Self::Safe(result) | Self::SafeButLong(result, _) | Self::Shortest(result, _) => result,
        }
    }
}

/// Whether a result of `length` is not far longer than one of `other`.
pub fn is_reasonable(length: u64, other: u64) -> bool {
    length <= other.saturating_mul(REASONABLE_FACTOR).saturating_add(REASONABLE_EXCESS)
}

/// `search` gives the safe result for options that set no cost, and the shortest for those that allow
/// any. `length` counts the characters of either.
///
/// # Errors
///
/// That of the safe search, unless it only passed a limit and the shortest can stand in.
pub fn safe_or_shortest<T: Send, E: MayBeLimit + Send>(
    options: Options,
    search: impl Fn(Options) -> Result<T, E> + Sync,
    length: impl Fn(&T) -> u64,
) -> Result<Chosen<T>, E> {
    let any_cost = options.with_backtracking(Cost::Exponential);
    let (safe, shortest) =
        if options.effort != Effort::Fast && is_likely_long(options, &search, &length)? {
            limits::join(|| search(options), || search(any_cost))
        } else {
            match search(options) {
                Ok(safe) if length(&safe) < ALWAYS_SHORT => return Ok(Chosen::Safe(safe)),
                Ok(safe) => (Ok(safe), search(any_cost)),
                Err(error) => (Err(only_a_limit(error)?), search(any_cost)),
            }
        };
    let shortest = match shortest {
        Ok(shortest) => shortest,
        Err(error) => return only_a_limit(error).and_then(|_| safe.map(Chosen::Safe)),
    };
    let least = length(&shortest);
    // The default syntax reads look-around, but what is printed in it is for Rust's engine.
    let engine = options.dialect.syntax.engine().filter(|&engine| engine != Engine::Default);
    let backtracks = engine.is_some_and(Engine::backtracks);
    match safe {
        Ok(safe) if length(&safe) < ALWAYS_SHORT || is_reasonable(length(&safe), least) => {
            Ok(Chosen::Safe(safe))
        }
        // People paste what `ascii` gives into Python and JavaScript.
        Ok(safe) if backtracks || options.dialect.ascii => Ok(Chosen::SafeButLong(safe, least)),
        Ok(safe) => Ok(Chosen::Shortest(shortest, Some(length(&safe)))),
        Err(mut error) if backtracks => {
            if let Some(LimitError::Exceeded { length_at_any_cost, .. }) = error.as_limit() {
                *length_at_any_cost = Some(least);
            }
            Err(error)
        }
        Err(error) => only_a_limit(error).map(|_| Chosen::Shortest(shortest, None)),
    }
}

/// More effort never gives a longer result, so one greedy pass is an upper bound of the safe one. Under a
/// low limit on length, it is over in milliseconds.
fn is_likely_long<T, E: MayBeLimit>(
    options: Options,
    search: impl Fn(Options) -> Result<T, E>,
    length: impl Fn(&T) -> u64,
) -> Result<bool, E> {
    let limits = Limits::current();
    let most = limits.get(Limit::Length).min(ALWAYS_SHORT);
    match limits.with_length(most).apply(|| search(options.with_effort(Effort::Fast))) {
        Ok(estimate) => Ok(length(&estimate) >= ALWAYS_SHORT),
        Err(error) => only_a_limit(error).map(|_| true),
    }
}

/// `error` as a value if it is a limit after which other work may go on, and otherwise as an error.
fn only_a_limit<E: MayBeLimit>(mut error: E) -> Result<E, E> {
    match error.as_limit() {
        Some(LimitError::Exceeded { .. }) => Ok(error),
        _ => Err(error),
    }
}
