//! That the real engines find the same spans with each input and its result.

use std::path::Path;

use kleene::pattern::Engine;
use kleene::{Cost, Effort, Limits, Pattern, Use, simplify};
use testkit::{Pieces, Rng, near_miss, random_pattern};
use xtask::Failure;

use crate::data;
use crate::engines::cases::Case;
use crate::engines::run::Question;
use crate::engines::spans::Attempts;
use crate::engines::{known, spans};
use crate::report::Report;

/// Texts made of two of a pattern's words, so that a search has something to skip and to leave.
const JOINED_WORDS: usize = 20;
/// For each engine, and what the work on each may take.
const SEEDED_PATTERNS: usize = 1500;
/// Each of the many patterns gets a fifth of a second, so that a hard one does not hold up the run.
const MOST_STEPS: u64 = 200_000_000;

pub fn of_programs(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut pairs = Vec::new();
    let mut unproved = 0;
    for (text, options) in data::programs_patterns(folder)? {
        let Ok(pattern) = Pattern::parse(&text, options) else { continue };
        for effort in [Effort::Default, Effort::Max] {
            let result = simplify::simplify_with(&pattern, effort)?;
            unproved += usize::from(result.notes.contains(&simplify::Note::Unproved));
            if !result.changes.is_empty() {
                pairs.push([pattern.clone(), result.pattern]);
            }
        }
    }
    report.count("results with a change, of two efforts", pairs.len());
    report.count("with a change that could not be proved", unproved);
    compare(&pairs, report)
}

/// Simplified and, where they are slow, repaired.
pub fn of_seeded(_: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut rng = Rng::with_seed(1);
    let limits = Limits::default().with_steps(MOST_STEPS);
    let mut pairs = Vec::new();
    for &engine in Engine::REAL.iter().filter(|&&engine| engine != Engine::Posix) {
        for round in 0..SEEDED_PATTERNS {
            let pieces = [Pieces::GROUPS, Pieces::LOOPS, Pieces::MEANINGS][round % 3];
            let input = random_pattern(&mut rng, engine, pieces, 2 + round % 5);
            let input = match Use::NAMES.get(round % (2 * Use::NAMES.len())) {
                Some(&(_, usage)) => input.with_use(usage),
                None => input,
            };
            let repaired = limits.apply(|| simplify::repair(&input, Cost::Linear)).ok().flatten();
            let simplified =
                limits.apply(|| simplify::simplify_with(&input, Effort::ALL[1 + round / 3 % 2].1));
            for result in repaired.into_iter().chain(simplified) {
                if !result.changes.is_empty() && !known::may_misplace_groups(&input) {
                    pairs.push([input.clone(), result.pattern]);
                }
            }
        }
    }
    report.count("patterns that are changed", pairs.len());
    compare(&pairs, report)
}

pub fn compare(pairs: &[[Pattern; 2]], report: &mut Report) -> Result<(), Failure> {
    let mut rng = Rng::with_seed(1);
    let mut texts = 0;
    let mut matching = 0;
    let mut differences = 0;
    for &engine in Engine::REAL {
        let own: Vec<&[Pattern; 2]> =
            pairs.iter().filter(|[input, _]| input.options().engine == engine).collect();
        if own.is_empty() {
            continue;
        }
        let words: Vec<Vec<String>> =
            own.iter().map(|pair| words(&mut rng, pair)).collect::<Result<_, _>>()?;
        let mut questions = Vec::new();
        for (pair, words) in own.iter().zip(&words) {
            questions.extend(pair.iter().map(|pattern| Question {
                text: pattern.text().to_owned(),
                flags: pattern.options().flags,
                is_literal: false,
                words,
            }));
        }
        let answers = spans::ask(engine, &questions)?;
        let answered = questions.as_chunks::<2>().0.iter().zip(answers.as_chunks::<2>().0);
        for ([pattern, _], (questions, answers)) in own.into_iter().zip(answered) {
            let mut differ = |what: String| {
                differences += 1;
                println!("    DIFFERS: {} and {} {what}", questions[0].text, questions[1].text);
            };
            let [Some(input), Some(result)] = answers else {
                if answers[0].is_some() {
                    differ("since the second does not compile".into());
                }
                continue;
            };
            for ((word, input), result) in questions[0].words.iter().zip(input).zip(result) {
                let (Some(input), Some(result)) = (input, result) else { continue };
                if known::may_keep_a_line_break(engine, &questions[0].text, word) {
                    continue;
                }
                texts += 1;
                matching += usize::from(input.tries.iter().any(Option::is_some));
                if !agree(input, result, pattern.options().named_use()) {
                    differ(format!("on {word:?}: {input:?} and {result:?}"));
                    break;
                }
            }
        }
    }
    report.count("texts tried on the real engine, with input and result", texts);
    report.count("those that have a match", matching);
    report.at_most("patterns with other spans", f64::from(differences), 0.0);
    Ok(())
}

fn agree(input: &Attempts, result: &Attempts, usage: Option<Use>) -> bool {
    let at_start = |own: &Attempts| own.tries[1].clone().filter(|spans| spans[&0].start == 0);
    match usage {
        None => input == result,
        Some(Use::Whole) => input.tries[0] == result.tries[0],
        Some(Use::Prefix) => at_start(input) == at_start(result),
        Some(Use::Search) => input.tries[1] == result.tries[1],
        Some(_) => input.all == result.all && input.replaced == result.replaced,
    }
}

fn words(rng: &mut Rng, pair: &[Pattern; 2]) -> Result<Vec<String>, Failure> {
    let mut words = Vec::new();
    for pattern in pair {
        words = Case::new(rng, pattern.text(), pattern.options(), words)?.words.to_vec();
    }
    for _ in 0..JOINED_WORDS {
        let [left, right] = [(); 2].map(|()| words[rng.usize(..words.len())].clone());
        words.push(near_miss(rng, &left) + &right);
    }
    Ok(words)
}
