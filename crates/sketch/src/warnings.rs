//! What was read as the format says, and may not have been meant.

use wording::{Message, ToMessage};

use crate::error::at_line;

/// More would not fit on a screen.
const MOST_WARNINGS: usize = 20;

/// Something that was read as the format says, but that its author may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The first line where it occurs, if it is on a line.
    pub line: Option<usize>,
    /// What was done, and how to have it otherwise, in the library's words.
    pub message: String,
    typed: Message,
}

impl Warning {
    /// One about that line, or about the whole file.
    pub fn new(line: Option<usize>, message: impl Into<Message>) -> Self {
        let typed = message.into();
        Self { line, message: typed.to_string(), typed }
    }
}

impl ToMessage for Warning {
    fn to_message(&self) -> Message {
        at_line(self.line, &self.typed)
    }
}

wording::display_as_message!(Warning);

/// The warnings of one file: each message once, and not too many.
#[derive(Debug, Default)]
pub struct Warnings {
    /// In the order in which they were met.
    pub list: Vec<Warning>,
    /// Whether one of them says that the file may be in another format than it was read in.
    pub has_doubt: bool,
}

impl Warnings {
    /// Adds a warning that the result looks like a misreading.
    pub fn doubt(&mut self, line: impl Into<Option<usize>>, message: impl Into<Message>) {
        self.has_doubt = true;
        self.add(line, message);
    }

    /// Adds a warning, unless the same was given before.
    pub fn add(&mut self, line: impl Into<Option<usize>>, message: impl Into<Message>) {
        let message = message.into();
        let is_new = || self.list.iter().all(|warning| warning.typed != message);
        if self.list.len() == MOST_WARNINGS {
            self.list.push(Warning::new(None, "further warnings are not shown"));
        } else if self.list.len() < MOST_WARNINGS && is_new() {
            self.list.push(Warning::new(line.into(), message));
        }
    }
}
