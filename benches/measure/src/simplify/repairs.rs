//! The share of slow patterns that are repaired: those of `engines.tsv`, and RegExLib's as PCRE's.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use kleene::backtrack::MatchError;
use kleene::pattern::{Engine, Options};
use kleene::{Cost, Pattern, backtrack, simplify};
use xtask::Failure;

use super::spans;
use crate::data;
use crate::report::Report;

pub fn exponential(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let share = repair_all(folder, report, |cost| cost == Cost::Exponential)?;
    report.at_least("share that is repaired", share, 0.8);
    Ok(())
}

pub fn polynomial(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let share = repair_all(folder, report, |cost| matches!(cost, Cost::Polynomial(_)))?;
    report.figure("share that is repaired", share);
    Ok(())
}

struct Outcome {
    input: Pattern,
    result: Option<Pattern>,
    seconds: f64,
}

fn repair_all(
    folder: &Path,
    report: &mut Report,
    is_chosen: fn(Cost) -> bool,
) -> Result<f64, Failure> {
    let mut rows = data::programs_patterns(folder)?;
    let regexlib = data::text(&folder.join("patterns/regexlib-all.txt"))?;
    rows.extend(regexlib.lines().map(|line| (line.to_owned(), Options::from(Engine::Pcre))));
    let mut slow = Vec::new();
    for (text, options) in rows {
        if let Ok(pattern) = Pattern::parse(&text, options)
            && is_chosen(backtrack::check(&pattern)?.cost)
        {
            slow.push(pattern);
        }
    }
    let outcomes = on_all_processors(&slow)?;
    let mut seconds: Vec<f64> = outcomes.iter().map(|outcome| outcome.seconds).collect();
    let pairs: Vec<[Pattern; 2]> =
        outcomes.into_iter().filter_map(|own| Some([own.input, own.result?])).collect();
    let mut growths = Vec::new();
    let mut not_linear = 0;
    for [input, result] in &pairs {
        growths.push(result.text().len() as f64 / input.text().len() as f64);
        not_linear += u32::from(backtrack::check(result)?.cost != Cost::Linear);
    }
    seconds.sort_by(f64::total_cmp);
    growths.sort_by(f64::total_cmp);
    report.count("patterns", slow.len());
    report.count("repaired", pairs.len());
    report.count("at most twice as long", growths.partition_point(|&growth| growth <= 2.0));
    report.figure("greatest growth", growths.last().copied().unwrap_or_default());
    report.figure("median seconds", seconds.get(seconds.len() / 2).copied().unwrap_or_default());
    report.figure("worst seconds", seconds.last().copied().unwrap_or_default());
    report.at_most("results that are not linear", not_linear.into(), 0.0);
    spans::compare(&pairs, report)?;
    Ok(pairs.len() as f64 / slow.len() as f64)
}

/// In the order of `patterns`.
fn on_all_processors(patterns: &[Pattern]) -> Result<Vec<Outcome>, Failure> {
    let next = AtomicUsize::new(0);
    let work = || {
        let mut outcomes = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(input) = patterns.get(index).cloned() else { return Ok(outcomes) };
            let start = Instant::now();
            let result = match simplify::repair(&input, Cost::Linear) {
                Err(MatchError::Limit(limit)) => return Err(limit),
                outcome => outcome.ok().flatten().map(|result| result.pattern),
            };
            outcomes
                .push((index, Outcome { input, result, seconds: start.elapsed().as_secs_f64() }));
        }
    };
    let processors = std::thread::available_parallelism()?.get();
    let mut all = Vec::new();
    std::thread::scope(|scope| {
        for thread in Vec::from_iter((0..processors).map(|_| scope.spawn(work))) {
            all.extend(thread.join().map_err(|_| "a repair panicked")??);
        }
        Ok::<(), Failure>(())
    })?;
    all.sort_by_key(|&(index, _)| index);
    Ok(all.into_iter().map(|(_, outcome)| outcome).collect())
}
