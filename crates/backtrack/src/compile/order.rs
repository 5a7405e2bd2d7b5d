//! Numbers the points so that every move that reads nothing leads to a greater id. One depth-first
//! search, in linear time.

use crate::graph::{Point, PointId};

/// A point while the graph is compiled.
#[derive(Clone, Copy)]
pub(crate) enum Draft {
    Point(Point),
    /// Another name for this point.
    Same(PointId),
}

/// The points in their new order, and the new id of each draft.
pub(crate) fn sorted(drafts: &[Draft]) -> (Vec<Point>, Vec<PointId>) {
    // The points, each after those that it leads to, and each draft's place among them.
    let mut finished: Vec<Point> = Vec::new();
    let mut places: Vec<Option<usize>> = vec![None; drafts.len()];
    let mut stack: Vec<PointId> = (0..drafts.len()).map(PointId::new).collect();
    while let Some(&id) = stack.last() {
        let draft = drafts[id.index()];
        let moves = match draft {
            Draft::Point(point) => point.silent_moves(),
            Draft::Same(other) => [Some(other), None],
        };
        if let Some(unplaced) =
            moves.into_iter().flatten().find(|next| places[next.index()].is_none())
        {
            stack.push(unplaced);
            continue;
        }
        stack.pop();
        if places[id.index()].is_none() {
            places[id.index()] = match draft {
                Draft::Same(other) => places[other.index()],
                Draft::Point(point) => {
                    finished.push(point);
                    Some(finished.len() - 1)
                }
            };
        }
    }
    let last = finished.len() - 1;
    let renamed: Vec<PointId> =
        places.into_iter().flatten().map(|place| PointId::new(last - place)).collect();
    let points = finished.iter().rev().map(|point| point.map(|id| renamed[id.index()])).collect();
    (points, renamed)
}
