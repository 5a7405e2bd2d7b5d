//! A few of Moore's rounds on hashes, as a first guess at bisimilarity.
//!
//! A round rehashes each state from its successors, with no renumbering. Bisimilar states always
//! hash alike, so a collision can only make the guess too coarse, and an exact check catches that.
//! The rounds are bounded in number, so this is linear.

use automaton::{Edge, Nfa, StateId};

/// Rounds between two counts of the classes.
const ROUNDS_AT_ONCE: usize = 2;
const MOST_ROUNDS: usize = 24;

pub(crate) struct Guess {
    /// Dense class numbers, which never part bisimilar states, and never mix final with other states.
    pub class_of: Vec<u32>,
    /// Whether the guess is bisimilarity itself.
    pub is_stable: bool,
}

pub(crate) fn rounds(nfa: &Nfa) -> Guess {
    let mut hashes: Vec<u64> = nfa.states().map(|state| u64::from(nfa.is_final(state))).collect();
    let mut next = hashes.clone();
    let mut scratch = Vec::new();
    let (mut classes, mut before) = (1, 0);
    for _ in 0..MOST_ROUNDS / ROUNDS_AT_ONCE {
        for _ in 0..ROUNDS_AT_ONCE {
            for (state, slot) in nfa.states().zip(&mut next) {
                let own = hashes[state.index()];
                *slot =
                    mix(own ^ successors(nfa.edges(state), &hashes, &mut scratch)) << 1 | own & 1;
            }
            std::mem::swap(&mut hashes, &mut next);
        }
        (before, classes) = (classes, estimate_distinct(&hashes));
        // Classes multiply in a shallow automaton. In a deep one they creep, and rounds are wasted.
        if classes < 2 * before + 4 {
            break;
        }
    }
    let _ = before;
    let (class_of, firsts) = number(&hashes);
    let is_stable = nfa.states().all(|state| {
        let first = firsts[class_of[state.index()] as usize];
        first == state || same_moves(nfa.edges(state), nfa.edges(first), &class_of)
    });
    Guess { class_of, is_stable }
}

#[inline]
fn mix(value: u64) -> u64 {
    let wide = u128::from(value ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    (wide >> 64) as u64 ^ wide as u64
}

/// A hash of the set of (class, successor's hash) pairs.
#[inline]
fn successors(edges: &[Edge], hashes: &[u64], scratch: &mut Vec<u64>) -> u64 {
    let hash = |edge: &Edge| {
        mix(hashes[edge.target.index()].wrapping_add((edge.class.index() as u64) << 20))
    };
    if edges.is_sorted_by(|left, right| left.class < right.class) {
        return edges.iter().map(hash).fold(0, u64::wrapping_add);
    }
    scratch.clear();
    scratch.extend(edges.iter().map(hash));
    scratch.sort_unstable();
    scratch.dedup();
    scratch.iter().copied().fold(0, u64::wrapping_add)
}

/// Counts the distinct hashes in a fixed slice of the hash space, and scales up.
fn estimate_distinct(hashes: &[u64]) -> usize {
    let scale = (hashes.len() / 4096).next_power_of_two().min(256);
    let mut sample: Vec<u64> =
        hashes.iter().copied().filter(|hash| (hash >> 8) as usize & (scale - 1) == 0).collect();
    sample.sort_unstable();
    sample.dedup();
    sample.len() * scale
}

/// Numbers the distinct hashes in order of appearance, and gives the first state of each.
fn number(hashes: &[u64]) -> (Vec<u32>, Vec<StateId>) {
    let mut numbers = rustc_hash::FxHashMap::default();
    let mut firsts = Vec::new();
    let class = |(state, &hash): (usize, &u64)| {
        *numbers.entry(hash).or_insert_with(|| {
            firsts.push(StateId::new(state));
            firsts.len() as u32 - 1
        })
    };
    (hashes.iter().enumerate().map(class).collect(), firsts)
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
