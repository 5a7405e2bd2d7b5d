//! What the search has found so far.

use automaton::Nfa;

/// The smallest automaton so far, and the states that any must have.
pub(super) struct Best {
    pub automaton: Nfa,
    pub lower_bound: usize,
}

impl Best {
    pub fn states(&self) -> usize {
        self.automaton.state_count()
    }

    pub fn is_minimal(&self) -> bool {
        self.states() <= self.lower_bound
    }

    pub fn offer(&mut self, nfa: Nfa) {
        if size(&nfa) < size(&self.automaton) {
            self.automaton = nfa;
        }
    }
}

/// What is made small, in this order.
fn size(nfa: &Nfa) -> (usize, usize, usize, usize) {
    (nfa.state_count(), nfa.arrow_count(), nfa.edge_count(), nfa.initial().len())
}
