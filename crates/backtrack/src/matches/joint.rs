//! One tree for several patterns, without what is mere spelling. Equal parts have equal ids.

use alphabet::SymbolSet;
use limits::{Budget, LimitError};
use pattern::{
    BehindOrder, Builder, Direction, Greed, Group, Look, Node, NodeId, Pattern, Repeat, SetId,
    Winner,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{MatchError, TASK};
use crate::compile::Root;

/// A node is allocated and hashed. Comparing parts is charged by it too.
pub(super) const STEPS_PER_NODE: u64 = 150;

const AHEAD: Look = Look { direction: Direction::Ahead, is_negative: false };
const BEHIND: Look = Look { direction: Direction::Behind, is_negative: false };

#[derive(Debug, Default)]
pub(super) struct Joint {
    pub tree: Builder,
    ids: FxHashMap<Node, NodeId>,
    /// Whether each node has a group that captures.
    captures: Vec<bool>,
}

/// Whether the groups that capture are told from mere parentheses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Groups {
    Kept,
    Dropped,
}

impl Joint {
    pub fn add_pattern(&mut self, pattern: &Pattern, groups: Groups) -> Result<NodeId, MatchError> {
        let mut budget = Budget::new(TASK);
        let is_posix = pattern.matching().winner == Winner::Longest;
        let mut sets: FxHashMap<SetId, SetId> = FxHashMap::default();
        let mut copies: Vec<Option<NodeId>> = vec![None; pattern.nodes().len()];
        let root = bare(pattern, pattern.root());
        let mut stack = vec![root];
        loop {
            if let Some(copy) = copies[root.index()] {
                return Ok(copy);
            }
            let id = stack.pop().unwrap_or(root);
            let parts = parts(pattern, id, &mut budget)?;
            let copied: Option<Vec<NodeId>> =
                parts.iter().map(|part| copies[part.index()]).collect();
            let Some(copied) = copied else {
                stack.push(id);
                stack.extend(parts.iter().filter(|part| copies[part.index()].is_none()));
                continue;
            };
            copies[id.index()] = Some(match pattern.node(id) {
                Node::Empty | Node::Flags(_) | Node::Sequence(_) => self.sequence(copied),
                Node::Alternation(_) => self.alternation(copied),
                Node::Anchor(anchor) => self.add(Node::Anchor(*anchor)),
                Node::Letter(set) => {
                    let own = || self.tree.add_set(pattern.set(*set).clone());
                    let set = *sets.entry(*set).or_insert_with(own);
                    self.add(Node::Letter(set))
                }
                Node::Repeat(_, repeat) => {
                    self.add(Node::Repeat(copied[0], Repeat { has_braces: false, ..*repeat }))
                }
                Node::Group(_, Group::Capture { .. }) if groups == Groups::Dropped => copied[0],
                Node::Group(_, Group::Capture { .. }) if is_posix => {
                    return Err(MatchError::PosixGroups);
                }
                Node::Group(_, Group::Capture { number, .. }) => {
                    self.add(Node::Group(copied[0], Group::Capture { number: *number, name: None }))
                }
                Node::Group(_, Group::Look(BEHIND)) if self.has_capture(copied[0]) => {
                    let body = self.for_backward_run(pattern, copied[0])?;
                    self.add(Node::Group(body, Group::Look(BEHIND)))
                }
                Node::Group(_, group) => self.add(Node::Group(copied[0], group.clone())),
            });
        }
    }

    /// The body of a look-behind, such that a run from right to left sets its groups as the engine
    /// does. Where that goes back and then matches forward, `B` becomes `(?=B)[\s\S]{width}`.
    fn for_backward_run(&mut self, pattern: &Pattern, body: NodeId) -> Result<NodeId, MatchError> {
        let order = pattern.matching().behind;
        if order == BehindOrder::Backward {
            return Ok(body);
        }
        let branches = match self.tree.node(body) {
            Node::Alternation(branches) => branches.clone(),
            _ => vec![body],
        };
        let mut measured = Vec::new();
        for branch in branches {
            let width = self.tree.fixed_width(branch).and_then(|width| u32::try_from(width).ok());
            measured
                .push((width.ok_or(MatchError::GroupBehind(pattern.options().engine))?, branch));
        }
        if order == BehindOrder::NearestStart {
            measured.sort_by_key(|&(width, _)| width);
        }
        let any = self.tree.add_set(SymbolSet::unicode());
        let any = self.add(Node::Letter(any));
        let mut runs = Vec::new();
        for (width, branch) in measured {
            let count =
                Repeat { min: width, max: Some(width), greed: Greed::Greedy, has_braces: false };
            let forward = self.add(Node::Group(branch, Group::Look(AHEAD)));
            let back = self.add(Node::Repeat(any, count));
            runs.push(self.sequence(vec![forward, back]));
        }
        Ok(self.alternation(runs))
    }

    pub fn has_capture(&self, id: NodeId) -> bool {
        self.captures[id.index()]
    }

    pub fn sequence(&mut self, items: Vec<NodeId>) -> NodeId {
        match items[..] {
            [] => self.add(Node::Empty),
            [only] => only,
            _ => self.add(Node::Sequence(items)),
        }
    }

    pub fn alternation(&mut self, branches: Vec<NodeId>) -> NodeId {
        if let [only] = branches[..] { only } else { self.add(Node::Alternation(branches)) }
    }

    fn add(&mut self, node: Node) -> NodeId {
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let captures = matches!(node, Node::Group(_, Group::Capture { .. }))
            || node.children().iter().any(|&child| self.has_capture(child));
        self.captures.push(captures);
        let id = self.tree.add(node.clone());
        self.ids.insert(node, id);
        id
    }

    /// A tree with only what the roots reach, so that a graph pays for no other assertion or class.
    pub fn extract<const COUNT: usize>(&self, roots: [Root; COUNT]) -> (Pattern, [Root; COUNT]) {
        let mut reached = FxHashSet::default();
        let mut stack = roots.map(|root| root.node).to_vec();
        while let Some(id) = stack.pop() {
            if reached.insert(id) {
                stack.extend(self.tree.node(id).children());
            }
        }
        let mut reached: Vec<NodeId> = reached.into_iter().collect();
        reached.sort_unstable();
        let mut tree = Builder::new();
        let mut copies: FxHashMap<NodeId, NodeId> = FxHashMap::default();
        for id in reached {
            let node = match self.tree.node(id) {
                Node::Letter(set) => Node::Letter(tree.add_set(self.tree.set(*set).clone())),
                other => other.map_children(|child| copies[&child]),
            };
            copies.insert(id, tree.add(node));
        }
        let roots = roots.map(|root| Root { node: copies[&root.node], ..root });
        (tree.finish(roots[0].node), roots)
    }
}

/// The node inside any groups that only enclose, and inside any `{1}`.
fn bare(pattern: &Pattern, mut id: NodeId) -> NodeId {
    loop {
        id = match pattern.node(id) {
            Node::Group(body, Group::Plain | Group::Flags(_)) => *body,
            Node::Repeat(body, Repeat { min: 1, max: Some(1), greed, .. })
                if *greed != Greed::Possessive =>
            {
                *body
            }
            _ => return id,
        };
    }
}

/// A node's bare children. A sequence has the items of the sequences in it.
fn parts(pattern: &Pattern, id: NodeId, budget: &mut Budget) -> Result<Vec<NodeId>, LimitError> {
    let node = pattern.node(id);
    let mut parts = Vec::new();
    let mut stack: Vec<NodeId> = node.children().iter().rev().copied().collect();
    while let Some(child) = stack.pop() {
        budget.steps(STEPS_PER_NODE as usize)?;
        let child = bare(pattern, child);
        match (node, pattern.node(child)) {
            (Node::Sequence(_), inner @ (Node::Sequence(_) | Node::Empty | Node::Flags(_))) => {
                stack.extend(inner.children().iter().rev());
            }
            _ => parts.push(child),
        }
    }
    Ok(parts)
}
