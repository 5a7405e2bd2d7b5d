//! Polynomial ambiguity: a loop, a bridge and another loop that all read one word (Weber and Seidl
//! 1991, criterion IDA).
//!
//! The two loops together are a cycle of pairs of states. A bridge is a third run that starts with
//! the first, and meets the second. So the search is over triples, cubic at worst, but only along
//! the cycles of pairs that two runs from one state can reach.

use automaton::StateId;
use indexmap::{IndexMap, IndexSet};
use limits::{Budget, LimitError, units};
use rustc_hash::FxBuildHasher;

use super::runs::{Move, Runs};
use super::witness::Pump;

/// A pair of states, as a state of the graph of pairs.
type PairId = StateId;

/// Where two runs on one word can be, if both started in one state of a component and the first
/// has stayed in it.
pub(super) struct Pairs<'a> {
    runs: &'a Runs,
    pairs: IndexSet<[StateId; 2], FxBuildHasher>,
    edges: Vec<Vec<(PairId, [Move; 2])>>,
}

/// A component of pairs whose second run has left for another loop.
pub(super) struct Cycle {
    /// Sorted.
    members: Vec<PairId>,
    /// A state of the other loop.
    pub other: StateId,
}

impl<'a> Pairs<'a> {
    /// The second run keeps to the states that are `wanted`.
    pub fn new(
        runs: &'a Runs,
        component: &[StateId],
        wanted: impl Fn(StateId) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, LimitError> {
        let mut pairs: IndexSet<[StateId; 2], FxBuildHasher> =
            component.iter().rev().map(|&state| [state, state]).collect();
        let mut edges = Vec::new();
        let mut edge_count = 0;
        while let Some(&[left, right]) = pairs.get_index(edges.len()) {
            let mut row = Vec::new();
            for first in runs.inner_moves(left) {
                budget.steps(units::READ * runs.moves(right).len())?;
                for &second in runs.moves(right) {
                    if wanted(second.target) && runs.overlap([first, second]) {
                        let target = pairs.insert_full([first.target, second.target]).0;
                        row.push((PairId::new(target), [first, second]));
                    }
                }
            }
            edge_count += row.len();
            budget.steps(units::INSERT * row.len())?;
            budget.memory(edge_count, units::LARGE_ITEM)?;
            edges.push(row);
        }
        Ok(Self { runs, pairs, edges })
    }

    pub fn cycles(&self) -> Vec<Cycle> {
        let targets = |pair: PairId| self.edges[pair.index()].iter().map(|edge| edge.0);
        let mut cycles = Vec::new();
        for mut members in automaton::strong_components(self.pairs.len(), targets) {
            let [own, other] = self.pairs[members[0].index()];
            let is_cycle = members.len() > 1 || targets(members[0]).any(|next| next == members[0]);
            if is_cycle && self.runs.component(own) != self.runs.component(other) {
                members.sort_unstable();
                cycles.push(Cycle { members, other });
            }
        }
        cycles
    }

    /// The link between the two loops of `cycle`, if a bridge keeps step with them.
    pub fn link(&self, cycle: &Cycle, budget: &mut Budget) -> Result<Option<Pump>, LimitError> {
        let mut triples = Triples::default();
        for &pair in &cycle.members {
            triples.insert((pair, self.pairs[pair.index()][0]), None);
        }
        let goal = self.runs.component(cycle.other);
        let mut next = 0;
        while let Some((&(pair, bridge), _)) = triples.get_index(next) {
            if bridge == self.pairs[pair.index()][1] {
                return Ok(Some(self.pump(cycle, &triples, next)));
            }
            for (target, [first, second]) in self.edges_within(cycle, pair) {
                budget.steps(units::READ * self.runs.moves(bridge).len())?;
                for &third in self.runs.moves(bridge) {
                    let steps = [first, second, third];
                    let may_lead_there = self.runs.component(third.target) >= goal
                        && !self.runs.is_winner(third.target);
                    if may_lead_there && self.runs.overlap(steps) {
                        triples.entry((target, third.target)).or_insert(Some((next, steps)));
                        budget.steps(units::INSERT)?;
                    }
                }
            }
            budget.memory(triples.len(), units::LARGE_ITEM)?;
            next += 1;
        }
        Ok(None)
    }

    fn edges_within(
        &self,
        cycle: &Cycle,
        pair: PairId,
    ) -> impl Iterator<Item = (PairId, [Move; 2])> {
        let edges = self.edges[pair.index()].iter().copied();
        edges.filter(|(target, _)| cycle.members.binary_search(target).is_ok())
    }

    /// The way to the triple at `index`, and on to the pair at which it started.
    fn pump(&self, cycle: &Cycle, triples: &Triples, mut index: usize) -> Pump {
        let pair_at =
            |index: usize| triples.get_index(index).map_or(cycle.members[0], |(key, _)| key.0);
        let meeting = pair_at(index);
        let mut reads = Vec::new();
        while let Some((parent, steps)) = triples[index] {
            let [first, second, _] = self.runs.reads(steps);
            reads.push([first, second]);
            index = parent;
        }
        reads.reverse();
        let start = pair_at(index);
        reads.extend(
            self.path(cycle, meeting, start).into_iter().map(|steps| self.runs.reads(steps)),
        );
        let [from, to] = self.pairs[start.index()];
        Pump { from, to, loops: [0, 1].map(|side| reads.iter().map(|pair| pair[side]).collect()) }
    }

    fn path(&self, cycle: &Cycle, from: PairId, to: PairId) -> Vec<[Move; 2]> {
        let mut parents: IndexMap<PairId, Option<(PairId, [Move; 2])>, FxBuildHasher> =
            IndexMap::from_iter([(from, None)]);
        let mut next = 0;
        while !parents.contains_key(&to)
            && let Some((&pair, _)) = parents.get_index(next)
        {
            for (target, steps) in self.edges_within(cycle, pair) {
                parents.entry(target).or_insert(Some((pair, steps)));
            }
            next += 1;
        }
        let mut path = Vec::new();
        let mut pair = to;
        while let Some(&Some((parent, steps))) = parents.get(&pair) {
            path.push(steps);
            pair = parent;
        }
        path.reverse();
        path
    }
}

/// A pair and the state of the bridge, with the triple and the moves that led there.
type Triples = IndexMap<(PairId, StateId), Option<(usize, [Move; 3])>, FxBuildHasher>;
