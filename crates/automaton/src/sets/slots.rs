//! A table in which the successors of a sparse set are gathered. It has a slot for each class and
//! block of states that some edge leads into, sorted by class and then by block.
//!
//! The subsets of a real automaton are made of far fewer different blocks than there are subsets. So
//! the edges of a block with several members are merged once, and remembered.
//!
//! Successors are short, so a loop for each would be mispredicted. One loop takes them all, and where
//! each ends is counted from the masks.

use std::ops::Range;

use alphabet::ClassId;
use limits::units;
use rustc_hash::FxHashMap;

use super::Batch;
use super::block::Block;
use crate::kernels::{self, MASKED};
use crate::{Edge, Nfa, StateId};

/// What was remembered is forgotten when there are this many parts of it.
const MOST_REMEMBERED: usize = 1 << 22;
/// A block with no more members is quicker to follow state by state than to look up.
const FEW_MEMBERS: u32 = 2;
/// The slots that one step scans.
const SLOTS_IN_A_STEP: usize = 16;
/// The parts of successors that one step merges.
const PARTS_IN_A_STEP: usize = 2;
/// The bits of a mask that are listed with no test between them.
const PLACES_AT_ONCE: usize = 8;

/// Some successors in one slot.
#[derive(Clone, Copy)]
struct Part {
    slot: u32,
    members: u32,
}

#[derive(Clone)]
pub(super) struct Slots<'a> {
    nfa: &'a Nfa,
    /// For each slot its block, and for each class where its slots end.
    blocks: Vec<u32>,
    ends: Vec<u32>,
    /// The members gathered in each slot, all zero between steps.
    gathered: Vec<u32>,
    /// One for each edge, in their order, and then those that are remembered.
    parts: Vec<Part>,
    remembered: FxHashMap<Block, Range<u32>>,
    /// These serve one step: what is to be gathered, a bit for each slot that is occupied, how many of
    /// those come before each mask, and their numbers.
    ranges: Vec<Range<u32>>,
    masks: Vec<u64>,
    counts: Vec<u32>,
    occupied: Vec<u32>,
}

impl<'a> Slots<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let width = Block::count(nfa);
        let place = |edge: &Edge| edge.class.index() * width + Block::of(edge.target).number();
        let mut numbers = vec![0_u32; nfa.alphabet().len() * width];
        for edge in &nfa.edges {
            numbers[place(edge)] = 1;
        }
        let mut blocks = Vec::new();
        let mut ends = Vec::new();
        for row in numbers.chunks_exact_mut(width) {
            for (block, number) in (0..).zip(row).filter(|(_, is_entered)| **is_entered != 0) {
                *number = blocks.len() as u32;
                blocks.push(block);
            }
            ends.push(blocks.len() as u32);
        }
        let part = |edge: &Edge| Part {
            slot: numbers[place(edge)],
            members: Block::of(edge.target).member_bits(),
        };
        let parts = nfa.edges.iter().map(part).collect();
        // One more, where the last class ends.
        let masks = (blocks.len() + 1).div_ceil(MASKED);
        Self {
            nfa,
            blocks,
            ends,
            gathered: vec![0; masks * MASKED],
            parts,
            remembered: FxHashMap::default(),
            ranges: Vec::new(),
            masks: vec![0; masks],
            counts: vec![0; masks],
            occupied: vec![0; masks * MASKED + PLACES_AT_ONCE],
        }
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    fn range_of(&self, state: StateId) -> Range<u32> {
        self.nfa.offsets[state.index()]..self.nfa.offsets[state.index() + 1]
    }

    /// Appends the successors of `set` to `batch`, and gives the steps.
    #[inline(always)]
    pub fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize {
        if self.parts.len() - self.nfa.edge_count() + self.remembered.len() > MOST_REMEMBERED {
            self.remembered.clear();
            self.parts.truncate(self.nfa.edge_count());
        }
        let known = self.parts.len();
        self.ranges.clear();
        for block in Block::all(set) {
            if block.size() <= FEW_MEMBERS {
                for state in block.members() {
                    self.ranges.push(self.range_of(state));
                }
                continue;
            }
            let range =
                self.remembered.get(&block).cloned().unwrap_or_else(|| self.remember(block));
            if let Some(first) = self.parts.get(range.start as usize) {
                kernels::prefetch(first);
            }
            self.ranges.push(range);
        }
        let mut work = self.len() / SLOTS_IN_A_STEP + self.ends.len();
        work += 2 * units::READ * (self.parts.len() - known);
        let parts = self.ranges.iter().map(Range::len).sum::<usize>();
        work += units::READ * self.ranges.len() + parts / PARTS_IN_A_STEP;
        let (gathered, masks) = (&mut self.gathered[..], &mut self.masks[..]);
        let lists =
            self.ranges.iter().map(|range| &self.parts[range.start as usize..range.end as usize]);
        if SLOTS_IN_A_STEP * parts < gathered.len() {
            masks.fill(0);
            for list in lists {
                for part in list {
                    gathered[part.slot as usize] |= part.members;
                    masks[part.slot as usize / MASKED] |= 1 << (part.slot as usize % MASKED);
                }
            }
        } else {
            for list in lists {
                for part in list {
                    gathered[part.slot as usize] |= part.members;
                }
            }
            kernels::mask_occupied(gathered, masks);
        }
        work + self.drain(batch)
    }

    /// Merges the edges of one block's members through the table, which it leaves empty.
    #[inline(never)]
    fn remember(&mut self, block: Block) -> Range<u32> {
        let mut count = 0;
        for state in block.members() {
            let range = self.range_of(state);
            for part in &self.parts[range.start as usize..range.end as usize] {
                let members = &mut self.gathered[part.slot as usize];
                self.occupied[count] = part.slot;
                count += usize::from(*members == 0);
                *members |= part.members;
            }
        }
        let start = self.parts.len();
        let take =
            |&slot| Part { slot, members: std::mem::take(&mut self.gathered[slot as usize]) };
        self.parts.extend(self.occupied[..count].iter().map(take));
        let range = start as u32..self.parts.len() as u32;
        self.remembered.insert(block, range.clone());
        range
    }

    /// Moves what is gathered to `batch`, and gives the number of its blocks.
    #[inline(always)]
    fn drain(&mut self, batch: &mut Batch) -> usize {
        let count = self.list_occupied();
        let first = batch.words.len();
        let blocks = &self.blocks[..];
        let gathered = &mut self.gathered[..];
        // Each slot's number gives way to the sum of the hashes up to it.
        let mut hashes = 0_u32;
        batch.words.extend(self.occupied[..count].iter_mut().map(|entry| {
            let block =
                Block::new(blocks[*entry as usize], std::mem::take(&mut gathered[*entry as usize]));
            hashes = hashes.wrapping_add(block.part_of_hash());
            *entry = hashes;
            block.word()
        }));

        let mut start = 0;
        let mut hashes_before = 0;
        for (class, &slot) in self.ends.iter().enumerate() {
            let mask = slot as usize / MASKED;
            let bit = slot as usize % MASKED;
            let end =
                (self.counts[mask] + (self.masks[mask] & ((1 << bit) - 1)).count_ones()) as usize;
            if end > start {
                let hashes = self.occupied[end - 1];
                batch.push(
                    ClassId::new(class),
                    first + start,
                    end - start,
                    hashes.wrapping_sub(hashes_before),
                );
                start = end;
                hashes_before = hashes;
            }
        }
        count
    }

    /// Gives their number.
    #[inline(always)]
    fn list_occupied(&mut self) -> usize {
        let mut count = 0;
        for (before, mask) in self.counts.iter_mut().zip(&self.masks) {
            *before = count;
            count += mask.count_ones();
        }
        let occupied = &mut self.occupied[..];
        for ((first, &mask), &before) in (0..).step_by(MASKED).zip(&self.masks).zip(&self.counts) {
            let mut mask = mask;
            let mut written = before as usize;
            // What is written past the last bit is written over by the next mask's.
            while mask != 0 {
                for place in &mut occupied[written..written + PLACES_AT_ONCE] {
                    *place = first + mask.trailing_zeros();
                    mask &= mask.wrapping_sub(1);
                }
                written += PLACES_AT_ONCE;
            }
        }
        count as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.blocks[..])
            + size_of_val(&self.gathered[..])
            + size_of_val(&self.occupied[..])
            + size_of_val(&self.parts[..])
            + size_of::<(Block, Range<u32>)>() * self.remembered.len()
    }
}
