//! The groups that an engine may report wrongly, through faults of its own. Linear in the pattern.

use crate::engines::GroupFaults;
use crate::{Group, Node, Pattern};

/// What lies within a node, itself included.
#[derive(Clone, Copy, Default)]
struct Within {
    group: bool,
    /// A group of fixed width that is repeated. Java sets it again once the match has succeeded.
    counted_group: bool,
}

impl Pattern {
    /// Whether its engine may report one of its groups otherwise than the winning run sets it.
    pub fn has_faulty_groups(&self) -> bool {
        let faults = self.matching().faults;
        let mut withins: Vec<Within> = Vec::new();
        for (_, node) in self.nodes() {
            let mut within = Within::default();
            for child in node.children() {
                within.group |= withins[child.index()].group;
                within.counted_group |= withins[child.index()].counted_group;
            }
            let is_faulty = match (faults, node) {
                _ if !within.group => false,
                (GroupFaults::None, _) => false,
                (_, Node::Repeat(..)) if node.is_atomic() => true,
                (GroupFaults::InPossessiveRepeats, _) => false,
                (GroupFaults::WhereNotUndone, Node::Repeat(body, repeat))
                    if repeat.max != Some(1) =>
                {
                    let width = self.0.tree.fixed_width(*body);
                    let is_nested = self
                        .node(*body)
                        .children()
                        .iter()
                        .any(|child| withins[child.index()].group);
                    let is_faulty =
                        within.counted_group || width == Some(0) || (width.is_some() && is_nested);
                    within.counted_group = width.is_some();
                    is_faulty
                }
                (GroupFaults::WhereNotUndone, _) => node.is_look() || node.is_atomic(),
            };
            if is_faulty {
                return true;
            }
            within.group |= matches!(node, Node::Group(_, Group::Capture { .. }));
            withins.push(within);
        }
        false
    }
}
