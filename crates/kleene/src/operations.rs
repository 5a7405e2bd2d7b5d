//! Operations on languages. The rational ones keep expressions as expressions.

use alphabet::SymbolSet;
use automaton::{LimitError, Nfa};
use regex_ast::{Arena, ExprId, Identities};

use crate::{Error, Language};

impl Language {
    /// The words of either.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        self.rational(other, Arena::sum, automaton::union)
    }

    /// A word of this one, and then a word of `other`.
    pub fn concatenation(&self, other: &Self) -> Result<Self, Error> {
        self.rational(other, Arena::product, automaton::concatenation)
    }

    /// Any number of its words, one after another.
    pub fn star(&self) -> Result<Self, Error> {
        self.rational(self, |arena, body, _| arena.star(body), |body, _| automaton::star(body))
    }

    /// Its words, each read backward.
    pub fn reverse(&self) -> Result<Self, Error> {
        Ok(match self.as_plain() {
            Some(regex) => regex.mirrored()?.into(),
            None => automaton::reverse(&*self.working()?)?.into(),
        })
    }

    /// The words of both.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.on_automata(other, automaton::intersection)
    }

    /// Its words that `other` lacks.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        self.on_automata(other, automaton::difference)
    }

    /// Every interleaving of a word of each.
    pub fn shuffle(&self, other: &Self) -> Result<Self, Error> {
        self.on_automata(other, automaton::shuffle)
    }

    /// `self \ other`: what is left of the words of `other` after a prefix from this language.
    pub fn left_quotient(&self, other: &Self) -> Result<Self, Error> {
        self.on_automata(other, automaton::left_quotient)
    }

    /// `self / other`: what is left of its words before a suffix from `other`.
    pub fn right_quotient(&self, other: &Self) -> Result<Self, Error> {
        self.on_automata(other, automaton::right_quotient)
    }

    /// The words over `universe` that it lacks.
    pub fn complement(&self, universe: &SymbolSet) -> Result<Self, Error> {
        Ok(automaton::complement(&*self.working()?, universe)?.into())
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
