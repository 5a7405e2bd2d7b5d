//! The subset construction (Rabin and Scott 1959), over the non-empty subsets that are reached.
//!
//! Subsets are expanded in batches, so that their successors' hash slots are fetched together.
//! They are numbered breadth first, in the order of the classes. Exponential at worst.

use limits::LimitError;

use crate::sets::{self, Batch, Job, Stepper, Store};
use crate::{Closure, Dfa, Nfa, RowBuilder, StateId, remove_epsilon};

const TASK: &str = "the subset construction";

/// Successors gathered before any is looked up: enough to hide a cache miss, and few enough to
/// stay in the first-level cache.
const BATCH: usize = 128;

/// The deterministic automaton of the reachable, ε-closed subsets.
pub fn determinize(nfa: &Nfa) -> Result<Dfa, LimitError> {
    Ok(construct(nfa, false)?.dfa)
}

/// The automaton itself if it is deterministic, and otherwise its subset construction.
pub fn into_dfa(nfa: Nfa) -> Result<Dfa, LimitError> {
    if nfa.is_deterministic() { Ok(Dfa(nfa)) } else { determinize(&nfa) }
}

/// As [`determinize`], with the subset that each state stands for.
pub fn subsets(nfa: &Nfa) -> Result<Subsets, LimitError> {
    construct(nfa, true)
}

/// A DFA with the origins of its states.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsets {
    /// The automaton.
    pub dfa: Dfa,
    /// For each of its states, the sorted states of the source.
    pub members: Vec<Vec<StateId>>,
}

fn construct(nfa: &Nfa, keep_members: bool) -> Result<Subsets, LimitError> {
    let nfa = remove_epsilon(nfa, Closure::Forward)?;
    sets::run(&nfa, Construction { nfa: &nfa, keep_members })
}

pub(crate) struct Construction<'a> {
    pub nfa: &'a Nfa,
    pub keep_members: bool,
}

impl Job for Construction<'_> {
    type Output = Result<Subsets, LimitError>;

    fn run<S: Stepper>(self, stepper: S) -> Self::Output {
        sets::widened(
            #[inline(always)]
            || self.construct(stepper),
        )
    }
}

impl Construction<'_> {
    #[inline(always)]
    pub fn construct<S: Stepper>(self, mut stepper: S) -> Result<Subsets, LimitError> {
        let mut rows = RowBuilder::new(TASK, self.nfa.alphabet());
        let mut store = Store::<S>::new();
        if !self.nfa.initial().is_empty() {
            store.intern_new(&stepper.encode(self.nfa.initial()));
        }
        let (mut batch, mut ends, mut next) = (Batch::default(), Vec::new(), 0);
        while next < store.len() {
            let mut work = 0;
            while next < store.len() && batch.successors.len() < BATCH {
                let set = store.get(StateId::new(next));
                let before = batch.successors.len();
                work += stepper.step(set, &mut batch);
                store.prefetch_slots(&batch.successors[before..]);
                ends.push((batch.successors.len(), stepper.accepts(set)));
                next += 1;
            }
            store.prefetch_sets(&batch);
            let mut start = 0;
            for (end, is_final) in ends.drain(..) {
                for successor in &batch.successors[start..end] {
                    rows.push(successor.class, store.intern(batch.set(successor), successor.hash));
                }
                rows.finish_row(is_final)?;
                start = end;
            }
            batch.clear();
            let bytes = store.bytes() + stepper.bytes() + rows.bytes();
            rows.budget().steps(work + 15 * start)?;
            rows.budget().states(store.len())?;
            rows.budget().memory(bytes, 1)?;
        }
        let (mut members, mut held) = (Vec::new(), store.bytes());
        for state in (0..store.len()).map(StateId::new).take_while(|_| self.keep_members) {
            let subset = S::decode(store.get(state));
            held += 4 * subset.len() + 24;
            rows.budget().memory(held, 1)?;
            members.push(subset);
        }
        Ok(Subsets { dfa: Dfa(rows.build((store.len() > 0).then_some(StateId::new(0)))?), members })
    }
}
