//! Hash-consed terms, each with what can be told of its language at sight.
//!
//! A term that has a look-ahead denotes words only where it runs to the end of the text. Derivatives
//! keep it so, by moving what follows into it.

use std::rc::Rc;

use alphabet::{SymbolSet, Word};
use automaton::StateId;
use indexmap::IndexMap;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::sets::{SetId, Sets};
use crate::source::{Source, SourceId};

/// A count or a length without a bound.
pub(crate) const UNBOUNDED: u64 = u64::MAX;

/// A term with its facts, its slot in the table, and its place for a row.
const BYTES_FOR_A_TERM: usize = 120;
/// Two ids and an answer.
const BYTES_FOR_A_COMPARISON: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TermId(u32);

impl TermId {
    pub const NOTHING: Self = Self(0);
    pub const EMPTY_WORD: Self = Self(1);
    const ANY_SYMBOL: Self = Self(2);
    pub const EVERYTHING: Self = Self(3);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// From `min` to `max`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Interval {
    pub min: u64,
    pub max: u64,
}

impl Interval {
    pub const ANY: Self = Self { min: 0, max: UNBOUNDED };

    pub const fn exactly(count: u64) -> Self {
        Self { min: count, max: count }
    }

    pub fn of_counts(min: u32, max: Option<u32>) -> Self {
        Self { min: min.into(), max: max.map_or(UNBOUNDED, u64::from) }
    }

    pub fn contains(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    pub fn is_empty(self) -> bool {
        self.min > self.max
    }

    pub fn plus(self, other: Self) -> Self {
        Self { min: self.min.saturating_add(other.min), max: self.max.saturating_add(other.max) }
    }

    pub fn times(self, other: Self) -> Self {
        Self { min: self.min.saturating_mul(other.min), max: self.max.saturating_mul(other.max) }
    }

    /// The counts that remain after so many turns.
    pub fn after(self, turns: u64) -> Self {
        let max = if self.max == UNBOUNDED { UNBOUNDED } else { self.max - turns };
        Self { min: self.min.saturating_sub(turns), max }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Nothing,
    EmptyWord,
    Letter(SetId),
    /// The first factor is no product.
    Product(TermId, TermId),
    Repeat(TermId, Interval),
    /// The members of these two are sorted, and are not of the same kind.
    Union(Rc<[TermId]>),
    Intersection(Rc<[TermId]>),
    Complement(TermId),
    /// It reads nothing, and holds where the rest of the text is a word of this term.
    Ahead(TermId),
    /// The future of an automaton's state.
    State(SourceId, StateId),
}

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// Whether it has the empty word, at the end of the text.
    pub nullable: bool,
    pub looks_ahead: bool,
    /// Its words have no other lengths and no other symbols.
    pub lengths: Interval,
    pub symbols: SetId,
}

pub(crate) struct Terms<'a> {
    terms: IndexMap<Term, Facts, FxBuildHasher>,
    pub sets: Sets,
    pub sources: Vec<Source<'a>>,
    /// The derivatives of each term, once they are known.
    pub rows: Vec<Option<Row>>,
    /// Whether the first was seen to include the second.
    pub comparisons: FxHashMap<(TermId, TermId), bool>,
    pub bodies: FxHashMap<TermId, Option<Body>>,
    pub budget: Budget,
    /// Those that the budget has not been told of yet.
    pub steps: usize,
    pub bytes: usize,
}

impl Terms<'_> {
    pub fn new(task: &'static str, all: SymbolSet) -> Self {
        let mut terms = Self {
            terms: IndexMap::default(),
            sets: Sets::new(all),
            sources: Vec::new(),
            rows: Vec::new(),
            comparisons: FxHashMap::default(),
            bodies: FxHashMap::default(),
            budget: Budget::new(task),
            steps: 0,
            bytes: 0,
        };
        terms.intern(Term::Nothing);
        terms.intern(Term::EmptyWord);
        terms.intern(Term::Letter(SetId::ALL));
        terms.intern(Term::Repeat(TermId::ANY_SYMBOL, Interval::ANY));
        terms
    }

    /// Tells the budget of the work since the last call.
    pub fn charge(&mut self) -> Result<(), LimitError> {
        self.budget
            .steps(std::mem::take(&mut self.steps) + std::mem::take(&mut self.sets.steps))?;
        let comparisons = BYTES_FOR_A_COMPARISON * self.comparisons.len();
        self.budget.memory(self.bytes + self.sets.bytes + comparisons, 1)
    }

    #[inline]
    pub fn get(&self, id: TermId) -> &Term {
        self.terms.get_index(id.index()).map_or(&Term::Nothing, |(term, _)| term)
    }

    #[inline]
    pub fn facts(&self, id: TermId) -> Facts {
        self.terms[id.index()]
    }

    pub fn intern(&mut self, term: Term) -> TermId {
        let members = match &term {
            Term::Union(members) | Term::Intersection(members) => members.len(),
            _ => 0,
        };
        self.steps += units::LOOK_UP + units::WRITE * members;
        if let Some(index) = self.terms.get_index_of(&term) {
            return TermId(index as u32);
        }
        self.bytes += BYTES_FOR_A_TERM + members * size_of::<TermId>();
        let facts = self.describe(&term);
        self.rows.push(None);
        TermId(self.terms.insert_full(term, facts).0 as u32)
    }

    fn describe(&mut self, term: &Term) -> Facts {
        let empty_word = Facts {
            nullable: true,
            looks_ahead: false,
            lengths: Interval::exactly(0),
            symbols: SetId::NONE,
        };
        let unknown = |nullable: bool| Facts {
            nullable,
            looks_ahead: false,
            lengths: Interval { min: u64::from(!nullable), max: UNBOUNDED },
            symbols: SetId::ALL,
        };
        match *term {
            Term::Nothing => Facts { nullable: false, ..empty_word },
            Term::EmptyWord => empty_word,
            Term::Letter(symbols) => {
                Facts { lengths: Interval::exactly(1), symbols, ..unknown(false) }
            }
            Term::Product(head, tail) => {
                let (head, tail) = (self.facts(head), self.facts(tail));
                Facts {
                    nullable: head.nullable && tail.nullable,
                    looks_ahead: head.looks_ahead || tail.looks_ahead,
                    lengths: head.lengths.plus(tail.lengths),
                    symbols: self.sets.union(head.symbols, tail.symbols),
                }
            }
            Term::Repeat(body, counts) => {
                let body = self.facts(body);
                let nullable = body.nullable || counts.min == 0;
                Facts { nullable, lengths: body.lengths.times(counts), ..body }
            }
            Term::Union(ref members) => {
                let mut all = self.facts(members[0]);
                for &member in &members[1..] {
                    let own = self.facts(member);
                    all.nullable |= own.nullable;
                    all.looks_ahead |= own.looks_ahead;
                    all.lengths.min = all.lengths.min.min(own.lengths.min);
                    all.lengths.max = all.lengths.max.max(own.lengths.max);
                    all.symbols = self.sets.union(all.symbols, own.symbols);
                }
                all
            }
            Term::Intersection(ref members) => {
                let mut all = unknown(true);
                for &member in members.iter() {
                    let own = self.facts(member);
                    all.nullable &= own.nullable;
                    all.lengths = all.lengths.intersection(own.lengths);
                    all.symbols = self.sets.intersection(all.symbols, own.symbols);
                }
                for &member in members.iter() {
                    all.looks_ahead |= self.facts(member).looks_ahead;
                    all.lengths = self.lengths_left(member, all);
                }
                all
            }
            Term::Complement(body) => {
                let body = self.facts(body);
                Facts { looks_ahead: body.looks_ahead, ..unknown(!body.nullable) }
            }
            Term::Ahead(rest) => {
                Facts { nullable: self.facts(rest).nullable, looks_ahead: true, ..empty_word }
            }
            Term::State(source, state) => unknown(self.sources[source.index()].is_final(state)),
        }
    }

    /// The lengths of an intersection, less those that `member` excludes whatever the symbols.
    fn lengths_left(&mut self, member: TermId, Facts { lengths, symbols, .. }: Facts) -> Interval {
        let Term::Complement(excluded) = *self.get(member) else { return lengths };
        let (body, counts) = self.as_repeat(excluded);
        let Term::Letter(own) = *self.get(body) else { return lengths };
        if !self.sets.is_subset(symbols, own) {
            lengths
        } else if counts.min <= lengths.min && counts.max < UNBOUNDED {
            Interval { min: lengths.min.max(counts.max + 1), ..lengths }
        } else if lengths.max <= counts.max && counts.min > 0 {
            Interval { max: lengths.max.min(counts.min - 1), ..lengths }
        } else {
            lengths
        }
    }

    /// Whether it has the empty word wherever it stands.
    pub fn is_optional(&self, id: TermId) -> bool {
        let facts = self.facts(id);
        facts.nullable && !facts.looks_ahead
    }

    /// The first factor, and the product of the others.
    pub fn split(&self, id: TermId) -> (TermId, TermId) {
        match *self.get(id) {
            Term::Product(head, tail) => (head, tail),
            _ => (id, TermId::EMPTY_WORD),
        }
    }

    /// Any term is one turn of itself.
    pub fn as_repeat(&self, id: TermId) -> (TermId, Interval) {
        match *self.get(id) {
            Term::Repeat(body, counts) => (body, counts),
            _ => (id, Interval::exactly(1)),
        }
    }
}

/// On any of these symbols, this is one of the derivatives.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub symbols: SetId,
    pub target: TermId,
}

/// All the moves of a term, with no target twice.
pub(crate) type Row = Rc<[Move]>;

/// What all the derivatives of a body tell of it.
#[derive(Clone)]
pub(crate) struct Body {
    pub shortest: Word,
    /// Whether no word of it starts with another.
    pub is_prefix_free: bool,
}
