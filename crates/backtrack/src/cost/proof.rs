//! A proof that no text takes more than a fixed number of steps for each character, and a million more.
//!
//! Without a fork or a link the runs on a text are bounded, but `(a?){40}a{40}` has 2⁴⁰ of them. So
//! every [`Census`] that a text can lead to is visited, with the text's *debt*: the steps beyond the
//! allowance, which later characters that take fewer pay off. The bound holds if no debt is too great.
//!
//! There can be exponentially many: a search for `a.{40}b` has one for each set of positions of `a`.
//! So those with the same runs in loops can be joined into one that has the runs of them all. More
//! runs only take more steps, so that is a proof too. But joined ones can grow for ever where the real
//! ones are few, as for `(a*abb)*cccc*a(cc)*`. So the visits with and without joining race each other.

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
        let all = [Censuses::ByLoops, Censuses::ByRunsInLoops, Censuses::Apart];
        Ok(match self.race(&all)? {
            Finding::Proved(enough) => Some(enough),
            _ => None,
        })
    }

    pub fn decide(&self) -> Result<Finding, LimitError> {
        self.race(&[Censuses::Apart])
    }

    /// The runs lack the winner where it is light.
    fn allowance(&self) -> f64 {
        self.most_steps - LIGHT_STEPS
    }

    /// The visit that has taken the fewest steps goes on, until one of them settles the claim.
    fn race(&self, kinds: &[Censuses]) -> Result<Finding, LimitError> {
        let is_early = early_states(self.runs);
        let race = || {
            let mut visits = Vec::from_iter(kinds.iter().map(|&kind| Visit::new(self, kind)));
            while let Some(index) = (0..visits.len()).min_by_key(|&own| visits[own].budget.spent())
            {
                match visits[index].advance(&is_early)? {
                    None => {}
                    // Joined censuses have runs that no text has.
                    Some(Finding::Refuted(_)) if visits[index].censuses != Censuses::Apart => {
                        visits.remove(index);
                        // Where joining fails, the real ones are mostly too many for a plain proof.
                        if visits.iter().all(|own| own.censuses == Censuses::Apart) {
                            break;
                        }
                    }
                    Some(finding) => return Ok(finding),
                }
            }
            Ok(Finding::Unknown)
        };
        Ok(Limits::attempt(u64::MAX, MOST_STEPS, race)?.unwrap_or(Finding::Unknown))
    }
}

/// The length of the text while some run has passed no loop, and the runs that tell censuses apart.
type Key = (Option<usize>, Vec<(StateId, u64)>);

/// A breadth-first search over the censuses.
struct Visit<'a> {
    claim: &'a Claim<'a>,
    censuses: Censuses,
    entries: IndexMap<Key, Entry, FxBuildHasher>,
    waiting: VecDeque<usize>,
    /// The counts that the entries and their keys hold.
    stored: usize,
    /// The most steps on one character so far.
    heaviest: f64,
    budget: Budget,
}

impl<'a> Visit<'a> {
    fn new(claim: &'a Claim<'a>, censuses: Censuses) -> Self {
        let census = Census::first(claim.runs);
        let first = Entry { census, debt: 0.0, length: 0, origin: None, is_waiting: true };
        Self {
            claim,
            censuses,
            entries: IndexMap::from_iter([((Some(0), Vec::new()), first)]),
            waiting: VecDeque::from([0]),
            stored: 0,
            heaviest: 0.0,
            budget: Budget::new(TASK),
        }
    }

    /// Takes the next census, and gives the finding if that ends the visit.
    fn advance(&mut self, is_early: &[bool]) -> Result<Option<Finding>, LimitError> {
        let Claim { runs, work, most_steps } = *self.claim;
        let Some(index) = self.waiting.pop_front() else {
            return Ok(Some(Finding::Proved(most_steps.min(self.heaviest + LIGHT_STEPS))));
        };
        self.entries[index].is_waiting = false;
        let Entry { ref census, debt, length, .. } = self.entries[index];
        let census = census.clone();
        let steps = census.steps(runs, work);
        self.heaviest = self.heaviest.max(steps);
        let debt = (debt + steps - self.claim.allowance()).max(0.0);
        if debt > FEWEST_STEPS_IN_ALL {
            return Ok(Some(Finding::Refuted(self.word_of(index))));
        }
        for class in census.busiest_classes(runs, &mut self.budget)? {
            let next = census.after(runs, class, &mut self.budget)?;
            self.budget.steps(units::ALLOCATE + units::WRITE * next.0.len())?;
            // Runs that have passed no loop end by themselves, which joining would hide.
            let has_early = next.0.iter().any(|(state, _)| is_early[state.index()]);
            let key = (has_early.then_some(length + 1), self.telling_runs(&next));
            let origin = Some((index, class));
            self.join(
                key,
                Entry { census: next, debt, length: length + 1, origin, is_waiting: true },
            );
        }
        let bytes = self.stored * units::SMALL_ITEM + self.entries.len() * units::LARGE_ITEM;
        self.budget.memory(bytes, 1)?;
        Ok(None)
    }

    fn telling_runs(&self, census: &Census) -> Vec<(StateId, u64)> {
        let runs = self.claim.runs;
        let mut key = census.key(|state| {
            self.censuses == Censuses::Apart || (runs.is_on_loop(state) && !runs.is_winner(state))
        });
        if self.censuses == Censuses::ByLoops {
            key.iter_mut().for_each(|(_, count)| *count = 0);
        }
        key
    }

    /// An entry waits if it is new, or has gained runs or debt.
    fn join(&mut self, key: Key, reached: Entry) {
        let Some((index, _, known)) = self.entries.get_full_mut(&key) else {
            self.stored += key.1.len() + reached.census.0.len();
            self.waiting.push_back(self.entries.insert_full(key, reached).0);
            return;
        };
        let joined = known.census.joined(&reached.census);
        if joined != known.census || reached.debt > known.debt {
            self.stored += joined.0.len() - known.census.0.len();
            (known.census, known.debt) = (joined, known.debt.max(reached.debt));
            if !std::mem::replace(&mut known.is_waiting, true) {
                self.waiting.push_back(index);
            }
        }
    }

    /// The text by which an entry was first reached.
    fn word_of(&self, index: usize) -> Vec<ClassId> {
        let origin = |index: usize| self.entries[index].origin;
        let origins = std::iter::successors(origin(index), |&(before, _)| origin(before));
        let mut word: Vec<ClassId> = origins.map(|(_, class)| class).collect();
        word.reverse();
        word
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
