//! Writing in any format.

use automaton::Nfa;
use regex_ast::{Dialect, Regex};

use crate::output::Output;
use crate::{
    Format, Linearity, WriteError, Written, att, dot, grammar, jflap, json, mata, mermaid, table,
    text, tikz,
};

/// A printed expression, in parentheses if [`read`](crate::read) would otherwise take it for
/// another format or a comment, or drop a blank at its end.
pub fn expression_line(printed: String) -> String {
    let is_safe = crate::detect(&printed) == Format::Expression
        && !printed.ends_with([' ', '\t'])
        && !crate::detect::is_working(&printed);
    if is_safe { printed } else { format!("({printed})") }
}

/// An automaton as the text of a file.
pub fn write(nfa: &Nfa, format: Format) -> Result<Written, WriteError> {
    let mut output = Output::new(format);
    match format {
        Format::Text => text::write(nfa, &mut output),
        Format::Table | Format::Csv => table::write(nfa, &mut output),
        Format::Json => json::write(nfa, &mut output),
        Format::Mata => mata::write(nfa, &mut output),
        Format::Att => att::write(nfa, &mut output),
        Format::Jff => jflap::write(nfa, &mut output),
        Format::JffGrammar => jflap::write_grammar(nfa, &mut output),
        Format::Dot => dot::write(nfa, &mut output),
        Format::Grammar => grammar::write(nfa, Linearity::Right, &mut output),
        Format::LeftGrammar => grammar::write(nfa, Linearity::Left, &mut output),
        Format::Tikz => tikz::write(nfa, &mut output),
        Format::Mermaid => mermaid::write(nfa, &mut output),
        Format::Expression => Err(output.cannot_hold("an automaton")),
    }?;
    Ok(output.finish())
}

/// An expression as the text of a file: one line, JSON or JFLAP's XML.
pub fn write_expression(
    regex: &Regex,
    format: Format,
    dialect: impl Into<Dialect>,
) -> Result<Written, WriteError> {
    let mut output = Output::new(format);
    match format {
        Format::Text | Format::Expression => {
            output.line(format_args!("{}", expression_line(regex.print(dialect)?)))
        }
        Format::Json => json::write_expression(regex, dialect.into(), &mut output),
        Format::Jff => jflap::write_expression(regex, &mut output),
        _ => Err(output.cannot_hold("an expression")),
    }?;
    Ok(output.finish())
}
