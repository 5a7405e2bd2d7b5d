//! Characters that stand in for surrogates.
//!
//! A string of Python, Java or JavaScript can hold a lone `\ud800`, and a word here cannot. So
//! `(?:[\ud800-\udfff]+)+$` has no word with such a letter, and yet can hang its engine. For its
//! cost and its matches it is read once more, with a block of unassigned characters in their place.
//! A second block serves for the lone [bytes](crate::bytes) of a text for PHP.

use alphabet::SymbolSet;
use alphabet::notation::quote;

use crate::unicode;

const FIRST_SURROGATE: u32 = 0xd800;
const LAST_SURROGATE: u32 = 0xdfff;
/// Unicode has assigned nothing in this plane, so no class with a name has a part of it.
const FIRST_STAND_IN: u32 = 0x4_0000;
const LAST_STAND_IN: u32 = FIRST_STAND_IN + LAST_SURROGATE - FIRST_SURROGATE;
/// Adding a byte gives its stand-in.
const BYTE_STAND_INS: u32 = LAST_STAND_IN + 1;
/// Adding a byte gives the surrogate that Python's `surrogateescape` has for it.
const BYTE_SURROGATES: u16 = 0xdc00;

/// The surrogate that a character stands for, in a text for a pattern
/// [with stand-ins](crate::Pattern::with_stand_ins). The byte C3 is `\udcc3`, as in Python.
pub fn surrogate_of(character: char) -> Option<u16> {
    if let Some(byte) = byte_of(character) {
        return Some(BYTE_SURROGATES + u16::from(byte));
    }
    let code = u32::from(character);
    let is_stand_in = (FIRST_STAND_IN..=LAST_STAND_IN).contains(&code);
    is_stand_in.then(|| (code - FIRST_STAND_IN + FIRST_SURROGATE) as u16)
}

fn byte_of(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(BYTE_STAND_INS)?).ok()
}

/// A text in which each character is a byte, with stand-ins for those beyond ASCII.
pub fn stand_ins_for_bytes(text: &str) -> String {
    let stand_in = |character: char| match u8::try_from(character) {
        Ok(byte) if !byte.is_ascii() => char::from_u32(BYTE_STAND_INS + u32::from(byte)),
        _ => None,
    };
    text.chars().map(|character| stand_in(character).unwrap_or(character)).collect()
}

/// The code points of such a text, with the surrogates themselves.
pub fn with_surrogates(text: &str) -> impl Iterator<Item = u32> {
    text.chars().map(|character| surrogate_of(character).map_or(character.into(), u32::from))
}

/// Such a text between quotes, with each surrogate and each lone byte as an escape.
pub fn quote_with_surrogates(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match (byte_of(character), surrogate_of(character)) {
            (Some(byte), _) => quoted += &format!(r"\x{byte:02x}"),
            (None, Some(surrogate)) => quoted += &format!(r"\u{surrogate:04x}"),
            (None, None) => {
                let alone = quote(character.encode_utf8(&mut [0; 4]));
                quoted += &alone[1..alone.len() - 1];
            }
        }
    }
    quoted + "\""
}

/// The code points from `low` to `high`, with stand-ins for the surrogates among them.
pub(crate) fn between(low: u32, high: u32) -> SymbolSet {
    let own =
        unicode::between(low, high).difference(&unicode::between(FIRST_STAND_IN, LAST_STAND_IN));
    let (first, last) = (low.max(FIRST_SURROGATE), high.min(LAST_SURROGATE));
    if first > last {
        return own;
    }
    let stand_in = |surrogate: u32| surrogate - FIRST_SURROGATE + FIRST_STAND_IN;
    own.union(&unicode::between(stand_in(first), stand_in(last)))
}

/// Whether a range takes the surrogates otherwise than it takes their stand-ins.
pub(crate) fn are_told_apart(low: u32, high: u32) -> bool {
    high >= FIRST_SURROGATE && between(low, high) != unicode::between(low, high)
}
