//! Sets as their non-empty [blocks](block) of 32 states. A small set's successors are merged by
//! sorting its edges, so nothing is prepared and no cost grows with the number of states. A larger
//! set's go through a table of [`Slots`].

use alphabet::ClassId;

use super::block::{self, Block};
use super::slots::Slots;
use super::{Batch, Stepper};
use crate::{Nfa, StateId};

/// Past this many pairs of a class and a block, successors are always merged by sorting.
const MOST_SLOTS: usize = 1 << 22;
/// So many edges are always sorted, and one more for this many slots or classes that the table would scan.
const FEW_EDGES: usize = 3;
const SLOTS_FOR_AN_EDGE: usize = 256;
const CLASSES_FOR_AN_EDGE: usize = 16;

/// Some successors in one block on one class.
#[derive(Clone, Copy)]
struct Part {
    class: ClassId,
    block: Block,
}

#[derive(Clone)]
pub(super) struct Sparse<'a> {
    nfa: &'a Nfa,
    /// The final states of each block.
    finals: Vec<u32>,
    /// Made on first use.
    slots: Option<Slots<'a>>,
    most_sorted: usize,
    sorted: Vec<Part>,
}

#[inline]
fn members(set: &[Block]) -> impl Iterator<Item = StateId> + '_ {
    set.iter().flat_map(|&word| block::members(word))
}

fn alone(state: StateId) -> Block {
    block::new(block::number_of(state) as u32, block::bit_of(state))
}

impl<'a> Sparse<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut finals = vec![0; block::count(nfa)];
        for state in nfa.finals() {
            finals[block::number_of(state)] |= block::bit_of(state);
        }
        let slots = nfa.alphabet().len().saturating_mul(finals.len());
        let most_sorted =
            if slots > MOST_SLOTS { usize::MAX } else { FEW_EDGES + slots / SLOTS_FOR_AN_EDGE };
        Self { nfa, finals, slots: None, most_sorted, sorted: Vec::new() }
    }

    fn step_by_sorting(&mut self, set: &[Block], batch: &mut Batch) {
        self.sorted.clear();
        for state in members(set) {
            for edge in self.nfa.edges(state) {
                self.sorted.push(Part { class: edge.class, block: alone(edge.target) });
            }
        }
        let place =
            |part: &Part| (part.class.index() as u64) << 32 | block::number(part.block) as u64;
        self.sorted.sort_unstable_by_key(place);
        self.sorted.dedup_by(|next, last| {
            let is_same = place(next) == place(last);
            last.block |= if is_same { next.block } else { 0 };
            is_same
        });
        for parts in self.sorted.chunk_by(|left, right| left.class == right.class) {
            let start = batch.words.len();
            batch.words.extend(parts.iter().map(|part| part.block));
            let hash = Self::hash(&batch.words[start..]);
            batch.push(parts[0].class, start, parts.len(), hash);
        }
    }
}

impl Stepper for Sparse<'_> {
    const WORDS: usize = 0;

    fn encode(&self, states: &[StateId]) -> Vec<Block> {
        let blocks =
            states.chunk_by(|&left, &right| block::number_of(left) == block::number_of(right));
        blocks.map(|states| states.iter().fold(0, |word, &state| word | alone(state))).collect()
    }

    fn decode(set: &[Block]) -> Vec<StateId> {
        members(set).collect()
    }

    #[inline]
    fn hash(set: &[Block]) -> u32 {
        set.iter().fold(0, |sum, &word| sum.wrapping_add(block::hash(word)))
    }

    #[inline]
    fn accepts(&self, set: &[Block]) -> bool {
        set.iter().any(|&word| self.finals[block::number(word)] & block::member_bits(word) != 0)
    }

    #[inline(always)]
    fn step(&mut self, set: &[Block], batch: &mut Batch) -> usize {
        let mut edges = 0;
        let is_small = set.len() <= self.most_sorted
            && members(set).all(|state| {
                edges += self.nfa.edges(state).len();
                edges <= self.most_sorted
            });
        if is_small {
            self.step_by_sorting(set, batch);
            return 10 + 4 * set.len() + 8 * edges;
        }
        let slots = self.slots.get_or_insert_with(|| Slots::new(self.nfa));
        self.most_sorted = FEW_EDGES
            + self.nfa.alphabet().len() / CLASSES_FOR_AN_EDGE
            + slots.len() / SLOTS_FOR_AN_EDGE;
        slots.step(set, batch)
    }

    #[inline]
    fn is_subset(small: &[Block], large: &[Block]) -> bool {
        let mut rest = large.iter();
        let has_superset = |&word: &Block| {
            let other = rest.find(|&&other| block::number(other) >= block::number(word));
            other.is_some_and(|&other| {
                block::number(other) == block::number(word) && word & !other == 0
            })
        };
        small.len() <= large.len() && small.iter().all(has_superset)
    }

    #[inline]
    fn size(set: &[Block]) -> u32 {
        set.iter().map(|&word| block::size(word)).sum()
    }

    #[inline]
    fn signature(set: &[Block]) -> u64 {
        // Odd, so that 64 blocks in a row are all turned differently.
        const TURN: u32 = 37;
        let turned = |word| {
            u64::from(block::member_bits(word)).rotate_left(block::number(word) as u32 % 64 * TURN)
        };
        set.iter().fold(0, |signature, &word| signature | turned(word))
    }

    fn bytes(&self) -> usize {
        self.slots.as_ref().map_or(0, Slots::bytes) + size_of_val(&self.sorted[..])
    }
}
