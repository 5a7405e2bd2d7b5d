//! One word of a sparse set: the members that it has in one block of 32 states.

use crate::{Bits, Nfa, StateId};

const STATES: usize = u32::BITS as usize;

/// The number of a block, above a bit for each of its members. So blocks sort by their numbers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Block(u64);

impl Block {
    /// The blocks of an automaton, which are at least one.
    pub fn count(nfa: &Nfa) -> usize {
        nfa.state_count().div_ceil(STATES).max(1)
    }

    #[inline]
    pub fn new(number: u32, members: u32) -> Self {
        Self(u64::from(number) << STATES | u64::from(members))
    }

    /// The block of `state`, with no other member.
    #[inline]
    pub fn of(state: StateId) -> Self {
        Self::new((state.index() / STATES) as u32, u32::EMPTY.with(state.index() % STATES))
    }

    /// Those of a set, in the order of their numbers.
    #[inline]
    pub fn all(set: &[u64]) -> impl Iterator<Item = Self> + '_ {
        set.iter().copied().map(Self)
    }

    /// As a word of a set.
    #[inline]
    pub fn word(self) -> u64 {
        self.0
    }

    #[inline]
    pub fn number(self) -> usize {
        (self.0 >> STATES) as usize
    }

    #[inline]
    pub fn member_bits(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    pub fn size(self) -> u32 {
        self.member_bits().size()
    }

    #[inline]
    pub fn members(self) -> impl Iterator<Item = StateId> {
        let first = self.number() * STATES;
        self.member_bits().members().map(move |place| StateId((first + place) as u32))
    }

    /// With the members of `other`, which has the same number.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        self.number() == other.number() && self.member_bits() & !other.member_bits() == 0
    }

    /// A set's hash is the sum of these.
    #[inline]
    pub fn part_of_hash(self) -> u32 {
        (super::mix(self.0) >> u32::BITS) as u32
    }
}
