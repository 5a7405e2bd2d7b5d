//! Lines of text under a railroad diagram.

use indexmap::IndexSet;
use railroad::svg::{Element, HDir};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// In pixels.
const COLUMN_WIDTH: i64 = 8;
const LINE_HEIGHT: i64 = 19;
/// What the diagram keeps free at its sides.
const MARGINS: i64 = 60;
const FEWEST_COLUMNS: usize = 20;

/// Its lines start at the left, where the library would centre each. Blanks in front indent one.
pub(super) struct Legend(pub Vec<String>);

/// A line `3 = text` for each text, and more where it would be wider than `width` pixels.
pub(super) fn numbered(texts: &IndexSet<String>, width: u32) -> Vec<String> {
    let digits = texts.len().to_string().len();
    let indent = digits + " = ".len();
    let columns = usize::try_from((i64::from(width) - MARGINS) / COLUMN_WIDTH).unwrap_or(0);
    let room = columns.saturating_sub(indent).max(FEWEST_COLUMNS);
    let mut lines = Vec::new();
    for (number, text) in (1..).zip(texts) {
        let mut line = format!("{number:digits$} = ");
        let mut used = 0;
        for character in text.chars() {
            if used >= room {
                lines.push(std::mem::replace(&mut line, " ".repeat(indent)));
                used = 0;
            }
            line.push(character);
            used += character.width().unwrap_or(1);
        }
        lines.push(line);
    }
    lines
}

impl railroad::Node for Legend {
    fn entry_height(&self) -> i64 {
        0
    }

    fn height(&self) -> i64 {
        LINE_HEIGHT * self.0.len() as i64 + LINE_HEIGHT / 2
    }

    fn width(&self) -> i64 {
        COLUMN_WIDTH * self.0.iter().map(|line| line.width()).max().unwrap_or(0) as i64
    }

    fn draw(&self, x: i64, y: i64, _: HDir) -> Element {
        let mut group = Element::new("g");
        for (row, line) in (1..).zip(&self.0) {
            let text = line.trim_start();
            let left = x + COLUMN_WIDTH * (line.len() - text.len()) as i64;
            let element = Element::new("text").set("class", "caption").set("x", &left);
            group = group.add(element.set("y", &(y + row * LINE_HEIGHT)).text(text));
        }
        group
    }
}
