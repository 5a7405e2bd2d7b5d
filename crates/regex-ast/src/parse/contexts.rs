//! Where an anchor holds, by the kinds of the characters before and after it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use alphabet::SymbolSet;
use pattern::{Anchor, Boundary, Breaks, LastLine, Words};

/// A set of kinds of neighbour, one bit each.
pub(super) type Kinds = u8;
pub(super) const EDGE: Kinds = 1;
const ASCII_WORD: Kinds = 2;
const OTHER_WORD: Kinds = 4;
const LINE_FEED: Kinds = 8;
const RETURN: Kinds = 16;
pub(super) const ANY: Kinds = 63;

/// The characters of each kind; the edge of the word has none.
pub(super) static CHARACTERS: LazyLock<[SymbolSet; 6]> = LazyLock::new(|| {
    let ascii = Words::Ascii.set();
    let word = Words::Unicode.set();
    let others =
        word.complement().difference(&SymbolSet::from_ranges([('\n', '\n'), ('\r', '\r')]));
    [SymbolSet::new(), ascii.clone(), word.difference(ascii), '\n'.into(), '\r'.into(), others]
});

/// For each kind before, the kinds that may come after.
#[derive(Clone, Copy, Default)]
pub(super) struct Contexts(pub [Kinds; 6]);

impl Contexts {
    pub const ALL: Self = Self([ANY; 6]);

    /// `None` for an anchor that the kinds of its two neighbours do not decide.
    pub fn of(anchor: Anchor) -> Option<Self> {
        let mut contexts = Self::default();
        for (index, afters) in contexts.0.iter_mut().enumerate() {
            for after in (0..6).map(|bit| 1 << bit) {
                if holds(anchor, 1 << index, after)? {
                    *afters |= after;
                }
            }
        }
        Some(contexts)
    }

    pub fn combine(self, other: Self, operation: fn(Kinds, Kinds) -> Kinds) -> Self {
        Self(std::array::from_fn(|kind| operation(self.0[kind], other.0[kind])))
    }

    /// The relation as disjoint (before, after) products.
    pub fn rectangles(self) -> Vec<(Kinds, Kinds)> {
        let mut by_after = BTreeMap::<Kinds, Kinds>::new();
        for (kind, after) in self.0.into_iter().enumerate().filter(|&(_, after)| after != 0) {
            *by_after.entry(after).or_default() |= 1 << kind;
        }
        by_after.into_iter().map(|(after, before)| (before, after)).collect()
    }
}

fn holds(anchor: Anchor, before: Kinds, after: Kinds) -> Option<bool> {
    let ends_line = |breaks: Breaks, kind: Kinds| match breaks {
        Breaks::LineFeed => Some(kind & (EDGE | LINE_FEED) != 0),
        Breaks::CrLf => {
            Some(kind & (EDGE | LINE_FEED | RETURN) != 0 && (before, after) != (RETURN, LINE_FEED))
        }
        _ => None,
    };
    let (boundary, word) = match anchor {
        Anchor::Start => return Some(before == EDGE),
        Anchor::End => return Some(after == EDGE),
        Anchor::LineStart(breaks, LastLine::MayBeEmpty) => return ends_line(breaks, before),
        Anchor::LineEnd(breaks) => return ends_line(breaks, after),
        Anchor::Word(boundary, Words::Ascii) => (boundary, ASCII_WORD),
        Anchor::Word(boundary, Words::Unicode) => (boundary, ASCII_WORD | OTHER_WORD),
        _ => return None,
    };
    let word_before = before & word != 0;
    let word_after = after & word != 0;
    Some(match boundary {
        Boundary::Either => word_before != word_after,
        Boundary::Neither => word_before == word_after,
        Boundary::Start => !word_before && word_after,
        Boundary::End => word_before && !word_after,
        Boundary::StartHalf => !word_before,
        Boundary::EndHalf => !word_after,
        _ => return None,
    })
}
