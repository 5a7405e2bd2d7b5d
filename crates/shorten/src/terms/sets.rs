//! Labels: sets of classes, each with what it costs to write.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId, Symbol, SymbolSet};
use indexmap::IndexMap;
use limits::units;
use pattern::{Engine, Habits};
use regex_ast::{Dialect, Syntax};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::LETTER;

/// Where letters are counted, a set of more symbols than this is written as one class.
const MOST_LISTED: usize = 256;

const FEW_RANGES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SetId(u32);

pub(crate) struct Sets {
    pub alphabet: Arc<Alphabet>,
    dialect: Dialect,
    habits: Habits,
    /// The classes that the input itself wrote as one letter, largest first.
    given: Vec<SymbolSet>,
    costs: IndexMap<Box<[ClassId]>, u64, FxBuildHasher>,
    /// For each set, whether it is two letters or digits.
    pairs: Vec<bool>,
    unions: FxHashMap<(SetId, SetId), SetId>,
    /// The work of spelling them.
    pub steps: u64,
}

impl Sets {
    pub fn new(
        alphabet: &Arc<Alphabet>,
        dialect: Dialect,
        habits: &Habits,
        mut given: Vec<SymbolSet>,
    ) -> Self {
        given.retain(|label| label.single().is_none() && !label.is_empty());
        given.sort_by_key(|label| std::cmp::Reverse(label.len()));
        Self {
            alphabet: Arc::clone(alphabet),
            dialect,
            habits: habits.clone(),
            given,
            costs: IndexMap::default(),
            pairs: Vec::new(),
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
        self.steps += (2 * units::ALLOCATE
            + units::LOOK_UP * classes.len()
            + symbols.ranges().len()
                * if symbols.ranges().len() > FEW_RANGES { units::SET_UP } else { units::LOOK_UP })
            as u64;
        let is_plain =
            |symbol| matches!(symbol, Symbol::Char(character) if character.is_ascii_alphanumeric());
        let is_pair = symbols.len() == 2 && symbols.symbols().all(is_plain);
        let cost = if self.is_margin(classes) {
            1
        } else if let Some(options) = self.dialect.pattern_options() {
            let length = self.habits.length_of(&symbols, options);
            match length {
                Some(length) if symbols.names().is_empty() => length as u64,
                _ => LETTER,
            }
        } else {
            self.letters(symbols).len() as u64 * (LETTER + 1) - 1
        };
        self.pairs.push(is_pair && cost == "[ab]".len() as u64);
        SetId(self.costs.insert_full(classes.into(), cost).0 as u32)
    }

    /// Whether a loop over these classes is likely to stand at an end of a search pattern, where it
    /// is left out.
    fn is_margin(&self, classes: &[ClassId]) -> bool {
        self.dialect.search && self.dialect.syntax != Syntax::Regex && self.are_everything(classes)
    }

    /// Whether they hold every character that the engine can meet.
    pub fn are_everything(&self, classes: &[ClassId]) -> bool {
        let Some(unseen) = self.dialect.syntax.engine().map(Engine::unseen) else { return false };
        classes.len() + unseen.len() >= self.alphabet.len()
            && self.alphabet.union(classes.iter().copied()).complement().is_subset(&unseen)
    }

    /// Whether it saves a character to write the set as `a|b`, beside other alternatives.
    pub fn is_listed_in_a_sum(&self, set: SetId) -> bool {
        self.pairs[set.0 as usize]
    }

    /// What a pair of parentheses costs: an engine's own syntax has `(?:` where it can.
    pub fn group_cost(&self) -> u64 {
        let is_bare = matches!(self.dialect.syntax, Syntax::Regex | Syntax::Posix);
        if is_bare || !self.dialect.syntax.is_pattern() { 2 } else { 4 }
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
