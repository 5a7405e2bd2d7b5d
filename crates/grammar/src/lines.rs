//! From the lines of a grammar to its rules: `S -> aaX | ε`, with a new line, a comma or a semicolon
//! between them. Rules may be numbered, and comments may follow them.

use sketch::{Fault, malformed, shown};

const ARROWS: [&str; 9] = ["-->", "->", "→", "::=", "⟶", ":=", "=>", "⇒", "➔"];
const PLAIN_ARROWS: usize = 5;
const COMMENTS: [&str; 6] = ["#", "%", "//", "--", "/*", "(*"];
/// What a line may declare besides the axiom. The rules tell all that again.
const DECLARED: [&str; 14] = [
    "g",
    "v",
    "n",
    "t",
    "σ",
    "p",
    "r",
    "variables",
    "nonterminals",
    "non-terminals",
    "terminals",
    "alphabet",
    "productions",
    "rules",
];
const AXIOM: [&str; 5] = ["start", "start symbol", "start variable", "axiom", "initial"];
/// In characters, between angle brackets.
const LONGEST_VARIABLE: usize = 200;

/// The text of one rule.
#[derive(Debug)]
pub struct Rule<'a> {
    /// Counted from 1.
    pub line: usize,
    /// Its left side.
    pub variable: &'a str,
    /// Its right side, with all the alternatives.
    pub body: &'a str,
}

/// Whether `line` starts as a rule does.
pub fn opens(line: &str) -> bool {
    head(without_number(line)).is_some()
}

/// Whether `line` starts with a variable and an arrow that a pattern is unlikely to have there.
/// As [`opens`], where nothing else is likely.
pub fn opens_plainly(line: &str) -> bool {
    let arrows = &ARROWS[..PLAIN_ARROWS];
    head(line).is_some_and(|(name, _)| {
        arrows.iter().any(|arrow| line.trim_start()[name.len()..].trim_start().starts_with(arrow))
    })
}

pub(super) fn rules(text: &str) -> Result<Vec<Rule<'_>>, Fault> {
    let mut rules: Vec<Rule<'_>> = Vec::new();
    let mut axiom = None;
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        if line.is_empty() || line == ";" || COMMENTS.iter().any(|sign| line.starts_with(sign)) {
            continue;
        }
        let line = without_comment(line);
        if let Some(declared) = declaration(line) {
            axiom = declared.map(|name| (number, name)).or(axiom);
            continue;
        }
        let unfinished = if opens(line) { None } else { rules.last_mut() };
        let continued = unfinished.and_then(|last| {
            // The bar may end the line before, where it is then no empty alternative.
            let before = last.body.strip_suffix('|').filter(|before| !before.ends_with('\\'));
            let rest = line.strip_prefix('|').or(before.map(|_| line))?;
            last.body = before.unwrap_or(last.body);
            Some((last.variable, rest))
        });
        let Some((mut variable, mut rest)) = head(without_number(line)).or(continued) else {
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
            rules.push(Rule { line: number, variable, body: &rest[..place] });
            (variable, rest) = next;
        }
        rules.push(Rule { line: number, variable, body: rest });
    }
    if let Some((number, name)) = axiom {
        if rules.iter().all(|rule| rule.variable != name) {
            return Err(malformed(format!("the axiom {} has no rule", shown(name))).at(number));
        }
        rules.sort_by_key(|rule| rule.variable != name);
    }
    Ok(rules)
}

/// `Some` for a line such as `V = {S, A}` or `G = (V, T, P, S)`, with the axiom if it names that.
fn declaration(line: &str) -> Option<Option<&str>> {
    let (left, right) = line.split_once([':', '='])?;
    if opens(line) || ARROWS.iter().any(|arrow| right.contains(arrow)) {
        return None;
    }
    let (left, right) = (left.trim().to_lowercase(), right.trim());
    if AXIOM.contains(&&*left) {
        return Some(Some(right));
    }
    let tuple = right.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let last = tuple
        .and_then(|parts| parts.rsplit(',').map(str::trim).find(|part| !["P", "R"].contains(part)));
    let is_list = left.chars().nth(1).is_some()
        || right.is_empty()
        || right.starts_with('{')
        || tuple.is_some();
    (DECLARED.contains(&&*left) && is_list).then_some(last)
}

/// The variable that `text` starts with, and what follows its arrow.
fn head(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let length = match text.strip_prefix('<') {
        Some(rest) => {
            rest.char_indices().take(LONGEST_VARIABLE).find(|&(_, next)| next == '>')?.0 + 2
        }
        None => length_of_word(text),
    };
    let (name, rest) = text.split_at(length);
    let rest = rest.trim_start();
    // ISO's notation has `=`, and its terminals in quotes.
    let equation = || {
        rest.strip_prefix('=').filter(|body| body.contains('"') || body.trim_end().ends_with(';'))
    };
    let body = ARROWS.iter().find_map(|arrow| rest.strip_prefix(arrow)).or_else(equation)?;
    name.starts_with(|first: char| first.is_alphabetic() || first == '<').then_some((name, body))
}

/// In bytes, of the name that `text` starts with.
pub(super) fn length_of_word(text: &str) -> usize {
    text.find(|character: char| !character.is_alphanumeric() && !"_'′".contains(character))
        .unwrap_or(text.len())
}

/// Without a `1.`, `(1)`, `R1:` or a bullet at its start.
pub fn without_number(line: &str) -> &str {
    let label = line.trim_start_matches(['(', 'R', 'P', 'r', 'p']);
    let after = label.trim_start_matches(|character: char| character.is_ascii_digit());
    let numbered = after
        .strip_prefix(['.', ')', ':'])
        .filter(|rest| after.len() < label.len() && !rest.starts_with([':', '=']));
    let bullet = ["- ", "* ", "• "].iter().find_map(|bullet| line.strip_prefix(bullet));
    numbered.or(bullet).unwrap_or(line)
}

fn without_comment(line: &str) -> &str {
    let last_bracket = line.rfind(']');
    let mut skipped_to = 0;
    let mut previous = ' ';
    let mut last_sign = ' ';
    for (place, character) in line.char_indices() {
        let rest = &line[place..];
        let after = &rest[character.len_utf8()..];
        if place < skipped_to {
            continue;
        } else if previous.is_whitespace() && COMMENTS.iter().any(|sign| rest.starts_with(sign)) {
            // As a terminal, `#` or `%` starts an alternative, ends it, or stands before its variable.
            let is_variable =
                after.trim().starts_with(char::is_uppercase) && after.trim().len() <= "Q10".len();
            let is_terminal = "|>=→⟶".contains(last_sign) || after.trim().is_empty() || is_variable;
            if !"#%".contains(character) || !is_terminal {
                return line[..place].trim_end();
            }
        }
        let end = match character {
            '\\' => Some(0),
            '[' if last_bracket > Some(place) => after.find(']'),
            '"' | '\'' if !previous.is_alphanumeric() => after.find(character),
            _ => None,
        };
        skipped_to = end.map_or(0, |end| place + end + 2);
        previous = character;
        if !character.is_whitespace() {
            last_sign = character;
        }
    }
    line
}
