//! The names of states in a typed line, and lists of them.

use std::borrow::Cow;

use alphabet::notation;
use sketch::{Sign, label};

const BRACKETS: [(char, char); 4] = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>')];
/// What no bare name has.
const DELIMITERS: &str = ",;:=()[]{}\"<>*|→⟶⇒↦←↔#";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hyphens {
    /// As in `wait-coin a idle`.
    InNames,
    /// As in `p-a->q`.
    InArrows,
}

/// Takes a name off `text`, with its quotes or brackets.
pub(crate) fn take_name<'a>(text: &mut &'a str, hyphens: Hyphens) -> Option<&'a str> {
    let rest = text.trim_start();
    let first = rest.chars().next()?;
    let length = if first == '"' {
        label::closing_quote(&rest[1..])? + 2
    } else if BRACKETS.iter().any(|pair| pair.0 == first) {
        length_of_brackets(rest)?
    } else {
        let ends = |&(place, character): &(usize, char)| match character {
            '-' | '–' | '—' => {
                hyphens == Hyphens::InArrows
                    || !rest[place + character.len_utf8()..].starts_with(char::is_alphanumeric)
            }
            _ => character.is_whitespace() || DELIMITERS.contains(character),
        };
        rest.char_indices().find(ends).map_or(rest.len(), |(place, _)| place)
    };
    *text = &rest[length..];
    Some(&rest[..length]).filter(|name| !name.is_empty())
}

/// Up to the bracket that closes the first.
fn length_of_brackets(text: &str) -> Option<usize> {
    let &(open, close) = BRACKETS.iter().find(|pair| text.starts_with(pair.0))?;
    let mut depth = 0_usize;
    for (place, character) in text.char_indices() {
        if character == open {
            depth += 1;
        } else if character == close {
            depth -= 1;
            if depth == 0 {
                return Some(place + 1);
            }
        }
    }
    None
}

/// What is between the brackets, if they hold all of `text` and open with one of `openers`.
pub(crate) fn inside<'a>(text: &'a str, openers: &[char]) -> Option<&'a str> {
    let is_whole = text.starts_with(openers) && length_of_brackets(text) == Some(text.len());
    is_whole.then(|| text[1..text.len() - 1].trim())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Between {
    Commas,
    CommasOrBlanks,
}

/// The names that are all of `text`.
pub(crate) fn list(mut text: &str, between: Between) -> Option<Vec<&str>> {
    let mut names = Vec::new();
    while !text.trim().is_empty() {
        names.push(take_name(&mut text, Hyphens::InNames)?);
        match text.trim_start().strip_prefix(',') {
            Some(rest) => text = rest,
            None if text.trim().is_empty() => {}
            None if between == Between::CommasOrBlanks && text.starts_with(char::is_whitespace) => {
            }
            None => return None,
        }
    }
    Some(names)
}

/// Splits at `separator`, outside brackets and quotes.
pub(crate) fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut is_quoted = false;
    for (place, character) in text.char_indices() {
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.saturating_sub(1),
            _ if character == separator && depth == 0 => {
                pieces.push(text[start..place].trim());
                start = place + character.len_utf8();
            }
            _ => {}
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

/// What a state is called. `{q1, q0}` and `{q0,q1}` are one state.
pub(crate) fn spelled(token: &str) -> Cow<'_, str> {
    if let Some(mut rest) = token.strip_prefix('"') {
        return notation::take_until(&mut rest, '"').map_or(token.into(), Cow::Owned);
    } else if !token.starts_with(['{', '[', '(', '<']) {
        return token.into();
    }
    match inside(token, &['{']).and_then(|members| list(members, Between::CommasOrBlanks)) {
        Some(members) => {
            name_of_set(&mut members.into_iter().map(String::from).collect::<Vec<_>>()).into()
        }
        None => token.replace(", ", ",").into(),
    }
}

pub(crate) fn name_of_set(members: &mut [String]) -> String {
    members.sort_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
    format!("{{{}}}", members.join(","))
}

/// Whether this stands where there is no state.
pub(crate) fn is_none(token: &str) -> bool {
    Sign::of(token) == Some(Sign::Nothing)
        || ["", "-", "--", "–", "—"].contains(&token)
        || token.eq_ignore_ascii_case("none")
}
