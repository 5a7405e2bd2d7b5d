//! Hill climbing on an expression, by small edits that are each tested against the minimal DFA.
//!
//! In `[ab]*a[ab]*|b+a`, the second branch can go, since the first has all its words. No identity on
//! that sum says so. So the edits here need not keep the language: they only shorten, and one is
//! taken if the whole expression happens to keep its language. Each shape of term has its own,
//! below.
//!
//! The places are visited in turn until none has such an edit, or the steps are used up. A test
//! costs about the states of the DFA times the size of the expression.

use std::ops::RangeInclusive;

use automaton::Dfa;
use limits::LimitError;
use rustc_hash::FxHashSet;

use crate::check::{Question, check};
use crate::graph::Graph;
use crate::search::Search;
use crate::terms::{Count, List, SetId, Shape, Term, Terms};

/// A larger expression is left as it is, which also bounds the recursion.
const MOST_PLACES: usize = 1500;
const MOST_ARROWS: usize = 4000;
/// An edit of two places at once has a test for each pair of them, so it is only tried on small terms:
/// a sum of so many members, a member of so many factors, and a repeated product of so many.
const MOST_MEMBERS: usize = 4;
const FACTORS_OF_A_MEMBER: RangeInclusive<usize> = 2..=6;
const MOST_FACTORS_TO_LOOP: usize = 8;
const FACTORS_TO_LOOSEN: RangeInclusive<usize> = 2..=4;

/// One occurrence of a subterm.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub term: Term,
    /// The place of its parent, and which operand it is there.
    parent: Option<(usize, usize)>,
}

/// Every occurrence, parents first. None at all if there are too many.
pub(crate) fn places(terms: &Terms, root: Term) -> Vec<Place> {
    let mut places = vec![Place { term: root, parent: None }];
    let mut next = 0;
    while let Some(&Place { term, .. }) = places.get(next) {
        let children = terms.children(term).into_iter();
        places.extend(
            children.enumerate().map(|(slot, term)| Place { term, parent: Some((next, slot)) }),
        );
        if places.len() > MOST_PLACES {
            return Vec::new();
        }
        next += 1;
    }
    places
}

/// The whole expression with `term` at the place `index`.
pub(crate) fn replace(
    terms: &mut Terms,
    places: &[Place],
    mut index: usize,
    mut term: Term,
) -> Term {
    while let Some((parent, slot)) = places[index].parent {
        let shape = terms.shape(places[parent].term);
        let mut operands = List::from(terms.operands(places[parent].term));
        term = match shape {
            Shape::Repeat(_, count) => terms.repeat(term, count),
            _ => {
                operands[slot] = term;
                if shape == Shape::Sum { terms.sum(&operands) } else { terms.product(&operands) }
            }
        };
        index = parent;
    }
    term
}

impl Search {
    /// `root` denotes the language of `dfa`, and so does the result. A safe one stays safe.
    pub fn polish(&mut self, mut root: Term, dfa: &Dfa, steps: u64) -> Result<Term, LimitError> {
        let until = self.after(steps)?;
        let stays_safe = self.is_safe(root)?;
        let mut tried: FxHashSet<Term> = FxHashSet::default();
        let mut all = places(&self.terms, root);
        let mut sets: Vec<SetId> = all
            .iter()
            .filter_map(|place| self.terms.as_set(place.term))
            .chain(self.familiar.iter().copied())
            .collect();
        sets.sort_unstable_by_key(|&set| (self.terms.sets.cost(set), set));
        sets.dedup();
        let mut index = 0;
        let mut unchanged = 0;
        while unchanged < all.len() && self.spent()? < until {
            index %= all.len();
            let mut edited: Vec<Term> = edits(&mut self.terms, all[index].term, &sets)
                .into_iter()
                .map(|edit| replace(&mut self.terms, &all, index, edit))
                .collect();
            edited.retain(|&whole| {
                self.terms.cost(whole) < self.terms.cost(root) && tried.insert(whole)
            });
            edited.sort_by_key(|&whole| self.terms.cost(whole));
            let mut kept = None;
            for whole in edited {
                if self.spent()? < until
                    && self.denotes(whole, dfa)
                    && (!stays_safe || self.is_safe(whole)?)
                {
                    kept = Some(whole);
                    break;
                }
            }
            match kept {
                Some(whole) => (root, all, unchanged) = (whole, places(&self.terms, whole), 0),
                None => (index, unchanged) = (index + 1, unchanged + 1),
            }
        }
        Ok(root)
    }

    /// May say no of a large term that does.
    pub fn denotes(&mut self, term: Term, dfa: &Dfa) -> bool {
        Graph::of_term(term, &mut self.terms, MOST_ARROWS)
            .is_some_and(|graph| check(&graph, dfa, Question::Equals, &mut self.terms))
    }
}

/// What may stand for `term`. `sets` are the classes that may be used, the cheapest first.
fn edits(terms: &mut Terms, term: Term, sets: &[SetId]) -> Vec<Term> {
    let operands = List::from(terms.operands(term));
    let mut edits = Vec::new();
    match terms.shape(term) {
        Shape::One => {}
        Shape::Set(set) => cheaper_classes(terms, set, sets, &mut edits),
        Shape::Sum => fewer_members(terms, &operands, &mut edits),
        Shape::Product => fewer_factors(terms, &operands, &mut edits),
        Shape::Repeat(body, count) => {
            let simpler =
                [Count::ONCE, Count::OPTIONAL, Count::STAR, Count::PLUS, Count::exactly(count.min)];
            edits.extend(simpler.map(|count| terms.repeat(body, count)));
            let factors = terms.factors(body);
            if count == Count::OPTIONAL && factors.len() <= MOST_FACTORS_TO_LOOP {
                option_as_loop(terms, &factors, &mut edits);
            }
            if count.min == 0 && FACTORS_TO_LOOSEN.contains(&factors.len()) {
                count_on_factors(terms, &factors, count, &mut edits);
            }
        }
    }
    edits
}

/// `[a-z]` may be a cheaper class around it, such as `\w`, or one inside it, or the rest of that.
fn cheaper_classes(terms: &mut Terms, set: SetId, sets: &[SetId], edits: &mut Vec<Term>) {
    for &other in sets {
        if terms.sets.cost(other) >= terms.sets.cost(set) {
            break;
        }
        if terms.sets.is_subset(set, other) || terms.sets.is_subset(other, set) {
            edits.push(terms.set(other));
            edits.extend(terms.sets.difference(set, other).map(|rest| terms.set(rest)));
        }
    }
}

/// A member may go as it is, or once another has an optional part: `xyz|xz` may be `xy?z`.
fn fewer_members(terms: &mut Terms, members: &List, edits: &mut Vec<Term>) {
    for dropped in 0..members.len() {
        edits.push(terms.sum(&without(members, dropped)));
    }
    if members.len() > MOST_MEMBERS {
        return;
    }
    for (index, &member) in members.iter().enumerate() {
        let factors = terms.factors(member);
        if !FACTORS_OF_A_MEMBER.contains(&factors.len()) {
            continue;
        }
        for slot in 0..factors.len() {
            let mut loose = factors.clone();
            let mut loosened = members.clone();
            loose[slot] = terms.optional(factors[slot]);
            loosened[index] = terms.product(&loose);
            for dropped in (0..members.len()).filter(|&dropped| dropped != index) {
                edits.push(terms.sum(&without(&loosened, dropped)));
            }
        }
    }
}

/// A factor that may be empty may go, and so may one whose neighbour then repeats: `x?y` may be `x*`.
fn fewer_factors(terms: &mut Terms, factors: &List, edits: &mut Vec<Term>) {
    for index in 0..factors.len() {
        let (body, count) = terms.as_repeat(factors[index]);
        if terms.nullable(factors[index]) {
            edits.push(terms.product(&without(factors, index)));
        }
        for neighbour in neighbours(index, factors.len()) {
            let are_literal =
                count == Count::ONCE && terms.as_repeat(factors[neighbour]).1 == Count::ONCE;
            for looser in [Count::PLUS, Count::STAR] {
                if looser != count && !are_literal {
                    let mut edited = factors.clone();
                    edited[index] = terms.repeat(body, looser);
                    edited[neighbour] = Term::ONE;
                    edits.push(terms.product(&edited));
                }
            }
        }
    }
}

/// `([xy]*yz)?` may be `(x*yz)*`, and its mirror likewise: the outer loop takes over the neighbour's
/// letters from the inner one.
fn option_as_loop(terms: &mut Terms, factors: &List, edits: &mut Vec<Term>) {
    for slot in 0..factors.len() {
        let (looped, Count::STAR) = terms.as_repeat(factors[slot]) else { continue };
        for neighbour in neighbours(slot, factors.len()) {
            if let Some(all) = terms.as_set(looped)
                && let Some(some) = terms.as_set(factors[neighbour])
                && let Some(rest) = terms.sets.difference(all, some)
            {
                let mut narrowed = factors.clone();
                let rest = terms.set(rest);
                narrowed[slot] = terms.star(rest);
                let body = terms.product(&narrowed);
                edits.push(terms.star(body));
            }
        }
    }
}

/// `(xy)?` may be `x?y?`, `x?y` or `xy?`. In the same way, `(xy)*` may be `[xy]*`, `x*y` or `xy*`.
fn count_on_factors(terms: &mut Terms, factors: &List, count: Count, edits: &mut Vec<Term>) {
    let loose: List = factors.iter().map(|&factor| terms.optional(factor)).collect();
    let all = terms.product(&loose);
    edits.push(terms.repeat(all, count));
    for slot in 0..factors.len() {
        let mut edited = factors.clone();
        edited[slot] = terms.repeat(factors[slot], count);
        edits.push(terms.product(&edited));
    }
}

fn without(operands: &[Term], index: usize) -> Vec<Term> {
    [&operands[..index], &operands[index + 1..]].concat()
}

/// The places before and after `index`, in a row of `length`.
fn neighbours(index: usize, length: usize) -> impl Iterator<Item = usize> {
    index.checked_sub(1).into_iter().chain((index + 1 < length).then_some(index + 1))
}
