//! Where the textbook syntax may be what the user means, or is all that can hold a result.

use regex_ast::{Dialect, PrintError, Syntax};
use wording::{Message, Setting, ToMessage, message};

use crate::Error;

/// A sign that an expression is not read as its author meant it.
///
/// ```
/// use kleene::{Syntax, TextbookHint};
///
/// assert_eq!(TextbookHint::all("(a+b)*+ε", Syntax::Regex.into()), [TextbookHint::ReadAsPattern]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextbookHint {
    /// It is read as a pattern, and looks like a textbook's expression.
    ReadAsPattern,
    /// It has this sign as a letter, which some courses use for the empty word.
    DoubtfulLetter(char),
}

impl TextbookHint {
    /// Those that `text` gets in `dialect`.
    pub fn all(text: &str, dialect: Dialect) -> Vec<Self> {
        let as_pattern = dialect.looks_like_textbook(text).then_some(Self::ReadAsPattern);
        as_pattern
            .into_iter()
            .chain(dialect.doubtful_letter(text).map(Self::DoubtfulLetter))
            .collect()
    }
}

impl ToMessage for TextbookHint {
    fn to_message(&self) -> Message {
        match self {
            Self::ReadAsPattern => message![
                "this is read as a pattern, where + is one-or-more and ε is a letter; ",
                "for + as union, use ",
                Setting::Syntax.to(Syntax::Textbook)
            ],
            Self::DoubtfulLetter(sign) => message![
                format!("in this syntax {sign} is a letter; the empty word is ε, "),
                format!(r"and \{sign} says that the letter is meant")
            ],
        }
    }
}

/// The syntax for a result that no pattern can hold. It displays as the note that says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fallback {
    /// That in which the result is to be written.
    pub dialect: Dialect,
    lacking: &'static str,
}

impl Fallback {
    /// The one that cures `error`, if any does: the first of the dialects that the inputs' files have
    /// `stated` which is not for patterns, or else the textbook's.
    pub fn after(error: &Error, stated: impl IntoIterator<Item = Dialect>) -> Option<Self> {
        let lacking = match error {
            Error::Print(PrintError::NotInRegexSyntax(lacking)) => lacking,
            #[cfg(feature = "files")]
            Error::Write(formats::WriteError::Print(PrintError::NotInRegexSyntax(lacking))) => {
                lacking
            }
            _ => return None,
        };
        let stated = stated.into_iter().find(|stated| !stated.syntax.is_pattern());
        Some(Self { dialect: stated.unwrap_or(Syntax::Textbook.into()), lacking })
    }
}

impl ToMessage for Fallback {
    fn to_message(&self) -> Message {
        let syntax = self.dialect.syntax;
        message![
            format!("a pattern cannot have {}, so this is in the {syntax} syntax, ", self.lacking),
            "where + is union; ",
            Setting::Syntax.to(syntax),
            " reads it back"
        ]
    }
}

wording::display_as_message!(TextbookHint, Fallback);
