//! A growing copy of a tree, which knows where one group is set and where it is referred to.

use alphabet::SymbolSet;
use limits::{Budget, LimitError, units};

use crate::parse::Reading;
use crate::{Builder, Group, Node, NodeId, Pattern};

/// The expansion recurses, so it takes no tree that is higher.
const GREATEST_HEIGHT: usize = 200;
/// The nodes that it may add, with each shared part counted wherever it stands. `(\d)(\d)(\d)\3\2\1`
/// fits, and every later algorithm is still quick.
const MOST_ADDED_NODES: usize = 30_000;

/// Why there is no expansion.
pub(super) enum Stop {
    Irregular,
    Limit(LimitError),
}

impl From<LimitError> for Stop {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit)
    }
}

pub(super) type Expanding<T> = Result<T, Stop>;

/// Of a node with all that is in it.
#[derive(Clone, Copy, Default)]
struct Facts {
    sets: bool,
    refers: bool,
    size: usize,
    height: usize,
}

pub(super) struct Store<'a> {
    pub written: &'a Pattern,
    tree: Builder,
    /// The number of the group at hand.
    group: u32,
    facts: Vec<Facts>,
    budget: Budget,
}

impl<'a> Store<'a> {
    pub fn new(written: &'a Pattern) -> Self {
        let budget = Budget::new("reading the pattern");
        Self { written, tree: written.0.tree.clone(), group: 0, facts: Vec::new(), budget }
    }

    /// Makes `group` the one at hand.
    pub fn turn_to(&mut self, group: u32, root: NodeId) -> Expanding<()> {
        self.group = group;
        self.facts.clear();
        self.learn()?;
        if self.facts[root.index()].height > GREATEST_HEIGHT {
            Err(Stop::Irregular)
        } else {
            Ok(())
        }
    }

    /// Finds the facts of the nodes that have none yet.
    fn learn(&mut self) -> Expanding<()> {
        for index in self.facts.len()..self.tree.entries.len() {
            let id = NodeId(index as u32);
            let (sets, refers) = (self.is_the_group(id), self.is_the_reference(id));
            let mut own = Facts { sets, refers, size: 1, height: 0 };
            for child in self.node(id).children() {
                let inner = self.facts[child.index()];
                own.sets |= inner.sets;
                own.refers |= inner.refers;
                own.size += inner.size;
                own.height = own.height.max(inner.height + 1);
            }
            self.facts.push(own);
            self.budget.steps(units::VISIT * (1 + self.node(id).children().len()))?;
            if own.size > self.written.nodes().len() + MOST_ADDED_NODES {
                return Err(Stop::Irregular);
            }
        }
        Ok(self.budget.memory(self.tree.bytes(), 1)?)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        self.tree.node(id)
    }

    pub fn tree(&self) -> &Builder {
        &self.tree
    }

    pub fn is_the_group(&self, id: NodeId) -> bool {
        matches!(self.node(id), Node::Group(_, Group::Capture { number, .. }) if *number == self.group)
    }

    pub fn is_the_reference(&self, id: NodeId) -> bool {
        self.written.reference(id) == Some(self.group)
    }

    /// Whether it has the group.
    pub fn sets(&self, id: NodeId) -> bool {
        self.facts[id.index()].sets
    }

    /// Whether it has a reference to the group.
    pub fn refers(&self, id: NodeId) -> bool {
        self.facts[id.index()].refers
    }

    /// The engine and the flags at a node.
    pub fn reading(&self, id: NodeId) -> Reading {
        Reading { engine: self.written.options().engine, mode: self.tree.entries[id.index()].mode }
    }

    /// Those at the references to the group.
    pub fn readings(&self) -> Vec<Reading> {
        let own = self.written.0.references.iter().filter(|other| other.group == self.group);
        let mut readings: Vec<Reading> = own.map(|own| self.reading(own.node)).collect();
        readings.sort_unstable();
        readings.dedup();
        readings
    }

    /// A node as a row of items, without the sequences and plain parentheses around the group.
    pub fn opened(&self, id: NodeId) -> Vec<NodeId> {
        let mut items = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match self.node(id) {
                node @ (Node::Sequence(_) | Node::Group(_, Group::Plain | Group::Flags(_)))
                    if self.sets(id) =>
                {
                    pending.extend(node.children().iter().rev());
                }
                _ => items.push(id),
            }
        }
        items
    }

    /// Adds a node that nobody typed.
    pub fn add(&mut self, node: Node) -> Expanding<NodeId> {
        let id = self.tree.add(node);
        self.learn().map(|()| id)
    }

    /// Adds one that has the place of `original` in the text.
    pub fn add_like(&mut self, original: NodeId, node: Node) -> Expanding<NodeId> {
        let span = self.tree.entries[original.index()].span.clone();
        let id = self.tree.add_typed(node, span);
        self.learn().map(|()| id)
    }

    /// Adds a letter that has no text, at the start of `original`.
    pub fn add_letter(&mut self, set: SymbolSet, original: NodeId) -> Expanding<NodeId> {
        let start = self.tree.start(original);
        let letter = Node::Letter(self.tree.add_set(set));
        let id = self.tree.add_typed(letter, start..start);
        self.learn().map(|()| id)
    }

    pub fn add_sequence(&mut self, items: Vec<NodeId>) -> Expanding<NodeId> {
        match items[..] {
            [] => self.add(Node::Empty),
            [only] => Ok(only),
            _ => self.add(Node::Sequence(items)),
        }
    }
}
