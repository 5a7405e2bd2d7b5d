//! The signs that a file has weights.

use exchange::{json, text};
use sketch::{content_lines, starts_with_weight};

/// The line `weights` is looked for among this many.
const LINES_OF_A_HEAD: usize = 20;

pub(crate) fn stated_semiring(text: &str) -> Option<String> {
    if text.trim_start().starts_with('{') {
        return json::stated_weights(text);
    }
    let lines = content_lines(text);
    // One line alone is an expression.
    lines.clone().nth(1)?;
    lines.take(LINES_OF_A_HEAD).find_map(|line| {
        let tokens: Vec<&str> =
            line.split_whitespace().take_while(|token| !token.starts_with('#')).take(3).collect();
        text::semiring_of(&tokens).map(str::to_owned)
    })
}

/// In a 5-tuple, `{0},` and `{1})` are sets.
pub(crate) fn has_weighted_token(text: &str) -> bool {
    text.split_whitespace()
        .any(|token| starts_with_weight(token) && !token.ends_with(['}', ',', ')', ';']))
}
