//! Writing DOT. It is both a picture and a file, so a label has no escape where quotes will do.

use std::collections::BTreeMap;

use alphabet::{Symbol, SymbolSet, notation};
use automaton::{Nfa, StateId};
use regex_ast::pattern::Habits;
use rustc_hash::FxHashMap;
use sketch::{BLANK, Output, Refusal, Sign, label};

use super::{NO_INITIAL_STATE, ONLY_A_PICTURE};

/// In a list, these would divide it or start something longer.
const SIGNS_OF_LISTS: &str = ",|\"[<{}";

/// Writes `nfa` in this format.
/// With `captions` in place of its labels, it is only a picture.
pub fn write(
    nfa: &Nfa,
    captions: Option<&BTreeMap<(StateId, StateId), String>>,
    output: &mut Output,
) -> Result<(), Refusal> {
    output.line(format_args!("digraph {{\n  rankdir=LR;\n  node [shape=circle];"))?;
    if captions.is_some() {
        output.line(format_args!("  {ONLY_A_PICTURE}"))?;
    }
    if nfa.initial().is_empty() {
        output.line(format_args!("  {NO_INITIAL_STATE};"))?;
    }
    for state in nfa.states() {
        let name = nfa.name(state);
        // A circle around a long name would be huge.
        let shape = match (name.chars().count() > 4, nfa.is_final(state)) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=box, style=rounded",
            (true, true) => ", shape=box, style=rounded, peripheries=2",
        };
        output.line(format_args!("  q{} [label={}{shape}];", state.index(), quote(&name)))?;
    }
    for number in nfa.initial().iter().map(|state| state.index()) {
        output.line(format_args!("  start{number} [shape=none, label=\"\", width=0, height=0];\n  start{number} -> q{number};"))?;
    }
    let habits = output.habits;
    let mut spellings = FxHashMap::default();
    for state in nfa.states() {
        for (target, labels) in automaton::by_target(nfa.arrows(state)) {
            let is_alone = labels.len() == 1;
            let mut items: Vec<String> = Vec::new();
            for label in labels {
                let spelling = spellings
                    .entry((label, is_alone))
                    .or_insert_with_key(|(label, _)| item(label.as_ref(), is_alone, habits));
                items.push(spelling.clone());
            }
            let given = captions.and_then(|captions| captions.get(&(state, target)));
            output.line(format_args!(
                "  q{state} -> q{target} [label={}];",
                quote(given.unwrap_or(&items.join(", ")))
            ))?;
        }
    }
    output.line(format_args!("}}"))
}

fn item(label: Option<&SymbolSet>, is_alone: bool, habits: &Habits) -> String {
    match label.and_then(SymbolSet::single) {
        Some(Symbol::Char(' ')) => BLANK.into(),
        Some(Symbol::Char(character)) if Sign::of_character(character).is_some() => {
            format!("'{character}'")
        }
        Some(Symbol::Char(character)) if is_alone && !notation::is_invisible(character) => {
            character.into()
        }
        Some(Symbol::Char(character)) if SIGNS_OF_LISTS.contains(character) => {
            format!("'{character}'")
        }
        _ => label::write_item(label, "'", habits),
    }
}

fn quote(text: &str) -> String {
    /// Graphviz refuses a string of more than 16 KB, but joins several.
    const PIECE: usize = 1000;
    let mut quoted = String::from('"');
    for (count, character) in (1..).zip(text.chars()) {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\n",
            _ if notation::is_invisible(character) => {
                quoted += &format!("\\{}", character.escape_unicode())
            }
            _ => quoted.push(character),
        }
        quoted += if count % PIECE == 0 { "\" + \"" } else { "" };
    }
    quoted + "\""
}
