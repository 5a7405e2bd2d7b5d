//! How many words a language has, and random ones.

use alphabet::Word;
use weighted::{Count, Natural, RandomOptions};

use crate::{Error, Language};

impl Language {
    /// Whether it has only finitely many words. No DFA is built.
    ///
    /// ```
    /// assert!(!"ab+".parse::<kleene::Language>()?.is_finite()?);
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn is_finite(&self) -> Result<bool, Error> {
        Ok(automaton::is_finite(&*self.working()?)?)
    }

    /// The exact number of its words.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "[0-9]{1,3}".parse()?;
    /// assert_eq!(language.count()?.to_string(), "1110");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn count(&self) -> Result<Count, Error> {
        Ok(weighted::count(&*self.working()?)?)
    }

    /// The exact number of its words that have `length` symbols.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(a|ba)*".parse()?;
    /// assert_eq!(language.count_of_length(10)?.to_string(), "89");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn count_of_length(&self, length: u64) -> Result<Natural, Error> {
        Ok(weighted::count_of_length(&*self.working()?, length)?)
    }

    /// `count` words, uniform among those of a length. See [`weighted::random_words`].
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language = "[a-f]{4}".parse::<Language>()?;
    /// for word in language.random_words(5, &Default::default())? {
    ///     assert!(language.accepts(&word)?);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn random_words(&self, count: usize, options: &RandomOptions) -> Result<Vec<Word>, Error> {
        Ok(weighted::random_words(&*self.working()?, count, options)?)
    }
}
