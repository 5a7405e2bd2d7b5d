//! An expression from text, and as text.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use limits::LimitError;
use pattern::{Engine, Habits, Pattern, Printed, Use};

use crate::{Dialect, ParseError, PrintError, Regex, Syntax, parse, print};

/// Before an expression that displays in textbook syntax. No engine reads it as part of a pattern.
const TEXTBOOK_MARK: &str = "(?textbook)";

impl Regex {
    /// Reads an expression. [`str::parse`] does so in `regex` syntax.
    ///
    /// It refuses the patterns for which [`from_pattern`](Self::from_pattern) gives `None`.
    ///
    /// ```
    /// use regex_ast::{Regex, Syntax};
    ///
    /// assert_eq!(Regex::parse("a+b", Syntax::Textbook)?, Regex::parse("a|b", Syntax::Python)?);
    /// assert!(Regex::parse("a(b", Syntax::Python).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ParseError::Syntax`] gives the place and the cause. [`ParseError::Limit`] if a limit stops
    /// it.
    pub fn parse(text: &str, dialect: impl Into<Dialect>) -> Result<Self, ParseError> {
        parse::parse(text, dialect.into(), None)
    }

    /// The expression of a pattern, without its groups and anchors.
    ///
    /// `None` if it has look-around, an atomic group, or an anchor that needs them, such as Python's
    /// `$` in a search. The `backtrack` crate gives the automaton of those.
    ///
    /// ```
    /// use regex_ast::{Engine, Pattern, Regex};
    ///
    /// let pattern = Pattern::parse("^(?P<id>a+)$", Engine::Rust)?;
    /// assert_eq!(Regex::from_pattern(&pattern)?, Some("a+".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn from_pattern(pattern: &Pattern) -> Result<Option<Self>, LimitError> {
        parse::from_pattern(pattern)
    }

    /// The text that parses back to this expression, with the fewest parentheses.
    ///
    /// ```
    /// use regex_ast::{Regex, Syntax};
    ///
    /// let regex: Regex = "(a|b)+".parse()?;
    /// assert_eq!(regex.print(Syntax::Python)?, "(?:a|b)+");
    /// assert_eq!(regex.print(Syntax::Textbook)?, "(a+b)^+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The syntax has no way to write some part, or the text passes a limit.
    pub fn print(&self, dialect: impl Into<Dialect>) -> Result<String, PrintError> {
        Ok(self.print_with_notes(dialect)?.text)
    }

    /// The same text, and where its engine may differ from this expression.
    ///
    /// # Errors
    ///
    /// The syntax has no way to write some part, or the text passes a limit.
    pub fn print_with_notes(&self, dialect: impl Into<Dialect>) -> Result<Printed, PrintError> {
        let dialect = dialect.into();
        Ok(match print::engine_options(dialect) {
            Some(options) => self.to_pattern()?.print(options)?,
            None => print::Printer::new(self, dialect)?.print()?.into(),
        })
    }

    /// As [`print_with_notes`](Self::print_with_notes), with these flags and class names where they
    /// are shorter. If the dialect is for a search, it prints the
    /// [search pattern](Self::to_search_pattern), and likewise for a prefix.
    ///
    /// # Errors
    ///
    /// The syntax has no way to write some part, or the text passes a limit.
    pub fn print_like(&self, dialect: Dialect, habits: &Habits) -> Result<Printed, PrintError> {
        let target =
            if dialect.search || !habits.is_empty() { dialect.pattern_options() } else { None };
        let Some(target) = target else { return self.print_with_notes(dialect) };
        let pattern = match dialect.usage() {
            Use::Whole => self.to_pattern()?,
            Use::Prefix if target.engine != Engine::Default => {
                self.to_prefix_pattern(&target.engine.unseen().complement())?
            }
            _ => self.to_search_pattern(target.engine)?,
        };
        Ok(pattern.with_habits(habits).print(target)?)
    }

    /// The characters that [`print`](Self::print) would give. Only for a named engine, or with
    /// flags, does it build the text.
    ///
    /// # Errors
    ///
    /// The syntax has no way to write some part, or the text passes a limit.
    pub fn printed_length(&self, dialect: impl Into<Dialect>) -> Result<u64, PrintError> {
        let dialect = dialect.into();
        Ok(match print::engine_options(dialect) {
            Some(_) => self.print(dialect)?.chars().count() as u64,
            None => print::Printer::new(self, dialect)?.length(),
        })
    }
}

impl FromStr for Regex {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (text, syntax) = Syntax::of_displayed(text);
        Self::parse(&text, syntax)
    }
}

impl Syntax {
    /// The expression in what a [`Regex`] has displayed, and its syntax.
    #[doc(hidden)]
    pub fn of_displayed(text: &str) -> (Cow<'_, str>, Self) {
        match text.strip_prefix(TEXTBOOK_MARK) {
            // Blanks take the place of the mark, so that an error keeps its offset.
            Some(rest) => ((" ".repeat(TEXTBOOK_MARK.len()) + rest).into(), Self::Textbook),
            None => (text.into(), Self::Regex),
        }
    }
}

impl Regex {
    /// The text that [`str::parse`] reads back.
    pub(crate) fn displayed(&self) -> Result<String, PrintError> {
        match self.print(Syntax::Regex) {
            Ok(pattern) => Ok(pattern),
            Err(_) => Ok(format!("{TEXTBOOK_MARK}{}", self.print(Syntax::Textbook)?)),
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.displayed() {
            Ok(text) => f.pad(&text),
            Err(_) => {
                write!(f, "(?too long to print: an expression of {} letters)", self.letters())
            }
        }
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Regex({self})")
    }
}
