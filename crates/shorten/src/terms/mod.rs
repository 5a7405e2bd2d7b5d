//! The expressions that the search works on: hash-consed, with flat sums and products, and with
//! their cost in the output syntax cached. The constructors apply every rewriting that shortens.

mod convert;
mod count;
mod factor;
mod product;
mod repeat;
mod sets;
mod sum;

use std::hash::BuildHasher;

use hashbrown::HashTable;
use limits::units;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

pub(crate) use count::Count;
pub(crate) use repeat::Optionals;
pub(crate) use sets::{SetId, Sets};

/// An expression that is not the empty set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

impl Term {
    pub const ONE: Self = Self(0);
}

pub(crate) type List = SmallVec<Term, 12>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    One,
    Set(SetId),
    Product,
    Sum,
    Repeat(Term, Count),
}

/// What is made small.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Characters,
    /// A letter costs [`LETTER`], and the operators only break ties.
    Letters,
}

/// Whether a rewriting may add ways to read a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Paths {
    Kept,
    Free,
}

pub(crate) const LETTER: u64 = 1024;
/// A longer sum or product is not opened to add to it, so that adding takes constant time.
const LONGEST_OPENED: usize = 128;
/// Costs stop here, so that sums and small multiples of them cannot overflow.
const MOST_COST: u64 = 1 << 56;

struct Entry {
    shape: Shape,
    operands: std::ops::Range<usize>,
    hash: u64,
    cost: u64,
    nullable: bool,
}

pub(crate) struct Terms {
    pub measure: Measure,
    paths: Paths,
    pub sets: Sets,
    /// The work done so far, by the constructors and by those who call them.
    pub steps: u64,
    entries: Vec<Entry>,
    operands: Vec<Term>,
    index: HashTable<Term>,
    /// From a sum as it was given to the sum as it was factored.
    factored: FxHashMap<Term, Term>,
    /// How many sums are being factored, one inside the other.
    nesting: u32,
    /// The step at which the outermost of them stops looking further.
    factoring_ends: u64,
}

impl Terms {
    pub fn new(measure: Measure, paths: Paths, sets: Sets) -> Self {
        let mut terms = Self {
            measure,
            paths,
            sets,
            steps: 0,
            entries: Vec::new(),
            operands: Vec::new(),
            index: HashTable::new(),
            factored: FxHashMap::default(),
            nesting: 0,
            factoring_ends: 0,
        };
        terms.intern(Shape::One, &[]);
        terms
    }

    pub fn bytes(&self) -> usize {
        self.entries.len() * (size_of::<Entry>() + 16) + self.operands.len() * size_of::<Term>()
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    pub fn shape(&self, term: Term) -> Shape {
        self.entry(term).shape
    }

    /// Those of a sum or a product.
    pub fn operands(&self, term: Term) -> &[Term] {
        &self.operands[self.entry(term).operands.clone()]
    }

    pub fn nullable(&self, term: Term) -> bool {
        self.entry(term).nullable
    }

    pub fn cost(&self, term: Term) -> u64 {
        self.entry(term).cost
    }

    /// The cost as a factor of a product.
    pub fn factor_cost(&self, term: Term) -> u64 {
        self.cost(term) + if self.shape(term) == Shape::Sum { self.sets.group_cost() } else { 0 }
    }

    /// The cost as a member of a sum.
    fn member_cost(&self, term: Term) -> u64 {
        self.cost(term)
            - u64::from(self.as_set(term).is_some_and(|set| self.sets.is_listed_in_a_sum(set)))
    }

    /// The cost of the cheapest letter.
    pub fn unit(&self) -> u64 {
        if self.measure == Measure::Letters { LETTER } else { 1 }
    }

    pub fn set(&mut self, set: SetId) -> Term {
        self.intern(Shape::Set(set), &[])
    }

    pub fn as_set(&self, term: Term) -> Option<SetId> {
        if let Shape::Set(set) = self.shape(term) { Some(set) } else { None }
    }

    /// `term` as a repeat, if only of one time.
    pub fn as_repeat(&self, term: Term) -> (Term, Count) {
        match self.shape(term) {
            Shape::Repeat(body, count) => (body, count),
            _ => (term, Count::ONCE),
        }
    }

    /// `term` as a product, if only of one factor or of none.
    pub fn factors(&self, term: Term) -> List {
        match self.shape(term) {
            Shape::One => List::new(),
            Shape::Product if self.operands(term).len() <= LONGEST_OPENED => {
                List::from(self.operands(term))
            }
            _ => List::from([term]),
        }
    }

    /// The operands of a sum or a product, or the body of a repeat.
    pub fn children(&self, term: Term) -> List {
        match self.shape(term) {
            Shape::Repeat(body, _) => List::from([body]),
            _ => List::from(self.operands(term)),
        }
    }

    /// `term` with other [`children`](Self::children).
    pub fn with_children(&mut self, term: Term, children: &[Term]) -> Term {
        match self.shape(term) {
            Shape::Repeat(_, count) => self.repeat(children[0], count),
            _ if self.operands(term) == children => term,
            Shape::Sum => self.sum(children),
            _ => self.product(children),
        }
    }

    /// The sum or product of `operands` just as they are.
    pub fn join(&mut self, shape: Shape, operands: &[Term]) -> Term {
        match operands {
            [] => Term::ONE,
            [only] => *only,
            _ => self.intern(shape, operands),
        }
    }

    fn intern(&mut self, shape: Shape, operands: &[Term]) -> Term {
        self.steps += 2 * units::READ as u64 + operands.len() as u64;
        let hash = FxBuildHasher.hash_one((shape, operands));
        let is_same = |&term: &Term| self.shape(term) == shape && self.operands(term) == operands;
        if let Some(&term) = self.index.find(hash, is_same) {
            return term;
        }
        let total = |cost: fn(&Self, Term) -> u64| {
            operands.iter().map(|&term| cost(self, term)).fold(0, u64::saturating_add)
        };
        let (cost, nullable) = match shape {
            Shape::One => (0, true),
            Shape::Set(set) => (self.sets.cost(set), false),
            Shape::Product => {
                (total(Self::factor_cost), operands.iter().all(|&term| self.nullable(term)))
            }
            Shape::Sum => (
                total(Self::member_cost).saturating_add(operands.len() as u64 - 1),
                operands.iter().any(|&term| self.nullable(term)),
            ),
            Shape::Repeat(body, count) => (
                self.spelling(body, count, Optionals::Listed).cost,
                count.min == 0 || self.nullable(body),
            ),
        };
        let term = Term(self.entries.len() as u32);
        let start = self.operands.len();
        self.operands.extend_from_slice(operands);
        self.entries.push(Entry {
            shape,
            operands: start..self.operands.len(),
            hash,
            cost: cost.min(MOST_COST),
            nullable,
        });
        self.index.insert_unique(hash, term, |term| self.entries[term.0 as usize].hash);
        term
    }
}
