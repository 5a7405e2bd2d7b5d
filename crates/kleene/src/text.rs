//! A language as the shortest text found.

use automaton::Nfa;
use backtrack::Cost;
use pattern::{Engine, Habits, Note, Printed};
use regex_ast::{Dialect, PrintError, Syntax};

use crate::attempt::optionally;
use crate::cost::cost_of_text;
use crate::operations::all_words_over;
use crate::{Error, Language};

/// What each stage of optional work may take, when a pattern with assertions is already at hand.
pub(crate) const MOST_STEPS_BESIDE_PATTERN: u64 = 200_000_000;
/// The expression of a larger automaton will not be shorter than the operands that it came from.
pub(crate) const MOST_STATES_BESIDE_OPERANDS: u64 = 10_000;

impl Language {
    /// The shortest text found, within the backtracking cost of
    /// [`to_regex_with`](Self::to_regex_with). It keeps the flags and class names that went in.
    ///
    /// That is the text it was parsed from, where no other is shorter. For a set operation and an
    /// engine with look-ahead, it may be the operands with that.
    ///
    /// If the dialect is for a search, so is the text. In the default syntax it is then right for
    /// whole words too, unless the language is a list of words that is searched for.
    ///
    /// ```
    /// use kleene::{Language, Syntax, shorten};
    ///
    /// let language: Language = "ab(ab)*".parse()?;
    /// let options = shorten::Options::default().with_dialect(Syntax::Go);
    /// assert_eq!(language.to_text(options)?, "(?:ab)+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Print`] if the syntax has no way to write it, as a pattern has none for named
    /// symbols. [`Error::Limit`] if a limit stops it.
    pub fn to_text(&self, options: shorten::Options) -> Result<String, Error> {
        Ok(self.to_text_with_notes(options)?.text)
    }

    /// The same text, with notes: where its engine may differ from this language, and if its cost
    /// is not linear.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "aa*".parse()?;
    /// let printed = language.to_text_with_notes(Default::default())?;
    /// assert_eq!((printed.text.as_str(), printed.notes.len()), ("a+", 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Print`] if the syntax has no way to write it, as a pattern has none for named
    /// symbols. [`Error::Limit`] if a limit stops it.
    pub fn to_text_with_notes(&self, options: shorten::Options) -> Result<Printed, Error> {
        if !options.dialect.syntax.is_pattern() {
            return Ok(self.to_regex_with(options)?.print_with_notes(options.dialect)?);
        } else if let Some(words) = self.listed_words(options.dialect.search) {
            let dialect = options.dialect.with_search(false);
            return Ok(shorten::from_words(words, options.with_dialect(dialect))?
                .print_with_notes(dialect)?);
        } else if self.as_nfa().is_some_and(reads_names) {
            return Err(PrintError::NotInRegexSyntax("named symbols").into());
        }
        let is_default = options.backtracking.is_none();
        self.safe_text(options, |options| {
            let at_hand = match self.as_typed(options.dialect) {
                Some(typed) if is_default && self.has_engine_of(options.dialect) => Some(typed),
                Some(typed) => within(typed, options)?,
                None => self.of_operands(options)?,
            };
            let Some(at_hand) = at_hand else { return self.searched(options) };
            let found = match self.as_nfa() {
                Some(nfa) if nfa.state_count() as u64 > MOST_STATES_BESIDE_OPERANDS => None,
                _ if self.as_plain().is_some() => optionally(u64::MAX, || self.searched(options))?,
                _ => optionally(MOST_STEPS_BESIDE_PATTERN, || self.searched(options))?,
            };
            let best = found.filter(|found| length(found) <= length(&at_hand)).unwrap_or(at_hand);
            limits::Budget::new("the printed expression").length(length(&best))?;
            Ok(best)
        })
    }

    /// What `print` gives within the cost that `options` allow, with a note unless that is linear.
    pub(crate) fn safe_text(
        &self,
        options: shorten::Options,
        print: impl Fn(shorten::Options) -> Result<Printed, Error> + Sync,
    ) -> Result<Printed, Error> {
        let is_own = |printed: &Printed| self.as_typed(options.dialect).as_ref() == Some(printed);
        self.safety(options)?.text(print, is_own)
    }

    /// Its own pattern, if that may stand as a result in `dialect`.
    pub(crate) fn as_typed(&self, dialect: Dialect) -> Option<Printed> {
        let pattern =
            self.as_pattern().filter(|pattern| pattern.options().search == dialect.search)?;
        if dialect.syntax != Syntax::Regex {
            return pattern.print(dialect.pattern_options()?).ok();
        }
        // What is printed in the default syntax is for the `regex` crate. Under `ascii` it is for
        // Python and JavaScript too, unless the author's flags or names have ruled that out.
        let own = Dialect::from(pattern.options());
        let readers = own.with_ascii(own.ascii && Habits::of(pattern).is_empty());
        (own == dialect && readers.is_portable(pattern.text()))
            .then(|| pattern.text().to_owned().into())
    }

    fn has_engine_of(&self, dialect: Dialect) -> bool {
        self.as_pattern().map(|pattern| pattern.options().engine) == dialect.syntax.engine()
    }

    /// Prints the shortest expression found for the words that the engine can be given.
    pub(crate) fn searched(&self, options: shorten::Options) -> Result<Printed, Error> {
        let habits = self.habits();
        let unseen = options.dialect.syntax.engine().map(Engine::unseen).unwrap_or_default();
        if unseen.is_empty() || (self.as_plain().is_some() && !options.dialect.search) {
            return Ok(self.shortened(options, &habits)?.print_like(options.dialect, &habits)?);
        }
        let lines = Self::from(all_words_over(unseen.complement())?);
        let regex = self.intersection(&lines)?.shortened(options, &habits)?;
        let mut printed = regex.print_like(options.dialect, &habits)?;
        if !options.dialect.search && self.inclusion(&lines)?.is_some() {
            printed.notes.push(Note::Lines);
        }
        Ok(printed)
    }
}

/// `printed`, if it is known to keep within the cost that `options` set.
pub(crate) fn within(
    printed: Printed,
    options: shorten::Options,
) -> Result<Option<Printed>, Error> {
    let ceiling = options.backtracking.unwrap_or(Cost::Exponential);
    let fits = ceiling == Cost::Exponential
        || cost_of_text(&printed.text, options.dialect)?.is_some_and(|cost| cost <= ceiling);
    Ok(fits.then_some(printed))
}

pub(crate) fn length(printed: &Printed) -> u64 {
    printed.text.chars().count() as u64
}

fn reads_names(nfa: &Nfa) -> bool {
    let has_names = |(_, edge): (_, automaton::Edge)| {
        !edge.is_epsilon() && !nfa.alphabet().class(edge.class).names().is_empty()
    };
    automaton::trim(nfa).is_ok_and(|trim| trim.all_edges().any(has_names))
}
