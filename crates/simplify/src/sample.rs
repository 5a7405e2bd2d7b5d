//! A quick guess at whether two parts overlap: one short word of the one, tried on the other.
//!
//! Assertions are taken to hold. It recurses, on the parts of bounded height that a [`View`] gives.

use alphabet::Symbol;
use pattern::{Node, NodeId};

use crate::view::View;

/// A set of positions in a word, which is therefore short.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Positions(u128);

impl Positions {
    const NONE: Self = Self(0);
    const START: Self = Self(1);
    const LONGEST_WORD: usize = 127;

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn contains(self, position: usize) -> bool {
        self.0 >> position & 1 == 1
    }
}

pub(crate) struct Sample(Vec<Symbol>);

impl Sample {
    /// The word that takes each first branch, and each repeat as seldom as it may.
    pub fn of(view: &View<'_>, id: NodeId) -> Option<Self> {
        let mut word = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            match view.pattern.node(id) {
                _ if view.pattern.may_be_empty(id) => {}
                Node::Letter(set) => word.push(view.pattern.set(*set).representative()?),
                Node::Alternation(branches) => pending.extend(branches.first()),
                Node::Repeat(body, repeat) => {
                    let turns = (repeat.min as usize).min(Positions::LONGEST_WORD + 1);
                    pending.extend(std::iter::repeat_n(*body, turns));
                }
                other => pending.extend(other.children().iter().rev()),
            }
            if word.len() > Positions::LONGEST_WORD {
                return None;
            }
        }
        Some(Self(word))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The ends of the prefixes that a part matches, as far as there are visits left.
    pub fn ends(&self, view: &View<'_>, id: NodeId, visits: &mut Visits) -> Positions {
        self.after(view, id, Positions::START, visits)
    }

    fn after(
        &self,
        view: &View<'_>,
        id: NodeId,
        starts: Positions,
        visits: &mut Visits,
    ) -> Positions {
        if starts.is_empty() || !visits.take_one() {
            return Positions::NONE;
        }
        let mut ends = Positions::NONE;
        match view.pattern.node(id) {
            Node::Letter(set) => {
                for (position, symbol) in self.0.iter().enumerate() {
                    if starts.contains(position) && view.pattern.set(*set).contains(symbol) {
                        ends.0 |= 2 << position;
                    }
                }
            }
            Node::Alternation(branches) => {
                for &branch in branches {
                    ends.0 |= self.after(view, branch, starts, visits).0;
                }
            }
            Node::Repeat(body, repeat) => {
                let mut reached = starts;
                for turns in 0..=repeat.max.unwrap_or(u32::MAX) {
                    let next = self.after(view, *body, reached, visits);
                    if turns >= repeat.min || next == reached {
                        ends.0 |= reached.0;
                    }
                    if next == reached {
                        break;
                    }
                    reached = next;
                }
            }
            node if node.is_look() => ends = starts,
            node => {
                ends = starts;
                for &item in node.children() {
                    ends = self.after(view, item, ends, visits);
                }
            }
        }
        ends
    }
}

/// Each branch is tried on each other, so a list of about a thousand words uses these up.
pub(crate) const MOST_VISITS: u64 = 3_000_000;

/// How many more nodes may be visited.
pub(crate) struct Visits(pub u64);

impl Visits {
    fn take_one(&mut self) -> bool {
        let is_left = self.0 > 0;
        self.0 -= u64::from(is_left);
        is_left
    }
}
