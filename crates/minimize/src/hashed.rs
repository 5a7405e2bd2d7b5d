//! A few of Moore's rounds on hashes, as a first guess at bisimilarity.
//!
//! A round rehashes each state from its successors, with no renumbering. Bisimilar states always
//! hash alike, so a collision can only make the guess too coarse, and an exact check catches that.
//! The rounds are bounded in number, so this is linear.

use automaton::{Edge, Nfa, StateId, filled};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::fingerprint::Fingerprint;
use crate::rehash::Rehasher;

/// Rounds between two counts of the classes.
const ROUNDS_AT_ONCE: usize = 2;
const MOST_ROUNDS: usize = 24;
/// Rounds go on while the classes grow by this factor, and by a few more.
const LEAST_GROWTH: usize = 2;
const FEW_CLASSES: usize = 4;
/// They stop once no more than one state in so many shares its class.
const NEARLY_APART: usize = 8;
/// Exact rounds finish the job if no more than one state in so many shares its class.
const FEW_SHARED: usize = 16;
/// About so many hashes are counted, but at least one in so many.
const SAMPLED: usize = 2048;
const MOST_SCALED: usize = 256;
/// With so many places for each hash, about one in 16 of the lone ones is taken for a repeat.
const PLACES_FOR_A_HASH: usize = 16;
const PLACES_IN_A_WORD: usize = u64::BITS as usize;

pub(crate) struct Guess {
    /// Dense class numbers, which never part bisimilar states, and never mix final with other states.
    pub class_of: Vec<u32>,
    /// Whether the guess is bisimilarity itself.
    pub is_stable: bool,
}

pub(crate) fn rounds(nfa: &Nfa) -> Guess {
    let mut hashes = filled(Fingerprint::NOT_FINAL, nfa.state_count());
    for state in nfa.finals() {
        hashes[state.index()] = Fingerprint::FINAL;
    }
    let mut next = filled(Fingerprint::NOT_FINAL, nfa.state_count());
    let rehasher = Rehasher::new(nfa);
    let mut before = 1;
    for _ in 0..MOST_ROUNDS / ROUNDS_AT_ONCE {
        for _ in 0..ROUNDS_AT_ONCE {
            rehasher.round(&hashes, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        let classes = estimate_distinct(&hashes);
        // Classes multiply in a shallow automaton. In a deep one they creep, and rounds are wasted.
        let is_creeping = classes < LEAST_GROWTH * before + FEW_CLASSES;
        let is_nearly_apart = classes > hashes.len() - hashes.len() / NEARLY_APART;
        if is_creeping || is_nearly_apart {
            break;
        }
        before = classes;
    }
    settle(nfa, number(&hashes))
}

struct Classes {
    class_of: Vec<u32>,
    /// The first member of each class.
    firsts: Vec<StateId>,
}

impl Classes {
    #[inline]
    fn of(&self, state: StateId) -> usize {
        self.class_of[state.index()] as usize
    }

    #[inline]
    fn open(&mut self, first: StateId) -> u32 {
        self.firsts.push(first);
        self.firsts.len() as u32 - 1
    }

    /// The states that are not alone in their classes.
    fn shared(&self, nfa: &Nfa) -> Vec<StateId> {
        let mut is_shared = vec![false; self.firsts.len()];
        for state in nfa.states() {
            if self.firsts[self.of(state)] != state {
                is_shared[self.of(state)] = true;
            }
        }
        nfa.states().filter(|&state| is_shared[self.of(state)]).collect()
    }

    #[inline]
    fn differs_from_first(&self, nfa: &Nfa, state: StateId) -> bool {
        let first = self.firsts[self.of(state)];
        first != state && !same_moves(nfa.edges(state), nfa.edges(first), &self.class_of)
    }
}

/// Checks the classes exactly. If few states share one, rounds on those alone finish the job.
fn settle(nfa: &Nfa, mut classes: Classes) -> Guess {
    let shared = classes.shared(nfa);
    let most_shared = nfa.state_count() / FEW_SHARED;
    for _ in 0..MOST_ROUNDS {
        let parting = shared.iter().filter(|&&state| classes.differs_from_first(nfa, state));
        let parting: Vec<StateId> = parting.take(most_shared + 1).copied().collect();
        if parting.is_empty() {
            return Guess { class_of: classes.class_of, is_stable: true };
        } else if shared.len() > most_shared {
            break;
        }
        // Those that differ from their first member part from it together.
        let mut successors = FxHashMap::default();
        for state in parting {
            let class = *successors.entry(classes.of(state)).or_insert_with(|| classes.open(state));
            classes.class_of[state.index()] = class;
        }
    }
    Guess { class_of: classes.class_of, is_stable: false }
}

/// Counts the distinct hashes in a fixed slice of the hash space, and scales up.
fn estimate_distinct(hashes: &[Fingerprint]) -> usize {
    let scale = (hashes.len() / SAMPLED).next_power_of_two().min(MOST_SCALED);
    let mut distinct = FxHashSet::with_capacity_and_hasher(hashes.len() / scale, FxBuildHasher);
    distinct.extend(hashes.iter().copied().filter(|hash| hash.is_sampled(scale)));
    distinct.len() * scale
}

/// Numbers the distinct hashes in order of appearance. Only those that may repeat go through a hash table.
fn number(hashes: &[Fingerprint]) -> Classes {
    let may_repeat = may_repeat(hashes);
    let mut classes = Classes {
        class_of: Vec::with_capacity(hashes.len()),
        firsts: Vec::with_capacity(hashes.len()),
    };
    let mut numbers = FxHashMap::default();
    for (index, (&hash, may_repeat)) in hashes.iter().zip(may_repeat).enumerate() {
        let state = StateId::new(index);
        let class = match may_repeat {
            true => *numbers.entry(hash).or_insert_with(|| classes.open(state)),
            false => classes.open(state),
        };
        classes.class_of.push(class);
    }
    classes
}

/// Whether each hash has its place with another, in tables of bits that are small enough for the cache.
fn may_repeat(hashes: &[Fingerprint]) -> Vec<bool> {
    #[derive(Clone, Copy, Default)]
    struct Seen {
        once: u64,
        twice: u64,
    }
    let places = (PLACES_FOR_A_HASH * hashes.len()).next_power_of_two().max(PLACES_IN_A_WORD);
    let word_and_bit = |hash: &Fingerprint| {
        let place = hash.place(places.ilog2());
        (place / PLACES_IN_A_WORD, 1_u64 << (place % PLACES_IN_A_WORD))
    };
    let mut seen = vec![Seen::default(); places / PLACES_IN_A_WORD];
    for (word, bit) in hashes.iter().map(word_and_bit) {
        seen[word].twice |= seen[word].once & bit;
        seen[word].once |= bit;
    }
    hashes.iter().map(word_and_bit).map(|(word, bit)| seen[word].twice & bit != 0).collect()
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
