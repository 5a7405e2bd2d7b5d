//! The words of a language, and words as lines of text.

use alphabet::{Alphabet, Symbol, SymbolSet, Word, notation};
use automaton::WordIter;

use crate::{Error, Language};

/// `word` as it is, or in quotes with escapes if it has an invisible character.
/// [`Language::read_word`] reads it back.
pub fn word_line(word: &Word) -> String {
    let text = word.to_string();
    if text.contains(notation::is_invisible) { word.quoted() } else { text }
}

impl Language {
    /// Its first `count` words, by length and then by symbol.
    ///
    /// ```
    /// use kleene::{Language, Word};
    ///
    /// let language: Language = "a*b".parse()?;
    /// assert_eq!(language.words(2)?, ["b", "ab"].map(Word::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn words(&self, count: usize) -> Result<Vec<Word>, Error> {
        Ok(automaton::words(&*self.working()?, count)?)
    }

    /// All its words, by length and then by symbol, each found when it is asked for.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a*b".parse()?;
    /// for word in language.iter_words()?.take(100) {
    ///     assert!(word?.to_string().ends_with('b'));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn iter_words(&self) -> Result<WordIter, Error> {
        Ok(automaton::iter_words(&*self.working()?)?)
    }

    /// Its first `count` words by length. Those of a wide class start with letters and digits, and
    /// not with control characters.
    ///
    /// ```
    /// use kleene::{Language, Word};
    ///
    /// let language: Language = ".".parse()?;
    /// assert_eq!(language.readable_words(2)?, ["a", "b"].map(Word::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn readable_words(&self, count: usize) -> Result<Vec<Word>, Error> {
        Ok(automaton::readable_words(&*self.working()?, count)?)
    }

    /// The word that a line stands for: one symbol for each character.
    ///
    /// If the language has named symbols, each is written `<name>`, or all the symbols are written
    /// with blanks between them.
    pub fn read_word(&self, line: &str) -> Result<Word, Error> {
        if let Some(nfa) = self.as_nfa() {
            return Ok(read_word(line, nfa.alphabet()));
        }
        let symbols = if self.as_pattern().is_some() { SymbolSet::new() } else { self.symbols() };
        let named = (!symbols.names().is_empty()).then_some(&symbols);
        Ok(read_word(line, &Alphabet::partition(named).0))
    }
}

/// As [`Language::read_word`], for an automaton over `alphabet`.
pub fn read_word(line: &str, alphabet: &Alphabet) -> Word {
    let unquoted = notation::unquote_invisible(line);
    let mut rest = unquoted.as_deref().unwrap_or(line);

    if alphabet.classes().iter().all(|class| class.names().is_empty()) {
        return rest.into();
    }
    let known = |token: &str| {
        Symbol::from_token(token).filter(|symbol| alphabet.class_of(symbol).is_some())
    };
    let is_listed = !rest.contains(' ') || known(" ").is_none();
    if is_listed && let Some(word) = rest.split_whitespace().map(known).collect::<Option<Word>>() {
        return word;
    }
    let mut symbols = Vec::new();
    while let Some(first) = notation::take_char(&mut rest) {
        let named = (first == '<')
            .then(|| rest.split_once('>'))
            .flatten()
            .and_then(|(name, after)| Some((known(name)?, after)));
        let (symbol, after) = named.unwrap_or((first.into(), rest));
        symbols.extend((symbol != ' '.into() || !is_listed).then_some(symbol));
        rest = after;
    }
    symbols.into_iter().collect()
}
