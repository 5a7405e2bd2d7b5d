//! The error for a file that no reader takes.

use exchange::att;
use regex_ast::Regex;
use sketch::{Cause, Fault, Options, content_lines, malformed};
use typed::{edges, table};
use wording::{Job, Message, Setting, Term, message};

use crate::format::Format;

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
        .any(|line| edges::resembles_a_line(line) || typed::is_of_tuple(line))
    {
        Some(Format::Text)
    } else {
        lines.take(LINES_SAMPLED).any(grammar::opens).then_some(Format::Grammar)
    }
}

pub(super) fn unread(text: &str, options: &Options, errors: Vec<(Format, Fault)>) -> Fault {
    let likeliest = likeliest(text);
    let Some((format, mut error)) =
        errors.into_iter().find(|(format, _)| Some(*format) == likeliest)
    else {
        let what = "this is no automaton, grammar or single expression; ";
        return malformed(message![what, lists(text, options)]).into();
    };
    if let Cause::Malformed(message) = &mut error.cause {
        message.push(message![
            " (read as ",
            described(format),
            "; ",
            Setting::Format,
            " names another format)"
        ]);
    }
    error
}

/// The advice for a file of lines.
fn lists(text: &str, options: &Options) -> Message {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(LINES_SAMPLED);
    let has_operator =
        lines.clone().any(|line| line.contains(['|', '*', '+', '?', '[', '(', '\\', '{']));
    let is_pattern = |line: &str| match options.dialect.pattern_options() {
        Some(options) => regex_ast::Pattern::parse(line, options).is_ok(),
        None => Regex::parse(line, options.dialect).is_ok(),
    };
    let has_blanks = lines.clone().all(|line| line.trim().contains(' '));
    let as_words = Setting::Format.to(Format::Words);
    if !has_operator && !has_blanks {
        message![
            "if each line is a word, use ",
            as_words,
            ", or else name its format with ",
            Setting::Format
        ]
    } else if !has_blanks && lines.clone().all(is_pattern) {
        message![
            "if each line is a pattern, use ",
            Term::Job(Job::PatternList),
            "; if each is a literal word, ",
            as_words
        ]
    } else {
        message![
            "name its format with ",
            Setting::Format,
            ", to see where it breaks that one's rules"
        ]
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
