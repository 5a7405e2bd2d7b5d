//! How an author writes letters, so that a pattern built from theirs can do the same.

use super::flags::added_flags;
use super::names::Named;
use super::readings::Readings;
use super::style::Style;
use super::{letter, print_set};
use crate::flags::Mode;
use crate::habits::Habits;
use crate::{Flags, Group, Node, Options, Pattern, SymbolSet};

impl Habits {
    /// Those of one pattern.
    pub fn of(pattern: &Pattern) -> Self {
        let mut habits = Self::default();
        let mut turned_on = pattern.flags();
        for (id, node) in pattern.nodes() {
            match node {
                Node::Flags(change) | Node::Group(_, Group::Flags(change)) => {
                    turned_on = turned_on.union(change.on);
                }
                Node::Letter(_) => habits.add_properties(pattern.typed(id)),
                _ => {}
            }
        }
        for (letter, mode) in [('i', Mode::IGNORE_CASE), ('s', Mode::DOT_ALL)] {
            if turned_on.contains(letter) || pattern.0.mode.has(mode) {
                habits.flags = habits.flags.with(letter);
            }
        }
        let is_asked =
            |added: Flags| pattern.options().ascii || added.without(turned_on).is_empty();
        habits.sets_classes = added_flags(pattern.options()).any(is_asked);
        habits
    }

    /// The characters that one letter of `set` takes, under these flags or none. `None` if the
    /// engine cannot write it.
    pub fn length_of(&self, set: &SymbolSet, options: impl Into<Options>) -> Option<usize> {
        let options = options.into().with_flags(Flags::NONE);
        if self.is_empty() {
            return print_set(set, options).map(|text| text.chars().count());
        }
        let mut choices = vec![Flags::NONE, self.flags];
        if self.sets_classes {
            choices.extend(added_flags(options).map(|added| added.union(self.flags)));
        }
        choices.dedup();
        let spell = |flags| letter::from_set(set, Readings::new(options, flags)?, self);
        choices.into_iter().filter_map(spell).map(|text| text.chars().count()).min()
    }

    /// A class that is just names and then members, or the complement of those.
    pub(crate) fn spell_flat(&self, set: &SymbolSet, readings: Readings) -> Option<String> {
        letter::in_style(set, &Style { negates_twice: true, ..Style::of(readings) }, self)
    }

    /// The names that the engine reads, and their complements.
    pub(super) fn names(&self, readings: Readings) -> Vec<Named> {
        let mut names = Vec::new();
        let known = readings.rules().properties(readings.own().mode);
        for property in &self.properties {
            if known.is_some_and(|known| !known.is_sure_of(property.trim_matches(['{', '}']))) {
                continue;
            }
            for text in [format!(r"\p{property}"), format!(r"\P{property}")] {
                let set = readings.letter(&text).filter(|set| set.single().is_none());
                names.extend(set.map(|set| Named::property(text, set)));
            }
        }
        names
    }

    fn add_properties(&mut self, mut typed: &str) {
        while let Some((_, escaped)) = typed.split_once('\\') {
            let mut characters = escaped.chars();
            let is_property = matches!(characters.next(), Some('p' | 'P'));
            typed = characters.as_str();
            let last = if typed.starts_with('{') { typed.find('}') } else { Some(0) };
            if is_property && let Some(name) = last.and_then(|last| typed.get(..=last)) {
                self.add_property(name);
            }
        }
    }
}
