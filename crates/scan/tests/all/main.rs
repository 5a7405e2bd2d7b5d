//! The tests of this crate, as one program.

mod files;
mod fixing;
mod reading;
mod tree;
mod uses;
mod verdicts;
