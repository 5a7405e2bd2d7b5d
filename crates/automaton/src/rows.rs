//! Building an automaton one state's row at a time, straight into its final layout.

use std::hash::Hash;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use rustc_hash::FxBuildHasher;

use crate::kernels::make_room;
use crate::{Edge, Nfa, StateId};

const CHARGED_AT_ONCE: usize = 1024;
/// Room for so many is made at once, since growing is much of the cost of a small automaton.
const FIRST_STATES: usize = 64;
const FIRST_EDGES: usize = 128;

/// The fastest builder, for constructions that give the states in order.
///
/// Repeated edges count once. An edge on a class outside the alphabet can never be taken, and is
/// left out. A state that is mentioned but gets no row has no edge.
#[derive(Debug)]
pub struct RowBuilder {
    nfa: Nfa,
    classes: usize,
    budget: Budget,
    /// The states and edges that the budget has not been told of yet.
    uncharged: usize,
}

impl RowBuilder {
    /// Starts an automaton. `task` is the subject of any limit error.
    pub fn new(task: &'static str, alphabet: &Arc<Alphabet>) -> Self {
        let mut offsets = Vec::with_capacity(FIRST_STATES);
        offsets.push(0);
        let nfa = Nfa {
            alphabet: Arc::clone(alphabet),
            offsets,
            edges: Vec::with_capacity(FIRST_EDGES),
            initial: Vec::new(),
            finals: FixedBitSet::new(),
            has_epsilon: false,
            has_choice: false,
            names: None,
        };
        Self { nfa, classes: alphabet.len(), budget: Budget::new(task), uncharged: 0 }
    }

    /// Makes room at once, or fails at once, where the size is known beforehand.
    pub fn reserve(&mut self, states: usize, edges: usize) -> Result<(), LimitError> {
        self.budget.states(states)?;
        self.budget.memory(edges.saturating_add(states), size_of::<Edge>())?;
        make_room(&mut self.nfa.offsets, states + CHARGED_AT_ONCE.min(edges));
        make_room(&mut self.nfa.edges, edges + CHARGED_AT_ONCE.min(edges));
        Ok(())
    }

    /// Adds an edge to the current row.
    #[inline]
    pub fn push(&mut self, class: ClassId, target: StateId) {
        if class.index() < self.classes || class == ClassId::EPSILON {
            self.nfa.edges.push(Edge { class, target });
        }
    }

    /// Ends the current state's row.
    #[inline(always)]
    pub fn finish_row(&mut self, is_final: bool) -> Result<(), LimitError> {
        let state = self.nfa.state_count();
        let start = self.nfa.offsets[state] as usize;
        let length = self.nfa.edges.len() - start;
        if !self.nfa.edges[start..].is_sorted_by(|left, right| left.class < right.class) {
            self.sort_row(start);
        }
        self.nfa.has_epsilon |=
            length > 0 && self.nfa.edges.last().is_some_and(|edge| edge.is_epsilon());
        self.nfa.offsets.push(self.nfa.edges.len() as u32);
        if state >= self.nfa.finals.len() {
            self.nfa.finals.grow(2 * state + 64);
        }
        self.nfa.finals.set(state, is_final);
        self.uncharged += 1 + length;
        if self.uncharged >= CHARGED_AT_ONCE {
            self.charge()?;
            make_room(&mut self.nfa.edges, CHARGED_AT_ONCE + length);
            make_room(&mut self.nfa.offsets, CHARGED_AT_ONCE);
        }
        Ok(())
    }

    fn charge(&mut self) -> Result<(), LimitError> {
        self.budget.states(self.nfa.state_count())?;
        self.budget.steps(units::READ * std::mem::take(&mut self.uncharged))?;
        self.budget.memory(self.nfa.edges.len() + self.nfa.state_count(), size_of::<Edge>())
    }

    #[inline(never)]
    fn sort_row(&mut self, start: usize) {
        let edges = &mut self.nfa.edges;
        if edges[start..].is_sorted_by(|left, right| left.key() < right.key()) {
            // The classes were not strictly ascending, so two are the same.
            self.nfa.has_choice = true;
            return;
        }
        edges[start..].sort_unstable_by_key(Edge::key);
        let mut last = start;
        for index in start + 1..edges.len() {
            if edges[index] != edges[last] {
                self.nfa.has_choice |= edges[index].class == edges[last].class;
                last += 1;
                edges[last] = edges[index];
            }
        }
        edges.truncate(last + 1);
    }

    /// The account that the builder charges, for the construction's own work.
    #[doc(hidden)]
    #[inline]
    pub fn budget(&mut self) -> &mut Budget {
        &mut self.budget
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.nfa.edges[..]) + size_of_val(&self.nfa.offsets[..])
    }

    /// The automaton, with these initial states.
    pub fn build(mut self, initial: impl IntoIterator<Item = StateId>) -> Result<Nfa, LimitError> {
        self.nfa.initial.extend(initial);
        self.nfa.initial.sort_unstable();
        self.nfa.initial.dedup();
        let last_target = (!self.nfa.edges.is_empty())
            .then(|| StateId(self.nfa.edges.iter().fold(0, |last, edge| last.max(edge.target.0))));
        let count =
            last_target.max(self.nfa.initial.last().copied()).map_or(0, |last| last.index() + 1);
        self.budget.states(count)?;
        while self.nfa.state_count() < count
            || self.nfa.offsets[self.nfa.state_count()] as usize != self.nfa.edges.len()
        {
            self.finish_row(false)?;
        }
        self.charge()?;
        self.nfa.offsets.shrink_to(2 * self.nfa.offsets.len());
        self.nfa.edges.shrink_to(2 * self.nfa.edges.len());
        let blocks = self.nfa.finals.as_slice().iter().copied();
        let finals = FixedBitSet::with_capacity_and_blocks(self.nfa.state_count(), blocks);
        Ok(Nfa { finals, ..self.nfa })
    }
}

/// Builds the automaton whose states are the keys reachable from `initial`, breadth first.
///
/// `expand` adds a key's edges to the list, and says whether the key is final. The result comes
/// with each state's key.
///
/// ```
/// use automaton::{Alphabet, ClassId, Word};
///
/// // The number of letters, modulo 3.
/// let alphabet = Alphabet::partition([&'a'.into()]).0.into();
/// let (nfa, keys) = automaton::explore("counting", &alphabet, [0], |&count, edges| {
///     edges.push((ClassId::new(0), (count + 1) % 3));
///     Ok(count == 0)
/// })?;
/// assert_eq!(keys, [0, 1, 2]);
/// assert!(nfa.accepts(&Word::from("aaa"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn explore<K: Hash + Eq + Clone>(
    task: &'static str,
    alphabet: &Arc<Alphabet>,
    initial: impl IntoIterator<Item = K>,
    mut expand: impl FnMut(&K, &mut Vec<(ClassId, K)>) -> Result<bool, LimitError>,
) -> Result<(Nfa, Vec<K>), LimitError> {
    let mut rows = RowBuilder::new(task, alphabet);
    let mut keys = IndexSet::with_hasher(FxBuildHasher);
    for key in initial {
        keys.insert(key);
        rows.budget.states(keys.len())?;
    }
    let initial_count = keys.len();
    let mut found = Vec::new();
    while let Some(key) = keys.get_index(rows.nfa.state_count()) {
        let is_final = expand(key, &mut found)?;
        rows.budget.steps(units::VISIT * found.len())?;
        for (class, target) in found.drain(..) {
            rows.push(class, StateId::new(keys.insert_full(target).0));
        }
        rows.finish_row(is_final)?;
        rows.budget.states(keys.len())?;
    }
    Ok((rows.build((0..initial_count).map(StateId::new))?, keys.into_iter().collect()))
}
