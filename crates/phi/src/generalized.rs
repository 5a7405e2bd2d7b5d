//! Generalised automata, whose edges carry expressions.

use std::collections::BTreeMap;

use automaton::{Nfa, StateId};
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Identities, Regex};

const CONSTRUCTORS_FOR_AN_EDGE: usize = 2;

/// An end of an edge. Initial and final arrows are edges from and to two hidden states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Vertex {
    /// The hidden initial state.
    Source,
    /// A state.
    State(StateId),
    /// The hidden final state.
    Sink,
}

/// An automaton with at most one edge between two states, labelled by an expression.
#[derive(Clone, Debug)]
pub struct Generalized {
    pub(crate) arena: Arena,
    pub(crate) states: usize,
    pub(crate) edges: BTreeMap<(Vertex, Vertex), ExprId>,
}

impl Generalized {
    /// An automaton with this many states and no edge.
    pub fn new(states: usize) -> Self {
        Self { arena: Arena::new(Identities::Trivial), states, edges: BTreeMap::new() }
    }

    /// The same automaton as `nfa`, with parallel [arrows](Nfa::arrows) summed.
    pub fn from_nfa(nfa: &Nfa) -> Result<Self, LimitError> {
        let mut budget = Budget::new("the generalised automaton");
        let mut automaton = Self::new(nfa.state_count());
        budget.memory(nfa.state_count() + nfa.edge_count(), units::LARGE_ITEM)?;
        for &state in nfa.initial() {
            automaton.add(Vertex::Source, ExprId::ONE, Vertex::State(state));
        }
        for state in nfa.finals() {
            automaton.add(Vertex::State(state), ExprId::ONE, Vertex::Sink);
        }
        for state in nfa.states() {
            for arrow in nfa.arrows(state) {
                let label =
                    arrow.label.map_or(ExprId::ONE, |symbols| automaton.arena.letter(symbols));
                automaton.add(Vertex::State(state), label, Vertex::State(arrow.target));
                automaton.arena.charge(&mut budget, CONSTRUCTORS_FOR_AN_EDGE)?;
            }
        }
        Ok(automaton)
    }

    /// Adds `label` to the edge between two vertices, and adds any state that it mentions.
    /// An edge into the source or out of the sink is left out.
    pub fn add_edge(&mut self, source: Vertex, label: &Regex, target: Vertex) -> &mut Self {
        let label = self.arena.import(label);
        self.add(source, label, target);
        self
    }

    pub(crate) fn add(&mut self, source: Vertex, label: ExprId, target: Vertex) {
        for vertex in [source, target] {
            if let Vertex::State(state) = vertex {
                self.states = self.states.max(state.index() + 1);
            }
        }
        if label != ExprId::ZERO && source != Vertex::Sink && target != Vertex::Source {
            let sum = self.edges.entry((source, target)).or_insert(ExprId::ZERO);
            *sum = self.arena.sum(*sum, label);
        }
    }

    /// The number of states, without the two hidden ones.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The edges, sorted by source and target.
    pub fn edges(&self) -> Result<Vec<(Vertex, Regex, Vertex)>, LimitError> {
        self.edges
            .iter()
            .map(|(&(source, target), &label)| Ok((source, self.arena.extract(label)?, target)))
            .collect()
    }

    /// A vertex's place in a table: the states, then the source, then the sink.
    pub(crate) fn index(&self, vertex: Vertex) -> usize {
        match vertex {
            Vertex::State(state) => state.index(),
            Vertex::Source => self.states,
            Vertex::Sink => self.states + 1,
        }
    }

    pub(crate) fn vertex(&self, index: usize) -> Vertex {
        match index.checked_sub(self.states) {
            None => Vertex::State(StateId::new(index)),
            Some(0) => Vertex::Source,
            Some(_) => Vertex::Sink,
        }
    }
}
