//! What `page/worker.js` calls.

// Nothing else in the module has these names.
#![allow(unsafe_code)]

use crate::buffer::exchange;

#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    exchange(crate::answer)
}

#[unsafe(no_mangle)]
extern "C" fn encoding() -> usize {
    exchange(crate::encoding)
}
