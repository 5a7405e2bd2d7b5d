//! An expression as a line that is read back as it was printed.

use regex_ast::{Pattern, Syntax};

use crate::detect;
use crate::expression::{is_working, without_last_blanks};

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
    detect::is_plainly_an_expression(printed) && !is_working(printed)
}
