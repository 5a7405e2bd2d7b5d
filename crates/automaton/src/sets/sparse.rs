//! Sets as their non-empty blocks of 32 states: each word is a block's number above its members.
//! A step follows the automaton's own edges, so nothing is prepared and no cost grows with the
//! number of states.
//!
//! The subsets of a real automaton are made of far fewer different blocks than there are subsets.
//! So once steps are large, each block's successors are merged once and remembered.

use alphabet::ClassId;
use rustc_hash::FxHashMap;

use super::{Batch, Stepper, bits, kernels};
use crate::{Nfa, StateId};

/// Past this many (class, block) slots, successors are merged by sorting and not in a table.
const MOST_SLOTS: usize = 1 << 22;
/// Scanning this many slots of the table costs as much as sorting one part.
const SLOTS_PER_PART: usize = 64;
/// The remembered parts are forgotten when there are this many.
const MOST_REMEMBERED: usize = 1 << 22;

/// Some successors in one block on one class: the slot above the members.
type Part = u64;

pub(super) struct Sparse<'a> {
    nfa: &'a Nfa,
    /// A slot is a class times this, plus a block. It is a multiple of 8.
    blocks: usize,
    /// The final states of each block.
    finals: Vec<u32>,
    /// Members gathered for each slot, all zero between steps. Allocated on first use.
    gathered: Vec<u32>,
    /// Where the parts of each word that was met stand in `remembered`.
    known: FxHashMap<u64, (u32, u32)>,
    remembered: Vec<Part>,
    /// Those of the current step.
    ranges: Vec<(u32, u32)>,
    sorted: Vec<(u64, u32)>,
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
        let blocks = nfa.state_count().div_ceil(32).max(1).next_multiple_of(8);
        let mut finals = vec![0; blocks];
        nfa.finals().for_each(|state| finals[state.index() / 32] |= 1 << (state.0 % 32));
        Self {
            nfa,
            blocks,
            finals,
            gathered: Vec::new(),
            known: FxHashMap::default(),
            remembered: Vec::new(),
            ranges: Vec::new(),
            sorted: Vec::new(),
        }
    }

    fn slots(&self) -> usize {
        self.nfa.alphabet().len() * self.blocks
    }

    /// Puts the successors of `set` in `sorted`, as a class above a block, with the members.
    fn sort_successors(&mut self, set: &[u64]) {
        self.sorted.clear();
        for state in members(set) {
            let part = |edge: &crate::Edge| {
                (
                    (edge.class.index() as u64) << 32 | u64::from(edge.target.0 / 32),
                    1 << (edge.target.0 % 32),
                )
            };
            self.sorted.extend(self.nfa.edges(state).iter().map(part));
        }
        self.sorted.sort_unstable_by_key(|part| part.0);
        self.sorted.dedup_by(|next, last| {
            last.1 |= if next.0 == last.0 { next.1 } else { 0 };
            next.0 == last.0
        });
    }

    fn step_by_sorting(&mut self, set: &[u64], batch: &mut Batch) {
        self.sort_successors(set);
        for parts in self.sorted.chunk_by(|left, right| left.0 >> 32 == right.0 >> 32) {
            let start = batch.words.len();
            batch
                .words
                .extend(parts.iter().map(|&(place, members)| place << 32 | u64::from(members)));
            batch.push(ClassId::new((parts[0].0 >> 32) as usize), start, parts.len());
        }
    }

    /// Merges the edges of one word's states through the table, which it leaves empty.
    #[inline(never)]
    fn remember(&mut self, word: u64) -> (u32, u32) {
        let start = self.remembered.len();
        let edges: usize = members(&[word]).map(|state| self.nfa.edges(state).len()).sum();
        self.remembered.resize(start + edges + 1, 0);
        let (parts, mut count) = (&mut self.remembered[start..], 0);
        for state in members(&[word]) {
            for edge in self.nfa.edges(state) {
                let slot = edge.class.index() * self.blocks + edge.target.index() / 32;
                parts[count] = slot as u64;
                count += usize::from(self.gathered[slot] == 0);
                self.gathered[slot] |= 1 << (edge.target.0 % 32);
            }
        }
        parts[..count].iter_mut().for_each(|part| {
            *part = *part << 32 | u64::from(std::mem::take(&mut self.gathered[*part as usize]))
        });
        self.remembered.truncate(start + count);
        self.known.insert(word, (start as u32, (start + count) as u32));
        (start as u32, (start + count) as u32)
    }

    /// Gives the steps.
    fn step_by_table(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        self.gathered.resize(self.slots(), 0);
        if self.remembered.len() + self.known.len() > MOST_REMEMBERED {
            self.known.clear();
            self.remembered.clear();
        }
        let (before, mut work) = (self.remembered.len(), self.slots() / 16);
        self.ranges.clear();
        for &word in set {
            let range = self.known.get(&word).copied().unwrap_or_else(|| self.remember(word));
            self.remembered.get(range.0 as usize).into_iter().for_each(kernels::prefetch);
            self.ranges.push(range);
        }
        let gathered = &mut self.gathered[..];
        for &(start, end) in &self.ranges {
            self.remembered[start as usize..end as usize]
                .iter()
                .for_each(|&part| gathered[(part >> 32) as usize] |= part as u32);
            work += 4 + (end - start) as usize / 2;
        }
        for (class, row) in gathered.chunks_exact_mut(self.blocks).enumerate() {
            let start = batch.words.len();
            kernels::drain_blocks(row, &mut batch.words);
            if batch.words.len() > start {
                batch.push(ClassId::new(class), start, batch.words.len() - start);
            }
        }
        work + 8 * (self.remembered.len() - before)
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
        set.iter().any(|&word| self.finals[(word >> 32) as usize] & word as u32 != 0)
    }

    fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        let few =
            if self.slots() > MOST_SLOTS { usize::MAX } else { 8 + self.slots() / SLOTS_PER_PART };
        let mut edges = 0;
        let is_small = members(set).all(|state| {
            edges += self.nfa.edges(state).len();
            edges <= few
        });
        if !is_small {
            return self.step_by_table(set, batch);
        }
        self.step_by_sorting(set, batch);
        10 + 4 * set.len() + 8 * edges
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

    fn size(set: &[u64]) -> u32 {
        set.iter().map(|&word| (word as u32).count_ones()).sum()
    }

    fn signature(set: &[u64]) -> u64 {
        set.iter().fold(0, |signature, &word| {
            signature | u64::from(word as u32).rotate_left((word >> 32) as u32 % 64 * 37)
        })
    }

    fn bytes(&self) -> usize {
        4 * self.gathered.len()
            + 8 * self.remembered.len()
            + 16 * (self.known.len() + self.sorted.len())
    }
}
