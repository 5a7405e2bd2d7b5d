//! The kernels of the state sets and of large tables: the only `unsafe` code of the project.
//!
//! Each wide kernel is one body, compiled a second time for AVX2 and chosen at run time.

#![allow(unsafe_code)]

mod masks;
mod pages;
mod rows;

pub(crate) use masks::{MASKED, mask_occupied};
pub use pages::{filled, make_room};
pub(crate) use rows::{LANES, append_union, is_subset, is_subset_portable};

/// Asks for the cache line of `value`, without waiting for it.
#[inline]
pub(crate) fn prefetch<T>(value: &T) {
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
