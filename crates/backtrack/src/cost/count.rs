//! The steps that a backtracking engine takes on one text, counted without taking them.
//!
//! What happens from a point and a position does not depend on how the engine got there. So one
//! table, filled from the end of the text, has every count: points times characters.

use alphabet::ClassId;
use limits::{Budget, LimitError, units};
use pattern::Direction;

use super::terrain::points_from;
use crate::graph::{Depth, Graph, Point, PointId};

/// Which visits of a point are counted.
#[derive(Clone, Copy)]
pub(super) enum Counted {
    All,
    At(PointId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Succeeds,
    Fails,
    /// It fails after the end of the atomic group of this depth, which rules out that group's other
    /// branches.
    FailsAfter(Depth),
}

#[derive(Clone, Copy)]
struct Cell {
    outcome: Outcome,
    steps: f64,
}

const FAILURE: Cell = Cell { outcome: Outcome::Fails, steps: 0.0 };

pub(super) struct Counter<'a> {
    graph: &'a Graph,
    /// The points of each assertion's body, and last those of the pattern.
    bodies: Vec<Vec<PointId>>,
}

impl<'a> Counter<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let starts = graph.assertions.iter().map(|assertion| assertion.start).chain([graph.start]);
        Self { graph, bodies: starts.map(|start| points_from(graph, start)).collect() }
    }

    pub fn count(
        &self,
        text: &[ClassId],
        counted: Counted,
        budget: &mut Budget,
    ) -> Result<f64, LimitError> {
        let cells: usize = self.bodies.iter().map(Vec::len).sum();
        budget.steps((2 * units::READ * cells).saturating_mul(text.len() + 1))?;
        budget.memory(self.bodies.len().saturating_mul(text.len() + 1), size_of::<Cell>())?;
        let rows = [(); 2].map(|()| vec![FAILURE; self.graph.points.len()]);
        let mut table = Table { graph: self.graph, text, counted, rows, tests: Vec::new() };
        for (assertion, points) in self.graph.assertions.iter().zip(&self.bodies) {
            let mut results = match assertion.look.direction {
                Direction::Ahead => table.ahead(assertion.start, points),
                Direction::Behind => table.behind(assertion.start, points),
            };
            for result in &mut results {
                let holds = (result.outcome == Outcome::Succeeds) != assertion.look.is_negative;
                result.outcome = if holds { Outcome::Succeeds } else { Outcome::Fails };
                if !assertion.is_run {
                    result.steps = 0.0;
                }
            }
            table.tests.push(results);
        }
        Ok(table.ahead(self.graph.start, &self.bodies[self.graph.assertions.len()])[0].steps)
    }
}

struct Table<'a> {
    graph: &'a Graph,
    text: &'a [ClassId],
    counted: Counted,
    /// By point, for one position and for its neighbour.
    rows: [Vec<Cell>; 2],
    /// For each assertion so far, its result at each position.
    tests: Vec<Vec<Cell>>,
}

impl Table<'_> {
    fn weight(&self, point: PointId) -> f64 {
        match self.counted {
            Counted::At(other) if other != point => 0.0,
            _ => 1.0,
        }
    }

    /// The result from `start` at each position.
    fn ahead(&mut self, start: PointId, points: &[PointId]) -> Vec<Cell> {
        let mut results = vec![FAILURE; self.text.len() + 1];
        for position in (0..results.len()).rev() {
            self.rows.swap(0, 1);
            for &point in points.iter().rev() {
                let Cell { outcome, steps } = self.cell(point, position);
                self.rows[0][point.index()] = Cell { outcome, steps: steps + self.weight(point) };
            }
            results[position] = self.rows[0][start.index()];
        }
        results
    }

    /// What follows a visit of `point`.
    fn cell(&self, point: PointId, position: usize) -> Cell {
        let [here, after] = &self.rows;
        match self.graph.point(point) {
            Point::Read(label, next) => match self.text.get(position) {
                Some(&class) if self.graph.reads(label, class) => after[next.index()],
                _ => FAILURE,
            },
            Point::Split { first, second, depth } => {
                let first = here[first.index()];
                let second = here[second.index()];
                match first.outcome {
                    Outcome::Succeeds => first,
                    Outcome::FailsAfter(ended) if ended <= depth => first,
                    _ => Cell { steps: first.steps + second.steps, ..second },
                }
            }
            Point::Test(assertion, next) => {
                let test = self.tests[assertion.index()][position];
                let rest = here[next.index()];
                match test.outcome {
                    Outcome::Succeeds => Cell { steps: test.steps + rest.steps, ..rest },
                    _ => test,
                }
            }
            Point::Commit(depth, next) => {
                let rest = here[next.index()];
                match rest.outcome {
                    Outcome::Succeeds => rest,
                    Outcome::FailsAfter(ended) if ended < depth => rest,
                    _ => Cell { outcome: Outcome::FailsAfter(depth), ..rest },
                }
            }
            Point::Write(_, next) => here[next.index()],
            Point::Accept | Point::Exit => Cell { outcome: Outcome::Succeeds, steps: 0.0 },
            Point::Fail => FAILURE,
        }
    }

    /// Whether a body ends at each position, and the steps of all the runs back from there. It
    /// takes no account of the order within the body.
    fn behind(&mut self, start: PointId, points: &[PointId]) -> Vec<Cell> {
        let mut results = vec![FAILURE; self.text.len() + 1];
        for &point in points {
            self.rows[1][point.index()] = FAILURE;
        }
        for (position, result) in results.iter_mut().enumerate() {
            self.rows.swap(0, 1);
            for &point in points {
                self.rows[1][point.index()] = FAILURE;
            }
            self.rows[0][start.index()].outcome = Outcome::Succeeds;
            for &point in points {
                let mut cell = self.rows[0][point.index()];
                cell.steps += self.weight(point);
                let mut row = 0;
                match self.graph.point(point) {
                    Point::Read(label, _) => match self.text.get(position) {
                        Some(&class) if self.graph.reads(label, class) => row = 1,
                        _ => continue,
                    },
                    Point::Test(assertion, _) => {
                        let test = self.tests[assertion.index()][position];
                        cell = match test.outcome {
                            Outcome::Succeeds => Cell { steps: cell.steps + test.steps, ..cell },
                            _ => test,
                        };
                    }
                    Point::Accept | Point::Exit => *result = cell,
                    Point::Split { .. } | Point::Commit(..) | Point::Write(..) | Point::Fail => {}
                }
                for next in self.graph.point(point).successors() {
                    let known = &mut self.rows[row][next.index()];
                    known.steps += cell.steps;
                    if cell.outcome == Outcome::Succeeds {
                        known.outcome = Outcome::Succeeds;
                    }
                }
            }
        }
        results
    }
}
