//! Interned subsets: one flat arena of words, and an [`Index`] into it.
//!
//! Sets of a fixed size lie one after another, and a set's handle is its number plus one. Any other
//! follows its [`Header`], so that a probe reads one place, and its handle is the offset of its words.

use std::marker::PhantomData;

use super::index::{Handle, Index, Vacancy};
use super::{ANY_LENGTH, Batch, Stepper, Successor};
use crate::{StateId, kernels};

/// Offsets have 32 bits, and a store is refused well before they would overflow.
const MOST_WORDS: usize = 3 << 30;
const MORE_THAN_ANY_LIMIT: usize = usize::MAX / 4;
/// Up to so many bytes a store is not prefetched. A set of a fixed size is short, so it is quicker to
/// wait for even from the last cache.
const CACHED_BYTES: usize = 256 << 10;
const CACHED_BYTES_OF_FIXED_SETS: usize = 8 << 20;
const WORDS_IN_A_CACHE_LINE: usize = 8;
/// The processor fetches the rest of a longer set by itself.
const MOST_PREFETCHED_LINES: usize = 8;
/// That of the first set, in either layout.
const FIRST_HANDLE: Handle = Handle(1);

/// The word before a set whose size is not fixed.
struct Header {
    id: StateId,
    length: u32,
}

impl Header {
    #[inline]
    fn to_word(&self) -> u64 {
        u64::from(self.length) << u32::BITS | u64::from(self.id.0)
    }

    #[inline]
    fn from_word(word: u64) -> Self {
        Self { id: StateId(word as u32), length: (word >> u32::BITS) as u32 }
    }
}

/// Subsets, numbered in the order in which they were first seen.
pub(crate) struct Store<S> {
    words: Vec<u64>,
    /// That of each set, unless their size is fixed.
    handles: Vec<Handle>,
    index: Index,
    representation: PhantomData<fn() -> S>,
}

impl<S: Stepper> Store<S> {
    const IS_FIXED: bool = S::WORDS != ANY_LENGTH;

    pub fn new() -> Self {
        Self {
            words: Vec::with_capacity(super::BATCH),
            handles: Vec::new(),
            index: Index::new(),
            representation: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    pub fn bytes(&self) -> usize {
        if self.words.len() > MOST_WORDS {
            return MORE_THAN_ANY_LIMIT;
        }
        size_of_val(&self.words[..]) + size_of_val(&self.handles[..]) + self.index.bytes()
    }

    #[inline]
    pub fn get(&self, id: StateId) -> &[u64] {
        let handle = if Self::IS_FIXED { Handle(id.0 + 1) } else { self.handles[id.index()] };
        self.at(handle).1
    }

    /// Where the set starts, with its header if it has one.
    #[inline]
    fn start(handle: Handle) -> usize {
        (handle.0 as usize - 1) * if Self::IS_FIXED { S::WORDS } else { 1 }
    }

    #[inline]
    fn at(&self, handle: Handle) -> (StateId, &[u64]) {
        let start = Self::start(handle);
        if Self::IS_FIXED {
            return (StateId(handle.0 - 1), &self.words[start..][..S::WORDS]);
        }
        let Header { id, length } = Header::from_word(self.words[start]);
        (id, &self.words[start + 1..][..length as usize])
    }

    /// The set's number, or else where it belongs.
    #[inline(always)]
    pub fn find(&self, set: &[u64], hash: u32) -> Result<StateId, Vacancy> {
        let set = Self::sized(set);
        self.index.find(
            hash,
            #[inline(always)]
            |handle| {
                let (id, known) = self.at(handle);
                same(known, set).then_some(id)
            },
        )
    }

    /// The set's number, which is the next if it is new.
    #[inline(always)]
    pub fn intern(&mut self, set: &[u64], hash: u32) -> StateId {
        let set = Self::sized(set);
        let vacancy = match self.find(set, hash) {
            Ok(id) => return id,
            Err(vacancy) => vacancy,
        };
        let id = StateId::new(self.len());
        kernels::make_room(&mut self.words, set.len() + 1);
        let handle = if Self::IS_FIXED {
            Handle(id.0 + 1)
        } else {
            self.words.push(Header { id, length: set.len() as u32 }.to_word());
            let handle = Handle(self.words.len() as u32);
            self.handles.push(handle);
            handle
        };
        self.words.extend_from_slice(set);
        self.index.insert(vacancy, hash, handle);
        id
    }

    /// Interns a set whose hash is not known yet.
    pub fn intern_new(&mut self, set: &[u64]) -> StateId {
        self.intern(set, S::hash(set))
    }

    /// The same set, with its length known to the compiler if that is fixed.
    #[inline(always)]
    fn sized(set: &[u64]) -> &[u64] {
        if Self::IS_FIXED { &set[..S::WORDS] } else { set }
    }

    /// Starts fetching the slots that these successors will probe.
    #[inline]
    pub fn prefetch_slots(&self, successors: &[Successor]) {
        for successor in successors {
            self.index.prefetch(successor.hash);
        }
    }

    /// Starts fetching the sets that the batch's slots point to.
    #[inline]
    pub fn prefetch_sets(&self, batch: &Batch) {
        let cached = if Self::IS_FIXED { CACHED_BYTES_OF_FIXED_SETS } else { CACHED_BYTES };
        if self.index.bytes() + size_of_val(&self.words[..]) <= cached {
            return;
        }
        for successor in &batch.successors {
            let words = &self.words[Self::start(self.index.guess(successor.hash, FIRST_HANDLE))..];
            if Self::IS_FIXED {
                kernels::prefetch(&words[0]);
                continue;
            }
            // The set need not start where a line does.
            let lines = batch.set(successor).len().div_ceil(WORDS_IN_A_CACHE_LINE) + 1;
            for line in 0..lines.min(MOST_PREFETCHED_LINES) {
                if let Some(word) = words.get(line * WORDS_IN_A_CACHE_LINE) {
                    kernels::prefetch(word);
                }
            }
        }
    }
}

/// Equality without a call to `memcmp`: sets are short, and here nearly always equal.
#[inline]
fn same(left: &[u64], right: &[u64]) -> bool {
    left.len() == right.len()
        && left.iter().zip(right).fold(0, |differing, (x, y)| differing | (x ^ y)) == 0
}
