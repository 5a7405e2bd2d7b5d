//! What the hashed rounds know of a state.

use automaton::{ClassId, mix};

const FINAL_BIT: u64 = 1;
/// A sample is chosen by the bits above these, which are neither the final bit nor those of a place.
const BITS_BELOW_A_SAMPLE: u32 = 8;
/// A class is added this far up, where it cannot undo the final bit.
const BITS_BELOW_A_CLASS: u32 = 20;

/// A hash of a state's behaviour, above one bit that says whether it is final. So a collision never
/// mixes a final state with another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint(u64);

impl Fingerprint {
    pub const FINAL: Self = Self(FINAL_BIT);
    pub const NOT_FINAL: Self = Self(0);

    /// The hash of a move on `class` to a state with this fingerprint.
    #[inline]
    pub fn after(self, class: ClassId) -> u64 {
        mix(self.0.wrapping_add((class.index() as u64) << BITS_BELOW_A_CLASS))
    }

    /// That of the next round, from the sum of the hashes of the state's moves.
    #[inline]
    pub fn with_moves(self, moves: u64) -> Self {
        Self(mix(self.0 ^ moves) << 1 | self.0 & FINAL_BIT)
    }

    /// True of one fingerprint in `scale`, which is a power of two.
    #[inline]
    pub fn is_sampled(self, scale: usize) -> bool {
        (self.0 >> BITS_BELOW_A_SAMPLE) as usize & (scale - 1) == 0
    }

    /// Its place in a table of `2^bits`.
    #[inline]
    pub fn place(self, bits: u32) -> usize {
        (self.0 >> (u64::BITS - bits)) as usize
    }
}
