//! `bench-safe`: the backtracking cost of results, and `check`, with recheck as the outside judge.

mod agreement;
mod judges;
mod results;

use std::path::Path;

use crate::{Failure, Outcome};

type Job = fn(&Path, &mut Report) -> Result<(), Failure>;

const JOBS: [(&str, Job); 4] = [
    ("subtractions", results::subtractions),
    ("check", agreement::check),
    ("regex", results::whole_words),
    ("search", results::searches),
];

pub fn run(folder: &Path, only: Option<&str>) -> Outcome {
    let mut report = Report { holds: true };
    let mut jobs = JOBS.to_vec();
    jobs.retain(|(name, _)| only.is_none_or(|only| name.contains(only)));
    if jobs.is_empty() {
        return Err("--only takes subtractions, check, regex or search".into());
    }
    for (name, job) in jobs {
        println!("{name}");
        job(folder, &mut report)?;
    }
    Ok(report.holds)
}

struct Report {
    holds: bool,
}

impl Report {
    fn count(&self, what: &str, count: usize) {
        println!("  {what:<66} {count:>8}");
    }

    fn figure(&self, what: &str, found: f64) {
        println!("  {what:<66} {found:>8.3}");
    }

    fn at_most(&mut self, what: &str, found: f64, most: f64) {
        self.goal(what, found, found <= most, &format!("at most {most}"));
    }

    fn at_least(&mut self, what: &str, found: f64, least: f64) {
        self.goal(what, found, found >= least, &format!("at least {least}"));
    }

    fn goal(&mut self, what: &str, found: f64, is_met: bool, goal: &str) {
        self.holds &= is_met;
        let digits = if found.fract() == 0.0 { 0 } else { 3 };
        println!("  {what:<66} {found:>8.digits$}  {goal}{}", if is_met { "" } else { "  MISSED" });
    }
}
