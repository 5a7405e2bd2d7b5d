//! The tests of this crate, as one program, so that it is linked once.

mod budget;
mod cliffs;
mod engines;
mod explain;
mod fronts;
mod language;
mod moved;
#[cfg(feature = "serde")]
mod names;
mod safe;
