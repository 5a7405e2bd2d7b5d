//! From bytes to text, whatever program saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sketch::{Fault, Warning, malformed, unsupported};

use crate::error::ReadError;

/// The text of a file, with every line ending as `\n`.
///
/// The encoding is that of the byte-order mark, UTF-16 where half the bytes are zero, or UTF-8.
/// Failing those it is the one that the XML declares, or else Windows-1252, with a warning.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Warning>), ReadError> {
    let (encoding, warning) = encoding_of(bytes)?;
    let mark = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.ok_or_else(|| {
        Fault::from(malformed(format!("the file is not valid {}", encoding.name())))
    })?;
    Ok((checked(text)?, warning))
}

/// The encoding that [`decode`] takes, by its name in the WHATWG's standard. A host that has those
/// decoders can use its own, and then [`read_text`](crate::read_text): their tables are 150 kB.
///
/// ```
/// assert_eq!(formats::encoding(b"\xff\xfea\0")?, ("UTF-16LE", None));
/// # Ok::<(), formats::ReadError>(())
/// ```
///
/// # Errors
///
/// The file is in UTF-32.
pub fn encoding(bytes: &[u8]) -> Result<(&'static str, Option<Warning>), ReadError> {
    let (encoding, warning) = encoding_of(bytes)?;
    Ok((encoding.name(), warning))
}

fn encoding_of(bytes: &[u8]) -> Result<(&'static Encoding, Option<Warning>), Fault> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(unsupported("the file is in UTF-32; save it as UTF-8").into());
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf16(bytes)) {
        return Ok((encoding, None));
    }
    let Err(error) = std::str::from_utf8(bytes) else { return Ok((UTF_8, None)) };
    let is_possible =
        |encoding: &&'static Encoding| encoding.is_ascii_compatible() && *encoding != UTF_8;
    if let Some(encoding) = declared(bytes).filter(is_possible) {
        return Ok((encoding, None));
    }
    let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
    let message =
        "this is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if that is wrong";
    Ok((WINDOWS_1252, Some(Warning::new(Some(line), message))))
}

/// `text` with every line ending as `\n`, unless it is no text.
pub(crate) fn checked(text: Cow<'_, str>) -> Result<Cow<'_, str>, Fault> {
    if memchr::memchr2(0, b'\r', text.as_bytes()).is_none() {
        return Ok(text);
    }
    if let Some(place) = text.find('\0') {
        return Err(malformed("this is not a text file: it has a zero byte")
            .at(1 + text[..place].matches('\n').count()));
    }
    Ok(with_line_feeds(&text).into())
}

fn with_line_feeds(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    let mut start = 0;
    for place in memchr::memchr_iter(b'\r', text.as_bytes()) {
        result.push_str(&text[start..place]);
        start = place + 1;
        if !text[start..].starts_with('\n') {
            result.push('\n');
        }
    }
    result + &text[start..]
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let mostly_zero = |offset| {
        4 * head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > head.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(offset, _)| mostly_zero(offset))
        .map(|(_, encoding)| encoding)
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let start = declaration.windows(8).position(|word| word == b"encoding")?;
    Encoding::for_label(declaration[start..].split(|byte| b"\"'".contains(byte)).nth(1)?)
}
