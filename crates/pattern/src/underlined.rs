//! A pattern's text, with marks under some of its parts.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthChar;

/// A longer text is cut into rows, so that no terminal parts a mark from its character.
const ROW_WIDTH: usize = 72;

/// It displays as the rows of the text that have a mark, each above its marks.
///
/// ```
/// let shown = pattern::Underlined::new("(a+)+b", &[1..3, 4..5]).to_string();
/// assert_eq!(shown, "    (a+)+b\n     ^^ ^");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Underlined {
    rows: Vec<Row>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Row {
    text: String,
    /// One byte for each column.
    marks: String,
}

impl Underlined {
    /// `spans` are sorted byte ranges of `text`.
    pub fn new(text: &str, spans: &[Range<usize>]) -> Self {
        Self::within(ROW_WIDTH, text, spans)
    }

    /// The same, in rows of `width` columns.
    pub fn within(width: usize, text: &str, mut spans: &[Range<usize>]) -> Self {
        let mut rows = Vec::new();
        let mut row = Row::default();
        for (offset, character) in text.char_indices() {
            if row.marks.len() >= width {
                rows.push(std::mem::take(&mut row));
            }
            spans = &spans[spans.partition_point(|span| span.end <= offset)..];
            let is_marked = spans.first().is_some_and(|span| span.start <= offset);
            let shown = if character.is_control() { ' ' } else { character };
            row.text.push(shown);
            row.marks += &if is_marked { "^" } else { " " }.repeat(shown.width().unwrap_or(0));
        }
        rows.push(row);
        Self { rows }
    }
}

impl fmt::Display for Underlined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Vec::new();
        for (index, Row { text, marks }) in self.rows.iter().enumerate() {
            let before = if index == 0 { "    " } else { "   …" };
            let after = if index + 1 == self.rows.len() { "" } else { "…" };
            if marks.contains('^') {
                lines.push(format!("{before}{text}{after}\n    {}", marks.trim_end()));
            }
        }
        f.write_str(&lines.join("\n"))
    }
}
