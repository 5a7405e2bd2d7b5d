//! The syntax tree of the [ZPC form](crate::Zpc), with its two forests and its links. Linear time.
//!
//! | Node | First forest | Last forest | Link |
//! |---|---|---|---|
//! | E+F | E and F | E and F | |
//! | E·F | E, and F if E is nullable | F, and E if F is nullable | from E to F |
//! | E* | E | E | from E to E |

use std::ops::{Index, Range};

use regex_ast::{LabelId, Regex};

use crate::Error;
use crate::tree::{self, Restricted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

impl NodeId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Forests {
    /// Children first, so the root is last.
    pub nodes: Vec<TreeNode>,
    /// One for each position.
    pub leaves: Vec<Leaf>,
}

#[derive(Clone, Debug)]
pub(crate) struct TreeNode {
    pub children: [Option<NodeId>; 2],
    /// The numbers of the positions below.
    pub positions: Range<u32>,
    pub nullable: bool,
    /// How many first positions it has.
    pub first_count: u32,
    pub first_parent: Option<NodeId>,
    pub last_parent: Option<NodeId>,
    pub link: Option<NodeId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Leaf {
    pub node: NodeId,
    pub label: LabelId,
}

impl Forests {
    /// `regex` is [restricted](tree::restricted).
    pub fn new(regex: &Regex) -> Result<Self, Error> {
        let mut forests = Self { nodes: Vec::new(), leaves: Vec::new() };
        tree::fold(regex, "the positions", |node, left, right, _| {
            Ok(Some(forests.add(node.try_into()?, left, right)))
        })?;
        Ok(forests)
    }

    fn add(&mut self, kind: Restricted, left: Option<NodeId>, right: Option<NodeId>) -> NodeId {
        let id = NodeId(self.nodes.len() as u32);
        let is_nullable = |child: Option<NodeId>| child.is_some_and(|child| self[child].nullable);
        let (left_nullable, right_nullable) = (is_nullable(left), is_nullable(right));
        let start = left.map_or(self.next_position(), |left| self[left].positions.start);
        let mut first_count = 0;
        let mut attach = |child: Option<NodeId>, is_first: bool, is_last: bool, link| {
            let Some(child) = child else { return };
            let child = &mut self.nodes[child.index()];
            child.first_parent = is_first.then_some(id);
            child.last_parent = is_last.then_some(id);
            child.link = link;
            first_count += if is_first { child.first_count } else { 0 };
        };
        let nullable = match kind {
            Restricted::Zero => false,
            Restricted::One => true,
            Restricted::Letter(label) => {
                self.leaves.push(Leaf { node: id, label });
                first_count = 1;
                false
            }
            Restricted::Sum => {
                attach(left, true, true, None);
                attach(right, true, true, None);
                left_nullable || right_nullable
            }
            Restricted::Product => {
                attach(left, true, right_nullable, right);
                attach(right, left_nullable, true, None);
                left_nullable && right_nullable
            }
            Restricted::Star | Restricted::Plus => {
                attach(left, true, true, left);
                kind == Restricted::Star || left_nullable
            }
            Restricted::Optional => {
                attach(left, true, true, None);
                true
            }
        };
        self.nodes.push(TreeNode {
            children: [left, right],
            positions: start..self.next_position(),
            nullable,
            first_count,
            first_parent: None,
            last_parent: None,
            link: None,
        });
        id
    }

    fn next_position(&self) -> u32 {
        self.leaves.len() as u32 + 1
    }

    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Children first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }
}

impl Index<NodeId> for Forests {
    type Output = TreeNode;

    #[inline]
    fn index(&self, id: NodeId) -> &TreeNode {
        &self.nodes[id.index()]
    }
}
