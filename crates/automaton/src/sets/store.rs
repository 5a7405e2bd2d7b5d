//! Interned subsets: one flat arena of words, and an open-addressing index into it.

use std::marker::PhantomData;

use super::{Batch, Stepper, Successor, kernels};
use crate::StateId;

/// Long probes mispredict, so a table that costs little memory grows sooner and by more.
const CHEAP_SLOTS: usize = 1 << 18;

/// Subsets, numbered in the order in which they were first seen.
pub(crate) struct Store<S> {
    /// Unless sets have a fixed size, each follows a word with its length above its number, so
    /// that a probe reads one place.
    words: Vec<u64>,
    /// Where each set starts. Unused for sets of a fixed size.
    offsets: Vec<u32>,
    count: usize,
    /// A set's hash above its handle, or 0 if free. The handle is its offset, or for a fixed size
    /// its number plus one. The hash's top bits give the home slot, so growing reads and writes in
    /// order and touches no set.
    slots: Vec<u64>,
    shift: u32,
    representation: PhantomData<fn() -> S>,
}

impl<S: Stepper> Store<S> {
    pub fn new() -> Self {
        Self {
            words: Vec::with_capacity(super::BATCH),
            offsets: Vec::new(),
            count: 0,
            slots: vec![0; 64],
            shift: 32 - 6,
            representation: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// More than any limit, well before the offsets would overflow.
    pub fn bytes(&self) -> usize {
        if self.words.len() > 3 << 30 {
            usize::MAX / 4
        } else {
            8 * (self.words.len() + self.slots.len()) + 4 * self.offsets.len()
        }
    }

    #[inline]
    pub fn get(&self, id: StateId) -> &[u64] {
        self.at(if S::WORDS == 0 { self.offsets[id.index()] } else { id.0 + 1 }).1
    }

    #[inline]
    fn at(&self, handle: u32) -> (StateId, &[u64]) {
        if S::WORDS == 0 {
            let header = self.words[handle as usize - 1];
            (StateId(header as u32), &self.words[handle as usize..][..(header >> 32) as usize])
        } else {
            (StateId(handle - 1), &self.words[(handle as usize - 1) * S::WORDS..][..S::WORDS])
        }
    }

    /// Starts fetching the slots that these successors will probe.
    #[inline]
    pub fn prefetch_slots(&self, successors: &[Successor]) {
        successors.iter().for_each(|successor| {
            kernels::prefetch(&self.slots[(successor.hash >> self.shift) as usize])
        });
    }

    /// Starts fetching the sets that the batch's slots point to.
    #[inline]
    pub fn prefetch_sets(&self, batch: &Batch) {
        // A short set that the last cache holds is quicker to wait for.
        if self.slots.len() + self.words.len() <= if S::WORDS == 0 { 1 << 15 } else { 1 << 20 } {
            return;
        }

        for successor in &batch.successors {
            let slot = self.slots[(successor.hash >> self.shift) as usize];
            let first = if (slot >> 32) as u32 == successor.hash {
                (slot as u32).saturating_sub(1) as usize
            } else {
                0
            };
            if S::WORDS == 0 {
                self.words[first..]
                    .iter()
                    .take(batch.set(successor).len() + 8)
                    .step_by(8)
                    .take(8)
                    .for_each(kernels::prefetch);
            } else {
                kernels::prefetch(&self.words[first * S::WORDS]);
            }
        }
    }

    /// Interns a set whose hash is not known yet.
    pub fn intern_new(&mut self, set: &[u64]) -> StateId {
        self.intern(set, S::hash(set))
    }

    /// The set's number, or else the free slot where it belongs.
    #[inline(always)]
    pub fn find(&self, set: &[u64], hash: u32) -> Result<StateId, usize> {
        let set = if S::WORDS == 0 { set } else { &set[..S::WORDS] };
        let mut index = (hash >> self.shift) as usize;
        while let slot @ 1.. = self.slots[index] {
            if (slot >> 32) as u32 == hash
                && let (id, known) = self.at(slot as u32)
                && same(known, set)
            {
                return Ok(id);
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
        Err(index)
    }

    #[inline(always)]
    pub fn intern(&mut self, set: &[u64], hash: u32) -> StateId {
        let set = if S::WORDS == 0 { set } else { &set[..S::WORDS] };
        let index = match self.find(set, hash) {
            Ok(id) => return id,
            Err(index) => index,
        };
        let id = StateId::new(self.count);
        self.count += 1;
        kernels::make_room(&mut self.words, set.len() + 1);
        if S::WORDS == 0 {
            self.words.push((set.len() as u64) << 32 | u64::from(id.0));
            self.offsets.push(self.words.len() as u32);
        }
        self.slots[index] = u64::from(hash) << 32
            | if S::WORDS == 0 { self.words.len() } else { self.count } as u64;
        self.words.extend_from_slice(set);
        if 16 * self.count > if self.slots.len() < CHEAP_SLOTS { 5 } else { 9 } * self.slots.len() {
            self.grow();
        }
        id
    }

    #[cold]
    fn grow(&mut self) {
        let doublings = if self.slots.len() < CHEAP_SLOTS { 2 } else { 1 };
        let size = self.slots.len() << doublings;
        self.shift -= doublings;
        let mut old = std::mem::take(&mut self.slots);
        kernels::make_room(&mut self.slots, size);
        self.slots.resize(size, 0);
        let mut count = 0;
        for index in 0..old.len() {
            old[count] = old[index];
            count += usize::from(old[index] != 0);
        }
        for &slot in &old[..count] {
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
