//! `bench-safe`: the backtracking cost of results, and `check`, with recheck as the outside judge.

mod agreement;
mod judges;
mod results;

use crate::report::{Job, Report};

pub const JOBS: [(&str, Job); 4] = [
    ("subtractions", results::subtractions),
    ("check", agreement::check),
    ("regex", results::whole_words),
    ("search", results::searches),
];
