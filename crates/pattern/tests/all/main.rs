//! The tests of this crate, as one program, so that it is linked once.

mod named_sets;
mod printing;
mod reading;
mod versions;
