//! The ways through the part that sets a group, in the order in which an engine tries them, each with
//! the text that it leaves in the group.
//!
//! Those of `(~~?)` are `(~~)` and then `(~)`. Those of `(?:\s*(["']))?` are, after one `\s*`, the
//! two quotes, and then nothing, which leaves the group unset.

use alphabet::SymbolSet;

use super::store::{Expanding, Stop, Store};
use crate::{Greed, Group, Node, NodeId, Repeat, unicode};

/// A group has few possible texts up to this many: enough for one character of ASCII.
const MOST_WAYS: usize = 128;

/// Where case is ignored, a character stands for its other cases too.
pub(super) type Text = Vec<char>;

/// Ways, with what they share at their start.
pub(super) enum Shape {
    /// It leaves this text in the group, or does not set it.
    Way(NodeId, Option<Text>),
    After(Vec<NodeId>, Box<Shape>),
    Choice(Vec<Shape>),
}

/// A row of nodes in which an engine has no choice.
#[derive(Clone, Default)]
struct Way {
    items: Vec<NodeId>,
    text: Text,
}

/// Whether a way has one text, or only has no choice.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Letters {
    Split,
    Whole,
}

impl Store<'_> {
    pub(super) fn shape(&mut self, id: NodeId) -> Expanding<Shape> {
        if !self.sets(id) {
            return Ok(Shape::Way(id, None));
        }
        Ok(match self.node(id).clone() {
            Node::Group(body, group) if self.is_the_group(id) => {
                let mut shapes = Vec::new();
                for Way { items, text } in self.ways(body, Letters::Split)? {
                    let body = self.add_sequence(items)?;
                    let way = self.add_like(id, Node::Group(body, group.clone()))?;
                    shapes.push(Shape::Way(way, Some(text)));
                }
                Shape::Choice(shapes)
            }
            // What follows cannot go inside another group, so there the ways share no start.
            Node::Group(body, group @ Group::Capture { .. }) => {
                let inner = self.shape(body)?;
                let mut shapes = Vec::new();
                for (way, text) in self.unshared(inner)? {
                    shapes.push(Shape::Way(
                        self.add_like(id, Node::Group(way, group.clone()))?,
                        text,
                    ));
                }
                Shape::Choice(shapes)
            }
            Node::Sequence(_) | Node::Group(_, Group::Plain | Group::Flags(_)) => {
                let items = self.opened(id);
                let place =
                    items.iter().rposition(|&item| self.sets(item)).ok_or(Stop::Irregular)?;
                let own = self.shape(items[place])?;
                let own = self.then(own, &items[place + 1..])?;
                Shape::After(items[..place].to_vec(), Box::new(own))
            }
            Node::Alternation(branches) => Shape::Choice(
                branches.into_iter().map(|branch| self.shape(branch)).collect::<Expanding<_>>()?,
            ),
            Node::Repeat(body, repeat) if repeat.max == Some(1) && self.is_plain(body, repeat) => {
                let mut shapes = vec![self.shape(body)?];
                if repeat.min == 0 {
                    let place = if repeat.greed == Greed::Lazy { 0 } else { 1 };
                    shapes.insert(place, Shape::Way(self.add(Node::Empty)?, None));
                }
                Shape::Choice(shapes)
            }
            _ => return Err(Stop::Irregular),
        })
    }

    /// Whether a repeat is just a choice among its counts, for every engine.
    fn is_plain(&self, body: NodeId, repeat: Repeat) -> bool {
        repeat.greed != Greed::Possessive && !self.tree().may_be_empty(body)
    }

    /// Each way of `shape`, and then `items`.
    fn then(&mut self, shape: Shape, items: &[NodeId]) -> Expanding<Shape> {
        Ok(match shape {
            Shape::Way(way, text) => Shape::Way(self.add_sequence([&[way], items].concat())?, text),
            Shape::After(start, shape) => Shape::After(start, Box::new(self.then(*shape, items)?)),
            Shape::Choice(shapes) => Shape::Choice(
                shapes
                    .into_iter()
                    .map(|shape| self.then(shape, items))
                    .collect::<Expanding<_>>()?,
            ),
        })
    }

    fn unshared(&mut self, shape: Shape) -> Expanding<Vec<(NodeId, Option<Text>)>> {
        let mut all = Vec::new();
        match shape {
            Shape::Way(way, text) => all.push((way, text)),
            Shape::Choice(shapes) => {
                for shape in shapes {
                    all.extend(self.unshared(shape)?);
                }
            }
            Shape::After(items, shape) => {
                let ends = self.unshared(*shape)?;
                let start = self.add_sequence(items)?;
                for start in self.ways(start, Letters::Whole)? {
                    for (end, text) in &ends {
                        all.push((
                            self.add_sequence([&start.items[..], &[*end]].concat())?,
                            text.clone(),
                        ));
                    }
                }
            }
        }
        few(all)
    }

    fn ways(&mut self, id: NodeId, letters: Letters) -> Expanding<Vec<Way>> {
        let itself = vec![Way { items: vec![id], text: Text::new() }];
        let node = self.node(id).clone();
        if node.is_atomic() || self.written.reference(id).is_some() {
            return if letters == Letters::Whole { Ok(itself) } else { Err(Stop::Irregular) };
        }
        let mut all = Vec::new();
        match node {
            Node::Letter(set) if letters == Letters::Split => {
                for (character, piece) in self.pieces(self.tree().set(set))? {
                    all.push(Way {
                        items: vec![self.add_letter(piece, id)?],
                        text: vec![character],
                    });
                }
            }
            Node::Sequence(items) => {
                all.push(Way::default());
                for item in items {
                    all = product(&all, &self.ways(item, letters)?)?;
                }
            }
            Node::Alternation(branches) => {
                for branch in branches {
                    all.extend(self.ways(branch, letters)?);
                    all = few(all)?;
                }
            }
            Node::Repeat(body, repeat) => all = self.turns(body, repeat, letters)?,
            Node::Group(body, group @ Group::Capture { .. }) => {
                for Way { items, text } in self.ways(body, letters)? {
                    let body = self.add_sequence(items)?;
                    all.push(Way {
                        items: vec![self.add_like(id, Node::Group(body, group.clone()))?],
                        text,
                    });
                }
            }
            Node::Group(body, Group::Plain | Group::Flags(_)) => all = self.ways(body, letters)?,
            _ => all = itself,
        }
        Ok(all)
    }

    fn turns(&mut self, body: NodeId, repeat: Repeat, letters: Letters) -> Expanding<Vec<Way>> {
        let max = repeat.max.filter(|&max| max as usize <= MOST_WAYS).ok_or(Stop::Irregular)?;
        let turn = self.ways(body, letters)?;
        // A turn that is written out would not clear the groups of the one before.
        let is_capture = |&item: &NodeId| matches!(self.node(item), Node::Group(..));
        let clears = self.written.matching().clears_groups
            && max > 1
            && turn.iter().any(|way| way.items.iter().any(is_capture));
        if clears || !self.is_plain(body, repeat) {
            return Err(Stop::Irregular);
        }
        let mut rest = vec![Way::default()];
        for turns_before in (0..max).rev() {
            rest = product(&turn, &rest)?;
            if turns_before >= repeat.min {
                let place = if repeat.greed == Greed::Lazy { 0 } else { rest.len() };
                rest.insert(place, Way::default());
            }
        }
        Ok(rest)
    }

    /// The parts of `set` that no reference tells apart, each with one of its characters.
    fn pieces(&self, set: &SymbolSet) -> Expanding<Vec<(char, SymbolSet)>> {
        let readings = self.readings();
        let mut pieces = Vec::new();
        let mut rest = set.clone();
        loop {
            let Some(character) = unicode::characters(&rest).next() else { return Ok(pieces) };
            let mut piece = rest.clone();
            for reading in &readings {
                piece = piece.intersection(&reading.referred(&character.into()));
            }
            rest = rest.difference(&piece);
            pieces.push((character, piece));
            pieces = few(pieces)?;
        }
    }
}

/// Each of `firsts` with each of `seconds`.
fn product(firsts: &[Way], seconds: &[Way]) -> Expanding<Vec<Way>> {
    let mut all = Vec::new();
    for first in firsts {
        for second in seconds {
            let items = [&first.items[..], &second.items].concat();
            all.push(Way { items, text: [&first.text[..], &second.text].concat() });
        }
        all = few(all)?;
    }
    // So long a way would be copied for each text, and a count inside a count can make it huge.
    if all.iter().any(|way| way.items.len() > MOST_WAYS) { Err(Stop::Irregular) } else { Ok(all) }
}

fn few<T>(ways: Vec<T>) -> Expanding<Vec<T>> {
    if ways.len() <= MOST_WAYS { Ok(ways) } else { Err(Stop::Irregular) }
}
