//! The points that succeed whatever text follows, as far as their shape shows: those that reach the
//! end without a test, or a `[\s\S]*` before it. One pass, against the moves that read nothing.

use crate::graph::{Depth, Graph, Point, PointId};

/// Unless `are_loops_real`, a loop of the pattern may stand for a count.
pub(super) fn sure_points(graph: &Graph, are_loops_real: bool) -> Vec<bool> {
    let mut is_sure = vec![false; graph.points.len()];
    // Whether it succeeds at the end of the text.
    let mut may_end = vec![false; graph.points.len()];
    for (index, &point) in graph.points.iter().enumerate().rev() {
        let inherited = |holds: &[bool]| match point {
            Point::Accept => true,
            Point::Commit(_, next) | Point::Write(_, next) => holds[next.index()],
            // In an atomic group, the first branch may rule out the second and still fail.
            Point::Split { first, second, depth } => {
                holds[first.index()] || (depth == Depth::OUTSIDE && holds[second.index()])
            }
            Point::Read(..) | Point::Test(..) | Point::Exit | Point::Fail => false,
        };
        may_end[index] = match point {
            Point::Test(assertion, next) => {
                let anchor = graph.assertion(assertion).anchor;
                anchor.is_some_and(|anchor| anchor.holds_at_end()) && may_end[next.index()]
            }
            _ => inherited(&may_end),
        };
        is_sure[index] = inherited(&is_sure)
            || (may_end[index] && skips_anything(graph, PointId::new(index), are_loops_real));
    }
    is_sure
}

/// Whether `head` is that of a loop over any one character, outside atomic groups.
fn skips_anything(graph: &Graph, head: PointId, are_loops_real: bool) -> bool {
    let Point::Split { first, second, depth: Depth::OUTSIDE } = graph.point(head) else {
        return false;
    };
    [first, second].into_iter().any(|branch| match graph.point(branch) {
        Point::Read(label, next) => {
            next == head
                && graph.labels[label.index()].len() == graph.alphabet.len()
                && (are_loops_real || graph.letters[branch.index()].is_none())
        }
        _ => false,
    })
}
