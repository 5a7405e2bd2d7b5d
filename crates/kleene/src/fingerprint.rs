//! A hash of a language itself, whatever its form. It takes only what an NFA tells without subsets:
//! its first words, and the symbols of its useful edges.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::{Error, Language};

const FIRST_WORDS: usize = 32;

impl Language {
    /// A number that equal languages share. Those that agree on their symbols and on their first 32
    /// words share it too. It may change with the release.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let fingerprint = |text: &str| text.parse::<Language>()?.fingerprint();
    /// assert_eq!(fingerprint("(ab)*a")?, fingerprint("a(ba)*")?);
    /// assert_ne!(fingerprint("a*")?, fingerprint("a+")?);
    /// # Ok::<(), kleene::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn fingerprint(&self) -> Result<u64, Error> {
        let working = self.working()?;
        let trim = automaton::trim(&working)?;
        let mut is_read = vec![false; trim.alphabet().len()];
        for (_, edge) in trim.all_edges().filter(|(_, edge)| !edge.is_epsilon()) {
            is_read[edge.class.index()] = true;
        }
        let read = trim.alphabet().ids().filter(|class| is_read[class.index()]);
        let mut hasher = DefaultHasher::new();
        trim.alphabet().union(read).hash(&mut hasher);
        automaton::words(&trim, FIRST_WORDS)?.hash(&mut hasher);
        Ok(hasher.finish())
    }
}
