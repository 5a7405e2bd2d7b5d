//! A language that was given as a list of words. Its pattern is to find each of them whole.

use std::sync::Arc;

use alphabet::{Symbol, SymbolSet};
use automaton::Nfa;
use regex_ast::{Arena, ExprId, Identities, Node, Regex};

use crate::operations::all_words_over;
use crate::{Error, Language};

/// With fewer words, any construction takes only milliseconds.
const FEWEST_WORDS_OF_A_LONG_SUM: usize = 1000;

#[derive(Clone, Debug)]
pub(crate) enum WordList {
    /// The language is the words.
    Whole,
    /// It is the texts that have one of these.
    Searched(Arc<Nfa>),
}

impl Language {
    /// Exactly these words. [Its text](Self::to_text) tries a longer word before its prefix.
    ///
    /// ```
    /// let animals = kleene::Language::from_words(["cat", "dog", "catalog"])?;
    /// assert_eq!(animals.to_text(Default::default())?, "cat(alog)?|dog");
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn from_words<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<Self, Error> {
        Self::from_list(minimize::dfa_of_words(words)?.into(), false)
    }

    pub(crate) fn from_list(words: Nfa, is_searched: bool) -> Result<Self, Error> {
        if !is_searched {
            let mut language = Self::from(words);
            language.list = Some(WordList::Whole);
            return Ok(language);
        }
        let anything = all_words_over(SymbolSet::unicode())?;
        let start = automaton::concatenation(&anything, &words)?;
        let mut language = Self::from(automaton::concatenation(&start, &anything)?);
        language.list = Some(WordList::Searched(words.into()));
        Ok(language)
    }

    /// The words, if a pattern for them has this language when it is used in this way.
    pub(crate) fn listed_words(&self, is_searched: bool) -> Option<&Nfa> {
        match self.list.as_ref()? {
            WordList::Whole => self.as_nfa().filter(|_| !is_searched),
            WordList::Searched(words) => Some(&**words).filter(|_| is_searched),
        }
    }
}

/// A sum of which very many terms are plain words. Those have a far quicker way to a small automaton
/// than expressions have.
pub(crate) struct LongSum {
    /// The minimal DFA of the words.
    pub words: Nfa,
    /// The sum of the other terms, if there are any.
    pub rest: Option<Regex>,
}

impl LongSum {
    pub fn of(regex: &Regex) -> Result<Option<Self>, Error> {
        let arena = regex.arena();
        let is_sum = matches!(arena.node(regex.root()), Node::Sum(..));
        if !is_sum || arena.nodes().len() < FEWEST_WORDS_OF_A_LONG_SUM {
            return Ok(None);
        }
        let spell = |label| match arena.label(label).single() {
            Some(Symbol::Char(letter)) => Some(letter),
            _ => None,
        };
        let mut words = Vec::new();
        let mut others = Vec::new();
        for term in arena.operands(regex.root()) {
            let letter = |factor| match arena.node(factor) {
                Node::Letter(label) => spell(label),
                _ => None,
            };
            let word: Option<String> = match arena.node(term) {
                Node::Product(..) => arena.operands(term).map(letter).collect(),
                _ => letter(term).map(String::from),
            };
            match word {
                Some(word) => words.push(word),
                None => others.push(term),
            }
        }
        if words.len() < FEWEST_WORDS_OF_A_LONG_SUM {
            return Ok(None);
        }
        let rest = (!others.is_empty()).then(|| sum_of(arena, &others)).transpose()?;
        let words = minimize::dfa_of_words(words.iter().map(String::as_str))?.into();
        Ok(Some(Self { words, rest }))
    }

    /// An automaton for all of it.
    pub fn into_automaton(self) -> Result<Nfa, Error> {
        Ok(match self.rest {
            Some(rest) => automaton::union(&self.words, &*Language::from(rest).working()?)?,
            None => self.words,
        })
    }
}

fn sum_of(source: &Arena, terms: &[ExprId]) -> Result<Regex, Error> {
    let mut arena = Arena::new(Identities::None);
    let mut copies = Vec::new();
    for &term in terms {
        copies.push(arena.import(&source.extract(term)?));
    }
    let root = arena.sum_of(&copies);
    Ok(arena.extract(root)?)
}
