//! A language as a picture.

use regex_ast::Dialect;

use crate::{Error, Language};

impl Language {
    /// The railroad diagram of an expression, or the state diagram of an automaton, as SVG. A pattern
    /// is drawn as it was typed, and any other text is in `dialect`.
    ///
    /// ```
    /// use kleene::{Language, Syntax};
    ///
    /// assert!("(a|b)+".parse::<Language>()?.to_svg(Syntax::Regex)?.contains("railroad"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if it is too large to draw.
    pub fn to_svg(&self, dialect: impl Into<Dialect>) -> Result<String, Error> {
        let dialect = dialect.into();
        match self.as_nfa() {
            Some(nfa) => Ok(draw::state_diagram_with(nfa, &self.diagram_options(dialect))?),
            None => self.railroad(draw::Options::default().with_dialect(dialect)),
        }
    }

    /// The railroad diagram of its pattern as it was typed, or else of [its expression](Self::expression).
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if it is too large to draw.
    pub fn railroad(&self, options: draw::Options) -> Result<String, Error> {
        Ok(match self.as_pattern() {
            Some(pattern) => draw::pattern_railroad(pattern, options)?,
            None => draw::railroad(&*self.expression()?, options)?,
        })
    }
}
