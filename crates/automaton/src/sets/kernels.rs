//! The state-set kernels: the only `unsafe` code of the project.
//!
//! Each wide kernel is one body, compiled a second time for AVX2 and chosen at run time.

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

/// Runs `work`, with whatever is inlined into it compiled for AVX2 if the processor has that.
#[inline(always)]
pub(crate) fn widened<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor was just seen to have the four features that `wide` requires.
        return unsafe { wide(work) };
    }
    work()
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

/// The values that have their bits in one mask.
pub(super) const MASKED: usize = u64::BITS as usize;

/// Sets each mask to have a bit for each of its [`MASKED`] values that is not zero.
#[inline]
pub(super) fn mask_occupied(values: &[u32], masks: &mut [u64]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        use std::arch::x86_64::*;
        #[target_feature(enable = "avx2")]
        fn wide(values: &[u32], masks: &mut [u64]) {
            mask_occupied_with(values, masks, |run| {
                let is_zero = |eight: &[u32; 8]| {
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
fn mask_occupied_with(values: &[u32], masks: &mut [u64], occupied: impl Fn(&[u32; 32]) -> u32) {
    for (mask, [low, high]) in masks.iter_mut().zip(values.as_chunks::<32>().0.as_chunks().0) {
        *mask = u64::from(occupied(high)) << 32 | u64::from(occupied(low));
    }
}

/// Makes room for `more` items in a table that grows fast, with huge pages under it once it is large.
/// Otherwise page faults and TLB misses take a third of the subset construction's time.
///
/// It reserves at most twice what is needed, which is what [`limits::Budget::memory`] counts.
#[inline]
pub fn make_room<T: Copy>(table: &mut Vec<T>, more: usize) {
    if table.capacity() - table.len() < more {
        grow(table, more);
    }
}

/// `vec![value; length]`, with huge pages under it if it is large.
pub fn filled<T: Copy>(value: T, length: usize) -> Vec<T> {
    let mut table = Vec::new();
    make_room(&mut table, length);
    table.resize(length, value);
    table
}

const HUGE_PAGE: usize = 2 << 20;

#[cold]
fn grow<T: Copy>(table: &mut Vec<T>, more: usize) {
    /// Leaves room for the allocator's header, so that the mapping is whole huge pages.
    const HEADER: usize = 64;
    /// Up to here a table is copied into huge pages. A larger one is moved by the allocator.
    const MOST_COPIED: usize = 2 * HUGE_PAGE;
    let needed = (table.len() + more) * size_of::<T>();
    if needed < HUGE_PAGE / 2 {
        return table.reserve(more);
    }
    let least = (needed + HEADER).next_multiple_of(HUGE_PAGE);
    let doubled = 2 * size_of_val(&table[..]) / HUGE_PAGE * HUGE_PAGE;
    let capacity = (least.max(doubled) - HEADER) / size_of::<T>();
    let small =
        if size_of_val(&table[..]) < MOST_COPIED { std::mem::take(table) } else { Vec::new() };
    table.reserve_exact(capacity - table.len());
    #[cfg(all(target_os = "linux", not(miri)))]
    ask_for_huge_pages(table);
    table.extend_from_slice(&small);
}

#[cfg(all(target_os = "linux", not(miri)))]
fn ask_for_huge_pages<T>(table: &mut Vec<T>) {
    const PAGE: usize = 4096;
    /// The allocator's header has already put a small page at the start.
    const COLLAPSE: libc::c_int = 25;
    let before = table.as_ptr().addr() % PAGE;
    let start = table.as_mut_ptr().cast::<libc::c_void>().wrapping_byte_sub(before);
    let length = before + table.capacity() * size_of::<T>();
    for (length, advice) in
        [(length, libc::MADV_HUGEPAGE), (length.next_multiple_of(PAGE).min(HUGE_PAGE), COLLAPSE)]
    {
        // SAFETY: this advice changes how pages are backed, and never what they hold. The range is
        // within the pages that the live allocation touches, and a failure changes nothing.
        unsafe { libc::madvise(start, length, advice) };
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

    #[test]
    fn a_table_keeps_its_content_and_reserves_at_most_double() {
        let mut table: Vec<u64> = Vec::new();
        for item in 0..5 << 20 {
            make_room(&mut table, 1);
            assert!(table.capacity() > table.len());
            assert!(table.capacity() <= 2 * table.len() + 16, "{}", table.len());
            table.push(item);
        }
        assert!(table.into_iter().eq(0..5 << 20));
    }
}
