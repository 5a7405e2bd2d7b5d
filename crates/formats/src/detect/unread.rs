//! The error for a file that no reader takes.

use regex_ast::Regex;

use super::content_lines;
use crate::error::malformed;
use crate::{Cause, Format, ReadError, ReadOptions, att, grammar, table, typed};

/// Of a file that no reader takes, this many lines tell which kind of list it may be.
const LINES_SAMPLED: usize = 100;

/// The format that a file which no reader takes was most likely meant to be in.
pub(super) fn likeliest(text: &str) -> Option<Format> {
    let lines = content_lines(text);
    let first = lines.clone().next()?;
    if lines.clone().any(table::is_marked_row) || table::is_header(first) {
        Some(Format::Table)
    } else if lines.clone().any(typed::is_declaration)
        && !lines.clone().any(|line| grammar::opens(line) && line.contains(" | "))
    {
        Some(Format::Text)
    } else if att::resembles(text) {
        Some(Format::Att)
    } else if lines
        .clone()
        .take(LINES_SAMPLED)
        .any(|line| typed::resembles_a_line(line) || typed::is_of_tuple(line))
    {
        Some(Format::Text)
    } else {
        lines.take(LINES_SAMPLED).any(grammar::opens).then_some(Format::Grammar)
    }
}

pub(super) fn unread(
    text: &str,
    options: &ReadOptions,
    errors: Vec<(Format, ReadError)>,
) -> ReadError {
    let likeliest = likeliest(text);
    let Some((format, mut error)) =
        errors.into_iter().find(|(format, _)| Some(*format) == likeliest)
    else {
        return malformed(format!(
            "this is no automaton, grammar or single expression; {}",
            lists(text, options)
        ))
        .into();
    };
    if let Cause::Malformed(message) = &mut error.cause {
        *message += &format!(" (read as {}; --from names another format)", described(format));
    }
    error
}

/// The advice for a file of lines.
fn lists(text: &str, options: &ReadOptions) -> &'static str {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(LINES_SAMPLED);
    let has_operator =
        lines.clone().any(|line| line.contains(['|', '*', '+', '?', '[', '(', '\\', '{']));
    let is_pattern = |line: &str| match options.dialect.pattern_options() {
        Some(options) => regex_ast::Pattern::parse(line, options).is_ok(),
        None => Regex::parse(line, options.dialect).is_ok(),
    };
    let has_blanks = lines.clone().all(|line| line.trim().contains(' '));
    if !has_operator && !has_blanks {
        "if each line is a word, use --from words, or else name its format with --from"
    } else if !has_blanks && lines.clone().all(is_pattern) {
        "if each line is a pattern, use --from patterns; if each is a literal word, --from words"
    } else {
        "name its format with --from, to see where it breaks that one's rules"
    }
}

pub(super) fn described(format: Format) -> &'static str {
    match format {
        Format::Table => "a table",
        Format::Att => "AT&T text",
        Format::Grammar => "a grammar",
        _ => "a list of edges",
    }
}
