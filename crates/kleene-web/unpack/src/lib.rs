//! Unpacks the page's engine. LZMA leaves two thirds of what gzip does, but no browser has it.

#[path = "../../src/buffer.rs"]
mod buffer;

use std::io::Read;

/// The reply is empty if the data is damaged.
// Nothing else in the module has this name.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn unpack() -> usize {
    buffer::exchange(|packed| unpacked(packed).unwrap_or_default())
}

fn unpacked(packed: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    lzma_rust2::LzmaReader::new_mem_limit(packed, u32::MAX, None)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}
