//! The ZPC form (Ziadi, Ponty, Champarnaud 1997): the Glushkov automaton in linear space.
//!
//! Two forests lie on the syntax tree. In one, the leaves below a node are its first positions; in
//! the other, its last. A link from a node to another says that the last positions of the one are
//! followed by the first of the other. On the star normal form no two links give the same pair,
//! so a follow set is listed in time linear in its size.

use std::ops::Range;

use automaton::{Symbol, SymbolSet};
use limits::Budget;
use regex_ast::pattern::NamedSet;
use regex_ast::{LabelId, Node, Regex};

use crate::Error;
use crate::tree::{self, Classes};

/// An occurrence of a letter. They are numbered from 1, left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position(pub(crate) u32);

impl Position {
    /// The position's number, which is also that of its state in the Glushkov automaton.
    pub fn number(self) -> usize {
        self.0 as usize
    }
}

/// An expression's positions, with null, first, last and follow.
#[derive(Clone, Debug)]
pub struct Zpc {
    regex: Regex,
    pub(crate) classes: Classes,
    /// Children first, so the root is last.
    pub(crate) nodes: Vec<TreeNode>,
    /// Each position's leaf and label.
    leaves: Vec<(u32, LabelId)>,
    /// The leaves of the first forest, in an order that makes each first set a range.
    by_first: Vec<Position>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TreeNode {
    pub children: [Option<u32>; 2],
    /// The numbers of the positions below.
    pub positions: Range<u32>,
    nullable: bool,
    first_parent: Option<u32>,
    last_parent: Option<u32>,
    link: Option<u32>,
    first: Range<u32>,
    /// The nearest node with a link, from this one up the last forest.
    linked: Option<u32>,
    ends_word: bool,
}

impl Zpc {
    /// Builds the form, in time linear in the expression.
    pub fn new(regex: &Regex) -> Result<Self, Error> {
        let regex = tree::restricted(regex)?.star_normal_form()?;
        let (mut nodes, mut leaves) = (Vec::<TreeNode>::new(), Vec::new());
        tree::fold(&regex, "the positions", |node, left: Option<u32>, right, _| {
            let index = nodes.len() as u32;
            let start =
                left.map_or(leaves.len() as u32 + 1, |left| nodes[left as usize].positions.start);
            let nullable = [left, right]
                .map(|child| child.is_some_and(|child| nodes[child as usize].nullable));
            let is_product = matches!(node, Node::Product(..));
            let mut first_count = 0;
            if let Node::Letter(label) = node {
                leaves.push((index, label));
                first_count = 1;
            }
            for (side, child) in [left, right].into_iter().flatten().enumerate() {
                let entry = &mut nodes[child as usize];
                entry.first_parent = (!is_product || side == 0 || nullable[0]).then_some(index);
                entry.last_parent = (!is_product || side == 1 || nullable[1]).then_some(index);
                entry.link = match node {
                    Node::Product(..) if side == 0 => right,
                    Node::Star(_) | Node::Plus(_) => Some(child),
                    _ => None,
                };
                first_count += entry.first_parent.map_or(0, |_| entry.first.end);
            }
            let nullable = match node {
                Node::One | Node::Star(_) | Node::Optional(_) => true,
                Node::Product(..) => nullable[0] && nullable[1],
                _ => nullable[0] || nullable[1],
            };
            let positions = start..leaves.len() as u32 + 1;
            nodes.push(TreeNode {
                children: [left, right],
                positions,
                nullable,
                first: 0..first_count,
                ..TreeNode::default()
            });
            Ok(Some(index))
        })?;
        let classes = Classes::new(regex.arena().labels());
        let mut zpc =
            Self { regex, classes, nodes, by_first: vec![Position(0); leaves.len()], leaves };
        zpc.lay_out_forests();
        Ok(zpc)
    }

    /// Top down: gives each node its range of `by_first`, and its way up the last forest.
    fn lay_out_forests(&mut self) {
        let root = self.nodes.len() - 1;
        let (mut unassigned, mut free) = (vec![0; root + 1], 0);
        for index in (0..=root).rev() {
            let node = &self.nodes[index];
            let count = node.first.end;
            let end = if let Some(parent) = node.first_parent {
                let end = unassigned[parent as usize];
                unassigned[parent as usize] -= count;
                end
            } else {
                free += count;
                free
            };
            unassigned[index] = end;
            let above = node.last_parent.map(|parent| &self.nodes[parent as usize]);
            let linked = node.link.map(|_| index as u32).or(above.and_then(|above| above.linked));
            let ends_word = above.map_or(index == root, |above| above.ends_word);
            self.nodes[index] =
                TreeNode { first: end - count..end, linked, ends_word, ..node.clone() };
        }
        for (number, &(leaf, _)) in (1..).zip(&self.leaves) {
            self.by_first[self.nodes[leaf as usize].first.start as usize] = Position(number);
        }
    }

    /// All positions, in order.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = Position> + use<> {
        (1..self.leaves.len() as u32 + 1).map(Position)
    }

    /// The symbols at a position.
    pub fn label(&self, position: Position) -> &SymbolSet {
        static EMPTY: SymbolSet = SymbolSet::new();
        self.leaves
            .get(position.number() - 1)
            .map_or(&EMPTY, |&(_, label)| self.regex.arena().label(label))
    }

    /// A position with its label, such as `b3`.
    pub fn name(&self, position: Position) -> String {
        NamedSet::numbered(self.label(position), position.number())
    }

    /// Null: whether the expression denotes the empty word.
    pub fn nullable(&self) -> bool {
        self.nodes[self.nodes.len() - 1].nullable
    }

    /// First: the positions that can start a word, sorted.
    pub fn first(&self) -> Vec<Position> {
        self.next(None).flatten().copied().collect()
    }

    /// Last: the positions that can end a word, sorted.
    pub fn last(&self) -> Vec<Position> {
        self.positions().filter(|&position| self.is_final(Some(position))).collect()
    }

    /// Follow: the positions that can come right after `position`, sorted.
    pub fn follow(&self, position: Position) -> Vec<Position> {
        self.sorted_next(Some(position))
    }

    /// Membership on the form itself: two passes over the tree for each symbol.
    pub fn accepts(&self, word: &[Symbol]) -> Result<bool, Error> {
        let (mut budget, root) = (Budget::new("membership"), self.nodes.len() - 1);
        let (mut starts, mut accepted) = (vec![false; root + 1], self.nullable());
        starts[root] = true;
        for symbol in word {
            budget.steps(10 * (root + 1))?;
            for (index, node) in self.nodes.iter().enumerate().rev() {
                starts[index] |= node.first_parent.is_some_and(|parent| starts[parent as usize]);
            }
            let mut ends = vec![false; root + 1];
            for &(leaf, label) in &self.leaves {
                ends[leaf as usize] =
                    starts[leaf as usize] && self.regex.arena().label(label).contains(symbol);
            }
            starts.fill(false);
            for (index, node) in self.nodes.iter().enumerate() {
                if ends[index] {
                    node.last_parent.into_iter().for_each(|parent| ends[parent as usize] = true);
                    node.link.into_iter().for_each(|link| starts[link as usize] = true);
                }
            }
            accepted = ends[root];
        }
        Ok(accepted)
    }

    /// The start, as `None`, and then the positions.
    pub(crate) fn origins(&self) -> impl Iterator<Item = Option<Position>> + use<> {
        [None].into_iter().chain(self.positions().map(Some))
    }

    /// Follow of a position, or First of the start, in disjoint parts.
    pub(crate) fn next(&self, origin: Option<Position>) -> impl Iterator<Item = &[Position]> {
        let node = |index: u32| &self.nodes[index as usize];
        let lowest = origin.and_then(|position| self.leaf(position)?.linked);
        let linked =
            std::iter::successors(lowest, move |&index| node(node(index).last_parent?).linked);
        let root = origin.is_none().then_some(self.nodes.len() as u32 - 1);
        linked.filter_map(move |index| node(index).link).chain(root).map(move |target| {
            let Range { start, end } = node(target).first;
            &self.by_first[start as usize..end as usize]
        })
    }

    pub(crate) fn sorted_next(&self, origin: Option<Position>) -> Vec<Position> {
        let mut positions: Vec<Position> = self.next(origin).flatten().copied().collect();
        positions.sort();
        positions
    }

    pub(crate) fn is_final(&self, origin: Option<Position>) -> bool {
        origin.map_or(self.nullable(), |position| {
            self.leaf(position).is_some_and(|leaf| leaf.ends_word)
        })
    }

    #[inline]
    pub(crate) fn classes_at(&self, position: Position) -> &[automaton::ClassId] {
        self.classes.of(self.leaves[position.number() - 1].1)
    }

    fn leaf(&self, position: Position) -> Option<&TreeNode> {
        self.leaves.get(position.number() - 1).map(|&(leaf, _)| &self.nodes[leaf as usize])
    }
}
