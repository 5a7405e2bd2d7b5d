//! Labels: sets of classes, each with what it costs to write.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId, SymbolSet};
use indexmap::IndexMap;
use regex_ast::Dialect;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::LETTER;

/// Where letters are counted, a set of more symbols than this is written as one class.
const MOST_LISTED: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SetId(u32);

pub(crate) struct Sets {
    pub alphabet: Arc<Alphabet>,
    dialect: Dialect,
    /// The classes that the input itself wrote as one letter, largest first.
    given: Vec<SymbolSet>,
    costs: IndexMap<Box<[ClassId]>, u64, FxBuildHasher>,
    unions: FxHashMap<(SetId, SetId), SetId>,
    /// The work of spelling them.
    pub steps: u64,
}

impl Sets {
    pub fn new(alphabet: &Arc<Alphabet>, dialect: Dialect, mut given: Vec<SymbolSet>) -> Self {
        given.retain(|label| label.single().is_none() && !label.is_empty());
        given.sort_by_key(|label| std::cmp::Reverse(label.len()));
        Self {
            alphabet: Arc::clone(alphabet),
            dialect,
            given,
            costs: IndexMap::default(),
            unions: FxHashMap::default(),
            steps: 0,
        }
    }

    /// `classes` is sorted and not empty.
    pub fn intern(&mut self, classes: &[ClassId]) -> SetId {
        if let Some(index) = self.costs.get_index_of(classes) {
            return SetId(index as u32);
        }
        let symbols = self.alphabet.union(classes.iter().copied());
        self.steps += (200
            + 40 * classes.len()
            + symbols.ranges().len() * if symbols.ranges().len() > 32 { 1000 } else { 40 })
            as u64;
        let cost = if self.dialect.syntax.is_pattern() {
            self.dialect.print_label(&symbols).map_or(LETTER, |text| text.chars().count() as u64)
        } else {
            self.letters(symbols).len() as u64 * (LETTER + 1) - 1
        };
        SetId(self.costs.insert_full(classes.into(), cost).0 as u32)
    }

    /// The letters whose sum writes `symbols`, where letters are counted.
    pub fn letters(&self, mut symbols: SymbolSet) -> Vec<SymbolSet> {
        let mut letters = Vec::new();
        for label in &self.given {
            if label.is_subset(&symbols) {
                symbols = symbols.difference(label);
                letters.push(label.clone());
            }
        }
        if symbols.len() > MOST_LISTED {
            letters.push(symbols);
        } else {
            letters.extend(symbols.symbols().map(SymbolSet::from));
        }
        letters
    }

    pub fn classes(&self, set: SetId) -> &[ClassId] {
        self.costs.get_index(set.0 as usize).map_or(&[], |(classes, _)| classes)
    }

    pub fn symbols(&self, set: SetId) -> SymbolSet {
        self.alphabet.union(self.classes(set).iter().copied())
    }

    pub fn cost(&self, set: SetId) -> u64 {
        self.costs[set.0 as usize]
    }

    pub fn is_subset(&self, inner: SetId, outer: SetId) -> bool {
        let outer = self.classes(outer);
        self.classes(inner).iter().all(|class| outer.binary_search(class).is_ok())
    }

    pub fn union(&mut self, left: SetId, right: SetId) -> SetId {
        if let Some(&set) = self.unions.get(&(left, right)) {
            return set;
        }
        let set = self.union_of(&[left, right]);
        self.unions.insert((left, right), set);
        set
    }

    pub fn union_of(&mut self, sets: &[SetId]) -> SetId {
        let mut classes: Vec<ClassId> =
            sets.iter().flat_map(|&set| self.classes(set)).copied().collect();
        classes.sort_unstable();
        classes.dedup();
        self.intern(&classes)
    }

    /// `None` if nothing is left.
    pub fn difference(&mut self, left: SetId, right: SetId) -> Option<SetId> {
        let is_kept = |class: &ClassId| self.classes(right).binary_search(class).is_err();
        let classes: Vec<ClassId> = self.classes(left).iter().copied().filter(is_kept).collect();
        (!classes.is_empty()).then(|| self.intern(&classes))
    }
}
