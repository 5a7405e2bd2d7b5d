//! Whether a language has a word.

use alphabet::{Symbol, Word};
use backtrack::Matcher;
use limits::optionally;
use pattern::Pattern;

use crate::{Error, Language};

/// Counts are unfolded to this many letters, ten times as many as for other questions, since the
/// automaton serves again for each word.
const MOST_LETTERS_TO_MATCH: u64 = 20_000;

/// What runs a word.
enum Engine<'a> {
    /// The fastest on each word, where it is cheap to build.
    Automaton,
    /// It takes look-around and counts as they stand.
    Pattern(&'a Pattern),
    /// For the counts, intersections and complements of an expression that is no pattern. The
    /// automaton stands by, for shuffles and for what passes a limit here.
    Derivatives,
}

impl Language {
    /// Whether it has `word`, with one symbol for each character. No DFA is built.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "[0-9]+".parse()?;
    /// assert!(language.contains("42")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn contains(&self, word: &str) -> Result<bool, Error> {
        self.accepts(&Word::from(word))
    }

    /// Whether it has `word`. No DFA is built.
    ///
    /// ```
    /// use kleene::{Language, Syntax};
    ///
    /// let order = Language::parse("<coin><tea>", Syntax::Textbook)?;
    /// assert!(order.accepts(&order.read_word("coin tea")?)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn accepts(&self, word: &[Symbol]) -> Result<bool, Error> {
        match self.engine()? {
            Engine::Automaton => {}
            Engine::Pattern(pattern) => return Ok(self.pattern_matcher(pattern).accepts(word)?),
            Engine::Derivatives => {
                if let Some(operand) = self.operand()?
                    && let Some(answer) =
                        optionally(u64::MAX, || symbolic::accepts(&operand, word))?
                {
                    return Ok(answer);
                }
            }
        }
        Ok(self.linear_automaton()?.accepts(word)?)
    }

    /// It follows from the language alone.
    fn engine(&self) -> Result<Engine<'_>, Error> {
        if !self.is_expression() || self.unfolds_to_at_most(MOST_LETTERS_TO_MATCH) {
            return Ok(Engine::Automaton);
        }
        Ok(match self.as_pattern() {
            Some(pattern) => Engine::Pattern(pattern),
            None if self.has_small_automaton()? => Engine::Automaton,
            None => Engine::Derivatives,
        })
    }

    fn pattern_matcher(&self, pattern: &Pattern) -> &Matcher {
        self.memo.pattern_matcher.get_or_init(|| Matcher::new(pattern))
    }
}
