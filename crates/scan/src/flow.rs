//! From a compiled pattern forward to the calls that run it.
//!
//! After `self.word = re.compile(…)`, each `self.word` in the file holds the pattern, so
//! `self.word.match(text)` is a call of it. A value that goes where it cannot be followed, such as into
//! another function, may have other calls too. The cost is linear in the mentions that it reaches.

use kleene::LimitError;
use kleene::limits::{Budget, units};
use rustc_hash::FxHashSet;

use crate::program::{Held, Program, Run, Shape, Step};
use crate::tree::{Node, NodeId};

/// Lists within lists are followed to this depth, so that `a = [a]` ends.
const DEEPEST_COLLECTION: usize = 3;

/// What may happen to a pattern, beside the calls that were found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Exposure {
    /// It may have other calls, in this file or in another.
    pub is_open: bool,
    /// It goes where it cannot be followed, so nothing is known of those calls.
    pub is_lost: bool,
    /// A call may start from inside the text.
    pub takes_position: bool,
    /// The program reads its text, as to build another pattern.
    pub is_read: bool,
}

#[derive(Default)]
pub(crate) struct Flow<'a> {
    pub runs: Vec<Run<'a>>,
    pub exposure: Exposure,
}

/// A node whose value is the pattern, within so many collections.
#[derive(Clone, Copy)]
struct Holder<'a> {
    node: Node<'a>,
    held: Held,
    depth: usize,
}

impl<'a> Flow<'a> {
    pub fn add(&mut self, run: Run<'a>) {
        self.exposure.takes_position |= run.takes_position;
        self.runs.push(run);
    }

    /// Adds what happens to the value of `compiled`, and puts the nodes that have it into `reached`.
    pub fn follow(
        &mut self,
        program: &Program<'a>,
        compiled: Node<'a>,
        reached: &mut FxHashSet<NodeId>,
        budget: &mut Budget,
    ) -> Result<(), LimitError> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![Holder { node: compiled, held: Held::Pattern, depth: 0 }];
        while let Some(holder) = pending.pop() {
            budget.steps(units::SET_UP)?;
            if holder.depth > DEEPEST_COLLECTION
                || !seen.insert((holder.node.id, holder.held, holder.depth))
            {
                continue;
            }
            reached.insert(holder.node.id);
            let takers = program.names.takers(holder.node);
            for &(variable, takes_elements) in takers {
                self.exposure.is_open |= program.names[variable].is_exported;
                if let Some(depth) = holder.depth.checked_sub(takes_elements.into()) {
                    let readers = program.names.readers(variable);
                    pending.extend(readers.into_iter().map(|node| Holder {
                        node,
                        depth,
                        ..holder
                    }));
                }
            }
            let is_followed = self.pass_on(program, holder, &mut pending);
            self.exposure.is_lost |= !is_followed && takers.is_empty();
            self.exposure.is_open |= holder.depth > 0 || self.exposure.is_lost;
        }
        Ok(())
    }

    /// Whether it is known what the expression around `holder` does with it.
    fn pass_on(
        &mut self,
        program: &Program<'a>,
        holder: Holder<'a>,
        pending: &mut Vec<Holder<'a>>,
    ) -> bool {
        let Holder { node, held, depth } = holder;
        let Some(parent) = node.parent() else { return false };
        if depth == 0
            && let Some(step) = program.rules.step(program, node, held)
        {
            match step {
                Step::Runs(run) => self.add(run),
                Step::Gives(node, held) => pending.push(Holder { node, held, depth }),
                Step::SetsPosition(result) => {
                    self.exposure.takes_position = true;
                    pending.extend(result.map(|node| Holder { node, ..holder }));
                }
                Step::ReadsText => self.exposure.is_read = true,
                Step::Harmless => {}
            }
            return true;
        }
        let around = Holder { node: parent, ..holder };
        match program.shape(parent) {
            Some(Shape::Same(inner)) if inner == node => pending.push(around),
            Some(Shape::Either(operands)) if operands.contains(&node) => pending.push(around),
            Some(Shape::Collection) => pending.push(Holder { depth: depth + 1, ..around }),
            Some(Shape::ElementOf(list)) if list == node && depth > 0 => {
                pending.push(Holder { depth: depth - 1, ..around });
            }
            Some(Shape::Join(_) | Shape::TextOf(_)) if depth == 0 => self.exposure.is_read = true,
            Some(Shape::Test) => {}
            _ => return false,
        }
        true
    }
}
