//! A language's own pattern, for another engine.

use pattern::{Note, Pattern, Printed};
use regex_ast::{Dialect, Syntax};
use shorten::join::MOST_STEPS_BESIDE_PATTERN;

use crate::candidate::candidate;
use crate::{Error, Language};

impl Language {
    /// Its pattern for another engine, with the same shape, groups and names.
    ///
    /// Where that engine lacks a construct, the result is the shortest pattern found for the same
    /// words, or for a search the same texts, at no worse a backtracking cost, and a note says what
    /// is lost. A language that was not given as a pattern, or a syntax that is not one of patterns,
    /// gets its shortest text.
    ///
    /// ```
    /// use kleene::{Language, Syntax, shorten};
    ///
    /// let for_go = shorten::Options::default().with_dialect(Syntax::Go);
    /// let named = Language::parse(r"(?<major>\d+)\.\d+", Syntax::Java)?.translate(for_go)?;
    /// assert_eq!(named.text, r"(?P<major>\d+)\.\d+");
    /// let rebuilt = Language::parse(r"(?!0)\d+", Syntax::Java)?.translate(for_go)?;
    /// assert_eq!((&*rebuilt.text, rebuilt.notes.len()), (r"[1-9]\d*", 1));
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Print`] if the syntax has no way to write it, as a pattern has none for named
    /// symbols. [`Error::Limit`] if a limit stops it.
    pub fn translate(&self, options: shorten::Options) -> Result<Printed, Error> {
        let Some((pattern, target)) = self.as_pattern().zip(options.dialect.pattern_options())
        else {
            return self.to_text_with_notes(options);
        };
        let lacks = match pattern.print(target) {
            Ok(printed) => return Ok(printed),
            Err(pattern::PrintError::Limit(limit)) => return Err(limit.into()),
            Err(pattern::PrintError::Lacks(_, feature)) => feature,
        };
        if let Some(printed) = self.with_own_anchors(pattern, target)? {
            return Ok(printed);
        }
        let search = pattern.options().search;
        let options = options.with_dialect(options.dialect.with_search(search));
        let mut printed = self.safe_text(options, |options| self.searched(options))?;
        printed.notes.insert(0, Note::rebuilt(target.engine, lacks, search));
        Ok(printed)
    }

    /// The pattern with the engine's own anchors, if that changes no answer: Go's `\b` is ASCII,
    /// but it does for Python's in `\b(if|else)\b`.
    fn with_own_anchors(
        &self,
        pattern: &Pattern,
        target: pattern::Options,
    ) -> Result<Option<Printed>, Error> {
        let Some(printed) = candidate(u64::MAX, || Ok(pattern.print_with_own_anchors(target)?))?
        else {
            return Ok(None);
        };
        let dialect =
            Dialect::from(Syntax::from(target.engine)).with_search(pattern.options().search);
        let difference = candidate(MOST_STEPS_BESIDE_PATTERN, || {
            Self::parse(&printed.text, dialect)?.equivalence(self)
        })?;
        Ok((difference == Some(None)).then_some(printed))
    }
}
