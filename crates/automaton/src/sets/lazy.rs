//! A subset automaton that is built only as far as a search asks.

use std::ops::Range;

use limits::units;

use super::{Batch, Stepper, Store};
use crate::{Edge, StateId};

/// The empty subset, which a [`LazyDfa`] interns first.
pub(crate) const EMPTY: StateId = StateId(0);

pub(crate) struct Facts {
    pub signature: u64,
    pub size: u32,
    pub accepts: bool,
    row: Option<Range<usize>>,
}

pub(crate) struct LazyDfa<S: Stepper> {
    stepper: S,
    pub store: Store<S>,
    pub facts: Vec<Facts>,
    pub edges: Vec<Edge>,
    /// How many subsets have their rows.
    pub expanded: usize,
    batch: Batch,
}

impl<S: Stepper> LazyDfa<S> {
    pub fn new(stepper: S) -> Self {
        let mut dfa = Self {
            stepper,
            store: Store::new(),
            facts: Vec::new(),
            edges: Vec::new(),
            expanded: 0,
            batch: Batch::default(),
        };
        dfa.subset(&[]);
        dfa
    }

    pub fn subset(&mut self, states: &[StateId]) -> StateId {
        let subset = self.store.intern_new(&self.stepper.encode(states));
        self.describe_new_subsets();
        subset
    }

    #[inline(always)]
    fn describe_new_subsets(&mut self) {
        for subset in self.facts.len()..self.store.len() {
            let set = self.store.get(StateId::new(subset));
            self.facts.push(Facts {
                signature: S::signature(set),
                size: S::size(set),
                accepts: self.stepper.accepts(set),
                row: None,
            });
        }
    }

    #[inline]
    pub fn expand(&mut self, subset: StateId, work: &mut usize) -> Range<usize> {
        if let Some(row) = &self.facts[subset.index()].row {
            return row.clone();
        }
        super::widened(
            #[inline(always)]
            || self.add_row(subset, work),
        )
    }

    #[inline(always)]
    fn add_row(&mut self, subset: StateId, work: &mut usize) -> Range<usize> {
        self.expanded += 1;
        self.batch.clear();
        *work += self.stepper.step(self.store.get(subset), &mut self.batch)
            + units::LOOK_UP * self.batch.successors.len();
        let start = self.edges.len();
        for successor in &self.batch.successors {
            let target = self.store.intern(self.batch.set(successor), successor.hash);
            self.edges.push(Edge { class: successor.class, target });
        }
        self.describe_new_subsets();
        self.facts[subset.index()].row = Some(start..self.edges.len());
        start..self.edges.len()
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes()
            + self.stepper.bytes()
            + size_of_val(&self.facts[..])
            + size_of_val(&self.edges[..])
    }
}
