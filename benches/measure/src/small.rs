//! `bench-small`: the size of the smallest NFAs, and the time of jobs on which the plain way explodes.

use std::path::Path;
use std::time::Instant;

use kleene::weighted::RandomOptions;
use kleene::{Dialect, Effort, Error, Language, Nfa, Syntax, Union, minimize, shorten};
use testkit::Rng;
use xtask::Failure;

use crate::data;
use crate::report::{Job, Report};

pub const JOBS: [(&str, Job); 4] =
    [("random", random), ("real", real), ("regex", regex), ("cliffs", cliffs)];

/// The random NFAs, beside the best of Reduce and the two minimal DFAs.
fn random(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut cases = Vec::new();
    for row in data::rows(&folder.join("small/sizes.tsv"), 4)? {
        let mut least = usize::MAX;
        for states in &row[1..] {
            least = least.min(states.parse()?);
        }
        cases.push((data::automaton(&folder.join("small").join(&row[0]))?, least));
    }
    let (mean, worst) = against(&cases, report)?;
    report.at_most("states over the rival's, geometric mean", mean, 0.92);
    report.at_most("worst time, in s", worst, 2.0);
    Ok(())
}

/// The NFAs of programs, beside the better of simulation and the minimal DFA.
fn real(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut cases = Vec::new();
    for row in data::rows(&folder.join("automata/sizes.tsv"), 5)? {
        let nfa = data::automaton(&folder.join(format!("automata/{}.mata", row[0])))?;
        let least = minimize::reduce_by_simulation(&nfa)?.state_count().min(row[4].parse()?);
        cases.push((nfa, least));
    }
    let (mean, worst) = against(&cases, report)?;
    report.figure("states over the rival's, geometric mean", mean);
    report.figure("worst time, in s", worst);
    Ok(())
}

/// Each case has its rival's states. Gives the mean of ours over those, and our worst time.
fn against(cases: &[(Nfa, usize)], report: &mut Report) -> Result<(f64, f64), Failure> {
    let (mut logarithms, mut worst) = (0.0, 0.0_f64);
    let (mut larger, mut proved) = (0, 0);
    for (nfa, rival) in cases {
        let language = Language::from(nfa.clone());
        let (found, time) = timed(|| language.smallest_nfa(Effort::Default));
        let found = found?;
        if let Some(difference) = language.equivalence(&found.automaton.clone().into())? {
            return Err(format!("a result is wrong on {}", difference.word.quoted()).into());
        }
        let states = found.automaton.state_count();
        logarithms += (states as f64 / *rival as f64).ln();
        worst = worst.max(time);
        larger += u32::from(states > *rival);
        proved += usize::from(found.is_minimal());
    }
    report.at_most("results with more states than the rival's", larger.into(), 0.0);
    report.count(&format!("of {}, proved minimal", cases.len()), proved);
    Ok(((logarithms / cases.len() as f64).exp(), worst))
}

/// From each random NFA to a pattern, with no cost set.
fn regex(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let rows = data::rows(&folder.join("small/sizes.tsv"), 4)?;
    let dialects = [
        ("default", Dialect::default()),
        ("--ascii", Dialect::default().with_ascii(true)),
        ("python", Syntax::Python.into()),
    ];
    for (states, most_time) in [(25, 3.0), (50, 5.0)] {
        let sparse = format!("sparse-{states}.txt");
        let mut files = vec![&sparse];
        files.extend(rows.iter().map(|row| &row[0]));
        files.retain(|&file| *file == sparse || file.starts_with(&format!("nfa{states}")));
        for (name, dialect) in dialects {
            let (mut worst, mut refused) = (0.0_f64, 0);
            for &file in &files {
                let language = Language::from(data::automaton(&folder.join("small").join(file))?);
                let options = shorten::Options::default().with_dialect(dialect);
                let (text, time) = timed(|| language.to_text(options));
                worst = worst.max(time);
                match text {
                    Ok(text) if *file == sparse => {
                        report.count(&format!("{file}, {name}: characters"), text.chars().count());
                    }
                    Ok(_) => {}
                    Err(Error::Limit(_)) => refused += 1,
                    Err(error) => return Err(error.into()),
                }
            }
            report.count(&format!("{states} states, {name}: refused, of {}", files.len()), refused);
            report.at_most(&format!("{states} states, {name}: worst time, in s"), worst, most_time);
        }
    }
    Ok(())
}

fn cliffs(_: &Path, report: &mut Report) -> Result<(), Failure> {
    const HALF: usize = 5000;
    for (text, states) in [
        ("[a-z0-9_]{0,30}_[a-z0-9_]{0,30}", Some(527)),
        (r"[^@]{0,64}\.[^@]{1,63}", Some(2273)),
        ("[a-z ]{0,100}error[a-z ]{0,100}", Some(23_314)),
        ("(a|b)*a(a|b){40}", None),
    ] {
        let (dfa, time) = timed(|| text.parse::<Language>()?.to_dfa());
        if dfa.ok().map(|dfa| dfa.state_count()) != states {
            return Err(format!("the minimal DFA of {text} is wrong").into());
        }
        let (what, most) = if states.is_some() { ("the DFA", 1.0) } else { ("refusal", 3.0) };
        report.at_most(&format!("{what} of {text}, in s"), time, most);
    }
    let (count, time) =
        timed(|| "[a-z]{1,10000}".parse::<Language>()?.count_of_length(HALF as u64));
    count?;
    report.at_most("counting the words of 5,000 letters of [a-z]{1,10000}, in s", time, 1.0);
    let half = RandomOptions::default().with_length(HALF);
    let (words, time) = timed(|| ".{1,10000}".parse::<Language>()?.random_words(20, &half));
    words?;
    report.at_most("20 random words of 5,000 letters of .{1,10000}, in s", time, 1.0);

    let mut rng = Rng::with_seed(1);
    let mut word = || String::from_iter((0..rng.usize(4..=12)).map(|_| rng.lowercase()));
    let words = Vec::from_iter((0..50_000).map(|_| word()));
    let (as_words, words_time) = timed(|| minimize::dfa_of_words(words.iter().map(String::as_str)));
    let (as_patterns, time) = timed(|| {
        let mut union = Union::default();
        for word in &words {
            union.add_parsed(word, Syntax::Regex)?;
        }
        union.finish()?.to_dfa()
    });
    if as_patterns?.state_count() != as_words?.state_count() {
        return Err("a list of patterns has another DFA than its words".into());
    }
    report.at_most("50,000 words as patterns, to their DFA, in s", time, 0.3);
    report.figure("the same as words, in s", words_time);
    Ok(())
}

/// The result of `work`, and its seconds.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}
