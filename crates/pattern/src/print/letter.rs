//! A letter: as it was typed where that means the same, and otherwise from its set.

use alphabet::SymbolSet;

use super::class;
use super::readings::Readings;
use super::style::Style;
use super::writer::{Position, Stop, Visit, Writer};
use crate::flags::Mode;
use crate::unicode::defined;
use crate::{Feature, FlagChange, Flags, Habits, NamedSet, Note, SetId};

/// What spelling a set and reading it back is charged for each of its ranges.
const STEPS_PER_RANGE: usize = 2000;

/// A class that grows by more characters than this gets a note.
const LONGEST_UNREMARKED: usize = 200;

impl<'a> Writer<'a> {
    pub fn letter(&mut self, visit: Visit<'a>, id: SetId) -> Result<(), Stop> {
        let whole_set = visit.pattern.set(id);
        if self.rules().lines.are_separate && whole_set.contains(&'\n'.into()) {
            self.note(Note::Lines);
        }
        let typed = Some(visit.pattern.typed(visit.id)).filter(|typed| !typed.is_empty());
        let key = ((typed, id), self.readings);
        if !visit.is_in_definition
            && let Some(text) = self.letters.get(&key).cloned()
        {
            self.push_letter(visit, &text);
            return Ok(());
        }
        let habits = &self.source.0.habits;
        let set = self.readings.seen(whole_set);
        self.budget.steps(STEPS_PER_RANGE * set.ranges().len())?;
        if set.is_empty() && !self.rules().classes.has_escapes {
            self.hold_together(visit, Position::Item);
            self.text +=
                &class::shortest(&set, &Style::of(self.readings), habits).unwrap_or_default();
            return Ok(());
        }
        let text = self
            .as_typed(visit, &set)
            .or_else(|| from_set(&set, self.readings, habits))
            .or_else(|| with_case(&set, self.readings, habits))
            .ok_or(Stop::Misfit(Feature::LargeClass))?;
        if text.chars().count() > LONGEST_UNREMARKED + visit.pattern.typed(visit.id).len() {
            let spelling = match visit.pattern.typed(visit.id) {
                "" => NamedSet::of(&set).names.concat(),
                typed => typed.to_owned(),
            };
            let has_shorthand = !visit.pattern.options().ascii
                && [r"\d", r"\w", r"\s"].iter().any(|name| spelling.to_lowercase().contains(name));
            self.note(Note::SpelledOut { engine: self.readings.own().engine, has_shorthand });
        }
        self.push_letter(visit, &text);
        if !visit.is_in_definition {
            self.letters.insert(key, text);
        }
        Ok(())
    }

    fn push_letter(&mut self, visit: Visit<'a>, text: &str) {
        let start = self.text.len();
        self.text += text;
        self.remember_if_spelled_out(visit, start);
    }

    fn as_typed(&self, visit: Visit<'a>, set: &SymbolSet) -> Option<String> {
        let typed = visit.pattern.typed(visit.id);
        let mut characters = typed.strip_prefix('\\').unwrap_or(typed).chars();
        let only = match (characters.next(), characters.next()) {
            (only, None) => only,
            _ => None,
        };
        let text = match only {
            _ if visit.is_in_definition => return None,
            Some(character)
                if typed != "." && !is_shorthand(typed) && set.contains(&character.into()) =>
            {
                class::shortest(&character.into(), &Style::of(self.readings), &Habits::default())?
            }
            _ if self.is_portable(typed) => typed.to_owned(),
            _ => return None,
        };
        (self.readings.letter(&text).as_ref() == Some(set)).then_some(text)
    }

    /// Whether `typed` is fit to be copied, given that it reads back the same.
    pub(super) fn is_portable(&self, typed: &str) -> bool {
        // Python warns of these in a class, and the engines differ on which names they know.
        const UNSURE: [&str; 7] = ["&&", "--", "~~", "||", "[[", r"\p", r"\P"];
        let is_same_engine = self.source.options().engine == self.readings.own().engine;
        let without_names = typed.replace("[:", "");
        !typed.is_empty()
            && !typed.ends_with('\\')
            && !typed.contains(char::is_control)
            && (is_same_engine || !UNSURE.iter().any(|sign| without_names.contains(sign)))
    }
}

/// Whether `typed` is a class that holds its own letter, as `\w` holds `w`.
fn is_shorthand(typed: &str) -> bool {
    [r"\w", r"\D", r"\S", r"\H", r"\V", r"\N"].contains(&typed)
}

pub(super) fn from_set(set: &SymbolSet, readings: Readings, habits: &Habits) -> Option<String> {
    in_style(set, &Style::of(readings), habits)
}

pub(super) fn in_style(set: &SymbolSet, style: &Style, habits: &Habits) -> Option<String> {
    let readings = style.readings;
    let mut written = vec![set.clone()];
    if readings.own().mode.has(Mode::IGNORE_CASE) {
        // The small letters bring their capitals, in the class or in its complement.
        let brought = |set: &SymbolSet| {
            let small = set.intersection(defined("[a-z]"));
            let folded = class::shortest(&small, style, habits)
                .and_then(|text| readings.own().letter(&text));
            folded.unwrap_or_default().difference(&small)
        };
        for other in [set.difference(&brought(set)), set.union(&brought(&set.complement()))] {
            if other != *set {
                written.push(other);
            }
        }
    }
    written
        .iter()
        .filter_map(|written| class::shortest(written, style, habits))
        .filter(|text| readings.letter(text).as_ref() == Some(set))
        .min_by_key(|text| text.chars().count())
}

/// For a set that ignoring case would enlarge.
fn with_case(set: &SymbolSet, readings: Readings, habits: &Habits) -> Option<String> {
    let change = FlagChange { on: Flags::NONE, off: Flags::NONE.with('i') };
    Some(format!("(?{change}:{})", from_set(set, readings.changed(change)?, habits)?))
}
