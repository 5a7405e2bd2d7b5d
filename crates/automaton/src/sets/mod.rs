//! Sets of states: the hot core of the subset construction and of inclusion.
//!
//! Every representation is a slice of words behind the one [`Stepper`] interface, and [`run`]
//! chooses among them from the automaton: a fixed number of words, a wide dense row, or the
//! non-empty blocks alone.

mod block;
mod dense;
mod index;
mod lane;
mod lazy;
mod slots;
mod sparse;
mod store;

pub(crate) use crate::kernels::widened;
pub(crate) use lane::Lane;
pub(crate) use lazy::{EMPTY, LazyDfa};
pub(crate) use store::Store;

use alphabet::ClassId;

use crate::{Nfa, StateId};
use dense::Dense;
use sparse::Sparse;

/// Successors gathered before any is looked up: enough to hide a cache miss, and few enough to
/// stay in the first-level cache.
pub(crate) const BATCH: usize = 128;

/// The length of sets that is known only at run time.
const ANY_LENGTH: usize = 0;

/// A representation of the state sets of one automaton without ε-edges.
pub(crate) trait Stepper: Clone + Send {
    /// The words in every set, or [`ANY_LENGTH`].
    const WORDS: usize;

    /// The set of these sorted states.
    fn encode(&self, states: &[StateId]) -> Vec<u64>;
    fn decode(set: &[u64]) -> Vec<StateId>;
    fn hash(set: &[u64]) -> u32;
    fn accepts(&self, set: &[u64]) -> bool;
    /// Appends the non-empty successors of `set` in the order of their classes. Returns the steps.
    fn step(&mut self, set: &[u64], batch: &mut Batch) -> usize;
    fn size(set: &[u64]) -> u32;

    fn is_subset(small: &[u64], large: &[u64]) -> bool;
    /// A summary whose bits are among those of every superset's.
    fn signature(set: &[u64]) -> u64;
    /// The memory held in tables.
    fn bytes(&self) -> usize;
}

/// An algorithm over state sets, compiled once for each representation.
pub(crate) trait Job {
    type Output;

    fn run<S: Stepper>(self, stepper: S) -> Self::Output;
}

pub(crate) fn are_sparse(nfa: &Nfa) -> bool {
    !dense::suits(nfa)
}

pub(crate) fn run<J: Job>(nfa: &Nfa, job: J) -> J::Output {
    if are_sparse(nfa) {
        return job.run(Sparse::new(nfa));
    }
    match nfa.state_count().div_ceil(dense::STATES_IN_A_WORD) {
        0 | 1 => job.run(Dense::<1>::new(nfa)),
        2 => job.run(Dense::<2>::new(nfa)),
        3 => job.run(Dense::<3>::new(nfa)),
        4 => job.run(Dense::<4>::new(nfa)),
        5 => job.run(Dense::<5>::new(nfa)),
        _ => job.run(Dense::<ANY_LENGTH>::new(nfa)),
    }
}

/// Successor sets that wait to be interned, in one flat buffer.
#[derive(Default)]
pub(crate) struct Batch {
    words: Vec<u64>,
    pub successors: Vec<Successor>,
}

#[derive(Clone, Copy)]
pub(crate) struct Successor {
    pub class: ClassId,
    pub hash: u32,
    start: u32,
    end: u32,
}

impl Batch {
    pub fn with_room() -> Self {
        Self { words: Vec::with_capacity(4 * BATCH), successors: Vec::with_capacity(2 * BATCH) }
    }

    #[inline]
    pub fn set(&self, successor: &Successor) -> &[u64] {
        &self.words[successor.start as usize..successor.end as usize]
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.successors.clear();
    }

    #[inline(always)]
    fn push(&mut self, class: ClassId, start: usize, length: usize, hash: u32) {
        self.successors.push(Successor {
            class,
            hash,
            start: start as u32,
            end: (start + length) as u32,
        });
    }
}

/// Hashing multiplies by the first, after it has flipped the bits of the second so that 0 spreads too.
const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
const SALT: u64 = 0x2545_f491_4f6c_dd1d;

/// Spreads each bit of `value` over the others.
#[inline]
pub fn mix(value: u64) -> u64 {
    folded_product(value ^ SALT, ODD)
}

#[inline]
fn folded_product(left: u64, right: u64) -> u64 {
    let wide = u128::from(left) * u128::from(right);
    (wide >> u64::BITS) as u64 ^ wide as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::NfaBuilder;
    use crate::determinize::Construction;

    #[test]
    fn every_representation_gives_the_same_subsets() {
        let mut rng = fastrand::Rng::with_seed(1);
        // The last two have enough subsets for the tables by byte.
        for (states, edges, last) in [
            (1, 9, 'c'),
            (7, 60, 'c'),
            (64, 600, 'c'),
            (65, 600, 'c'),
            (128, 1200, 'c'),
            (70, 340, 'c'),
            (100, 380, 'b'),
        ] {
            let mut builder = NfaBuilder::new();
            builder
                .ensure_states(states)
                .add_initial(StateId::new(0))
                .add_final(StateId::new(states - 1));
            for _ in 0..edges {
                builder.add_edge(
                    StateId::new(rng.usize(..states)),
                    rng.char('a'..=last),
                    StateId::new(rng.usize(..states)),
                );
            }
            let nfa = builder.build().unwrap();
            let job = || Construction { nfa: &nfa, keep_members: true, patience: None };
            let sparse = job().run(Sparse::new(&nfa)).unwrap().unwrap();
            assert!(
                edges > 6 * states || sparse.dfa.state_count() > 1500,
                "{}",
                sparse.dfa.state_count()
            );
            for dense in [
                // Without AVX2.
                job().construct(Dense::<2>::new(&nfa)).unwrap().unwrap(),
                job().run(Dense::<2>::new(&nfa)).unwrap().unwrap(),
                job().run(Dense::<ANY_LENGTH>::new(&nfa)).unwrap().unwrap(),
            ] {
                assert_eq!((&dense.dfa, &dense.members), (&sparse.dfa, &sparse.members));
            }
        }
    }
}
