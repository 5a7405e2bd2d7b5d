//! PCRE's calls of a group, such as `(?1)`, `(?&name)` and `\g<1>`.
//!
//! A call of a group that has closed is no recursion. It reads what that group's body reads, under the
//! flags of that place, and leaves every group as it was. So it is a copy of the body without captures.

use limits::units;
use rustc_hash::FxHashMap;

use super::scanner::{Outcome, Scanner, Target};
use super::{Operand, Parser};
use crate::{Anchor, Cause, Feature, Group, Node, NodeId};

impl Scanner<'_> {
    /// Reads a group's number or name, and then `closer`.
    pub fn target_up_to(&mut self, closer: &str) -> Outcome<Target> {
        let Some(number) = self.relative_number() else { return self.name_up_to(closer) };
        if !self.take_closer(closer) {
            return self.fail(Cause::Expected("the end of the group's number"));
        }
        Ok(Target::Number(number))
    }

    /// Reads a group's number, which counts from here if it has a sign. No group has the number 0.
    pub fn relative_number(&mut self) -> Option<u32> {
        let start = self.offset;
        let sign = ["-", "+"].into_iter().find(|sign| self.take_if(sign));
        let Ok(number) = self.take_while(|next| next.is_ascii_digit()).parse::<u32>() else {
            self.offset = start;
            return None;
        };
        Some(match sign {
            _ if number == 0 => 0,
            Some("-") => (self.captures + 1).saturating_sub(number),
            Some(_) => self.captures.saturating_add(number),
            None => number,
        })
    }
}

impl Parser<'_> {
    /// Adds the call that was typed from `start` up to here.
    pub(super) fn call(&mut self, target: &Target, start: usize) -> Outcome<()> {
        let bodies = self.number_of(target).and_then(|number| self.closed.get(&number));
        let Some(&body) = bodies.and_then(|bodies| bodies.first()) else {
            return self.scanner.refuse(start, Feature::Recursion);
        };
        let mut nodes = vec![body];
        let mut done = 0;
        while let Some(&id) = nodes.get(done) {
            self.budget.steps(units::ALLOCATE + self.references.len())?;
            // These would see or change what the call itself sets.
            if self.is_reference(id) || *self.tree.node(id) == Node::Anchor(Anchor::Keep) {
                return self.scanner.refuse(start, Feature::Recursion);
            }
            nodes.extend(self.tree.node(id).children());
            done += 1;
        }
        nodes.sort_unstable();
        let mut copies: FxHashMap<NodeId, NodeId> = FxHashMap::default();
        for id in nodes {
            let copy = match self.tree.node(id).map_children(|child| copies[&child]) {
                Node::Group(inner, Group::Capture { .. }) => Node::Group(inner, Group::Plain),
                Node::Flags(_) => Node::Empty,
                other => other,
            };
            copies.insert(id, self.tree.add_typed(copy, start..start));
        }
        self.push(Node::Group(copies[&body], Group::Plain), start, Operand::Atom);
        Ok(())
    }
}
