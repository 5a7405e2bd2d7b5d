//! The runs that an engine might try, were every branch to fail and every assertion to hold. Only
//! `\A` and `\z` are heeded. A look-ahead's body is one more branch.
//!
//! It has a state for each point after a letter and each role, and at most quadratically many moves.

use std::collections::BTreeMap;

use automaton::StateId;
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use pattern::Anchor;
use rustc_hash::FxBuildHasher;

use super::TASK;
use super::runs::{Move, Row, Runs};
use super::terrain::{Place, Role, Terrain, anchor, body_ahead};
use crate::graph::{Graph, Point, PointId};

/// The runs of the whole pattern.
pub(super) fn outline(terrain: &Terrain<'_>) -> Result<Runs, LimitError> {
    let graph = terrain.graph;
    let has_start =
        graph.assertions.iter().any(|assertion| assertion.anchor == Some(Anchor::Start));
    let place = if has_start { Place::AtStart } else { Place::Within };
    runs_from(terrain, (graph.start, terrain.first_role(), place))
}

/// The runs through the body of a look-behind, or of an assertion inside one.
pub(super) fn outline_of_body(terrain: &Terrain<'_>, start: PointId) -> Result<Runs, LimitError> {
    runs_from(terrain, (start, Role::Rival, Place::Backward))
}

type State = (PointId, Role, Place);

fn runs_from(terrain: &Terrain<'_>, start: State) -> Result<Runs, LimitError> {
    let graph = terrain.graph;
    let mut budget = Budget::new(TASK);
    let later = if start.2 == Place::Backward { Place::Backward } else { Place::Within };
    let mut states: IndexSet<State, FxBuildHasher> = IndexSet::from_iter([start]);
    let mut rows = Vec::new();
    let mut move_count = 0;
    while let Some(&(first, own_role, place)) = states.get_index(rows.len()) {
        let mut moves = Vec::new();
        // In the order of the ids, the ways into a point are counted before the point is left.
        let mut waiting =
            BTreeMap::from_iter(own_role.parts().iter().map(|&role| ((first, role), 1.0)));
        while let Some(((point, role), ways)) = waiting.pop_first() {
            budget.steps(units::LOOK_UP)?;
            let ways = if role == Role::Winner { 1.0 } else { ways };
            match graph.point(point) {
                _ if !terrain.is_followed(point, role) => {}
                Point::Read(label, _)
                    if graph.labels[label.index()].is_empty() && place != Place::Backward => {}
                Point::Read(label, next) => {
                    for role in terrain.roles(point, role, next) {
                        let target = StateId::new(states.insert_full((next, role, later)).0);
                        moves.push(Move { label, reader: point, target, ways });
                    }
                }
                other => {
                    for next in onward(graph, other, role, place).into_iter().flatten() {
                        for role in terrain.roles(point, role, next) {
                            *waiting.entry((next, role)).or_default() += ways;
                        }
                    }
                }
            }
        }
        move_count += moves.len();
        budget.memory(move_count, size_of::<Move>())?;
        rows.push(Row::new(terrain, first, own_role, terrain.work(first, own_role, place), moves));
    }
    Ok(Runs::new(rows, &graph.labels, graph.preferred_classes()))
}

/// The points that follow without reading, and may then read.
fn onward(graph: &Graph, point: Point, role: Role, place: Place) -> [Option<PointId>; 2] {
    let Point::Test(_, next) = point else { return point.silent_moves() };
    match (anchor(graph, point), place) {
        (Some(Anchor::Start), Place::Within)
        | (Some(Anchor::End), Place::AtStart | Place::Within) => [None, None],
        _ if role == Role::Winner => [None, Some(next)],
        _ => [body_ahead(graph, point), Some(next)],
    }
}
