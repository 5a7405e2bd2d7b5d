//! What can be said of a language and its automaton.

use alphabet::Word;
use automaton::{Ambiguity, Nfa};
use backtrack::Verdict;
use limits::Limits;
use psi::Method;

use crate::witness::readable;
use crate::{Error, Language, Regex};

/// What each of the expensive questions may take.
const MOST_STEPS: u64 = 500_000_000;

/// The properties of an automaton, or of an expression's Glushkov automaton.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Properties {
    /// The automaton that they are of.
    pub automaton: Nfa,
    /// Whether every state is on an accepting path.
    pub is_trim: bool,
    /// A word with two accepting paths, if there is one. `None` where finding out takes too long.
    pub ambiguity: Option<Option<Ambiguity>>,
    /// For an expression, whether each word has one parse. That is more than having one path, which
    /// is weak unambiguity: `(a+)+` has only that. `None` where it is not known.
    pub is_strongly_unambiguous: Option<bool>,
    /// For a pattern, its cost in a backtracking engine, unless finding out takes too long.
    pub backtracking: Option<Verdict>,
    /// Whether the language is local. `None` where finding out takes too long.
    pub is_local: Option<bool>,
    /// Whether the language is finite.
    pub is_finite: bool,
    /// `None` if the language is empty.
    pub shortest_word: Option<Word>,
}

impl Language {
    /// Its properties. Those of an expression are those of its Glushkov automaton, which is
    /// unambiguous exactly when the expression is weakly so.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a*b".parse()?;
    /// assert!(language.properties()?.is_trim);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn properties(&self) -> Result<Properties, Error> {
        let nfa = self.automaton(Method::Glushkov)?.into_owned();
        let ambiguity = Limits::attempt(u64::MAX, MOST_STEPS, || {
            readable([&nfa], |[nfa]| automaton::ambiguity(nfa), |found| &found.word)
        })?;
        let has_twin_parses = self.as_plain().map(Regex::has_twin_parses).transpose()?.flatten();
        let is_strongly_unambiguous = match has_twin_parses {
            Some(false) => ambiguity.as_ref().map(Option::is_none),
            other => other.map(|_| false),
        };
        let backtracking = match self.as_pattern() {
            Some(pattern) => Limits::attempt(u64::MAX, MOST_STEPS, || backtrack::check(pattern))?,
            None => None,
        };
        Ok(Properties {
            is_trim: automaton::useful_states(&nfa).len() == nfa.state_count(),
            ambiguity,
            is_strongly_unambiguous,
            backtracking,
            is_local: Limits::attempt(u64::MAX, MOST_STEPS, || automaton::is_local(&nfa))?,
            is_finite: automaton::is_finite(&nfa)?,
            shortest_word: readable([&nfa], |[nfa]| automaton::shortest_word(nfa), |word| word)?,
            automaton: nfa,
        })
    }
}
