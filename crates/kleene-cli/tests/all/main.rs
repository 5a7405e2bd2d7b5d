//! The tests of this crate, as one program, so that it is linked once.

mod command;
mod docs;
mod matches;
mod papers;
mod questions;
mod released;
mod safe;
mod scan;
mod shell;
mod uses;
mod versions;
