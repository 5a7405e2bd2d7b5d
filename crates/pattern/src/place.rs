//! Which nodes of a pattern always stand at an end of the word. One pass, parents first.

use crate::{Anchor, Group, Node, NodeId, Pattern};

/// Whether a node always starts, or always ends, the word that the pattern is matched against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Nothing is read before it.
    pub at_start: bool,
    /// Nothing is read after it.
    pub at_end: bool,
}

impl Place {
    const BOTH: Self = Self { at_start: true, at_end: true };
    const INSIDE: Self = Self { at_start: false, at_end: false };

    /// Whether `anchor` holds here whatever the word.
    pub fn settles(self, anchor: Anchor) -> bool {
        anchor == Anchor::Keep
            || (self.at_start && anchor.holds_at_start())
            || (self.at_end && anchor.holds_at_end())
    }

    fn and(self, other: Self) -> Self {
        Self { at_start: self.at_start && other.at_start, at_end: self.at_end && other.at_end }
    }
}

impl Pattern {
    /// The place of each node, by its index.
    pub fn places(&self) -> Vec<Place> {
        let whole = Place { at_start: !self.starts_anywhere(), at_end: !self.options().search };
        self.places_within(whole, |id| self.0.tree.width(id).max > 0)
    }

    /// The place of each node in the match, wherever that lies in the word. Here not even an
    /// assertion may stand between a node and its end.
    pub(crate) fn places_in_match(&self) -> Vec<Place> {
        self.places_within(Place::BOTH, |_| true)
    }

    fn places_within(&self, whole: Place, is_between: impl Fn(NodeId) -> bool) -> Vec<Place> {
        let mut places = vec![whole; self.nodes().len()];
        for (id, node) in self.nodes().rev() {
            let inner = match node {
                Node::Group(_, Group::Look(_)) => Place::INSIDE,
                // An anchor in there decides which way is kept, before the rest is tried.
                _ if node.is_atomic() => Place::INSIDE,
                Node::Repeat(_, repeat) if repeat.max != Some(1) => Place::INSIDE,
                _ => places[id.index()],
            };
            let children = node.children();
            let is_sequence = matches!(node, Node::Sequence(_));
            let reads = |child: &NodeId| is_sequence && is_between(*child);
            let first_reader = children.iter().position(reads);
            let last_reader = children.iter().rposition(reads);
            for (index, child) in children.iter().enumerate() {
                let own = Place {
                    at_start: first_reader.is_none_or(|first| index <= first),
                    at_end: last_reader.is_none_or(|last| index >= last),
                };
                places[child.index()] = places[child.index()].and(inner).and(own);
            }
        }
        places
    }
}
