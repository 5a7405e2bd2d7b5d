//! The tests of this crate, as one program, so that it is linked once.

mod safety;
mod search;
mod words;
