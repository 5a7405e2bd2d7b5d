//! What an input stands for: a language, or a series in some semiring.

use kleene::weighted::{Automaton, Rational};
use kleene::{Dialect, Error, Language};

use crate::failure::{Failure, all_worded};
use crate::outcome::Outcome;
use crate::protocol::{Item, Judgement, Summary};

pub struct Input {
    pub meaning: Meaning,
    /// That of its results, unless another is asked for.
    pub dialect: Dialect,
    pub summary: Summary,
}

pub enum Meaning {
    Language(Box<Language>),
    Series(Box<dyn Weighted>),
}

impl Input {
    pub fn of(
        language: Language,
        dialect: Dialect,
        description: String,
        mut notes: Vec<String>,
    ) -> Self {
        if let Some(pattern) = language.as_pattern() {
            notes.extend(all_worded(pattern.hints()));
            notes.extend(all_worded(&pattern.notes()));
        }
        let is_automaton = !language.is_expression();
        let summary = Summary { description, is_automaton, is_weighted: false, notes };
        Self { meaning: Meaning::Language(language.into()), dialect, summary }
    }

    /// `what` is only for languages.
    pub fn language(&self, what: &str) -> Result<&Language, Failure> {
        match &self.meaning {
            Meaning::Language(language) => Ok(language),
            Meaning::Series(_) => Err(Failure::plain(format!("{what} takes no weights"))),
        }
    }
}

pub trait Weighted {
    fn outcome(self: Box<Self>, item: &Item) -> Result<Box<dyn Outcome>, Failure>;
    fn weigh(&self, lines: &[String]) -> Result<Vec<Judgement>, Error>;
    /// An automaton without ε-edges, to compare.
    fn rational(&self) -> Result<Automaton<Rational>, Failure>;
}
