//! A language that was given as a list of words. Its pattern is to find each of them whole.

use std::sync::Arc;

use alphabet::SymbolSet;
use automaton::{LimitError, Nfa, NfaBuilder};
use pattern::Use;

use super::Language;
use crate::Error;

#[derive(Clone, Debug)]
pub(crate) enum WordList {
    /// The language is the words.
    Whole,
    /// It is the texts in which this use finds one of these.
    Searched(Arc<Nfa>, Use),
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
        Self::from_list(minimize::dfa_of_words(words)?.into(), Use::Whole)
    }

    pub(crate) fn from_list(words: Nfa, usage: Use) -> Result<Self, Error> {
        if usage == Use::Whole {
            let mut language = Self::from(words);
            language.list = Some(WordList::Whole);
            return Ok(language);
        }
        let anything = all_words_over(SymbolSet::unicode())?;
        let start = if usage.starts_anywhere() {
            automaton::concatenation(&anything, &words)?
        } else {
            words.clone()
        };
        let mut language = Self::from(automaton::concatenation(&start, &anything)?);
        language.list = Some(WordList::Searched(words.into(), usage));
        Ok(language)
    }

    /// The words, if a pattern for them has this language when it is used in this way.
    pub(crate) fn listed_words(&self, usage: Use) -> Option<&Nfa> {
        match self.list.as_ref()? {
            WordList::Whole if usage == Use::Whole => self.as_nfa(),
            WordList::Searched(words, own) if usage.min(Use::Search) == Use::Search.min(*own) => {
                Some(words)
            }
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
