//! One word of a sparse set: the number of a block of 32 states, above a bit for each of its members.

use super::bits;
use crate::{Nfa, StateId};

pub(super) type Block = u64;

const STATES: usize = 32;

/// The blocks of an automaton, which are at least one.
pub(super) fn count(nfa: &Nfa) -> usize {
    nfa.state_count().div_ceil(STATES).max(1)
}

#[inline]
pub(super) fn number_of(state: StateId) -> usize {
    state.index() / STATES
}

#[inline]
pub(super) fn bit_of(state: StateId) -> u32 {
    1 << (state.index() % STATES)
}

#[inline]
pub(super) fn new(number: u32, members: u32) -> Block {
    u64::from(number) << STATES | u64::from(members)
}

#[inline]
pub(super) fn number(block: Block) -> usize {
    (block >> STATES) as usize
}

#[inline]
pub(super) fn member_bits(block: Block) -> u32 {
    block as u32
}

#[inline]
pub(super) fn size(block: Block) -> u32 {
    member_bits(block).count_ones()
}

#[inline]
pub(super) fn members(block: Block) -> impl Iterator<Item = StateId> {
    bits(member_bits(block).into())
        .map(move |place| StateId((number(block) * STATES + place) as u32))
}

/// A set's hash is the sum of these.
#[inline]
pub(super) fn hash(block: Block) -> u32 {
    (super::mix(block) >> 32) as u32
}
