//! A tree without back-references, for the patterns in which they leave the language regular.
//!
//! In `(["']).*?\1` the group has two possible texts. So the part from the group to its last reference
//! is written once for each, as `(").*?"|(').*?'`, where both groups have the number 1. The branches
//! keep the order in which the engine tries the group's [`ways`], so the matches, the groups and the
//! cost stay too. And `(?=(X))\1` is the atomic group `(?>(X))`, whatever X is.
//!
//! The groups are taken in turn. Each multiplies the size of its part by its number of texts.

mod store;
mod ways;

use std::sync::Arc;

use alphabet::SymbolSet;

use self::store::{Expanding, Stop, Store};
use self::ways::{Shape, Text};
use crate::parse::Reading;
use crate::tree::{Expansion, Parts};
use crate::{
    Cause, Direction, Feature, Group, Look, Node, NodeId, ParseError, Pattern, SyntaxError,
};

const AHEAD: Look = Look { direction: Direction::Ahead, is_negative: false };

/// A syntax error is at a reference that cannot be replaced.
pub(crate) fn expanded(written: &Pattern) -> Result<Pattern, ParseError> {
    if written.0.references.is_empty() {
        return Ok(written.clone());
    }
    let mut expander = Expander { store: Store::new(written), texts: Vec::new() };
    let mut root = written.root();
    let mut references = written.0.references.clone();
    // A group's texts are known once the references inside it are gone, and those are to earlier ones.
    references.sort_by_key(|reference| reference.group);
    references.dedup_by_key(|reference| reference.group);
    for first in references {
        root = match expander.without(first.group, root) {
            Ok(root) => root,
            Err(Stop::Limit(limit)) => return Err(limit.into()),
            Err(Stop::Irregular) => {
                let cause = Cause::Unsupported(Feature::BackReference);
                let offset = written.span(first.node).start;
                return Err(SyntaxError::new(cause, written.text(), offset).into());
            }
        };
    }
    let (tree, root) = expander.store.tree().reached_from(root);
    let expansion = Some(Expansion { written: written.clone(), texts: expander.texts });
    let parts = Parts { tree, root, references: Vec::new(), expansion, ..(*written.0).clone() };
    Ok(Pattern(Arc::new(parts)))
}

struct Expander<'a> {
    store: Store<'a>,
    texts: Vec<Vec<SymbolSet>>,
}

/// What a group may hold before the part at hand sets it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Before {
    Nothing,
    /// What an earlier turn of a loop has left.
    Anything,
}

impl Expander<'_> {
    fn without(&mut self, group: u32, root: NodeId) -> Expanding<NodeId> {
        self.store.turn_to(group, root)?;
        self.part(root, Before::Nothing)
    }

    /// `id` without references. It has to set the group before each of them.
    fn part(&mut self, id: NodeId, before: Before) -> Expanding<NodeId> {
        if !self.store.refers(id) {
            return Ok(id);
        } else if !self.store.sets(id) {
            return Err(Stop::Irregular);
        }
        let keeps_groups = !self.store.written.matching().clears_groups;
        let before = match self.store.node(id) {
            Node::Sequence(_) => return self.sequence(id, before),
            Node::Repeat(_, repeat) if repeat.max != Some(1) && keeps_groups => Before::Anything,
            // JavaScript reads it leftward, and so meets the reference first.
            Node::Group(_, Group::Look(look)) if look.direction == Direction::Behind => {
                return Err(Stop::Irregular);
            }
            _ => before,
        };
        self.with_children(id, |this, child| this.part(child, before))
    }

    fn sequence(&mut self, id: NodeId, before: Before) -> Expanding<NodeId> {
        let mut items = self.store.opened(id);
        let first = items.iter().position(|&item| self.store.sets(item) || self.store.refers(item));
        let first = first.ok_or(Stop::Irregular)?;
        items[first] = self.part(items[first], before)?;
        if let Some(atomic) = self.as_atomic(&items[first..])? {
            items.splice(first..first + 2, [atomic]);
        }
        if let Some(last) = items.iter().rposition(|&item| self.store.refers(item)) {
            let rest = &items[first + 1..=last];
            if rest.iter().any(|&item| self.store.sets(item)) {
                return Err(Stop::Irregular);
            }
            let shape = self.store.shape(items[first])?;
            let choice = self.followed(shape, rest, before)?;
            items.splice(first..=last, [choice]);
        }
        self.store.add_like(id, Node::Sequence(items))
    }

    /// The atomic group, if the items start with `(?=(X))\1`.
    fn as_atomic(&mut self, items: &[NodeId]) -> Expanding<Option<NodeId>> {
        let &[look, reference, ..] = items else { return Ok(None) };
        let &Node::Group(body, Group::Look(AHEAD)) = self.store.node(look) else { return Ok(None) };
        let is_just_the_group =
            matches!(self.store.opened(body)[..], [only] if self.store.is_the_group(only));
        if !is_just_the_group || !self.store.is_the_reference(reference) {
            return Ok(None);
        }
        self.store.add_like(look, Node::Group(body, Group::Atomic)).map(Some)
    }

    /// The ways of `shape`, each followed by `rest` with its own text for the references.
    fn followed(&mut self, shape: Shape, rest: &[NodeId], before: Before) -> Expanding<NodeId> {
        let node = match shape {
            Shape::Way(_, None) if before == Before::Anything => return Err(Stop::Irregular),
            Shape::Way(way, text) => {
                let mut items = vec![way];
                for &item in rest {
                    items.push(self.with_text(item, text.as_ref())?);
                }
                Node::Sequence(items)
            }
            Shape::After(mut items, shape) => {
                items.push(self.followed(*shape, rest, before)?);
                Node::Sequence(items)
            }
            Shape::Choice(shapes) => {
                let branches = shapes.into_iter().map(|shape| self.followed(shape, rest, before));
                Node::Alternation(branches.collect::<Expanding<_>>()?)
            }
        };
        self.store.add(node)
    }

    /// `id`, where the group holds `text`, or is unset.
    fn with_text(&mut self, id: NodeId, text: Option<&Text>) -> Expanding<NodeId> {
        if !self.store.refers(id) {
            return Ok(id);
        } else if !self.store.is_the_reference(id) {
            return self.with_children(id, |this, child| this.with_text(child, text));
        }
        let reading: Reading = self.store.reading(id);
        let is_empty = reading.rules().references.is_some_and(|rule| rule.unset_is_empty);
        let sets: Vec<SymbolSet> = match text {
            Some(text) => {
                text.iter().map(|&character| reading.referred(&character.into())).collect()
            }
            None if is_empty => Vec::new(),
            None => vec![SymbolSet::new()],
        };
        let letters = sets.iter().map(|set| self.store.add_letter(set.clone(), id));
        let letters: Vec<NodeId> = letters.collect::<Expanding<_>>()?;
        self.texts.push(sets);
        self.store
            .add_like(id, if letters.is_empty() { Node::Empty } else { Node::Sequence(letters) })
    }

    fn with_children(
        &mut self,
        id: NodeId,
        mut replace: impl FnMut(&mut Self, NodeId) -> Expanding<NodeId>,
    ) -> Expanding<NodeId> {
        let node = self.store.node(id).clone();
        let mut children = Vec::new();
        for &child in node.children() {
            children.push(replace(self, child)?);
        }
        let node = match node {
            Node::Sequence(_) => Node::Sequence(children),
            Node::Alternation(_) => Node::Alternation(children),
            with_one => with_one.map_children(|_| children[0]),
        };
        self.store.add_like(id, node)
    }
}
