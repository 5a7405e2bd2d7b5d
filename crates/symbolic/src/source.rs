//! The automata whose states are terms.

use automaton::{Nfa, StateId};
use backtrack::LazyNfa;

use crate::sets::SetId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SourceId(pub u32);

impl SourceId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An automaton whose states are terms.
pub(crate) struct Source<'a> {
    pub states: States<'a>,
    pub classes: Vec<SetId>,
}

pub(crate) enum States<'a> {
    Built(&'a Nfa),
    Lazy(Box<LazyNfa<'a>>),
}

impl Source<'_> {
    pub fn is_final(&self, state: StateId) -> bool {
        match &self.states {
            States::Built(nfa) => nfa.is_final(state),
            States::Lazy(nfa) => nfa.is_final(state),
        }
    }
}
