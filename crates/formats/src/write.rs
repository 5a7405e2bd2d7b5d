//! Writing in any format.

use automaton::Nfa;
use regex_ast::{Dialect, Printed, Regex};

use crate::output::Output;
use crate::{
    Format, Linearity, WriteError, Written, att, dot, expression, grammar, jflap, json, mata,
    mermaid, table, text, tikz,
};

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
    let mut output = Output::new(format, options);
    match format {
        Format::Text => text::write(nfa, None, &mut output),
        Format::Table | Format::Csv => table::write(nfa, &mut output),
        Format::Json => json::write(nfa, None, &mut output),
        Format::Mata => mata::write(nfa, &mut output),
        Format::Att => att::write(nfa, None, &mut output),
        Format::Jff => jflap::write(nfa, &mut output),
        Format::JffGrammar => jflap::write_grammar(nfa, &mut output),
        Format::Dot => dot::write(nfa, &mut output),
        Format::Grammar => grammar::write(nfa, Linearity::Right, &mut output),
        Format::LeftGrammar => grammar::write(nfa, Linearity::Left, &mut output),
        Format::Tikz => tikz::write(nfa, &mut output),
        Format::Mermaid => mermaid::write(nfa, &mut output),
        Format::Expression => Err(output.cannot_hold("an automaton")),
        Format::Words | Format::Python | Format::Fado | Format::Vtf | Format::Brics => {
            Err(output.cannot_hold("a result, since it is only read"))
        }
    }?;
    Ok(output.finish())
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
    let options = WriteOptions::default();
    let mut output = Output::new(format, &options);
    match format {
        Format::Text | Format::Expression | Format::Json => {
            return write_printed(regex.print_with_notes(dialect)?, format, dialect);
        }
        Format::Jff => jflap::write_expression(regex, &mut output),
        _ => Err(output.cannot_hold("an expression")),
    }?;
    Ok(output.finish())
}

/// An expression that is already printed in `dialect`, as the text of a file: one line or JSON. Its
/// notes become those of the file.
pub fn write_printed(
    printed: Printed,
    format: Format,
    dialect: impl Into<Dialect>,
) -> Result<Written, WriteError> {
    let dialect = dialect.into();
    let options = WriteOptions::default();
    let mut output = Output::new(format, &options);
    match format {
        Format::Text | Format::Expression => {
            output.line(format_args!("{}", expression::line(printed.text, dialect.syntax)))
        }
        Format::Json => json::write_expression(printed.text, dialect, None, &mut output),
        _ => Err(output.cannot_hold("a pattern")),
    }?;
    let mut written = output.finish();
    written.notes.extend(printed.notes.iter().map(ToString::to_string));
    Ok(written)
}
