//! `bench-simplify`: how short, quick and safe the results are, and that the engines agree.

mod length;
mod repairs;
mod spans;
mod speed;
mod uses;

use crate::report::Job;

pub const JOBS: [(&str, Job); 8] = [
    ("length", length::javascript),
    ("spans", spans::of_programs),
    ("seeded", spans::of_seeded),
    ("speed", speed::time),
    ("stack", speed::stack),
    ("uses", uses::repairs),
    ("exponential", repairs::exponential),
    ("polynomial", repairs::polynomial),
];
