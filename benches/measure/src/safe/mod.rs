//! `bench-safe`: the backtracking cost of results, and `check`, with recheck as the outside judge.

mod agreement;
pub mod judges;
mod results;
mod uses;

use crate::report::{Job, Report};

pub const JOBS: [(&str, Job); 5] = [
    ("subtractions", results::subtractions),
    ("check", agreement::check),
    ("uses", uses::check),
    ("regex", results::whole_words),
    ("search", results::searches),
];
