//! Small edits that shorten an expression and, where it stands, happen to keep its language:
//! dropping a term that its neighbours cover, loosening a count, swapping a class for a cheaper one.
//! Each is checked against the minimal DFA.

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
        let mut operands = List::from_slice(terms.operands(places[parent].term));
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
        let mut refused: FxHashSet<Term> = FxHashSet::default();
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
                self.terms.cost(whole) < self.terms.cost(root) && refused.insert(whole)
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

fn edits(terms: &mut Terms, term: Term, sets: &[SetId]) -> Vec<Term> {
    let operands = List::from_slice(terms.operands(term));
    let without = |index: usize| [&operands[..index], &operands[index + 1..]].concat();
    let mut edits = Vec::new();
    match terms.shape(term) {
        Shape::One => {}
        Shape::Set(set) => {
            let cheaper =
                sets.iter().take_while(|&&other| terms.sets.cost(other) < terms.sets.cost(set));
            let related: Vec<SetId> = cheaper
                .copied()
                .filter(|&other| {
                    terms.sets.is_subset(set, other) || terms.sets.is_subset(other, set)
                })
                .collect();
            for other in related {
                edits.push(terms.set(other));
                edits.extend(terms.sets.difference(set, other).map(|rest| terms.set(rest)));
            }
        }
        Shape::Sum => {
            edits.extend((0..operands.len()).map(|index| terms.sum(&without(index))));
            // A member may go once another has an optional part.
            for (index, &member) in operands.iter().enumerate().filter(|_| operands.len() <= 4) {
                let factors = terms.factors(member);
                for slot in (0..factors.len()).filter(|_| (2..=6).contains(&factors.len())) {
                    let mut loose = factors.clone();
                    let mut members = operands.clone();
                    loose[slot] = terms.optional(factors[slot]);
                    members[index] = terms.product(&loose);
                    for dropped in (0..operands.len()).filter(|&dropped| dropped != index) {
                        edits.push(
                            terms.sum(&[&members[..dropped], &members[dropped + 1..]].concat()),
                        );
                    }
                }
            }
        }
        Shape::Product => {
            for index in 0..operands.len() {
                let (body, count) = terms.as_repeat(operands[index]);
                if terms.nullable(operands[index]) {
                    edits.push(terms.product(&without(index)));
                }
                // A neighbour may go once this factor repeats.
                for neighbour in [index.wrapping_sub(1), index + 1]
                    .into_iter()
                    .filter(|&other| other < operands.len())
                {
                    let is_literal = count == Count::ONCE
                        && terms.as_repeat(operands[neighbour]).1 == Count::ONCE;
                    for looser in [Count::PLUS, Count::STAR]
                        .into_iter()
                        .filter(|&looser| looser != count && !is_literal)
                    {
                        let mut factors = operands.clone();
                        factors[index] = terms.repeat(body, looser);
                        factors[neighbour] = Term::ONE;
                        edits.push(terms.product(&factors));
                    }
                }
            }
        }
        Shape::Repeat(body, count) => {
            let simpler =
                [Count::ONCE, Count::OPTIONAL, Count::STAR, Count::PLUS, Count::exactly(count.min)];
            edits.extend(simpler.map(|count| terms.repeat(body, count)));
            // `(xy)?` may be `x?y` or `xy?` or `x?y?`, and `(xy)*` may be `(x+y)*`.
            let factors = terms.factors(body);
            // `((x+y)*yz)?` may be `(x*yz)*`, and its mirror likewise.
            for slot in
                (0..factors.len()).filter(|_| count == Count::OPTIONAL && factors.len() <= 8)
            {
                let (looped, Count::STAR) = terms.as_repeat(factors[slot]) else { continue };
                for &neighbour in &factors[slot.saturating_sub(1)..factors.len().min(slot + 2)] {
                    let Some(rest) = terms
                        .as_set(looped)
                        .zip(terms.as_set(neighbour))
                        .and_then(|(all, some)| terms.sets.difference(all, some))
                    else {
                        continue;
                    };
                    let mut narrowed = factors.clone();
                    let rest = terms.set(rest);
                    narrowed[slot] = terms.star(rest);
                    let body = terms.product(&narrowed);
                    edits.push(terms.star(body));
                }
            }
            if count.min == 0 && (2..=4).contains(&factors.len()) {
                let loose: List = factors.iter().map(|&factor| terms.optional(factor)).collect();
                let all = terms.product(&loose);
                edits.push(terms.repeat(all, count));
                for slot in 0..factors.len() {
                    let mut some = factors.clone();
                    some[slot] = terms.repeat(factors[slot], count);
                    edits.push(terms.product(&some));
                }
            }
        }
    }
    edits
}
