//! What can be said of a language and its automaton.

use alphabet::Word;
use automaton::{Ambiguity, Nfa};
use limits::Limits;
use psi::Method;

use crate::{Error, Language};

/// What each of the two expensive questions may take.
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
    /// Whether the language is local. `None` where finding out takes too long.
    pub is_local: Option<bool>,
    /// Whether the language is finite.
    pub is_finite: bool,
    /// `None` if the language is empty.
    pub shortest_word: Option<Word>,
}

impl Language {
    /// Its properties. Those of an expression are those of its Glushkov automaton, which is
    /// ambiguous exactly when the expression is.
    pub fn properties(&self) -> Result<Properties, Error> {
        let nfa = self.automaton(Method::Glushkov)?.into_owned();
        Ok(Properties {
            is_trim: automaton::useful_states(&nfa).len() == nfa.state_count(),
            ambiguity: Limits::attempt(u64::MAX, MOST_STEPS, || automaton::ambiguity(&nfa))?,
            is_local: Limits::attempt(u64::MAX, MOST_STEPS, || automaton::is_local(&nfa))?,
            is_finite: automaton::is_finite(&nfa)?,
            shortest_word: automaton::shortest_word(&nfa)?,
            automaton: nfa,
        })
    }
}
