//! A shortest word of a term, by A* over its derivatives. Exponential at worst.
//!
//! The estimate is the least length that a term's shape allows. As with antichains, a term is passed
//! over when an earlier one wants the same and excludes less.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use alphabet::Word;
use limits::{LimitError, units};
use rustc_hash::FxHashMap;

use crate::LongWord;
use crate::boolean::Literals;
use crate::rational::Members;
use crate::sets::SetId;
use crate::terms::{TermId, Terms};

/// A term is compared with so many of the first that want the same, and as many of the latest.
const MOST_RIVALS: usize = 16;

/// What is read between two terms.
enum Reading {
    Start,
    One(SetId),
    Turns(Box<(Word, u64)>),
}

struct Visit {
    term: TermId,
    length: u64,
    parent: usize,
    reading: Reading,
}

/// The least goes first: by the shortest word that may pass through, then the furthest on its way.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    estimate: u64,
    length: Reverse<u64>,
    visit: usize,
}

struct Search {
    shorter_than: u64,
    visits: Vec<Visit>,
    waiting: BinaryHeap<Reverse<Priority>>,
    shortest_ways: FxHashMap<TermId, u64>,
    /// For what terms want, what each excludes and the length of the way to it.
    rivals: FxHashMap<Members, Vec<(Members, u64)>>,
}

impl Terms<'_> {
    /// `None` if `term` has no word under this length.
    pub fn shortest_word(
        &mut self,
        term: TermId,
        shorter_than: u64,
    ) -> Result<Option<LongWord>, LimitError> {
        let (visits, waiting, shortest_ways, rivals) = Default::default();
        let mut search = Search { shorter_than, visits, waiting, shortest_ways, rivals };
        search.offer(self, Visit { term, length: 0, parent: 0, reading: Reading::Start })?;
        while let Some(Reverse(Priority { visit: parent, .. })) = search.waiting.pop() {
            let Visit { term, length, .. } = search.visits[parent];
            if self.facts(term).nullable {
                return Ok(Some(search.spell(self, parent)));
            }
            let literals = self.literals([term]);
            if search.shortest_ways[&term] < length || search.is_outdone(self, &literals, length) {
                continue;
            }
            let mut passed_over = SetId::NONE;
            if let Some(many) = self.accelerated(&literals)? {
                passed_over = many.instead_of;
                let length =
                    length.saturating_add(many.turns.saturating_mul(many.word.len() as u64));
                let reading = Reading::Turns(Box::new((many.word, many.turns)));
                search.offer(self, Visit { term: many.target, length, parent, reading })?;
            }
            let mut moves = self.row(term)?.to_vec();
            for own in &mut moves {
                own.symbols = self.sets.difference(own.symbols, passed_over);
            }
            moves.retain(|own| own.symbols != SetId::NONE);
            moves.sort_by_cached_key(|own| self.sets.oddness(own.symbols));
            for own in moves {
                let reading = Reading::One(own.symbols);
                search
                    .offer(self, Visit { term: own.target, length: length + 1, parent, reading })?;
            }
        }
        Ok(None)
    }
}

impl Search {
    fn offer(&mut self, terms: &mut Terms<'_>, visit: Visit) -> Result<(), LimitError> {
        let estimate = visit.length.saturating_add(terms.facts(visit.term).lengths.min);
        if visit.term == TermId::NOTHING {
            return Ok(());
        } else if estimate == u64::MAX {
            // No length could be given for such a word.
            return terms.budget.steps(usize::MAX);
        }
        let shortest = self.shortest_ways.entry(visit.term).or_insert(u64::MAX);
        if visit.length >= *shortest || estimate >= self.shorter_than {
            return Ok(());
        }
        *shortest = visit.length;
        let priority =
            Priority { estimate, length: Reverse(visit.length), visit: self.visits.len() };
        self.waiting.push(Reverse(priority));
        self.visits.push(visit);
        terms.steps += 2 * units::INSERT;
        terms.bytes += units::LARGE_ITEM;
        terms.budget.states(self.visits.len())?;
        terms.charge()
    }

    /// Whether an earlier term has all the words of this one. If not, it is noted for later ones.
    fn is_outdone(&mut self, terms: &mut Terms<'_>, literals: &Literals, length: u64) -> bool {
        if literals.excluded.is_empty() {
            return false;
        }
        let rivals = self.rivals.entry(literals.wanted.clone()).or_default();
        let comparisons = rivals.len().saturating_mul(literals.excluded.len());
        terms.steps = terms.steps.saturating_add(comparisons);
        let outdoes = |(excluded, own_length): &(Members, u64)| {
            *own_length <= length
                && excluded.iter().all(|term| literals.excluded.binary_search(term).is_ok())
        };
        if rivals.iter().any(outdoes) {
            return true;
        }
        if rivals.len() == 2 * MOST_RIVALS {
            rivals.remove(MOST_RIVALS);
        } else {
            terms.bytes += units::LARGE_ITEM + size_of_val(&literals.excluded[..]);
        }
        rivals.push((literals.excluded.clone(), length));
        false
    }

    fn spell(&self, terms: &Terms<'_>, last: usize) -> LongWord {
        let before = |&visit: &usize| (visit > 0).then(|| self.visits[visit].parent);
        let path: Vec<usize> = std::iter::successors(Some(last), before).collect();
        let mut word = LongWord::default();
        for &visit in path.iter().rev() {
            match &self.visits[visit].reading {
                Reading::Start => {}
                Reading::One(symbols) => word.extend(terms.sets.get(*symbols).representative()),
                Reading::Turns(turns) => word.push_turns(&turns.0, turns.1),
            }
        }
        word
    }
}
