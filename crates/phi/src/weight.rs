//! The weight of a state (Delgado and Morais 2004): how much its elimination adds to the labels.

use std::ops::{Add, Mul, Sub};

/// The edges of one state, with the lengths of their labels in any measure.
#[derive(Clone, Copy, Debug)]
pub struct Surroundings<N> {
    /// The number of edges in, without the loop.
    pub in_degree: N,
    /// The number of edges out, without the loop.
    pub out_degree: N,
    /// The sum over the edges in.
    pub length_in: N,
    /// The sum over the edges out.
    pub length_out: N,
    /// Zero if there is no loop.
    pub length_of_loop: N,
}

impl<N: Copy + From<u8> + Add<Output = N> + Sub<Output = N> + Mul<Output = N>> Surroundings<N> {
    /// Each label is copied once for each path through the state, and its first copy was there before.
    #[inline]
    pub fn weight(self) -> N {
        let one = N::from(1);
        self.length_in * (self.out_degree - one)
            + self.length_out * (self.in_degree - one)
            + self.length_of_loop * (self.in_degree * self.out_degree - one)
    }
}
