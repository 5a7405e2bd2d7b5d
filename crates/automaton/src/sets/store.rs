//! Interned subsets: one flat arena of words, and an open-addressing index into it.

use std::marker::PhantomData;

use super::{Batch, Stepper, kernels};
use crate::StateId;

/// Subsets, numbered in the order in which they were first seen.
pub(crate) struct Store<S> {
    words: Vec<u64>,
    /// Where each set starts, and the last ends. Unused for sets of a fixed size.
    offsets: Vec<usize>,
    count: usize,
    /// A set's hash above its number plus one, or 0 if free. The hash's top bits give the home
    /// slot, so growing reads and writes in order and touches no set.
    slots: Vec<u64>,
    shift: u32,
    representation: PhantomData<S>,
}

#[inline]
pub(super) fn hash(set: &[u64]) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed =
        set.iter().fold(0_u64, |mixed, &word| (mixed.rotate_left(29) ^ word).wrapping_mul(ODD));
    ((mixed ^ mixed >> 32).wrapping_mul(ODD) >> 32) as u32
}

impl<S: Stepper> Store<S> {
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            offsets: vec![0],
            count: 0,
            slots: vec![0; 64],
            shift: 32 - 6,
            representation: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        8 * (self.words.len() + self.offsets.len() + self.slots.len())
    }

    #[inline]
    pub fn get(&self, id: StateId) -> &[u64] {
        match S::WORDS {
            0 => &self.words[self.offsets[id.index()]..self.offsets[id.index() + 1]],
            words => &self.words[id.index() * words..][..words],
        }
    }

    /// Starts fetching the slots that the batch will probe, and then the sets that they point to.
    #[inline]
    pub fn prefetch(&self, batch: &Batch) {
        const FITS_IN_CACHE: usize = 1 << 14;
        if self.slots.len() <= FITS_IN_CACHE {
            return;
        }
        let home = |hash: u32| &self.slots[(hash >> self.shift) as usize];
        batch.successors.iter().for_each(|successor| kernels::prefetch(home(successor.hash)));
        for successor in &batch.successors {
            let slot = *home(successor.hash);
            let id = if (slot >> 32) as u32 == successor.hash {
                (slot as u32).saturating_sub(1)
            } else {
                0
            };
            self.get(StateId(id)).first().into_iter().for_each(kernels::prefetch);
        }
    }

    /// Interns a set whose hash is not known yet.
    pub fn intern_new(&mut self, set: &[u64]) -> StateId {
        self.intern(set, hash(set))
    }

    #[inline]
    pub fn intern(&mut self, set: &[u64], hash: u32) -> StateId {
        let set = if S::WORDS == 0 { set } else { &set[..S::WORDS] };
        let mut index = (hash >> self.shift) as usize;
        while let slot @ 1.. = self.slots[index] {
            let id = StateId(slot as u32 - 1);
            if (slot >> 32) as u32 == hash && same(self.get(id), set) {
                return id;
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
        self.count += 1;
        self.slots[index] = u64::from(hash) << 32 | self.count as u64;
        self.words.extend_from_slice(set);
        if S::WORDS == 0 {
            self.offsets.push(self.words.len());
        }
        if 16 * self.count > 9 * self.slots.len() {
            self.grow();
        }
        StateId::new(self.count - 1)
    }

    #[cold]
    fn grow(&mut self) {
        let size = 2 * self.slots.len();
        self.shift -= 1;
        for slot in
            std::mem::replace(&mut self.slots, vec![0; size]).into_iter().filter(|&slot| slot != 0)
        {
            let mut index = (slot >> 32 >> self.shift) as usize;
            while self.slots[index] != 0 {
                index = (index + 1) & (size - 1);
            }
            self.slots[index] = slot;
        }
    }
}

/// Equality without a call to `memcmp`: sets are short, and here nearly always equal.
#[inline]
fn same(left: &[u64], right: &[u64]) -> bool {
    left.len() == right.len()
        && left.iter().zip(right).fold(0, |differing, (x, y)| differing | (x ^ y)) == 0
}
