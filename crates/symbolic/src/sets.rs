//! Interned sets of symbols. Each operation on two of them is done once, so derivatives need no
//! partition of the alphabet, and `\w` costs no more than `a`.

use alphabet::{Oddness, SymbolSet};
use indexmap::IndexSet;
use limits::units;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Two ids, the operation and its result, in a hash table.
const BYTES_FOR_A_RESULT: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SetId(u32);

impl SetId {
    pub const NONE: Self = Self(0);
    /// Every symbol that the question is about.
    pub const ALL: Self = Self(1);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Intersection,
    Difference,
}

pub(crate) struct Sets {
    sets: IndexSet<SymbolSet, FxBuildHasher>,
    results: FxHashMap<(Operation, SetId, SetId), SetId>,
    oddness: FxHashMap<SetId, Oddness>,
    /// Those that the budget has not been told of yet.
    pub steps: usize,
    pub bytes: usize,
}

impl Sets {
    /// `all` is not empty.
    pub fn new(all: SymbolSet) -> Self {
        let sets = IndexSet::from_iter([SymbolSet::new(), all]);
        Self {
            sets,
            results: FxHashMap::default(),
            oddness: FxHashMap::default(),
            steps: 0,
            bytes: 0,
        }
    }

    pub fn add(&mut self, set: SymbolSet) -> SetId {
        let bytes = size_of::<SymbolSet>() + size_of_val(set.ranges()) + size_of_val(set.names());
        let (index, is_new) = self.sets.insert_full(set);
        self.bytes += if is_new { bytes } else { 0 };
        SetId(index as u32)
    }

    pub fn get(&self, id: SetId) -> &SymbolSet {
        &self.sets[id.0 as usize]
    }

    pub fn union(&mut self, left: SetId, right: SetId) -> SetId {
        match (left.min(right), left.max(right)) {
            (SetId::NONE, other) => other,
            (low, high) if low == high || low == SetId::ALL => low,
            (low, high) => self.apply(Operation::Union, low, high),
        }
    }

    pub fn intersection(&mut self, left: SetId, right: SetId) -> SetId {
        match (left.min(right), left.max(right)) {
            (SetId::NONE, _) => SetId::NONE,
            (low, high) if low == high || low == SetId::ALL => high,
            (low, high) => self.apply(Operation::Intersection, low, high),
        }
    }

    pub fn difference(&mut self, left: SetId, right: SetId) -> SetId {
        match self.intersection(left, right) {
            SetId::NONE => left,
            common if common == left => SetId::NONE,
            common => self.apply(Operation::Difference, left, common),
        }
    }

    pub fn is_subset(&mut self, small: SetId, large: SetId) -> bool {
        self.intersection(small, large) == small
    }

    fn apply(&mut self, operation: Operation, left: SetId, right: SetId) -> SetId {
        if let Some(&known) = self.results.get(&(operation, left, right)) {
            return known;
        }
        let (first, second) = (self.get(left), self.get(right));
        let parts = |set: &SymbolSet| set.ranges().len() + set.names().len();
        let steps = 2 * units::ALLOCATE + units::WRITE * (parts(first) + parts(second));
        let result = self.add(match operation {
            Operation::Union => first.union(second),
            Operation::Intersection => first.intersection(second),
            Operation::Difference => first.difference(second),
        });
        self.steps += steps;
        self.bytes += BYTES_FOR_A_RESULT;
        self.results.insert((operation, left, right), result);
        result
    }

    pub fn oddness(&mut self, id: SetId) -> Oddness {
        let set = &self.sets[id.0 as usize];
        self.oddness.entry(id).or_insert_with(|| set.oddness()).clone()
    }
}
