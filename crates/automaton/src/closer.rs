//! The states that ε-edges lead to.

use alphabet::ClassId;

use crate::{Nfa, StateId};

/// Computes ε-closures, each in time linear in what it visits.
pub(crate) struct Closer<'a> {
    nfa: &'a Nfa,
    seen: Vec<bool>,
    members: Vec<StateId>,
}

impl<'a> Closer<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: vec![false; nfa.state_count()], members: Vec::new() }
    }

    /// The states that ε-edges lead to from `seeds`, with the seeds, each once.
    pub fn close(&mut self, seeds: impl IntoIterator<Item = StateId>) -> &[StateId] {
        for state in self.members.drain(..) {
            self.seen[state.index()] = false;
        }
        for state in seeds {
            self.visit(state);
        }
        let mut next = 0;
        while self.nfa.has_epsilon
            && let Some(&state) = self.members.get(next)
        {
            for edge in self.nfa.edges_on(state, ClassId::EPSILON).iter() {
                self.visit(edge.target);
            }
            next += 1;
        }
        &self.members
    }

    fn visit(&mut self, state: StateId) {
        if self.seen.get_mut(state.index()).is_some_and(|seen| !std::mem::replace(seen, true)) {
            self.members.push(state);
        }
    }
}
