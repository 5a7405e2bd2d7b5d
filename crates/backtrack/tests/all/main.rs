//! The tests of this crate, as one program, so that it is linked once.

mod cost;
mod language;
mod matches;
mod references;
mod uses;
