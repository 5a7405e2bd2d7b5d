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
        let options = draw::Options::default().with_dialect(dialect);
        Ok(match (self.as_nfa(), self.as_pattern()) {
            (Some(nfa), _) => draw::state_diagram_with(nfa, &self.diagram_options(dialect))?,
            (_, Some(pattern)) => draw::pattern_railroad(pattern, options)?,
            _ => draw::railroad(&*self.expression()?, options)?,
        })
    }

    /// The settings under which a state diagram names classes as its patterns and `dialect` do.
    pub fn diagram_options(&self, dialect: impl Into<Dialect>) -> diagram::Options {
        let options = diagram::Options::default().with_habits(self.habits());
        match dialect.into().class_names() {
            Some(engine) => options.with_engine(engine),
            None => options,
        }
    }
}
