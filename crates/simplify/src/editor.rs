//! The one place where a pattern changes. No edit gets past it without a proof.

use backtrack::{Comparer, Difference, Finder, MatchError, Verdict};
use limits::{Limit, LimitError, Limits, units};
use pattern::{Hint, Note, ParseError, Pattern};
use rustc_hash::FxHashMap;

use crate::edit::{self, Edit};
use crate::{Change, Simplified, guard, view};

/// The shares of the limit on steps that one proof may take, and all the work on one pattern. With
/// the default limit, the second is two or three seconds.
const PROOFS_IN_LIMIT: u64 = 25;
const PATTERNS_IN_LIMIT: u64 = 5;
/// What reading an edited text is charged.
const STEPS_PER_BYTE: u64 = 300;
/// Checks count for less than proofs, since a repair makes hundreds of them for each move that it proves.
const STEPS_OF_CHECKS_PER_STEP: u64 = 4;
/// How many texts are tried on an edit before its proof, and what each of their bytes is charged.
const MOST_DIFFERENCES: usize = 40;

/// What one comparison of matches may take: by default about half a second.
pub fn steps_for_a_proof() -> u64 {
    Limits::current().get(Limit::Steps) / PROOFS_IN_LIMIT
}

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
        self.changes.extend(edits.iter().rev().map(|edit| edit.as_change(self.pattern.text())));
        self.pattern = pattern;
    }
}

/// All the patterns that it is given to edit have the same matches.
#[derive(Default)]
pub(crate) struct Editor {
    comparer: Comparer,
    /// What is known of each text.
    proofs: FxHashMap<String, Option<bool>>,
    verdicts: FxHashMap<String, Option<Verdict>>,
    /// What has refuted edits so far.
    differences: Vec<Difference>,
    /// The steps beside those of the comparer.
    spent: u64,
    /// The total at which it stops.
    allowed: u64,
    has_unproved: bool,
    /// Whether no other edit can be trusted, even with a proof.
    keeps_to_spelling: bool,
}

impl Editor {
    /// It fails if the matches of `pattern` cannot be compared at all.
    pub fn new(pattern: &Pattern) -> Result<Self, MatchError> {
        let mut editor =
            Self { keeps_to_spelling: view::starts_elsewhere(pattern), ..Self::default() };
        editor.comparer.compare(pattern, pattern)?;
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
        let Some(edited) = self.edited(pattern, edits)? else { return Ok(None) };
        let outcome = self.proves(pattern, &edited)?;
        // Several edits will be tried again in smaller sets.
        self.has_unproved |= outcome.is_none() && edits.len() == 1;
        Ok((outcome == Some(true)).then_some(edited))
    }

    /// The same, with all but the proof.
    pub fn edited(
        &mut self,
        pattern: &Pattern,
        edits: &[Edit],
    ) -> Result<Option<Pattern>, LimitError> {
        let is_spelling = edits.iter().all(|edit| edit.rule.is_spelling());
        if !self.may_go_on() || (self.keeps_to_spelling && !is_spelling) {
            return Ok(None);
        }
        let text = edit::applied(pattern.text(), edits);
        self.charge(STEPS_PER_BYTE * text.len() as u64);
        match Pattern::parse(&text, pattern.options()) {
            Err(ParseError::Limit(limit)) if limit.limit().is_none() => Err(limit),
            outcome => Ok(outcome.ok().filter(|edited| fits(pattern, edited))),
        }
    }

    /// Whether `edited` has the matches of `pattern`, or `None` if that takes too long to tell.
    pub fn proves(
        &mut self,
        pattern: &Pattern,
        edited: &Pattern,
    ) -> Result<Option<bool>, LimitError> {
        if let Some(&known) = self.proofs.get(edited.text()) {
            return Ok(known);
        } else if !self.may_go_on() {
            return Ok(None);
        }
        let outcome = Limits::attempt(u64::MAX, steps_for_a_proof(), || {
            match self.agree_in_every_version(pattern, edited) {
                Err(MatchError::Limit(limit)) => Err(limit),
                outcome => Ok(outcome == Ok(true)),
            }
        })?;
        self.proofs.insert(edited.text().to_owned(), outcome);
        Ok(outcome)
    }

    fn agree_in_every_version(&mut self, old: &Pattern, new: &Pattern) -> Result<bool, MatchError> {
        if let Some(difference) = self.comparer.compare(old, new)? {
            self.differences.push(difference);
            return Ok(false);
        }
        let mut versions = [old.differing_versions(), new.differing_versions()].concat();
        versions.sort_unstable();
        versions.dedup();
        for version in versions {
            let options = old.options().with_version(Some(version));
            let agree = match [old, new].map(|own| Pattern::parse(own.text(), options)) {
                [Ok(old), Ok(new)] => self.comparer.compare(&old, &new)?.is_none(),
                [Err(ParseError::Syntax(_)), _] => true,
                _ => false,
            };
            if !agree {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a text that has refuted another edit refutes this one too.
    pub fn is_refuted(&mut self, edited: &Pattern) -> Result<bool, LimitError> {
        let latest = &self.differences[self.differences.len().saturating_sub(MOST_DIFFERENCES)..];
        let characters: usize = latest.iter().map(|difference| difference.text.len()).sum();
        self.spent += 2 * units::SET_UP as u64 * (characters + edited.text().len()) as u64;
        let outcome = Limits::attempt(u64::MAX, steps_for_a_proof(), || {
            let Ok(finder) = Finder::new(edited) else { return Ok(false) };
            for difference in latest.iter().rev() {
                if !difference.has_surrogates
                    && finder.find_as_in(difference)? != difference.found[0]
                {
                    return Ok(true);
                }
            }
            Ok(false)
        })?;
        Ok(outcome == Some(true))
    }

    /// Charges for the checks of `work`.
    pub fn checking<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let (result, steps) = limits::metered(work);
        self.charge(steps / STEPS_OF_CHECKS_PER_STEP);
        result
    }

    /// The cost as the pattern's options say, or `None` if that takes too long to tell.
    pub fn check(&mut self, pattern: &Pattern) -> Result<Option<Verdict>, LimitError> {
        if let Some(known) = self.verdicts.get(pattern.text()) {
            return Ok(known.clone());
        }
        let verdict = self.checking(|| guard::verdict(pattern, pattern.options().usage()))?;
        self.verdicts.insert(pattern.text().to_owned(), verdict.clone());
        Ok(verdict)
    }

    pub fn finish(self, Draft { pattern, changes }: Draft) -> Simplified {
        let mut notes = Vec::from_iter(self.has_unproved.then_some(crate::Note::Unproved));
        if pattern.has_faulty_groups() && !changes.iter().all(|change| change.rule.is_spelling()) {
            notes.push(crate::Note::FaultyGroups(pattern.options().engine));
        }
        if !changes.is_empty() {
            let engine = pattern.options().engine;
            notes.extend(
                pattern.needed_version().map(|version| crate::Note::Needs(engine, version)),
            );
        }
        Simplified { pattern, changes, notes }
    }
}

/// All that a replacement has to keep, beside the matches.
fn fits(old: &Pattern, new: &Pattern) -> bool {
    let old_notes = old.notes();
    // To an engine that reads a character as several units, each is just one more character.
    // And the proof covers the versions that read it otherwise.
    let is_covered = |note: &Note| {
        matches!(note, Note::Utf16 | Note::Bytes | Note::BytesOfPhp | Note::ReadOtherwise(..))
    };
    // A blank at an end is lost when the result is copied.
    let has_blank_end = |pattern: &Pattern| pattern.text().trim() != pattern.text();
    !new.text().is_empty()
        && new.flags() == old.flags()
        && new.groups() == old.groups()
        && new.hints().iter().all(|hint| old.hints().contains(hint) || *hint == Hint::Literal)
        && new.notes().iter().all(|note| old_notes.contains(note) || is_covered(note))
        && (old.has_faulty_groups() || !new.has_faulty_groups())
        && (has_blank_end(old) || !has_blank_end(new))
}
