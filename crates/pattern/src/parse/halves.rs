//! Surrogates, for an engine that matches UTF-16 units.
//!
//! Words here are made of whole characters. While a letter is read, each surrogate has a stand-in
//! just beyond U+FFFF. Then a letter of first halves joins a following letter of second halves,
//! and any other letter takes the characters whose two halves it has, which is exact in a loop.

use alphabet::SymbolSet;

use super::scanner::{Scanner, Token};
use crate::{Note, surrogates, unicode};

const FIRST_SURROGATE: u32 = 0xd800;
const FIRST_WIDE: u32 = 0x1_0000;
/// There are this many first halves, and as many second halves.
const HALVES: u32 = 0x400;

/// The character that two surrogates encode, if they are a pair.
pub(super) fn pair(first: u32, second: u32) -> Option<u32> {
    let first = first.checked_sub(FIRST_SURROGATE).filter(|&index| index < HALVES)?;
    let second = second.checked_sub(FIRST_SURROGATE + HALVES).filter(|&index| index < HALVES)?;
    Some(FIRST_WIDE + first * HALVES + second)
}

/// The two surrogates of a character beyond U+FFFF.
pub(super) fn split(code: u32) -> Option<(u32, u32)> {
    let index = code.checked_sub(FIRST_WIDE)?;
    Some((FIRST_SURROGATE + index / HALVES, FIRST_SURROGATE + HALVES + index % HALVES))
}

/// The units of one code point.
pub(super) fn of_code(code: u32) -> SymbolSet {
    match split(code) {
        Some((first, second)) => between(first, first).union(&between(second, second)),
        None => between(code, code),
    }
}

/// The units from `low` to `high`.
pub(super) fn between(low: u32, high: u32) -> SymbolSet {
    let characters = unicode::between(low, high);
    let first = low.max(FIRST_SURROGATE);
    let last = high.min(FIRST_SURROGATE + 2 * HALVES - 1);
    if first > last {
        return characters;
    }
    let stand_in = |surrogate: u32| surrogate - FIRST_SURROGATE + FIRST_WIDE;
    characters.union(&unicode::between(stand_in(first), stand_in(last)))
}

/// A set of units by kind. The halves are ranges of indices below [`HALVES`].
struct Units {
    narrow: SymbolSet,
    firsts: Vec<(u32, u32)>,
    seconds: Vec<(u32, u32)>,
}

impl Units {
    const ALL_HALVES: [(u32, u32); 1] = [(0, HALVES - 1)];

    fn of(set: &SymbolSet) -> Self {
        let indices = |base: u32| {
            let part = set.intersection(&unicode::between(base, base + HALVES - 1));
            part.ranges()
                .iter()
                .map(|&(low, high)| (low as u32 - base, high as u32 - base))
                .collect()
        };
        Self {
            narrow: set.intersection(&unicode::between(0, FIRST_WIDE - 1)),
            firsts: indices(FIRST_WIDE),
            seconds: indices(FIRST_WIDE + HALVES),
        }
    }
}

fn characters(firsts: &[(u32, u32)], seconds: &[(u32, u32)]) -> SymbolSet {
    let character = |first: u32, second: u32| char::from_u32(FIRST_WIDE + first * HALVES + second);
    let mut ranges = Vec::new();
    for &(lowest, highest) in firsts {
        if seconds == Units::ALL_HALVES {
            ranges.extend(character(lowest, 0).zip(character(highest, HALVES - 1)));
            continue;
        }
        for first in lowest..=highest {
            for &(low, high) in seconds {
                ranges.extend(character(first, low).zip(character(first, high)));
            }
        }
    }
    SymbolSet::from_ranges(ranges)
}

/// The letters of a token that took `units`, for a text in which each unit is one character. That is
/// two for a wide character that `is_typed_whole`.
pub(super) fn as_letters(units: &SymbolSet, is_typed_whole: bool) -> Vec<SymbolSet> {
    /// No unit is a wide character. They go with this one, so as to make no class of their own.
    const LIKE_WIDE: char = char::REPLACEMENT_CHARACTER;
    let Units { mut narrow, firsts, seconds } = Units::of(units);
    let stand_ins = |ranges: &[(u32, u32)], first: u32| {
        let sets = ranges.iter().map(|&(low, high)| surrogates::between(first + low, first + high));
        SymbolSet::union_of(&Vec::from_iter(sets))
    };
    let firsts = stand_ins(&firsts, FIRST_SURROGATE);
    let seconds = stand_ins(&seconds, FIRST_SURROGATE + HALVES);
    if is_typed_whole {
        return vec![firsts, seconds];
    }
    if narrow.contains(&LIKE_WIDE.into()) {
        narrow = narrow.union(&surrogates::between(FIRST_WIDE, char::MAX.into()));
    }
    vec![narrow.union(&firsts).union(&seconds)]
}

impl Scanner<'_> {
    /// Whether the token just read is one wide character.
    pub fn is_after_wide(&self) -> bool {
        self.text[..self.offset].ends_with(|last: char| last.len_utf16() > 1)
    }

    /// The characters of the letter just read, and whether it is a pair of two letters.
    pub fn join_halves(&mut self, units: &SymbolSet) -> (SymbolSet, bool) {
        let own = Units::of(units);
        if own.firsts.is_empty() && own.seconds.is_empty() {
            return (own.narrow, false);
        }
        if self.is_after_wide() {
            return (characters(&own.firsts, &own.seconds), true);
        }
        if own.narrow.is_empty() && own.seconds.is_empty() {
            let start = self.offset;
            if let Ok(Token::Letter(next)) = self.token() {
                let next = Units::of(&next);
                if next.narrow.is_empty() && next.firsts.is_empty() && !next.seconds.is_empty() {
                    return (characters(&own.firsts, &next.seconds), true);
                }
            }
            self.offset = start;
        }
        if own.firsts != Units::ALL_HALVES || own.seconds != Units::ALL_HALVES {
            Note::Utf16.add_to(&mut self.notes);
            self.leave_out_surrogates();
        }
        (own.narrow.union(&characters(&own.firsts, &own.seconds)), false)
    }
}
