//! The attributes of a node or an edge that matter to an automaton.

use alphabet::notation::take_char;

use super::tokens::Token;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Direction {
    #[default]
    Forward,
    Back,
    Both,
    None,
}

#[derive(Clone, Default)]
pub(super) struct Attributes {
    pub label: String,
    /// An `xlabel` or the like, which counts where there is no label.
    outer_label: String,
    direction: Direction,
    lacks_head: bool,
    lacks_tail: bool,
    pub is_bold: bool,
    /// In lower case.
    pub shape: String,
    pub is_invisible: bool,
    pub is_ringed: bool,
    pub is_root: bool,
}

impl Attributes {
    /// The label, if it shows anything.
    pub fn caption(&self) -> Option<&str> {
        [self.label.trim(), self.outer_label.trim()].into_iter().find(|label| !label.is_empty())
    }

    /// Where the arrowheads of an edge are.
    pub fn pointing(&self) -> Direction {
        let has_head =
            !self.lacks_head && matches!(self.direction, Direction::Forward | Direction::Both);
        let has_tail =
            !self.lacks_tail && matches!(self.direction, Direction::Back | Direction::Both);
        match (has_head, has_tail) {
            (true, false) => Direction::Forward,
            (false, true) => Direction::Back,
            (true, true) => Direction::Both,
            (false, false) => Direction::None,
        }
    }

    pub fn set(&mut self, settings: &[(String, Token)]) {
        for (name, value) in settings {
            let text = text(value).unwrap_or_default().to_ascii_lowercase();
            match name.to_ascii_lowercase().as_str() {
                "label" => self.label = shown(value),
                "shape" => self.shape = text,
                "xlabel" | "headlabel" | "taillabel" | "texlbl" => self.outer_label = shown(value),
                "style" => {
                    self.is_invisible = text.contains("invis");
                    self.is_bold = text.contains("bold");
                }
                "dir" => {
                    self.direction = match text.as_str() {
                        "back" => Direction::Back,
                        "both" => Direction::Both,
                        "none" => Direction::None,
                        _ => Direction::Forward,
                    }
                }
                "arrowhead" => self.lacks_head = text == "none",
                "arrowtail" => self.lacks_tail = text == "none",
                "peripheries" => self.is_ringed = text.parse().is_ok_and(|count: u32| count > 1),
                "root" => self.is_root = ["true", "yes", "1"].contains(&&*text),
                _ => {}
            }
        }
    }
}

pub(super) fn text(token: &Token) -> Option<&str> {
    if let Token::Bare(text) | Token::Quoted(text) | Token::Html(text) = token {
        Some(text)
    } else {
        None
    }
}

/// A label as Graphviz shows it, but with the backslashes that Graphviz has no use for and drops.
/// In brackets or alone, `\n` is meant as that character, and not as the end of a line.
fn shown(token: &Token) -> String {
    const ENTITIES: [(&str, char); 9] = [
        ("amp", '&'),
        ("lt", '<'),
        ("gt", '>'),
        ("quot", '"'),
        ("apos", '\''),
        ("epsilon", 'ε'),
        ("lambda", 'λ'),
        ("empty", '∅'),
        ("isin", '∈'),
    ];
    let entity = |name: &str| match name.strip_prefix('#') {
        Some(number) => char::from_u32(
            number
                .strip_prefix('x')
                .map_or(number.parse(), |digits| u32::from_str_radix(digits, 16))
                .ok()?,
        ),
        None => ENTITIES.iter().find(|entity| entity.0 == name).map(|entity| entity.1),
    };
    let mut rest = text(token).unwrap_or_default();
    let mut shown = String::new();
    let mut is_in_set = false;
    while let Some(character) = take_char(&mut rest) {
        let end = if character == '&' {
            rest.bytes().take(10).position(|byte| byte == b';')
        } else {
            None
        };
        if let Some((end, named)) = end.and_then(|end| Some((end, entity(&rest[..end])?))) {
            shown.push(named);
            rest = &rest[end + 1..];
        } else if character == '\\' && matches!(token, Token::Quoted(_)) {
            // After a blank, a comma or the like is one of foma's symbols.
            let before = shown.trim_end().strip_suffix([',', '|', '\'', '-']);
            let is_an_item = shown.trim_end().is_empty()
                || before
                    .is_some_and(|before| !before.ends_with(' ') || shown.ends_with([' ', '\'']));
            let ends_an_item = rest
                .get(1..)
                .is_some_and(|after| after.is_empty() || after.starts_with([',', '|', '\'', '-']));
            let is_character = is_in_set && rest.contains(']')
                || is_an_item && ends_an_item && !rest.starts_with('l');
            match take_char(&mut rest) {
                Some('n' | 'l' | 'r') if !is_character && !rest.starts_with("ambda") => {
                    shown.push('\n')
                }
                Some(next @ ('\\' | '"')) => shown.push(next),
                next => shown.extend(std::iter::once('\\').chain(next)),
            }
        } else {
            is_in_set = character == '[' || is_in_set && character != ']';
            shown.push(character);
        }
    }
    shown
}
