//! The repairs of the slow patterns of `uses.tsv`, each for its use, and tried on its real engine.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

use kleene::pattern::AsWritten;
use kleene::simplify::{self, Obstacle};
use kleene::{Check, Cost, Effort};
use xtask::Failure;

use super::spans;
use crate::data;
use crate::report::Report;
use crate::safe::judges::Source;

pub fn repairs(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut exact = Vec::new();
    let mut seconds = Vec::new();
    let (mut slow, mut near, mut without_text, mut still_slow) = (0, 0, 0, 0);
    let mut causes: BTreeMap<String, usize> = BTreeMap::new();
    for (source, text, options) in data::used_patterns(folder)? {
        let written = AsWritten::parse(&text, options)?;
        let verdict = Check::without_replacement(&written)?.verdict;
        if verdict.cost == Cost::Linear {
            continue;
        }
        slow += 1;
        let Ok(pattern) = written.exact() else {
            *causes.entry("neither: a back-reference".into()).or_default() += 1;
            continue;
        };
        let start = Instant::now();
        let attempt = simplify::repair_with(pattern, Cost::Linear, Effort::Default)?;
        seconds.push(start.elapsed().as_secs_f64());
        let safe = match attempt {
            Ok(result) => {
                exact.push([pattern.clone(), result.pattern.clone()]);
                result.pattern
            }
            Err(unrepaired) => {
                let offer = if unrepaired.nearest.is_some() { "nearest" } else { "neither" };
                let cause = match unrepaired.obstacle {
                    Obstacle::Length(_) => "Length".into(),
                    other => format!("{other:?}"),
                };
                *causes.entry(format!("{offer}: {cause}")).or_default() += 1;
                let Some(nearest) = unrepaired.nearest else { continue };
                near += 1;
                without_text += u32::from(nearest.difference.is_none());
                nearest.pattern
            }
        };
        if let Some(attack) = &verdict.attack
            && Source::for_own_engine(&safe)?.is_slowed_by(attack.parts())?
        {
            still_slow += 1;
            println!("    still slow on {attack}: {source}");
        }
    }
    seconds.sort_by(f64::total_cmp);
    report.count("slow patterns", slow);
    report.count("with an exact repair", exact.len());
    for (cause, count) in causes {
        report.count(&cause, count);
    }
    report.at_least("share with an exact repair", exact.len() as f64 / slow as f64, 0.4);
    report.at_least(
        "with that or a nearest safe pattern",
        (exact.len() + near) as f64 / slow as f64,
        0.9,
    );
    report.at_most("nearest ones without a text that differs", without_text.into(), 0.0);
    report.at_most("results that the attack still slows", f64::from(still_slow), 0.0);
    report.figure("median seconds", seconds.get(seconds.len() / 2).copied().unwrap_or_default());
    report.figure("worst seconds", seconds.last().copied().unwrap_or_default());
    spans::compare(&exact, report)
}
