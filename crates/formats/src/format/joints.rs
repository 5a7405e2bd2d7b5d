//! The rows that take more than one call: formats with two readers or several kinds of content, and
//! the pictures.

use automaton::Nfa;
use diagram::Diagram;
use exchange::{json, text};
use sketch::{Cause, Fault, Options, Output, Refusal, Warnings, content_lines};
use typed::{dict, edges};

use crate::content::Reading;
use crate::expression;

/// One line alone is an expression, whatever it looks like.
pub(super) fn has_lines(file: &str) -> bool {
    file.trim().contains('\n')
}

pub(super) fn first_line(file: &str) -> &str {
    content_lines(file).next().unwrap_or_default()
}

pub(super) fn read_text(
    file: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Reading, Fault> {
    let read = if text::has_version(file) { text::read } else { edges::read };
    Ok(read(file, options, warnings)?.into())
}

pub(super) fn read_json(
    file: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Reading, Fault> {
    if !json::is_own(file) {
        return Ok(dict::read(file, options, warnings)?.into());
    }
    Ok(match json::read(file, options, warnings)? {
        json::Content::Automaton(nfa) => nfa.into(),
        json::Content::Expression(line, dialect) => {
            Reading { dialect: Some(dialect), ..expression::read(&line, dialect)? }
        }
    })
}

pub(super) fn read_jflap(
    file: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Reading, Fault> {
    match jflap::read(file, options, warnings)? {
        jflap::Content::Automaton(nfa) => Ok(nfa.into()),
        jflap::Content::Grammar(grammar) => Ok(grammar.into()),
        jflap::Content::Expression(found) => expression::read(&found.text, found.dialect)
            .map_err(|error| Cause::from(error).at(found.line)),
    }
}

pub(super) fn is_tikz(file: &str) -> bool {
    file.trim_start().starts_with(['%', '\\'])
        && has_lines(file)
        && file.contains(r"\begin{tikzpicture}")
}

pub(super) fn write_tikz(
    nfa: &Nfa,
    options: &diagram::Options,
    output: &mut Output,
) -> Result<(), Refusal> {
    let (diagram, is_rough) = Diagram::new_or_rough(nfa, options)?;
    if is_rough {
        output.note_overlaps();
    }
    let (picture, needs) = draw::tikz(&diagram);
    if let Some(needs) = needs {
        output.note(needs);
    }
    output.part(&picture).end_line()
}

pub(super) fn is_mermaid(file: &str) -> bool {
    let openings = ["flowchart ", "stateDiagram", "graph LR", "graph TD"];
    has_lines(file) && openings.iter().any(|opening| first_line(file).starts_with(opening))
}

pub(super) fn write_mermaid(
    nfa: &Nfa,
    options: &diagram::Options,
    output: &mut Output,
) -> Result<(), Refusal> {
    output.part(&draw::mermaid(nfa, options)?).end_line()
}
