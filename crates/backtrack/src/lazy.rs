//! The automaton of [`Graph::to_nfa`], built only as far as it is asked for. It is not trim.

use alphabet::Alphabet;
use automaton::{Edge, StateId};
use indexmap::IndexMap;
use limits::LimitError;
use rustc_hash::FxBuildHasher;

use crate::Graph;
use crate::language::{is_final, successors};
use crate::stepper::{State, Stepper};

/// The automaton of a pattern, whose states are numbered as they are met. It has no ε-edge.
pub struct LazyNfa<'a> {
    stepper: Stepper<'a>,
    /// Whether each is final.
    states: IndexMap<State, bool, FxBuildHasher>,
}

impl<'a> LazyNfa<'a> {
    /// The automaton, with only its initial state met.
    ///
    /// # Errors
    ///
    /// If it passes the limit on memory or steps.
    pub fn new(graph: &'a Graph) -> Result<Self, LimitError> {
        let stepper = Stepper::new(graph, "the automaton of the pattern");
        let first = stepper.first();
        let mut nfa = Self { stepper, states: IndexMap::default() };
        nfa.number(first)?;
        Ok(nfa)
    }

    /// The classes that its edges read.
    pub fn alphabet(&self) -> &'a Alphabet {
        &self.stepper.graph.alphabet
    }

    /// The initial state.
    pub fn start(&self) -> StateId {
        StateId::new(0)
    }

    /// Whether `state` was met, and is final.
    pub fn is_final(&self, state: StateId) -> bool {
        self.states.get_index(state.index()).is_some_and(|(_, &is_final)| is_final)
    }

    /// The edges out of `state`, which are worked out on each call. One that was not met has none.
    ///
    /// # Errors
    ///
    /// If it passes the limit on states, memory or steps.
    pub fn edges(&mut self, state: StateId) -> Result<Vec<Edge>, LimitError> {
        let mut found = Vec::new();
        if let Some((&state, _)) = self.states.get_index(state.index()) {
            successors(&mut self.stepper, state, &mut found)?;
        }
        found
            .into_iter()
            .map(|(class, target)| Ok(Edge { class, target: self.number(target)? }))
            .collect()
    }

    fn number(&mut self, state: State) -> Result<StateId, LimitError> {
        if let Some(known) = self.states.get_index_of(&state) {
            return Ok(StateId::new(known));
        }
        self.stepper.conditions.budget.states(self.states.len() + 1)?;
        let is_final = is_final(&mut self.stepper, state)?;
        Ok(StateId::new(self.states.insert_full(state, is_final).0))
    }
}

impl std::fmt::Debug for LazyNfa<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("LazyNfa").field("states", &self.states.len()).finish_non_exhaustive()
    }
}
