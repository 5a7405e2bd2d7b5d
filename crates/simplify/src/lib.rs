//! A pattern that can take the place of another in a program: the same matches, groups and flags.
//!
//! [`simplify`] takes away what is needless, and [`repair`] makes it safe to run. Both edit the text as it was
//! typed, so what they do not change stays as its author wrote it. Rules only propose edits. An
//! edit is kept if [`backtrack::compare_matches`] proves it.
//!
//! ```
//! use simplify::{Cost, Engine, Pattern};
//!
//! let typed = Pattern::parse(r"^(?:[0-9]{1,}\-)(a|b|c|d)$", Engine::JavaScript)?;
//! assert_eq!(simplify::simplify(&typed)?.pattern.text(), r"^[0-9]+-([abcd])$");
//!
//! let slow = Pattern::parse(r"^(\w+\s?)*$", Engine::Python)?;
//! let repaired = simplify::repair(&slow, Cost::Linear)?.unwrap();
//! assert_eq!(repaired.pattern.text(), r"^(\w+\b\s?)*$");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod change;
mod class;
mod edit;
mod editor;
mod guard;
mod losing;
mod repair;
mod rewrite;
mod rounds;
mod rules;
mod sample;
mod view;
mod write;

pub use backtrack::{Cost, MatchError};
pub use change::{Change, Note, Rule, Simplified};
pub use limits::{self, LimitError, Limits};
pub use losing::losing_branches;
pub use pattern::{Engine, Pattern};
pub use repair::{Nearest, Obstacle, Unrepaired, repair, repair_with};
pub use rounds::{simplify, simplify_with};
pub use shorten::Effort;
#[doc(hidden)]
pub use {
    editor::steps_for_a_proof,
    guard::{Finding, Guard},
};
