//! How `page/worker.js` calls the engine: it makes room, writes its bytes there, calls an export, and
//! reads the reply from the same buffer.

// Nothing else in the module has these names.
#![allow(unsafe_code)]

use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[unsafe(no_mangle)]
extern "C" fn make_room(length: usize) {
    BUFFER.set(vec![0; length]);
}

#[unsafe(no_mangle)]
extern "C" fn buffer_start() -> *mut u8 {
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    exchange(crate::answer)
}

#[unsafe(no_mangle)]
extern "C" fn encoding() -> usize {
    exchange(crate::encoding)
}

/// Gives the length of the reply.
fn exchange(reply_to: fn(&[u8]) -> String) -> usize {
    BUFFER.set(reply_to(&BUFFER.take()).into());
    BUFFER.with_borrow(Vec::len)
}
