//! An intersection of languages and of their complements, before its automaton is built.

use alphabet::SymbolSet;
use regex_ast::{Arena, Identities};

use super::{Form, Language};
use crate::Error;

/// The words that some languages have, and others lack.
///
/// [`Language::intersection`] and [`Language::difference`] build an automaton at once. This can be
/// printed for an engine with look-ahead even where that automaton is too large.
///
/// ```
/// use kleene::{Conditions, Language, Syntax, shorten};
///
/// let parse = |text| Language::parse(text, Syntax::JavaScript);
/// let conditions = Conditions::new(&parse("[a-z]+")?).and_not(&parse(".*x.{40}")?);
/// let options = shorten::Options::default().with_dialect(Syntax::JavaScript);
/// assert_eq!(conditions.to_text_with_notes(options)?.text, "(?!.*x.{40}$)[a-z]+");
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Conditions {
    /// Not empty.
    pub(crate) required: Vec<Language>,
    pub(crate) excluded: Vec<Language>,
}

impl Conditions {
    /// The words of `language`.
    pub fn new(language: &Language) -> Self {
        Self { required: vec![language.without_caches()], excluded: Vec::new() }
    }

    /// All the words over `universe`.
    pub fn over(universe: &SymbolSet) -> Result<Self, Error> {
        let mut arena = Arena::new(Identities::Trivial);
        let letter = arena.letter(universe.clone());
        let words = arena.star(letter);
        Ok(Self::new(&arena.extract(words)?.into()))
    }

    /// Those of its words that `language` has too.
    #[must_use]
    pub fn and(self, language: &Language) -> Self {
        self.and_all(Self::new(language))
    }

    /// Those of its words that `language` lacks.
    #[must_use]
    pub fn and_not(mut self, language: &Language) -> Self {
        self.excluded.push(language.without_caches());
        self
    }

    pub(crate) fn and_all(mut self, other: Self) -> Self {
        self.required.extend(other.required);
        self.excluded.extend(other.excluded);
        self
    }

    /// Builds the automaton.
    pub fn to_language(&self) -> Result<Language, Error> {
        let mut language = self.required[0].clone();
        for required in &self.required[1..] {
            language = language.intersection(required)?.kept_small()?;
        }
        for excluded in &self.excluded {
            language = language.difference(excluded)?.kept_small()?;
        }
        Ok(language)
    }
}

impl Language {
    /// A product of many automata grows with each, unless states that do the same are merged.
    fn kept_small(self) -> Result<Self, Error> {
        const MOST_STATES_UNREDUCED: usize = 1000;
        match self.as_nfa().filter(|nfa| nfa.state_count() > MOST_STATES_UNREDUCED) {
            Some(nfa) => Ok(self.in_form(Form::Automaton(minimize::quotient(nfa)?.automaton))),
            None => Ok(self),
        }
    }
}
