//! `check` on the patterns of programs, each in the use that its program has. Every attack is timed on
//! the real engine.

use std::path::Path;
use std::time::Instant;

use kleene::pattern::AsWritten;
use kleene::{Check, Cost};
use xtask::Failure;

use super::Report;
use super::judges::Source;
use crate::data;

pub fn check(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let rows = data::used_patterns(folder)?;
    let mut milliseconds = Vec::new();
    let (mut refused, mut inexact, mut attacks, mut harmless) = (0, 0, 0, 0);
    for (source, text, options) in &rows {
        let start = Instant::now();
        let outcome = AsWritten::parse(text, *options)
            .map_err(Into::into)
            .and_then(|written| Check::as_written(&written, None));
        milliseconds.push(start.elapsed().as_secs_f64() * 1000.0);
        let Check { pattern, verdict, .. } = match outcome {
            Ok(check) => check,
            Err(error) => {
                refused += 1;
                println!("    refused: {source}: {error}");
                continue;
            }
        };
        if !verdict.is_exact() {
            inexact += 1;
            println!("    at most {}: {source}", verdict.cost);
        }
        if let Some(attack) = &verdict.attack {
            attacks += 1;
            if Source::for_own_engine(&pattern)?.measured_cost(attack.parts())? == Cost::Linear {
                harmless += 1;
                println!("    not slow on {attack}: {source}");
            }
        }
    }
    milliseconds.sort_by(f64::total_cmp);
    report.count("patterns", rows.len());
    report.at_most("refused", f64::from(refused), 0.0);
    report.count("with an attack", attacks);
    report.at_most("of those, not slow on their engine", f64::from(harmless), 0.0);
    report.at_most("inexact", f64::from(inexact), (rows.len() / 100) as f64);
    report.at_most("the median, in milliseconds", milliseconds[rows.len() / 2], 10.0);
    report.figure("the worst, in milliseconds", milliseconds[rows.len() - 1]);
    Ok(())
}
