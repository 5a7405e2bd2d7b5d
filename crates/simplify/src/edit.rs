//! A proposed change to a pattern's text.

use std::ops::Range;

use crate::Rule;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edit {
    /// In bytes.
    pub range: Range<usize>,
    pub text: String,
    pub rule: Rule,
    /// Whether the engine may come to try what it did not try before.
    pub may_slow: bool,
}

impl Edit {
    pub fn new(rule: Rule, range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into(), rule, may_slow: false }
    }

    pub fn slowing_if(self, may_slow: bool) -> Self {
        Self { may_slow, ..self }
    }

    /// The characters that it saves in `whole`.
    pub fn gain(&self, whole: &str) -> isize {
        length(whole.get(self.range.clone()).unwrap_or_default()) as isize
            - length(&self.text) as isize
    }
}

/// `whole` after edits that do not overlap, given from right to left.
pub(crate) fn applied(whole: &str, edits: &[Edit]) -> String {
    let mut text = String::new();
    let mut done = 0;
    for edit in edits.iter().rev() {
        text += &whole[done..edit.range.start];
        text += &edit.text;
        done = edit.range.end;
    }
    text + &whole[done..]
}

/// `old` in the text after `edits`, unless one of them has changed its part.
pub(crate) fn moved(mut old: Edit, edits: &[Edit]) -> Option<Edit> {
    for edit in edits {
        if edit.range.end <= old.range.start {
            let shifted = |offset: usize| offset - edit.range.len() + edit.text.len();
            old.range = shifted(old.range.start)..shifted(old.range.end);
        } else if edit.range.start < old.range.end {
            return None;
        }
    }
    Some(old)
}

pub(crate) fn length(text: &str) -> usize {
    text.chars().count()
}
