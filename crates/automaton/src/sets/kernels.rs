//! The state-set kernels: the only `unsafe` code of the project.
//!
//! Each wide kernel is one safe body, compiled a second time for AVX2 and chosen at run time.

#![allow(unsafe_code)]

/// The words in a vector. Table rows are padded to a multiple of it.
pub(super) const LANES: usize = 4;

/// Asks for the cache line of `value`, without waiting for it.
#[inline]
pub(super) fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch neither faults nor changes memory.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(
            std::ptr::from_ref(value).cast(),
        );
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

/// Appends to `output` the OR of the `rows` of `table`, each `width` words long.
#[inline]
pub(super) fn append_union(output: &mut Vec<u64>, table: &[u64], width: usize, rows: &[u32]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide(output: &mut Vec<u64>, table: &[u64], width: usize, rows: &[u32]) {
            append_union_portable(output, table, width, rows);
        }
        // SAFETY: the processor was just seen to have AVX2, which is all that `wide` requires.
        return unsafe { wide(output, table, width, rows) };
    }
    append_union_portable(output, table, width, rows);
}

#[inline(always)]
fn append_union_portable(output: &mut Vec<u64>, table: &[u64], width: usize, rows: &[u32]) {
    /// A strip of columns narrow enough to stay in registers across all rows.
    #[inline(always)]
    fn strip<const N: usize>(
        output: &mut Vec<u64>,
        table: &[u64],
        width: usize,
        rows: &[u32],
    ) -> usize {
        let mut union = [0; N];
        for &row in rows {
            let start = row as usize * width;
            union.iter_mut().zip(&table[start..start + N]).for_each(|(word, other)| *word |= other);
        }
        output.extend_from_slice(&union);
        N
    }
    let mut column = 0;
    while column < width {
        let table = &table[column.min(table.len())..];
        column += match width - column {
            32.. => strip::<32>(output, table, width, rows),
            16.. => strip::<16>(output, table, width, rows),
            12.. => strip::<12>(output, table, width, rows),
            8.. => strip::<8>(output, table, width, rows),
            _ => strip::<LANES>(output, table, width, rows),
        };
    }
}

/// Whether every bit of `small` is set in `large`, which is as long.
#[inline]
pub(super) fn is_subset(small: &[u64], large: &[u64]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide(small: &[u64], large: &[u64]) -> bool {
            is_subset_portable(small, large)
        }
        // SAFETY: the processor was just seen to have AVX2, which is all that `wide` requires.
        return unsafe { wide(small, large) };
    }
    is_subset_portable(small, large)
}

#[inline(always)]
pub(super) fn is_subset_portable(small: &[u64], large: &[u64]) -> bool {
    small.iter().zip(large).fold(0, |extra, (small, large)| extra | small & !large) == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chosen_kernels_agree_with_the_portable_ones_and_the_definition() {
        let mut rng = fastrand::Rng::with_seed(1);
        for width in (LANES..100).step_by(LANES) {
            let table: Vec<u64> =
                (0..9 * width).map(|_| rng.u64(..) & rng.u64(..) & rng.u64(..)).collect();
            let rows = [rng.u32(..8), rng.u32(..8), rng.u32(..8)];
            let (mut chosen, mut portable) = (Vec::new(), Vec::new());
            append_union(&mut chosen, &table, width, &rows);
            append_union_portable(&mut portable, &table, width, &rows);
            let expected = (0..width).map(|column| {
                rows.iter().fold(0, |word, &row| word | table[row as usize * width + column])
            });
            assert_eq!(chosen, expected.collect::<Vec<_>>());
            assert_eq!(chosen, portable);
            for (index, row) in (0..).zip(table.chunks(width)) {
                assert_eq!(is_subset(row, &chosen), rows.contains(&index));
                assert_eq!(is_subset_portable(row, &chosen), rows.contains(&index));
            }
        }
    }
}
