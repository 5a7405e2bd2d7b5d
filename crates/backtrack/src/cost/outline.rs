//! The runs that an engine might try, were every branch to fail and every assertion to hold. Only
//! `\A` and `\z` are heeded. A look-ahead's body is one more branch.
//!
//! It has a state for each point after a letter, and at most quadratically many moves.

use std::collections::BTreeMap;

use automaton::StateId;
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use pattern::{Anchor, Direction};
use rustc_hash::FxBuildHasher;

use super::TASK;
use super::runs::{Move, Runs};
use crate::graph::{Graph, Point, PointId};

/// What is known of where a run is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    AtStart,
    Within,
    /// Nothing. An engine runs a look-behind from its end, so no test stops a run before the rest.
    Backward,
}

/// The runs of the whole pattern.
pub(super) fn outline(graph: &Graph) -> Result<Runs, LimitError> {
    let has_start =
        graph.assertions.iter().any(|assertion| assertion.anchor == Some(Anchor::Start));
    runs_from(graph, graph.start, if has_start { Place::AtStart } else { Place::Within })
}

/// The runs through the body of a look-behind, or of an assertion inside one.
pub(super) fn outline_of_body(graph: &Graph, start: PointId) -> Result<Runs, LimitError> {
    runs_from(graph, start, Place::Backward)
}

fn runs_from(graph: &Graph, start: PointId, place: Place) -> Result<Runs, LimitError> {
    let mut budget = Budget::new(TASK);
    let later = if place == Place::Backward { place } else { Place::Within };
    let mut states: IndexSet<(PointId, Place), FxBuildHasher> =
        IndexSet::from_iter([(start, place)]);
    let mut points = Vec::new();
    let mut rows = Vec::new();
    let mut move_count = 0;
    while let Some(&(first, place)) = states.get_index(rows.len()) {
        let mut row = Vec::new();
        // In the order of the ids, the ways into a point are counted before the point is left.
        let mut waiting = BTreeMap::from([(first, 1.0)]);
        while let Some((point, ways)) = waiting.pop_first() {
            budget.steps(units::LOOK_UP)?;
            match graph.point(point) {
                Point::Read(label, _)
                    if graph.labels[label.index()].is_empty() && place != Place::Backward => {}
                Point::Read(label, next) => {
                    let target = StateId::new(states.insert_full((next, later)).0);
                    row.push(Move { label, reader: point, target, ways });
                }
                other => {
                    for next in onward(graph, other, place).into_iter().flatten() {
                        *waiting.entry(next).or_default() += ways;
                    }
                }
            }
        }
        move_count += row.len();
        budget.memory(move_count, size_of::<Move>())?;
        points.push(first);
        rows.push(row);
    }
    Ok(Runs::new(points, rows, &graph.labels, graph.preferred_classes()))
}

/// The points that follow without reading, and may then read.
pub(super) fn onward(graph: &Graph, point: Point, place: Place) -> [Option<PointId>; 2] {
    let Point::Test(id, next) = point else { return point.silent_moves() };
    let assertion = graph.assertion(id);
    match (assertion.anchor, place) {
        (Some(Anchor::Start), Place::Within)
        | (Some(Anchor::End), Place::AtStart | Place::Within) => [None, None],
        _ => [assertion.body(Direction::Ahead), Some(next)],
    }
}
