//! A few of Moore's rounds on hashes, as a first guess at bisimilarity.
//!
//! A round rehashes each state from its successors, with no renumbering. Bisimilar states always
//! hash alike, so a collision can only make the guess too coarse, and an exact check catches that.
//! The rounds are bounded in number, so this is linear.

use automaton::{Edge, Nfa, StateId, filled};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::rehash::{IS_FINAL, Rehasher};

/// Rounds between two counts of the classes.
const ROUNDS_AT_ONCE: usize = 2;
const MOST_ROUNDS: usize = 24;
/// About so many hashes are counted, but at least one in so many.
const SAMPLED: usize = 2048;
const MOST_SCALED: usize = 256;

pub(crate) struct Guess {
    /// Dense class numbers, which never part bisimilar states, and never mix final with other states.
    pub class_of: Vec<u32>,
    /// Whether the guess is bisimilarity itself.
    pub is_stable: bool,
}

pub(crate) fn rounds(nfa: &Nfa) -> Guess {
    let mut hashes = filled(0, nfa.state_count());
    for state in nfa.finals() {
        hashes[state.index()] = IS_FINAL;
    }
    let mut next = filled(0, nfa.state_count());
    let rehasher = Rehasher::new(nfa);
    let mut classes = 1;
    for _ in 0..MOST_ROUNDS / ROUNDS_AT_ONCE {
        for _ in 0..ROUNDS_AT_ONCE {
            rehasher.round(&hashes, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        let before = std::mem::replace(&mut classes, estimate_distinct(&hashes));
        // Classes multiply in a shallow automaton. In a deep one they creep, and rounds are wasted.
        if classes < 2 * before + 4 || classes > hashes.len() - hashes.len() / 8 {
            break;
        }
    }

    let (class_of, firsts) = number(&hashes);
    settle(nfa, class_of, firsts)
}

/// Checks the classes exactly. If few states share one, rounds on those alone finish the job.
fn settle(nfa: &Nfa, mut class_of: Vec<u32>, mut firsts: Vec<StateId>) -> Guess {
    let mut is_shared = vec![false; firsts.len()];
    let strays = nfa.states().filter(|state| firsts[class_of[state.index()] as usize] != *state);
    strays.for_each(|state| is_shared[class_of[state.index()] as usize] = true);
    let shared: Vec<StateId> =
        nfa.states().filter(|state| is_shared[class_of[state.index()] as usize]).collect();
    for _ in 0..MOST_ROUNDS {
        let differs = |&&state: &&StateId| {
            let first = firsts[class_of[state.index()] as usize];
            first != state && !same_moves(nfa.edges(state), nfa.edges(first), &class_of)
        };
        let parting: Vec<StateId> =
            shared.iter().filter(differs).take(nfa.state_count() / 16 + 1).copied().collect();
        if parting.is_empty() {
            return Guess { class_of, is_stable: true };
        } else if shared.len() > nfa.state_count() / 16 {
            break;
        }
        // Those that differ from their first member part from it together.
        let mut fresh = rustc_hash::FxHashMap::default();
        for state in parting {
            let class = &mut class_of[state.index()];
            *class = *fresh.entry(*class).or_insert_with(|| {
                firsts.push(state);
                firsts.len() as u32 - 1
            });
        }
    }
    Guess { class_of, is_stable: false }
}

/// Counts the distinct hashes in a fixed slice of the hash space, and scales up.
fn estimate_distinct(hashes: &[u64]) -> usize {
    let scale = (hashes.len() / SAMPLED).next_power_of_two().min(MOST_SCALED);
    let sample = hashes.iter().copied().filter(|hash| (hash >> 8) as usize & (scale - 1) == 0);
    let mut distinct = FxHashSet::with_capacity_and_hasher(hashes.len() / scale, FxBuildHasher);
    distinct.extend(sample);
    distinct.len() * scale
}

/// Numbers the distinct hashes in order of appearance, and gives the first state of each.
///
/// Two bit tables, small enough for the cache, first show which hashes may occur twice. Only those
/// go through a hash table.
fn number(hashes: &[u64]) -> (Vec<u32>, Vec<StateId>) {
    let shift = 64 - (16 * hashes.len()).next_power_of_two().trailing_zeros().max(6);
    let place = |hash: u64| ((hash >> shift) as usize / 64, 1_u64 << ((hash >> shift) % 64));
    let mut seen = vec![(0_u64, 0_u64); 1 << (58 - shift)];
    for (word, bit) in hashes.iter().copied().map(place) {
        let (once, twice) = &mut seen[word];
        (*once, *twice) = (*once | bit, *twice | *once & bit);
    }
    let may_repeat: Vec<bool> =
        hashes.iter().copied().map(place).map(|(word, bit)| seen[word].1 & bit != 0).collect();
    let mut numbers = rustc_hash::FxHashMap::default();
    let mut firsts = Vec::with_capacity(hashes.len());
    let class = |(state, (&hash, may_repeat)): (usize, (&u64, bool))| {
        let mut fresh = || {
            firsts.push(StateId::new(state));
            firsts.len() as u32 - 1
        };
        if may_repeat { *numbers.entry(hash).or_insert_with(fresh) } else { fresh() }
    };
    (hashes.iter().zip(may_repeat).enumerate().map(class).collect(), firsts)
}

fn same_moves(left: &[Edge], right: &[Edge], class_of: &[u32]) -> bool {
    let as_move = |edge: &Edge| (edge.class, class_of[edge.target.index()]);
    let sorted = |edges: &[Edge]| {
        let mut moves: Vec<_> = edges.iter().map(as_move).collect();
        moves.sort_unstable();
        moves.dedup();
        moves
    };
    left.iter().map(as_move).eq(right.iter().map(as_move)) || sorted(left) == sorted(right)
}
