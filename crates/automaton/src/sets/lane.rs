//! One of two halves of a stretch of the subset construction, which can run side by side.
//!
//! A lane steps its subsets and looks their successors up, without changing the store. Only those that
//! are not there yet are kept, to be numbered afterwards in the order of one thread.

use std::ops::Range;

use alphabet::ClassId;
use limits::LimitError;

use super::{BATCH, Batch, Stepper, Store};
use crate::{RowBuilder, StateId};

pub(crate) struct Lane<S> {
    pub stepper: S,
    batch: Batch,
    /// A target that is `None` is the next of `fresh`.
    edges: Vec<(ClassId, Option<StateId>)>,
    fresh: Batch,
    /// Where each subset's edges end, and whether it is final.
    ends: Vec<(usize, bool)>,
}

impl<S: Stepper> Lane<S> {
    pub fn new(stepper: S) -> Self {
        let (batch, edges, fresh, ends) = Default::default();
        Self { stepper, batch, edges, fresh, ends }
    }

    /// Gives the steps.
    pub fn expand(&mut self, store: &Store<S>, subsets: Range<usize>) -> usize {
        super::widened(
            #[inline(always)]
            || {
                let mut work = 0;
                for subset in subsets.clone() {
                    let set = store.get(StateId::new(subset));
                    let before = self.batch.successors.len();
                    work += self.stepper.step(set, &mut self.batch);
                    store.prefetch_slots(&self.batch.successors[before..]);
                    let end = self.edges.len() + self.batch.successors.len();
                    self.ends.push((end, self.stepper.accepts(set)));
                    if self.batch.successors.len() >= BATCH || subset + 1 == subsets.end {
                        self.look_up(store);
                    }
                }
                work
            },
        )
    }

    #[inline(always)]
    fn look_up(&mut self, store: &Store<S>) {
        store.prefetch_sets(&self.batch);
        for successor in &self.batch.successors {
            let set = self.batch.set(successor);
            let target = store.find(set, successor.hash).ok();
            self.edges.push((successor.class, target));
            if target.is_none() {
                let start = self.fresh.words.len();
                self.fresh.words.extend_from_slice(set);
                self.fresh.push(successor.class, start, set.len(), successor.hash);
            }
        }
        self.batch.clear();
    }

    /// Adds the rows of what was expanded, and gives the number of their edges.
    pub fn finish(
        &mut self,
        store: &mut Store<S>,
        rows: &mut RowBuilder,
    ) -> Result<usize, LimitError> {
        let mut fresh = self.fresh.successors.iter();
        let mut start = 0;
        for (end, is_final) in self.ends.drain(..) {
            for &(class, known) in &self.edges[start..end] {
                let target = known.or_else(|| {
                    fresh
                        .next()
                        .map(|successor| store.intern(self.fresh.set(successor), successor.hash))
                });
                if let Some(target) = target {
                    rows.push(class, target);
                }
            }
            rows.finish_row(is_final)?;
            start = end;
        }
        self.edges.clear();
        self.fresh.clear();
        Ok(start)
    }

    pub fn bytes(&self) -> usize {
        self.stepper.bytes() + size_of::<u64>() * self.fresh.words.capacity()
    }
}
