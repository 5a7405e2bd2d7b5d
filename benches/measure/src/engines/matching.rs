//! The matches and groups of seeded patterns, and the comparison of seeded pairs, against the real
//! engines.

use kleene::backtrack::{Attempt, Difference, Finder, MatchError, compare_matches};
use kleene::pattern::Engine;
use kleene::{Limits, Pattern, Use};
use testkit::{Pieces, Rng, all_words, near_pattern, random_pattern};
use xtask::Failure;

use super::run::Question;
use super::spans::{self, Attempts};
use super::{Tally, installed, known};

const PAIRS: usize = 2000;
const LONGEST_WORD: usize = 4;
/// A pattern that needs more is passed over, so that a few do not take the whole run.
const MOST_STEPS: u64 = 1_000_000_000;

struct Pair {
    patterns: [Pattern; 2],
    difference: Option<Difference>,
    /// The last is the difference's text.
    words: Vec<String>,
}

pub fn compare(rng: &mut Rng, engines: &[Engine]) -> Result<bool, Failure> {
    let mut holds = true;
    // grep reports no group, and no match of nothing.
    for &engine in engines.iter().filter(|&&engine| engine != Engine::Posix) {
        let pairs = pairs(rng, engine)?;
        let mut questions = Vec::new();
        for Pair { patterns, words, .. } in &pairs {
            questions.extend(patterns.iter().map(|pattern| question(pattern, words)));
        }
        let answers = spans::ask(engine, &questions)?;
        let mut tally = Tally::default();
        for (pair, answers) in pairs.iter().zip(answers.as_chunks::<2>().0) {
            if let [Some(left), Some(right)] = answers {
                judge(pair, [left, right], &mut tally)?;
            }
        }
        let equal = pairs.iter().filter(|pair| pair.difference.is_none()).count();
        holds &= tally.report("matches in", engine, &format!("; {equal} pairs are alike"));
    }
    Ok(holds)
}

fn pairs(rng: &mut Rng, engine: Engine) -> Result<Vec<Pair>, Failure> {
    let limits = Limits::default().with_steps(MOST_STEPS);
    let mut pairs = Vec::new();
    while pairs.len() < PAIRS {
        let pieces = if rng.bool() { Pieces::GROUPS } else { Pieces::STRUCTURE };
        let left = random_pattern(rng, engine, pieces, 1 + pairs.len() % 6);
        let right = near_pattern(rng, &left, pieces);
        let Some((left, right)) = installed::reading(&left).zip(installed::reading(&right)) else {
            continue;
        };
        if known::may_misplace_groups(&left) || known::may_misplace_groups(&right) {
            continue;
        }
        let difference = match limits.apply(|| compare_matches(&left, &right)) {
            Ok(difference) => difference,
            Err(MatchError::Limit(_)) => {
                println!("    too large to compare: {} and {}", left.text(), right.text());
                continue;
            }
            Err(_) => continue,
        };
        let mut words = short_words();
        words.extend(difference.as_ref().map(|difference| difference.text.clone()));
        pairs.push(Pair { patterns: [left, right], difference, words });
    }
    Ok(pairs)
}

fn judge(pair: &Pair, answers: [&[Option<Attempts>]; 2], tally: &mut Tally) -> Result<(), Failure> {
    let Pair { patterns, difference, words } = pair;
    let texts = patterns.each_ref().map(Pattern::text);
    let finders = [Finder::new(&patterns[0])?, Finder::new(&patterns[1])?];
    tally.patterns += patterns.len();
    for (index, word) in words.iter().enumerate().filter(|(_, word)| word.is_ascii()) {
        let [Some(left), Some(right)] = answers.map(|answer| answer[index].as_ref()) else {
            continue;
        };
        tally.words += 1;
        for ((text, finder), found) in texts.iter().zip(&finders).zip([left, right]) {
            let expected = attempts(finder, word, found.tries.len())?;
            if expected != *found {
                tally.disagree(format!("{text} finds {found:?} in {word:?}, not {expected:?}"));
                return Ok(());
            }
        }
        match difference {
            Some(difference) if difference.text == *word => {
                let place =
                    if let Attempt::Search(start) = difference.attempt { start + 1 } else { 0 };
                let is_alike = match difference.usage {
                    // The drivers take all matches only from the start.
                    Use::All => place == 1 && left.all == right.all,
                    _ => {
                        left.tries.get(place).is_some()
                            && left.tries.get(place) == right.tries.get(place)
                    }
                };
                if is_alike {
                    tally.disagree(format!("{word:?} does not tell {texts:?} apart"));
                }
            }
            Some(difference) if difference.text.chars().count() <= word.len() => {}
            _ if left != right => tally.disagree(format!("{texts:?} differ already on {word:?}")),
            _ => {}
        }
    }
    Ok(())
}

fn attempts(finder: &Finder, word: &str, count: usize) -> Result<Attempts, Failure> {
    let mut tries = Vec::new();
    for attempt in [Attempt::Whole].into_iter().chain((0..).map(Attempt::Search)).take(count) {
        tries.push(finder.find(word, attempt)?.map(|found| found.groups().collect()));
    }
    let all = finder.find_all(word)?;
    let mut replaced = word.to_owned();
    for found in all.iter().rev() {
        replaced.replace_range(found.span(), spans::MARK);
    }
    Ok(Attempts {
        tries,
        all: all.iter().map(|found| found.groups().collect()).collect(),
        replaced,
    })
}

pub fn question<'a>(pattern: &Pattern, words: &'a [String]) -> Question<'a> {
    // PCRE2 10.42 can lose a match to its guess of the first and the last character, and to a repeat
    // that it takes for possessive.
    let prefix = if pattern.options().engine == Engine::Pcre {
        "(*NO_START_OPT)(*NO_AUTO_POSSESS)"
    } else {
        ""
    };
    Question {
        text: format!("{prefix}{}", pattern.text()),
        flags: pattern.options().flags,
        is_literal: pattern.implied_use().is_some(),
        words,
    }
}

pub fn short_words() -> Vec<String> {
    let mut words = all_words("ab", LONGEST_WORD);
    words.extend(["a-", "-b", "a-b", "b\n"].map(String::from));
    words
}
