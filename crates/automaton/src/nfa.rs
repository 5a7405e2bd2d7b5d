//! The nondeterministic automaton: sorted rows of edges in one flat array.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use fixedbitset::FixedBitSet;

use crate::names::Names;

/// The number of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The state with this number. One too large for 32 bits is past every limit.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index.min(u32::MAX as usize) as u32)
    }

    /// The state's number.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An edge, as seen from its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// What it reads, or [`ClassId::EPSILON`].
    pub class: ClassId,
    /// Where it leads.
    pub target: StateId,
}

impl Edge {
    /// Whether the edge reads nothing.
    #[inline]
    pub fn is_epsilon(self) -> bool {
        self.class == ClassId::EPSILON
    }

    /// The order of a row: by class, then by target.
    #[inline]
    pub(crate) fn key(&self) -> u64 {
        (self.class.index() as u64) << 32 | u64::from(self.target.0)
    }
}

/// A nondeterministic automaton, with any number of initial states, and perhaps ε-edges.
///
/// A state that it does not have is neither initial nor final, and has no edge.
///
/// [`NfaBuilder`](crate::NfaBuilder) makes one. It displays as a list of its arrows. `==` and `Hash`
/// compare the very states, edges and names; [`equivalence`](crate::equivalence) compares languages.
///
/// With the feature `serde` it is `{states, names, classes, initial, finals, edges}`. An edge is
/// `[source, class, target]`, where the class is a place in `classes`, or none for ε.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    pub(crate) alphabet: Arc<Alphabet>,
    /// Where each state's row starts in `edges`, and where the last ends.
    pub(crate) offsets: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) initial: Vec<StateId>,
    pub(crate) finals: FixedBitSet,
    pub(crate) has_epsilon: bool,
    /// Whether some row has two edges on one class.
    pub(crate) has_choice: bool,
    pub(crate) names: Option<Arc<Names>>,
}

impl Nfa {
    /// The classes that the edges read.
    pub fn alphabet(&self) -> &Arc<Alphabet> {
        &self.alphabet
    }

    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of edges, one for each class. See also [`arrow_count`](Self::arrow_count).
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// All states, in order.
    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    /// The initial states, sorted.
    pub fn initial(&self) -> &[StateId] {
        &self.initial
    }

    /// Whether `state` is initial.
    pub fn is_initial(&self, state: StateId) -> bool {
        self.initial.binary_search(&state).is_ok()
    }

    /// The final states, sorted.
    pub fn finals(&self) -> impl Iterator<Item = StateId> + '_ {
        self.finals.ones().map(StateId::new)
    }

    /// Whether `state` is final.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.contains(state.index())
    }

    /// The edges out of `state`, sorted by class and then by target, so ε-edges come last.
    #[inline]
    pub fn edges(&self, state: StateId) -> &[Edge] {
        match self.offsets.get(state.index()..state.index() + 2) {
            Some(&[start, end]) => &self.edges[start as usize..end as usize],
            _ => &[],
        }
    }

    /// The edges out of `state` on one class, or on ε.
    #[inline]
    pub fn edges_on(&self, state: StateId, class: ClassId) -> &[Edge] {
        let row = self.edges(state);
        let row = &row[row.partition_point(|edge| edge.class < class)..];
        &row[..row.partition_point(|edge| edge.class == class)]
    }

    /// The edges out of `state` that read a symbol.
    #[inline]
    pub fn letter_edges(&self, state: StateId) -> &[Edge] {
        let row = self.edges(state);
        &row[..row.partition_point(|edge| !edge.is_epsilon())]
    }

    /// Where each state's edges start and the last ones end, and all the edges, for a loop over them
    /// that does not stop at each state.
    #[doc(hidden)]
    pub fn rows(&self) -> (&[u32], &[Edge]) {
        (&self.offsets, &self.edges)
    }

    /// Every edge, with its source.
    pub fn all_edges(&self) -> impl Iterator<Item = (StateId, Edge)> + Clone + '_ {
        self.states().flat_map(|source| self.edges(source).iter().map(move |&edge| (source, edge)))
    }

    /// Whether some edge reads nothing.
    pub fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }

    /// Whether there is at most one initial state, no ε-edge, and no choice of edge for a symbol.
    pub fn is_deterministic(&self) -> bool {
        self.initial.len() <= 1 && !self.has_epsilon && !self.has_choice
    }

    /// Whether the reversed automaton is deterministic.
    pub fn is_codeterministic(&self) -> bool {
        let mut arrivals: Vec<u64> = self.edges.iter().map(Edge::key).collect();
        arrivals.sort_unstable();
        self.finals().count() <= 1
            && !self.has_epsilon
            && arrivals.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// The state's name: the one that it was given, or else its number.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        let given = self.names.as_ref().and_then(|names| names.get(state.index()));
        given.map_or_else(|| state.0.to_string().into(), |name| name.into())
    }

    /// Whether the states were given names.
    pub fn has_names(&self) -> bool {
        self.names.is_some()
    }

    /// The first state with this name.
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.states().find(|&state| self.name(state) == name)
    }

    /// The same automaton, with a name for each state. Names need not differ.
    #[must_use]
    pub fn with_names(self, mut name: impl FnMut(StateId) -> String) -> Self {
        self.with_written_names(|state, text| *text = name(state))
    }

    /// As [`with_names`](Self::with_names), with no allocation for each state: `write` puts the name
    /// in an empty text.
    #[must_use]
    pub fn with_written_names(self, mut write: impl FnMut(StateId, &mut String)) -> Self {
        let mut names = Names::default();
        let mut name = String::new();
        for state in self.states() {
            name.clear();
            write(state, &mut name);
            names.push(&name);
        }
        Self { names: Some(Arc::new(names)), ..self }
    }

    /// The same automaton, with its states known by their numbers.
    #[must_use]
    pub fn without_names(self) -> Self {
        Self { names: None, ..self }
    }

    /// Names a set of states, as in `{p,q}`.
    pub fn name_set(&self, states: impl IntoIterator<Item = StateId>) -> String {
        let names: Vec<Cow<str>> = states.into_iter().map(|state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    /// Takes the names of an automaton with the same states.
    pub(crate) fn named_like(self, other: &Self) -> Self {
        Self { names: other.names.clone(), ..self }
    }
}
