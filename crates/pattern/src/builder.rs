//! The store of a tree's nodes and sets, with what is measured of each node as it is added.

use std::ops::Range;

use alphabet::SymbolSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::flags::Mode;
use crate::{Greed, Group, Node, NodeId, Repeat, SetId};

/// The fewest and the most characters that a node reads. Both saturate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Width {
    pub min: u64,
    pub max: u64,
}

impl Width {
    pub const UNBOUNDED: u64 = u64::MAX;
    const ZERO: Self = Self { min: 0, max: 0 };

    pub fn is_fixed(self) -> bool {
        self.min == self.max && self.max != Self::UNBOUNDED
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub node: Node,
    pub span: Range<usize>,
    /// The mode in force where a letter was typed.
    pub mode: Mode,
    width: Width,
    pub has_assertion: bool,
    /// The greatest product of nested counts. It saturates.
    turns: u64,
}

/// Builds a pattern that was never typed, in order to print it. Nodes may be shared.
///
/// Its methods take the ids that it gave out, and panic on those of a larger pattern.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    pub(crate) entries: Vec<Entry>,
    sets: IndexSet<SymbolSet, FxBuildHasher>,
    range_count: usize,
}

impl Builder {
    /// A builder with no node.
    pub fn new() -> Self {
        Self::default()
    }

    /// One with room for what a short text is likely to give, since growing is much of its cost.
    pub(crate) fn for_text(text: &str) -> Self {
        const MOST_NODES: usize = 128;
        const MOST_SETS: usize = 28;
        let nodes = text.len().min(MOST_NODES);
        let sets = IndexSet::with_capacity_and_hasher((nodes / 2).min(MOST_SETS), FxBuildHasher);
        Self { entries: Vec::with_capacity(nodes), sets, range_count: 0 }
    }

    /// Adds a node.
    pub fn add(&mut self, node: Node) -> NodeId {
        self.add_typed(node, 0..0)
    }

    /// The id of a set of characters, for a [`Node::Letter`].
    pub fn add_set(&mut self, set: SymbolSet) -> SetId {
        let range_count = set.ranges().len();
        let (index, is_new) = self.sets.insert_full(set);
        if is_new {
            self.range_count += range_count;
        }
        SetId(index as u32)
    }

    /// Adds `[\s\S]*`.
    pub fn add_anything(&mut self) -> NodeId {
        let set = self.add_set(SymbolSet::unicode());
        let letter = self.add(Node::Letter(set));
        let repeat = Repeat { min: 0, max: None, greed: Greed::Greedy, has_braces: false };
        self.add(Node::Repeat(letter, repeat))
    }

    pub(crate) fn add_typed(&mut self, node: Node, span: Range<usize>) -> NodeId {
        let has_assertion = matches!(node, Node::Anchor(_))
            || node.is_look()
            || node.is_atomic()
            || node.children().iter().any(|child| self.entries[child.index()].has_assertion);
        let width = self.measure(&node);
        let inner_turns = node.children().iter().map(|&child| self.turns(child)).max().unwrap_or(1);
        let turns = match &node {
            Node::Repeat(_, repeat) if repeat.max == Some(0) => 1,
            Node::Repeat(_, repeat) => inner_turns.saturating_mul(repeat.copies().into()),
            _ => inner_turns,
        };
        self.entries.push(Entry { node, span, mode: Mode::NONE, width, has_assertion, turns });
        NodeId(self.entries.len() as u32 - 1)
    }

    fn measure(&self, node: &Node) -> Width {
        match node {
            Node::Empty | Node::Anchor(_) | Node::Flags(_) | Node::Group(_, Group::Look(_)) => {
                Width::ZERO
            }
            Node::Letter(_) => Width { min: 1, max: 1 },
            Node::Group(body, _) => self.width(*body),
            Node::Sequence(items) => {
                let mut sum = Width::ZERO;
                for &item in items {
                    sum.min = sum.min.saturating_add(self.width(item).min);
                    sum.max = sum.max.saturating_add(self.width(item).max);
                }
                sum
            }
            Node::Alternation(branches) => Width {
                min: branches.iter().map(|&branch| self.width(branch).min).min().unwrap_or(0),
                max: branches.iter().map(|&branch| self.width(branch).max).max().unwrap_or(0),
            },
            Node::Repeat(body, repeat) => {
                let most_turns = repeat.max.map_or(Width::UNBOUNDED, u64::from);
                Width {
                    min: self.width(*body).min.saturating_mul(repeat.min.into()),
                    max: self.width(*body).max.saturating_mul(most_turns),
                }
            }
        }
    }

    /// A node that was added.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.entries[id.index()].node
    }

    /// A set that was added.
    pub fn set(&self, id: SetId) -> &SymbolSet {
        &self.sets[id.0 as usize]
    }

    /// Whether some way through a node reads nothing, if its assertions hold.
    pub fn may_be_empty(&self, id: NodeId) -> bool {
        self.width(id).min == 0
    }

    /// How many characters a node reads, if that is always the same.
    pub fn fixed_width(&self, id: NodeId) -> Option<u64> {
        Some(self.width(id)).filter(|width| width.is_fixed()).map(|width| width.min)
    }

    pub(crate) fn start(&self, id: NodeId) -> usize {
        self.entries[id.index()].span.start
    }

    pub(crate) fn width(&self, id: NodeId) -> Width {
        self.entries[id.index()].width
    }

    pub(crate) fn turns(&self, id: NodeId) -> u64 {
        self.entries[id.index()].turns
    }

    /// About how much memory it holds.
    pub(crate) fn bytes(&self) -> usize {
        self.entries.len() * size_of::<Entry>()
            + self.sets.len() * size_of::<SymbolSet>()
            + self.range_count * size_of::<(char, char)>()
    }
}

impl Builder {
    /// A tree with only what `root` reaches, and the root there.
    pub(crate) fn reached_from(&self, root: NodeId) -> (Self, NodeId) {
        let mut is_reached = vec![false; root.index() + 1];
        is_reached[root.index()] = true;
        for index in (0..is_reached.len()).rev() {
            for child in self.entries[index].node.children() {
                is_reached[child.index()] |= is_reached[index];
            }
        }
        let mut tree = Self::new();
        let mut copies = vec![root; is_reached.len()];
        for index in (0..is_reached.len()).filter(|&index| is_reached[index]) {
            let entry = &self.entries[index];
            let node = match &entry.node {
                Node::Letter(set) => Node::Letter(tree.add_set(self.set(*set).clone())),
                other => other.map_children(|child| copies[child.index()]),
            };
            copies[index] = tree.add_typed(node, entry.span.clone());
            tree.entries[copies[index].index()].mode = entry.mode;
        }
        (tree, copies[root.index()])
    }
}
