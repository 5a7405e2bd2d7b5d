//! The characters and ranges inside a class.

use alphabet::SymbolSet;

use super::style::Style;
use crate::unicode::{self, characters};

/// A range of at most this many characters may be shorter as a list.
const MOST_LISTED: u32 = 4;
/// grep has no ranges beyond ASCII, and a longer list than this is of no use to anyone.
const MOST_LISTED_FOR_GREP: usize = 10_000;

/// The inside of a class that has `names` and all of `needed`, and may bridge its gaps within
/// `allowed`. `None` if the engine cannot write it.
pub(super) fn after_names(
    names: String,
    needed: &SymbolSet,
    allowed: &SymbolSet,
    style: &Style,
) -> Option<String> {
    if !style.rules.classes.has_escapes {
        return without_escapes(&names, needed);
    }
    if style.has_halves && needed.ranges().last().is_some_and(|range| range.1.len_utf16() > 1) {
        return None;
    }
    let mut text = names;
    let mut rest = needed.ranges();
    let mut has_dash = false;
    for &(_, end) in allowed.ranges() {
        let (pieces, later) = rest.split_at(rest.partition_point(|piece| piece.1 <= end));
        rest = later;
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else { continue };
        let spellings = [spell(pieces, style), spell(&[(first.0, last.1)], style)];
        let cost = |(text, dash): &(String, bool)| text.chars().count() + usize::from(*dash);
        let (spelling, dash) = spellings.into_iter().min_by_key(cost).unwrap_or_default();
        text.push_str(&spelling);
        has_dash |= dash;
    }
    if text.starts_with('^') {
        text.insert(0, '\\');
    }
    if has_dash {
        text.push_str(if style.reserves_dash { r"\-" } else { "-" });
    }
    Some(text)
}

/// The text of `ranges`, and whether it leaves out a dash, which needs no escape at the very end.
fn spell(ranges: &[(char, char)], style: &Style) -> (String, bool) {
    let mut text = String::new();
    let mut has_dash = false;
    for &(low, high) in ranges {
        // In units, a range across the surrogates would hold them.
        if style.has_halves && low <= '\u{d7ff}' && '\u{e000}' <= high {
            text += &span(low, '\u{d7ff}', style);
            text += &span('\u{e000}', high, style);
            continue;
        }
        let span = span(low, high, style);
        if high as u32 - low as u32 >= MOST_LISTED {
            text += &span;
            continue;
        }
        let mut listed = String::new();
        for character in (low..=high).filter(|&character| character != '-') {
            style.push_member(&mut listed, character);
        }
        let holds_dash = (low..=high).contains(&'-');
        if listed.chars().count() < span.chars().count() {
            text += &listed;
            has_dash |= holds_dash;
        } else {
            text += &span;
        }
    }
    (text, has_dash)
}

fn span(low: char, high: char, style: &Style) -> String {
    let mut text = String::new();
    style.push_member(&mut text, low);
    text.push('-');
    style.push_member(&mut text, high);
    text
}

/// In POSIX a sign is a member by its place: `]` first, then anything, then `[`, `^` and `-`.
fn without_escapes(names: &str, needed: &SymbolSet) -> Option<String> {
    const LAST: [char; 3] = ['[', '^', '-'];
    if needed.len() > MOST_LISTED_FOR_GREP {
        return None;
    }
    let has = |sign: char| needed.contains(&sign.into());
    let mut text = String::from_iter(has(']').then_some(']')) + names;
    let ordinary = needed.difference(unicode::defined(r"[\[\]^-]"));
    let ascii = unicode::defined(unicode::ASCII);
    for &(low, high) in ordinary.intersection(ascii).ranges() {
        if high as u32 - low as u32 >= MOST_LISTED - 1 {
            text.extend([low, '-', high]);
        } else {
            text.extend(low..=high);
        }
    }
    text.extend(characters(&ordinary.difference(ascii)));
    text.extend(LAST.into_iter().filter(|&sign| has(sign)));
    Some(if text == "^-" { "-^".into() } else { text })
}
