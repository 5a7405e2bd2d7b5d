//! How many letters can come before each state: the fewest and the most. Linear time.
//!
//! In `[a-z]{1,10000}`, 5,000 states have words of 5,000 letters ahead of them. But a word that is only
//! so long starts at the first, and the counts of the others need not be made.

use std::collections::VecDeque;

use automaton::{Nfa, StateId};

const UNBOUNDED: u64 = u64::MAX;

pub(crate) struct Depths {
    fewest: Vec<u64>,
    most: Vec<u64>,
}

impl Depths {
    /// `nfa` is trim, and has no ε-edge.
    pub fn new(nfa: &Nfa) -> Self {
        let successors = |state| nfa.edges(state).iter().map(|edge| edge.target);
        let mut fewest = vec![UNBOUNDED; nfa.state_count()];
        let mut queue = VecDeque::from_iter(nfa.initial().iter().copied());
        for state in &queue {
            fewest[state.index()] = 0;
        }
        while let Some(state) = queue.pop_front() {
            for target in successors(state) {
                if fewest[target.index()] == UNBOUNDED {
                    fewest[target.index()] = fewest[state.index()] + 1;
                    queue.push_back(target);
                }
            }
        }

        let mut most = vec![0_u64; nfa.state_count()];
        // Each component comes after its successors.
        for component in automaton::strong_components(nfa.state_count(), successors).iter().rev() {
            for &state in component {
                if component.len() > 1 || successors(state).any(|target| target == state) {
                    most[state.index()] = UNBOUNDED;
                }
                let onward = most[state.index()].saturating_add(1);
                for target in successors(state) {
                    most[target.index()] = most[target.index()].max(onward);
                }
            }
        }
        Self { fewest, most }
    }

    /// Whether a word of `length` may be at `state` when it has `left` letters to go.
    pub fn allow(&self, state: StateId, length: u64, left: u64) -> bool {
        let depths = self.fewest[state.index()]..=self.most[state.index()];
        length.checked_sub(left).is_some_and(|read| depths.contains(&read))
    }
}
