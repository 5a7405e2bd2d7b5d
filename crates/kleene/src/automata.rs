//! The automata that a language is computed with.

use std::borrow::Cow;

use automaton::{Dfa, Nfa};
use backtrack::Graph;
use limits::{optionally, optionally_within};
use psi::Method;
use regex_ast::Regex;

use crate::language::Form;
use crate::long_sum::LongSum;
use crate::{Error, Language};

/// What a construction may take on an expression as it stands, before that is rewritten.
const FEWEST_STEPS_TO_DERIVE: u64 = 20_000_000;
const STEPS_TO_DERIVE_A_LETTER: u64 = 2000;
/// An expression is cheap if it unfolds to no more letters than this, and so many for each of its nodes.
const MOST_LETTERS: u64 = 2000;
const LETTERS_FOR_A_NODE: u64 = 8;
/// What the automaton of any other expression or pattern may take, to be cheap: some milliseconds.
const MOST_STATES: u64 = 5000;
const MOST_STEPS: u64 = 10_000_000;

impl Language {
    /// The automaton that it was given as, or the one that `method` makes of its expression. An
    /// expression with variables or unrestricted operators takes [`Method::Standard`] instead, and a
    /// pattern with look-around has a construction of its own.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a*b".parse()?;
    /// assert_eq!(language.automaton(kleene::psi::Method::Glushkov)?.state_count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn automaton(&self, method: Method) -> Result<Cow<'_, Nfa>, Error> {
        Ok(match &self.form {
            Form::Automaton(nfa) => Cow::Borrowed(nfa),
            Form::LookAround(_) => Cow::Borrowed(self.linear_automaton()?),
            Form::Expression { regex, scope, .. } => Cow::Owned(
                if self.as_plain().is_some() { method } else { Method::Standard }
                    .build(regex, scope)?,
            ),
        })
    }

    /// An automaton to compute with. Antimirov's is small, but can have quadratically many edges.
    /// Rewriting the expression often cures that, and a linear automaton stands by.
    pub(crate) fn working(&self) -> Result<Cow<'_, Nfa>, Error> {
        self.working_by(psi::antimirov)
    }

    pub(crate) fn working_by(
        &self,
        construct: fn(&Regex) -> Result<Nfa, psi::Error>,
    ) -> Result<Cow<'_, Nfa>, Error> {
        let Some(regex) = self.as_plain() else { return self.automaton(Method::Standard) };
        if let Some(sum) = LongSum::of(regex)? {
            return Ok(Cow::Owned(automaton_of(sum)?));
        }
        let derive = |regex: &Regex| {
            let steps = regex.letters().saturating_mul(STEPS_TO_DERIVE_A_LETTER);
            optionally(steps.saturating_add(FEWEST_STEPS_TO_DERIVE), || {
                Ok::<_, Error>(construct(regex)?)
            })
        };
        if let Some(nfa) = derive(regex)? {
            return Ok(Cow::Owned(nfa));
        }
        let rewritten = shorten::from_regex(
            regex,
            shorten::Options::default()
                .with_effort(shorten::Effort::Fast)
                .with_backtracking(backtrack::Cost::Exponential),
        )?;
        Ok(Cow::Owned(match derive(&rewritten)? {
            Some(nfa) => nfa,
            None => psi::thompson_original(&rewritten)?,
        }))
    }

    /// The minimal trim DFA.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(a|b)*abb".parse()?;
    /// assert_eq!(language.to_dfa()?.state_count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        Ok(minimize::minimal_dfa(&*self.working_by(psi::compact)?)?)
    }

    pub(crate) fn long_sum(&self) -> Result<Option<LongSum>, Error> {
        self.as_plain().map_or(Ok(None), LongSum::of)
    }

    /// An automaton of linear size for an expression, and the only one for look-around.
    pub(crate) fn linear_automaton(&self) -> Result<&Nfa, Error> {
        if let Some(nfa) = self.as_nfa().or(self.memo.linear_automaton.get()) {
            return Ok(nfa);
        }
        let nfa = match &self.form {
            // Many states differ only in a past that nothing ahead of them looks at.
            Form::LookAround(pattern) => {
                minimize::quotient(&Graph::new(pattern)?.to_nfa()?)?.automaton
            }
            _ => match self.long_sum()? {
                Some(sum) => automaton_of(sum)?,
                None => self.automaton(Method::ThompsonOriginal)?.into_owned(),
            },
        };
        Ok(self.memo.linear_automaton.get_or_init(|| nfa))
    }

    /// Whether it has an automaton that takes about as long to build as it took to read.
    pub(crate) fn has_cheap_automaton(&self) -> Result<bool, Error> {
        Ok(match &self.form {
            Form::Automaton(_) => true,
            Form::Expression { .. } => self.unfolds_to_at_most(MOST_LETTERS),
            Form::LookAround(_) => self.has_small_automaton()?,
        })
    }

    /// Whether it is a plain expression whose counts add no more than about so many letters.
    pub(crate) fn unfolds_to_at_most(&self, letters: u64) -> bool {
        self.as_plain().is_some_and(|regex| {
            regex.letters() <= letters + LETTERS_FOR_A_NODE * regex.arena().nodes().len() as u64
        })
    }

    /// Whether its [linear automaton](Self::linear_automaton) is cheap. That is tried only once.
    pub(crate) fn has_small_automaton(&self) -> Result<bool, Error> {
        if let Some(&known) = self.memo.has_small_automaton.get() {
            return Ok(known);
        }
        let built = optionally_within(MOST_STATES, MOST_STEPS, || self.linear_automaton())?;
        Ok(*self.memo.has_small_automaton.get_or_init(|| built.is_some()))
    }
}

fn automaton_of(sum: LongSum) -> Result<Nfa, Error> {
    Ok(match sum.rest {
        Some(rest) => automaton::union(&sum.words, &*Language::from(rest).working()?)?,
        None => sum.words,
    })
}
