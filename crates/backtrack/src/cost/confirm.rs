//! Whether the engine does try the runs of a suspect text: it is given one ending after another,
//! and its steps are [counted](super::count).

use std::collections::BTreeSet;

use alphabet::ClassId;
use limits::{Budget, LimitError, Limits};
use pattern::{Node, Pattern};

use super::count::{Counted, Counter};
use super::proof::FEWEST_STEPS_IN_ALL;
use super::{TASK, text};
use crate::graph::{Graph, PointId};

/// A word is repeated this often, and twice as often.
const REPEATS: usize = 24;
/// Growth that lasts to twice this many repeats is slow enough, even if a count then ends it.
const MOST_REPEATS: usize = 1000;
/// Doubling the repeats multiplies an exponential count by at least 2 to this power.
const EXPONENTIAL_DOUBLINGS: f64 = REPEATS as f64 - 4.0;
/// How often the repeats of a crowded text are doubled, to keep the crowd busy.
const MOST_DOUBLINGS: u32 = 8;
const LONGEST_PERIOD: usize = 64;
/// What trying the endings of one text may take.
const MOST_STEPS: u64 = 2_000_000_000;

/// Words of which every second is repeated.
pub(super) type Words = Vec<Vec<ClassId>>;

/// Words, and what the engine is suspected to do on them.
pub(super) struct Suspicion {
    /// All but the last, which ends the text.
    pub words: Words,
    /// The point whose visits should grow.
    pub busiest: PointId,
    /// `None` if it is exponential.
    pub degree: Option<u32>,
}

/// The suspect words and one of `endings`, with which the visits grow as suspected, even beyond the
/// counts of `pattern`.
pub(super) fn with_ending(
    pattern: &Pattern,
    graph: &Graph,
    suspicion: &Suspicion,
    endings: Vec<Vec<ClassId>>,
) -> Result<Option<Words>, LimitError> {
    let counter = Counter::new(graph);
    let degree = suspicion.degree;
    // The lower terms of a polynomial take up to half a doubling, once the repeats outweigh them.
    let doublings = degree.map_or(EXPONENTIAL_DOUBLINGS, |degree| f64::from(degree) - 0.5);
    let few = REPEATS + degree.map_or(0, |degree| (degree as usize).pow(2));
    let many = few.max(counted_turns(pattern).min(MOST_REPEATS));
    first_of(endings, |ending, budget| {
        let words = [&suspicion.words[..], &[ending]].concat();
        for repeats in BTreeSet::from([few, many]) {
            let mut visits = |times| {
                counter.count(&text::pumped(&words, times), Counted::At(suspicion.busiest), budget)
            };
            let fewer = visits(repeats)?;
            if fewer < repeats as f64 || visits(2 * repeats)? < fewer * doublings.exp2() {
                return Ok(None);
            }
        }
        Ok(Some(words))
    })
}

fn counted_turns(pattern: &Pattern) -> usize {
    let mut turns: usize = 0;
    for (_, node) in pattern.nodes() {
        if let Node::Repeat(_, repeat) = node {
            turns = turns.saturating_add(repeat.copies() as usize - 1);
        }
    }
    turns
}

/// An attack from a `word` with many runs, if the engine takes `most_steps` on some character of it,
/// and long in all.
pub(super) fn crowded(
    graph: &Graph,
    word: &[ClassId],
    most_steps: f64,
) -> Result<Option<Words>, LimitError> {
    // The crowd builds up, so the average character has a part of the last one's steps.
    const PEAK_OVER_AVERAGE: f64 = 3.0;
    let counter = Counter::new(graph);
    let (period, repeats) = last_period(word);
    let (before, repeated) = word.split_at(word.len() - period * repeats);
    // Where the length is bounded, the ending needs room too.
    let repeats = repeats - usize::from(repeats > 2);
    first_of(text::endings(graph), |ending, budget| {
        let words = match period {
            0 => vec![[word, &ending].concat()],
            _ => vec![before.to_vec(), repeated[..period].to_vec(), ending],
        };
        for doubling in 0..MOST_DOUBLINGS {
            let text = text::pumped(&words, repeats << doubling);
            let steps = counter.count(&text, Counted::All, budget)?;
            if steps * PEAK_OVER_AVERAGE < most_steps * text.len() as f64 {
                break;
            } else if steps >= FEWEST_STEPS_IN_ALL {
                return Ok(Some(words));
            }
        }
        Ok(None)
    })
}

fn first_of<T>(
    endings: Vec<Vec<ClassId>>,
    try_ending: impl Fn(Vec<ClassId>, &mut Budget) -> Result<Option<T>, LimitError>,
) -> Result<Option<T>, LimitError> {
    let found = Limits::attempt(u64::MAX, MOST_STEPS, || {
        let mut budget = Budget::new(TASK);
        endings
            .into_iter()
            .find_map(|ending| try_ending(ending, &mut budget).transpose())
            .transpose()
    });
    Ok(found?.flatten())
}

/// The length and the number of the copies of one word that cover most of the end of `word`. Both
/// are 0 if nothing repeats there.
fn last_period(word: &[ClassId]) -> (usize, usize) {
    let mut best = (0, 0);
    for period in 1..=LONGEST_PERIOD.min(word.len() / 2) {
        let last = &word[word.len() - period..];
        let repeats = word.rchunks_exact(period).take_while(|&copy| copy == last).count();
        if repeats > 1 && period * repeats > best.0 * best.1 {
            best = (period, repeats);
        }
    }
    best
}
