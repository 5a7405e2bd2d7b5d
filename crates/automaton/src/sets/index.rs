//! The index of the [`Store`](super::Store): an open-addressing table from hashes to handles.
//!
//! A slot keeps the whole hash, whose top bits give its home. So most sets that differ are told apart
//! without reading them, and growing reads and writes in order and touches no set.

use crate::kernels;

const FIRST_SLOTS: usize = 64;
/// Long probes mispredict, so a table that costs little memory grows sooner and by more.
const CHEAP_SLOTS: usize = 1 << 18;
const WHILE_CHEAP: Growth = Growth { most_load: 5, doublings: 2 };
const ONCE_LARGE: Growth = Growth { most_load: 9, doublings: 1 };
/// The load of a table with no free slot.
const FULL: usize = 16;

struct Growth {
    most_load: usize,
    doublings: u32,
}

/// Where the store keeps a set. It is never 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Handle(pub u32);

#[derive(Clone, Copy)]
#[repr(align(8))]
struct Slot {
    hash: u32,
    handle: Handle,
}

impl Slot {
    const FREE: Self = Self { hash: 0, handle: Handle(0) };

    #[inline]
    fn is_free(self) -> bool {
        self.handle == Self::FREE.handle
    }
}

/// The free slot where a set belongs.
pub(crate) struct Vacancy(usize);

pub(super) struct Index {
    /// Their number is a power of two.
    slots: Vec<Slot>,
    /// The bits of a hash that are not its home.
    shift: u32,
    len: usize,
}

impl Index {
    pub fn new() -> Self {
        Self {
            slots: vec![Slot::FREE; FIRST_SLOTS],
            shift: u32::BITS - FIRST_SLOTS.ilog2(),
            len: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (hash >> self.shift) as usize
    }

    #[inline]
    fn after(&self, place: usize) -> usize {
        (place + 1) & (self.slots.len() - 1)
    }

    #[inline]
    pub fn prefetch(&self, hash: u32) {
        kernels::prefetch(&self.slots[self.home(hash)]);
    }

    /// The handle that a search for `hash` most likely ends at, and otherwise `fallback`. It takes no
    /// branch.
    #[inline]
    pub fn guess(&self, hash: u32, fallback: Handle) -> Handle {
        let slot = self.slots[self.home(hash)];
        if (slot.hash == hash) & !slot.is_free() { slot.handle } else { fallback }
    }

    /// The first answer that `confirm` gives for a handle with this hash.
    #[inline(always)]
    pub fn find<T>(&self, hash: u32, confirm: impl Fn(Handle) -> Option<T>) -> Result<T, Vacancy> {
        let mut place = self.home(hash);
        loop {
            let slot = self.slots[place];
            if slot.is_free() {
                return Err(Vacancy(place));
            }
            if slot.hash == hash
                && let Some(found) = confirm(slot.handle)
            {
                return Ok(found);
            }
            place = self.after(place);
        }
    }

    #[inline(always)]
    pub fn insert(&mut self, vacancy: Vacancy, hash: u32, handle: Handle) {
        self.slots[vacancy.0] = Slot { hash, handle };
        self.len += 1;
        let growth = if self.slots.len() < CHEAP_SLOTS { WHILE_CHEAP } else { ONCE_LARGE };
        if FULL * self.len > growth.most_load * self.slots.len() {
            self.grow(growth.doublings);
        }
    }

    #[cold]
    fn grow(&mut self, doublings: u32) {
        let mut old = std::mem::take(&mut self.slots);
        self.slots = kernels::filled(Slot::FREE, old.len() << doublings);
        self.shift -= doublings;
        // The taken slots move to the front first, with no branch to mispredict.
        let mut taken = 0;
        for place in 0..old.len() {
            let slot = old[place];
            old[taken] = slot;
            taken += usize::from(!slot.is_free());
        }
        for &slot in &old[..taken] {
            let mut place = self.home(slot.hash);
            while !self.slots[place].is_free() {
                place = self.after(place);
            }
            self.slots[place] = slot;
        }
    }
}
