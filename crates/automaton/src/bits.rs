//! Small sets of numbers, as the bits of one integer.

use std::ops::{BitAnd, BitOr};

/// A set of numbers below the width of an integer.
pub trait Bits: Copy + Eq + BitAnd<Output = Self> + BitOr<Output = Self> {
    /// The set with no member.
    const EMPTY: Self;

    /// The set with `member` too.
    fn with(self, member: usize) -> Self;
    /// The set without `member`.
    fn without(self, member: usize) -> Self;
    /// Whether `member` is one.
    fn has(self, member: usize) -> bool;
    /// The number of members.
    fn size(self) -> u32;
    /// The members, lowest first.
    fn members(self) -> impl Iterator<Item = usize>;
}

macro_rules! bits {
    ($($integer:ty),*) => {$(
        impl Bits for $integer {
            const EMPTY: Self = 0;

            #[inline]
            fn with(self, member: usize) -> Self {
                self | 1 << member
            }

            #[inline]
            fn without(self, member: usize) -> Self {
                self & !(1 << member)
            }

            #[inline]
            fn has(self, member: usize) -> bool {
                self >> member & 1 == 1
            }

            #[inline]
            fn size(self) -> u32 {
                self.count_ones()
            }

            #[inline]
            fn members(mut self) -> impl Iterator<Item = usize> {
                std::iter::from_fn(move || {
                    let lowest = (self != 0).then(|| self.trailing_zeros() as usize)?;
                    self &= self - 1;
                    Some(lowest)
                })
            }
        }
    )*};
}

bits!(u32, u64, u128);
