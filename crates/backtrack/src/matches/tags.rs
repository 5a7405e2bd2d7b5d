//! Where the tags of a graph are written. Each tag costs one search of the reversed graph.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use limits::{Budget, LimitError, units};
use pattern::Direction;

use crate::conditions::Claim;
use crate::graph::{Graph, Point, PointId, Tag};

pub(super) struct Tags {
    /// For each tag, the points from which some run writes it.
    writers: BTreeMap<Tag, FixedBitSet>,
    has_group_in_test: bool,
    /// The tags that a look-behind sets, and so at a position that has passed.
    pub behind: Vec<Tag>,
    /// The points at which the runs of look-behinds read leftward.
    pub leftward_readers: Vec<PointId>,
}

impl Tags {
    pub fn new(graph: &Graph, budget: &mut Budget) -> Result<Self, LimitError> {
        let mut predecessors: Vec<Vec<PointId>> = vec![Vec::new(); graph.points.len()];
        let mut writes: BTreeMap<Tag, Vec<PointId>> = BTreeMap::new();
        for (index, &point) in graph.points.iter().enumerate() {
            for next in point.successors().chain(writer(graph, point)) {
                predecessors[next.index()].push(PointId::new(index));
            }
            if let Point::Write(write, _) = point {
                writes.entry(write.tag()).or_default().push(PointId::new(index));
            }
        }
        budget.memory(writes.len(), graph.points.len().div_ceil(u8::BITS as usize))?;
        let mut writers = BTreeMap::new();
        for (tag, points) in writes {
            let reached =
                reach(graph, points, |point, stack| stack.extend(&predecessors[point.index()]));
            budget.steps(units::WRITE * reached.count_ones(..))?;
            writers.insert(tag, reached);
        }
        let looks_behind = graph
            .assertions
            .iter()
            .filter(|assertion| assertion.look.direction == Direction::Behind);
        let starts: Vec<PointId> = looks_behind.filter_map(|assertion| assertion.writer).collect();
        let is_behind = |points: &FixedBitSet| starts.iter().any(|start| points[start.index()]);
        let behind =
            writers.iter().filter(|(_, points)| is_behind(points)).map(|(&tag, _)| tag).collect();
        let leftward =
            reach(graph, starts, |point, stack| stack.extend(graph.point(point).successors()));
        let mut leftward_readers: Vec<PointId> = leftward.ones().map(PointId::new).collect();
        leftward_readers.retain(|&point| matches!(graph.point(point), Point::Read(..)));
        let has_group_in_test = graph.assertions.iter().any(|assertion| assertion.writer.is_some());
        Ok(Self { writers, has_group_in_test, behind, leftward_readers })
    }

    pub fn may_write(&self, point: PointId, tag: Tag) -> bool {
        self.writers.get(&tag).is_some_and(|points| points[point.index()])
    }

    /// The claims to compare. One for all tags shares the states before the mark. But it would have
    /// to follow the runs of all look-arounds at once, so with groups in those, each tag has its own.
    pub fn claims(&self) -> Vec<Claim> {
        if self.has_group_in_test {
            self.writers.keys().map(|&tag| Claim::Hits(tag)).collect()
        } else {
            vec![Claim::HitsAny]
        }
    }
}

fn writer(graph: &Graph, point: Point) -> Option<PointId> {
    if let Point::Test(assertion, _) = point { graph.assertion(assertion).writer } else { None }
}

fn reach(
    graph: &Graph,
    mut stack: Vec<PointId>,
    push_neighbours: impl Fn(PointId, &mut Vec<PointId>),
) -> FixedBitSet {
    let mut reached = FixedBitSet::with_capacity(graph.points.len());
    while let Some(point) = stack.pop() {
        if !reached.put(point.index()) {
            push_neighbours(point, &mut stack);
        }
    }
    reached
}
