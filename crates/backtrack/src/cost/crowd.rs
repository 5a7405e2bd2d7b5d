//! Finite but large ambiguity: counted repeats that behave like loops.
//!
//! `(a?){40}a{40}` has no loop, so in theory its cost is constant. But each of the 40 turns may take
//! its `a` or leave it, and on a text of a's the engine tries all 2⁴⁰ ways. The runs that are alive
//! after one text are called a *crowd* here, and their number is that text's degree of ambiguity.
//!
//! This is a beam search for a text with a large crowd, led by the steps that each run may have ahead
//! of it. It costs the length of that text times the states. If it finds nothing, that is no
//! [proof](super::proof).

use std::hash::BuildHasher;

use alphabet::ClassId;
use automaton::StateId;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::TASK;
use super::ahead::steps_ahead;
use super::census::Census;
use super::meetings::{Meetings, meet};
use super::proof::{Claim, FEWEST_STEPS_IN_ALL};
use crate::graph::PointId;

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

/// What becomes of the rivals when one of them wins. That depends on their order, which the runs lack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AfterWin {
    OthersEnd,
    OthersGoOn,
}

/// The runs that are alive after some word.
struct Alive {
    census: Census,
    /// The steps on the word.
    spent: f64,
    /// Its last character in the trail.
    last: Option<usize>,
}

/// A text on whose last character the engine may take more steps than claimed, if one is found.
pub(super) fn crowd(claim: &Claim<'_>, after_win: AfterWin) -> Result<Option<Crowd>, LimitError> {
    let mut search = Search::new(claim, after_win);
    // A run that exists counts for more than one to come, or a loop would never be left.
    let promise: Vec<f64> =
        steps_ahead(claim.runs, claim.work).iter().map(|steps| steps.sqrt()).collect();
    search.busiest_word(&promise)?.map(|word| search.described(word)).transpose()
}

pub(super) fn crowd_on(claim: &Claim<'_>, word: Vec<ClassId>) -> Result<Crowd, LimitError> {
    Search::new(claim, AfterWin::OthersGoOn).described(word)
}

struct Search<'a> {
    claim: &'a Claim<'a>,
    after_win: AfterWin,
    budget: Budget,
}

/// What the runs are worth to the search after one character.
#[derive(Clone, Copy, Default)]
struct Score {
    of_rivals: f64,
    of_winner: f64,
    has_win: bool,
}

impl<'a> Search<'a> {
    fn new(claim: &'a Claim<'a>, after_win: AfterWin) -> Self {
        Self { claim, after_win, budget: Budget::new(TASK) }
    }

    fn busiest_word(&mut self, promise: &[f64]) -> Result<Option<Vec<ClassId>>, LimitError> {
        let Claim { runs, work, most_steps } = *self.claim;
        let mut trail: Vec<(Option<usize>, ClassId)> = Vec::new();
        let mut seen = FxHashSet::default();
        let mut beam = vec![Alive { census: Census::first(runs), spent: 0.0, last: None }];
        let mut found = None;
        let mut record = most_steps;
        let mut ample_records = 0;
        // That is long enough to pass each point of the unrolled pattern twice.
        for _ in 0..=2 * runs.state_count() {
            for alive in &mut beam {
                let steps = alive.census.steps(runs, work);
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
            for (index, class) in self.most_promising(&beam, promise)? {
                let census = self.advance(&beam[index].census, class)?;
                if seen.insert(FxBuildHasher.hash_one(census.key(|_| true))) {
                    trail.push((beam[index].last, class));
                    next.push(Alive {
                        census,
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
        let Claim { runs, work, most_steps } = *self.claim;
        let mut crowd = Crowd { word, readers: Vec::new(), meetings: u32::MAX };
        let mut census = Census::first(runs);
        let mut meetings = Meetings::from([(runs.start(), 0)]);
        let mut readers = FxHashSet::default();
        for &class in &crowd.word {
            let next = self.advance(&census, class)?;
            let rivals = next.0.iter().filter(|&&(state, _)| !runs.is_winner(state));
            if rivals.map(|&(_, count)| count).sum::<f64>() > 1.0 {
                let taken = census.0.iter().flat_map(|&(state, _)| runs.moves_by(state, class));
                readers.extend(
                    taken.filter(|step| !runs.is_winner(step.target)).map(|step| step.reader),
                );
            }
            census = next;
            meetings = meet(runs, &meetings, class);
        }
        crowd.readers.extend(readers);
        // So many runs, or ways between two letters, come only from choices that multiply.
        let is_moderate = |&(state, count): &(StateId, f64)| {
            count <= AMPLE_STEPS * AMPLE_STEPS && work[state.index()] <= most_steps
        };
        if census.0.iter().all(is_moderate) {
            crowd.meetings = census.0.iter().map(|(state, _)| meetings[state]).max().unwrap_or(0);
        }
        Ok(crowd)
    }

    /// Each word of the beam with each character that keeps a run alive, the most promising first.
    fn most_promising(
        &mut self,
        beam: &[Alive],
        promise: &[f64],
    ) -> Result<Vec<(usize, ClassId)>, LimitError> {
        let runs = self.claim.runs;
        let mut scored = Vec::new();
        for (index, alive) in beam.iter().enumerate() {
            let mut scores = vec![Score::default(); runs.preferred().len()];
            for &(state, count) in &alive.census.0 {
                self.budget
                    .steps_for_each(runs.moves(state).len(), 2 * units::READ + scores.len())?;
                for &step in runs.moves(state) {
                    let worth = promise[step.target.index()];
                    let (is_winner, has_won) =
                        (runs.is_winner(step.target), runs.has_won(step.target));
                    for class in runs.classes(step).ones() {
                        let score = &mut scores[class];
                        score.has_win |= has_won;
                        match is_winner {
                            true => score.of_winner = score.of_winner.max(worth),
                            false => score.of_rivals += count * step.ways * worth,
                        }
                    }
                }
            }
            for &class in runs.preferred() {
                let Score { of_rivals, of_winner, has_win } = scores[class.index()];
                let are_ended = has_win && self.after_win == AfterWin::OthersEnd;
                let score = if are_ended { of_winner } else { of_winner + of_rivals };
                if score > 0.0 {
                    scored.push((score, index, class));
                }
            }
        }
        scored.sort_by(|left, right| right.0.total_cmp(&left.0));
        Ok(scored.into_iter().map(|(_, index, class)| (index, class)).collect())
    }

    fn advance(&mut self, census: &Census, class: ClassId) -> Result<Census, LimitError> {
        let runs = self.claim.runs;
        let mut next = census.after(runs, class, &mut self.budget)?;
        if self.after_win == AfterWin::OthersEnd
            && next.0.iter().any(|&(state, _)| runs.has_won(state))
        {
            next.0.retain(|&(state, _)| runs.is_winner(state));
        }
        Ok(next)
    }
}
