//! A proof that no text takes more than a fixed number of steps for each character, and a million more.
//!
//! Without a fork or a link the runs on a text are bounded, but `(a?){40}a{40}` has 2⁴⁰ of them. So
//! every [`Census`] that a text can lead to is visited, with the text's *debt*: the steps beyond the
//! allowance, which later characters that take fewer pay off. The bound holds if no debt is too great.
//!
//! There can be exponentially many: a search for `a.{40}b` has one for each set of positions of `a`.
//! So those with the same runs in loops are first joined into one that has the runs of them all. More
//! runs only take more steps, so that is a proof too.

use std::collections::VecDeque;

use alphabet::ClassId;
use automaton::StateId;
use indexmap::IndexMap;
use limits::{Budget, LimitError, Limits, units};
use rustc_hash::FxBuildHasher;

use super::TASK;
use super::ahead::bound;
use super::census::Census;
use super::company::Company;
use super::runs::Runs;
use super::terrain::LIGHT_STEPS;

/// With fewer steps than this on a whole text, an engine answers within milliseconds.
pub(super) const FEWEST_STEPS_IN_ALL: f64 = 1e6;
/// What one visit of all the censuses may take: about a fifth of a second.
const MOST_STEPS: u64 = 200_000_000;
/// Each way of joining can take all those steps where the other needs a few thousand. So they take
/// turns, with these steps.
const STEPS_OF_TURNS: [u64; 4] = [MOST_STEPS / 4096, MOST_STEPS / 256, MOST_STEPS / 16, MOST_STEPS];

pub(super) enum Finding {
    /// So many steps for each character are enough, which may be fewer than were claimed.
    Proved(f64),
    /// These runs take too many steps on this word.
    Refuted(Vec<ClassId>),
    Unknown,
}

/// A claim about runs that have no fork and no link.
pub(super) struct Claim<'a> {
    pub runs: &'a Runs,
    pub work: &'a [f64],
    /// For each character.
    pub most_steps: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Censuses {
    /// Those are joined that have runs in the same states of loops.
    ByLoops,
    /// Only those that have as many runs there, too.
    ByRunsInLoops,
    Apart,
}

struct Entry {
    census: Census,
    debt: f64,
    length: usize,
    /// The entry from which it was first reached, and by which character.
    origin: Option<(usize, ClassId)>,
    is_waiting: bool,
}

impl Claim<'_> {
    /// False says nothing.
    pub fn is_plainly_true(&self) -> Result<bool, LimitError> {
        Ok(self.plain_proof()?.is_some())
    }

    /// The steps for each character that are [proved](Finding::Proved) to be enough.
    pub fn plain_proof(&self) -> Result<Option<f64>, LimitError> {
        let allowance = self.allowance();
        let heaviest = self.work.iter().copied().fold(0.0, f64::max);
        if heaviest <= allowance && self.runs.is_deterministic() {
            return Ok(Some(heaviest + LIGHT_STEPS));
        }
        for company in [None, Some(Company::new(self.runs, self.work))] {
            let bound = bound(self.runs, self.work, company)?;
            if bound.once <= FEWEST_STEPS_IN_ALL && bound.each <= allowance {
                return Ok(Some(bound.each + LIGHT_STEPS));
            } else if bound.each.is_infinite() {
                break;
            }
        }
        let mut open = vec![Censuses::ByLoops, Censuses::ByRunsInLoops];
        for steps in STEPS_OF_TURNS {
            for censuses in std::mem::take(&mut open) {
                match self.within(steps, censuses)? {
                    Finding::Proved(enough) => return Ok(Some(enough)),
                    Finding::Unknown => open.push(censuses),
                    // Joined censuses have runs that no text has, so this refutes nothing.
                    Finding::Refuted(_) => {}
                }
            }
        }
        Ok(None)
    }

    pub fn decide(&self) -> Result<Finding, LimitError> {
        self.within(MOST_STEPS, Censuses::Apart)
    }

    /// The runs lack the winner where it is light.
    fn allowance(&self) -> f64 {
        self.most_steps - LIGHT_STEPS
    }

    fn within(&self, steps: u64, censuses: Censuses) -> Result<Finding, LimitError> {
        Ok(Limits::attempt(u64::MAX, steps, || self.visit(censuses))?.unwrap_or(Finding::Unknown))
    }

    fn visit(&self, censuses: Censuses) -> Result<Finding, LimitError> {
        let runs = self.runs;
        let mut budget = Budget::new(TASK);
        let is_early = early_states(runs);
        let is_telling = |state| {
            censuses == Censuses::Apart || (runs.is_on_loop(state) && !runs.is_winner(state))
        };
        let first = Entry {
            census: Census::first(runs),
            debt: 0.0,
            length: 0,
            origin: None,
            is_waiting: true,
        };
        let mut entries: IndexMap<_, Entry, FxBuildHasher> =
            IndexMap::from_iter([((Some(0), Vec::new()), first)]);
        let mut waiting = VecDeque::from([0]);
        let mut stored = 0;
        let mut heaviest = 0.0_f64;
        while let Some(index) = waiting.pop_front() {
            entries[index].is_waiting = false;
            let Entry { ref census, debt, length, .. } = entries[index];
            let census = census.clone();
            let steps = census.steps(runs, self.work);
            heaviest = heaviest.max(steps);
            let debt = (debt + steps - self.allowance()).max(0.0);
            if debt > FEWEST_STEPS_IN_ALL {
                let origins = std::iter::successors(entries[index].origin, |&(before, _)| {
                    entries[before].origin
                });
                let backward: Vec<ClassId> = origins.map(|(_, class)| class).collect();
                return Ok(Finding::Refuted(backward.into_iter().rev().collect()));
            }
            for class in census.busiest_classes(runs, &mut budget)? {
                let next = census.after(runs, class, &mut budget)?;
                budget.steps(units::ALLOCATE + units::WRITE * next.0.len())?;
                // Runs that have passed no loop end by themselves, which joining would hide.
                let has_early = next.0.iter().any(|(state, _)| is_early[state.index()]);
                let mut key = next.key(is_telling);
                if censuses == Censuses::ByLoops {
                    key.iter_mut().for_each(|(_, count)| *count = 0);
                }
                let place = entries.entry((has_early.then_some(length + 1), key));
                let next_index = place.index();
                let known = place.or_insert_with_key(|(_, key)| {
                    stored += key.len();
                    Entry {
                        census: Census(Vec::new()),
                        debt,
                        length: length + 1,
                        origin: Some((index, class)),
                        is_waiting: false,
                    }
                });
                let joined = known.census.joined(&next);
                if joined != known.census || debt > known.debt {
                    stored += joined.0.len() - known.census.0.len();
                    (known.census, known.debt) = (joined, known.debt.max(debt));
                    if !std::mem::replace(&mut known.is_waiting, true) {
                        waiting.push_back(next_index);
                    }
                }
            }
            budget.memory(stored * units::SMALL_ITEM + entries.len() * units::LARGE_ITEM, 1)?;
        }
        Ok(Finding::Proved(self.most_steps.min(heaviest + LIGHT_STEPS)))
    }
}

/// For each state, whether no loop leads to it.
fn early_states(runs: &Runs) -> Vec<bool> {
    let mut is_early = vec![true; runs.state_count()];
    let components: Vec<&[StateId]> = runs.components().map(|(_, members)| members).collect();
    for &state in components.into_iter().rev().flatten() {
        is_early[state.index()] &= !runs.is_on_loop(state);
        for step in runs.moves(state) {
            is_early[step.target.index()] &= is_early[state.index()];
        }
    }
    is_early
}
