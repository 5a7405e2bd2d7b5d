//! Builders that take states and edges in any order.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId, SymbolSet};
use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use limits::{Budget, LimitError};
use rustc_hash::FxBuildHasher;

use crate::{Edge, Nfa, RowBuilder, StateId, filled, make_room};

const TASK: &str = "the automaton";
/// With its source while it is collected, and again in its row.
const BYTES_FOR_AN_EDGE: usize = 20;

/// States and edges as they were given.
#[derive(Clone, Debug, Default)]
struct Sketch {
    states: usize,
    edges: Vec<(StateId, Edge)>,
    initial: Vec<StateId>,
    finals: Vec<StateId>,
}

impl Sketch {
    #[inline]
    fn mention(&mut self, state: StateId) -> StateId {
        self.states = self.states.max(state.index() + 1);
        state
    }

    #[inline]
    fn add_edge(&mut self, source: StateId, class: ClassId, target: StateId) {
        self.mention(source.max(target));
        make_room(&mut self.edges, 1);
        self.edges.push((source, Edge { class, target }));
    }

    /// `push` turns an edge as it was given into edges of a row, `edge_count` of them in all.
    fn build(
        mut self,
        alphabet: &Arc<Alphabet>,
        edge_count: usize,
        push: impl Fn(&mut RowBuilder, Edge),
    ) -> Result<Nfa, LimitError> {
        let mut rows = RowBuilder::new(TASK, alphabet);
        rows.reserve(self.states, edge_count)?;
        let mut is_final = FixedBitSet::with_capacity(self.states);
        is_final.extend(self.finals.iter().map(|state| state.index()));
        if self.edges.is_sorted_by_key(|&(source, _)| source) {
            let mut edges = self.edges.iter().peekable();
            for state in 0..self.states {
                while let Some(&(_, edge)) = edges.next_if(|(source, _)| source.index() == state) {
                    push(&mut rows, edge);
                }
                rows.finish_row(is_final.contains(state))?;
            }
        } else {
            let (sorted, ends) = by_source(std::mem::take(&mut self.edges), self.states);
            let mut start = 0;
            for (state, &end) in ends[..self.states].iter().enumerate() {
                for &edge in &sorted[start..end as usize] {
                    push(&mut rows, edge);
                }
                rows.finish_row(is_final.contains(state))?;
                start = end as usize;
            }
        }
        rows.build(self.initial)
    }
}

/// The edges sorted by counting, and where those of each source end.
fn by_source(edges: Vec<(StateId, Edge)>, states: usize) -> (Vec<Edge>, Vec<u32>) {
    let mut ends = filled(0_u32, states + 1);
    for (source, _) in &edges {
        ends[source.index() + 1] += 1;
    }
    for state in 0..states {
        ends[state + 1] += ends[state];
    }
    let mut sorted = filled(Edge { class: ClassId::EPSILON, target: StateId(0) }, edges.len());
    for (source, edge) in edges {
        sorted[ends[source.index()] as usize] = edge;
        ends[source.index()] += 1;
    }
    (sorted, ends)
}

/// The methods that the two builders share.
macro_rules! sketch_methods {
    () => {
        /// Adds a state. Mentioning a state elsewhere adds it too, with all those below it.
        pub fn add_state(&mut self) -> StateId {
            self.sketch.mention(StateId::new(self.sketch.states))
        }

        /// Makes sure that there are at least `count` states.
        pub fn ensure_states(&mut self, count: usize) -> &mut Self {
            self.sketch.states = self.sketch.states.max(count.min(u32::MAX as usize));
            self
        }

        /// Makes `state` initial.
        pub fn add_initial(&mut self, state: StateId) -> &mut Self {
            let state = self.sketch.mention(state);
            self.sketch.initial.push(state);
            self
        }

        /// Makes `state` final.
        pub fn add_final(&mut self, state: StateId) -> &mut Self {
            let state = self.sketch.mention(state);
            self.sketch.finals.push(state);
            self
        }

        /// Adds an edge that reads nothing.
        pub fn add_epsilon(&mut self, source: StateId, target: StateId) -> &mut Self {
            self.sketch.add_edge(source, ClassId::EPSILON, target);
            self
        }

        /// Checks the size so far, for a construction that might add without end.
        #[doc(hidden)]
        pub fn check(&self, budget: &mut Budget) -> Result<(), LimitError> {
            budget.states(self.sketch.states)?;
            budget.memory(self.sketch.edges.len(), BYTES_FOR_AN_EDGE)
        }
    };
}

/// Builds an automaton from edges labelled with symbols, and works out the classes.
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    /// The edges hold numbers of `labels` in place of classes.
    sketch: Sketch,
    labels: IndexSet<SymbolSet, FxBuildHasher>,
}

impl NfaBuilder {
    /// An automaton with no state.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes over a reader's edges without a copy. In place of its class, each has the number of its
    /// label among the distinct `labels`.
    #[doc(hidden)]
    pub fn with_edges(
        labels: impl IntoIterator<Item = SymbolSet>,
        edges: Vec<(StateId, Edge)>,
    ) -> Self {
        let last = edges.iter().map(|&(source, edge)| source.max(edge.target)).max();
        let states = last.map_or(0, |last| last.index() + 1);
        Self {
            sketch: Sketch { states, edges, ..Sketch::default() },
            labels: labels.into_iter().collect(),
        }
    }

    sketch_methods!();

    /// Adds an edge that reads any one symbol of `label`.
    pub fn add_edge(
        &mut self,
        source: StateId,
        label: impl Into<SymbolSet>,
        target: StateId,
    ) -> &mut Self {
        let label = ClassId::new(self.labels.insert_full(label.into()).0);
        self.sketch.add_edge(source, label, target);
        self
    }

    /// Puts symbols in the alphabet, whether or not an edge reads them.
    pub fn add_symbols(&mut self, label: impl Into<SymbolSet>) -> &mut Self {
        self.labels.insert(label.into());
        self
    }

    /// The automaton.
    pub fn build(self) -> Result<Nfa, LimitError> {
        let (alphabet, classes) = Alphabet::partition(&self.labels);
        let classes_of = |edge: Edge| {
            classes.get(edge.class.index()).map_or(&[ClassId::EPSILON][..], Vec::as_slice)
        };
        let edge_count = self.sketch.edges.iter().map(|&(_, edge)| classes_of(edge).len()).sum();
        self.sketch.build(&Arc::new(alphabet), edge_count, |rows, edge| {
            for &class in classes_of(edge) {
                rows.push(class, edge.target);
            }
        })
    }
}

impl Nfa {
    /// The automaton with these initial states, edges and final states, given by their numbers. An edge
    /// is a source, a label and a target. For ε-edges, use an [`NfaBuilder`].
    ///
    /// ```
    /// let ends_in_a = automaton::Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
    /// assert_eq!(ends_in_a.state_count(), 2);
    /// # Ok::<(), automaton::LimitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn from_edges(
        initial: impl IntoIterator<Item = usize>,
        edges: impl IntoIterator<Item = (usize, impl Into<SymbolSet>, usize)>,
        finals: impl IntoIterator<Item = usize>,
    ) -> Result<Self, LimitError> {
        let mut builder = NfaBuilder::new();
        for state in initial {
            builder.add_initial(StateId::new(state));
        }
        for (source, label, target) in edges {
            builder.add_edge(StateId::new(source), label, StateId::new(target));
        }
        for state in finals {
            builder.add_final(StateId::new(state));
        }
        builder.build()
    }
}

/// Builds an automaton over the classes of a given alphabet.
#[derive(Clone, Debug)]
pub struct ClassBuilder {
    sketch: Sketch,
    alphabet: Arc<Alphabet>,
}

impl ClassBuilder {
    /// An automaton with no state.
    pub fn new(alphabet: &Arc<Alphabet>) -> Self {
        Self { sketch: Sketch::default(), alphabet: Arc::clone(alphabet) }
    }

    sketch_methods!();

    /// Adds an edge on a class, or on ε. One on a class outside the alphabet is left out.
    #[inline]
    pub fn add_edge(&mut self, source: StateId, class: ClassId, target: StateId) -> &mut Self {
        self.sketch.add_edge(source, class, target);
        self
    }

    /// The automaton.
    pub fn build(self) -> Result<Nfa, LimitError> {
        let edge_count = self.sketch.edges.len();
        self.sketch
            .build(&self.alphabet, edge_count, |rows, edge| rows.push(edge.class, edge.target))
    }
}
