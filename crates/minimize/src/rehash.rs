//! One of Moore's rounds on hashes: each state's new hash is that of its old one and of the set of its
//! moves, where a move is a class with the hash of a target. Linear time.
//!
//! Rows are short and of all lengths, so a loop for each would be mispredicted. The edges are summed in
//! one loop, and a row's sum is the difference of two running totals.

use automaton::{Edge, Nfa, StateId};

use crate::fingerprint::Fingerprint;

/// The states whose running totals are kept at once.
const BATCH: usize = 256;
/// A move is compared with so many before it, to count once. A row with more edges on one class is sorted.
const LOOKED_BACK: usize = 7;
/// With fewer edges, a round is over before a thread has started.
const FEWEST_SHARED: usize = 200_000;

pub(crate) struct Rehasher<'a> {
    nfa: &'a Nfa,
    /// The number of each edge that comes after others with its source and class, and a bit for each of
    /// those.
    siblings: Vec<(u32, u8)>,
    crowded: Vec<StateId>,
}

impl<'a> Rehasher<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut rehasher = Self { nfa, siblings: Vec::new(), crowded: Vec::new() };
        if nfa.is_deterministic() {
            return rehasher;
        }
        rehasher.siblings.resize(nfa.edge_count(), (0, 0));
        let mut number = 0;
        let mut count = 0;
        for state in nfa.states() {
            let mut before = 0_u8;
            let mut class = None;
            let mut any = 0;
            for edge in nfa.edges(state) {
                before = (before << 1 | 1) * u8::from(class == Some(edge.class));
                class = Some(edge.class);
                any |= before;
                rehasher.siblings[count] = (number, before);
                count += usize::from(before != 0);
                number += 1;
            }
            if any >> LOOKED_BACK != 0 {
                rehasher.crowded.push(state);
            }
        }
        rehasher.siblings.truncate(count);
        rehasher
    }

    pub fn round(&self, hashes: &[Fingerprint], next: &mut [Fingerprint]) {
        if self.nfa.edge_count() < FEWEST_SHARED {
            self.rehash(0, hashes, next);
        } else {
            let middle = next.len() / 2;
            let (front, back) = next.split_at_mut(middle);
            limits::join(|| self.rehash(0, hashes, front), || self.rehash(middle, hashes, back));
        }
        let mut moves = Vec::new();
        for &state in &self.crowded {
            moves.clear();
            moves.extend(self.nfa.edges(state).iter().map(|edge| hash_of_move(edge, hashes)));
            moves.sort_unstable();
            moves.dedup();
            let sum = moves.iter().copied().fold(0, u64::wrapping_add);
            next[state.index()] = hashes[state.index()].with_moves(sum);
        }
    }

    /// Fills `next` for the states from `first` on.
    fn rehash(&self, first: usize, hashes: &[Fingerprint], next: &mut [Fingerprint]) {
        let (offsets, edges) = self.nfa.rows();
        let mut totals = Vec::new();
        for (first, next) in (first..).step_by(BATCH).zip(next.chunks_mut(BATCH)) {
            let offsets = &offsets[first..=first + next.len()];
            let range = offsets[0] as usize..offsets[next.len()] as usize;
            totals.clear();
            totals.resize(LOOKED_BACK + 1, 0);
            totals.extend(edges[range.clone()].iter().map(|edge| hash_of_move(edge, hashes)));
            let [from, to] = [range.start, range.end]
                .map(|end| self.siblings.partition_point(|&(edge, _)| (edge as usize) < end));
            drop_repeats(&mut totals[1..], &self.siblings[from..to], range.start);
            let totals = &mut totals[LOOKED_BACK..];
            let mut total = 0_u64;
            for own in totals.iter_mut() {
                total = total.wrapping_add(*own);
                *own = total;
            }
            let total_at = |offset: u32| totals[offset as usize - range.start];
            for ((new, &old), row) in next.iter_mut().zip(&hashes[first..]).zip(offsets.windows(2))
            {
                *new = old.with_moves(total_at(row[1]).wrapping_sub(total_at(row[0])));
            }
        }
    }
}

/// Zeroes each move that a sibling before it has too. The moves follow [`LOOKED_BACK`] others.
fn drop_repeats(moves: &mut [u64], siblings: &[(u32, u8)], first_edge: usize) {
    for &(edge, siblings) in siblings.iter().rev() {
        let place = edge as usize - first_edge;
        let Some([before @ .., own]) = moves[place..].first_chunk_mut::<{ LOOKED_BACK + 1 }>()
        else {
            continue;
        };
        let same = before.iter().fold(0, |same, other| same << 1 | u8::from(other == own));
        *own *= u64::from(same & siblings == 0);
    }
}

#[inline]
fn hash_of_move(edge: &Edge, hashes: &[Fingerprint]) -> u64 {
    hashes[edge.target.index()].after(edge.class)
}
