//! `bench-short`: the length of the search's expressions, against the peers' and the authors'.

use std::path::Path;
use std::time::Instant;

use kleene::automaton::{NfaBuilder, StateId};
use kleene::{Cost, Dialect, Effort, Language, Nfa, Regex, Syntax, shorten};
use testkit::{Features, Rng, random_regex};
use xtask::Failure;

use crate::data;
use crate::report::{Job, Report};

pub const JOBS: [(&str, Job); 6] = [
    ("dfas", dfas),
    ("patterns", patterns),
    ("lists", lists),
    ("random", random),
    ("seven", seven),
    ("max", dfas_at_most_effort),
];

const RANDOM_EXPRESSIONS: u64 = 100;
/// The shortest pattern for the decimal multiples of 7 that people have published.
const RECORD_FOR_SEVEN: f64 = 10_791.0;

fn dfas(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    for (kind, most_ratio, most_time) in [("dfa10", 0.68, 50.0), ("dfa20", 0.56, 300.0)] {
        let (ratio, worst) = against_the_peers(folder, kind, Effort::Default)?;
        report.at_most(
            &format!("{kind}: letters, over the best peer's on each"),
            ratio,
            most_ratio,
        );
        report.at_most(&format!("{kind}: worst time, in ms"), worst, most_time);
    }
    Ok(())
}

fn dfas_at_most_effort(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    for (kind, most_ratio) in [("dfa10", 0.58), ("dfa20", 0.48)] {
        let (ratio, worst) = against_the_peers(folder, kind, Effort::Max)?;
        report.at_most(
            &format!("{kind}: letters, over the best peer's on each"),
            ratio,
            most_ratio,
        );
        report.figure(&format!("{kind}: worst time, in ms"), worst);
    }
    Ok(())
}

/// Our letters over the peers', and our worst time.
fn against_the_peers(folder: &Path, kind: &str, effort: Effort) -> Result<(f64, f64), Failure> {
    let options = shorten::Options::default().with_dialect(Syntax::Textbook).with_effort(effort);
    let mut ours = 0.0;
    let mut theirs = 0.0;
    let mut worst = 0.0_f64;
    for row in
        data::rows(&folder.join("short/dfas.tsv"), 2)?.iter().filter(|row| row[0].starts_with(kind))
    {
        let (text, time) =
            shortened(&data::automaton(&folder.join(format!("short/{}.mata", row[0])))?, options)?;
        ours += Regex::parse(&text, Syntax::Textbook)?.letters() as f64;
        theirs += row[1].parse::<f64>()?;
        worst = worst.max(time);
    }
    Ok((ours / theirs, worst))
}

/// Every plain pattern through its minimal DFA.
fn lists(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let dialect = Dialect::default().with_ascii(true);
    let options = shorten::Options::default().with_dialect(dialect);
    for (list, _) in data::PLAIN_LISTS {
        let mut tripled = 0;
        let mut tripled_to_be_safe = 0;
        let mut worst = 0.0_f64;
        for pattern in data::text(&folder.join("patterns").join(list))?.lines() {
            let dfa = Language::parse(pattern, dialect)?.to_dfa()?;
            let is_tripled = |text: &str| text.chars().count() > 3 * pattern.chars().count();
            let (text, time) = shortened(&dfa, options)?;
            worst = worst.max(time);
            if is_tripled(&text) {
                tripled += 1;
                let (unsafe_text, _) =
                    shortened(&dfa, options.with_backtracking(Cost::Exponential))?;
                tripled_to_be_safe += usize::from(!is_tripled(&unsafe_text));
            }
        }
        report.at_most(&format!("{list}: more than tripled"), f64::from(tripled), 0.0);
        report.count(
            &format!("{list}: of those, shorter than that with --backtracking any"),
            tripled_to_be_safe,
        );
        report.figure(&format!("{list}: worst time, in ms"), worst);
    }
    Ok(())
}

/// Seeded expressions over three letters through their minimal DFAs, beside shortening them directly.
fn random(_: &Path, report: &mut Report) -> Result<(), Failure> {
    let options = shorten::Options::default().with_dialect(Syntax::Textbook);
    for (letters, most) in [(50, 1.05), (100, 1.10)] {
        let mut through_dfas = 0;
        let mut directly = 0;
        let mut worst = 0.0_f64;
        // The search was tuned on smaller seeds.
        for seed in 1000..1000 + RANDOM_EXPRESSIONS {
            let language = Language::from(random_regex(
                &mut Rng::with_seed(seed),
                letters,
                "abc",
                Features::Plain,
            ));
            let (text, time) = shortened(&*language.to_dfa()?, options)?;
            through_dfas += Regex::parse(&text, Syntax::Textbook)?.letters();
            directly += language.to_regex_with(options)?.letters();
            worst = worst.max(time);
        }
        let what = format!("{letters} letters: through the DFA, over directly");
        report.at_most(&what, through_dfas as f64 / directly as f64, most);
        report.figure(&format!("{letters} letters: worst time, in ms"), worst);
    }
    Ok(())
}

fn seven(_: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut builder = NfaBuilder::new();
    builder.add_initial(StateId::new(0)).add_final(StateId::new(0));
    for rest in 0..7 {
        for (value, digit) in ('0'..='9').enumerate() {
            builder.add_edge(StateId::new(rest), digit, StateId::new((10 * rest + value) % 7));
        }
    }
    let (text, _) =
        shortened(&builder.build()?, shorten::Options::default().with_effort(Effort::Max))?;
    report.at_most("characters for the multiples of 7", text.len() as f64, RECORD_FOR_SEVEN - 1.0);
    Ok(())
}

fn patterns(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let dialect = Dialect::default().with_ascii(true);
    let mut ratios = Vec::new();
    let mut times = Vec::new();
    let mut peers = [Vec::new(), Vec::new()];
    for row in data::rows(&folder.join("short/patterns.tsv"), 3)? {
        let written = row[2].chars().count() as f64;
        let (text, time) = shortened(
            &*Language::parse(&row[2], dialect)?.to_dfa()?,
            shorten::Options::default().with_dialect(dialect),
        )?;
        ratios.push(text.chars().count() as f64 / written);
        times.push(time);
        for (ratios, length) in peers.iter_mut().zip(&row) {
            ratios.extend(length.parse().map(|length: f64| length / written));
        }
    }
    times.sort_by(f64::total_cmp);
    let mean = |ratios: &[f64]| {
        (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    let tripled = |ratios: &[f64]| {
        100.0 * ratios.iter().filter(|&&ratio| ratio > 3.0).count() as f64 / ratios.len() as f64
    };
    report.at_most("length over the author's, geometric mean", mean(&ratios), 0.75);
    report.at_most("more than tripled, in %", tripled(&ratios), 5.0);
    report.at_most("median time, in ms", times[times.len() / 2], 20.0);
    report.at_most("worst time, in ms", times[times.len() - 1], 3000.0);
    for (name, ratios) in ["refa", "regexsolver"].into_iter().zip(&peers) {
        println!(
            "  {name}, as recorded for the {} that it finished: mean {:.2}, {:.0}% more than tripled",
            ratios.len(),
            mean(ratios),
            tripled(ratios)
        );
    }
    Ok(())
}

/// The text, which is read back and checked, and the milliseconds that it took.
fn shortened(nfa: &Nfa, options: shorten::Options) -> Result<(String, f64), Failure> {
    let language = Language::from(nfa.clone());
    let start = Instant::now();
    let text = language.to_text(options)?;
    let time = start.elapsed().as_secs_f64() * 1000.0;
    match Language::parse(&text, options.dialect)?.equivalence(&language)? {
        Some(difference) => Err(format!("{text} is wrong on {}", difference.word.quoted()).into()),
        None => Ok((text, time)),
    }
}
