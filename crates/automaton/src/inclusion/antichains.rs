//! For each left state, the least subsets that it was seen with (De Wulf, Doyen, Henzinger, Raskin 2006).
//!
//! A word that a subset rejects is rejected by each subset of that. So a pair is needless after one
//! with the same state and a smaller subset.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::frontier::Pair;
use crate::StateId;
use crate::sets::{LazyDfa, Stepper};

/// Past this, a subset of one state is only looked up, or a DFA on the right would take quadratic time.
const LONG_ANTICHAIN: usize = 256;
/// Beside one for each word of the smaller set.
const STEPS_FOR_A_COMPARISON: usize = 8;

/// A subset, with what rules out most comparisons without reading it.
#[derive(Clone, Copy)]
struct Kept {
    signature: u64,
    subset: StateId,
    size: u32,
}

pub(super) struct Antichains {
    /// Most hold one subset.
    by_state: Vec<SmallVec<Kept, 1>>,
    singletons: FxHashSet<(StateId, StateId)>,
}

impl Antichains {
    /// For the search, which holds the budget.
    pub const BYTES_FOR_A_PAIR: usize = size_of::<Kept>();

    pub fn new(states: usize) -> Self {
        Self { by_state: vec![SmallVec::new(); states], singletons: FxHashSet::default() }
    }

    /// Adds `pair`, unless it is needless, and says whether it was added.
    #[inline]
    pub fn insert<S: Stepper>(&mut self, pair: Pair, right: &LazyDfa<S>, work: &mut usize) -> bool {
        let antichain = &mut self.by_state[pair.state.index()];
        if pair.size == 1 && antichain.len() >= LONG_ANTICHAIN {
            return self.singletons.insert((pair.state, pair.subset));
        }
        let facts = &right.facts[pair.subset.index()];
        let new = Kept { signature: facts.signature, subset: pair.subset, size: facts.size };
        *work += antichain.len();
        let mut is_inside = |small: &Kept, large: &Kept| {
            // One branch for both tests, since it is hard to predict.
            let may_be = (small.signature & !large.signature == 0) & (small.size < large.size);
            may_be && {
                let set = right.store.get(small.subset);
                *work += STEPS_FOR_A_COMPARISON + set.len();
                S::is_subset(set, right.store.get(large.subset))
            }
        };
        if antichain.iter().rev().any(|old| old.subset == new.subset || is_inside(old, &new)) {
            return false;
        }
        antichain.retain(|old| !is_inside(&new, old));
        antichain.push(new);
        true
    }
}
