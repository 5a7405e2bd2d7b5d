//! The deterministic automaton.

use alphabet::ClassId;

use crate::{Nfa, StateId};

/// A deterministic automaton, which may be partial. That of the empty language may have no state.
///
/// It dereferences to an [`Nfa`], so it serves wherever one is asked for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa(pub(crate) Nfa);

/// An automaton has several initial states, an ε-edge, or a choice of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the automaton is not deterministic")]
#[non_exhaustive]
pub struct NotDeterministic;

impl Dfa {
    /// The initial state, if there is one.
    pub fn start(&self) -> Option<StateId> {
        self.initial().first().copied()
    }

    /// Where `class` leads from `state`, if anywhere.
    #[inline]
    pub fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = self.edges(state);
        let in_full_row = row.get(class.index()).filter(|edge| edge.class == class);
        in_full_row.or_else(|| self.edges_on(state, class).first()).map(|edge| edge.target)
    }

    /// Whether every state has an edge on every class.
    pub fn is_complete(&self) -> bool {
        self.edge_count() == self.state_count() * self.alphabet().len()
    }
}

impl std::ops::Deref for Dfa {
    type Target = Nfa;

    #[inline]
    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl From<Dfa> for Nfa {
    fn from(dfa: Dfa) -> Self {
        dfa.0
    }
}

impl TryFrom<Nfa> for Dfa {
    type Error = NotDeterministic;

    fn try_from(nfa: Nfa) -> Result<Self, NotDeterministic> {
        if nfa.is_deterministic() { Ok(Self(nfa)) } else { Err(NotDeterministic) }
    }
}
