//! The universal automaton, whole and in parts.
//!
//! The [`Table`] of a language has a cell for each pair of a prefix and a suffix, and a state of the
//! universal automaton is a largest rectangle of set cells. There can be exponentially many, so a
//! search keeps a few in a [`Pool`], and [`Moves`] from one [`Part`] that accepts the language to
//! another. This crate walks so to few states and edges, and `shorten` to a short expression.

pub mod chance;
pub(crate) mod coverage;
pub(crate) mod embedding;
mod mend;
mod moves;
mod part;
mod pool;
mod residuals;
pub(crate) mod slots;
mod table;
pub(crate) mod whole;

pub use embedding::embed;
pub use moves::Moves;
pub use part::{Link, Part};
pub use pool::{Pool, Silence};
pub use residuals::Residuals;
pub(crate) use residuals::TASK as RESIDUALS;
pub use slots::{MOST_STATES, SINK, SLOTS, SOURCE, Slots};
pub use table::{Side, Table, meet};
