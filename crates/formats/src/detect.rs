//! Telling a format from the text.

use crate::{Cause, Format, Grammar, dot, grammar, table, text};

/// The format that `text` seems to be in. One line that is no automaton is an expression.
pub fn detect(text: &str) -> Format {
    let start = text.trim_start();
    let is_one_line = !start.trim_end().contains('\n');
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && (is_one_line || !line.starts_with('#')));
    let first = lines.clone().next().unwrap_or_default();
    if start.starts_with("<?xml")
        || start.starts_with("<structure") && start.contains("</structure>")
        || !is_one_line && start.starts_with("<!")
    {
        Format::Jff
    } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        Format::Json
    } else if dot::opens(text) {
        Format::Dot
    } else if grammar::opens(first) && (!is_one_line || is_rules(first)) {
        Format::Grammar
    } else if is_one_line {
        if first.contains('\t') && is_att(first) { Format::Att } else { Format::Expression }
    } else if text.starts_with('#')
        && text.lines().filter(|line| !line.trim().is_empty() && !is_working(line)).count() == 1
        && !first.starts_with("@NFA")
        && !text::is_declaration(first)
    {
        Format::Expression
    } else if first.starts_with('@') {
        Format::Mata
    } else if start.contains("\\begin{tikzpicture}") && start.starts_with(['%', '\\']) {
        Format::Tikz
    } else if first.starts_with("flowchart ") || first.starts_with("stateDiagram") {
        Format::Mermaid
    } else if text::is_header(first) {
        Format::Text
    } else if lines.clone().any(table::is_marked_row) {
        Format::Table
    } else if lines.clone().any(text::is_declaration) {
        Format::Text
    } else if lines.clone().take(100).all(is_att) {
        Format::Att
    } else if first.contains([',', ';', '|']) || lines.clone().any(|line| line.starts_with('*')) {
        Format::Table
    } else {
        Format::Text
    }
}

/// Whether one line is a grammar, if only one that is refused for not being regular.
fn is_rules(line: &str) -> bool {
    line.starts_with(char::is_uppercase)
        && line
            .parse::<Grammar>()
            .err()
            .is_none_or(|error| matches!(error.cause, Cause::Unsupported(_)))
}

/// A line of the working that may stand above an expression.
pub(crate) fn is_working(line: &str) -> bool {
    line.starts_with("# ")
}

fn is_att(line: &str) -> bool {
    let is_number = |field: &&str| field.bytes().all(|byte| byte.is_ascii_digit());
    let fields: Vec<&str> = line.split_whitespace().collect();
    line == "--" || fields.iter().take(if fields.len() > 2 { 2 } else { 1 }).all(is_number)
}
