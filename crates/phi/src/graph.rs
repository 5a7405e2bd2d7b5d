//! A sparse labelled graph from which vertices can be removed, for expressions or for their sizes.

use limits::{Budget, LimitError, units};
use regex_ast::ExprId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Generalized;

/// In a large graph each new edge misses the cache, the more often the larger it is.
const EDGES_FOR_A_FURTHER_STEP: usize = 10_000;

pub(crate) struct Graph<L> {
    /// The edges out of each vertex, loops apart.
    pub outgoing: Vec<FxHashMap<usize, L>>,
    pub incoming: Vec<FxHashSet<usize>>,
    pub loops: Vec<Option<L>>,
    edges: usize,
}

/// The edges that a removed vertex had, sorted by their other ends.
pub(crate) struct Removed<L> {
    pub arriving: Vec<(usize, L)>,
    pub looping: Option<L>,
    pub leaving: Vec<(usize, L)>,
}

impl<L: Copy> Graph<L> {
    pub fn new(
        automaton: &Generalized,
        budget: &mut Budget,
        label: impl Fn(ExprId) -> L,
    ) -> Result<Self, LimitError> {
        budget.states(automaton.states)?;
        budget.memory(automaton.states, 2 * units::LARGE_ITEM)?;
        let count = automaton.states + 2;
        let mut graph = Self {
            outgoing: vec![FxHashMap::default(); count],
            incoming: vec![FxHashSet::default(); count],
            loops: vec![None; count],
            edges: 0,
        };
        for (&(source, target), &id) in &automaton.edges {
            graph.update(automaton.index(source), automaton.index(target), |_| label(id));
        }
        Ok(graph)
    }

    /// Sets an edge's label from the one that it has, if any.
    #[inline]
    pub fn update(&mut self, source: usize, target: usize, label: impl FnOnce(Option<L>) -> L) {
        if source == target {
            self.loops[source] = Some(label(self.loops[source]));
        } else if let Some(old) = self.outgoing[source].get_mut(&target) {
            *old = label(Some(*old));
        } else {
            self.outgoing[source].insert(target, label(None));
            self.incoming[target].insert(source);
            self.edges += 1;
        }
    }

    /// Takes a vertex's edges out, and charges for the edges that will replace them.
    pub fn remove(&mut self, vertex: usize, budget: &mut Budget) -> Result<Removed<L>, LimitError> {
        let sources = std::mem::take(&mut self.incoming[vertex]).into_iter();
        let mut arriving: Vec<(usize, L)> = sources
            .filter_map(|source| Some((source, self.outgoing[source].remove(&vertex)?)))
            .collect();
        let mut leaving: Vec<(usize, L)> =
            std::mem::take(&mut self.outgoing[vertex]).into_iter().collect();
        for &(target, _) in &leaving {
            self.incoming[target].remove(&vertex);
        }
        arriving.sort_unstable_by_key(|edge| edge.0);
        leaving.sort_unstable_by_key(|edge| edge.0);
        self.edges -= arriving.len() + leaving.len();
        budget.steps(
            2 * units::ALLOCATE
                + (units::INSERT + self.edges / EDGES_FOR_A_FURTHER_STEP)
                    * arriving.len()
                    * leaving.len(),
        )?;
        let paths = arriving.len().saturating_mul(leaving.len());
        budget.memory(self.edges.saturating_add(paths), 3 * units::SMALL_ITEM)?;
        Ok(Removed { arriving, looping: self.loops[vertex].take(), leaving })
    }
}
