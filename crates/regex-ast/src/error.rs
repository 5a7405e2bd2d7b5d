//! Errors from reading and printing.

use alphabet::notation::NotationError;
use limits::LimitError;
use pattern::{Engine, Excerpt, Feature};
use wording::{Message, Setting, ToMessage, message};

/// Why an expression could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The text is not an expression.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// The expression is too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// What is wrong at the place of a [`SyntaxError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// `\1`, `\k<name>` and the like.
    #[error(
        "this back-reference is not supported; only one to a group with few possible texts is read"
    )]
    BackReference,
    /// Look-around, or an anchor that needs it. Its language has to be found through an automaton.
    #[error(
        "look-around has no expression of the same shape; kleene::Language and the backtrack crate read it"
    )]
    LookAround,
    /// A conditional, recursion or atomic group, whose meaning comes from backtracking.
    #[error("{0} is not supported")]
    Backtracking(&'static str),
    /// Any other fault in a pattern, in words. [`SyntaxError::pattern_error`] has it typed.
    #[error("{0}")]
    Pattern(String),
    /// What stands between braces is no weight, in words.
    #[error("{0}")]
    Weight(Box<str>),
    /// A brace opens no operator, and weights are not read.
    #[error("{}", stray_brace())]
    Brace,
    /// A bad set, name or escape.
    #[error(transparent)]
    Notation(#[from] NotationError),
    /// Something else must stand here.
    #[error("expected {0}")]
    Expected(&'static str),
    /// A bracket without its partner.
    #[error("unmatched `{0}`")]
    Unmatched(char),
}

fn stray_brace() -> Message {
    let expected =
        r"expected {\}, {/} or {:}; a counted repeat is written ^{2,5}, and a weight needs ";
    message![expected, Setting::Weights]
}

/// A fault in the text of an expression. It displays the text with a caret under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SyntaxError {
    cause: Cause,
    /// Boxed, since every `Result` up to the fronts has room for this error.
    excerpt: Box<Excerpt>,
    of_pattern: Option<Box<pattern::SyntaxError>>,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, offset: usize, cause: Cause) -> Self {
        Self { cause, excerpt: Excerpt::new(text, offset).into(), of_pattern: None }
    }

    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// Where, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.excerpt.offset()
    }

    /// In a syntax of patterns, the parser's own error, with its typed cause and the engines that
    /// would read the text.
    pub fn pattern_error(&self) -> Option<&pattern::SyntaxError> {
        self.of_pattern.as_deref()
    }

    /// The cause and its remedy, for a front that shows the place in its own way.
    pub fn without_excerpt(&self) -> Message {
        match (&self.cause, &self.of_pattern) {
            (Cause::Pattern(_), Some(error)) => error.without_excerpt(),
            (Cause::Brace, _) => stray_brace(),
            (cause, _) => cause.to_string().into(),
        }
    }
}

impl ToMessage for SyntaxError {
    fn to_message(&self) -> Message {
        self.without_excerpt().then(format!("\n{}", self.excerpt))
    }
}

impl ToMessage for ParseError {
    fn to_message(&self) -> Message {
        match self {
            Self::Syntax(error) => error.into(),
            Self::Limit(limit) => limit.into(),
        }
    }
}

impl From<pattern::ParseError> for ParseError {
    fn from(error: pattern::ParseError) -> Self {
        let error = match error {
            pattern::ParseError::Syntax(error) => error,
            pattern::ParseError::Limit(limit) => return Self::Limit(limit),
        };
        let cause = match error.cause {
            pattern::Cause::Unsupported(Feature::BackReference) => Cause::BackReference,
            pattern::Cause::Unsupported(feature @ (Feature::Conditional | Feature::Recursion)) => {
                Cause::Backtracking(feature.name())
            }
            _ => Cause::Pattern(error.message()),
        };
        let excerpt = error.excerpt.clone().into();
        Self::Syntax(SyntaxError { cause, excerpt, of_pattern: Some(error.into()) })
    }
}

/// Why an expression could not be printed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// `regex` syntax has no way to write this.
    NotInRegexSyntax(&'static str),
    /// The text would be too long.
    Limit(LimitError),
    /// An engine has no way to write this.
    Lacks(Engine, Feature),
}

impl From<pattern::PrintError> for PrintError {
    fn from(error: pattern::PrintError) -> Self {
        match error {
            pattern::PrintError::Lacks(engine, feature) => Self::Lacks(engine, feature),
            pattern::PrintError::Limit(limit) => Self::Limit(limit),
        }
    }
}

impl From<LimitError> for PrintError {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit)
    }
}

impl ToMessage for PrintError {
    fn to_message(&self) -> Message {
        match self {
            Self::NotInRegexSyntax(what) => message![
                format!("regex syntax cannot write {what}; use the textbook or algebra syntax ("),
                Setting::OutSyntax,
                ")"
            ],
            Self::Limit(limit) => limit.into(),
            Self::Lacks(engine, feature) => format!("{engine} does not have {feature}").into(),
        }
    }
}

wording::display_as_message!(SyntaxError, PrintError);
