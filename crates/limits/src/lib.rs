//! The budget that every explosive step draws on, with progress and cancellation.
//!
//! Limits belong to the thread, so no function takes them as an argument. Outside
//! [`Limits::apply`] the defaults hold.
//!
//! ```
//! use limits::{Budget, Limit, Limits};
//!
//! let outcome = Limits::default().with_states(100).apply(|| Budget::new("counting").states(101));
//! assert_eq!(outcome.unwrap_err().limit(), Some(Limit::States));
//! assert!(Budget::new("counting").states(101).is_ok());
//! ```

mod budget;
mod error;
mod settings;
mod threads;

pub use budget::Budget;
pub use error::{Limit, LimitError};
pub use settings::{Cancellation, Limits, Progress};
pub use threads::join;
