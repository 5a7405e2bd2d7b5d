//! Labels and names as a picture shows them: short, and with none of the escapes of a file.

use std::collections::HashMap;

use alphabet::{SymbolSet, notation};
use automaton::{Nfa, StateId};
use pattern::NamedSet;
use unicode_width::UnicodeWidthChar;

use crate::Options;

/// In columns. What is longer is cut.
const LONGEST_CAPTION: usize = 28;
const LONGEST_NAME: usize = 48;
/// A run of fewer characters is listed.
const SHORTEST_RANGE: u32 = 4;
/// The letters that would be taken for something else, and so stand in quotes.
const MISLEADING: &str = "ε␣…";

/// One arrow for each two states that have an edge: its source, its target, and all that it reads.
pub fn captions(nfa: &Nfa, options: &Options) -> Vec<(StateId, StateId, String)> {
    let mut known: HashMap<Option<SymbolSet>, String> = HashMap::new();
    let mut captions = Vec::new();
    for source in nfa.states() {
        for (target, mut labels) in automaton::by_target(nfa.merged_arrows(source)) {
            let mut parts = Vec::new();
            match options.captions.as_ref().and_then(|given| given.get(&(source, target))) {
                Some(given) => parts.push(visible(given)),
                None => {
                    // ε comes first.
                    labels.sort_by_key(Option::is_some);
                    for label in labels {
                        let part = known.entry(label);
                        parts.push(
                            part.or_insert_with_key(|label| caption(label.as_ref(), options))
                                .clone(),
                        );
                    }
                }
            }
            captions.push((source, target, cut_list(parts.join(", "))));
        }
    }
    captions
}

/// What one label says, or `ε` for none. It is not cut.
pub fn caption(label: Option<&SymbolSet>, options: &Options) -> String {
    label.map_or_else(|| "ε".to_owned(), |set| describe(set, options))
}

/// The name of a state. A long one loses its middle, since terms differ at either end.
pub fn shown_name(name: &str) -> String {
    let shown = visible(name);
    if columns(&shown) <= LONGEST_NAME {
        return shown;
    }
    let backward: String = shown.chars().rev().collect();
    let end: String = start_of(&backward, LONGEST_NAME / 2 - 1).chars().rev().collect();
    format!("{}…{end}", start_of(&shown, LONGEST_NAME / 2))
}

/// `text`, with a name for each character that cannot be seen.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\n' | '\r' | '\t' => shown.extend(character.escape_default()),
            _ if notation::is_invisible(character) => {
                shown += &format!("U+{:04X}", character as u32);
            }
            _ => shown.push(character),
        }
    }
    shown
}

fn describe(set: &SymbolSet, options: &Options) -> String {
    let named = NamedSet::like(set, options.engine, &options.habits);
    if !named.is_negated {
        return list(&named.names, &named.rest);
    }
    // `[^\Wa]` is how a pattern says this, and no way to tell a reader.
    let is_opposite = |name: &String| name[1..].starts_with(char::is_uppercase);
    if let Some(place) = named.names.iter().position(is_opposite) {
        let mut others = named.names.clone();
        let opposite = others.remove(place);
        let whole = format!("{}{}", opposite[..2].to_lowercase(), &opposite[2..]);
        return format!("{whole} but not {}", list(&others, &named.rest));
    }
    if named.names.is_empty() && named.rest.is_empty() {
        return "any".into();
    }
    format!("not {}", list(&named.names, &named.rest))
}

fn list(names: &[String], rest: &SymbolSet) -> String {
    let mut items = names.to_vec();
    for &(low, high) in rest.ranges() {
        if high as u32 - low as u32 + 1 >= SHORTEST_RANGE {
            items.push(format!("{}–{}", letter(low), letter(high)));
        } else {
            items.extend((low..=high).map(letter));
        }
    }
    items.extend(rest.names().iter().map(|name| visible(name.as_str())));
    if items.len() > 1 {
        for comma in items.iter_mut().filter(|item| *item == ",") {
            *comma = "','".into();
        }
    }
    items.join(", ")
}

fn letter(character: char) -> String {
    match character {
        ' ' => "␣".into(),
        _ if MISLEADING.contains(character) => format!("'{character}'"),
        _ => visible(&character.to_string()),
    }
}

/// Cuts after a whole item, where there is one.
fn cut_list(text: String) -> String {
    if columns(&text) <= LONGEST_CAPTION {
        return text;
    }
    let start = start_of(&text, LONGEST_CAPTION - 1);
    let end = start.rfind(", ").map_or(start.len(), |place| place + 2);
    format!("{}…", &start[..end])
}

fn columns(text: &str) -> usize {
    text.chars().map(|character| character.width().unwrap_or(1)).sum()
}

fn start_of(text: &str, most_columns: usize) -> &str {
    let mut used = 0;
    for (place, character) in text.char_indices() {
        used += character.width().unwrap_or(1);
        if used > most_columns {
            return &text[..place];
        }
    }
    text
}
