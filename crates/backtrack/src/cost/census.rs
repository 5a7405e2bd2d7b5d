//! How many runs are in each state after some text.

use alphabet::ClassId;
use automaton::StateId;
use fixedbitset::FixedBitSet;
use limits::{Budget, LimitError, units};
use rustc_hash::FxHashSet;

use super::runs::Runs;

/// Counts stop here, so that they stay finite.
const GREATEST_COUNT: f64 = 1e100;

/// Sorted by state. It has every state in which the winner may be, each with the count 1.
#[derive(Clone, PartialEq)]
pub(super) struct Census(pub Vec<(StateId, f64)>);

impl Census {
    pub fn first(runs: &Runs) -> Self {
        Self(vec![(runs.start(), 1.0)])
    }

    /// The steps up to the next character.
    pub fn steps(&self, runs: &Runs, work: &[f64]) -> f64 {
        let (mut of_rivals, mut of_winner) = (0.0, 0.0_f64);
        for &(state, count) in &self.0 {
            match runs.is_winner(state) {
                true => of_winner = of_winner.max(work[state.index()]),
                false => of_rivals += count * work[state.index()],
            }
        }
        of_rivals + of_winner
    }

    pub fn after(
        &self,
        runs: &Runs,
        class: ClassId,
        budget: &mut Budget,
    ) -> Result<Self, LimitError> {
        // Each with the winner's state that it comes from, if it does.
        let mut arrivals: Vec<(StateId, Option<StateId>, f64)> = Vec::new();
        for &(state, count) in &self.0 {
            budget.steps(2 * units::READ * (1 + runs.moves(state).len()))?;
            let winner = runs.is_winner(state).then_some(state);
            arrivals.extend(
                runs.moves_by(state, class).map(|step| (step.target, winner, count * step.ways)),
            );
        }
        arrivals.sort_by_key(|&(target, winner, _)| (target, winner));
        let mut counts = Vec::new();
        for at_target in arrivals.chunk_by(|left, right| left.0 == right.0) {
            let (mut from_rivals, mut from_winner) = (0.0, 0.0_f64);
            for from_one in at_target.chunk_by(|left, right| left.1 == right.1) {
                let count: f64 = from_one.iter().map(|arrival| arrival.2).sum();
                match from_one[0].1 {
                    Some(_) => from_winner = from_winner.max(count),
                    None => from_rivals = count,
                }
            }
            let target = at_target[0].0;
            let count = if runs.is_winner(target) { 1.0 } else { from_rivals + from_winner };
            counts.push((target, count.min(GREATEST_COUNT)));
        }
        Ok(Self(counts))
    }

    /// The characters worth trying: each other is read by only some of the moves that read one of these.
    pub fn busiest_classes(
        &self,
        runs: &Runs,
        budget: &mut Budget,
    ) -> Result<Vec<ClassId>, LimitError> {
        let mut labels = FxHashSet::default();
        let mut sets = Vec::new();
        for &(state, _) in &self.0 {
            budget.steps(units::READ * runs.moves(state).len())?;
            let unseen = runs.moves(state).iter().filter(|step| labels.insert(step.label));
            sets.extend(unseen.map(|&step| runs.classes(step)));
        }
        let mut busiest: Vec<(ClassId, FixedBitSet)> = Vec::new();
        for &class in runs.preferred() {
            budget.steps(units::VISIT + units::COMPARE * (sets.len() + 2 * busiest.len()))?;
            let mut readers = FixedBitSet::with_capacity(sets.len());
            readers.extend((0..sets.len()).filter(|&index| sets[index].contains(class.index())));
            if !readers.is_clear() && !busiest.iter().any(|(_, others)| readers.is_subset(others)) {
                busiest.retain(|(_, others)| !others.is_subset(&readers));
                busiest.push((class, readers));
            }
        }
        Ok(busiest.into_iter().map(|(class, _)| class).collect())
    }

    /// The greater count in each state.
    pub fn joined(&self, other: &Self) -> Self {
        let mut counts = [&self.0[..], &other.0].concat();
        counts.sort_by_key(|&(state, _)| state);
        counts.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            if is_same {
                kept.1 = kept.1.max(later.1);
            }
            is_same
        });
        Self(counts)
    }

    /// The counts in the states that are `wanted`, as a key.
    pub fn key(&self, wanted: impl Fn(StateId) -> bool) -> Vec<(StateId, u64)> {
        let kept = self.0.iter().filter(|&&(state, _)| wanted(state));
        // Whole numbers differ only in the high bits of a float, which the hash would mostly lose.
        kept.map(|&(state, count)| (state, count.to_bits().swap_bytes())).collect()
    }
}
