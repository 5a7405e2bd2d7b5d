//! Writing in any format.

use automaton::Nfa;
use exchange::json;
use limits::LimitError;
use regex_ast::{Dialect, PrintError, Printed, Regex};
use sketch::{Output, Refusal, Written, cannot_hold};
use wording::{Message, ToMessage};

use crate::format::Format;
use crate::line::line;

/// The settings of [`write_with`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Those of TikZ, Mermaid and JFLAP's coordinates. Its habits name the classes in every format.
    pub diagram: diagram::Options,
}

/// An automaton as the text of a file.
///
/// ```
/// use formats::Format;
///
/// let nfa = automaton::Nfa::from_edges([0], [(0, 'a', 1)], [1])?;
/// assert!(formats::write(&nfa, Format::Dot)?.text.starts_with("digraph"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The format cannot hold it, or a limit stops it.
pub fn write(nfa: &Nfa, format: Format) -> Result<Written, WriteError> {
    write_with(nfa, format, &WriteOptions::default())
}

/// As [`write`](fn@write), with a choice of layout and of the names of classes.
///
/// # Errors
///
/// The format cannot hold it, or a limit stops it.
pub fn write_with(
    nfa: &Nfa,
    format: Format,
    options: &WriteOptions,
) -> Result<Written, WriteError> {
    written(format, options, [], |output| format.write(nfa, &options.diagram, output))
}

/// An expression as the text of a file: one line, JSON or JFLAP's XML.
///
/// ```
/// use formats::Format;
///
/// let written = formats::write_expression(&"a|b".parse()?, Format::Json, regex_ast::Syntax::Textbook)?;
/// assert!(written.text.contains(r#""expression": "a+b""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The format cannot hold it, or a limit stops it.
pub fn write_expression(
    regex: &Regex,
    format: Format,
    dialect: impl Into<Dialect>,
) -> Result<Written, WriteError> {
    let dialect = dialect.into();
    if matches!(format, Format::Text | Format::Expression | Format::Json) {
        return write_printed(regex.print_with_notes(dialect)?, format, dialect);
    }
    written(format, &WriteOptions::default(), [], |output| match format {
        Format::Jff => jflap::write_expression(regex, output),
        _ => Err(cannot_hold("an expression")),
    })
}

/// An expression that is already printed in `dialect`, as the text of a file: one line or JSON. Its
/// notes become those of the file.
pub fn write_printed(
    printed: Printed,
    format: Format,
    dialect: impl Into<Dialect>,
) -> Result<Written, WriteError> {
    let dialect = dialect.into();
    let notes = printed.notes.iter().map(Message::from);
    written(format, &WriteOptions::default(), notes, |output| match format {
        Format::Text | Format::Expression => {
            output.part(&line(printed.text, dialect.syntax)).end_line()
        }
        Format::Json => json::write_expression(printed.text, dialect, None, output),
        _ => Err(cannot_hold("a pattern")),
    })
}

/// The file that `write` fills, with `notes` after its own.
pub(crate) fn written(
    format: Format,
    options: &WriteOptions,
    notes: impl IntoIterator<Item = Message>,
    write: impl FnOnce(&mut Output) -> Result<(), Refusal>,
) -> Result<Written, WriteError> {
    let mut output = Output::new(format, &options.diagram.habits);
    match write(&mut output) {
        Ok(()) => Ok(output.finish(notes)),
        Err(Refusal::CannotHold(what)) => Err(WriteError::CannotHold { format, what }),
        Err(Refusal::Print(error)) => Err(error.into()),
        Err(Refusal::Limit(limit)) => Err(limit.into()),
    }
}

/// Why something could not be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to say this.
    #[error("the {format} format cannot hold {what}")]
    #[non_exhaustive]
    CannotHold {
        /// The format asked for.
        format: Format,
        /// What it cannot hold.
        what: String,
    },
    /// The syntax has no way to say this.
    #[error(transparent)]
    Print(PrintError),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl From<PrintError> for WriteError {
    fn from(error: PrintError) -> Self {
        match error {
            PrintError::Limit(limit) => Self::Limit(limit),
            other => Self::Print(other),
        }
    }
}

impl ToMessage for WriteError {
    fn to_message(&self) -> Message {
        match self {
            Self::CannotHold { .. } => self.to_string().into(),
            Self::Print(error) => error.into(),
            Self::Limit(limit) => limit.into(),
        }
    }
}
