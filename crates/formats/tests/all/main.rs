//! The tests of this crate, as one program, so that it is linked once.

mod as_saved;
mod as_typed;
mod common;
mod large;
mod round_trips;
mod weights;
