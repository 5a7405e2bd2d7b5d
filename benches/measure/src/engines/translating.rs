//! Seeded translations that have no note, or were mended: the source and the result each run on their own
//! engine, and have to find the same.

use kleene::pattern::{Engine, Note};
use kleene::{Language, Pattern, Syntax, shorten};
use testkit::{Pieces, Rng, pattern_with_reference, random_pattern};
use xtask::Failure;

use super::matching::{question, short_words};
use super::spans::{self, Attempts};
use super::{Tally, installed, known};

/// For each source and each target.
const PATTERNS: usize = 400;
/// Go has no search from a later position, so the whole word and the first search are compared.
const COMMON_TRIES: usize = 2;

pub fn compare(rng: &mut Rng, engines: &[Engine]) -> Result<bool, Failure> {
    // grep reports no group, and no match of nothing.
    let engines: Vec<Engine> =
        engines.iter().copied().filter(|&engine| engine != Engine::Posix).collect();
    let words = short_words();
    let mut holds = true;
    for &engine in &engines {
        let mut tally = Tally::default();
        let (mut noted, mut mended) = (0, 0);
        let sources: Vec<Pattern> = (0..PATTERNS)
            .filter_map(|round| installed::reading(&seeded(rng, engine, round)))
            .collect();
        let own = spans::ask(
            engine,
            &Vec::from_iter(sources.iter().map(|source| question(source, &words))),
        )?;
        for &target in engines.iter().filter(|&&target| target != engine) {
            let options = shorten::Options::default().with_dialect(Syntax::from(target));
            let mut pairs = Vec::new();
            for (source, answer) in sources.iter().zip(&own) {
                let Ok(printed) = Language::from_pattern(source.clone())?.translate(options) else {
                    continue;
                };
                let result = Pattern::parse(&printed.text, target)?;
                let is_mended = printed
                    .notes
                    .iter()
                    .any(|note| matches!(note, Note::Mended(_) | Note::DoesWithout(..)));
                if printed.notes.iter().any(is_about_matches) {
                    noted += 1;
                } else if !known::may_misplace_groups(source)
                    && !known::may_misplace_groups(&result)
                {
                    mended += usize::from(is_mended);
                    pairs.push((source, answer, result));
                }
            }
            let answers = spans::ask(
                target,
                &Vec::from_iter(pairs.iter().map(|pair| question(&pair.2, &words))),
            )?;
            for ((source, own, result), theirs) in pairs.into_iter().zip(answers) {
                tally.patterns += 1;
                let both = own.iter().flatten().zip(theirs.iter().flatten());
                for (word, (own, theirs)) in words.iter().zip(both) {
                    let (Some(own), Some(theirs)) = (own, theirs) else { continue };
                    tally.words += 1;
                    if !agree(own, theirs) {
                        let (source, result) = (source.text(), result.text());
                        tally.disagree(format!("{source} finds {own:?} in {word:?}, and {result} for {target} {theirs:?}"));
                        break;
                    }
                }
            }
        }
        holds &= tally.report(
            "translations from",
            engine,
            &format!("; {mended} are mended, and {noted} more have a note"),
        );
    }
    Ok(holds)
}

fn seeded(rng: &mut Rng, engine: Engine, round: usize) -> Pattern {
    if round.is_multiple_of(8) && engine.backtracks() {
        loop {
            if let Ok(exact) = pattern_with_reference(rng, engine.into(), 1 + round % 3).exact() {
                return exact.clone();
            }
        }
    }
    let pieces = if rng.bool() { Pieces::GROUPS } else { Pieces::STRUCTURE };
    random_pattern(rng, engine, pieces, 1 + round % 5)
}

/// The others are about characters and versions that the words and the engines here do not have.
fn is_about_matches(note: &Note) -> bool {
    !matches!(
        note,
        Note::Mended(_)
            | Note::DoesWithout(..)
            | Note::Utf16
            | Note::Utf16Behind
            | Note::Bytes
            | Note::Needs(..)
            | Note::Plainer { .. }
            | Note::Version(_)
            | Note::LaterBoundary(_)
    )
}

fn agree(own: &Attempts, theirs: &Attempts) -> bool {
    own.tries[..COMMON_TRIES] == theirs.tries[..COMMON_TRIES]
        && own.all == theirs.all
        && own.replaced == theirs.replaced
}
