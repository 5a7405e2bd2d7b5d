//! The shortest spelling found for a set of characters, of those that a person can read.
//!
//! The set and its complement are each tried as [ranges], after every choice of the named classes
//! that fit inside. A negated name does not stand in a negated class, as in `[^\Wfn]`, unless it is
//! one of Unicode's. Those are too large to list, so there it is the engine's idiom for a difference.

use alphabet::{Symbol, SymbolSet};

use super::names::{self, Named};
use super::ranges;
use super::style::Style;
use crate::Habits;

/// With fewer ranges than this, a Unicode class inside the set saves nothing.
const FEWEST_RANGES_FOR_UNICODE: usize = 8;
/// A property has to spare at least this many ranges to be shorter than they are.
const FEWEST_RANGES_SPARED: usize = 2;
/// Every choice among this many named classes is tried.
const MOST_CHOICES: usize = 5;
/// Spelling hundreds of ranges is slow, and they cannot win against this many fewer.
const HOPELESS_EXCESS: usize = 32;

/// `None` if the engine cannot write the set.
pub(super) fn shortest(set: &SymbolSet, style: &Style, habits: &Habits) -> Option<String> {
    let set = &style.readings.seen(set);
    if let Some(Symbol::Char(character)) = set.single() {
        let mut text = String::new();
        style.push_alone(&mut text, character);
        return (!style.has_halves || character.len_utf16() == 1).then_some(text);
    }
    let others = &style.readings.seen(&set.complement());
    let is_plain = names::is_plain(set);
    let mut named: Vec<&Named> = names::shorthands(style.readings).iter().collect();
    let habitual = if is_plain { Vec::new() } else { habits.names(style.readings) };
    named.extend(&habitual);
    if is_plain {
        // No Unicode class is shorter than the ranges of such a set, and the tables are large.
        named.retain(|name| name.is_plain);
    } else if !style.is_shared {
        named.extend(names::properties(style.readings));
    }
    if let Some(name) = named.iter().find(|name| name.stands_alone && name.set == *set) {
        return Some(name.text.clone());
    }
    if set.is_empty() {
        return Some(if style.rules.classes.has_escapes { r"[^\s\S]" } else { ".^" }.into());
    } else if others.is_empty() {
        return Some(r"[\s\S]".into());
    }
    let has_few_ranges = set.ranges().len() < FEWEST_RANGES_FOR_UNICODE;
    named.retain(|name| name.is_member && (name.is_plain || !has_few_ranges));
    let mut choices = choices_of_names(set, "[", &named);
    named.retain(|name| style.negates_twice || !name.is_plain || !is_negated(&name.text));
    choices.extend(choices_of_names(others, "[^", &named));
    // A choice that the engine cannot write sets no mark for the others.
    let mut order: Vec<usize> = (0..choices.len()).collect();
    order.sort_by_key(|&index| choices[index].rest.ranges().len());
    let mut most_ranges = usize::MAX;
    let mut spellings = Vec::new();
    for index in order {
        let Choice { opening, names, rest, whole } = &choices[index];
        if rest.ranges().len() > most_ranges {
            break;
        }
        if let Some(inside) = ranges::after_names(names.concat(), rest, whole, style) {
            most_ranges = most_ranges.min(rest.ranges().len() + HOPELESS_EXCESS);
            spellings.push((format!("{opening}{inside}]"), index));
        }
    }
    // JavaScript has no escape for the last scalars, which a negated class does not need.
    let cost = |(text, index): &(String, usize)| {
        (style.is_shared && text.contains(r"\U"), text.chars().count(), *index)
    };
    let (text, index) = spellings.into_iter().min_by_key(cost)?;
    let difference = as_difference(&choices[index], style);
    Some(
        difference.filter(|text| style.readings.letter(text).as_ref() == Some(set)).unwrap_or(text),
    )
}

/// Whether the name is one such as `\W` or `\P{Greek}`.
fn is_negated(name: &str) -> bool {
    [r"\D", r"\W", r"\S", r"\P"].iter().any(|start| name.starts_with(start))
}

/// `[^\Wfn]` as `[\w--fn]`, for an engine that has that.
fn as_difference(choice: &Choice<'_>, style: &Style) -> Option<String> {
    let classes = &style.rules.classes;
    let has_operator = classes.operators.iter().any(|&(sign, _)| sign == "--");
    let may_use_it = has_operator && !classes.is_strict && !style.is_shared && !style.negates_twice;
    if choice.opening != "[^" || !may_use_it {
        return None;
    }
    let (negated, others): (Vec<&str>, Vec<&str>) =
        choice.names.iter().partition(|name| is_negated(name));
    let [negated] = negated[..] else { return None };
    let (letter, property) = negated.split_at(r"\W".len());
    let style = Style { reserves_dash: true, ..*style };
    let taken = ranges::after_names(others.concat(), &choice.rest, &choice.rest, &style)?;
    Some(format!("[{}{property}--{taken}]", letter.to_ascii_lowercase()))
}

/// Some named classes within `whole`, and what they leave of it.
struct Choice<'a> {
    opening: &'static str,
    whole: &'a SymbolSet,
    names: Vec<&'a str>,
    rest: SymbolSet,
}

impl<'a> Choice<'a> {
    fn with(&self, name: &'a Named) -> Self {
        Self {
            names: [&self.names[..], &[&name.text]].concat(),
            rest: self.rest.difference(&name.set),
            ..*self
        }
    }
}

fn choices_of_names<'a>(
    whole: &'a SymbolSet,
    opening: &'static str,
    named: &[&'a Named],
) -> Vec<Choice<'a>> {
    let inside = widest_inside(whole, named);
    let (required, optional) = inside.split_at(inside.len().saturating_sub(MOST_CHOICES));
    let mut first = Choice { opening, whole, names: Vec::new(), rest: whole.clone() };
    for name in required {
        first = first.with(name);
    }
    let mut choices = vec![first];
    for name in optional {
        let with_it: Vec<Choice> = choices.iter().map(|choice| choice.with(name)).collect();
        choices.extend(with_it);
    }
    choices
}

/// The named classes within `set` that lie in no other of them, and are worth their names.
fn widest_inside<'a>(set: &SymbolSet, named: &[&'a Named]) -> Vec<&'a Named> {
    let mut inside: Vec<&Named> = Vec::new();
    let mut rest = set.clone();
    for &name in named {
        if !name.set.is_subset(set) || inside.iter().any(|wider| name.set.is_subset(&wider.set)) {
            continue;
        }
        let count = inside.len();
        inside.retain(|narrower| !narrower.set.is_subset(&name.set));
        let spares_ranges = || name.set.intersection(&rest).ranges().len() >= FEWEST_RANGES_SPARED;
        if name.is_plain || inside.len() < count || spares_ranges() {
            inside.push(name);
            rest = rest.difference(&name.set);
        }
    }
    inside
}
