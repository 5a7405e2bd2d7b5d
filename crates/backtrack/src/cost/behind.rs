//! What look-behinds with a loop add to the cost. An engine runs such a body backward from each
//! position that it tests, so its degree is added to the pattern's. That is an upper bound: it does
//! not ask whether one text can keep both busy.
//!
//! `^(?:a(?<=^a*))*b` has one loop outside, and at each of its n turns the look-behind reads back
//! over all the a's. So it is quadratic.

use alphabet::ClassId;
use limits::LimitError;
use pattern::Direction;

use super::Cost;
use super::growth::growth;
use super::harmless::points_from;
use super::outline::outline_of_body;
use super::runs::{Read, Runs};
use crate::graph::{Graph, Point};

pub(super) struct Behind {
    /// `None` if it is exponential.
    pub degree: Option<u32>,
    /// A loop of a body that has that degree.
    pub reads: Vec<Read>,
}

impl Behind {
    pub fn added_to(&self, cost: Cost) -> Cost {
        Cost::of_degree(cost.degree().zip(self.degree).map(|(own, added)| own + added))
    }

    pub fn word(&self) -> Vec<ClassId> {
        self.reads.iter().map(|read| read.class).collect()
    }
}

/// `None` if no look-behind has a loop.
pub(super) fn behind(graph: &Graph) -> Result<Option<Behind>, LimitError> {
    let mut worst = Behind { degree: Some(0), reads: Vec::new() };
    if graph.assertions.iter().all(|assertion| assertion.body(Direction::Behind).is_none()) {
        return Ok(None);
    }
    let nothing_harmless = vec![false; graph.points.len()];
    // For each assertion, the degree of one test, with the assertions inside it.
    let mut degrees: Vec<u32> = Vec::new();
    for assertion in &graph.assertions {
        if !assertion.is_run {
            degrees.push(0);
            continue;
        }
        let runs = outline_of_body(graph, assertion.start)?;
        let witness = growth(&runs, &nothing_harmless)?;
        let reads = match witness.pumps.into_iter().next() {
            Some(pump) => pump.loops[1].clone(),
            None => some_loop(&runs),
        };
        let mut inner = 0;
        for point in points_from(graph, assertion.start) {
            if let Point::Test(other, _) = graph.point(point) {
                inner = inner.max(degrees[other.index()]);
            }
        }
        let own = if reads.is_empty() { Some(0) } else { witness.cost.degree() };
        let degree = own.map_or(u32::MAX, |own| own.saturating_add(inner));
        degrees.push(degree);
        let is_worse = worst.degree.is_some_and(|worst| degree > worst);
        if assertion.look.direction == Direction::Behind && is_worse {
            worst = Behind { degree: Some(degree).filter(|&degree| degree < u32::MAX), reads };
        }
    }
    Ok(Some(worst).filter(|worst| worst.degree != Some(0)))
}

fn some_loop(runs: &Runs) -> Vec<Read> {
    for (_, members) in runs.components() {
        if let Some(first) = runs.inner_moves(members[0]).next() {
            return [&runs.reads([first]), &runs.path(first.target, members[0])[..]].concat();
        }
    }
    Vec::new()
}
