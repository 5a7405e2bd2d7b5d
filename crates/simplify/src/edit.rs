//! A proposed change to a pattern's text.

use std::ops::Range;

use crate::{Change, Rule};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edit {
    /// In bytes.
    pub range: Range<usize>,
    pub text: String,
    pub rule: Rule,
    /// Whether the engine may come to try what it did not try before.
    pub may_slow: bool,
    /// How many bytes before and after it a reader needs to see what it does.
    pub context: [usize; 2],
}

impl Edit {
    pub fn new(rule: Rule, range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into(), rule, may_slow: false, context: [0, 0] }
    }

    pub fn slowing_if(self, may_slow: bool) -> Self {
        Self { may_slow, ..self }
    }

    /// To be shown as a change of `part`, which is around it.
    pub fn within(self, part: Range<usize>) -> Self {
        let context =
            [self.range.start.saturating_sub(part.start), part.end.saturating_sub(self.range.end)];
        Self { context, ..self }
    }

    pub fn as_change(&self, whole: &str) -> Change {
        let Range { start, end } = self.range;
        let left = whole.get(start.saturating_sub(self.context[0])..start).unwrap_or_default();
        let right = whole.get(end..end + self.context[1]).unwrap_or_default();
        let around = |text: &str| [left, text, right].concat();
        Change { rule: self.rule, before: around(&whole[start..end]), after: around(&self.text) }
    }

    /// The characters that it saves in `whole`.
    pub fn gain(&self, whole: &str) -> isize {
        length(whole.get(self.range.clone()).unwrap_or_default()) as isize
            - length(&self.text) as isize
    }
}

/// `whole` after edits that do not overlap, given from right to left. A part that was never typed
/// may have a range outside it; the proof then refuses the result.
pub(crate) fn applied(whole: &str, edits: &[Edit]) -> String {
    let mut text = String::new();
    let mut done = 0;
    for edit in edits.iter().rev() {
        text += whole.get(done..edit.range.start).unwrap_or_default();
        text += &edit.text;
        done = edit.range.end;
    }
    text + whole.get(done..).unwrap_or_default()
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
