//! Bisimilarity in one backward pass, where every edge leads to a later state (after Revuz 1992).
//! Chains and trees of words are like that, and are too deep for rounds. Linear expected time.

use std::hash::{Hash, Hasher};

use automaton::{Nfa, StateId};
use hashbrown::HashTable;
use rustc_hash::FxHasher;

/// `None` unless `dfa` is deterministic, and its states are in a topological order.
pub(crate) fn classes(dfa: &Nfa) -> Option<Vec<u32>> {
    if !dfa.is_deterministic() || !dfa.all_edges().all(|(state, edge)| edge.target > state) {
        return None;
    }
    let mut class_of = vec![0; dfa.state_count()];
    let mut known = HashTable::<(u32, StateId)>::with_capacity(dfa.state_count());
    let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
    for state in dfa.states().rev() {
        let moves =
            |state| dfa.edges(state).iter().map(|edge| (edge.class, class_of[edge.target.index()]));
        let mut hasher = FxHasher::default();
        for step in moves(state) {
            step.hash(&mut hasher);
        }
        let hash = hasher.finish() as u32 ^ u32::from(dfa.is_final(state));
        let is_alike = |&(other_hash, other): &(u32, StateId)| {
            other_hash == hash
                && dfa.is_final(other) == dfa.is_final(state)
                && moves(other).eq(moves(state))
        };
        let (_, last) = *known
            .entry(spread(hash), is_alike, |entry| spread(entry.0))
            .or_insert((hash, state))
            .get();
        class_of[state.index()] = last.index() as u32;
    }
    Some(class_of)
}
