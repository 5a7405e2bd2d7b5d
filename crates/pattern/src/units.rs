//! Whether it can matter to a pattern that its engine counts UTF-16 units or bytes.
//!
//! A wide character is one of several units. It cannot matter where each letter that takes wide
//! characters takes them all and stands alone in a loop, unless two such loops can meet inside one.

use alphabet::SymbolSet;

use crate::engines::Units;
use crate::flags::Mode;
use crate::{Anchor, Boundary, Direction, Group, Node, Note, Pattern};

/// The note for `pattern`, if it needs one. It errs toward giving it.
pub(crate) fn note(pattern: &Pattern) -> Option<Note> {
    let (first_wide, note) = match pattern.rules().units {
        Units::Utf16 => ('\u{10000}', Note::Utf16),
        Units::Utf16Behind => return looks_behind_at_wide(pattern).then_some(Note::Utf16Behind),
        Units::Bytes if pattern.counts_bytes() => ('\u{80}', Note::BytesOfPhp),
        Units::BytesOrCharacters if !pattern.0.mode.has(Mode::UNICODE.with(Mode::CHARACTERS)) => {
            ('\u{80}', Note::Bytes)
        }
        Units::Bytes | Units::BytesOrCharacters | Units::Characters => return None,
    };
    let wide = SymbolSet::from_ranges([(first_wide, char::MAX)]);
    can_matter(pattern, &wide).then_some(note)
}

fn looks_behind_at_wide(pattern: &Pattern) -> bool {
    let mut reads_wide: Vec<bool> = Vec::new();
    for (_, node) in pattern.nodes() {
        let own = match node {
            Node::Letter(set) => {
                pattern.set(*set).ranges().last().is_some_and(|range| range.1.len_utf16() > 1)
            }
            _ => node.children().iter().any(|child| reads_wide[child.index()]),
        };
        if own
            && matches!(node, Node::Group(_, Group::Look(look)) if look.direction == Direction::Behind)
        {
            return true;
        }
        reads_wide.push(own);
    }
    false
}

/// Whether a node may read a wide character first, and last.
#[derive(Clone, Copy, Default)]
struct Ends {
    first: bool,
    last: bool,
}

fn can_matter(pattern: &Pattern, wide: &SymbolSet) -> bool {
    let mut ends: Vec<Ends> = Vec::new();
    let mut loose_letters = 0_usize;
    let mut has_wide_letter = false;
    // `\B` and negative look-around hold between the units of a character.
    let mut holds_inside = false;
    for (_, node) in pattern.nodes() {
        let mut own = Ends::default();
        match node {
            Node::Letter(set) if pattern.set(*set).intersection(wide).is_empty() => {}
            Node::Letter(set) if wide.is_subset(pattern.set(*set)) => {
                own = Ends { first: true, last: true };
                loose_letters += 1;
                has_wide_letter = true;
            }
            // A pair of surrogates is read as the character that it encodes, but bytes are not.
            Node::Letter(_) if pattern.rules().units == Units::Utf16 => {}
            Node::Letter(_) => return true,
            Node::Anchor(Anchor::Word(Boundary::Neither, _)) => holds_inside = true,
            Node::Group(body, Group::Look(look)) => {
                let inner = ends[body.index()];
                holds_inside |= look.is_negative;
                if inner.first || inner.last {
                    return true;
                }
            }
            Node::Repeat(body, repeat) => {
                own = ends[body.index()];
                let is_open = repeat.min <= 1 && repeat.max.is_none();
                if is_open && own.first && matches!(pattern.node(*body), Node::Letter(_)) {
                    loose_letters = loose_letters.saturating_sub(1);
                } else if own.first && own.last && repeat.min > 1 {
                    return true;
                }
            }
            Node::Sequence(items) => {
                let mut is_at_start = true;
                for &item in items {
                    let next = ends[item.index()];
                    if own.last && next.first {
                        return true;
                    }
                    own.first |= is_at_start && next.first;
                    own.last = next.last || (own.last && pattern.may_be_empty(item));
                    is_at_start &= pattern.may_be_empty(item);
                }
            }
            _ => {
                for child in node.children() {
                    own.first |= ends[child.index()].first;
                    own.last |= ends[child.index()].last;
                }
            }
        }
        ends.push(own);
    }
    let may_stop_inside =
        has_wide_letter || (pattern.options().search && pattern.may_be_empty(pattern.root()));
    loose_letters > 0 || (holds_inside && may_stop_inside)
}
