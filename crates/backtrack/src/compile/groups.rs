//! The graph for matches: that of the language, with a write at each end of each group (Laurikari
//! 2000). Several patterns share one graph, and so the points of what they have in common.

use alphabet::SymbolSet;
use limits::LimitError;
use pattern::{AfterEmpty, Anchor, Direction, Group, Node, NodeId, Pattern, Winner};

use super::{Compiler, Manner, Next, Request, Source, Unrolling, finish};
use crate::graph::{Graph, Point, PointId, Tag, Write};

/// One of the patterns in a tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub node: NodeId,
    pub manner: Manner,
    pub search: Search,
}

impl Root {
    pub fn is_longest(self) -> bool {
        self.manner.matching.is_some_and(|own| own.winner == Winner::Longest)
    }

    pub fn after_empty(self) -> AfterEmpty {
        self.manner.matching.map_or(AfterEmpty::TriesAgain, |own| own.after_empty)
    }
}

/// Where a search tries a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Search {
    /// At each position in turn.
    Onward,
    /// Only where it starts.
    Sticky,
    /// It is a part of a pattern, in a match that may have started earlier.
    Begun,
}

/// Where the runs of a pattern start.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Starts {
    /// For a match that starts here.
    pub anchored: PointId,
    /// For comparing searches from here.
    pub searching: PointId,
    /// Whether that is a whole search, since the matches at each position do not tell.
    pub has_whole_search: bool,
}

/// The graph's alphabet keeps the characters of `apart` from the others.
pub(crate) fn compile_for_matches<const COUNT: usize>(
    tree: &Pattern,
    roots: [Root; COUNT],
    apart: &SymbolSet,
) -> Result<(Graph, [Starts; COUNT]), LimitError> {
    let mut compiler = Compiler::new(tree, Unrolling::Whole);
    compiler.labels.insert(apart);
    compiler.groups = groups_of_nodes(tree);
    // Searches agree exactly if the matches at each position do, provided that each is reported
    // from where it was tried, and that both go on to the next position or neither.
    let moves_start = tree.nodes().any(|(_, node)| *node == Node::Anchor(Anchor::Keep));
    let has_whole_search = roots[0].search != Search::Begun
        && (moves_start || roots.iter().any(|root| root.search != roots[0].search));
    let exit = compiler.add(Point::Exit);
    let end = compiler.add(Point::Write(Write::Set(Tag::MATCH_END), exit));
    let mut declared = Vec::new();
    let starts = roots.map(|root| {
        let source = Source::Pattern(root.manner);
        if !declared.contains(&source) {
            declared.push(source);
            compiler.declare_those_of(source);
        }
        let mut anchored = compiler.request(Request::outermost(source, root.node, end));
        if has_whole_search {
            anchored = compiler.add(Point::Write(Write::Set(Tag::MATCH_START), anchored));
        }
        let skips = has_whole_search && root.search == Search::Onward;
        let searching = if skips { compiler.skip_to(anchored) } else { anchored };
        Starts { anchored, searching, has_whole_search }
    });
    let (graph, renamed) = finish(compiler, starts[0].anchored)?;
    let starts = starts.map(|Starts { anchored, searching, .. }| Starts {
        has_whole_search,
        anchored: renamed[anchored.index()],
        searching: renamed[searching.index()],
    });
    Ok((graph, starts))
}

pub(super) fn groups_of_nodes(tree: &Pattern) -> Vec<Option<(u32, u32)>> {
    let mut groups: Vec<Option<(u32, u32)>> = Vec::new();
    for (_, node) in tree.nodes() {
        let own = match node {
            Node::Group(_, Group::Capture { number, .. }) => Some((*number, *number)),
            _ => None,
        };
        let within = node.children().iter().filter_map(|child| groups[child.index()]).chain(own);
        groups.push(within.reduce(|left, right| (left.0.min(right.0), left.1.max(right.1))));
    }
    groups
}

impl Compiler<'_> {
    /// The least and the greatest group that the request writes.
    pub(super) fn groups_within(&self, request: Request) -> Option<(u32, u32)> {
        request.source.manner().matching?;
        self.groups[request.node.index()]
    }

    pub(super) fn capture(&mut self, body: Request, number: u32) -> Point {
        let (entered, left) = match body.direction {
            Direction::Ahead => (Tag::start(number), Tag::end(number)),
            Direction::Behind => (Tag::end(number), Tag::start(number)),
        };
        let next = Next {
            after_reading: self.add(Point::Write(Write::Set(left), body.next.after_reading)),
            while_empty: self.add(Point::Write(Write::Set(left), body.next.while_empty)),
        };
        Point::Write(Write::Set(entered), self.request(Request { next, ..body }))
    }

    /// The point at which one turn of a repeat starts.
    pub(super) fn turn(&mut self, body: Request) -> PointId {
        let mut start = self.request(body);
        let clears = body.source.manner().matching.is_some_and(|matching| matching.clears_groups);
        if clears && let Some((least, greatest)) = self.groups_within(body) {
            for group in least..=greatest {
                start = self.add(Point::Write(Write::Clear(Tag::start(group)), start));
                start = self.add(Point::Write(Write::Clear(Tag::end(group)), start));
            }
        }
        start
    }
}
