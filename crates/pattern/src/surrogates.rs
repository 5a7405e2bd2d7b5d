//! Characters that stand in for surrogates.
//!
//! A string of Python, Java or JavaScript can hold a lone `\ud800`, and a word here cannot. So
//! `(?:[\ud800-\udfff]+)+$` has no word with such a letter, and yet can hang its engine. For its
//! cost and its matches it is read once more, with a block of unassigned characters in their place.

use alphabet::SymbolSet;
use alphabet::notation::quote;

use crate::unicode;

const FIRST_SURROGATE: u32 = 0xd800;
const LAST_SURROGATE: u32 = 0xdfff;
/// Unicode has assigned nothing in this plane, so no class with a name has a part of it.
const FIRST_STAND_IN: u32 = 0x4_0000;
const LAST_STAND_IN: u32 = FIRST_STAND_IN + LAST_SURROGATE - FIRST_SURROGATE;

/// The surrogate that a character stands for, in a text for a pattern
/// [with stand-ins](crate::Pattern::with_stand_ins).
pub fn surrogate_of(character: char) -> Option<u16> {
    let code = u32::from(character);
    let is_stand_in = (FIRST_STAND_IN..=LAST_STAND_IN).contains(&code);
    is_stand_in.then(|| (code - FIRST_STAND_IN + FIRST_SURROGATE) as u16)
}

/// The code points of such a text, with the surrogates themselves.
pub fn with_surrogates(text: &str) -> impl Iterator<Item = u32> {
    text.chars().map(|character| surrogate_of(character).map_or(character.into(), u32::from))
}

/// Such a text between quotes, with each surrogate as an escape.
pub fn quote_with_surrogates(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match surrogate_of(character) {
            Some(surrogate) => quoted += &format!(r"\u{surrogate:04x}"),
            None => {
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
