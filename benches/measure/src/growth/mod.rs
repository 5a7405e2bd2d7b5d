//! `check-growth`: each row of `docs/algorithms.md` at one size and at ten times that.
//!
//! It measures time and not steps, since a cost that the code does not know of is not in its steps.

mod cases;
mod families;

use std::time::{Duration, Instant};

use kleene::{Error, Limits};
use xtask::{Failure, Outcome, root};

const FACTOR: usize = 10;
const FACTOR_IN_CACHE: usize = 3;
/// What logarithms and caches may add to a degree. A job that outgrows the caches between the two sizes
/// may show more, and is then judged at three times the size, where it still fits them.
const TOLERANCE: f64 = 0.6;
/// A job is repeated for this long, and its best time counts.
const TIME_TO_SETTLE: Duration = Duration::from_millis(300);
const MEMORY: u64 = 8 << 30;
/// A job that may explode gets these steps, which stand for half a second, and must end in ten.
const STEPS_TO_EXPLODE: u64 = 500_000_000;
const TIME_TO_STOP: Duration = Duration::from_secs(10);

/// The work on an input that is built already.
type Job = Box<dyn Fn() -> Result<(), Error>>;

struct Case {
    /// As a row names it.
    function: &'static str,
    /// The words of that row's cost that are tried.
    claim: &'static str,
    growth: Growth,
    family: &'static str,
    size: usize,
    prepare: fn(usize) -> Result<Job, Error>,
}

#[derive(Clone, Copy)]
enum Growth {
    /// What the claim comes to, in the size of this family.
    Degree(u8),
    /// It is exponential, or bounded by an effort. All that is promised is an end.
    Limited,
}

pub fn run(only: Option<&str>) -> Outcome {
    let cases = cases::all();
    let mut holds = true;
    for fault in disagreements(&cases)? {
        println!("FAILED: {fault}");
        holds = false;
    }
    for case in cases.iter().filter(|case| only.is_none_or(|only| case.function.contains(only))) {
        let (is_met, found) = measure(case).unwrap_or_else(|error| (false, error.to_string()));
        let verdict = if is_met { "ok" } else { "FAILED" };
        println!("{}, {}, on {} ... {verdict}: {found}", case.function, case.claim, case.family);
        holds &= is_met;
    }
    Ok(holds)
}

/// The rows that have no case, and the cases that have no row.
fn disagreements(cases: &[Case]) -> Result<Vec<String>, Failure> {
    let page = std::fs::read_to_string(root().join("docs/algorithms.md"))?;
    let tables = page.split("\n\n").filter(|block| block.starts_with("| Source |"));
    let rows: Vec<Vec<&str>> = tables
        .flat_map(|table| table.lines().skip(2))
        .map(|row| row.split(" | ").collect())
        .collect();
    let is_about = |case: &Case, row: &[&str]| {
        let name = case.function.strip_prefix("weighted::").unwrap_or(case.function);
        row[1].contains(&format!("`{name}`")) && row[2].contains(case.claim)
    };
    let untried = rows.iter().filter(|row| !cases.iter().any(|case| is_about(case, row)));
    let unstated = cases.iter().filter(|case| !rows.iter().any(|row| is_about(case, row)));
    let untried = untried.map(|row| format!("no case tries {}", row[1]));
    let unstated =
        unstated.map(|case| format!("no row says that {} is {}", case.function, case.claim));
    Ok(untried.chain(unstated).collect())
}

/// Whether the claim is met, and what was found.
fn measure(case: &Case) -> Result<(bool, String), Error> {
    let lifted = Limits::default().with_memory(MEMORY).with_steps(u64::MAX).with_length(u64::MAX);
    let small = lifted.apply(|| best_time(&(case.prepare)(case.size)?))?;
    let large_job = lifted.apply(|| (case.prepare)(FACTOR * case.size))?;
    let sizes = |large: Duration| {
        format!("{small:.1?} at {}, and {large:.1?} at {}", case.size, FACTOR * case.size)
    };
    let Growth::Degree(claimed) = case.growth else {
        let (time, is_stopped) = within(STEPS_TO_EXPLODE, &large_job)?;
        let end = if is_stopped { ", where a limit stops it" } else { "" };
        return Ok((time < TIME_TO_STOP, sizes(time) + end));
    };
    let large = lifted.apply(|| best_time(&large_job))?;
    let mut degree = large.div_duration_f64(small).log(FACTOR as f64);
    let mut found = format!("degree {degree:.1} of {claimed}; {}", sizes(large));
    if degree > f64::from(claimed) + TOLERANCE {
        let middle = lifted.apply(|| best_time(&(case.prepare)(FACTOR_IN_CACHE * case.size)?))?;
        degree = middle.div_duration_f64(small).log(FACTOR_IN_CACHE as f64);
        found += &format!("; {degree:.1} up to {}", FACTOR_IN_CACHE * case.size);
    }
    // More than linear work must be charged. A step stands for a nanosecond, and it gets a fiftieth.
    if claimed > 1
        && degree > 1.0 + TOLERANCE
        && !within(large.as_nanos() as u64 / 50, &large_job)?.1
    {
        return Ok((false, format!("{found}, and it runs past its steps")));
    }
    Ok((degree <= f64::from(claimed) + TOLERANCE, found))
}

fn best_time(job: &Job) -> Result<Duration, Error> {
    let first = Instant::now();
    let mut best = Duration::MAX;
    while first.elapsed() < TIME_TO_SETTLE {
        let start = Instant::now();
        job()?;
        best = best.min(start.elapsed());
    }
    Ok(best)
}

/// The time of a job that has only so many steps, and whether a limit stopped it.
fn within(steps: u64, job: &Job) -> Result<(Duration, bool), Error> {
    let start = Instant::now();
    match Limits::default().with_memory(MEMORY).with_length(u64::MAX).with_steps(steps).apply(job) {
        Ok(()) => Ok((start.elapsed(), false)),
        Err(Error::Limit(_)) => Ok((start.elapsed(), true)),
        Err(other) => Err(other),
    }
}

#[test]
fn each_row_has_a_case_and_each_case_a_row() {
    assert_eq!(disagreements(&cases::all()).unwrap(), [""; 0]);
}
