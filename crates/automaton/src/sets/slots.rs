//! A table in which the successors of a sparse set are gathered. It has a slot for each class and
//! block of states that some edge leads into, sorted by class and then by block.
//!
//! The subsets of a real automaton are made of far fewer different blocks than there are subsets. So
//! the edges of a block with several members are merged once, and remembered.

use std::ops::Range;

use alphabet::ClassId;
use rustc_hash::FxHashMap;

use super::block::{self, Block};
use super::{Batch, kernels};
use crate::Nfa;

/// What was remembered is forgotten when there are this many parts of it.
const MOST_REMEMBERED: usize = 1 << 22;
/// A block with no more members is quicker to follow state by state than to look up.
const FEW_MEMBERS: u32 = 2;
/// The slots that one step scans.
const SLOTS_IN_A_STEP: usize = 16;

/// Some successors in one slot.
#[derive(Clone, Copy, Default)]
struct Part {
    slot: u32,
    members: u32,
}

#[derive(Clone, Copy)]
struct Slot {
    class: ClassId,
    block: u32,
}

#[derive(Clone)]
pub(super) struct Slots<'a> {
    nfa: &'a Nfa,
    slots: Vec<Slot>,
    /// The members gathered in each slot, all zero between steps.
    gathered: Vec<u32>,
    /// One for each edge, in their order, and then those that are remembered.
    parts: Vec<Part>,
    remembered: FxHashMap<Block, Range<u32>>,
    /// These two serve one step.
    ranges: Vec<Range<u32>>,
    occupied: Vec<u32>,
    /// For each class, where its successor ends among the blocks of a step, or 0.
    ends: Vec<u32>,
}

impl<'a> Slots<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let blocks = block::count(nfa);
        let place =
            |edge: &crate::Edge| edge.class.index() * blocks + block::number_of(edge.target);
        let mut numbers = vec![0_u32; nfa.alphabet().len() * blocks];
        for edge in &nfa.edges {
            numbers[place(edge)] = 1;
        }
        let mut slots = Vec::new();
        for (class, row) in nfa.alphabet().ids().zip(numbers.chunks_exact_mut(blocks)) {
            for (block, number) in (0..).zip(row).filter(|(_, is_entered)| **is_entered != 0) {
                *number = slots.len() as u32;
                slots.push(Slot { class, block });
            }
        }
        let part = |edge| Part { slot: numbers[place(edge)], members: block::bit_of(edge.target) };
        let padded = slots.len().next_multiple_of(kernels::SCANNED_AT_ONCE);
        Self {
            nfa,
            slots,
            gathered: vec![0; padded],
            parts: nfa.edges.iter().map(part).collect(),
            remembered: FxHashMap::default(),
            ranges: Vec::new(),
            occupied: vec![0; padded + kernels::SCANNED_AT_ONCE],
            ends: vec![0; nfa.alphabet().len()],
        }
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    /// Appends the successors of `set` to `batch`, and gives the steps.
    #[inline(always)]
    pub fn step(&mut self, set: &[Block], batch: &mut Batch) -> usize {
        if self.parts.len() - self.nfa.edge_count() + self.remembered.len() > MOST_REMEMBERED {
            self.remembered.clear();
            self.parts.truncate(self.nfa.edge_count());
        }
        let known = self.parts.len();
        self.ranges.clear();
        for &word in set {
            if block::size(word) <= FEW_MEMBERS {
                for state in block::members(word) {
                    let offsets = &self.nfa.offsets[state.index()..];
                    self.ranges.push(offsets[0]..offsets[1]);
                }
                continue;
            }
            let range = self.remembered.get(&word).cloned().unwrap_or_else(|| self.remember(word));
            if let Some(first) = self.parts.get(range.start as usize) {
                kernels::prefetch(first);
            }
            self.ranges.push(range);
        }
        let mut work =
            self.len() / SLOTS_IN_A_STEP + self.ends.len() + 8 * (self.parts.len() - known);
        let gathered = &mut self.gathered[..];
        for range in &self.ranges {
            for part in &self.parts[range.start as usize..range.end as usize] {
                gathered[part.slot as usize] |= part.members;
            }
            work += 4 + range.len() / 2;
        }
        work + self.drain(batch)
    }

    /// Merges the edges of one block's members through the table, which it leaves empty.
    #[inline(never)]
    fn remember(&mut self, word: Block) -> Range<u32> {
        let mut count = 0;
        for state in block::members(word) {
            let offsets = &self.nfa.offsets[state.index()..];
            for part in &self.parts[offsets[0] as usize..offsets[1] as usize] {
                let members = &mut self.gathered[part.slot as usize];
                self.occupied[count] = part.slot;
                count += usize::from(*members == 0);
                *members |= part.members;
            }
        }
        let start = self.parts.len() as u32;
        let take =
            |&slot| Part { slot, members: std::mem::take(&mut self.gathered[slot as usize]) };
        self.parts.extend(self.occupied[..count].iter().map(take));
        self.remembered.insert(word, start..self.parts.len() as u32);
        start..self.parts.len() as u32
    }

    /// Moves what is gathered to `batch`, and gives the number of its blocks. Successors are short, so
    /// a loop for each would be mispredicted: one loop takes them all, and notes where each ends.
    #[inline(always)]
    fn drain(&mut self, batch: &mut Batch) -> usize {
        let count = kernels::list_occupied(&self.gathered, &mut self.occupied);
        let first = batch.words.len();
        batch.words.resize(first + count, 0);
        let gathered = &mut self.gathered[..];
        let (slots, ends) = (&self.slots[..], &mut self.ends[..]);
        // Each slot's number gives way to the sum of the hashes up to it.
        let mut hashes = 0_u32;
        for ((word, entry), end) in batch.words[first..].iter_mut().zip(&mut self.occupied).zip(1..)
        {
            let Slot { class, block } = slots[*entry as usize];
            *word = block::new(block, std::mem::take(&mut gathered[*entry as usize]));
            hashes = hashes.wrapping_add(block::hash(*word));
            *entry = hashes;
            ends[class.index()] = end;
        }
        let mut start = 0;
        let mut hashes_before = 0;
        for (class, end) in ends.iter_mut().enumerate() {
            let end = std::mem::take(end) as usize;
            if end > 0 {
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

    pub fn bytes(&self) -> usize {
        let each_slot = size_of::<Slot>() + 2 * size_of::<u32>();
        each_slot * self.len()
            + size_of_val(&self.parts[..])
            + size_of::<(Block, Range<u32>)>() * self.remembered.len()
    }
}
