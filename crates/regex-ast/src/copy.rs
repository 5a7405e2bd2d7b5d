//! Copying an expression into an arena, and out of it.

use limits::{Budget, LimitError};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::arena::{FOREIGN_ID, MOST_RESERVED};
use crate::{Arena, ExprId, Identities, Node, Regex};

/// An operand that waits to be extracted, with its copy.
const BYTES_FOR_AN_OPERAND: usize = 64;

impl Arena {
    /// Copies an expression in, under this arena's identities.
    pub fn import(&mut self, regex: &Regex) -> ExprId {
        self.import_with(regex, |arena, _, node| arena.add(node))
    }

    /// Copies an expression in, children first. `build` gets each node's old id, and the node
    /// with its label and children already copied.
    pub fn import_with(
        &mut self,
        regex: &Regex,
        mut build: impl FnMut(&mut Self, ExprId, Node) -> ExprId,
    ) -> ExprId {
        let mut copies: Vec<ExprId> = Vec::with_capacity(regex.arena().nodes().len());
        for (id, node) in regex.arena().nodes() {
            let node = match node {
                Node::Letter(label) => {
                    let label = regex.arena().label(label).clone();
                    Node::Letter(self.intern_label(label))
                }
                _ => node.map(|child| copies[child.index()]),
            };
            copies.push(build(self, id, node));
        }
        copies[regex.root().index()]
    }

    /// As [`extract`](Self::extract), with no copy. The arena must have been given the parts of `root`
    /// alone, from left to right, with each sum and product whole.
    #[doc(hidden)]
    pub fn into_regex(self, root: ExprId) -> Result<Regex, LimitError> {
        self.charge(&mut Budget::new("the expression"), self.nodes().len())?;
        Ok(Regex::from_parts(self.without_identities(), root))
    }

    /// Copies one expression out, with its sums and products nested to the right.
    ///
    /// # Errors
    ///
    /// The copy passes a limit. [`LimitError::Misuse`] if `root` is from another arena, or was built
    /// on an id that is.
    pub fn extract(&self, root: ExprId) -> Result<Regex, LimitError> {
        if !self.contains(root) {
            return Err(LimitError::Misuse(FOREIGN_ID));
        }
        let mut budget = Budget::new("the expression");
        let size = usize::try_from(self.size(root)).unwrap_or(usize::MAX);
        let room = size.min(root.index()).min(MOST_RESERVED);
        let mut target = Self::with_room(Identities::None, room);
        let mut copies = FxHashMap::with_capacity_and_hasher(room, FxBuildHasher);
        // An entry with a mark is a second visit: its operands' copies lie on `done` from there on.
        let mut stack = Vec::with_capacity(room);
        stack.push((root, None));
        let mut done: Vec<ExprId> = Vec::with_capacity(room);
        while let Some((id, mark)) = stack.pop() {
            let Some(mark) = mark else {
                if let Some(&copy) = copies.get(&id) {
                    done.push(copy);
                    continue;
                }
                stack.push((id, Some(done.len())));
                let first = stack.len();
                for operand in self.operands(id) {
                    stack.push((operand, None));
                    budget.memory(stack.len(), BYTES_FOR_AN_OPERAND)?;
                }
                stack[first..].reverse();
                continue;
            };
            let operands = &done[mark..];
            target.charge(&mut budget, operands.len())?;
            let copy = match self.node(id) {
                Node::Letter(label) => target.letter(self.label(label).clone()),
                Node::Sum(..) => target.sum_of(operands),
                Node::Product(..) => target.product_of(operands),
                node => {
                    let mut operands = operands.iter();
                    target.add(node.map(|_| operands.next().copied().unwrap_or(ExprId::ZERO)))
                }
            };
            done.truncate(mark);
            done.push(copy);
            copies.insert(id, copy);
        }
        Ok(Regex::from_parts(target, done[0]))
    }
}
