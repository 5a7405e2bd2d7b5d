//! A language that was given as a list of words. Its pattern is to find each of them whole.

use std::sync::Arc;

use alphabet::SymbolSet;
use automaton::{LimitError, Nfa, NfaBuilder};

use super::Language;
use crate::Error;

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
            WordList::Whole if !is_searched => self.as_nfa(),
            WordList::Searched(words) if is_searched => Some(words),
            _ => None,
        }
    }
}

pub(crate) fn all_words_over(symbols: SymbolSet) -> Result<Nfa, LimitError> {
    let mut builder = NfaBuilder::new();
    let state = builder.add_state();
    builder.add_initial(state).add_final(state).add_edge(state, symbols, state);
    builder.build()
}
