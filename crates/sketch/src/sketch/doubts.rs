//! Warnings for an automaton that was read by the rules, and still looks misread.

use std::borrow::Cow;

use alphabet::{Symbol, SymbolSet};
use automaton::Nfa;
use rustc_hash::FxHashMap;
use wording::{Setting, message};

use super::{Key, Sketch};
use crate::error::{Cause, malformed, shown};
use crate::label;
use crate::options::Labels;
use crate::vocabulary::{Sign, is_misleading_word, share_an_alphabet};
use crate::warnings::Warnings;
use crate::weight::starts_with_weight;

/// What some courses type for the empty word, for want of a Greek letter.
const STAND_INS: &str = "eE$^#_~&-";
/// Beside these alone, such a sign is unlikely to be a symbol.
const CLASSROOM_SYMBOLS: &str = "abc012";
/// Nobody types more states, so a larger file has no slips of the pen.
const MOST_TYPED_STATES: usize = 10_000;

impl<'a> Sketch<'a> {
    pub(super) fn doubt_labels(&mut self) {
        let symbols = self.symbols();
        let as_token = || Setting::Labels.to(Labels::Token);
        doubt_bare_labels(&self.bare_labels, &symbols, self.warnings);
        if let Some(name) = symbols.names().iter().find(|name| starts_with_weight(name.as_str())) {
            let name = shown(name.as_str());
            self.warnings.add(
                None,
                message![
                    name,
                    " is read as one named symbol; ",
                    Setting::Weights,
                    " reads a weight before a label"
                ],
            );
        }
        for (token, &line) in &self.sign_tokens {
            if let Some(sign) = sign_among_letters(token, &symbols) {
                let meaning = sign.meaning();
                self.warnings.doubt(
                    line,
                    message![
                        format!("{} is read as {meaning}; ", shown(token)),
                        as_token(),
                        " reads it as a letter"
                    ],
                );
            }
        }
        for (text, line) in &self.bare_labels {
            if text.chars().nth(1).is_none() || Sign::of(text).is_some() {
                continue;
            }
            let is_name = text.split(['-', '.']).all(label::is_word);
            let is_spelled = text.chars().all(|letter| symbols.contains(&letter.into()));
            if is_misleading_word(text) {
                self.warnings.doubt(
                    *line,
                    message![
                        shown(text),
                        " is read as a named symbol; ",
                        as_token(),
                        " says that it is one"
                    ],
                );
            } else if !is_name || is_spelled {
                let kind = if is_name { "a word" } else { "an expression" };
                self.warnings.doubt(
                    *line,
                    message![
                        shown(text),
                        " is read as one named symbol; ",
                        Setting::Labels.to(Labels::Regex),
                        format!(" reads it as {kind}, and "),
                        as_token(),
                        " says that it is one symbol"
                    ],
                );
            }
        }
    }

    /// For the formats in which only its place tells a label from a state.
    pub fn doubt_labels_that_name_states(&mut self) {
        // States and symbols that are all numbers share their names as a matter of course.
        if self.ids.are_all_digits(|id| id.starts_with('\0')) {
            return;
        }
        let mut symbols =
            self.labels.iter().filter_map(SymbolSet::single).map(|symbol| symbol.to_string());
        if let Some(name) = symbols.find(|name| self.find(name).is_some()) {
            let line =
                self.bare_labels.iter().find(|(text, _)| *text == name).and_then(|bare| bare.1);
            self.warnings.doubt(line, format!("{} is both a label and the name of a state; check that no label stands in the place of a state", shown(&name)));
        }
    }

    /// The state that `token` names. A new one that stands in no quotes has its name checked.
    pub fn typed_state(&mut self, token: &str, name: Cow<'a, str>) -> Key {
        let count = self.ids.len();
        let state = self.state(name);
        if self.ids.len() > count && !token.starts_with('"') {
            self.doubt_name(token);
        }
        state
    }

    /// `start a q1` could be meant as an edge from a state called start.
    pub fn check_keyword(&self, keyword: &str, text: &str) -> Result<(), Cause> {
        if self.find(keyword).is_some() && !text.contains(&format!("\"{keyword}\"")) {
            return Err(malformed(format!(
                "`{keyword}` is both a keyword and the name of a state; write the state as \"{keyword}\""
            )));
        }
        Ok(())
    }

    /// For a name that stands in no quotes.
    pub fn doubt_name(&mut self, name: &str) {
        if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return;
        }
        let is_enclosed = [('{', '}'), ('[', ']'), ('(', ')'), ('<', '>')]
            .iter()
            .any(|&(open, close)| name.starts_with(open) && name.ends_with(close));
        let is_stray =
            |character: char| character.is_ascii_punctuation() && !"_'".contains(character);
        let is_odd = name.starts_with(is_stray)
            || name.ends_with(is_stray)
            || name.contains([',', ';', '=']);
        if is_odd && !is_enclosed && name.parse::<i64>().is_err() {
            self.warnings.doubt(self.line, format!("the state {} has punctuation in its name; if that is meant, write it in double quotes", shown(name)));
        }
    }

    /// Those of all its labels.
    pub fn symbols(&self) -> SymbolSet {
        SymbolSet::union_of(&self.labels)
    }

    /// For typed files: two spellings of one name, and a final state that is nowhere else.
    pub fn doubt_slips(&mut self) {
        if self.ids.len() > MOST_TYPED_STATES {
            return;
        }
        let plain = |character: char| match character {
            '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
            '_' => None,
            _ => Some(character.to_ascii_lowercase()),
        };
        let ids: Vec<String> = self.keys().map(|state| self.ids.get(state).into_owned()).collect();
        let mut spellings: FxHashMap<String, &str> = FxHashMap::default();

        for id in ids.iter().filter(|id| id.chars().nth(1).is_some()) {
            if let Some(other) = spellings.insert(id.chars().filter_map(plain).collect(), id) {
                self.warnings.doubt(
                    None,
                    format!("{} and {} are read as two states", shown(other), shown(id)),
                );
            }
        }
        let mut is_used = vec![false; self.ids.len()];
        let ends = self.edges.iter().flat_map(|&(source, _, target)| [source, target]);
        for state in ends.chain(self.initial.iter().copied()) {
            is_used[state.index()] = true;
        }
        if let Some(&state) = self.finals.iter().find(|state| !is_used[state.index()]) {
            let name = shown(&self.name(state));
            self.warnings
                .doubt(None, format!("the final state {name} has no edge to it or from it"));
        }
    }

    pub(super) fn doubt_language(&mut self, nfa: &Nfa) {
        if nfa.initial().is_empty() {
            if !self.may_lack_initial {
                self.warnings.add(
                    None,
                    message![
                        "no state is marked as initial, so the language is empty; name one with ",
                        Setting::Initial
                    ],
                );
            }
        } else if self.finals.is_empty() {
            if !self.may_lack_final {
                self.warnings.add(
                    None,
                    message![
                        "no state is marked as final, so the language is empty; name one with ",
                        Setting::Final
                    ],
                );
            }
        } else if automaton::is_empty(nfa) {
            self.warnings.doubt(None, "no final state can be reached, so the language is empty");
        }
    }
}

/// `bare` has the labels that were typed without quotes or brackets, each with its line.
pub fn doubt_bare_labels(
    bare: &[(String, Option<usize>)],
    symbols: &SymbolSet,
    warnings: &mut Warnings,
) {
    let classroom: SymbolSet = CLASSROOM_SYMBOLS.chars().map(Symbol::Char).collect();
    let unusual = if symbols.len() > 1 { symbols.difference(&classroom).single() } else { None };
    for (text, line) in bare {
        let label = shown(text);
        let is_unusual = unusual.as_ref().is_some_and(|symbol| symbol.to_string() == *text);
        if let Some(sign) = sign_among_letters(text, symbols) {
            warnings.doubt(
                *line,
                format!("{label} is read as {}; write [{text}] for the letter", sign.meaning()),
            );
        } else if is_unusual && text.len() == 1 && STAND_INS.contains(text.as_str()) {
            warnings.doubt(*line, format!("{label} is read as a letter, and the empty word is ε; write [{text}] if the letter is meant"));
        } else if is_unusual && text == "Σ" {
            warnings.doubt(*line, "`Σ` is read as a letter; for any symbol, list them all");
        }
    }
}

/// The sign that `token` is, if the other symbols suggest that it is meant as a letter.
fn sign_among_letters(token: &str, symbols: &SymbolSet) -> Option<Sign> {
    let character: char = token.parse().ok()?;
    let mut letters = symbols.ranges().iter().filter(|(low, _)| !low.is_ascii());
    let is_among_letters = letters.any(|&(low, _)| share_an_alphabet(character, low));
    if is_among_letters { Sign::of(token) } else { None }
}
