//! The characters and ranges inside a class.
//!
//! Nobody knows by heart what lies between two signs, so `[!'-*/]` is written `[!'()*/]`. Within ASCII
//! a range stays among the digits, the capitals, the small letters or the control characters. The
//! one exception is a range with all that is visible there, since people do write `[ -~]`.

use alphabet::SymbolSet;

use super::style::Style;
use crate::unicode::{self, characters};

type Range = (char, char);

/// The stretches that a range may not leave. The last starts at the control character DEL.
const STRETCHES: [Range; 5] =
    [('\0', '\x1f'), ('0', '9'), ('A', 'Z'), ('a', 'z'), ('\x7f', char::MAX)];
const VISIBLE_ASCII: Range = ('!', '~');
/// These have names, which say more than a range between two of them.
const NAMED_CONTROLS: Range = ('\t', '\r');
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

/// `ranges`, cut so that a reader can tell what each holds. Each sign is a range of its own.
fn legible(ranges: &[Range]) -> Vec<Range> {
    let mut pieces = Vec::new();
    for &(low, high) in ranges {
        if is_inside(VISIBLE_ASCII, (low, high)) {
            pieces.push((low, high));
            continue;
        }
        let may_span = !is_inside((low, high), NAMED_CONTROLS);
        let mut next = Some(low);
        while let Some(start) = next {
            let stretch = STRETCHES.iter().find(|&&stretch| is_inside((start, start), stretch));
            let end = match stretch {
                Some(stretch) if may_span => stretch.1.min(high),
                _ => start,
            };
            pieces.push((start, end));
            next = (end..=high).nth(1);
        }
    }
    pieces
}

fn is_inside(inner: Range, outer: Range) -> bool {
    outer.0 <= inner.0 && inner.1 <= outer.1
}

/// The text of `ranges`, and whether it leaves out a dash, which needs no escape at the very end.
fn spell(ranges: &[Range], style: &Style) -> (String, bool) {
    let mut text = String::new();
    let mut has_dash = false;
    for (low, high) in legible(ranges) {
        if (low, high) == ('-', '-') {
            has_dash = true;
        } else if style.has_halves && low <= '\u{d7ff}' && '\u{e000}' <= high {
            // In units, a range across the surrogates would hold them.
            text += &span(low, '\u{d7ff}', style);
            text += &span('\u{e000}', high, style);
        } else {
            text += &listed_or_span(low, high, style);
        }
    }
    (text, has_dash)
}

fn listed_or_span(low: char, high: char, style: &Style) -> String {
    let span = span(low, high, style);
    if high as u32 - low as u32 >= MOST_LISTED {
        return span;
    }
    let mut listed = String::new();
    for character in low..=high {
        style.push_member(&mut listed, character);
    }
    if listed.chars().count() < span.chars().count() { listed } else { span }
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
    let ascii = unicode::defined(unicode::ASCII);
    let pieces = legible(needed.intersection(ascii).ranges());
    let has = |sign: char| pieces.contains(&(sign, sign));
    let mut text = String::from_iter(has(']').then_some(']')) + names;
    for &(low, high) in &pieces {
        if high as u32 - low as u32 >= MOST_LISTED - 1 {
            text.extend([low, '-', high]);
        } else if low != ']' && !LAST.contains(&low) {
            text.extend(low..=high);
        }
    }
    text.extend(characters(&needed.difference(ascii)));
    text.extend(LAST.into_iter().filter(|&sign| has(sign)));
    Some(if text == "^-" { "-^".into() } else { text })
}
