//! `bench-simplify`: how short, quick and safe the results are, and that the engines agree.

mod length;
mod repairs;
mod spans;

use crate::report::Job;

pub const JOBS: [(&str, Job); 5] = [
    ("length", length::javascript),
    ("spans", spans::of_programs),
    ("seeded", spans::of_seeded),
    ("exponential", repairs::exponential),
    ("polynomial", repairs::polynomial),
];
