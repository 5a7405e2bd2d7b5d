//! Reading a file of any format.

use std::borrow::Cow;

use automaton::Nfa;
use regex_ast::{Dialect, Pattern, Regex, Syntax};

use crate::error::{Warnings, malformed, unsupported};
use crate::{
    Cause, Format, Grammar, ReadError, Warning, att, dot, expression, jflap, json, mata, table,
    text,
};

/// How the label of an edge is read, where it is longer than one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            dialect: Dialect::default(),
            labels: Labels::Native,
            label_dialect: Syntax::Textbook.into(),
            initial: Vec::new(),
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
    /// Where its author may have meant something else.
    pub warnings: Vec<Warning>,
}

/// Reads the bytes of a file.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    let (text, warning) = crate::decode(bytes)?;
    let text = without_fence(&text).map_or(text, Cow::Owned);
    let mut warnings = Warnings(Vec::from_iter(warning));
    if options.format.is_none() && text.trim().is_empty() {
        return Err(malformed("the input is empty").into());
    }
    let format = options.format.unwrap_or_else(|| crate::detect(&text));
    let mut line = None;
    let mut pattern = None;
    let content = match format {
        Format::Text => Content::Automaton(text::read(&text, options, &mut warnings)?),
        Format::Table | Format::Csv => {
            Content::Automaton(table::read(&text, options, &mut warnings)?)
        }
        Format::Mata => Content::Automaton(mata::read(&text, options, &mut warnings)?),
        Format::Att => Content::Automaton(att::read(&text, options, &mut warnings)?),
        Format::Dot => Content::Automaton(dot::read(&text, options, &mut warnings)?),
        Format::Json => {
            let content;
            (content, pattern) = json::read(&text, options, &mut warnings)?;
            content
        }
        Format::Jff | Format::JffGrammar => jflap::read(&text, options, &mut warnings)?,
        Format::Grammar | Format::LeftGrammar => {
            if options.format.is_none() && !text.trim().contains('\n') {
                warnings.add(
                    None,
                    "this line is read as a grammar; --from expression reads it as an expression",
                );
            }
            Content::Grammar(Grammar::read(&text, &mut warnings)?)
        }
        Format::Expression => {
            let (number, whole) = only_line(&text)?;
            let typed = expression::without_last_blanks(whole);
            if options.dialect.syntax.is_pattern() && typed.len() < whole.len() {
                warnings.add(number, "the blanks at the end of the line are left out; write [ ] for one that belongs to the pattern");
            }
            line = Some(typed.to_owned());
            let content;
            (content, pattern) = expression::read(typed, options.dialect)
                .map_err(|error| Cause::from(error).at(number))?;
            content
        }
        Format::Tikz | Format::Mermaid => {
            return Err(unsupported(format!("the {format} format is written but not read")).into());
        }
    };
    Ok(Document { content, format, line, pattern, warnings: warnings.0 })
}

fn only_line(text: &str) -> Result<(usize, &str), ReadError> {
    let has_working = text.trim().contains('\n');
    let is_skipped =
        |line: &str| line.trim().is_empty() || has_working && crate::detect::is_working(line);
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
