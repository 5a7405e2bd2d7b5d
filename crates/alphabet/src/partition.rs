//! The coarsest partition of symbols in which every label is a union of classes.
//!
//! The labels' range ends cut the characters into intervals, and each label then splits the
//! classes that it meets. The cost is the number of (label, interval) pairs, after sorting.

use std::collections::BTreeMap;

use crate::set::{after, before};
use crate::{Name, Symbol, SymbolSet};

/// The number of a class in an [`Alphabet`], or [`ClassId::EPSILON`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(u32);

impl ClassId {
    /// The label of an edge that reads nothing. It sorts after every class.
    pub const EPSILON: Self = Self(u32::MAX);

    /// The class with this number. One too large for 32 bits belongs to no alphabet.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index.min(u32::MAX as usize - 1) as u32)
    }

    /// The class's number.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Disjoint classes of symbols, numbered by their least member.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet {
    classes: Vec<SymbolSet>,
    intervals: Vec<(char, char, ClassId)>,
    names: BTreeMap<Name, ClassId>,
}

impl Alphabet {
    /// Partitions the symbols of `labels`, and gives each label as its sorted classes.
    pub fn partition<'a>(
        labels: impl IntoIterator<Item = &'a SymbolSet>,
    ) -> (Self, Vec<Vec<ClassId>>) {
        let labels: Vec<&SymbolSet> = labels.into_iter().collect();
        let atoms = Atoms::new(&labels);
        let mut blocks = atoms.blocks(&labels);
        let count = renumber(&mut blocks) - 1;

        let mut alphabet = Self::default();
        alphabet.intervals.reserve(atoms.starts.len());
        let mut members = vec![(smallvec::SmallVec::new(), Vec::new()); count];
        for (atom, &block) in blocks.iter().enumerate().filter(|&(_, &block)| block != UNUSED) {
            let class = ClassId::new(block - 1);
            let (ranges, names) = &mut members[class.index()];
            if let Some(&low) = atoms.starts.get(atom) {
                let high =
                    atoms.starts.get(atom + 1).and_then(|&next| before(next)).unwrap_or(char::MAX);
                ranges.push((low, high));
                alphabet.intervals.push((low, high, class));
            } else {
                let name = atoms.names[atom - atoms.starts.len()];
                names.push(name.clone());
                alphabet.names.insert(name.clone(), class);
            }
        }
        alphabet.classes = members
            .into_iter()
            .map(|(ranges, names)| SymbolSet::from_parts(ranges, names))
            .collect();
        let classes = labels.iter().map(|label| alphabet.classes_meeting(label)).collect();
        (alphabet, classes)
    }

    /// The number of classes.
    #[inline]
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// Whether there is no class.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// The classes, in the order of their ids.
    pub fn classes(&self) -> &[SymbolSet] {
        &self.classes
    }

    /// The ids of all classes.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
        (0..self.len()).map(ClassId::new)
    }

    /// The symbols of a class: none for ε, or for an id from another alphabet.
    pub fn class(&self, class: ClassId) -> &SymbolSet {
        static EMPTY: SymbolSet = SymbolSet::new();
        self.classes.get(class.index()).unwrap_or(&EMPTY)
    }

    /// Every symbol of every class.
    pub fn symbols(&self) -> SymbolSet {
        SymbolSet::union_of(&self.classes)
    }

    /// The symbols of these classes together.
    pub fn union(&self, classes: impl IntoIterator<Item = ClassId>) -> SymbolSet {
        SymbolSet::union_of(classes.into_iter().map(|class| self.class(class)))
    }

    /// The class of `symbol`, if it has one.
    pub fn class_of(&self, symbol: &Symbol) -> Option<ClassId> {
        match symbol {
            Symbol::Char(character) => self.intervals_meeting(*character, *character).next(),
            Symbol::Named(name) => self.names.get(name).copied(),
        }
    }

    /// The classes that share a symbol with `set`, sorted.
    pub fn classes_meeting(&self, set: &SymbolSet) -> Vec<ClassId> {
        let ranged = set.ranges().iter().flat_map(|&(low, high)| self.intervals_meeting(low, high));
        let named = set.names().iter().filter_map(|name| self.names.get(name).copied());
        let mut classes: Vec<ClassId> = ranged.chain(named).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    fn intervals_meeting(&self, low: char, high: char) -> impl Iterator<Item = ClassId> + '_ {
        let first = self.intervals.partition_point(|interval| interval.1 < low);
        let meeting = self.intervals[first..].iter().take_while(move |interval| interval.0 <= high);
        meeting.map(|interval| interval.2)
    }
}

/// The block of the atoms that no label holds.
const UNUSED: usize = 0;

/// Blocks that have lost all their atoms are forgotten once they are this many.
const MOST_BLOCKS_FOR_AN_ATOM: usize = 16;

/// Numbers the blocks as they come, but for [`UNUSED`]. Gives how many there are with that one.
fn renumber(blocks: &mut [usize]) -> usize {
    let mut numbers = vec![UNUSED; blocks.iter().max().map_or(0, |last| last + 1)];
    let mut count = 1;
    for block in blocks.iter_mut().filter(|block| **block != UNUSED) {
        if numbers[*block] == UNUSED {
            numbers[*block] = count;
            count += 1;
        }
        *block = numbers[*block];
    }
    count
}

/// The intervals and names that no label cuts, numbered in that order.
struct Atoms<'a> {
    starts: Vec<char>,
    names: Vec<&'a Name>,
}

impl<'a> Atoms<'a> {
    fn new(labels: &[&'a SymbolSet]) -> Self {
        let ranges = labels.iter().flat_map(|label| label.ranges());
        let mut starts = Vec::with_capacity(2 * ranges.clone().count());
        for &(low, high) in ranges {
            starts.push(low);
            starts.extend(after(high));
        }
        starts.sort_unstable();
        starts.dedup();
        let mut names: Vec<&Name> = labels.iter().flat_map(|label| label.names()).collect();
        names.sort_unstable();
        names.dedup();
        Self { starts, names }
    }

    /// For each atom, a number shared by exactly the atoms that lie in the same labels.
    fn blocks(&self, labels: &[&SymbolSet]) -> Vec<usize> {
        let mut blocks = vec![UNUSED; self.starts.len() + self.names.len()];
        // For each block, the last one that took some of its atoms.
        let mut heirs = Vec::with_capacity(2 * labels.len() + 1);
        heirs.push(UNUSED);
        for label in labels {
            let ranged = label.ranges().iter().flat_map(|&(low, high)| {
                self.starts.partition_point(|&start| start < low)
                    ..self.starts.partition_point(|&start| start <= high)
            });
            let named = label
                .names()
                .iter()
                .map(|name| self.starts.len() + self.names.partition_point(|&other| other < name));
            let first_fresh = heirs.len();
            for atom in ranged.chain(named) {
                let old = blocks[atom];
                if heirs[old] < first_fresh {
                    heirs[old] = heirs.len();
                    heirs.push(UNUSED);
                }
                blocks[atom] = heirs[old];
            }
            if heirs.len() > MOST_BLOCKS_FOR_AN_ATOM * blocks.len() {
                heirs = vec![UNUSED; renumber(&mut blocks)];
            }
        }
        blocks
    }
}
