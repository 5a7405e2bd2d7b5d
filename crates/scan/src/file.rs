//! One source file: from its bytes to its patterns, and from their repairs to its new bytes.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kleene::Version;
use kleene::limits::Budget;
use rustc_hash::FxHashSet;
use similar::TextDiff;

use crate::found::{Acceptance, Found, Remedy};
use crate::judge::{Outcome, Skip};
use crate::languages::Language;
use crate::notice::Cause;
use crate::program::Certainty;
use crate::question::Question;
use crate::rewrite;
use crate::site::{Site, says_allow};
use crate::source::Source;

/// People write no longer file, and its trees would take over 100 MB.
const MOST_BYTES: u64 = 2_000_000;
/// What the two trees of a file take for each of its bytes, in usual code.
const BYTES_OF_TREES: usize = 60;

/// A source file that has patterns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// As it was reached from the paths that were given.
    pub path: PathBuf,
    /// Its language.
    pub language: Language,
    /// Its text.
    pub source: Source,
    /// In the order of the text.
    pub patterns: Vec<Found>,
    /// Why it is not checked in full.
    pub(crate) causes: Vec<Cause>,
}

/// The new content of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// The bytes that were scanned. If the file has others by now, it must be left alone.
    pub old: Vec<u8>,
    /// Those with the repairs, in the same encoding.
    pub new: Vec<u8>,
    /// How many patterns change.
    pub count: usize,
    /// The hunks of a unified diff.
    pub hunks: String,
}

/// Why the repairs of a file are not to be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FixError {
    /// Its encoding lacks a character.
    #[error("its encoding cannot hold the repairs")]
    Encoding,
    /// The new file was read again, and did not have just the patterns that it should.
    #[error("with the repairs in it, it does not read as it should")]
    Unconfirmed,
}

impl File {
    /// Its patterns are not checked yet. With `reads_everything`, it may be huge or minified.
    pub(crate) fn read(
        path: &Path,
        language: Language,
        version: Option<Version>,
        reads_everything: bool,
    ) -> Result<Self, Cause> {
        let unreadable = |error: std::io::Error| Cause::Unreadable(error.to_string());
        let size = path.metadata().map_err(unreadable)?.len();
        if size > MOST_BYTES && !reads_everything {
            return Err(Cause::Huge(size));
        }
        Budget::new("parsing")
            .memory(size.try_into().unwrap_or(usize::MAX), BYTES_OF_TREES)
            .map_err(Cause::Limit)?;
        Self::of_bytes(
            &std::fs::read(path).map_err(unreadable)?,
            path,
            language,
            version,
            reads_everything,
        )
    }

    fn of_bytes(
        bytes: &[u8],
        path: &Path,
        language: Language,
        version: Option<Version>,
        reads_everything: bool,
    ) -> Result<Self, Cause> {
        let source = Source::decode(bytes, language == Language::Python).ok_or(Cause::Binary)?;
        let contents = language.contents(path, source.text()).map_err(Cause::Limit)?;
        let is_left_out = contents.is_minified && !reads_everything;
        let mut causes = Vec::from_iter(is_left_out.then_some(Cause::Minified));
        causes.extend(source.is_guessed().then_some(Cause::Encoding));
        causes.extend(contents.error.map(|offset| Cause::Unparsed(source.position(offset))));
        let allowed = allowed_lines(&source, &contents.comments);
        let mut patterns = Vec::new();
        for site in contents.sites.ok_or(Cause::TooDeep)? {
            let skip = match (&site.text, site.certainty) {
                (None, _) => Some(Skip::BuiltAtRunTime),
                (_, Certainty::OtherEngine) => Some(Skip::OtherEngine),
                (_, Certainty::OutsideSchema) => Some(Skip::OutsideSchema),
                (Some(text), _) if source.is_guessed() && !text.value.is_ascii() => {
                    Some(Skip::Encoding)
                }
                _ => is_left_out.then_some(Skip::Minified),
            };
            let question =
                if skip.is_none() { Question::of(&site, language, version) } else { None };
            patterns.push(Found {
                acceptance: is_allowed(&site, &source, &allowed).then_some(Acceptance::Comment),
                site,
                language,
                question: question.map(Arc::new),
                // Where there is a question, its answer takes the place of this.
                outcome: Arc::new(Outcome::Skipped(skip.unwrap_or(Skip::FlagsAtRunTime))),
                remedy: Remedy::default(),
            });
        }
        Ok(Self { path: path.into(), language, source, patterns, causes })
    }

    pub(crate) fn is_parsed(&self) -> bool {
        !self.causes.iter().any(|cause| matches!(cause, Cause::Unparsed(_)))
    }

    /// Its content with each repair that nothing [holds](crate::Repair::hold) back. `None` if there is none.
    ///
    /// # Errors
    ///
    /// See [`FixError`].
    pub fn fix(&self) -> Result<Option<Fix>, FixError> {
        let repairs = Vec::from_iter(self.patterns.iter().filter_map(Found::written_repair));
        if repairs.is_empty() {
            return Ok(None);
        }
        let old_text = self.source.text();
        let edits = repairs.iter().flat_map(|repair| &repair.edits);
        let new_text =
            rewrite::applied(old_text, 0..old_text.len(), edits).ok_or(FixError::Unconfirmed)?;
        let [Some(old), Some(new)] = [old_text, &new_text].map(|text| self.source.encode(text))
        else {
            return Err(FixError::Encoding);
        };
        let again = Self::of_bytes(&new, &self.path, self.language, None, true)
            .or(Err(FixError::Unconfirmed))?;
        let is_as_meant = |(before, after): (&Found, &Found)| {
            let meant =
                before.written_repair().map(|repair| repair.pattern.as_str()).or(before.text());
            after.text() == meant
                && after.flags() == before.flags()
                && after.calls().len() == before.calls().len()
        };
        let is_confirmed = again.is_parsed()
            && again.patterns.len() == self.patterns.len()
            && self.patterns.iter().zip(&again.patterns).all(is_as_meant);
        if !is_confirmed {
            return Err(FixError::Unconfirmed);
        }
        let [old_text, new_text] =
            [old_text, &new_text].map(|text| format!("{}{text}", self.source.mark()));
        let hunks = TextDiff::from_lines(&old_text, &new_text).unified_diff().to_string();
        Ok(Some(Fix { old, new, count: repairs.len(), hunks }))
    }
}

/// Those that have a comment `kleene: allow`, or stand below one that has its line to itself.
fn allowed_lines(source: &Source, comments: &[Range<usize>]) -> FxHashSet<usize> {
    let text = source.text();
    let mut lines = FxHashSet::default();
    for comment in
        comments.iter().filter(|&comment| text.get(comment.clone()).is_some_and(says_allow))
    {
        let [first, last] = [comment.start, comment.end - 1].map(|offset| source.line_at(offset));
        let around = [
            &text[source.line(first).start..comment.start],
            text.get(comment.end..source.line(last).end).unwrap_or_default(),
        ];
        let is_alone = around.iter().all(|part| part.trim().is_empty());
        lines.extend(first..=last + usize::from(is_alone));
    }
    lines
}

fn is_allowed(site: &Site, source: &Source, allowed: &FxHashSet<usize>) -> bool {
    let own = source.line_at(site.range.start)..=source.line_at(site.range.end);
    let starts = site.starts.iter().map(|&offset| source.line_at(offset));
    site.is_allowed || own.chain(starts).any(|line| allowed.contains(&line))
}
