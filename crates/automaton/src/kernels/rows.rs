//! Unions and inclusions of wide rows of bits.

/// The words in a vector. Table rows are padded to a multiple of it.
pub(crate) const LANES: usize = 4;

/// Appends to `output` the OR of the `rows` of `table`, each `width` words long.
#[inline]
pub(crate) fn append_union(output: &mut Vec<u64>, table: &[u64], width: usize, rows: &[u32]) {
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
    let mut column = 0;
    while column < width {
        let table = &table[column.min(table.len())..];
        // The widest strip that fits. Eight vectors leave half of AVX2's registers for the loads.
        column += match (width - column) / LANES {
            8.. => append_strip::<{ 8 * LANES }>(output, table, width, rows),
            4.. => append_strip::<{ 4 * LANES }>(output, table, width, rows),
            3 => append_strip::<{ 3 * LANES }>(output, table, width, rows),
            2 => append_strip::<{ 2 * LANES }>(output, table, width, rows),
            _ => append_strip::<LANES>(output, table, width, rows),
        };
    }
}

/// The first `COLUMNS` of the union, which stay in registers across all rows. Gives their number.
#[inline(always)]
fn append_strip<const COLUMNS: usize>(
    output: &mut Vec<u64>,
    table: &[u64],
    width: usize,
    rows: &[u32],
) -> usize {
    let mut union = [0; COLUMNS];
    for &row in rows {
        let start = row as usize * width;
        for (word, other) in union.iter_mut().zip(&table[start..start + COLUMNS]) {
            *word |= other;
        }
    }
    output.extend_from_slice(&union);
    COLUMNS
}

/// Whether every bit of `small` is set in `large`, which is as long.
#[inline]
pub(crate) fn is_subset(small: &[u64], large: &[u64]) -> bool {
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
pub(crate) fn is_subset_portable(small: &[u64], large: &[u64]) -> bool {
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
            let mut chosen = Vec::new();
            let mut portable = Vec::new();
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
