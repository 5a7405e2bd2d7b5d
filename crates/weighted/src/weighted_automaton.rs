//! The weighted automaton: an ordinary one, with a weight for each edge, and each initial and final state.

use automaton::{Arrow, ClassId, Edge, Nfa, StateId};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::Semiring;

/// An automaton with weights, which may have ε-edges. An edge on a class gives its weight to each symbol.
///
/// The weight of a word is the sum over its paths of the initial weight, times those of the edges,
/// times the final one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton<K> {
    pub(crate) support: Nfa,
    /// For each state, those of its edges in the support. None is zero.
    pub(crate) weights: Vec<Vec<K>>,
    /// For each state, and zero where it is not initial.
    pub(crate) initial: Vec<K>,
    pub(crate) finals: Vec<K>,
}

impl<K: Semiring> Automaton<K> {
    /// `nfa` with every weight one. Over ℕ, it gives each word the number of its paths.
    pub fn characteristic(nfa: &Nfa) -> Self {
        let one_if = |is_so: bool| if is_so { K::one() } else { K::zero() };
        Self {
            support: nfa.clone(),
            weights: nfa.states().map(|state| vec![K::one(); nfa.edges(state).len()]).collect(),
            initial: nfa.states().map(|state| one_if(nfa.is_initial(state))).collect(),
            finals: nfa.states().map(|state| one_if(nfa.is_final(state))).collect(),
        }
    }

    /// The states, with the arrows whose weight is not zero. Where weights can cancel, it may accept
    /// words that weigh zero.
    pub fn support(&self) -> &Nfa {
        &self.support
    }

    /// The initial states, with their weights.
    pub fn initial(&self) -> impl Iterator<Item = (StateId, &K)> {
        self.support.initial().iter().map(|&state| (state, &self.initial[state.index()]))
    }

    /// The final states, with their weights.
    pub fn finals(&self) -> impl Iterator<Item = (StateId, &K)> {
        self.support.finals().map(|state| (state, &self.finals[state.index()]))
    }

    /// The edges out of `state`, with their weights.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (Edge, &K)> {
        let weights = self.weights.get(state.index()).into_iter().flatten();
        self.support.edges(state).iter().copied().zip(weights)
    }

    /// Those on one class, or on ε.
    pub fn edges_on(&self, state: StateId, class: ClassId) -> impl Iterator<Item = (StateId, &K)> {
        let start = self.support.edges(state).partition_point(|edge| edge.class < class);
        let edges = self.support.edges_on(state, class).iter().zip(start..);
        edges.map(move |(edge, place)| (edge.target, &self.weights[state.index()][place]))
    }

    /// The edges out of `state` as they are listed: like [`Nfa::arrows`], but only edges of one weight
    /// make one arrow.
    pub fn arrows(&self, state: StateId) -> Vec<(Arrow, &K)> {
        let alphabet = self.support.alphabet();
        let mut parallel = IndexMap::<_, Vec<ClassId>, FxBuildHasher>::default();
        for (edge, weight) in self.edges(state) {
            parallel.entry((edge.target, weight, edge.is_epsilon())).or_default().push(edge.class);
        }
        let mut arrows = Vec::new();
        for ((target, weight, is_epsilon), classes) in parallel {
            let is_wide = !is_epsilon
                && classes.iter().any(|&class| alphabet.class(class).single().is_none());
            for bundle in classes.chunks(if is_wide { classes.len() } else { 1 }) {
                let label = (!is_epsilon).then(|| alphabet.union(bundle.iter().copied()));
                arrows.push((bundle[0], Arrow { label, target }, weight));
            }
        }
        arrows.sort_by_key(|(first, arrow, _)| (*first, arrow.target));
        arrows.into_iter().map(|(_, arrow, weight)| (arrow, weight)).collect()
    }

    /// The same automaton, with a name for each state.
    #[must_use]
    pub fn with_names(self, name: impl FnMut(StateId) -> String) -> Self {
        Self { support: self.support.with_names(name), ..self }
    }

    /// Takes the names of an automaton with the same states.
    pub(crate) fn named_like(self, other: &Nfa) -> Self {
        if other.has_names() {
            self.with_names(|state| other.name(state).into_owned())
        } else {
            self
        }
    }
}
