//! Which slots of a table are occupied, as masks of bits.

/// The values that have their bits in one mask.
pub(crate) const MASKED: usize = u64::BITS as usize;
/// Those of half a mask, which is what one instruction gathers.
const RUN: usize = MASKED / 2;
/// Those of one vector.
#[cfg(target_arch = "x86_64")]
const VECTOR: usize = 8;

/// Sets each mask to have a bit for each of its [`MASKED`] values that is not zero.
#[inline]
pub(crate) fn mask_occupied(values: &[u32], masks: &mut [u64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        use std::arch::x86_64::*;
        #[target_feature(enable = "avx2")]
        fn wide(values: &[u32], masks: &mut [u64]) {
            mask_occupied_with(values, masks, |run| {
                let is_zero = |eight: &[u32; VECTOR]| {
                    // SAFETY: the load reads the 32 bytes of `eight`, and needs no alignment.
                    let lanes = unsafe { _mm256_loadu_si256(eight.as_ptr().cast()) };
                    _mm256_cmpeq_epi32(lanes, _mm256_setzero_si256())
                };
                let eights = run.as_chunks().0;
                let front = _mm256_packs_epi32(is_zero(&eights[0]), is_zero(&eights[1]));
                let back = _mm256_packs_epi32(is_zero(&eights[2]), is_zero(&eights[3]));
                // Packing works within each half of a vector, so the fours must be put in order.
                let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
                let bytes = _mm256_permutevar8x32_epi32(_mm256_packs_epi16(front, back), order);
                !_mm256_movemask_epi8(bytes) as u32
            });
        }
        // SAFETY: the processor was just seen to have AVX2, which is all that `wide` requires.
        return unsafe { wide(values, masks) };
    }
    mask_occupied_portable(values, masks);
}

fn mask_occupied_portable(values: &[u32], masks: &mut [u64]) {
    mask_occupied_with(values, masks, |run| {
        run.iter().rev().fold(0, |mask, &value| mask << 1 | u32::from(value != 0))
    });
}

#[inline(always)]
fn mask_occupied_with(values: &[u32], masks: &mut [u64], occupied: impl Fn(&[u32; RUN]) -> u32) {
    for (mask, [low, high]) in masks.iter_mut().zip(values.as_chunks::<RUN>().0.as_chunks().0) {
        *mask = u64::from(occupied(high)) << RUN | u64::from(occupied(low));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_paths_mask_the_values_that_are_not_zero() {
        let mut rng = fastrand::Rng::with_seed(2);
        let values: Vec<u32> =
            (0..9 * MASKED).map(|_| u32::from(rng.bool()) << rng.u8(..32)).collect();
        for mask in [mask_occupied, mask_occupied_portable] {
            let mut masks = [0; 9];
            mask(&values, &mut masks);
            for (place, &value) in values.iter().enumerate() {
                assert_eq!(masks[place / MASKED] >> (place % MASKED) & 1 == 1, value != 0);
            }
        }
    }
}
