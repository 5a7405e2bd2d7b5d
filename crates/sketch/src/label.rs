//! Labels and names as single tokens: exactly, for the formats with a version, and as people type
//! them for the others.

use alphabet::notation::{self, NotationError};
use alphabet::{Symbol, SymbolSet};
use regex_ast::pattern::{Engine, Habits, NamedSet};

use crate::error::{Cause, malformed, shown};
use crate::vocabulary::Sign;

/// The characters that stand for the empty word in the formats with a version.
pub(crate) const EPSILONS: [&str; 3] = ["ε", "ϵ", "λ"];

/// Whether `text` is all letters, digits and underscores.
pub fn is_word(text: &str) -> bool {
    !text.is_empty()
        && text.chars().all(|character| {
            character == '_' || character.is_alphanumeric() && !notation::is_invisible(character)
        })
}

/// `set` with the names of classes that a file can have.
pub(crate) fn named(set: &SymbolSet, habits: &Habits) -> NamedSet {
    NamedSet::like(set, Engine::Rust, habits)
}

/// A token without blanks, in which a lone character is escaped if it is one of `special`.
pub fn write(label: Option<&SymbolSet>, special: &str, habits: &Habits) -> String {
    let Some(label) = label else { return EPSILONS[0].into() };
    let mut text = String::new();
    match label.single() {
        Some(Symbol::Named(name))
            if is_word(name.as_str()) && Sign::of(name.as_str()).is_none() =>
        {
            text += name.as_str()
        }
        Some(symbol) => notation::push_symbol(&mut text, &symbol, &format!("εϵλ ,\"#[<{special}")),
        None => text = named(label, habits).to_string(),
    }
    text
}

/// As [`write`](fn@write), for a format that [`read_item`] reads.
pub fn write_item(label: Option<&SymbolSet>, special: &str, habits: &Habits) -> String {
    let text = write(label, special, habits);
    match label {
        Some(_) if Sign::of(&text).is_some() => format!("[{text}]"),
        _ => text,
    }
}

/// `None` is the empty word.
pub fn read(token: &str) -> Result<Option<SymbolSet>, Cause> {
    let mut rest = token;
    let label = match notation::take_char(&mut rest) {
        _ if EPSILONS.contains(&token) => return Ok(None),
        Some(first @ ('[' | '\\')) if !rest.is_empty() => NamedSet::take(&mut rest, first),
        Some('<') if rest.ends_with('>') && rest.len() > 1 => NamedSet::take(&mut rest, '<'),
        Some('"') if !rest.is_empty() => {
            notation::take_until(&mut rest, '"').and_then(|name| one(&name))
        }
        _ => return Ok(Some(one(token)?)),
    };
    match label {
        Ok(label) if rest.is_empty() => Ok(Some(label)),
        Ok(_) => Err(malformed(format!("the label {} goes on after its end", shown(token)))),
        Err(error) => Err(malformed(format!("in the label {}: {error}", shown(token)))),
    }
}

/// The symbol that a token is, taken literally.
pub fn one(token: &str) -> Result<SymbolSet, NotationError> {
    Symbol::from_token(token).map(SymbolSet::from).ok_or(NotationError::EmptyName)
}

/// One item of a list that a person typed: also `0-9`, `0..9`, `'x'` and the [`Sign`]s.
pub fn read_item(item: &str) -> Result<Option<SymbolSet>, Cause> {
    if let Some(sign) = Sign::of(item) {
        return Ok(sign.label());
    }
    let quoted = item.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    if let Some(set) = range(item).or_else(|| quoted.and_then(range)) {
        return Ok(Some(set));
    }
    match quoted {
        Some(name) => Ok(Some(one(name)?)),
        None => read(&with_braced_escapes(item)),
    }
}

/// One character, or two with a dash or dots between them. Either may be an escape.
pub fn range(item: &str) -> Option<SymbolSet> {
    let braced = with_braced_escapes(item);
    let mut rest = braced.as_str();
    let take = |rest: &mut &str| match notation::take_char(rest)? {
        '\\' if !rest.is_empty() => notation::take_escape(rest).ok(),
        plain => Some(plain),
    };
    let low = take(&mut rest)?;
    if rest.is_empty() {
        return Some(low.into());
    }
    let joints = [" - ", " ... ", " .. ", "-", "–", "...", "..", "…"];
    rest =
        joints.iter().find_map(|joint| rest.strip_prefix(joint).filter(|end| !end.is_empty()))?;
    let high = take(&mut rest)?;
    let is_name = item.starts_with("<.") && high == '>';
    (rest.is_empty() && low < high && !is_name).then(|| SymbolSet::from_ranges([(low, high)]))
}

/// Java's `\u0020` and C's `\x20`, as `\u{20}`.
fn with_braced_escapes(mut text: &str) -> String {
    let mut braced = String::new();
    while let Some((before, escaped)) = text.split_once('\\') {
        braced += before;
        braced.push('\\');
        text = escaped;
        let count = match notation::take_char(&mut text) {
            Some('u') => 4,
            Some('x') => 2,
            _ => 0,
        };
        let is_code = |digits: &&str| digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        match text.get(..count).filter(|digits| count > 0 && is_code(digits)) {
            Some(digits) => {
                braced += &format!("u{{{digits}}}");
                text = &text[count..];
            }
            None => braced += &escaped[..escaped.len() - text.len()],
        }
    }
    braced + text
}

/// The place of the first double quote that no backslash escapes.
pub fn closing_quote(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.find(|character| {
        let was_escaped = is_escaped;
        is_escaped = character == '\\' && !was_escaped;
        character == '"' && !was_escaped
    })
}

/// Splits at `separators`, but not inside a set, a name or quotes, nor after a backslash. Items are
/// trimmed, and may be empty.
pub fn split_all<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let pairs = [('[', ']'), ('<', '>'), ('"', '"'), ('\'', '\'')];
    let last_closers = pairs.map(|(_, closer)| text.rfind(closer));
    let mut items = Vec::new();
    let mut start = 0;
    let mut closer = None;
    let mut is_escaped = false;
    let mut is_at_start = true;
    for (place, character) in text.char_indices() {
        if std::mem::take(&mut is_escaped) {
            continue;
        }
        match (character, closer) {
            ('\\', _) => is_escaped = true,
            (_, Some(end)) if character == end => closer = None,
            (_, Some(_)) => {}
            _ if separators.contains(&character) => {
                items.push(text[start..place].trim());
                start = place + character.len_utf8();
                is_at_start = true;
                continue;
            }
            _ if is_at_start => {
                let pair = pairs.iter().position(|pair| pair.0 == character);
                closer =
                    pair.filter(|&pair| last_closers[pair] > Some(place)).map(|pair| pairs[pair].1);
            }
            _ => {}
        }
        is_at_start &= character.is_whitespace();
    }
    items.push(text[start..].trim());
    items
}

/// As [`split_all`], without the empty items.
pub fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let mut items = split_all(text, separators);
    items.retain(|item| !item.is_empty());
    items
}

/// A state's name as a token: in quotes, unless it is a plain word that `is_reserved` lets pass.
pub fn write_name(name: &str, is_reserved: impl Fn(&str) -> bool) -> String {
    if is_word(name) && !is_reserved(name) { name.into() } else { notation::quote(name) }
}
