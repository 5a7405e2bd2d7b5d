//! Telling JSON and Python from a pattern or a typed file.

use super::literal::{self, Kind};

/// Those of automata-lib, of which only the first two are read.
const CLASSES: [&str; 7] = ["DFA", "NFA", "GNFA", "DPDA", "NPDA", "DTM", "NTM"];
const QUOTES: [char; 2] = ['"', '\''];

/// What a dictionary is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// With double quotes.
    Json,
    /// A literal, or a call of automata-lib.
    Python,
}

/// The notation that `text` starts in, if any.
pub fn notation_of(text: &str) -> Option<Notation> {
    let mut start = text.trim();
    while start.starts_with('#') || start.starts_with("// ") {
        start = start.split_once('\n')?.1.trim_start();
    }
    if let Some(inside) = start.strip_prefix('{').map(str::trim_start) {
        let is_python =
            || inside.starts_with('\'') || inside.contains(':') && literal::parse(text).is_ok();
        return if inside.starts_with('"') {
            Some(Notation::Json)
        } else {
            is_python().then_some(Notation::Python)
        };
    } else if let Some(inside) = start.strip_prefix('[').map(str::trim_start) {
        return is_list(inside, text).then_some(Notation::Json);
    }
    is_program(start).then_some(Notation::Python)
}

/// A class such as `[1,2]` is a list too, so this one must have strings or records.
fn is_list(inside: &str, text: &str) -> bool {
    let first_value = inside.trim_start_matches(['[', '{', '(', ' ', '\n']);
    let has_record = first_value.len() < inside.len();
    if !(has_record || inside.starts_with(QUOTES)) || !inside.contains([',', ':']) {
        return false;
    }
    match literal::parse(text).map(|value| value.kind) {
        Ok(Kind::List(items)) => has_record || items.len() > 1,
        // It may have been cut short, where a pattern would have closed its class.
        _ => {
            let has_string = first_value.starts_with(QUOTES) && inside.matches(QUOTES).count() > 1;
            has_record && has_string && !inside.ends_with([']', '*', '+', '?', '$', ')'])
        }
    }
}

fn is_program(start: &str) -> bool {
    let (first, rest) = start.split_once('\n').unwrap_or((start, ""));
    let assigned =
        first.split_once('=').filter(|(name, _)| !name.contains('(')).map(|(_, value)| value);
    let function = assigned.unwrap_or(first).trim_start().split_once('(').map_or("", |call| call.0);
    if first.starts_with("from automata") || first.starts_with("import automata") {
        true
    } else if CLASSES.contains(&function) {
        !rest.is_empty() || first.contains("states=")
    } else {
        assigned.is_some()
            && rest.contains(QUOTES)
            && start.contains("transitions")
            && literal::parse(start).is_ok()
    }
}
