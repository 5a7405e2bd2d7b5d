//! An expression as one line of text.

use regex_ast::{Dialect, ParseError, Pattern, Regex, Syntax};

use crate::error::unsupported;
use crate::read::Reading;
use crate::{Cause, Content, Nfa, detect};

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

/// A printed expression, in parentheses if [`read`](crate::read) would otherwise take it for
/// another format or a comment, or drop a blank at its end.
pub fn expression_line(printed: String) -> String {
    if is_read_whole(&printed) { printed } else { format!("({printed})") }
}

/// The same for any syntax. A named engine's pattern gets no group that captures, if it can help it.
pub(crate) fn line(mut printed: String, syntax: Syntax) -> String {
    if syntax == Syntax::Regex || !syntax.is_pattern() {
        return expression_line(printed);
    }
    // Flags must stay in front, so a last blank goes into a class, unless it is escaped or ignored.
    let is_plain_blank =
        printed.ends_with(' ') && without_last_blanks(&printed).len() < printed.len();
    if is_plain_blank && reads_last_blank(&printed, syntax) {
        printed.pop();
        printed += "[ ]";
    }
    match syntax {
        _ if is_expression(&printed) && !(syntax == Syntax::Posix && printed.ends_with('\t')) => {
            printed
        }
        Syntax::Posix => format!("({printed})"),
        _ => format!("(?:{printed})"),
    }
}

fn reads_last_blank(printed: &str, syntax: Syntax) -> bool {
    let pattern = syntax.engine().and_then(|engine| Pattern::parse(printed, engine).ok());
    let last = printed.len() - 1..printed.len();
    pattern.is_some_and(|pattern| pattern.nodes().any(|(id, _)| pattern.span(id) == last))
}

fn is_read_whole(printed: &str) -> bool {
    is_expression(printed) && !printed.ends_with([' ', '\t'])
}

fn is_expression(printed: &str) -> bool {
    detect::is_plainly_an_expression(printed) && !detect::is_working(printed)
}

/// A blank after a backslash stays.
pub(crate) fn without_last_blanks(line: &str) -> &str {
    let trimmed = line.trim_end_matches([' ', '\t']);
    let is_escaped = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    &line[..line.len().min(trimmed.len() + usize::from(is_escaped))]
}
