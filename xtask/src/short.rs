//! `bench-short`: the length of the default search's expressions, against the peers' and the authors'.

use std::path::Path;
use std::time::Instant;

use kleene::{Dialect, Language, Nfa, Syntax, shorten};

use crate::{Failure, Outcome, data};

pub fn run(folder: &Path) -> Outcome {
    let mut holds = true;
    let mut report = |what: &str, found: f64, most: f64| {
        holds &= found <= most;
        println!(
            "{what:<58} {found:>8.3}  at most {most}{}",
            if found <= most { "" } else { "  MISSED" }
        );
    };
    let dfas = data::rows(&folder.join("short/dfas.tsv"), 2)?;
    for (kind, most_ratio, most_time) in [("dfa10", 0.68, 50.0), ("dfa20", 0.56, 300.0)] {
        let (mut ours, mut theirs, mut worst) = (0.0, 0.0, 0.0_f64);
        for row in dfas.iter().filter(|row| row[0].starts_with(kind)) {
            let (text, time) = shortened(
                &data::automaton(&folder.join(format!("short/{}.mata", row[0])))?,
                Syntax::Textbook.into(),
            )?;
            ours += kleene::Regex::parse(&text, Syntax::Textbook)?.letters() as f64;
            (theirs, worst) = (theirs + row[1].parse::<f64>()?, worst.max(time));
        }
        report(
            &format!("{kind}: letters, over the best peer's on each"),
            ours / theirs,
            most_ratio,
        );
        report(&format!("{kind}: worst time, in ms"), worst, most_time);
    }

    let dialect = Dialect::default().with_ascii(true);
    let (mut ratios, mut times, mut peers) = (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
    for row in data::rows(&folder.join("short/patterns.tsv"), 3)? {
        let written = row[2].chars().count() as f64;
        let (text, time) = shortened(&*Language::parse(&row[2], dialect)?.to_dfa()?, dialect)?;
        ratios.push(text.chars().count() as f64 / written);
        times.push(time);
        peers.iter_mut().zip(&row).for_each(|(ratios, length)| {
            ratios.extend(length.parse().map(|length: f64| length / written))
        });
    }
    times.sort_by(f64::total_cmp);
    let mean = |ratios: &[f64]| {
        (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    let tripled = |ratios: &[f64]| {
        100.0 * ratios.iter().filter(|&&ratio| ratio > 3.0).count() as f64 / ratios.len() as f64
    };
    report("patterns: length over the author's, geometric mean", mean(&ratios), 0.75);
    report("patterns: more than tripled, in %", tripled(&ratios), 5.0);
    report("patterns: median time, in ms", times[times.len() / 2], 20.0);
    report("patterns: worst time, in ms", times[times.len() - 1], 3000.0);
    for (name, ratios) in ["refa", "regexsolver"].into_iter().zip(&peers) {
        println!(
            "{name}, as recorded for the {} that it finished: mean {:.2}, {:.0}% more than tripled",
            ratios.len(),
            mean(ratios),
            tripled(ratios)
        );
    }
    Ok(holds)
}

/// The text, which is read back and checked, and the milliseconds that it took.
fn shortened(nfa: &Nfa, dialect: Dialect) -> Result<(String, f64), Failure> {
    let (language, start) = (Language::from(nfa.clone()), Instant::now());
    let text = language.to_text(shorten::Options::default().with_dialect(dialect))?;
    let time = start.elapsed().as_secs_f64() * 1000.0;
    match Language::parse(&text, dialect)?.equivalence(&language)? {
        Some(difference) => Err(format!("{text} is wrong on {}", difference.word.quoted()).into()),
        None => Ok((text, time)),
    }
}
