//! Seeded choices that are the same on every target. `Rng::usize` draws otherwise on 32 bits.

use fastrand::Rng;

/// One of `0..count`, which is not empty.
pub fn index(rng: &mut Rng, count: usize) -> usize {
    rng.u64(..count as u64) as usize
}

/// Puts `items` in a random order.
pub fn shuffle<T>(rng: &mut Rng, items: &mut [T]) {
    for place in 1..items.len() {
        items.swap(place, index(rng, place + 1));
    }
}
