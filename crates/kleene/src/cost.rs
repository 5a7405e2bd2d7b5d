//! The backtracking cost of a pattern, and the cost that a result may have.

use std::sync::Arc;

use backtrack::{Cost, Verdict};
use pattern::{Engine, Note, Pattern, Printed};
use regex_ast::Dialect;

use crate::attempt::optionally;
use crate::origin::{Formula, Input};
use crate::text::length;
use crate::{Error, Language};

/// What each stage of a check may take that the user did not ask for.
const MOST_STEPS_TO_CHECK: u64 = 500_000_000;
/// What each stage of the search for a linear pattern may take, where another would do.
const MOST_STEPS_FOR_LINEAR: u64 = 1_000_000_000;
/// The same for the replacement that a check offers unasked.
const MOST_STEPS_FOR_REPLACEMENT: u64 = 30_000_000;
/// A linear pattern has a reasonable length if it is at most this many times as long as another,
/// and so many characters more.
const REASONABLE_FACTOR: u64 = 4;
const REASONABLE_EXCESS: u64 = 200;

impl Language {
    /// The pattern that it was typed as, or else its expression in the default syntax. `None` for an
    /// automaton.
    pub fn to_pattern(&self) -> Result<Option<Pattern>, Error> {
        Ok(match (self.as_pattern(), self.as_plain()) {
            (Some(pattern), _) => Some(pattern.clone()),
            (_, Some(regex)) => {
                Some(Pattern::parse(&regex.print(Dialect::default())?, Engine::Default)?)
            }
            _ => None,
        })
    }

    /// The worst-case cost of [its pattern](Self::to_pattern) in a backtracking engine.
    ///
    /// ```
    /// use kleene::{Cost, Language, shorten};
    ///
    /// let number: Language = r"[0-9]*\.?[0-9]+".parse()?;
    /// assert_eq!(number.backtracking()?.unwrap().cost, Cost::Polynomial(2));
    /// let linear = number.linear_replacement(shorten::Options::default())?.unwrap();
    /// assert_eq!(linear.text, r"([0-9]*\.)?[0-9]+");
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn backtracking(&self) -> Result<Option<Verdict>, Error> {
        Ok(self.to_pattern()?.as_ref().map(backtrack::check).transpose()?)
    }

    /// A linear pattern for the same language, if a short search finds one that is not far longer
    /// than its own.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(a+)+b".parse()?;
    /// assert_eq!(language.linear_replacement(Default::default())?.unwrap().text, "a+b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Print`] if the syntax has no way to write it, as a pattern has none for named
    /// symbols. [`Error::Limit`] if a limit stops it.
    pub fn linear_replacement(&self, options: shorten::Options) -> Result<Option<Printed>, Error> {
        let own = self.to_pattern()?.map_or(0, |pattern| pattern.text().chars().count() as u64);
        let options = options.with_backtracking(Cost::Linear);
        let found = optionally(MOST_STEPS_FOR_REPLACEMENT, || self.to_text_with_notes(options))?;
        Ok(found.filter(|linear| is_reasonable(length(linear), own)))
    }

    pub(crate) fn within_cost<T>(
        &self,
        options: shorten::Options,
        search: impl Fn(shorten::Options) -> Result<T, Error>,
        length: impl Fn(&T) -> u64,
    ) -> Result<T, Error> {
        let inputs = self.inputs();
        let has_automaton = inputs.iter().any(|input| matches!(**input, Input::Automaton));
        let preference = match self.formula() {
            Formula::All(_) if !has_automaton => Preference::Linear,
            _ => Preference::Shortest,
        };
        within_cost(&inputs, preference, options, search, length)
    }
}

/// Which result is taken by default, of those that are no worse than the inputs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preference {
    Shortest,
    /// A linear one, if its length is reasonable. The result of a Boolean operation has a new
    /// shape anyway, and its operands often have a `.*` that only says where to look.
    Linear,
}

/// The result of `search`, which is given options that set the cost.
pub(crate) fn within_cost<T>(
    inputs: &[Arc<Input>],
    preference: Preference,
    options: shorten::Options,
    search: impl Fn(shorten::Options) -> Result<T, Error>,
    length: impl Fn(&T) -> u64,
) -> Result<T, Error> {
    if options.backtracking.is_some() || !options.dialect.syntax.is_pattern() {
        return search(options);
    }
    let ceiling = worst_cost(inputs)?;
    let shortest = || search(options.with_backtracking(ceiling));
    if preference == Preference::Shortest || ceiling == Cost::Linear {
        return shortest();
    }
    let linear =
        optionally(MOST_STEPS_FOR_LINEAR, || search(options.with_backtracking(Cost::Linear)))?;
    let Some(linear) = linear else { return shortest() };
    if is_reasonable(length(&linear), 0) {
        return Ok(linear);
    }
    let other = optionally(u64::MAX, shortest)?;
    Ok(other.filter(|other| !is_reasonable(length(&linear), length(other))).unwrap_or(linear))
}

fn is_reasonable(linear: u64, other: u64) -> bool {
    linear <= other.saturating_mul(REASONABLE_FACTOR).saturating_add(REASONABLE_EXCESS)
}

/// The worst cost that some input is known to have. An automaton allows any polynomial.
fn worst_cost(inputs: &[Arc<Input>]) -> Result<Cost, Error> {
    let mut worst = Cost::Linear;
    for input in inputs {
        let cost = optionally(MOST_STEPS_TO_CHECK, || {
            Ok(match &**input {
                Input::Pattern(pattern) => backtrack::check(pattern)?.lasting_cost(),
                Input::Expression(regex) => backtrack::check(&regex.to_pattern()?)?.lasting_cost(),
                Input::Automaton => Some(Cost::ANY_POLYNOMIAL),
            })
        })?;
        worst = worst.max(cost.flatten().unwrap_or(Cost::Linear));
    }
    Ok(worst)
}

/// The cost of a printed result, unless finding out takes too long.
///
/// ```
/// use kleene::{Cost, Syntax};
///
/// assert_eq!(kleene::cost_of_text("(a+)+b", Syntax::Python.into())?, Some(Cost::Exponential));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The whole work has to stop, as when it is cancelled.
pub fn cost_of_text(text: &str, dialect: Dialect) -> Result<Option<Cost>, Error> {
    let Some(options) = dialect.pattern_options() else { return Ok(None) };
    optionally(MOST_STEPS_TO_CHECK, || Ok(backtrack::check(&Pattern::parse(text, options)?)?.cost))
}

/// What to tell of a result that has this cost, or an unknown one.
pub fn note_on_cost(cost: Option<Cost>) -> Option<Note> {
    match cost {
        Some(Cost::Linear) => None,
        Some(cost) => Some(Note::Slow { degree: cost.degree() }),
        None => Some(Note::Unchecked),
    }
}
