//! A small automaton without determinising: the best of the cheap constructions, each followed by
//! quotient and co-quotient.

use std::borrow::Cow;

use automaton::Nfa;
use psi::{Method, Scope};

use crate::attempt::optionally;
use crate::{Error, Language, Regex, Syntax};

/// What each construction after the first may take.
const MOST_STEPS: u64 = 50_000_000;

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
                Ok(minimize::reduce(&method.build(regex, &Scope::default())?)?)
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
