//! Words as paths. In an unambiguous automaton each word has one path, so to count words is to add up
//! paths over ℕ, where an edge weighs as much as its class has symbols.

use automaton::{LimitError, Nfa, StateId};
use limits::{Limits, units};

use crate::Natural;
use crate::arithmetic::Arithmetic;
use crate::table::summed;

/// How many times larger a DFA may get, before the automaton is tested for ambiguity.
const MOST_GROWTH: u64 = 8;
/// What each of the two may take: a fifth of a second.
const STEPS_OF_AN_ATTEMPT: u64 = 200_000_000;

/// For the states that have some, the number of words of one length from there to the end. Sorted.
pub(crate) type Layer = Vec<(StateId, Natural)>;

pub(crate) struct Paths {
    /// Trim, unambiguous, and without ε-edges.
    pub nfa: Nfa,
    /// For each state, each of its predecessors with the number of symbols that lead from there.
    pub arrivals: Vec<Vec<(StateId, Natural)>>,
}

impl Paths {
    pub fn new(nfa: &Nfa, arithmetic: &mut Arithmetic) -> Result<Self, LimitError> {
        let nfa = unambiguous(nfa)?;
        let sizes: Vec<Natural> =
            nfa.alphabet().classes().iter().map(|class| class.len().into()).collect();
        arithmetic.budget.memory(nfa.edge_count(), size_of::<(StateId, Natural)>())?;
        let mut arrivals = vec![Vec::new(); nfa.state_count()];
        for (source, edge) in nfa.all_edges() {
            arrivals[edge.target.index()].push((source, sizes[edge.class.index()].clone()));
        }
        for row in &mut arrivals {
            *row = summed(std::mem::take(row), |source| source, arithmetic)?;
        }
        Ok(Self { nfa, arrivals })
    }

    /// That of the length 0.
    pub fn first_layer(&self) -> Layer {
        self.nfa.finals().map(|state| (state, Natural::ONE)).collect()
    }

    /// That of one more letter, for the states that `matter`.
    pub fn next_layer(
        &self,
        layer: &Layer,
        matter: impl Fn(StateId) -> bool,
        arithmetic: &mut Arithmetic,
    ) -> Result<Layer, LimitError> {
        arithmetic.budget.steps(units::ALLOCATE)?;
        let mut next = Vec::new();
        let mut bytes = 0;
        for (state, words) in layer {
            for (source, symbols) in &self.arrivals[state.index()] {
                if matter(*source) {
                    next.push((*source, arithmetic.times(symbols, words)?));
                    bytes += size_of_val(words.as_words());
                }
            }
            arithmetic.budget.memory(bytes, 1)?;
        }
        summed(next, |source| source, arithmetic)
    }

    /// The words of the layer's length in the whole language.
    pub fn total(&self, layer: &Layer) -> Natural {
        self.nfa.initial().iter().filter_map(|&state| words_from(layer, state)).sum()
    }
}

pub(crate) fn words_from(layer: &Layer, state: StateId) -> Option<&Natural> {
    layer.binary_search_by_key(&state, |entry| entry.0).ok().map(|place| &layer[place].1)
}

/// The minimal DFA, unless that is hard to get and `nfa` will do as it is.
fn unambiguous(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let nfa = automaton::without_epsilon(nfa)?;
    if !nfa.is_deterministic() {
        let states = MOST_GROWTH * nfa.state_count() as u64;
        if let Some(dfa) =
            Limits::attempt(states, STEPS_OF_AN_ATTEMPT, || automaton::determinize(&nfa))?
        {
            return Ok(minimize::minimal_dfa(&dfa)?.into());
        }
        if let Some(None) =
            Limits::attempt(u64::MAX, STEPS_OF_AN_ATTEMPT, || automaton::ambiguity(&nfa))?
        {
            return Ok(nfa.into_owned());
        }
    }
    Ok(minimize::minimal_dfa(&nfa)?.into())
}
