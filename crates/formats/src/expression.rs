//! Reading an expression: a whole file, or the label of an edge.

use automaton::Nfa;
use regex_ast::{Dialect, ParseError, Pattern, Regex};
use sketch::{Cause, Fault, Options, Warnings, malformed, unsupported};

use crate::content::{Content, Reading};

/// What `text` holds, and the pattern as it was typed, if the syntax is one of patterns.
pub(crate) fn read(text: &str, dialect: Dialect) -> Result<Reading, ParseError> {
    let Some(options) = dialect.pattern_options() else {
        return Ok(Content::Expression(Regex::parse(text, dialect)?).into());
    };
    let pattern = Pattern::parse(text, options)?;
    let content = match Regex::from_pattern(&pattern)? {
        Some(regex) => Content::Expression(regex),
        None => Content::Pattern(pattern.clone()),
    };
    Ok(Reading { pattern: Some(pattern), ..content.into() })
}

/// An automaton for the label of an edge. Its assertions see only what that edge reads.
pub(crate) fn automaton(text: &str, dialect: Dialect) -> Result<Nfa, Cause> {
    let regex = match dialect.pattern_options() {
        None => Regex::parse(text, dialect)?,
        Some(options) => {
            let pattern = Pattern::parse(text, options).map_err(ParseError::from)?;
            match Regex::from_pattern(&pattern)? {
                Some(regex) => regex,
                None => return Ok(backtrack::Graph::new(&pattern)?.to_nfa()?),
            }
        }
    };
    let built =
        if regex.is_unrestricted() { psi::standard(&regex) } else { psi::antimirov(&regex) };
    built.map_err(|error| error.into_limit_or(|other| unsupported(other.to_string())))
}

/// A file that is one expression.
pub(crate) fn read_file(
    text: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Reading, Fault> {
    let (number, whole) = only_line(text)?;
    let typed = without_last_blanks(whole);
    if options.dialect.syntax.is_pattern() && typed.len() < whole.len() {
        warnings.add(number, "the blanks at the end of the line are left out; write [ ] for one that belongs to the pattern");
    }
    let reading = read(typed, options.dialect).map_err(|error| Cause::from(error).at(number))?;
    Ok(Reading { line: Some(typed.to_owned()), ..reading })
}

pub(crate) fn only_line(text: &str) -> Result<(usize, &str), Fault> {
    let has_working = text.trim().contains('\n');
    let is_skipped = |line: &str| line.trim().is_empty() || has_working && is_working(line);
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_skipped(line));
    match (lines.next(), lines.next()) {
        (_, Some((number, _))) => Err(malformed("an expression takes one line").at(number)),
        (first, None) => Ok(first.unwrap_or((1, ""))),
    }
}

/// A line of the working that may stand above an expression.
pub(crate) fn is_working(line: &str) -> bool {
    line.starts_with("# ")
}

/// A blank after a backslash stays.
pub(crate) fn without_last_blanks(line: &str) -> &str {
    let trimmed = line.trim_end_matches([' ', '\t']);
    let is_escaped = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    &line[..line.len().min(trimmed.len() + usize::from(is_escaped))]
}
