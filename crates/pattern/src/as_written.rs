//! From a text to a pattern: the parser's tree, and then that tree without its back-references.

use limits::LimitError;

use crate::parse::parse;
use crate::references::expanded;
use crate::tree::SurrogateReading;
use crate::{Options, ParseError, Pattern, SyntaxError};

impl Pattern {
    /// Reads a pattern as its engine does.
    ///
    /// A back-reference is read where it leaves the language regular: if its group has few possible
    /// texts, or is the `(?=(X))\1` of an atomic group. [`AsWritten`] takes any other too.
    ///
    /// ```
    /// use pattern::{Engine, Pattern};
    ///
    /// assert!(Pattern::parse("(?<=a)b", Engine::Python).is_ok());
    /// assert!(Pattern::parse("(?<=a)b", Engine::Go).is_err());
    /// assert!(Pattern::parse(r#"(["']).*?\1"#, Engine::Python).is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the engine would refuse it, if it uses a [`Feature`](crate::Feature) that is not
    /// supported, or if it passes the memory or step limit.
    pub fn parse(text: &str, options: impl Into<Options>) -> Result<Self, ParseError> {
        Ok(AsWritten::parse(text, options)?.exact?)
    }

    /// Whether it tells surrogates or [bytes](Self::counts_bytes) from characters, which its tree does
    /// not show.
    pub fn needs_stand_ins(&self) -> bool {
        self.0.surrogates == SurrogateReading::LeftOut || self.has_other_bytes()
    }

    /// The same text, read with [stand-ins](crate::surrogate_of) for the surrogates that its engine's
    /// strings can hold. For JavaScript without `u`, each UTF-16 unit is then one character, and for
    /// PHP without it, each byte.
    ///
    /// # Errors
    ///
    /// If it passes the memory or step limit.
    pub fn with_stand_ins(&self) -> Result<Self, LimitError> {
        if self.0.is_built {
            return Ok(self.clone());
        }
        let bytes = self.text_of_bytes();
        let text = bytes.as_deref().unwrap_or(self.text());
        match AsWritten::read(text, self.options(), SurrogateReading::StoodInFor) {
            Ok(read) if !self.0.references.is_empty() => Ok(read.tree),
            Ok(AsWritten { exact: Ok(exact), .. }) => Ok(exact),
            Err(ParseError::Limit(limit)) => Err(limit),
            // With the surrogates, some group has too many texts.
            _ => Ok(self.clone()),
        }
    }
}

/// A pattern that may have back-references of any kind, and so may have no regular language. It can
/// be drawn, and its cost can be bounded.
///
/// ```
/// use pattern::{AsWritten, Engine};
///
/// let doubled = AsWritten::parse(r"(\w+) \1", Engine::Python)?;
/// assert!(doubled.exact().is_err());
/// assert_eq!(doubled.tree().groups(), [(1, None)]);
/// # Ok::<(), pattern::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct AsWritten {
    tree: Pattern,
    exact: Result<Pattern, SyntaxError>,
}

impl AsWritten {
    /// Reads a pattern as its engine does.
    ///
    /// # Errors
    ///
    /// As for [`Pattern::parse`], but for back-references.
    pub fn parse(text: &str, options: impl Into<Options>) -> Result<Self, ParseError> {
        Self::read(text, options.into(), SurrogateReading::Unneeded)
    }

    fn read(
        text: &str,
        options: Options,
        surrogates: SurrogateReading,
    ) -> Result<Self, ParseError> {
        let tree = parse(text, options, surrogates)?;
        match expanded(&tree) {
            Ok(exact) => Ok(Self { tree, exact: Ok(exact) }),
            Err(ParseError::Syntax(refusal)) => Ok(Self { tree, exact: Err(refusal) }),
            Err(limit) => Err(limit),
        }
    }

    /// Its [written](Pattern::written) tree. The language of that is too large if it has a
    /// back-reference.
    pub fn tree(&self) -> &Pattern {
        &self.tree
    }

    /// The pattern with just its language and its matches.
    ///
    /// # Errors
    ///
    /// It has a back-reference that [`Pattern::parse`] does not read.
    pub fn exact(&self) -> Result<&Pattern, &SyntaxError> {
        self.exact.as_ref()
    }
}

impl From<Pattern> for AsWritten {
    fn from(pattern: Pattern) -> Self {
        Self { tree: pattern.written().clone(), exact: Ok(pattern) }
    }
}
