//! A path that reads a word: breadth first over the pairs of a place in the word and a state.
//! O(|w|·m) time and O(|w|·n) space, for n states and m edges.

use alphabet::{ClassId, Symbol};
use limits::{Budget, LimitError, units};

use crate::{Edge, Nfa, StateId};

/// An accepting path of `word`. If it is rejected, a path of its longest prefix that has one. `None`
/// if there is no initial state.
///
/// ```
/// use automaton::{Nfa, StateId, Word};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let path = automaton::path(&ends_in_a, &Word::from("ba"))?.unwrap();
/// assert!(path.is_accepting && path.states().eq([0, 0, 1].map(StateId::new)));
/// assert_eq!(automaton::path(&ends_in_a, &Word::from("bca"))?.unwrap().symbols_read(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn path(nfa: &Nfa, word: &[Symbol]) -> Result<Option<Path>, LimitError> {
    let mut search = Search {
        nfa,
        visits: Vec::new(),
        latest_visit: vec![None; nfa.state_count()],
        layer: 0,
        budget: Budget::new("finding a path"),
    };
    for &state in nfa.initial() {
        search.visit(Edge { class: ClassId::EPSILON, target: state }, None);
    }
    search.close()?;
    let mut read = 0;
    while read < word.len() && search.advance(&word[read])? {
        read += 1;
    }

    let mut last_layer = search.layer..search.visits.len();
    let is_final = |&visit: &usize| nfa.is_final(search.visits[visit].edge.target);
    let accepting = if read == word.len() { last_layer.clone().find(is_final) } else { None };
    Ok(accepting.or(last_layer.next()).map(|end| search.trace(end, accepting.is_some())))
}

/// What [`path`] finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// An initial state.
    pub start: StateId,
    /// Each leaves the target of the one before it.
    pub edges: Vec<Edge>,
    /// Whether it reads the whole word, and ends in a final state.
    pub is_accepting: bool,
}

impl Path {
    /// The start, and the target of each edge.
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        std::iter::once(self.start).chain(self.edges.iter().map(|edge| edge.target))
    }

    /// The length of the prefix that it reads.
    pub fn symbols_read(&self) -> usize {
        self.edges.iter().filter(|edge| !edge.is_epsilon()).count()
    }
}

struct Visit {
    edge: Edge,
    /// The visit of the edge's source. `None` at an initial state.
    parent: Option<usize>,
}

struct Search<'a> {
    nfa: &'a Nfa,
    /// In layers, one for each place in the word.
    visits: Vec<Visit>,
    latest_visit: Vec<Option<usize>>,
    /// Where the last layer starts.
    layer: usize,
    budget: Budget,
}

impl Search<'_> {
    fn visit(&mut self, edge: Edge, parent: Option<usize>) {
        let latest = &mut self.latest_visit[edge.target.index()];
        if latest.is_none_or(|visit| visit < self.layer) {
            *latest = Some(self.visits.len());
            self.visits.push(Visit { edge, parent });
        }
    }

    fn follow(&mut self, parent: usize, class: ClassId) -> Result<(), LimitError> {
        let edges = self.nfa.edges_on(self.visits[parent].edge.target, class);
        self.budget.steps_for_each(1 + edges.len(), units::READ)?;
        for &edge in edges {
            self.visit(edge, Some(parent));
        }
        self.budget.memory(self.visits.len(), size_of::<Visit>())
    }

    /// Adds to the last layer what its ε-edges reach.
    fn close(&mut self) -> Result<(), LimitError> {
        let mut next = self.layer;
        while next < self.visits.len() {
            self.follow(next, ClassId::EPSILON)?;
            next += 1;
        }
        Ok(())
    }

    /// Adds a layer, unless no state of the last one reads `symbol`.
    fn advance(&mut self, symbol: &Symbol) -> Result<bool, LimitError> {
        let Some(class) = self.nfa.alphabet().class_of(symbol) else { return Ok(false) };
        let sources = self.layer..self.visits.len();
        self.layer = sources.end;
        for source in sources.clone() {
            self.follow(source, class)?;
        }
        if self.visits.len() == sources.end {
            self.layer = sources.start;
            return Ok(false);
        }
        self.close()?;
        Ok(true)
    }

    fn trace(&self, end: usize, is_accepting: bool) -> Path {
        let mut edges = Vec::new();
        let mut visit = &self.visits[end];
        while let Some(parent) = visit.parent {
            edges.push(visit.edge);
            visit = &self.visits[parent];
        }
        edges.reverse();
        Path { start: visit.edge.target, edges, is_accepting }
    }
}
