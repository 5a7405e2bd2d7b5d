//! Reduction by look-ahead simulation, with pruning and saturation (Mayr and Clemente 2013, 2019).
//!
//! In a simulation, q must answer each edge of p before it sees the next. So it cannot show that
//! a(b+c) lies inside ab+ac. With look-ahead, q follows p by a *set* of states, and need only choose
//! one once that simulates where p has come to. That is still a proof that L(p) ⊆ L(q).
//!
//! The look-ahead is bounded by the places that it visits, and not by their depth, so wide alphabets
//! cost no more than narrow ones. O(n²) such walks a pass.

use std::ops::Range;

use automaton::{LimitError, Nfa, RowBuilder, StateId, reverse, simulation, strong_components};
use fixedbitset::FixedBitSet;
use limits::{Budget, Limits, units};

use crate::simulation::prune;

const TASK: &str = "reduction by look-ahead";
/// A walk that needs more places counts as lost. Four times as many gained nothing on random NFAs
/// or on those of model checking.
const MOST_PLACES: usize = 64;

/// An automaton for the language of `nfa`, which is trim and has no ε-edge. It is the smallest that was
/// reached in about `steps`.
pub(crate) fn reduce_by_look_ahead(nfa: &Nfa, steps: u64) -> Result<Nfa, LimitError> {
    let mut smallest = nfa.clone();
    Limits::attempt(u64::MAX, steps, || improve(&mut smallest, &mut Budget::new(TASK)))?;
    Ok(smallest)
}

/// Replaces `nfa` by smaller and smaller automata.
fn improve(nfa: &mut Nfa, budget: &mut Budget) -> Result<(), LimitError> {
    prune_in_turn(nfa, budget)?;
    loop {
        let before = size(nfa);
        // More edges give the lesser states more of a past, so the other side may then merge them.
        let mut mirror = reverse(&saturate(nfa, budget)?)?;
        prune_in_turn(&mut mirror, budget)?;
        if size(&mirror) < size(nfa) {
            *nfa = reverse(&mirror)?;
        }
        let mut other = reverse(&saturate(&reverse(nfa)?, budget)?)?;
        prune_in_turn(&mut other, budget)?;
        if size(&other) < size(nfa) {
            *nfa = other;
        }
        if size(nfa) == before {
            return Ok(());
        }
    }
}

fn size(nfa: &Nfa) -> (usize, usize) {
    (nfa.state_count(), nfa.edge_count())
}

/// Merges and prunes by futures, and then by pasts, until neither gains.
fn prune_in_turn(nfa: &mut Nfa, budget: &mut Budget) -> Result<(), LimitError> {
    loop {
        let before = size(nfa);
        *nfa = forward_pass(nfa, budget)?;
        *nfa = reverse(&forward_pass(&reverse(nfa)?, budget)?)?;
        if size(nfa) == before {
            return Ok(());
        }
    }
}

/// Besides what the preorder allows, an edge goes if its siblings *together* can follow its target.
/// None of this changes the future of a state, so the preorder holds throughout.
fn forward_pass(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, LimitError> {
    let above = preorder(nfa, budget)?;
    let mut walk = Walk::default();
    let mut rows = RowBuilder::new(TASK, nfa.alphabet());
    for state in nfa.states() {
        for edges in nfa.edges(state).chunk_by(|left, right| left.class == right.class) {
            let mut siblings: Vec<StateId> = edges.iter().map(|edge| edge.target).collect();
            for place in (0..siblings.len()).rev() {
                let target = siblings.remove(place);
                if !walk.follows(nfa, target, &siblings, &above) {
                    siblings.insert(place, target);
                }
                budget.steps(units::WRITE + std::mem::take(&mut walk.steps))?;
            }
            for target in siblings {
                rows.push(edges[0].class, target);
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    prune(&rows.build(nfa.initial().iter().copied())?, &above)
}

/// With each edge also leading to every state below its target, which changes no state's future.
fn saturate(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, LimitError> {
    let mut below = vec![Vec::new(); nfa.state_count()];
    for (lesser, above) in preorder(nfa, budget)?.iter().enumerate() {
        for greater in above.ones() {
            below[greater].push(StateId::new(lesser));
        }
    }
    let mut rows = RowBuilder::new(TASK, nfa.alphabet());
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            budget.steps_for_each(below[edge.target.index()].len(), 3 * units::READ)?;
            for &target in &below[edge.target.index()] {
                rows.push(edge.class, target);
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    rows.build(nfa.initial().iter().flat_map(|state| &below[state.index()]).copied())
}

/// For each state, the states that are shown to accept all its words.
fn preorder(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<FixedBitSet>, LimitError> {
    let count = nfa.state_count();
    budget.steps_for_each(count, count + nfa.edge_count())?;
    budget.memory(count, count.div_ceil(8))?;
    let plain = simulation(nfa, nfa)?;
    let mut everything = FixedBitSet::with_capacity(count);
    everything.insert_range(..);
    let mut above = vec![everything; count];
    // What is refuted flows backward along the edges, so successors go first.
    let successors = |state| nfa.edges(state).iter().map(|edge| edge.target);
    let order = strong_components(count, successors).concat();
    let mut walk = Walk::default();
    let mut is_narrowed = true;
    while std::mem::take(&mut is_narrowed) {
        for &lesser in &order {
            for greater in above[lesser.index()].clone().ones().map(StateId::new) {
                if !plain.holds(lesser, greater) && !walk.follows(nfa, lesser, &[greater], &above) {
                    above[lesser.index()].remove(greater.index());
                    is_narrowed = true;
                }
                budget.steps(units::WRITE + std::mem::take(&mut walk.steps))?;
            }
        }
    }
    // Unlike simulation, this is not transitive by itself. Warshall's closure makes it so.
    for middle in 0..count {
        let onward = above[middle].clone();
        for row in above.iter_mut().filter(|row| row.contains(middle)) {
            row.union_with(&onward);
            budget.steps(count.div_ceil(u64::BITS as usize))?;
        }
    }
    Ok(above)
}

/// The places of one look-ahead: where the lesser state has come to, and all that can follow it there.
#[derive(Default)]
struct Walk {
    places: Vec<(StateId, Range<usize>)>,
    /// The sets of all the places, each of them sorted.
    followers: Vec<StateId>,
    next_set: Vec<StateId>,
    steps: usize,
}

impl Walk {
    /// Whether the `greater` states can follow each path from `lesser`, until one is `above` where
    /// that leads.
    fn follows(
        &mut self,
        nfa: &Nfa,
        lesser: StateId,
        greater: &[StateId],
        above: &[FixedBitSet],
    ) -> bool {
        self.followers.clear();
        self.places.clear();
        self.places.push((lesser, 0..greater.len()));
        self.followers.extend_from_slice(greater);
        for next in 0..MOST_PLACES {
            let Some((state, set)) = self.places.get(next).cloned() else { return true };
            let may_stop = self.followers[set.clone()].iter().any(|&other| nfa.is_final(other));
            if nfa.is_final(state) && !may_stop {
                return false;
            }
            for edges in nfa.edges(state).chunk_by(|left, right| left.class == right.class) {
                self.next_set.clear();
                for &follower in &self.followers[set.clone()] {
                    let answers = nfa.edges_on(follower, edges[0].class);
                    self.next_set.extend(answers.iter().map(|edge| edge.target));
                }
                self.steps += 3 * units::READ * (set.len() + self.next_set.len());
                if self.next_set.is_empty() {
                    return false;
                }
                self.next_set.sort_unstable();
                self.next_set.dedup();
                for edge in edges {
                    self.reach(edge.target, &above[edge.target.index()]);
                }
            }
        }
        false
    }

    /// Notes `state` with the next set as a place, unless that is settled or known.
    fn reach(&mut self, state: StateId, above: &FixedBitSet) {
        self.steps += self.next_set.len() + self.places.len();
        let is_settled = self.next_set.iter().any(|follower| above.contains(follower.index()));
        let is_same = |(other, set): &(StateId, Range<usize>)| {
            *other == state && self.followers[set.clone()] == self.next_set
        };
        if !is_settled && !self.places.iter().any(is_same) {
            let start = self.followers.len();
            self.followers.extend_from_slice(&self.next_set);
            self.places.push((state, start..self.followers.len()));
        }
    }
}
