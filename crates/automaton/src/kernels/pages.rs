//! Large tables, with huge pages under them.

const HUGE_PAGE: usize = 2 << 20;
/// A smaller table would waste more than half of its page.
const SMALLEST_ON_HUGE_PAGES: usize = HUGE_PAGE / 2;
/// Up to here a table is copied into huge pages. A larger one is moved by the allocator.
const MOST_COPIED: usize = 2 * HUGE_PAGE;
/// Leaves room for the allocator's header, so that the mapping is whole huge pages.
const HEADER: usize = 64;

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

#[cold]
fn grow<T: Copy>(table: &mut Vec<T>, more: usize) {
    let needed = (table.len() + more) * size_of::<T>();
    if needed < SMALLEST_ON_HUGE_PAGES {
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
    /// `MADV_COLLAPSE`, since the allocator's header has already put a small page at the start.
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

#[cfg(test)]
mod tests {
    use super::*;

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
