//! Emptiness, inclusion and equivalence, by automata or by derivatives.
//!
//! Automata that are cheap to build are the faster way. Large counts, intersections, complements and
//! heavy look-around go to [`symbolic`] first, and the automata stand by for what is hard there.

use std::borrow::Cow;

use alphabet::Word;
use automaton::{Counterexample, Nfa, Side};
use limits::{Limit, LimitError, Limits};
use symbolic::{LongWord, Operand};

use crate::language::Form;
use crate::witness::readable;
use crate::{Error, Language};

/// The steps of the derivatives before the automata have their turn.
const PATIENCE: u64 = 300_000_000;

impl Language {
    /// Whether it has no word.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a+".parse()?;
    /// assert!(language.intersection(&"b+".parse()?)?.is_empty()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn is_empty(&self) -> Result<bool, Error> {
        Ok(self.shortest_word()?.is_none())
    }

    /// A shortest word, or `None` if it is empty.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a{3}|bb".parse()?;
    /// assert_eq!(language.shortest_word()?.unwrap().to_word()?, "bb".into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn shortest_word(&self) -> Result<Option<LongWord>, Error> {
        let by_automata = |all: [&Nfa; 1]| {
            Ok(readable(all, |[nfa]| automaton::shortest_word(nfa), |word| word)?
                .map(LongWord::from))
        };
        ask([self], by_automata, |[operand]| symbolic::shortest_word(operand))
    }

    /// A shortest word of both, or `None` if they share none.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a.".parse()?;
    /// assert_eq!(language.common_word(&".b".parse()?)?.unwrap().to_word()?, "ab".into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn common_word(&self, other: &Self) -> Result<Option<LongWord>, Error> {
        let find = |[left, right]: [&Nfa; 2]| {
            automaton::shortest_word(&automaton::intersection(left, right)?)
        };
        let by_automata =
            |both: [&Nfa; 2]| Ok(readable(both, find, |word| word)?.map(LongWord::from));
        ask([self, other], by_automata, |[left, right]| symbolic::common_word(left, right))
    }

    /// A shortest word of this language that `other` lacks. `None` if this one is a subset.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// assert_eq!("a+".parse::<Language>()?.inclusion(&"a*".parse()?)?, None);
    /// assert_eq!("a*".parse::<Language>()?.inclusion(&"a+".parse()?)?, Some("".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it, or the word is past the limit on length.
    pub fn inclusion(&self, other: &Self) -> Result<Option<Word>, Error> {
        Ok(self.long_inclusion(other)?.map(|word| word.to_word()).transpose()?)
    }

    /// As [`inclusion`](Self::inclusion), for counts so large that the word may not fit in memory.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a{1,30000000}".parse()?;
    /// let word = language.long_inclusion(&"a{1,20000000}".parse()?)?.unwrap();
    /// assert_eq!(word.len(), 20_000_001);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn long_inclusion(&self, other: &Self) -> Result<Option<LongWord>, Error> {
        let find = |[left, right]: [&Nfa; 2]| automaton::inclusion(left, right);
        let by_automata =
            |both: [&Nfa; 2]| Ok(readable(both, find, |word| word)?.map(LongWord::from));
        ask([self, other], by_automata, |[left, right]| symbolic::inclusion(left, right))
    }

    /// A shortest word that only one of the two has. `None` if they are equal.
    ///
    /// ```
    /// use kleene::{Language, Side};
    ///
    /// assert_eq!("(ab)*a".parse::<Language>()?.equivalence(&"a(ba)*".parse()?)?, None);
    /// let found = "a+".parse::<Language>()?.equivalence(&"a*".parse()?)?.unwrap();
    /// assert_eq!((found.word, found.accepted_by), ("".into(), Side::Right));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it, or the word is past the limit on length.
    pub fn equivalence(&self, other: &Self) -> Result<Option<Counterexample>, Error> {
        let Some((word, side)) = self.long_equivalence(other)? else { return Ok(None) };
        Ok(Some(Counterexample::new(word.to_word()?, side)))
    }

    /// As [`equivalence`](Self::equivalence), for counts so large that the word may not fit in memory.
    /// The side is the one that has the word.
    ///
    /// ```
    /// use kleene::{Language, Side};
    ///
    /// let language: Language = "a{20000000}".parse()?;
    /// let (word, side) = language.long_equivalence(&"a{30000000}".parse()?)?.unwrap();
    /// assert_eq!((word.len(), side), (20_000_000, Side::Left));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn long_equivalence(&self, other: &Self) -> Result<Option<(LongWord, Side)>, Error> {
        let find = |[left, right]: [&Nfa; 2]| automaton::equivalence(left, right);
        let by_automata = |both: [&Nfa; 2]| {
            let found = readable(both, find, |found| &found.word)?;
            Ok(found.map(|found| (found.word.into(), found.accepted_by)))
        };
        ask([self, other], by_automata, |[left, right]| symbolic::equivalence(left, right))
    }

    /// `None` if it has a variable, a shuffle or a quotient.
    pub(crate) fn operand(&self) -> Result<Option<Operand<'_>>, LimitError> {
        match &self.form {
            Form::Automaton(nfa) => Operand::automaton(nfa).map(Some),
            Form::LookAround(pattern) => Operand::pattern(pattern).map(Some),
            Form::Expression { regex, scope, .. } if scope.binds(regex) => Ok(None),
            Form::Expression { regex, scope, .. } => {
                Operand::expression(regex, &scope.universe(regex))
            }
        }
    }
}

fn ask<const COUNT: usize, T>(
    languages: [&Language; COUNT],
    by_automata: impl Fn([&Nfa; COUNT]) -> Result<T, LimitError>,
    by_derivatives: impl Fn([&Operand<'_>; COUNT]) -> Result<T, LimitError>,
) -> Result<T, Error> {
    let eagerly = || {
        let automata: Vec<Cow<'_, Nfa>> =
            languages.iter().map(|language| language.working()).collect::<Result<_, _>>()?;
        Ok(by_automata(std::array::from_fn(|place| &*automata[place]))?)
    };
    let mut all_are_cheap = true;
    for language in languages {
        all_are_cheap = all_are_cheap && language.has_cheap_automaton()?;
    }
    if all_are_cheap {
        return eagerly();
    }
    let mut operands = Vec::new();
    for language in languages {
        let Some(operand) = language.operand()? else { return eagerly() };
        operands.push(operand);
    }
    let lazily = || by_derivatives(std::array::from_fn(|place| &operands[place]));
    if let Some(answer) = Limits::attempt(u64::MAX, PATIENCE, lazily)? {
        return Ok(answer);
    }
    match eagerly() {
        Err(Error::Limit(LimitError::Exceeded { .. }))
            if Limits::current().get(Limit::Steps) > PATIENCE =>
        {
            Ok(lazily()?)
        }
        outcome => outcome,
    }
}
