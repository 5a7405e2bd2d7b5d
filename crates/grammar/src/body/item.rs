//! One item of a right side.
//!
//! The variables are what stands left of an arrow, and what looks like one: a capital, `<name>` among
//! such variables, and `q2` among `q0` and `q1`. The rest are terminals.

use alphabet::{SymbolSet, notation};
use automaton::StateId;
use pattern::NamedSet;
use sketch::{Cause, Sign, is_misleading_word, shown};

use super::{Reader, is_long_word};
use crate::lines::length_of_word;
use crate::production::Item;

/// Between two items, these are more often meant as something else than a terminal.
const DOUBTFUL: &str = "/,;:+*?#!=";

impl Reader<'_> {
    /// Takes one item off `rest`, or a sign that applies to the last.
    pub(super) fn item(
        &mut self,
        before: &str,
        rest: &mut &str,
        items: &mut Vec<Item>,
    ) -> Result<(), Cause> {
        let is_at_word = !before.ends_with(char::is_alphanumeric);
        if let Some(variable) = self.take_variable(rest, is_at_word) {
            items.push(Item::Variable(variable));
            return Ok(());
        }
        let word = self.near(rest).split([' ', '\t', '|', ';']).next().unwrap_or_default();
        let letter = &rest[..rest.chars().next().map_or(0, char::len_utf8)];
        if let Some((text, sign)) =
            [word, letter].into_iter().find_map(|text| Some((text, Sign::of(text)?)))
            && (is_at_word || text == letter)
        {
            self.bare.push((text.to_owned(), Some(self.line)));
            items.extend(sign.label().map(Item::Terminal));
            *rest = &rest[text.len()..];
            return Ok(());
        }
        let run = &rest[..length_of_word(self.near(rest))];
        // Letters with blanks between some of them are more likely a remark than a word to read.
        let is_prose = matches!(items.last(), Some(Item::Terminal(_)))
            && before.ends_with([' ', '('])
            && run.starts_with(char::is_lowercase)
            && !run.contains(char::is_uppercase);
        if is_at_word
            && is_long_word(run)
            && (self.has_word_variables || is_prose || is_misleading_word(run))
        {
            let word = shown(run);
            self.warnings.doubt(
                self.line,
                format!(
                    "{word} has no rule, and is read letter by letter; write terminals in quotes, a comment after #, and the empty word as ε"
                ),
            );
        }
        let Some(first) = notation::take_char(rest) else { return Ok(()) };
        let is_last = rest.trim().is_empty();
        match first {
            '*' | '+' | '?' if !items.is_empty() && self.is_repeat(first, before, rest) => {
                let repeated = items.pop().map(|item| self.repeated(item, first));
                items.extend(repeated);
            }
            ',' | ';' | '.' if self.has_quotes && (is_last || first == ',') => {}
            ',' | ';' if is_last && !items.is_empty() => {}
            '"' | '\'' => {
                let text = notation::take_until(rest, first)?;
                match take_end_of_range(&text, rest) {
                    Some(range) => items.push(Item::Terminal(range)),
                    None => {
                        items.extend(text.chars().map(|character| Item::Terminal(character.into())))
                    }
                }
            }
            _ if first.is_uppercase() => {
                items.push(Item::Variable(self.variable(&first.to_string())))
            }
            _ => {
                let is_between =
                    !items.is_empty() && !is_last && !rest.trim_start().starts_with('|');
                let ends_sentence = first == '.'
                    && is_last
                    && !before.trim_end().is_empty()
                    && !before.trim_end().ends_with('|');
                let is_count = first == '{' && !items.is_empty() && self.near(rest).contains('}');
                let lacks_quotes =
                    self.has_quotes && first.is_ascii_punctuation() && !"[<\\".contains(first);
                if is_between && DOUBTFUL.contains(first)
                    || ends_sentence
                    || is_count
                    || lacks_quotes
                {
                    self.warnings.doubt(self.line, format!(r"`{first}` is read as a terminal; only `|` divides alternatives, and \{first} says that the terminal is meant"));
                }
                let set: SymbolSet = NamedSet::take(rest, first)?;
                items.push(Item::Terminal(set));
            }
        }
        Ok(())
    }

    /// Whether `sign`, which has an item before it, repeats that.
    fn is_repeat(&mut self, sign: char, before: &str, after: &str) -> bool {
        let is_ebnf = self.has_quotes || self.has_word_variables;
        if self.has_quotes || before.ends_with([']', ')', '>']) {
            return true;
        }
        let ends_item = after.is_empty() || after.starts_with([' ', '|', ')']);
        let is_repeat = !before.ends_with(char::is_whitespace) && (sign == '*' || ends_item);
        if is_repeat && !is_ebnf {
            self.warnings.add(self.line, format!(r"`{sign}` is read as a repeat of what stands before it; write \{sign} for the terminal"));
        }
        is_repeat
    }

    fn take_variable(&mut self, rest: &mut &str, is_at_word: bool) -> Option<StateId> {
        let text = *rest;
        let near = self.near(text);
        let word = &text[..length_of_word(near)];
        let stem = word.trim_end_matches(char::is_numeric);
        let is_numbered = stem.len() < word.len() && self.stems.contains(stem);
        // `digit` is no variable in `digits`.
        let is_whole = |name: &str| {
            name.starts_with(char::is_uppercase)
                || !is_long_word(name)
                || is_at_word && name == word
        };
        let known = || {
            let mut names =
                (1..=self.longest.min(text.len())).rev().filter_map(|length| text.get(..length));
            names.find(|name| self.variables.contains(*name) && is_whole(name))
        };
        let in_brackets = || {
            let name = &text[..=near.strip_prefix('<')?.find('>')? + 1];
            (self.has_angle_brackets && Sign::of(name).is_none()).then_some(name)
        };
        let name = if is_numbered { word } else { known().or_else(in_brackets)? };
        *rest = &text[name.len()..];
        Some(self.variable(name))
    }
}

/// Takes the `..'z'` of a range off `rest`, where `low` was in quotes before it.
fn take_end_of_range(low: &str, rest: &mut &str) -> Option<SymbolSet> {
    let low: char = low.parse().ok()?;
    let joints = ["...", "..", "…", "-"];
    let mut after =
        joints.iter().find_map(|joint| rest.trim_start().strip_prefix(joint))?.trim_start();
    let quote = notation::take_char(&mut after).filter(|quote| "\"'".contains(*quote))?;
    let high =
        notation::take_until(&mut after, quote).ok()?.parse().ok().filter(|&high| low < high)?;
    *rest = after;
    Some(SymbolSet::from_ranges([(low, high)]))
}
