//! A language as the shortest text found.

use automaton::Nfa;
use pattern::{Engine, Habits, Note, Printed, Use};
use regex_ast::{Dialect, PrintError, Syntax};
use shorten::join::MOST_STEPS_BESIDE_PATTERN;

use crate::candidate::candidate;
use crate::joined::MOST_STATES_BESIDE_OPERANDS;
use crate::language::all_words_over;
use crate::safety::{is_within, length};
use crate::{Error, Language, stack};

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
        }
        if let Some(words) = self.listed_words(options.dialect.usage()) {
            let dialect = options.dialect.with_search(false);
            let regex = shorten::from_words(words, options.with_dialect(dialect))?;
            return Ok(regex.print_with_notes(dialect)?);
        }
        if let Some(nfa) = self.as_nfa()
            && reads_names(nfa)?
        {
            return Err(PrintError::NotInRegexSyntax("named symbols").into());
        }
        // Unless a cost is asked for, a pattern is good enough for its own engine.
        let trusts_typed = options.backtracking.is_none() && self.has_engine_of(options.dialect);
        self.safe_text(options, |options| self.shortest_text(options, trusts_typed))
    }

    /// The shorter of the text at hand and the one that a search finds, which wins a tie. Both keep
    /// within the cost that `options` set, and no result takes more stack than the one at hand.
    fn shortest_text(
        &self,
        options: shorten::Options,
        trusts_typed: bool,
    ) -> Result<Printed, Error> {
        let Some(at_hand) = self.text_at_hand(options, trusts_typed)? else {
            return self.searched(options);
        };
        let shortest = match self.searched_beside_a_text(options)? {
            Some(found) if stack::takes_more_stack(&found, &at_hand, options.dialect)? => at_hand,
            Some(found) if length(&found) <= length(&at_hand) || self.is_empty_result()? => found,
            _ => at_hand,
        };
        limits::Budget::new("the printed expression").length(length(&shortest))?;
        Ok(shortest)
    }

    /// Joined operands such as `(?!a)a` would hide that nothing is left, and look like an accident.
    fn is_empty_result(&self) -> Result<bool, Error> {
        Ok(self.as_pattern().is_none()
            && limits::optionally(MOST_STEPS_BESIDE_PATTERN, || self.is_empty())? == Some(true))
    }

    /// The pattern as it was typed, or for the result of a set operation, its operands joined.
    fn text_at_hand(
        &self,
        options: shorten::Options,
        trusts_typed: bool,
    ) -> Result<Option<Printed>, Error> {
        let Some(typed) = self.as_typed(options.dialect)? else { return self.of_operands(options) };
        let may_stay = trusts_typed || is_within(&typed.text, options, &self.inputs())?;
        Ok(may_stay.then_some(typed))
    }

    /// With a text at hand, only a plain expression is sure to repay a whole search. An automaton
    /// gets a short one, and a large automaton none.
    fn searched_beside_a_text(&self, options: shorten::Options) -> Result<Option<Printed>, Error> {
        let states = self.as_nfa().map_or(0, Nfa::state_count) as u64;
        if states > MOST_STATES_BESIDE_OPERANDS {
            return Ok(None);
        }
        let steps = if self.as_plain().is_some() { u64::MAX } else { MOST_STEPS_BESIDE_PATTERN };
        candidate(steps, || self.searched(options))
    }

    /// What `print` gives within the cost that `options` allow, with a note unless that is linear.
    pub(crate) fn safe_text(
        &self,
        options: shorten::Options,
        print: impl Fn(shorten::Options) -> Result<Printed, Error> + Sync,
    ) -> Result<Printed, Error> {
        let is_own =
            |printed: &Printed| Ok(self.as_typed(options.dialect)?.as_ref() == Some(printed));
        self.safety(options)?.text(print, is_own)
    }

    /// Its own pattern, if that may stand as a result in `dialect`.
    pub(crate) fn as_typed(&self, dialect: Dialect) -> Result<Option<Printed>, Error> {
        let Some((pattern, target)) = self.as_pattern().zip(dialect.pattern_options()) else {
            return Ok(None);
        };
        let [own, wanted] =
            [pattern.options().usage(), dialect.usage()].map(|usage| usage.min(Use::Search));
        if own != wanted {
            return Ok(None);
        }
        if dialect.syntax != Syntax::Regex {
            return candidate(u64::MAX, || Ok(pattern.print(target)?));
        }
        // What is printed in the default syntax is for the `regex` crate. Under `ascii` it is for
        // Python and JavaScript too, unless the author's flags or names have ruled that out.
        let own = Dialect::from(pattern.options());
        let readers = own.with_ascii(own.ascii && Habits::of(pattern).is_empty());
        let may_stand = own.with_use_of(dialect) == dialect && readers.is_portable(pattern.text());
        Ok(may_stand.then(|| pattern.text().to_owned().into()))
    }

    fn has_engine_of(&self, dialect: Dialect) -> bool {
        self.as_pattern().map(|pattern| pattern.options().engine) == dialect.syntax.engine()
    }

    /// Prints the shortest expression found for the words that the engine can be given.
    pub(crate) fn searched(&self, options: shorten::Options) -> Result<Printed, Error> {
        let habits = self.habits();
        let unseen = options.dialect.syntax.engine().map(Engine::unseen).unwrap_or_default();
        if unseen.is_empty() || (self.as_plain().is_some() && !options.dialect.search) {
            let printed = self.shortened(options, &habits)?.print_like(options.dialect, &habits)?;
            return stack::unrolled(printed, options.dialect);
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

fn reads_names(nfa: &Nfa) -> Result<bool, Error> {
    let has_names = |(_, edge): (_, automaton::Edge)| {
        !edge.is_epsilon() && !nfa.alphabet().class(edge.class).names().is_empty()
    };
    Ok(automaton::trim(nfa)?.all_edges().any(has_names))
}
