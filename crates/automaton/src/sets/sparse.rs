//! Sets as their non-empty blocks of 32 states: each word is a block's number above its members.
//! A step follows the automaton's own edges, so nothing is prepared and no cost grows with the
//! number of states.

use alphabet::ClassId;

use super::{Batch, Stepper, bits};
use crate::{Nfa, StateId};

/// Past this many (class, block) slots, successors are merged by sorting and not in a table.
const MOST_SLOTS: usize = 1 << 24;

/// Up to this many edges, sorting is the quicker way to merge them.
const FEW_EDGES: usize = 12;

pub(super) struct Sparse<'a> {
    nfa: &'a Nfa,
    /// A slot is a class above this many bits of block number.
    block_bits: u32,
    /// Members gathered for each slot, all zero between steps. Allocated on first use.
    gathered: Vec<u32>,
    /// One bit for each slot of `gathered` that is not zero.
    touched: Vec<u64>,
    /// (slot, members) pairs of the current step.
    parts: Vec<(u64, u32)>,
}

#[inline]
fn members(set: &[u64]) -> impl Iterator<Item = StateId> + '_ {
    set.iter().flat_map(|&word| {
        bits(u64::from(word as u32))
            .map(move |place| StateId((word >> 32) as u32 * 32 + place as u32))
    })
}

impl<'a> Sparse<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let block_bits = nfa.state_count().div_ceil(32).next_power_of_two().trailing_zeros();
        Self { nfa, block_bits, gathered: Vec::new(), touched: Vec::new(), parts: Vec::new() }
    }

    /// Sorts `parts`, and merges those of one slot.
    fn merge_parts(&mut self) {
        let slots = self.nfa.alphabet().len() << self.block_bits;
        if self.parts.len() <= FEW_EDGES.max(slots / 512) || slots > MOST_SLOTS {
            self.parts.sort_unstable_by_key(|part| part.0);
            self.parts.dedup_by(|next, last| {
                last.1 |= if next.0 == last.0 { next.1 } else { 0 };
                next.0 == last.0
            });
            return;
        }
        if self.gathered.is_empty() {
            (self.gathered, self.touched) = (vec![0; slots], vec![0; slots.div_ceil(64)]);
        }
        for (slot, members) in self.parts.drain(..) {
            self.gathered[slot as usize] |= members;
            self.touched[slot as usize / 64] |= 1 << (slot % 64);
        }
        for (index, word) in self.touched.iter_mut().enumerate() {
            for slot in bits(std::mem::take(word)).map(|place| 64 * index + place) {
                self.parts.push((slot as u64, std::mem::take(&mut self.gathered[slot])));
            }
        }
    }
}

impl Stepper for Sparse<'_> {
    const WORDS: usize = 0;

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        let block = |states: &[StateId]| {
            states
                .iter()
                .fold(u64::from(states[0].0 / 32) << 32, |word, state| word | 1 << (state.0 % 32))
        };
        states.chunk_by(|left, right| left.0 / 32 == right.0 / 32).map(block).collect()
    }

    fn decode(set: &[u64]) -> Vec<StateId> {
        members(set).collect()
    }

    #[inline]
    fn accepts(&self, set: &[u64]) -> bool {
        members(set).any(|state| self.nfa.is_final(state))
    }

    fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        let block_bits = self.block_bits;
        self.parts.clear();
        for state in members(set) {
            self.parts.extend(self.nfa.edges(state).iter().map(|edge| {
                (
                    (edge.class.index() as u64) << block_bits | u64::from(edge.target.0 / 32),
                    1 << (edge.target.0 % 32),
                )
            }));
        }
        let work = 10 + 4 * (set.len() + self.parts.len());
        self.merge_parts();
        for parts in
            self.parts.chunk_by(|left, right| left.0 >> block_bits == right.0 >> block_bits)
        {
            let start = batch.words.len();
            batch.words.extend(parts.iter().map(|&(slot, members)| {
                (slot & ((1 << block_bits) - 1)) << 32 | u64::from(members)
            }));
            batch.push(ClassId::new((parts[0].0 >> block_bits) as usize), start, parts.len());
        }
        work
    }

    #[inline]
    fn is_subset(small: &[u64], large: &[u64]) -> bool {
        let mut rest = large.iter();
        small.len() <= large.len()
            && small.iter().all(|&word| {
                rest.find(|&&other| other >> 32 >= word >> 32)
                    .is_some_and(|&other| other >> 32 == word >> 32 && word & !other == 0)
            })
    }

    fn signature(set: &[u64]) -> u64 {
        set.iter().fold(0, |signature, &word| {
            signature | u64::from(word as u32).rotate_left((word >> 32) as u32 % 64 * 37)
        })
    }

    fn bytes(&self) -> usize {
        4 * self.gathered.len() + 16 * self.parts.capacity()
    }
}
