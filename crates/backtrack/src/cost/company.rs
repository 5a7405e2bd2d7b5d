//! The steps that a run with no loop ahead can cause, where the runs that branch off from it have to
//! share one text. It is a closer bound than that of [`ahead`](super::ahead), within a fixed effort.
//!
//! In `\w{0,50}key.{0,20}=`, a run branches off at each `k`, but only one in three can get through `key`.
//! So runs are followed in company while the text has to choose between them. One that can read all
//! that the hindmost can, as in `.{0,20}`, leaves with the steps that it has ahead of it alone.

use automaton::StateId;
use fixedbitset::FixedBitSet;
use limits::{Budget, LimitError, units};
use rustc_hash::FxHashMap;

use super::TASK;
use super::census::Census;
use super::runs::Runs;

/// After this many steps every run is taken alone: about a twentieth of a second.
const MOST_STEPS: u64 = 50_000_000;
/// And so it is after this many characters in company, which keeps the stack short.
const MOST_CHARACTERS: usize = 100;

pub(super) struct Company<'a> {
    runs: &'a Runs,
    work: &'a [f64],
    known: FxHashMap<Vec<(StateId, u64)>, f64>,
    budget: Budget,
}

impl<'a> Company<'a> {
    pub fn new(runs: &'a Runs, work: &'a [f64]) -> Self {
        Self { runs, work, known: FxHashMap::default(), budget: Budget::new(TASK) }
    }

    /// `alone` has a bound for each state that `state` leads to. The result is infinite once the effort
    /// is spent.
    pub fn steps_from(&mut self, state: StateId, alone: &[f64]) -> Result<f64, LimitError> {
        if self.budget.spent() > MOST_STEPS {
            return Ok(f64::INFINITY);
        }
        self.together(&Census(vec![(state, 1.0)]), alone, 0)
    }

    fn together(
        &mut self,
        census: &Census,
        alone: &[f64],
        length: usize,
    ) -> Result<f64, LimitError> {
        let key = census.key(|_| true);
        if let Some(&steps) = self.known.get(&key) {
            return Ok(steps);
        }
        let mut onward = 0.0_f64;
        for class in census.busiest_classes(self.runs, &mut self.budget)? {
            let next = census.after(self.runs, class, &mut self.budget)?;
            onward = onward.max(self.parted(next, alone, length + 1)?);
        }
        let steps = census.steps(self.runs, self.work) + onward;
        self.known.insert(key, steps);
        Ok(steps)
    }

    fn parted(&mut self, census: Census, alone: &[f64], length: usize) -> Result<f64, LimitError> {
        self.budget.steps(units::ALLOCATE * (1 + census.0.len()))?;
        let states = census.0.iter().map(|&(state, _)| state);
        let Some(hindmost) = states.max_by_key(|&state| self.runs.component(state)) else {
            return Ok(0.0);
        };
        let wanted = self.readable(hindmost);
        let may_go_on = length < MOST_CHARACTERS && self.budget.spent() <= MOST_STEPS;
        let (staying, leaving): (Vec<_>, Vec<_>) = census.0.into_iter().partition(|&(state, _)| {
            may_go_on && (state == hindmost || !wanted.is_subset(&self.readable(state)))
        });
        let apart = |runs: &[(StateId, f64)]| -> f64 {
            runs.iter().map(|&(state, count)| count * alone[state.index()]).sum()
        };
        let of_staying = match staying.len() {
            0 | 1 => apart(&staying),
            _ => self.together(&Census(staying), alone, length)?,
        };
        Ok(of_staying + apart(&leaving))
    }

    fn readable(&self, state: StateId) -> FixedBitSet {
        let mut classes = FixedBitSet::with_capacity(self.runs.preferred().len());
        for &step in self.runs.moves(state) {
            classes.union_with(self.runs.classes(step));
        }
        classes
    }
}

#[cfg(test)]
mod tests {
    use pattern::{Engine, Pattern};
    use testkit::Rng;

    use super::super::ahead::bound;
    use super::super::outline::outline;
    use super::super::terrain::{Pruning, Terrain};
    use super::*;
    use crate::compile::compile_for_cost;

    /// The most steps on any text, by trying them all.
    fn most_steps(runs: &Runs, census: &Census) -> f64 {
        let mut onward = 0.0_f64;
        for &class in runs.preferred() {
            let next = census.after(runs, class, &mut Budget::new(TASK)).unwrap();
            if !next.0.is_empty() {
                onward = onward.max(most_steps(runs, &next));
            }
        }
        census.steps(runs, &runs.work()) + onward
    }

    #[test]
    fn no_text_passes_the_closer_bound() {
        const ITEMS: [&str; 8] =
            ["[ab]{0,2}", "[ab]{0,2}?", "ab", "ba", "a?", "(?:a|ab|b)", "(?:ab|ab)", "b{1,2}"];
        const ITEM_COUNT: usize = 5;
        let mut rng = Rng::with_seed(1);
        let mut closer_count = 0;
        for _ in 0..200 {
            let text: String = (0..ITEM_COUNT).map(|_| ITEMS[rng.usize(..ITEMS.len())]).collect();
            let graph = compile_for_cost(&Pattern::parse(&text, Engine::Pcre).unwrap()).unwrap();
            let terrain = Terrain::new(&graph, vec![1.0; graph.assertions.len()], Pruning::Light);
            let runs = outline(&terrain).unwrap();
            let work = runs.work();
            let [plain, closer] = [None, Some(Company::new(&runs, &work))]
                .map(|company| bound(&runs, &work, company).unwrap().once);
            assert!(most_steps(&runs, &Census::first(&runs)) <= closer, "{text}");
            closer_count += usize::from(closer < plain);
        }
        assert!(closer_count > 40, "{closer_count}");
    }
}
