//! The cost of what is printed with the default settings, as recheck sees it.

use std::path::Path;
use std::time::Instant;

use kleene::{Conditions, Cost, Dialect, Language, Pattern, Syntax, backtrack, shorten};
use xtask::Failure;

use super::Report;
use super::judges::{Source, recheck};
use crate::data;

pub fn subtractions(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let rows = data::rows(&folder.join("patterns/subtractions.tsv"), 3)?;
    let read = Dialect::default().with_ascii(true);
    for (name, dialect) in [("without", read), ("with", Syntax::JavaScript.into())] {
        let mut sources = Vec::new();
        let mut logarithms = 0.0;
        for row in &rows {
            let conditions = Conditions::new(&Language::parse(&row[1], read)?)
                .and_not(&Language::parse(&row[2], read)?);
            let text = conditions
                .to_text_with_notes(shorten::Options::default().with_dialect(dialect))?
                .text;
            let result = Language::parse(&text, dialect)?;
            if let Some(difference) = result.equivalence(&conditions.to_language()?)? {
                return Err(format!("{text} is wrong on {}", difference.word.quoted()).into());
            }
            logarithms += (text.chars().count() as f64 / row[0].parse::<f64>()?).ln();
            sources.push(Source::for_node(result.as_pattern().ok_or("a result is no pattern")?)?);
        }
        let linear =
            recheck(&sources)?.iter().filter(|opinion| opinion.cost == Some(Cost::Linear)).count();
        report.at_least(&format!("{name} look-ahead: linear"), linear as f64, rows.len() as f64);
        let mean = (logarithms / rows.len() as f64).exp();
        report.at_most(
            &format!("{name} look-ahead: length over elimination's, geometric mean"),
            mean,
            0.75,
        );
    }
    Ok(())
}

pub fn whole_words(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    of_regex(folder, false, report)
}

pub fn searches(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    of_regex(folder, true, report)
}

/// `regex` on each pattern of `engines.tsv`, in its own syntax and with ASCII classes.
fn of_regex(folder: &Path, search: bool, report: &mut Report) -> Result<(), Failure> {
    let mut changed = Vec::new();
    let mut times = Vec::new();
    let mut worse_by_check = 0;
    for (text, options) in data::programs_patterns(folder)? {
        let options = options.with_search(search).with_ascii(true);
        let Ok(input) = Pattern::parse(&text, options) else { continue };
        let start = Instant::now();
        let result = Language::from_pattern(input.clone())?
            .to_text(shorten::Options::default().with_dialect(options));
        times.push(start.elapsed().as_secs_f64() * 1000.0);
        let result =
            Pattern::parse(&result.map_err(|error| format!("{input:?}: {error}"))?, options)?;
        if backtrack::check(&result)?.cost > backtrack::check(&input)?.cost {
            println!("    worse by check: {input:?} gives {result:?}");
            worse_by_check += 1;
        }
        if result.text() != input.text() {
            changed.push((input, result));
        }
    }
    let sources: Result<Vec<Source>, Failure> =
        changed.iter().map(|(_, result)| Source::for_node(result)).collect();
    let sources = sources?;
    let opinions = recheck(&sources)?;

    let mut worse = 0;
    let mut refuted = 0;
    for (((input, result), source), opinion) in changed.iter().zip(&sources).zip(&opinions) {
        if opinion.cost <= Some(Cost::Linear) {
            continue;
        }
        // recheck misses some slow patterns, so the input is as bad as either judge finds it.
        let before =
            recheck(&[Source::for_node(input)?])?[0].cost.max(Some(backtrack::check(input)?.cost));
        if opinion.cost > before {
            let is_slow = source.is_slowed_by(&opinion.attack)?;
            *(if is_slow { &mut worse } else { &mut refuted }) += 1;
            println!(
                "    {:?} after {before:?}, slow in Node: {is_slow}: {input:?} gives {result:?}",
                opinion.cost
            );
        }
    }
    times.sort_by(f64::total_cmp);
    report.count("patterns", times.len());
    report.count("results that differ from their input", changed.len());
    report.count(
        "of those, too hard for recheck",
        opinions.iter().filter(|opinion| opinion.cost.is_none()).count(),
    );
    report.count("worse by recheck, whose attack does not slow Node", refuted);
    report.at_most("worse by recheck, whose attack slows Node", worse as f64, 0.0);
    report.at_most("worse by check", f64::from(worse_by_check), 0.0);
    report.figure("median time, in ms", times[times.len() / 2]);
    report.figure("worst time, in ms", times[times.len() - 1]);
    Ok(())
}
