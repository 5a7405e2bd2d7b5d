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
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") {
        #[target_feature(enable = "avx2,bmi2")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor was just seen to have AVX2 and BMI2, which is all that `wide` requires.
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

/// Moves each block that is not zero to `output`, below its place, and leaves `blocks` all zero.
/// Their number is a multiple of 8.
#[inline]
pub(super) fn drain_blocks(blocks: &mut [u32], output: &mut Vec<u64>) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
        use std::arch::x86_64::*;
        #[target_feature(enable = "avx2,bmi1")]
        fn wide(blocks: &mut [u32], output: &mut Vec<u64>) {
            drain_blocks_with(blocks, output, |eight| {
                // SAFETY: the load reads the 32 bytes of `eight`, and needs no alignment.
                let lanes = unsafe { _mm256_loadu_si256(eight.as_ptr().cast()) };
                !_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(
                    lanes,
                    _mm256_setzero_si256(),
                ))) as u8
            });
        }
        // SAFETY: the processor was just seen to have AVX2 and BMI1, which is all that `wide` requires.
        return unsafe { wide(blocks, output) };
    }
    drain_blocks_portable(blocks, output);
}

fn drain_blocks_portable(blocks: &mut [u32], output: &mut Vec<u64>) {
    drain_blocks_with(blocks, output, |eight| {
        eight.iter().rev().fold(0, |mask, &block| mask << 1 | u8::from(block != 0))
    });
}

#[inline(always)]
fn drain_blocks_with(
    blocks: &mut [u32],
    output: &mut Vec<u64>,
    occupied: impl Fn(&[u32; 8]) -> u8,
) {
    for (index, blocks) in blocks.chunks_mut(64).enumerate() {
        let mut mask = blocks
            .as_chunks()
            .0
            .iter()
            .rev()
            .fold(0_u64, |mask, eight| mask << 8 | u64::from(occupied(eight)));
        output.extend((0..mask.count_ones()).map(|_| {
            let place = mask.trailing_zeros() as usize;
            mask &= mask - 1;
            ((64 * index + place) as u64) << 32 | u64::from(std::mem::take(&mut blocks[place]))
        }));
    }
}

/// Makes room for `more` items in a table that grows fast, with huge pages under it once it is large.
/// Otherwise page faults and TLB misses take a third of the subset construction's time.
#[inline]
pub(crate) fn make_room<T: Copy>(table: &mut Vec<T>, more: usize) {
    if table.capacity() - table.len() < more {
        grow(table, more);
    }
}

#[cold]
fn grow<T: Copy>(table: &mut Vec<T>, more: usize) {
    const LARGE: usize = 256 << 10;
    /// Allocators map a block of this size afresh, and it costs nothing until it is touched.
    const MAPPED: usize = 32 << 20;
    /// Leaves room for the allocator's header, so that the mapping is whole huge pages.
    const HEADER: usize = 64;
    let bytes = (table.len() + more) * size_of::<T>();
    if bytes < LARGE {
        return table.reserve(more);
    }
    let capacity =
        ((bytes + bytes / 2).next_multiple_of(MAPPED) + (2 << 20) - HEADER) / size_of::<T>();
    let small = (size_of_val(&table[..]) < MAPPED / 2).then(|| std::mem::take(table));
    table.reserve_exact(capacity - table.len());
    #[cfg(all(target_os = "linux", not(miri)))]
    {
        const PAGE: usize = 4096;
        let (start, before) =
            (table.as_mut_ptr().cast::<libc::c_void>(), table.as_ptr().addr() % PAGE);
        /// The allocator's header has already put a small page at the start.
        const COLLAPSE: libc::c_int = 25;
        for (length, advice) in
            [(before + capacity * size_of::<T>(), libc::MADV_HUGEPAGE), (2 << 20, COLLAPSE)]
        {
            // SAFETY: this advice changes how pages are backed, and never what they hold. The range
            // is within the pages that the live allocation touches, and a failure changes nothing.
            unsafe { libc::madvise(start.wrapping_byte_sub(before), length, advice) };
        }
    }
    table.extend(small.into_iter().flatten());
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
    fn draining_agrees_with_the_portable_path() {
        let mut rng = fastrand::Rng::with_seed(2);
        for length in (0..200).step_by(8) {
            let blocks: Vec<u32> =
                (0..length).map(|_| if rng.bool() { rng.u32(..) } else { 0 }).collect();
            let expected: Vec<u64> = (0..)
                .zip(&blocks)
                .filter(|(_, block)| **block != 0)
                .map(|(place, &block)| place << 32 | u64::from(block))
                .collect();
            for drain in [drain_blocks, drain_blocks_portable] {
                let (mut blocks, mut output) = (blocks.clone(), Vec::new());
                drain(&mut blocks, &mut output);
                assert!(output == expected && blocks.iter().all(|&block| block == 0));
            }
        }
    }

    #[test]
    fn huge_pages_change_no_content() {
        let mut table: Vec<u64> = Vec::new();
        for item in 0..5 << 20 {
            make_room(&mut table, 1);
            assert!(table.capacity() > table.len());
            table.push(item);
        }
        assert!(table.into_iter().eq(0..5 << 20));
    }
}
