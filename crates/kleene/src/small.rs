//! A small automaton: the best of the cheap constructions, each followed by quotient and
//! co-quotient, or the smallest that a search finds from there.

use std::borrow::Cow;

use automaton::Nfa;
use limits::optionally;
use minimize::{SearchOptions, Smallest};
use psi::{Method, Scope};

use crate::{Effort, Error, Language, Regex, Syntax};

/// What each construction after the first may take.
const MOST_STEPS: u64 = 50_000_000;
/// The steps of the search for the smallest NFA: about 50 ms, and about 15 seconds.
const STEPS_OF_A_FAST_SEARCH: u64 = 25_000_000;
const STEPS_OF_THE_LONGEST_SEARCH: u64 = 8_000_000_000;

impl Language {
    /// A small trim automaton without ε-edges. That of an expression has no more states or edges
    /// than Antimirov's.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(a|b)*a(a|b){9}".parse()?;
    /// assert_eq!(language.to_nfa()?.state_count(), 11);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        let first = self.automaton(Method::Antimirov)?;
        let mut best = minimize::reduce(&*automaton::without_epsilon(&first)?)?;
        let Some(regex) = self.as_plain() else { return Ok(best) };
        let size = |nfa: &Nfa| (nfa.state_count(), nfa.arrow_count());
        let most_edges = first.arrow_count();
        for method in [Method::Follow, Method::Broken, Method::RightDerived] {
            let found = optionally(MOST_STEPS, || {
                Ok::<_, Error>(minimize::reduce(&method.build(regex, &Scope::default())?)?)
            })?;
            if let Some(nfa) = found
                && size(&nfa) < size(&best)
                && nfa.arrow_count() <= most_edges
            {
                best = nfa;
            }
        }
        Ok(best.without_names())
    }

    /// The NFA with the fewest states found, and then the fewest edges, by
    /// [`minimize::smallest_nfa`]. More effort never gives a larger one.
    ///
    /// ```
    /// use kleene::{Effort, Language};
    ///
    /// let language: Language = "ab|ac|ba|bc|ca|cb".parse()?;
    /// let smallest = language.smallest_nfa(Effort::Default)?;
    /// assert_eq!((smallest.automaton.state_count(), smallest.is_minimal()), (5, true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn smallest_nfa(&self, effort: Effort) -> Result<Smallest, Error> {
        let usual = SearchOptions::default();
        let fast = usual.with_steps(STEPS_OF_A_FAST_SEARCH);
        let mut smallest = minimize::smallest_nfa(&*self.nfa()?, fast)?;
        // Each search starts from the result of the one before.
        if effort != Effort::Fast {
            smallest = smallest.improved(usual)?;
        }
        if effort == Effort::Max {
            smallest = smallest.improved(usual.with_steps(STEPS_OF_THE_LONGEST_SEARCH))?;
        }
        Ok(smallest)
    }

    /// The automaton that it was given as, or else [a small one](Self::to_nfa).
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn nfa(&self) -> Result<Cow<'_, Nfa>, Error> {
        Ok(match self.as_nfa() {
            Some(nfa) => Cow::Borrowed(nfa),
            None => Cow::Owned(self.to_nfa()?),
        })
    }

    /// The expression that it was given as, or else a short one.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn expression(&self) -> Result<Cow<'_, Regex>, Error> {
        if let Some(regex) = self.as_regex() {
            return Ok(Cow::Borrowed(regex));
        }
        let syntax = if self.is_expression() { Syntax::Regex } else { Syntax::Textbook };
        Ok(Cow::Owned(self.to_regex_with(shorten::Options::default().with_dialect(syntax))?))
    }
}
