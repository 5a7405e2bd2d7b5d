//! The budget that every explosive step draws on, with progress and cancellation.
//!
//! No function takes limits as an argument. [`Limits::apply`] sets them for the work that it runs,
//! and outside it the defaults hold. [`Limits`] bound each algorithm alone. A [`SharedBudget`] bounds
//! a whole piece of work, on any number of threads, and gives it a deadline.
//!
//! ```
//! use limits::{Budget, Limit, Limits};
//!
//! let outcome = Limits::default().with_states(100).apply(|| Budget::new("counting").states(101));
//! assert_eq!(outcome.unwrap_err().limit(), Some(Limit::States));
//! assert!(Budget::new("counting").states(101).is_ok());
//! ```

mod budget;
mod cancellation;
mod error;
mod optional;
mod settings;
mod shared;
mod threads;
pub mod units;

pub use budget::{Budget, metered};
pub use cancellation::{CancelOnDrop, Cancellation};
pub use error::{Limit, LimitError};
pub use optional::{MayBeLimit, optionally, optionally_within};
pub use settings::{Limits, Progress};
pub use shared::SharedBudget;
pub use threads::join;
pub use wording;
