//! Labels and names as single tokens, in the formats that this project defines or that have no
//! rule of their own.

use alphabet::notation::{self, NotationError};
use alphabet::{Symbol, SymbolSet};
use automaton::{Nfa, StateId};

use crate::Cause;
use crate::error::{malformed, shown};

/// The characters that stand for the empty word.
pub(crate) const EPSILONS: [&str; 3] = ["ε", "ϵ", "λ"];

/// Whether `token` is a word that some programs use for the empty word.
pub(crate) fn names_epsilon(token: &str) -> bool {
    ["eps", "epsilon", "lambda"].iter().any(|word| word.eq_ignore_ascii_case(token))
}

fn is_word(text: &str) -> bool {
    !text.is_empty()
        && text.chars().all(|character| {
            character == '_' || character.is_alphanumeric() && !notation::is_invisible(character)
        })
}

/// A token without blanks, in which a lone character is escaped if it is one of `special`.
pub(crate) fn write(label: Option<&SymbolSet>, special: &str) -> String {
    let Some(label) = label else { return EPSILONS[0].into() };
    let mut text = String::new();
    match label.single() {
        Some(Symbol::Named(name)) if is_word(name.as_str()) && !names_epsilon(name.as_str()) => {
            text += name.as_str()
        }
        Some(symbol) => notation::push_symbol(&mut text, &symbol, &format!("εϵλ ,\"#[<{special}")),
        None => text = label.to_string(),
    }
    text
}

/// `None` is the empty word.
pub(crate) fn read(token: &str) -> Result<Option<SymbolSet>, Cause> {
    let mut rest = token;
    let label = match notation::take_char(&mut rest) {
        _ if EPSILONS.contains(&token) => return Ok(None),
        Some('[') if !rest.is_empty() => notation::take_set(&mut rest),
        Some('<') if rest.ends_with('>') && rest.len() > 1 => {
            notation::take_symbol(&mut rest, '<').map(SymbolSet::from)
        }
        Some('\\') if !rest.is_empty() => notation::take_escape(&mut rest).map(SymbolSet::from),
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
pub(crate) fn one(token: &str) -> Result<SymbolSet, NotationError> {
    Symbol::from_token(token).map(SymbolSet::from).ok_or(NotationError::EmptyName)
}

/// The place of the first double quote that no backslash escapes.
pub(crate) fn closing_quote(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.find(|character| {
        let was_escaped = is_escaped;
        is_escaped = character == '\\' && !was_escaped;
        character == '"' && !was_escaped
    })
}

/// Splits at `separators`, but not inside a set, a name or quotes, nor after a backslash.
pub(crate) fn split<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut items, mut start, mut closer, mut is_escaped) = (Vec::new(), 0, None, false);
    for (place, character) in text.char_indices() {
        if std::mem::take(&mut is_escaped) {
            continue;
        }
        match (character, closer) {
            ('\\', _) => is_escaped = true,
            (_, Some(end)) => closer = closer.filter(|_| character != end),
            _ if separators.contains(&character) => {
                items.push(text[start..place].trim());
                start = place + character.len_utf8();
            }
            _ if text[start..place].trim_start().is_empty() => {
                let pair = [('[', ']'), ('<', '>'), ('"', '"'), ('\'', '\'')]
                    .into_iter()
                    .find(|pair| pair.0 == character);
                closer = pair.map(|pair| pair.1).filter(|&end| text[place + 1..].contains(end));
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}

/// One item of a list that a person typed: also `0-9`, `0..9`, `'x'` and `eps`.
pub(crate) fn read_item(item: &str) -> Result<Option<SymbolSet>, Cause> {
    let characters: Vec<char> = item.chars().take(6).collect();
    match characters[..] {
        [low, '-', high] | [low, '.', '.', high] | [low, '.', '.', '.', high] if low < high => {
            Ok(Some(SymbolSet::from_ranges([(low, high)])))
        }
        ['\'', _, '\''] | ['\'', '\\', _, '\''] => read(&item[1..item.len() - 1]),
        _ if names_epsilon(item) => Ok(None),
        _ => read(item),
    }
}

/// A state's name as a token: in quotes, unless it is a plain word that `is_reserved` lets pass.
pub(crate) fn write_name(name: &str, is_reserved: impl Fn(&str) -> bool) -> String {
    if is_word(name) && !is_reserved(name) { name.into() } else { notation::quote(name) }
}

/// Each target of `state`, with all that leads to it as one list, for a picture.
pub(crate) fn captions(nfa: &Nfa, state: StateId) -> Vec<(StateId, String)> {
    let mut arrows = nfa.arrows(state);
    arrows.sort_by_key(|arrow| arrow.target);
    let caption = |parallel: &[automaton::Arrow]| {
        parallel.iter().map(|arrow| write(arrow.label.as_ref(), "'")).collect::<Vec<_>>().join(", ")
    };
    arrows
        .chunk_by(|left, right| left.target == right.target)
        .map(|parallel| (parallel[0].target, caption(parallel)))
        .collect()
}
