//! A language as the shortest expression found.

use pattern::Habits;
use regex_ast::Regex;

use crate::long_sum::LongSum;
use crate::{Error, Language};

impl Language {
    /// The shortest expression found at default effort, for the `regex` syntax.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "aa*|b".parse()?;
    /// assert_eq!(language.to_regex()?.to_string(), "a+|b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one
    /// that is too large.
    pub fn to_regex(&self) -> Result<Regex, Error> {
        self.to_regex_with(shorten::Options::default())
    }

    /// The shortest expression found. In a syntax of patterns its backtracking cost is by default no
    /// worse than that of the worst pattern that went in, and from an automaton not exponential. But
    /// for an engine that does not backtrack, the shortest is taken if that result is far longer.
    /// [`to_text_with_notes`](Self::to_text_with_notes) tells when.
    ///
    /// ```
    /// use kleene::{Language, Syntax, shorten};
    ///
    /// let language: Language = "ab|ac".parse()?;
    /// let options = shorten::Options::default().with_dialect(Syntax::Textbook);
    /// assert_eq!(language.to_regex_with(options)?.print(Syntax::Textbook)?, "a(b+c)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one
    /// that is too large.
    pub fn to_regex_with(&self, options: shorten::Options) -> Result<Regex, Error> {
        if let Some(words) = self.listed_words(pattern::Use::Whole) {
            return Ok(shorten::from_words(words, options)?);
        }
        let length = |regex: &Regex| regex.printed_length(options.dialect).unwrap_or(u64::MAX);
        let search = |options| self.shortened(options, &Habits::default());
        Ok(self.safety(options)?.choose(search, length)?.into_result().result)
    }

    /// The search itself, for `options` that set the cost.
    pub(crate) fn shortened(
        &self,
        options: shorten::Options,
        habits: &Habits,
    ) -> Result<Regex, Error> {
        if habits.is_empty()
            && let Some(LongSum { words, rest: None }) = self.long_sum()?
        {
            return Ok(shorten::from_words(&words, options)?);
        }
        Ok(match self.as_plain() {
            Some(regex) => shorten::from_regex_like(regex, options, habits)?,
            None => shorten::from_automaton_like(&*self.working()?, options, habits)?,
        })
    }
}
