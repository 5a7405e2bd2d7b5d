//! A benchmark that is a list of jobs, each of which prints figures beside their goals.

use std::path::Path;

use xtask::{Failure, Outcome};

pub type Job = fn(&Path, &mut Report) -> Result<(), Failure>;

/// Runs the jobs that have `only` in their name, on the data folder.
pub fn run(jobs: &[(&str, Job)], folder: &Path, only: Option<&str>) -> Outcome {
    let mut report = Report { holds: true };
    let mut chosen = jobs.to_vec();
    chosen.retain(|(name, _)| only.is_none_or(|only| name.contains(only)));
    if chosen.is_empty() {
        let names: Vec<&str> = jobs.iter().map(|&(name, _)| name).collect();
        return Err(format!("--only takes one of: {}", names.join(", ")).into());
    }
    for (name, job) in chosen {
        println!("{name}");
        job(folder, &mut report)?;
    }
    Ok(report.holds)
}

pub struct Report {
    holds: bool,
}

impl Report {
    pub fn count(&self, what: &str, count: usize) {
        println!("  {what:<66} {count:>8}");
    }

    pub fn figure(&self, what: &str, found: f64) {
        println!("  {what:<66} {found:>8.3}");
    }

    pub fn at_most(&mut self, what: &str, found: f64, most: f64) {
        self.goal(what, found, found <= most, &format!("at most {most}"));
    }

    pub fn at_least(&mut self, what: &str, found: f64, least: f64) {
        self.goal(what, found, found >= least, &format!("at least {least}"));
    }

    fn goal(&mut self, what: &str, found: f64, is_met: bool, goal: &str) {
        self.holds &= is_met;
        let digits = if found.fract() == 0.0 { 0 } else { 3 };
        println!("  {what:<66} {found:>8.digits$}  {goal}{}", if is_met { "" } else { "  MISSED" });
    }
}
