//! What look-behinds with a loop add to the cost. An engine runs such a body backward from each
//! position that it tests, so its degree is added to the pattern's. That is an upper bound: it does
//! not ask whether one text can keep both busy.
//!
//! `^(?:a(?<=^a*))*b` has one loop outside, and at each of its n turns the look-behind reads back
//! over all the a's. So it is quadratic. A look-behind without a loop is one heavy step.

use alphabet::ClassId;
use limits::LimitError;
use pattern::Direction;

use super::ahead::steps_ahead;
use super::growth::growth;
use super::outline::outline_of_body;
use super::runs::{Read, Runs};
use super::terrain::{Pruning, Terrain, points_from};
use crate::graph::{Back, Graph, Point};

pub(super) struct Behind {
    /// `None` if it is exponential.
    pub degree: Option<u32>,
    /// A loop of a body that has that degree.
    pub reads: Vec<Read>,
}

impl Behind {
    pub fn added_to(&self, degree: Option<u32>) -> Option<u32> {
        degree.zip(self.degree).map(|(own, added)| own.max(1).saturating_add(added))
    }

    pub fn word(&self) -> Vec<ClassId> {
        self.reads.iter().map(|read| read.class).collect()
    }
}

/// The look-behind whose loops cost most, if any has one; and the steps of each assertion's test,
/// with each loop taken once.
pub(super) fn behind(graph: &Graph) -> Result<(Option<Behind>, Vec<f64>), LimitError> {
    let mut weights = vec![1.0; graph.assertions.len()];
    if graph.assertions.iter().all(|assertion| assertion.body(Direction::Behind).is_none()) {
        return Ok((None, weights));
    }
    let terrain = Terrain::new(graph, weights.clone(), Pruning::Light);
    let mut worst = Behind { degree: Some(0), reads: Vec::new() };
    // For each assertion, the degree of one test and its heaviest step, with the assertions inside it.
    let mut tests: Vec<(u32, f64)> = vec![(0, 1.0); weights.len()];
    for (index, assertion) in graph.assertions.iter().enumerate().filter(|(_, own)| own.is_run) {
        let runs = outline_of_body(&terrain, assertion.start)?;
        let witness = growth(&runs)?;
        let reads = match witness.pumps.into_iter().next() {
            Some(pump) => pump.loops[1].clone(),
            None => some_loop(&runs),
        };
        let (mut inner_degree, mut inner_weight) = (0, 1.0_f64);
        for point in points_from(graph, assertion.start) {
            if let Point::Test(other, _) = graph.point(point) {
                inner_degree = inner_degree.max(tests[other.index()].0);
                inner_weight = inner_weight.max(tests[other.index()].1);
            }
        }
        let own = if reads.is_empty() { Some(0) } else { witness.degree };
        let degree = own.map_or(u32::MAX, |own| own.saturating_add(inner_degree));
        let in_all = |runs: &Runs| steps_ahead(runs, &runs.work())[runs.start().index()];
        match assertion.back {
            Some(Back::Leftward(start)) => {
                weights[index] = inner_weight * in_all(&outline_of_body(&terrain, start)?)
            }
            Some(Back::Widths(count)) if degree == 0 => {
                weights[index] = inner_weight * in_all(&runs) * count as f64
            }
            _ => {}
        }
        tests[index] = (degree, weights[index].max(inner_weight));
        let is_worse = worst.degree.is_some_and(|worst| degree > worst);
        if assertion.look.direction == Direction::Behind && is_worse {
            worst = Behind { degree: Some(degree).filter(|&degree| degree < u32::MAX), reads };
        }
    }
    Ok((Some(worst).filter(|worst| worst.degree != Some(0)), weights))
}

fn some_loop(runs: &Runs) -> Vec<Read> {
    for (_, members) in runs.components() {
        if let Some(first) = runs.inner_moves(members[0]).next() {
            return [&runs.reads([first]), &runs.path(first.target, members[0])[..]].concat();
        }
    }
    Vec::new()
}
