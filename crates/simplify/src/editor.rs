//! The one place where a pattern changes. No edit gets past it without a proof.

use backtrack::{Comparer, MatchError};
use limits::{Limit, LimitError, Limits};
use pattern::{ParseError, Pattern};

use crate::edit::{self, Edit};
use crate::{Change, Note, Simplified};

/// The shares of the limit on steps that one proof may take, and all the work on one pattern. With
/// the default limit, no pattern of the benchmark takes two seconds.
const PROOFS_IN_LIMIT: u64 = 25;
const PATTERNS_IN_LIMIT: u64 = 5;
/// What reading an edited text is charged.
const STEPS_PER_BYTE: u64 = 300;

/// A pattern, and the changes that led to it.
#[derive(Clone)]
pub(crate) struct Draft {
    pub pattern: Pattern,
    pub changes: Vec<Change>,
}

impl From<&Pattern> for Draft {
    fn from(pattern: &Pattern) -> Self {
        Self { pattern: pattern.clone(), changes: Vec::new() }
    }
}

impl Draft {
    /// Takes `pattern`, which `edits` gave.
    pub fn advance(&mut self, pattern: Pattern, edits: &[Edit]) {
        for edit in edits.iter().rev() {
            let before = self.pattern.text()[edit.range.clone()].to_owned();
            self.changes.push(Change { rule: edit.rule, before, after: edit.text.clone() });
        }
        self.pattern = pattern;
    }
}

pub(crate) struct Editor {
    comparer: Comparer,
    /// The steps beside those of the comparer.
    spent: u64,
    /// The total at which it stops.
    allowed: u64,
    has_unproved: bool,
}

impl Editor {
    /// It fails if the matches of `pattern` cannot be compared at all.
    pub fn new(pattern: &Pattern) -> Result<Self, MatchError> {
        let mut comparer = Comparer::default();
        comparer.compare(pattern, pattern)?;
        let mut editor = Self { comparer, spent: 0, allowed: 0, has_unproved: false };
        editor.allow(1);
        Ok(editor)
    }

    /// From now on it may take so many times what one pattern may.
    pub fn allow(&mut self, shares: u64) {
        let share = Limits::current().get(Limit::Steps) / PATTERNS_IN_LIMIT;
        self.allowed = self.total().saturating_add(share.saturating_mul(shares));
    }

    fn total(&self) -> u64 {
        self.spent + self.comparer.spent()
    }

    pub fn charge(&mut self, steps: u64) {
        self.spent += steps;
    }

    /// Whether there are steps left for more work. If not, the result will say so.
    pub fn may_go_on(&mut self) -> bool {
        let may_go_on = self.total() < self.allowed;
        self.has_unproved |= !may_go_on;
        may_go_on
    }

    /// `pattern` after `edits`, given from right to left, if that can take its place.
    pub fn proved(
        &mut self,
        pattern: &Pattern,
        edits: &[Edit],
    ) -> Result<Option<Pattern>, LimitError> {
        if !self.may_go_on() {
            return Ok(None);
        }
        let text = edit::applied(pattern.text(), edits);
        self.charge(STEPS_PER_BYTE * text.len() as u64);
        let steps = Limits::current().get(Limit::Steps) / PROOFS_IN_LIMIT;
        let outcome = Limits::attempt(u64::MAX, steps, || {
            let edited = match Pattern::parse(&text, pattern.options()) {
                Ok(edited) if fits(pattern, &edited) => edited,
                Err(ParseError::Limit(limit)) => return Err(limit),
                _ => return Ok(None),
            };
            match self.comparer.compare(pattern, &edited) {
                Ok(None) => Ok(Some(edited)),
                Err(MatchError::Limit(limit)) => Err(limit),
                Ok(Some(_)) | Err(_) => Ok(None),
            }
        })?;
        // Several edits will be tried again in smaller sets.
        self.has_unproved |= outcome.is_none() && edits.len() == 1;
        Ok(outcome.flatten())
    }

    pub fn finish(self, Draft { pattern, changes }: Draft) -> Simplified {
        let mut notes = Vec::from_iter(self.has_unproved.then_some(Note::Unproved));
        if pattern.has_faulty_groups() && !changes.iter().all(|change| change.rule.is_spelling()) {
            notes.push(Note::FaultyGroups(pattern.options().engine));
        }
        Simplified { pattern, changes, notes }
    }
}

/// All that a replacement has to keep, beside the matches.
fn fits(old: &Pattern, new: &Pattern) -> bool {
    let old_notes = old.notes();
    // A blank at an end is lost when the result is copied.
    let has_blank_end = |pattern: &Pattern| pattern.text().trim() != pattern.text();
    !new.text().is_empty()
        && new.flags() == old.flags()
        && new.groups() == old.groups()
        && new.hints().iter().all(|hint| old.hints().contains(hint))
        && new.notes().iter().all(|note| old_notes.contains(note))
        && (old.has_faulty_groups() || !new.has_faulty_groups())
        && (has_blank_end(old) || !has_blank_end(new))
}
