//! The tests of this crate, as one program, so that it is linked once.

mod diagrams;
mod theorems;
