//! `check --search` beside recheck. Where one of them finds a pattern worse, its attack is timed on
//! the real engine.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

use kleene::{Cost, Language, Pattern, Verdict, backtrack, shorten};
use xtask::Failure;

use super::Report;
use super::judges::{Opinion, Source, recheck};
use crate::data;

/// Of a pattern that is shown.
const SHOWN_CHARACTERS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Finding {
    BothLinear,
    SameCost,
    RecheckGivesUp,
    RecheckTooHigh,
    RecheckTooLow,
    CheckNotBorneOut,
    CheckTooLow,
}

impl Finding {
    fn description(self) -> &'static str {
        match self {
            Self::BothLinear => "both say linear",
            Self::SameCost => "both give the same worse cost",
            Self::RecheckGivesUp => "recheck gives up, and check says linear",
            Self::RecheckTooHigh => "recheck says worse, and the engine does not bear that out",
            Self::RecheckTooLow => "check says worse, and the engine bears that out",
            Self::CheckNotBorneOut => "check says worse, and the engine does not bear that out",
            Self::CheckTooLow => "recheck says worse, and the engine bears that out",
        }
    }
}

pub fn check(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut checked = Vec::new();
    let mut sources = Vec::new();
    let mut own_seconds = 0.0;
    let mut replacing_seconds = 0.0;
    let mut replaced = 0;
    for (text, options) in data::programs_patterns(folder)? {
        let options = options.with_search(true);
        let start = Instant::now();
        let Ok(pattern) = Pattern::parse(&text, options) else { continue };
        let verdict = backtrack::check(&pattern)?;
        own_seconds += start.elapsed().as_secs_f64();
        if verdict.cost != Cost::Linear {
            let start = Instant::now();
            let options = shorten::Options::default().with_dialect(options);
            let replacement =
                Language::from_pattern(pattern.clone())?.linear_replacement(options)?;
            replaced += usize::from(replacement.is_some());
            replacing_seconds += start.elapsed().as_secs_f64();
        }
        // JavaScript's classes are ASCII, and the others' would be spelled out at great length.
        sources.push(Source::for_node(&Pattern::parse(&text, options.with_ascii(true))?)?);
        checked.push((pattern, verdict));
    }
    let opinions = recheck(&sources)?;

    let mut counts: BTreeMap<Finding, usize> = BTreeMap::new();
    for ((pattern, verdict), opinion) in checked.iter().zip(&opinions) {
        let finding = settle(pattern, verdict, opinion)?;
        *counts.entry(finding).or_default() += 1;
        if finding > Finding::RecheckTooHigh {
            let theirs = opinion.cost.map_or("unknown".into(), |cost| cost.to_string());
            let shown: String = pattern.text().chars().take(SHOWN_CHARACTERS).collect();
            println!("    {}: {} against {theirs}: {shown:?}", finding.description(), verdict.cost);
        }
    }
    report.count("patterns", checked.len());
    let misses = counts.remove(&Finding::CheckTooLow).unwrap_or(0);
    for (finding, count) in counts {
        report.count(finding.description(), count);
    }
    report.at_most(Finding::CheckTooLow.description(), misses as f64, 0.0);
    report.count(
        "worse than linear",
        checked.iter().filter(|(_, verdict)| verdict.cost > Cost::Linear).count(),
    );
    report.count(
        "of those, with no attack",
        checked.iter().filter(|(_, verdict)| !verdict.is_exact()).count(),
    );
    report.count("of those, with a linear replacement", replaced);
    let their_seconds = opinions.iter().map(|opinion| opinion.milliseconds).sum::<f64>() / 1000.0;
    report.figure("recheck, in seconds", their_seconds);
    report.at_least("times as fast", their_seconds / own_seconds, 20.0);
    report.at_least(
        "times as fast, with the replacements",
        their_seconds / (own_seconds + replacing_seconds),
        20.0,
    );
    Ok(())
}

/// The judge that says worse is borne out if its attack costs more than the other allows.
fn settle(pattern: &Pattern, verdict: &Verdict, opinion: &Opinion) -> Result<Finding, Failure> {
    let measured = |parts: &[String]| Source::for_own_engine(pattern)?.measured_cost(parts);
    let own = verdict.cost;
    let theirs = opinion.cost.unwrap_or(Cost::Linear);
    Ok(match (own.cmp(&theirs), &verdict.attack) {
        (Ordering::Equal, _) if opinion.cost.is_none() => Finding::RecheckGivesUp,
        (Ordering::Equal, _) if own == Cost::Linear => Finding::BothLinear,
        (Ordering::Equal, _) => Finding::SameCost,
        (Ordering::Less, _) if measured(&opinion.attack)? > own => Finding::CheckTooLow,
        (Ordering::Less, _) => Finding::RecheckTooHigh,
        (Ordering::Greater, Some(attack)) if measured(attack.parts())? > theirs => {
            Finding::RecheckTooLow
        }
        (Ordering::Greater, _) => Finding::CheckNotBorneOut,
    })
}
