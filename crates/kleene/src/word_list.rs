//! A language that was given as a list of words. Its pattern is to find each of them whole.

use std::sync::Arc;

use alphabet::SymbolSet;
use automaton::Nfa;

use crate::operations::all_words_over;
use crate::{Error, Language};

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
