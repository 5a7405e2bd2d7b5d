//! The ZPC form (Ziadi, Ponty, Champarnaud 1997): the Glushkov automaton in linear space.
//!
//! Two [`Forests`] lie on the syntax tree. In one, the leaves below a node are its first positions; in
//! the other, its last. A link from a node to another says that the last positions of the one are
//! followed by the first of the other. On the star normal form no two links give the same pair,
//! so a follow set is listed in time linear in its size.

use std::ops::Range;

use automaton::{Symbol, SymbolSet};
use limits::{Budget, units};
use regex_ast::Regex;
use regex_ast::pattern::NamedSet;

use crate::Error;
use crate::forests::{Forests, NodeId};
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
    pub(crate) forests: Forests,
    /// The leaves of the first forest, in an order that makes each first set a range.
    by_first: Vec<Position>,
    /// For each node.
    ways: Vec<Ways>,
}

/// What spares a node a walk through the forests.
#[derive(Clone, Debug, Default)]
struct Ways {
    /// Its first positions, in `by_first`.
    first: Range<u32>,
    /// The nearest node with a link, from this one up the last forest.
    linked: Option<NodeId>,
    /// Whether the last forest leads from it to the root.
    ends_word: bool,
}

impl Zpc {
    /// Builds the form, in time linear in the expression.
    ///
    /// ```
    /// use psi::Zpc;
    ///
    /// let zpc = Zpc::new(&"a*b".parse()?)?;
    /// let first: Vec<String> = zpc.first().into_iter().map(|position| zpc.name(position)).collect();
    /// assert_eq!(first, ["a1", "b2"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a
    /// limit stops it.
    pub fn new(regex: &Regex) -> Result<Self, Error> {
        let regex = tree::restricted(regex)?.star_normal_form()?;
        let forests = Forests::new(&regex)?;
        let ways = ways(&forests);
        let mut by_first = vec![Position(0); forests.leaves.len()];
        for (number, leaf) in (1..).zip(&forests.leaves) {
            by_first[ways[leaf.node.index()].first.start as usize] = Position(number);
        }
        let classes = Classes::new(regex.arena().labels());
        Ok(Self { regex, classes, forests, by_first, ways })
    }

    /// All positions, in order.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = Position> + use<> {
        (1..self.forests.leaves.len() as u32 + 1).map(Position)
    }

    /// The symbols at a position.
    pub fn label(&self, position: Position) -> &SymbolSet {
        static EMPTY: SymbolSet = SymbolSet::new();
        self.forests
            .leaves
            .get(position.number() - 1)
            .map_or(&EMPTY, |leaf| self.regex.arena().label(leaf.label))
    }

    /// A position with its label, such as `b3`.
    pub fn name(&self, position: Position) -> String {
        NamedSet::numbered(self.label(position), position.number())
    }

    /// Null: whether the expression denotes the empty word.
    pub fn nullable(&self) -> bool {
        self.forests[self.forests.root()].nullable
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
        let mut budget = Budget::new("membership");
        let nodes = &self.forests.nodes;
        let root = self.forests.root().index();
        // The nodes whose first positions may read the next symbol.
        let mut starts = vec![false; nodes.len()];
        starts[root] = true;
        let mut is_accepted = self.nullable();
        for symbol in word {
            budget.steps(units::WRITE * nodes.len())?;
            for (index, node) in nodes.iter().enumerate().rev() {
                starts[index] |= node.first_parent.is_some_and(|parent| starts[parent.index()]);
            }
            // Those of which a last position has read it.
            let mut ends = vec![false; nodes.len()];
            for leaf in &self.forests.leaves {
                let reads = self.regex.arena().label(leaf.label).contains(symbol);
                ends[leaf.node.index()] = starts[leaf.node.index()] && reads;
            }
            starts.fill(false);
            for (index, node) in nodes.iter().enumerate() {
                if !ends[index] {
                    continue;
                }
                if let Some(parent) = node.last_parent {
                    ends[parent.index()] = true;
                }
                if let Some(link) = node.link {
                    starts[link.index()] = true;
                }
            }
            is_accepted = ends[root];
        }
        Ok(is_accepted)
    }

    /// The start, as `None`, and then the positions.
    pub(crate) fn origins(&self) -> impl Iterator<Item = Option<Position>> + use<> {
        [None].into_iter().chain(self.positions().map(Some))
    }

    /// Follow of a position, or First of the start, in disjoint parts.
    pub(crate) fn next(&self, origin: Option<Position>) -> impl Iterator<Item = &[Position]> {
        let lowest = origin.and_then(|position| self.ways_from(position)?.linked);
        let above = |&node: &NodeId| self.ways[self.forests[node].last_parent?.index()].linked;
        let links = std::iter::successors(lowest, above).filter_map(|node| self.forests[node].link);
        let root = origin.is_none().then_some(self.forests.root());
        links.chain(root).map(|target| {
            let Range { start, end } = self.ways[target.index()].first;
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
            self.ways_from(position).is_some_and(|ways| ways.ends_word)
        })
    }

    #[inline]
    pub(crate) fn classes_at(&self, position: Position) -> &[automaton::ClassId] {
        self.classes.of(self.forests.leaves[position.number() - 1].label)
    }

    fn ways_from(&self, position: Position) -> Option<&Ways> {
        let leaf = self.forests.leaves.get(position.number() - 1)?;
        Some(&self.ways[leaf.node.index()])
    }
}

/// Top down. Each tree of the first forest gets a range of its own, which the children of a node fill
/// from its end.
fn ways(forests: &Forests) -> Vec<Ways> {
    let mut ways = vec![Ways::default(); forests.nodes.len()];
    let mut unfilled_ends = vec![0; forests.nodes.len()];
    let mut given_out = 0;
    for id in forests.ids().rev() {
        let node = &forests[id];
        let end = match node.first_parent {
            Some(parent) => {
                let end = unfilled_ends[parent.index()];
                unfilled_ends[parent.index()] -= node.first_count;
                end
            }
            None => {
                given_out += node.first_count;
                given_out
            }
        };
        unfilled_ends[id.index()] = end;
        let above = node.last_parent.map(|parent| &ways[parent.index()]);
        ways[id.index()] = Ways {
            first: end - node.first_count..end,
            linked: if node.link.is_some() {
                Some(id)
            } else {
                above.and_then(|above| above.linked)
            },
            ends_word: above.map_or(id == forests.root(), |above| above.ends_word),
        };
    }
    ways
}
