//! Reading a file of any format.

use std::borrow::Cow;

use automaton::Nfa;
use regex_ast::{Dialect, Pattern, Regex, Syntax};

use crate::error::{Warnings, malformed, unsupported};
use crate::{
    Cause, Format, Grammar, ReadError, Warning, att, brics, detect, dict, dot, expression, fado,
    jflap, json, mata, table, text, typed, weights, words,
};

/// How the label of an edge is read, where it is longer than one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As the format's own program reads it.
    #[default]
    Native,
    /// As symbols and ranges, with commas or bars between them.
    List,
    /// As one named symbol.
    Token,
    /// As an expression.
    Regex,
}

impl Labels {
    /// Every reading of labels, with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("native", Self::Native),
        ("list", Self::List),
        ("token", Self::Token),
        ("regex", Self::Regex),
    ];
}

choice::by_name!(Labels, "reading of labels", Labels::ALL.iter().copied());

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

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// An automaton.
    Automaton(Nfa),
    /// An expression.
    Expression(Regex),
    /// A regular grammar.
    Grammar(Grammar),
    /// A pattern with look-around, for which [`Regex::from_pattern`] has no expression.
    Pattern(Pattern),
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

/// What a reader finds.
pub(crate) struct Reading {
    pub content: Content,
    pub line: Option<String>,
    pub pattern: Option<Pattern>,
    pub dialect: Option<Dialect>,
}

impl From<Content> for Reading {
    fn from(content: Content) -> Self {
        Self { content, line: None, pattern: None, dialect: None }
    }
}

impl From<Nfa> for Reading {
    fn from(nfa: Nfa) -> Self {
        Content::Automaton(nfa).into()
    }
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
    read_prepared(&text, warning, options)
}

/// As [`read`], for a file that is decoded already.
///
/// # Errors
///
/// Those of [`read`].
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    read_prepared(&prepared(text)?, None, options)
}

/// `warning` is that of its encoding.
pub(crate) fn read_prepared(
    text: &str,
    warning: Option<Warning>,
    options: &ReadOptions,
) -> Result<Document, ReadError> {
    if matches!(options.format, None | Some(Format::Text | Format::Json))
        && let Some(semiring) = weights::stated_in(text)
    {
        return Err(Cause::HasWeights(semiring).into());
    }

    let mut warnings = Warnings::default();
    let outcome = match options.format {
        Some(format) => {
            read_as(format, text, options, &mut warnings).map(|reading| (format, reading))
        }
        None => detect::read(text, options, &mut warnings),
    };
    let (format, reading) = outcome.map_err(|mut error| {
        // A wrong guess at the encoding may be the cause.
        if let (Cause::Malformed(message), Some(guess)) = (&mut error.cause, &warning) {
            *message += &format!("; {}", guess.message);
        }
        if let Cause::Malformed(message) = &mut error.cause
            && weights::has_weighted_token(text)
        {
            *message += "; if it has weights, give --weights";
        }
        error
    })?;
    let Reading { content, line, pattern, dialect } = reading;
    let warnings = warning.into_iter().chain(warnings.list).collect();
    Ok(Document { content, format, line, pattern, dialect, warnings })
}

/// The characters of a file, with a warning if their encoding is a guess.
pub(crate) fn text_of(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Warning>), ReadError> {
    let (text, warning) = crate::decode(bytes)?;
    Ok((without_fence(&text).map_or(text, Cow::Owned), warning))
}

/// As [`text_of`], for characters that are decoded already.
pub(crate) fn prepared(text: &str) -> Result<Cow<'_, str>, ReadError> {
    let text = crate::decode::checked(text.strip_prefix('\u{feff}').unwrap_or(text).into())?;
    Ok(without_fence(&text).map_or(text, Cow::Owned))
}

pub(crate) fn read_as(
    format: Format,
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Reading, ReadError> {
    Ok(match format {
        Format::Text if text::has_version(text) => text::read(text, options, warnings)?.into(),
        Format::Text => typed::read(text, options, warnings)?.into(),
        Format::Table | Format::Csv => table::read(text, options, warnings)?.into(),
        Format::Mata | Format::Vtf => mata::read(text, options, warnings)?.into(),
        Format::Att => att::read(text, options, warnings)?.into(),
        Format::Dot => dot::read(text, options, warnings)?.into(),
        Format::Fado => fado::read(text, options, warnings)?.into(),
        Format::Brics => brics::read(text, options, warnings)?.into(),
        Format::Words => words::read(text, warnings)?.into(),
        Format::Json if json::is_own(text) => json::read(text, options, warnings)?,
        Format::Json | Format::Python => dict::read(text, options, warnings)?.into(),
        Format::Jff | Format::JffGrammar => jflap::read(text, options, warnings)?,
        Format::Grammar | Format::LeftGrammar => {
            Content::Grammar(Grammar::read(text, warnings)?).into()
        }
        Format::Expression => read_expression(text, options.dialect, warnings)?,
        Format::Tikz | Format::Mermaid => {
            return Err(unsupported(format!("the {format} format is written but not read")).into());
        }
    })
}

fn read_expression(
    text: &str,
    dialect: Dialect,
    warnings: &mut Warnings,
) -> Result<Reading, ReadError> {
    let (number, whole) = only_line(text)?;
    let typed = expression::without_last_blanks(whole);
    if dialect.syntax.is_pattern() && typed.len() < whole.len() {
        warnings.add(number, "the blanks at the end of the line are left out; write [ ] for one that belongs to the pattern");
    }
    let reading =
        expression::read(typed, dialect).map_err(|error| Cause::from(error).at(number))?;
    Ok(Reading { line: Some(typed.to_owned()), ..reading })
}

pub(crate) fn only_line(text: &str) -> Result<(usize, &str), ReadError> {
    let has_working = text.trim().contains('\n');
    let is_skipped = |line: &str| line.trim().is_empty() || has_working && detect::is_working(line);
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_skipped(line));
    match (lines.next(), lines.next()) {
        (_, Some((number, _))) => Err(malformed("an expression takes one line").at(number)),
        (first, None) => Ok(first.unwrap_or((1, ""))),
    }
}

/// What is inside, if `text` was copied with the fence of a Markdown block. Lines keep their numbers.
fn without_fence(text: &str) -> Option<String> {
    let (_, inside) = text.trim().strip_prefix("```")?.strip_suffix("\n```")?.split_once('\n')?;
    Some(
        "\n".repeat(1 + text[..text.len() - text.trim_start().len()].matches('\n').count())
            + inside,
    )
}
