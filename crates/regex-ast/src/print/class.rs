//! The shortest spelling found for a set of characters in `regex` syntax.
//!
//! The set and its complement are each tried as ranges, after every choice of the named classes
//! that fit inside. Under `ascii`, only spellings that Python and JavaScript share are used.

use std::sync::LazyLock;

use alphabet::{Symbol, SymbolSet, notation};

use crate::parse::named_class;

type Named = (&'static str, SymbolSet);

const PERL: [&str; 6] = [r"\d", r"\w", r"\s", r"\D", r"\W", r"\S"];
const PROPERTIES: [&str; 17] = [
    r"\pL",
    r"\PL",
    r"\p{Lu}",
    r"\P{Lu}",
    r"\p{Ll}",
    r"\P{Ll}",
    r"\pN",
    r"\PN",
    r"\pP",
    r"\PP",
    r"\pS",
    r"\pM",
    r"\pZ",
    r"\p{Latin}",
    r"\p{Greek}",
    r"\p{Cyrillic}",
    r"\p{Han}",
];

fn table(names: &[&'static str], ascii: bool) -> Vec<Named> {
    names.iter().map(|&name| (name, named_class(name, ascii))).collect()
}

static ASCII: LazyLock<Vec<Named>> = LazyLock::new(|| table(&PERL, true));
static UNICODE: LazyLock<Vec<Named>> =
    LazyLock::new(|| table(&[&PERL[..], &PROPERTIES].concat(), false));

pub(super) fn shortest(set: &SymbolSet, ascii: bool) -> String {
    if let Some(Symbol::Char(character)) = set.single() {
        let mut text = String::new();
        push_char(&mut text, character, r"\.+*?()|[]{}^$");
        return text;
    }
    let others = set.complement();
    if others.is_empty() || set.is_empty() {
        return if set.is_empty() { r"[^\s\S]" } else { r"[\s\S]" }.into();
    }
    if others == '\n'.into() {
        return ".".into();
    }
    // No Unicode class is shorter than the ranges of a set this plain, and the tables are large.
    let is_plain = |set: &SymbolSet| set.ranges().iter().all(|range| range.1.is_ascii());
    let named: &[Named] = match ascii {
        true => &ASCII,
        false if is_plain(set) || is_plain(&others) => &[],
        false => &UNICODE,
    };
    if let Some((name, _)) = named.iter().find(|(_, class)| class == set) {
        return (*name).into();
    }
    // Nor does one help with a few ranges.
    let named = if !ascii && set.ranges().len() < 8 { &[] } else { named };
    let spellings =
        [format!("[{}]", members(set, named)), format!("[^{}]", members(&others, named))];
    // JavaScript has no escape for the last scalars, which a negated class does not need.
    spellings
        .into_iter()
        .min_by_key(|text| (ascii && text.contains(r"\U"), text.chars().count()))
        .unwrap_or_default()
}

/// The inside of a class for `set`.
fn members(set: &SymbolSet, named: &[Named]) -> String {
    let mut inside: Vec<&Named> = named.iter().filter(|(_, class)| class.is_subset(set)).collect();
    let all = inside.clone();
    inside.retain(|(_, class)| {
        !all.iter().any(|(_, wider)| wider != class && class.is_subset(wider))
    });
    inside.truncate(5);
    // Each choice of named classes, as its text and what it leaves.
    let mut choices = vec![(String::new(), set.clone())];
    for (name, class) in inside {
        let with_it: Vec<_> = choices
            .iter()
            .map(|(text, rest)| (format!("{text}{name}"), rest.difference(class)))
            .collect();
        choices.extend(with_it);
    }
    // Spelling hundreds of ranges is slow, and they cannot win against a few.
    let fewest = choices.iter().map(|(_, rest)| rest.ranges().len()).min().unwrap_or(0);
    choices.retain(|(_, rest)| rest.ranges().len() <= fewest + 32);
    choices.iter_mut().for_each(|(text, rest)| push_ranges(text, rest, set));
    choices
        .into_iter()
        .map(|(text, _)| text)
        .min_by_key(|text| text.chars().count())
        .unwrap_or_default()
}

/// Writes ranges that hold all of `needed`, and may bridge its gaps within `allowed`.
fn push_ranges(text: &mut String, needed: &SymbolSet, allowed: &SymbolSet) {
    let mut rest = needed.ranges();
    let mut has_dash = false;
    for &(_, end) in allowed.ranges() {
        let (pieces, later) = rest.split_at(rest.partition_point(|piece| piece.1 <= end));
        rest = later;
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else { continue };
        let spellings = [spell_ranges(pieces), spell_ranges(&[(first.0, last.1)])];
        let best = spellings
            .into_iter()
            .min_by_key(|(text, dash)| text.chars().count() + usize::from(*dash));
        let (spelling, dash) = best.unwrap_or_default();
        text.push_str(&spelling);
        has_dash |= dash;
    }
    if text.starts_with('^') {
        text.insert(0, '\\');
    }
    if has_dash {
        text.push('-');
    }
}

/// The text of `ranges`, and whether it leaves out a dash, which needs no escape at the very end.
fn spell_ranges(ranges: &[(char, char)]) -> (String, bool) {
    const SPECIAL: &str = r"\[]-";
    let (mut text, mut has_dash) = (String::new(), false);
    for &(low, high) in ranges {
        let mut span = String::new();
        push_char(&mut span, low, SPECIAL);
        span.push('-');
        push_char(&mut span, high, SPECIAL);
        let mut listed = String::new();
        let few = high as u32 - low as u32 <= 3;
        for character in (low..=high).take_while(|_| few).filter(|&character| character != '-') {
            push_char(&mut listed, character, SPECIAL);
        }
        let dash = (low..=high).contains(&'-');
        if few
            && listed.chars().count() + usize::from(dash)
                <= span.chars().count() - usize::from(!dash)
        {
            text += &listed;
            has_dash |= dash;
        } else {
            text += &span;
        }
    }
    (text, has_dash)
}

fn push_char(text: &mut String, character: char, special: &str) {
    let code = character as u32;
    match character {
        '\n' | '\r' | '\t' => text.extend(character.escape_default()),
        '\u{b}' => text.push_str(r"\v"),
        '\u{c}' => text.push_str(r"\f"),
        _ if special.contains(character) => text.extend(['\\', character]),
        _ if !notation::is_invisible(character) => text.push(character),
        _ if code <= 0xff => text.push_str(&format!(r"\x{code:02x}")),
        _ if code <= 0xffff => text.push_str(&format!(r"\u{code:04x}")),
        _ => text.push_str(&format!(r"\U{code:08x}")),
    }
}
