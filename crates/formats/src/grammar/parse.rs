//! Reading a grammar: `S -> aaX | ε`, with a new line, a comma or a semicolon between rules.
//!
//! The variables are what stands left of an arrow, and any other capital. The rest are terminals.

use std::str::FromStr;

use alphabet::{SymbolSet, notation};
use automaton::StateId;
use indexmap::IndexSet;

use super::{Body, Grammar, Linearity};
use crate::error::{Warnings, malformed, shown, unsupported};
use crate::{Cause, ReadError, label};

const ARROWS: [&str; 5] = ["-->", "->", "→", "::=", "⟶"];
/// The terminals that are written with a backslash.
pub(super) const SPECIAL: &str = "εϵλ∅|,;[<>\"'→⟶= #";

pub(crate) enum Item {
    Terminal(SymbolSet),
    Variable(StateId),
}

/// The variable that `text` starts with, and what follows its arrow.
fn head(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let length = match text.strip_prefix('<') {
        Some(rest) => rest.chars().take(200).collect::<String>().find('>')? + 2,
        None => {
            text.find(|character: char| !character.is_alphanumeric() && !"_'′".contains(character))?
        }
    };
    let (name, rest) = text.split_at(length);
    ARROWS
        .iter()
        .find_map(|arrow| rest.trim_start().strip_prefix(arrow))
        .filter(|_| name.starts_with(|first: char| first.is_alphabetic() || first == '<'))
        .map(|body| (name, body))
}

pub(crate) fn opens(line: &str) -> bool {
    head(line).is_some()
}

impl FromStr for Grammar {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::read(text, &mut Warnings::default())
    }
}

impl Grammar {
    pub(crate) fn read(text: &str, warnings: &mut Warnings) -> Result<Self, ReadError> {
        let mut written: Vec<(usize, &str, &str)> = Vec::new();
        for (number, line) in (1..)
            .zip(text.lines())
            .map(|(number, line)| (number, line.trim()))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        {
            let continued =
                written.last().zip(line.strip_prefix('|')).map(|(last, rest)| (last.1, rest));
            let Some((mut variable, mut rest)) = head(line).or(continued) else {
                let cause = if ARROWS.iter().any(|arrow| line.contains(arrow)) {
                    "is not regular: its left side must be one variable"
                } else {
                    "has no arrow"
                };
                return Err(malformed(format!("the rule {} {cause}", shown(line))).at(number));
            };
            while let Some((place, next)) = rest
                .match_indices([',', ';'])
                .filter(|&(place, _)| !rest[..place].ends_with('\\'))
                .find_map(|(place, _)| Some((place, head(&rest[place + 1..])?)))
            {
                written.push((number, variable, &rest[..place]));
                (variable, rest) = next;
            }
            written.push((number, variable, rest));
        }
        let mut variables: IndexSet<String> =
            written.iter().map(|rule| rule.1.to_owned()).collect();
        let (defined, longest) =
            (variables.len(), variables.iter().map(String::len).max().unwrap_or(0));
        let mut rules = Vec::new();
        for (number, variable, rest) in written {
            let left = StateId::new(variables.get_index_of(variable).unwrap_or(0));
            for (text, items) in
                alternatives(rest, &mut variables, longest).map_err(|cause| cause.at(number))?
            {
                rules.push((number, format!("{variable} -> {text}"), left, items));
            }
        }
        for name in variables.iter().skip(defined) {
            warnings.add(None, format!("{name} is read as a variable, and has no rule; write a terminal capital as [{name}]"));
        }
        Self::from_rules(variables.into_iter().collect(), rules)
    }

    /// Each rule has its line and its text, for a refusal to name it.
    pub(crate) fn from_rules(
        variables: Vec<String>,
        written: Vec<(usize, String, StateId, Vec<Item>)>,
    ) -> Result<Self, ReadError> {
        if variables.is_empty() {
            return Err(malformed("the grammar has no rule").into());
        }
        let (mut rules, mut decided): (_, Option<(Linearity, String)>) =
            (vec![Vec::new(); variables.len()], None);
        for (line, text, left, items) in written {
            let places: Vec<usize> = (0..items.len())
                .filter(|&place| matches!(items[place], Item::Variable(_)))
                .collect();
            let linearity = match places[..] {
                [] => None,
                [0] => (items.len() > 1).then_some(Linearity::Left),
                [place] if place + 1 == items.len() => Some(Linearity::Right),
                _ => {
                    return Err(unsupported(format!(
                        "the rule {} is neither right-linear nor left-linear",
                        shown(&text)
                    ))
                    .at(line));
                }
            };
            match (&decided, linearity) {
                (Some((earlier, rule)), Some(this)) if *earlier != this => {
                    return Err(unsupported(format!(
                        "the rules {} and {} have their variables on opposite sides",
                        shown(rule),
                        shown(&text)
                    ))
                    .at(line));
                }
                (None, Some(this)) => decided = Some((this, text)),
                _ => {}
            }
            let mut body = Body { terminals: Vec::new(), variable: None };
            for item in items {
                match item {
                    Item::Terminal(label) => body.terminals.push(label),
                    Item::Variable(variable) => body.variable = Some(variable),
                }
            }
            rules[left.index()].push(body);
        }
        Ok(Self {
            linearity: decided.map_or(Linearity::Right, |(linearity, _)| linearity),
            variables,
            rules,
        })
    }
}

/// The alternatives of a right side, each with its text. `longest` is the most bytes of a variable.
fn alternatives<'a>(
    mut rest: &'a str,
    variables: &mut IndexSet<String>,
    longest: usize,
) -> Result<Vec<(&'a str, Vec<Item>)>, Cause> {
    let (mut found, mut items, mut start, mut is_void) = (Vec::new(), Vec::new(), rest, false);
    loop {
        rest = rest.trim_start();
        if let Some((length, index)) = (1..=longest.min(rest.len()))
            .rev()
            .find_map(|length| Some((length, variables.get_index_of(rest.get(..length)?)?)))
        {
            items.push(Item::Variable(StateId::new(index)));
            rest = &rest[length..];
            continue;
        }
        let (before, first) = (rest, notation::take_char(&mut rest));
        match first {
            None | Some('|') => {
                let (text, items) =
                    (start[..start.len() - before.len()].trim(), std::mem::take(&mut items));
                let is_word_for_epsilon = label::names_epsilon(text)
                    && items.iter().all(|item| matches!(item, Item::Terminal(_)));
                found.extend(
                    (!std::mem::take(&mut is_void))
                        .then(|| (text, if is_word_for_epsilon { Vec::new() } else { items })),
                );
                start = rest;
                if first.is_none() {
                    return Ok(found);
                }
            }
            Some('ε' | 'ϵ' | 'λ') => {}
            Some(',' | ';') if rest.trim().is_empty() && !items.is_empty() => {}
            Some('∅') => is_void = true,
            Some('[') => items.push(Item::Terminal(notation::take_set(&mut rest)?)),
            Some(quote @ ('"' | '\'')) => items.extend(
                notation::take_until(&mut rest, quote)?
                    .chars()
                    .map(|character| Item::Terminal(character.into())),
            ),
            Some(capital) if capital.is_uppercase() => {
                items.push(Item::Variable(StateId::new(variables.insert_full(capital.into()).0)))
            }
            Some(first) => {
                items.push(Item::Terminal(notation::take_symbol(&mut rest, first)?.into()))
            }
        }
    }
}
