//! Operations on languages. The rational ones keep expressions as expressions.

use alphabet::SymbolSet;
use automaton::{LimitError, Nfa};
use limits::optionally_within;
use regex_ast::{Arena, ExprId, Identities};

use crate::language::{Form, Formula};
use crate::{Conditions, Error, Language, Union};

impl Language {
    /// The words of either.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "ab".parse()?;
    /// assert_eq!(language.union(&"a".parse()?)?.to_regex()?.to_string(), "ab?");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        let union = self.rational(other, Arena::sum, automaton::union)?;
        Ok(union.made_of(&[self, other], Formula::either(self, other)))
    }

    /// The words of any of them.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let either = Language::union_of(vec!["ab".parse()?, "ac".parse()?, "ad".parse()?])?;
    /// assert_eq!(either.to_regex()?.to_string(), "a[b-d]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn union_of(languages: Vec<Self>) -> Result<Self, Error> {
        let mut union = Union::default();
        for language in languages {
            union.add(language);
        }
        union.finish()
    }

    /// A word of this one, and then a word of `other`.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a*".parse()?;
    /// assert_eq!(language.concatenation(&"ab".parse()?)?.to_regex()?.to_string(), "a+b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn concatenation(&self, other: &Self) -> Result<Self, Error> {
        let product = self.rational(other, Arena::product, automaton::concatenation)?;
        Ok(product.made_of(&[self, other], Formula::Other))
    }

    /// Any number of its words, one after another.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a|aa".parse()?;
    /// assert_eq!(language.star()?.to_regex()?.to_string(), "a*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn star(&self) -> Result<Self, Error> {
        let star = self.rational(
            self,
            |arena, body, _| arena.star(body),
            |body, _| automaton::star(body),
        )?;
        Ok(star.made_of(&[self], Formula::Other))
    }

    /// Its words, each read backward.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "ab+c".parse()?;
    /// assert_eq!(language.reverse()?.to_regex()?.to_string(), "cb+a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn reverse(&self) -> Result<Self, Error> {
        let mirror: Self = match self.as_plain() {
            Some(regex) => regex.mirrored()?.into(),
            None => automaton::reverse(&*self.working()?)?.into(),
        };
        Ok(mirror.made_of(&[self], Formula::Other))
    }

    /// The words of both.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(aa)*".parse()?;
    /// assert_eq!(language.intersection(&"(aaa)*".parse()?)?.to_regex()?.to_string(), "(a{6})*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        let formula =
            Formula::all(self, |conditions| Some(conditions.and_all(other.as_conditions()?)));
        Ok(self.on_automata(other, automaton::intersection)?.made_of(&[self, other], formula))
    }

    /// Its words that `other` lacks.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "[a-z]".parse()?;
    /// assert_eq!(language.difference(&"[a-m]".parse()?)?.to_regex()?.to_string(), "[n-z]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        let formula = Formula::all(self, |conditions| {
            other.is_expression().then(|| conditions.and_not(other))
        });
        Ok(self.on_automata(other, automaton::difference)?.made_of(&[self, other], formula))
    }

    /// The words that exactly one of the two has.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "[a-c]".parse()?;
    /// assert_eq!(language.symmetric_difference(&"[b-d]".parse()?)?.to_regex()?.to_string(), "[ad]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn symmetric_difference(&self, other: &Self) -> Result<Self, Error> {
        let either = self.difference(other)?.union(&other.difference(self)?)?;
        // It holds each operand twice, so a loop would double its size at each turn.
        let most_states = either.as_nfa().map_or(0, Nfa::state_count) as u64;
        let minimal = optionally_within(2 * most_states, u64::MAX, || either.to_dfa())?;
        Ok(match minimal {
            Some(dfa) => either.in_form(Form::Automaton(dfa.into())),
            None => either,
        })
    }

    /// Every interleaving of a word of each.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "ab".parse()?;
    /// assert!(language.shuffle(&"c".parse()?)?.contains("acb")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn shuffle(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.on_automata(other, automaton::shuffle)?.made_of(&[self, other], Formula::Other))
    }

    /// `self \ other`: what is left of the words of `other` after some prefix from this language.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "un".parse()?;
    /// assert_eq!(language.left_quotient(&"undo|untie".parse()?)?.to_regex()?.to_string(), "do|tie");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn left_quotient(&self, other: &Self) -> Result<Self, Error> {
        Ok(self
            .on_automata(other, automaton::left_quotient)?
            .made_of(&[self, other], Formula::Other))
    }

    /// `self / other`: what is left of its words before some suffix from `other`.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "cats|dogs".parse()?;
    /// assert_eq!(language.right_quotient(&"s".parse()?)?.to_regex()?.to_string(), "cat|dog");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn right_quotient(&self, other: &Self) -> Result<Self, Error> {
        Ok(self
            .on_automata(other, automaton::right_quotient)?
            .made_of(&[self, other], Formula::Other))
    }

    /// The words that give a word of `other` after every prefix from this language. If that is empty,
    /// they are all the words over `universe` and the symbols of both.
    ///
    /// ```
    /// use kleene::{Language, SymbolSet};
    ///
    /// let language: Language = "a|b".parse()?;
    /// let rest = language.right_factor(&"ax|ay|bx".parse()?, &SymbolSet::new())?;
    /// assert_eq!(rest.to_regex()?.to_string(), "x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn right_factor(&self, other: &Self, universe: &SymbolSet) -> Result<Self, Error> {
        let factor = automaton::right_factor(&*self.working()?, &*other.working()?, universe)?;
        Ok(Self::from(factor).made_of(&[self, other], Formula::Other))
    }

    /// The words that give one of its own before every suffix from `other`.
    ///
    /// ```
    /// use kleene::{Language, SymbolSet};
    ///
    /// let language: Language = "xa|xb|ya".parse()?;
    /// let rest = language.left_factor(&"a|b".parse()?, &SymbolSet::new())?;
    /// assert_eq!(rest.to_regex()?.to_string(), "x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn left_factor(&self, other: &Self, universe: &SymbolSet) -> Result<Self, Error> {
        let factor = automaton::left_factor(&*self.working()?, &*other.working()?, universe)?;
        Ok(Self::from(factor).made_of(&[self, other], Formula::Other))
    }

    /// Its words that have no other symbols than these.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = ".+".parse()?;
    /// assert_eq!(language.over(&('0'..='9').into())?.to_regex()?.to_string(), "[0-9]+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn over(&self, symbols: &SymbolSet) -> Result<Self, Error> {
        let narrowed = automaton::narrowed(&*self.working()?, |class| class.intersection(symbols))?;
        Ok(Self::from(narrowed).made_of(&[self], Formula::Other))
    }

    /// The words over `universe` that it lacks.
    ///
    /// ```
    /// use kleene::{Language, Word};
    ///
    /// let language: Language = "a+".parse()?;
    /// assert_eq!(language.complement(&'a'.into())?.words(9)?, [Word::from("")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn complement(&self, universe: &SymbolSet) -> Result<Self, Error> {
        let complement = Self::from(automaton::complement(&*self.working()?, universe)?);
        let conditions = Conditions::over(universe)?;
        let formula = Formula::All(self.is_expression().then(|| conditions.and_not(self)));
        Ok(complement.made_of(&[self], formula))
    }

    fn rational(
        &self,
        other: &Self,
        join: fn(&mut Arena, ExprId, ExprId) -> ExprId,
        combine: fn(&Nfa, &Nfa) -> Result<Nfa, LimitError>,
    ) -> Result<Self, Error> {
        let Some((left, right)) = self.as_plain().zip(other.as_plain()) else {
            return self.on_automata(other, combine);
        };
        let mut arena = Arena::new(Identities::Trivial);
        let (left, right) = (arena.import(left), arena.import(right));
        let root = join(&mut arena, left, right);
        Ok(arena.extract(root)?.into())
    }

    fn on_automata(
        &self,
        other: &Self,
        combine: fn(&Nfa, &Nfa) -> Result<Nfa, LimitError>,
    ) -> Result<Self, Error> {
        Ok(automaton::trim(&combine(&*self.working()?, &*other.working()?)?)?.into_owned().into())
    }
}
