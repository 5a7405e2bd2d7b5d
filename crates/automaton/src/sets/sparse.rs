//! Sets as their non-empty [`Block`]s of 32 states. A small set's successors are merged by
//! sorting its edges, so nothing is prepared and no cost grows with the number of states. A larger
//! set's go through a table of [`Slots`].

use alphabet::ClassId;
use limits::units;

use super::block::Block;
use super::slots::Slots;
use super::{ANY_LENGTH, Batch, Stepper};
use crate::{Nfa, StateId};

/// Past this many pairs of a class and a block, successors are always merged by sorting.
const MOST_SLOTS: usize = 1 << 22;
/// So many edges are always sorted, and one more for this many slots or classes that the table would scan.
const FEW_EDGES: usize = 3;
const SLOTS_FOR_AN_EDGE: usize = 256;
const CLASSES_FOR_AN_EDGE: usize = 16;

/// What a step by sorting costs.
const STEPS_FOR_A_SET: usize = 10;

/// Some successors in one block on one class.
#[derive(Clone, Copy)]
struct Part {
    class: ClassId,
    block: Block,
}

impl Part {
    /// The class and then the block's number, in one word so that they compare at once.
    #[inline]
    fn place(&self) -> u64 {
        (self.class.index() as u64) << u32::BITS | self.block.number() as u64
    }
}

#[derive(Clone)]
pub(super) struct Sparse<'a> {
    nfa: &'a Nfa,
    /// The final states of each block.
    finals: Vec<u32>,
    /// Made on first use.
    slots: Option<Slots<'a>>,
    /// A set with more edges goes through the slots.
    most_sorted: usize,
    sorted: Vec<Part>,
}

#[inline]
fn members(set: &[u64]) -> impl Iterator<Item = StateId> + '_ {
    Block::all(set).flat_map(Block::members)
}

impl<'a> Sparse<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut finals = vec![0; Block::count(nfa)];
        for block in nfa.finals().map(Block::of) {
            finals[block.number()] |= block.member_bits();
        }
        let slots = nfa.alphabet().len().saturating_mul(finals.len());
        let most_sorted =
            if slots > MOST_SLOTS { usize::MAX } else { FEW_EDGES + slots / SLOTS_FOR_AN_EDGE };
        Self { nfa, finals, slots: None, most_sorted, sorted: Vec::new() }
    }

    /// The edges out of `set`, if they are few enough to sort.
    #[inline]
    fn few_edges(&self, set: &[u64]) -> Option<usize> {
        if set.len() > self.most_sorted {
            return None;
        }
        let mut edges = 0;
        for block in Block::all(set) {
            for state in block.members() {
                edges += self.nfa.edges(state).len();
                if edges > self.most_sorted {
                    return None;
                }
            }
        }
        Some(edges)
    }

    fn step_by_sorting(&mut self, set: &[u64], batch: &mut Batch) {
        self.sorted.clear();
        for state in members(set) {
            for edge in self.nfa.edges(state) {
                self.sorted.push(Part { class: edge.class, block: Block::of(edge.target) });
            }
        }
        self.sorted.sort_unstable_by_key(Part::place);
        self.sorted.dedup_by(|next, last| {
            let is_same = next.place() == last.place();
            if is_same {
                last.block = last.block.union(next.block);
            }
            is_same
        });
        for parts in self.sorted.chunk_by(|left, right| left.class == right.class) {
            let start = batch.words.len();
            batch.words.extend(parts.iter().map(|part| part.block.word()));
            let hash = Self::hash(&batch.words[start..]);
            batch.push(parts[0].class, start, parts.len(), hash);
        }
    }
}

impl Stepper for Sparse<'_> {
    const WORDS: usize = ANY_LENGTH;

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        let mut blocks: Vec<Block> = Vec::new();
        for block in states.iter().copied().map(Block::of) {
            match blocks.last_mut() {
                Some(last) if last.number() == block.number() => *last = last.union(block),
                _ => blocks.push(block),
            }
        }
        blocks.into_iter().map(Block::word).collect()
    }

    fn decode(set: &[u64]) -> Vec<StateId> {
        members(set).collect()
    }

    #[inline]
    fn hash(set: &[u64]) -> u32 {
        Block::all(set).map(Block::part_of_hash).fold(0, u32::wrapping_add)
    }

    #[inline]
    fn accepts(&self, set: &[u64]) -> bool {
        Block::all(set).any(|block| self.finals[block.number()] & block.member_bits() != 0)
    }

    #[inline(always)]
    fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        if let Some(edges) = self.few_edges(set) {
            self.step_by_sorting(set, batch);
            return STEPS_FOR_A_SET + units::READ * set.len() + 2 * units::READ * edges;
        }
        let slots = self.slots.get_or_insert_with(|| Slots::new(self.nfa));
        // The table has only the slots that edges enter, so it is cheaper than `new` had to assume.
        self.most_sorted = FEW_EDGES
            + self.nfa.alphabet().len() / CLASSES_FOR_AN_EDGE
            + slots.len() / SLOTS_FOR_AN_EDGE;
        slots.step(set, batch)
    }

    #[inline]
    fn is_subset(small: &[u64], large: &[u64]) -> bool {
        let mut rest = Block::all(large);
        let has_superset = |block: Block| {
            let other = rest.find(|other| other.number() >= block.number());
            other.is_some_and(|other| block.is_subset(other))
        };
        small.len() <= large.len() && Block::all(small).all(has_superset)
    }

    #[inline]
    fn size(set: &[u64]) -> u32 {
        Block::all(set).map(Block::size).sum()
    }

    #[inline]
    fn signature(set: &[u64]) -> u64 {
        // Odd, so that 64 blocks in a row are all turned differently.
        const TURN: u32 = 37;
        let mut signature = 0;
        for block in Block::all(set) {
            let turn = block.number() as u32 % u64::BITS * TURN;
            signature |= u64::from(block.member_bits()).rotate_left(turn);
        }
        signature
    }

    fn bytes(&self) -> usize {
        self.slots.as_ref().map_or(0, Slots::bytes) + size_of_val(&self.sorted[..])
    }
}
