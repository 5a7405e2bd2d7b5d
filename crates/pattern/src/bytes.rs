//! A pattern of PHP without the flag `u`, as the bytes that its engine sees.
//!
//! There `[é]|[è]` has the byte C3 in both classes, and `é+` repeats only A9. So its cost and its matches
//! are judged once more, on a text in which each byte is the character of Latin-1 with that code.

use std::ops::Range;

use crate::Pattern;
use crate::engines::Units;
use crate::flags::Mode;

impl Pattern {
    /// Whether its engine is sure to count bytes. Of `pcre` that is not known, since a program sets the
    /// UTF option beside the pattern.
    pub fn counts_bytes(&self) -> bool {
        self.rules().units == Units::Bytes && !self.0.mode.has(Mode::UNICODE.with(Mode::CHARACTERS))
    }

    /// The characters of its own text that a span of the text [with stand-ins](Self::with_stand_ins)
    /// touches.
    pub fn span_without_stand_ins(&self, span: Range<usize>) -> Range<usize> {
        let Some(bytes) = self.text_of_bytes() else { return span };
        let [start, end] = [span.start, span.end].map(|offset| bytes[..offset].chars().count());
        self.text().floor_char_boundary(start)..self.text().ceil_char_boundary(end)
    }

    /// `None` if that is its own text.
    pub(crate) fn text_of_bytes(&self) -> Option<String> {
        self.has_other_bytes().then(|| self.text().bytes().map(char::from).collect())
    }

    pub(crate) fn has_other_bytes(&self) -> bool {
        self.counts_bytes() && !self.text().is_ascii()
    }
}
