//! What only a graph for the cost has: the loop over all matches, the way back through a
//! look-behind, and the tests that depend on the run.

use limits::LimitError;
use pattern::{AfterEmpty, BehindOrder, Direction, Look, Node, Pattern, Use};

use super::groups::groups_of_nodes;
use super::order::Draft;
use super::{Compiler, Next, Purpose, Request, Source, Tested, UNICODE, Unrolling};
use crate::graph::{
    Assertion, AssertionId, Back, Depth, Graph, LabelId, Opaque, Point, PointId, Tag, Write,
};

/// A repeat with more optional turns than this is taken for a loop, and not unrolled.
const MOST_OPTIONAL_TURNS: u32 = 10_000;

/// It has every run that the engine can try. A back-reference is a loop, and then a test.
pub(crate) fn compile_for_cost(pattern: &Pattern) -> Result<Graph, LimitError> {
    let compiler = Compiler::new(pattern, Unrolling::OpenAbove(MOST_OPTIONAL_TURNS));
    Compiler { purpose: Purpose::Cost, ..compiler }.for_its_use(None)
}

/// It has the writes of the groups, which its back-references read.
pub(crate) fn compile_for_replay(pattern: &Pattern) -> Result<Graph, LimitError> {
    let compiler = Compiler::new(pattern, Unrolling::OpenAbove(MOST_OPTIONAL_TURNS));
    Compiler { purpose: Purpose::Replay, groups: groups_of_nodes(pattern), ..compiler }
        .for_its_use(Some(pattern.matching()))
}

/// Whether those graphs have a loop for one of the pattern's counts.
pub(crate) fn has_opened_count(pattern: &Pattern) -> bool {
    pattern.nodes().any(|(_, node)| match node {
        Node::Repeat(_, repeat) => repeat.copies().saturating_sub(repeat.min) > MOST_OPTIONAL_TURNS,
        _ => false,
    })
}

impl Compiler<'_> {
    /// The language of all matches is that of a search.
    pub(super) fn takes_all(&self) -> bool {
        self.purpose != Purpose::Answers && self.pattern.options().usage() == Use::All
    }

    /// The engine's loop: a match and then the loop again, or else one character on.
    pub(super) fn all_matches(&mut self, source: Source) -> PointId {
        let head = self.reserve();
        let accept = self.add(Point::Accept);
        let any = LabelId::new(self.labels.insert_full(&*UNICODE).0);
        let skip = self.add(Point::Read(any, head));
        let onward = self.add(Point::Split { first: skip, second: accept, depth: Depth::OUTSIDE });
        let while_empty = match self.pattern.matching().after_empty {
            AfterEmpty::TriesAgain => self.add(Point::Fail),
            AfterEmpty::MovesOn | AfterEmpty::MovesOnAndDrops => onward,
        };
        let mut after_reading = head;
        if self.purpose == Purpose::Replay {
            after_reading = self.add(Point::Write(Write::Set(Tag::MATCH_END), head));
        }
        let pattern = Request::outermost(source, self.pattern.root(), head);
        let first = self.request(Request { next: Next { after_reading, while_empty }, ..pattern });
        let second = if self.pattern.is_sticky() { accept } else { onward };
        self.drafts[head.index()] =
            Draft::Point(Point::Split { first, second, depth: Depth::OUTSIDE });
        head
    }

    pub(super) fn way_back(&mut self, look: Look, body: Request) -> Option<Back> {
        let is_leftward = match self.purpose {
            _ if look.direction == Direction::Ahead => return None,
            Purpose::Answers => return None,
            Purpose::Cost => self.pattern.matching().behind == BehindOrder::Backward,
            Purpose::Replay => true,
        };
        if is_leftward {
            return Some(Back::Leftward(
                self.request(Request { direction: look.direction, ..body }),
            ));
        }
        let tree = self.tree(body.source);
        let greatest = tree.greatest_width(body.node).unwrap_or(u64::MAX);
        Some(Back::Widths(greatest.saturating_sub(tree.least_width(body.node)).saturating_add(1)))
    }

    /// The draft of a back-reference, or of `\G` among all matches.
    pub(super) fn opaque(&mut self, request: Request) -> Option<Draft> {
        let Request { source, node, depth, next, .. } = request;
        if self.purpose == Purpose::Answers || matches!(source, Source::Definition(_)) {
            return None;
        } else if self.takes_all() && self.pattern.is_search_start(node) {
            return Some(Draft::Same(self.opaque_test(Opaque::SearchStart, next.while_empty)));
        }
        let group = self.pattern.reference(node)?;
        let turns = self.pattern.node(node).children()[0];
        let next = Next {
            after_reading: self.opaque_test(Opaque::Reference(group), next.after_reading),
            while_empty: self.opaque_test(Opaque::EmptyReference(group), next.while_empty),
        };
        if self.purpose == Purpose::Cost {
            return Some(Draft::Same(self.request(Request { node: turns, next, ..request })));
        }
        // One character is read in the open, so that still no cycle reads nothing.
        let letter = self.pattern.node(turns).children()[0];
        let first = self.request(Request { node: letter, next, ..request });
        Some(Draft::Point(match self.pattern.may_be_empty(node) {
            true => Point::Split { first, second: next.while_empty, depth },
            false => return Some(Draft::Same(first)),
        }))
    }

    fn opaque_test(&mut self, opaque: Opaque, next: PointId) -> PointId {
        let start = self.add(Point::Fail);
        let id = *self.tested.entry(Tested::Opaque(opaque)).or_insert_with(|| {
            self.assertions.push(Assertion {
                look: Look { direction: Direction::Ahead, is_negative: false },
                start,
                anchor: None,
                is_run: false,
                writer: None,
                back: None,
                opaque: Some(opaque),
            });
            AssertionId::new(self.assertions.len() - 1)
        });
        self.add(Point::Test(id, next))
    }
}
