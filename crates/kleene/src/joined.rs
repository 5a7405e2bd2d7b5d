//! The result of a set operation, written from its operands by [`shorten::join`].

use alphabet::SymbolSet;
use backtrack::Cost;
use limits::{optionally, optionally_within};
use pattern::{Habits, Pattern, Printed};
use regex_ast::Regex;
use shorten::join::{self, MOST_STEPS_BESIDE_PATTERN};

use crate::language::{Formula, habits_of};
use crate::safety::{Preference, Safety, is_within, length};
use crate::{Conditions, Error, Language};

/// The expression of a larger automaton will not be shorter than the operands that it came from.
pub(crate) const MOST_STATES_BESIDE_OPERANDS: u64 = 10_000;

impl Conditions {
    /// The text that [`Language::to_text_with_notes`] gives, or the operands with look-ahead if the
    /// automaton is large.
    pub fn to_text_with_notes(&self, options: shorten::Options) -> Result<Printed, Error> {
        if !join::is_possible(options.dialect) {
            return self.to_language()?.to_text_with_notes(options);
        }
        let build = || self.to_language();
        if let Some(language) =
            optionally_within(MOST_STATES_BESIDE_OPERANDS, MOST_STEPS_BESIDE_PATTERN, build)?
        {
            return language.to_text_with_notes(options);
        }
        let operands = self.required.iter().chain(&self.excluded);
        let inputs = Vec::from_iter(operands.flat_map(Language::inputs));
        let habits = habits_of(&inputs);
        let join = |options| match self.joined(options, &habits)? {
            Some(joined) => Ok(joined),
            None => self.to_language()?.searched(options),
        };
        Safety::new(inputs, Preference::Linear, options)?.text(join, |_| Ok(false))
    }

    fn joined(&self, options: shorten::Options, habits: &Habits) -> Result<Option<Printed>, Error> {
        let Self { required, excluded } = self;
        let apart = join::all_of(required, excluded, options, habits)?;
        if excluded.len() < 2 || excluded.iter().any(|language| language.as_plain().is_none()) {
            return Ok(apart);
        }
        // One look-ahead for all that is excluded lets them share their ends.
        let mut union = excluded[0].clone();
        for language in &excluded[1..] {
            union = union.union(language)?;
        }
        let together = join::all_of(required, &[union], options, habits)?;
        Ok(apart.into_iter().chain(together).min_by_key(length))
    }
}

impl Language {
    /// Its operands joined, if that keeps within the cost that `options` set.
    pub(crate) fn of_operands(&self, options: shorten::Options) -> Result<Option<Printed>, Error> {
        match self.formula() {
            _ if !join::is_possible(options.dialect) => Ok(None),
            Formula::All(Some(conditions)) => conditions.joined(options, &self.habits()),
            Formula::Any(branches) => join::any_of(branches, options, &self.habits()),
            Formula::All(None) | Formula::Other => Ok(None),
        }
    }
}

#[doc(hidden)]
impl join::Language for Language {
    type Error = Error;

    fn symbols(&self) -> SymbolSet {
        self.symbols()
    }

    fn typed(&self) -> Option<&Pattern> {
        self.as_pattern()
    }

    fn is_typed_within(&self, ceiling: Cost) -> Result<bool, Error> {
        let verdict = optionally(u64::MAX, || self.given().verdict())?;
        Ok(verdict.flatten().is_some_and(|verdict| verdict.cost <= ceiling))
    }

    fn shortened(&self, options: shorten::Options, habits: &Habits) -> Result<Regex, Error> {
        self.shortened(options, habits)
    }

    fn is_within(text: &str, options: shorten::Options) -> Result<bool, Error> {
        is_within(text, options, &[])
    }
}
