//! The points from which no loop that can fail is reached. Linear time.
//!
//! `a[\s\S]*[\s\S]*` has two loops that read the same words, and is linear all the same: once the
//! first is entered, the match cannot fail.
//!
//! An engine never backs out of a point that is sure to succeed, so only one run gets to any. From
//! a harmless point, every other run ends within a bounded number of characters.

use automaton::StateId;
use pattern::Direction;

use crate::graph::{Graph, Point, PointId};

pub(super) fn harmless_points(graph: &Graph) -> Vec<bool> {
    let successors = |state: StateId| {
        let point = graph.point(PointId::new(state.index()));
        let body = match point {
            Point::Test(assertion, _) => graph.assertion(assertion).body(Direction::Ahead),
            _ => None,
        };
        point.successors().chain(body).map(|next| StateId::new(next.index()))
    };
    let wins = winning_points(graph);
    let may_fail = |state: StateId| successors(state).filter(|next: &StateId| !wins[next.index()]);
    let mut is_harmless = vec![true; graph.points.len()];
    for members in automaton::strong_components(graph.points.len(), may_fail) {
        let first = members[0];
        if members.len() > 1 || may_fail(first).any(|next| next == first) {
            is_harmless[first.index()] = false;
        }
    }
    for members in automaton::strong_components(graph.points.len(), successors) {
        let mut reached = members.iter().flat_map(|&member| successors(member).chain([member]));
        let are_harmless = reached.all(|state| is_harmless[state.index()]);
        for member in members {
            is_harmless[member.index()] = are_harmless;
        }
    }
    is_harmless
}

/// For each point, whether the whole match is sure to succeed from there. A look-ahead's body may
/// succeed again and again, so only the pattern's own points count.
pub(super) fn winning_points(graph: &Graph) -> Vec<bool> {
    let mut wins = vec![false; graph.points.len()];
    for point in points_from(graph, graph.start) {
        wins[point.index()] = graph.is_sure[point.index()];
    }
    wins
}

/// The points that `start` leads to, outside the bodies of assertions, in the order of their ids.
pub(super) fn points_from(graph: &Graph, start: PointId) -> Vec<PointId> {
    let mut seen = rustc_hash::FxHashSet::from_iter([start]);
    let mut stack = vec![start];
    while let Some(point) = stack.pop() {
        stack.extend(graph.point(point).successors().filter(|&next| seen.insert(next)));
    }
    let mut points = Vec::from_iter(seen);
    points.sort_unstable();
    points
}
