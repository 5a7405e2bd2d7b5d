//! The note on a translation that is exact and hard to read.
//!
//! JavaScript's `\s` takes 65 characters to write for Python, whose own `\s` differs on six that few
//! texts have. The note has the result with such letters as they were typed, and those characters.

use super::writer::{SpelledOut, Visit, Writer};
use crate::unicode::defined;
use crate::{Flags, Node, Note};

/// A letter is spelled out if it grows by more bytes than this.
const MOST_GROWTH_OF_A_LETTER: usize = 12;
/// A result gets the note if such letters add at least so many bytes to it.
const LEAST_GROWTH: usize = 30;
/// A spelling that differs on one of these is simply wrong.
const EVERYDAY: &str = r"[\t\n -~]";

impl<'a> Writer<'a> {
    /// The letter of `visit` stands from `start` to the end of the text.
    pub fn remember_if_spelled_out(&mut self, visit: Visit<'a>, start: usize) {
        let typed = visit.pattern.typed(visit.id);
        let place = start..self.text.len();
        let is_long = place.len() > typed.len() + MOST_GROWTH_OF_A_LETTER;
        if is_long
            && !visit.is_in_definition
            && self.is_portable(typed)
            && let Node::Letter(set) = visit.node()
            && let Some(plain) = self.readings.own().letter(typed)
        {
            let exact = self.readings.seen(visit.pattern.set(*set));
            let differing =
                exact.difference(&plain).union(&self.readings.seen(&plain).difference(&exact));
            if differing.intersection(defined(EVERYDAY)).is_empty() {
                self.spelled_out.letters.push((place, typed));
                self.spelled_out.differing = self.spelled_out.differing.union(&differing);
            }
        }
    }

    /// The text carries `flags`.
    pub fn note_on_plainer_text(&self, flags: Flags) -> Option<Note> {
        let SpelledOut { letters, differing } = &self.spelled_out;
        let mut plain = String::new();
        let mut done = 0;
        for (place, typed) in letters {
            plain.extend([self.text.get(done..place.start)?, typed]);
            done = place.end;
        }
        plain += self.text.get(done..)?;
        let is_worth_it = plain.len() + LEAST_GROWTH <= self.text.len() && !differing.is_empty();
        is_worth_it.then(|| Note::Plainer {
            text: self.with_flags(&plain, flags).into(),
            differing: differing.clone(),
        })
    }
}

/// The flags that make the exact text shortest need not suit the plain one, so that is the shortest of
/// those in `others`.
pub(super) fn take_plainest(notes: &mut [Note], others: Vec<Note>) {
    let length =
        |note: &Note| if let Note::Plainer { text, .. } = note { Some(text.len()) } else { None };
    let plainest = others.into_iter().filter(|note| length(note).is_some()).min_by_key(length);
    if let Some((note, plainest)) =
        notes.iter_mut().find(|note| length(note).is_some()).zip(plainest)
    {
        *note = plainest;
    }
}
