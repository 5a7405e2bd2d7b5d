//! The backtracking cost that a result may have, and the notes on the cost that it has.

use std::sync::Arc;

use backtrack::{Cost, Verdict};
use pattern::{Note, Pattern, Printed, Use};
use regex_ast::Dialect;
use shorten::{Chosen, is_reasonable};

use crate::candidate::candidate;
use crate::language::{Formula, Given, MOST_STEPS_TO_CHECK};
use crate::{Error, Language};

/// What each stage of the search for a linear pattern may take, where another would do.
const MOST_STEPS_FOR_LINEAR: u64 = 1_000_000_000;
/// What each stage may take of the check of a result that is known not to be safe, or is huge. The later stages only
/// confirm the first bound, and would take seconds there.
const MOST_STEPS_TO_BOUND: u64 = 50_000_000;
const HUGE_RESULT: u64 = 100_000;

impl Language {
    /// The rule by which its result is chosen.
    pub(crate) fn safety(&self, options: shorten::Options) -> Result<Safety, Error> {
        let inputs = self.inputs();
        let has_automaton = inputs.iter().any(|input| input.is_automaton());
        let preference = match self.formula() {
            Formula::All(_) if !has_automaton => Preference::Linear,
            _ => Preference::Shortest,
        };
        Safety::new(inputs, preference, options)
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

/// The cost that a result may have.
pub(crate) struct Safety {
    inputs: Vec<Arc<Given>>,
    options: shorten::Options,
    /// The cost that the options set, or else that of the worst input.
    ceiling: Cost,
    preference: Preference,
}

/// A result, with the cost that it was searched within.
pub(crate) struct Found<T> {
    pub result: T,
    ceiling: Cost,
}

impl Safety {
    pub fn new(
        inputs: Vec<Arc<Given>>,
        preference: Preference,
        options: shorten::Options,
    ) -> Result<Self, Error> {
        let ceiling = match options.backtracking {
            _ if !options.dialect.syntax.is_pattern() => Cost::Exponential,
            Some(ceiling) => ceiling,
            None => worst_cost(&inputs)?,
        };
        Ok(Self { inputs, options, ceiling, preference })
    }

    /// What `search` gives, which gets options that set the cost. Where the user has set none, that
    /// may be the shortest result after all: see [`shorten::safe_or_shortest`].
    pub fn choose<T: Send>(
        &self,
        search: impl Fn(shorten::Options) -> Result<T, Error> + Sync,
        length: impl Fn(&T) -> u64 + Sync,
    ) -> Result<Chosen<Found<T>>, Error> {
        let within = |options: shorten::Options, ceiling| {
            Ok(Found { result: search(options.with_backtracking(ceiling))?, ceiling })
        };
        let length = |found: &Found<T>| length(&found.result);
        let by_options = |options: shorten::Options| match options.backtracking {
            Some(ceiling) => within(options, ceiling),
            None => self.by_default(|ceiling| within(options, ceiling), length),
        };
        if self.options.backtracking.is_some() || self.ceiling == Cost::Exponential {
            return by_options(self.options).map(Chosen::Safe);
        }
        shorten::safe_or_shortest(self.options, by_options, length)
    }

    /// The safe result, where the user has set no cost.
    fn by_default<T>(
        &self,
        search: impl Fn(Cost) -> Result<T, Error>,
        length: impl Fn(&T) -> u64,
    ) -> Result<T, Error> {
        let has_choice = self.options.dialect.syntax.is_pattern() && self.ceiling != Cost::Linear;
        if self.preference == Preference::Shortest || !has_choice {
            return search(self.ceiling);
        }
        let Some(linear) = candidate(MOST_STEPS_FOR_LINEAR, || search(Cost::Linear))? else {
            return search(self.ceiling);
        };
        if is_reasonable(length(&linear), 0) {
            return Ok(linear);
        }
        let other = candidate(u64::MAX, || search(self.ceiling))?;
        Ok(other.filter(|other| !is_reasonable(length(&linear), length(other))).unwrap_or(linear))
    }

    /// The text that is [chosen](Self::choose), with notes on its cost and on what was passed over.
    /// One that `is_own` was typed, and not searched for.
    pub fn text(
        &self,
        print: impl Fn(shorten::Options) -> Result<Printed, Error> + Sync,
        is_own: impl Fn(&Printed) -> Result<bool, Error>,
    ) -> Result<Printed, Error> {
        let chosen = self.choose(print, length)?;
        let cost_of = |Found { result, ceiling }: &Found<Printed>| {
            // By default the pattern that was typed may stay, even if it is too large to check.
            let is_built_linear = *ceiling == Cost::Linear
                && (self.options.backtracking.is_some() || !is_own(result)?);
            let is_brief = is_built_linear
                || matches!(chosen, Chosen::Shortest(..))
                || length(result) >= HUGE_RESULT;
            let steps = if is_brief { MOST_STEPS_TO_BOUND } else { MOST_STEPS_TO_CHECK };
            let verdict = verdict_within(&result.text, self.options.dialect, steps, &self.inputs)?;
            // The search has proved that of its loops. An attack can still show that it has large counts,
            // or that it is slower among all matches.
            Ok::<_, Error>(match verdict {
                Some(verdict)
                    if !is_built_linear
                        || verdict.is_exact()
                        || self.options.dialect.usage() == Use::All =>
                {
                    Some(verdict.cost)
                }
                _ => is_built_linear.then_some(Cost::Linear),
            })
        };
        let note_of = |found: &Found<Printed>| match cost_of(found)? {
            Some(cost) if cost > found.ceiling && !is_own(&found.result)? => {
                Ok(Some(Note::NoneFaster { degree: cost.degree() }))
            }
            cost => Ok::<_, Error>(note_on_cost(cost)),
        };
        let notes = match &chosen {
            Chosen::Safe(found) => [note_of(found)?, None],
            Chosen::SafeButLong(found, shortest_length) => {
                [note_of(found)?, Some(Note::LongToBeSafe { shortest_length: *shortest_length })]
            }
            Chosen::Shortest(found, safe_length) => match cost_of(found)? {
                Some(cost) if cost <= self.ceiling => [note_on_cost(Some(cost)), None],
                cost => {
                    let (degree, is_checked) = (cost.and_then(Cost::degree), cost.is_some());
                    [Some(Note::Unsafe { degree, is_checked, safe_length: *safe_length }), None]
                }
            },
        };
        let mut printed = chosen.into_result().result;
        printed.notes.extend(notes.into_iter().flatten());
        Ok(printed)
    }
}

/// The worst cost that some input is known to have. An automaton allows any polynomial.
fn worst_cost(inputs: &[Arc<Given>]) -> Result<Cost, Error> {
    let mut worst = Cost::Linear;
    for input in inputs {
        let cost = match candidate(MOST_STEPS_TO_CHECK, || input.verdict())?.flatten() {
            Some(verdict) => verdict.lasting_cost(),
            None => input.is_automaton().then_some(Cost::ANY_POLYNOMIAL),
        };
        worst = worst.max(cost.unwrap_or(Cost::Linear));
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
    Ok(verdict_within(text, dialect, MOST_STEPS_TO_CHECK, &[])?.map(|verdict| verdict.cost))
}

/// A text that is one of the `known` patterns has that one's verdict.
fn verdict_within(
    text: &str,
    dialect: Dialect,
    steps: u64,
    known: &[Arc<Given>],
) -> Result<Option<Verdict>, Error> {
    let Some(options) = dialect.pattern_options() else { return Ok(None) };
    let is_it = |pattern: &Pattern| pattern.text() == text && pattern.options() == options;
    let verdict =
        candidate(steps, || match known.iter().find(|given| given.pattern().is_some_and(is_it)) {
            Some(given) => given.verdict(),
            None => Ok(Some(backtrack::check(&Pattern::parse(text, options)?)?)),
        })?;
    Ok(verdict.flatten())
}

/// Whether `text` is known to keep within the cost that `options` set.
pub(crate) fn is_within(
    text: &str,
    options: shorten::Options,
    known: &[Arc<Given>],
) -> Result<bool, Error> {
    let ceiling = options.backtracking.unwrap_or(Cost::Exponential);
    Ok(ceiling == Cost::Exponential
        || verdict_within(text, options.dialect, MOST_STEPS_TO_CHECK, known)?
            .is_some_and(|verdict| verdict.cost <= ceiling))
}

pub(crate) fn length(printed: &Printed) -> u64 {
    printed.text.chars().count() as u64
}

/// What to tell of a result that has this cost, or an unknown one.
pub fn note_on_cost(cost: Option<Cost>) -> Option<Note> {
    match cost {
        Some(Cost::Linear) => None,
        Some(cost) => Some(Note::Slow { degree: cost.degree() }),
        None => Some(Note::Unchecked),
    }
}
