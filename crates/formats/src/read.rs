//! Reading a file of any format.

use std::borrow::Cow;

use regex_ast::{Dialect, Pattern, Syntax};
use sketch::{Cause, Fault, Labels, Options, Warning, Warnings};
use wording::{Setting, message};

use crate::content::{Content, Reading};
use crate::error::ReadError;
use crate::format::Format;
use crate::{decode, detect, expression};

/// The settings of [`read`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it is not to be told from the text.
    pub format: Option<Format>,
    /// That of a file which is an expression.
    pub dialect: Dialect,
    /// How labels are read.
    pub labels: Labels,
    /// That of labels which are expressions. JFLAP's users write the textbook syntax.
    pub label_dialect: Dialect,
    /// The names of the initial states, in place of those that the file marks.
    pub initial: Vec<String>,
    /// The names of the final states, in place of those that the file marks.
    pub finals: Vec<String>,
    /// Whether an automaton without an initial state is refused. If not, it gets a warning.
    pub needs_initial: bool,
    /// Whether the user named the syntax. JFLAP's expressions and grammars are then read in it where
    /// they have a sign that JFLAP would take for a letter, such as `|`.
    pub is_syntax_given: bool,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            dialect: Dialect::default(),
            labels: Labels::Native,
            label_dialect: Syntax::Textbook.into(),
            initial: Vec::new(),
            finals: Vec::new(),
            needs_initial: true,
            is_syntax_given: false,
        }
    }
}

impl ReadOptions {
    pub(crate) fn for_readers(&self) -> Options {
        let mut options = Options::default();
        options.dialect = self.dialect;
        options.labels = self.labels;
        options.label_dialect = self.label_dialect;
        options.construction = Some(expression::automaton);
        options.initial.clone_from(&self.initial);
        options.finals.clone_from(&self.finals);
        options.needs_initial = self.needs_initial;
        options.is_syntax_given = self.is_syntax_given;
        options
    }
}

/// A file, read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// What it holds.
    pub content: Content,
    /// The format that it was read in.
    pub format: Format,
    /// For [`Format::Expression`], the line as it was typed.
    pub line: Option<String>,
    /// For an expression in a syntax of patterns, its tree as it was typed.
    pub pattern: Option<Pattern>,
    /// For an expression whose file states its syntax, that one.
    pub dialect: Option<Dialect>,
    /// Where its author may have meant something else.
    pub warnings: Vec<Warning>,
}

/// Reads the bytes of a file.
///
/// ```
/// use formats::{Format, ReadOptions};
///
/// let document = formats::read(b"initial p\nfinal q\np a q", &ReadOptions::default())?;
/// assert_eq!(document.format, Format::Text);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If it breaks the rules of its format. Where the options name none, also if no format fits it, or
/// two that give different languages.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    let (text, warning) = text_of(bytes)?;
    Ok(read_prepared(&text, warning, options)?)
}

/// As [`read`], for a file that is decoded already.
///
/// # Errors
///
/// Those of [`read`].
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    Ok(read_prepared(&prepared(text)?, None, options)?)
}

/// `warning` is that of its encoding.
pub(crate) fn read_prepared(
    text: &str,
    warning: Option<Warning>,
    options: &ReadOptions,
) -> Result<Document, Fault> {
    if matches!(options.format, None | Some(Format::Text | Format::Json))
        && let Some(semiring) = detect::stated_semiring(text)
    {
        return Err(Cause::HasWeights(semiring).into());
    }

    let mut warnings = Warnings::default();
    let told = options.for_readers();
    let outcome = match options.format {
        Some(format) => format.read(text, &told, &mut warnings).map(|reading| (format, reading)),
        None => detect::read(text, &told, &mut warnings),
    };
    let (format, reading) = outcome.map_err(|mut fault| {
        if let Cause::Malformed(message) = &mut fault.cause {
            // A wrong guess at the encoding may be the cause.
            if let Some(guess) = &warning {
                message.push(format!("; {}", guess.message));
            }
            if detect::has_weighted_token(text) {
                message.push(message!["; if it has weights, give ", Setting::Weights]);
            }
        }
        fault
    })?;
    let Reading { content, line, pattern, dialect } = reading;
    let warnings = warning.into_iter().chain(warnings.list).collect();
    Ok(Document { content, format, line, pattern, dialect, warnings })
}

/// The characters of a file, with a warning if their encoding is a guess.
pub(crate) fn text_of(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Warning>), ReadError> {
    let (text, warning) = decode::decode(bytes)?;
    Ok((without_fence(&text).map_or(text, Cow::Owned), warning))
}

/// As [`text_of`], for characters that are decoded already.
pub(crate) fn prepared(text: &str) -> Result<Cow<'_, str>, ReadError> {
    let text = decode::checked(text.strip_prefix('\u{feff}').unwrap_or(text).into())?;
    Ok(without_fence(&text).map_or(text, Cow::Owned))
}

/// What is inside, if `text` was copied with the fence of a Markdown block. Lines keep their numbers.
fn without_fence(text: &str) -> Option<String> {
    let (_, inside) = text.trim().strip_prefix("```")?.strip_suffix("\n```")?.split_once('\n')?;
    Some(
        "\n".repeat(1 + text[..text.len() - text.trim_start().len()].matches('\n').count())
            + inside,
    )
}
