//! Finite but large ambiguity: counted repeats that behave like loops.
//!
//! `(a?){40}a{40}` has no loop, so in theory its cost is constant. But each of the 40 turns may take
//! its `a` or leave it, and on a text of a's the engine tries all 2⁴⁰ ways. The runs that are alive
//! after one text are called a *crowd* here, and their number is that text's degree of ambiguity.
//!
//! To find the greatest takes a subset construction. So this is a beam search for a text with a
//! large crowd, led by the steps that each run may have ahead of it. It keeps a count of runs for
//! each state, and costs the length of that text times the states. If it finds nothing, that is no
//! proof.

use std::hash::BuildHasher;

use alphabet::ClassId;
use automaton::StateId;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::TASK;
use super::harmless::winning_points;
use super::meetings::{Meetings, meet};
use super::outline::{Place, onward};
use super::runs::Runs;
use crate::graph::{Graph, PointId};

/// With fewer steps than this on a whole text, an engine answers within milliseconds.
pub(super) const FEWEST_STEPS_IN_ALL: f64 = 1e6;
/// The search goes on to this many, since the engine tries fewer runs than the outline has.
const AMPLE_STEPS: f64 = 30.0 * FEWEST_STEPS_IN_ALL;
/// And then for this many better texts, which tells an exponential from a polynomial.
const MOST_AMPLE_RECORDS: usize = 16;
/// The texts that are followed at once. Each more costs a pass over all the states at every
/// character.
const BEAM_WIDTH: usize = 3;
/// The search gives up after about a second.
const MOST_STEPS: u64 = 1_000_000_000;

/// A text with many runs.
pub(super) struct Crowd {
    pub word: Vec<ClassId>,
    /// The points that read it while several runs are alive.
    pub readers: Vec<PointId>,
    /// The most [meetings](super::meetings) of those runs.
    pub meetings: u32,
}

/// The runs that are alive after some word.
struct Alive {
    /// Sorted by state.
    counts: Vec<(StateId, f64)>,
    /// The steps on the word.
    spent: f64,
    /// Its last character in the trail.
    last: Option<usize>,
}

/// A text on whose last character the engine may take more than `most_steps`, if one is found.
pub(super) fn crowd(
    graph: &Graph,
    runs: &Runs,
    most_steps: f64,
) -> Result<Option<Crowd>, LimitError> {
    let work = work_at_states(graph, runs);
    if runs.is_deterministic() && work.iter().all(|&steps| steps <= most_steps) {
        return Ok(None);
    }
    let ahead = steps_ahead(runs, &work);
    if ahead[runs.start().index()] <= most_steps {
        return Ok(None);
    }
    let winning = winning_points(graph);
    let mut search = Search {
        runs,
        work,
        // A run that exists counts for more than one to come, or a loop would never be left.
        promise: ahead.iter().map(|steps| steps.sqrt()).collect(),
        wins: runs.points.iter().map(|point| winning[point.index()]).collect(),
        most_steps,
        budget: Budget::new(TASK),
    };
    search.busiest_word()?.map(|word| search.described(word)).transpose()
}

struct Search<'a> {
    runs: &'a Runs,
    /// By state: the steps up to its next letters, what a run there is worth to the search, and
    /// whether that run is sure to succeed.
    work: Vec<f64>,
    promise: Vec<f64>,
    wins: Vec<bool>,
    most_steps: f64,
    budget: Budget,
}

impl Search<'_> {
    fn busiest_word(&mut self) -> Result<Option<Vec<ClassId>>, LimitError> {
        let runs = self.runs;
        let mut trail: Vec<(Option<usize>, ClassId)> = Vec::new();
        let mut seen = FxHashSet::default();
        let mut beam = vec![Alive { counts: vec![(runs.start(), 1.0)], spent: 0.0, last: None }];
        let mut found = None;
        let mut record = self.most_steps;
        let mut ample_records = 0;
        // That is long enough to pass each point of the unrolled pattern twice.
        for _ in 0..=2 * runs.points.len() {
            for alive in &mut beam {
                let steps: f64 = alive
                    .counts
                    .iter()
                    .map(|&(state, count)| count * self.work[state.index()])
                    .sum();
                alive.spent += steps;
                if steps > record {
                    record = steps;
                    found = Some(alive.last);
                    ample_records += usize::from(alive.spent > AMPLE_STEPS);
                }
            }
            if ample_records > MOST_AMPLE_RECORDS
                || beam.is_empty()
                || self.budget.spent() > MOST_STEPS
            {
                break;
            }
            let mut next = Vec::new();
            for (index, class) in self.most_promising(&beam)? {
                let counts = self.advance(&beam[index].counts, class)?;
                let as_bits =
                    Vec::from_iter(counts.iter().map(|&(state, count)| (state, count.to_bits())));
                if seen.insert(FxBuildHasher.hash_one(as_bits)) {
                    trail.push((beam[index].last, class));
                    next.push(Alive {
                        counts,
                        spent: beam[index].spent,
                        last: Some(trail.len() - 1),
                    });
                }
                if next.len() == BEAM_WIDTH {
                    break;
                }
            }
            beam = next;
        }
        let Some(last) = found else { return Ok(None) };
        let places = std::iter::successors(last, |&place| trail[place].0);
        let mut word: Vec<ClassId> = places.map(|place| trail[place].1).collect();
        word.reverse();
        Ok(Some(word))
    }

    fn described(&mut self, word: Vec<ClassId>) -> Result<Crowd, LimitError> {
        let runs = self.runs;
        let mut crowd = Crowd { word, readers: Vec::new(), meetings: u32::MAX };
        let mut counts = vec![(runs.start(), 1.0)];
        let mut meetings = Meetings::from([(runs.start(), 0)]);
        let mut readers = FxHashSet::default();
        for &class in &crowd.word {
            let next = self.advance(&counts, class)?;
            if next.iter().map(|&(_, count)| count).sum::<f64>() > 1.0 {
                let steps = counts.iter().flat_map(|&(state, _)| runs.moves(state));
                let taken = steps.filter(|&&step| runs.classes(step).contains(class.index()));
                readers.extend(taken.map(|step| step.reader));
            }
            counts = next;
            meetings = meet(runs, &meetings, class);
        }
        crowd.readers.extend(readers);
        // So many runs, or ways between two letters, come only from choices that multiply.
        let is_moderate = |&(state, count): &(StateId, f64)| {
            count <= AMPLE_STEPS * AMPLE_STEPS && self.work[state.index()] <= self.most_steps
        };
        if counts.iter().all(is_moderate) {
            crowd.meetings = counts.iter().map(|(state, _)| meetings[state]).max().unwrap_or(0);
        }
        Ok(crowd)
    }

    /// Each word of the beam with each character that keeps a run alive, the most promising first.
    fn most_promising(&mut self, beam: &[Alive]) -> Result<Vec<(usize, ClassId)>, LimitError> {
        let Self { runs, promise, wins, budget, .. } = self;
        let mut scored = Vec::new();
        for (index, alive) in beam.iter().enumerate() {
            let mut scores = vec![0.0_f64; runs.preferred().len()];
            let mut winners = vec![None; scores.len()];
            for &(state, count) in &alive.counts {
                budget.steps_for_each(runs.moves(state).len(), 2 * units::READ + scores.len())?;
                for &step in runs.moves(state) {
                    for class in runs.classes(step).ones() {
                        scores[class] += count * step.ways * promise[step.target.index()];
                        if wins[step.target.index()] {
                            winners[class] = Some(promise[step.target.index()]);
                        }
                    }
                }
            }
            for &class in runs.preferred().iter().filter(|class| scores[class.index()] > 0.0) {
                let score = winners[class.index()].unwrap_or(scores[class.index()]);
                scored.push((score, index, class));
            }
        }
        scored.sort_by(|left, right| right.0.total_cmp(&left.0));
        Ok(scored.into_iter().map(|(_, index, class)| (index, class)).collect())
    }

    /// A run that is sure to succeed ends the others.
    fn advance(
        &mut self,
        counts: &[(StateId, f64)],
        class: ClassId,
    ) -> Result<Vec<(StateId, f64)>, LimitError> {
        let Self { runs, wins, budget, .. } = self;
        let mut next = Vec::new();
        for &(state, count) in counts {
            budget.steps(2 * units::READ * runs.moves(state).len())?;
            for &step in runs.moves(state) {
                if runs.classes(step).contains(class.index()) {
                    next.push((step.target, count * step.ways));
                }
            }
        }
        if let Some(&(winner, _)) = next.iter().find(|(state, _)| wins[state.index()]) {
            return Ok(vec![(winner, 1.0)]);
        }
        next.sort_by_key(|&(state, _)| state);
        next.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            if is_same {
                kept.1 += later.1;
            }
            is_same
        });
        Ok(next)
    }
}

/// The steps from each state up to its next letters.
fn work_at_states(graph: &Graph, runs: &Runs) -> Vec<f64> {
    let mut work = vec![1.0; graph.points.len()];
    for (index, &point) in graph.points.iter().enumerate().rev() {
        for next in onward(graph, point, Place::AtStart).into_iter().flatten() {
            work[index] += work[next.index()];
        }
    }
    runs.points.iter().map(|point| work[point.index()]).collect()
}

/// For each state, the steps of all the runs from it, were each to get the text that suits it best,
/// and to go round each loop once.
fn steps_ahead(runs: &Runs, work: &[f64]) -> Vec<f64> {
    let mut ahead = vec![0.0; work.len()];
    let mut by_class = vec![0.0_f64; runs.preferred().len()];
    for (own, members) in runs.components() {
        let mut most = 0.0_f64;
        for &state in members {
            by_class.fill(0.0);
            for &step in runs.moves(state).iter().filter(|step| runs.component(step.target) != own)
            {
                for class in runs.classes(step).ones() {
                    by_class[class] += step.ways * ahead[step.target.index()];
                }
            }
            let onward = by_class.iter().copied().fold(0.0, f64::max);
            most = most.max(onward);
        }
        most += members.iter().map(|state| work[state.index()]).sum::<f64>();
        for state in members {
            ahead[state.index()] = most;
        }
    }
    ahead
}
