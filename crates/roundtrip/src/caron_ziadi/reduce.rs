//! The reduction, read from the top down so that no choice of rule depends on state numbers.
//!
//! An orbit is a repeat of itself without its back edges. Parts with no edge between them are a
//! sum. Otherwise there must be a cut whose edges join every exit of the left side to every entry
//! of the right, and that is a product.

use std::hash::BuildHasher;

use alphabet::{Symbol, SymbolSet};
use automaton::{Nfa, StateId};
use limits::{Budget, units};
use regex_ast::{Arena, ExprId, Identities, Node, Regex};
use rustc_hash::FxBuildHasher;

use super::{NotGlushkov, Part, names};
use crate::Error;

/// What the place of a part says about the empty word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Empty {
    Forbidden,
    Allowed,
    Required,
}

enum Task {
    Split(Part, Empty),
    Repeat(Empty),
    Sum(usize, Empty),
    Product(Empty),
}

/// A finished part. The order of these is that of the terms of a sum.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Done {
    first_symbol: Option<Symbol>,
    letters: u64,
    /// Of the structure, with products flat, so equal expressions have equal ones.
    fingerprint: u64,
    id: ExprId,
}

pub(super) fn expression(
    nfa: &Nfa,
    labels: &[Option<SymbolSet>],
    positions: Part,
    is_nullable: bool,
    budget: &mut Budget,
) -> Result<Regex, Error> {
    let required = |is_required| if is_required { Empty::Required } else { Empty::Forbidden };
    let mut arena = Arena::new(Identities::None);
    let mut tasks = vec![Task::Split(positions, required(is_nullable))];
    let mut done: Vec<Done> = Vec::new();
    while let Some(task) = tasks.pop() {
        let (mut part, empty) = match task {
            Task::Split(part, empty) => (part, empty),
            Task::Repeat(empty) => {
                let body = done.split_off(done.len() - 1);
                let node = if empty == Empty::Forbidden {
                    Node::Plus(body[0].id)
                } else {
                    Node::Star(body[0].id)
                };
                let id = arena.add(node);
                done.push(finish(&mut arena, &body, id, '*', empty));
                continue;
            }
            Task::Sum(count, empty) => {
                let mut terms = done.split_off(done.len() - count);
                terms.sort();
                let id = arena.sum_of(&terms.iter().map(|term| term.id).collect::<Vec<_>>());
                done.push(finish(&mut arena, &terms, id, '+', empty));
                continue;
            }
            Task::Product(empty) => {
                let factors = done.split_off(done.len() - 2);
                let id = arena.product(factors[0].id, factors[1].id);
                done.push(finish(&mut arena, &factors, id, '·', empty));
                continue;
            }
        };
        budget.steps(units::INSERT * part.size())?;
        let components = part.components();
        if components.len() == 1 && part.has_edge() {
            part.remove_back_edges();
            tasks.extend([Task::Repeat(empty), Task::Split(part, Empty::Forbidden)]);
        } else if let [state] = part.states[..] {
            let label = labels[state.index()].clone().unwrap_or_default();
            let first_symbol = label.symbols().next();
            let leaf = Done {
                first_symbol,
                letters: 1,
                fingerprint: FxBuildHasher.hash_one(&label),
                id: arena.letter(label),
            };
            done.push(finish(&mut arena, std::slice::from_ref(&leaf), leaf.id, 'a', empty));
        } else if let groups @ [_, _, ..] = &connected(&part)[..] {
            let inner = if empty == Empty::Forbidden { empty } else { Empty::Allowed };
            tasks.push(Task::Sum(groups.len(), empty));
            tasks.extend(part.restricted(groups).into_iter().map(|term| Task::Split(term, inner)));
        } else {
            let not_reducible = || NotGlushkov::NotReducible(names(nfa, part.states.clone()));
            let sides = cut(&part, &components).ok_or_else(not_reducible)?;
            let skips_left = sides[1].iter().any(|state| part.first[state.index()]);
            let skips_right = sides[0].iter().any(|state| part.last[state.index()]);
            if skips_left && skips_right && empty == Empty::Forbidden {
                return Err(not_reducible().into());
            }
            tasks.push(Task::Product(empty));
            tasks.extend(
                part.restricted(&sides)
                    .into_iter()
                    .zip([skips_left, skips_right])
                    .map(|(side, skips)| Task::Split(side, required(skips)))
                    .rev(),
            );
        }
    }
    Ok(arena.extract(done.first().map_or(ExprId::ONE, |whole| whole.id))?)
}

fn finish(arena: &mut Arena, parts: &[Done], id: ExprId, operator: char, empty: Empty) -> Done {
    let is_optional = empty == Empty::Required && !arena.nullable(id);
    let is_nullable = empty == Empty::Required || arena.nullable(id);
    let fingerprints: Vec<u64> = parts.iter().map(|part| part.fingerprint).collect();
    Done {
        first_symbol: parts[0].first_symbol.clone(),
        letters: arena.letters(id),
        fingerprint: FxBuildHasher.hash_one((operator, is_nullable, fingerprints)),
        id: if is_optional { arena.add(Node::Optional(id)) } else { id },
    }
}

/// The components of `part` with edge directions ignored.
fn connected(part: &Part) -> Vec<Vec<StateId>> {
    let mut neighbours = part.successors.clone();
    for (source, target) in part.edges() {
        neighbours[target].push(StateId::new(source));
    }
    automaton::strong_components(neighbours.len(), |state| {
        neighbours[state.index()].iter().copied()
    })
}

/// The two sides of the middle one of the cuts that make `part` a product. Every state of a left
/// side reaches every state of the right, so it is a prefix of `components`.
fn cut(part: &Part, components: &[Vec<StateId>]) -> Option<[Vec<StateId>; 2]> {
    let count = part.states.len();
    let mut predecessors = vec![Vec::new(); count];
    for (source, target) in part.edges() {
        predecessors[target].push(source);
    }
    // For each state, its edges that cross the cut as it moves to the right.
    let mut crossing = vec![0_usize; count];
    let mut is_left = vec![false; count];
    let total = |flags: &[bool]| flags.iter().filter(|&&flag| flag).count();
    let (mut left, mut right) =
        (Gates::default(), Gates { marked: total(&part.first), ..Gates::default() });
    let mut edges = 0;
    let mut cuts = Vec::new();
    for (index, members) in components[..components.len() - 1].iter().enumerate() {
        for state in members.iter().map(|member| member.index()) {
            right.set(&mut crossing[state], 0, part.first[state]);
            right.marked -= usize::from(part.first[state]);
            left.marked += usize::from(part.last[state]);
            for &source in predecessors[state].iter().filter(|&&source| is_left[source]) {
                let fewer = crossing[source] - 1;
                left.set(&mut crossing[source], fewer, part.last[source]);
                edges -= 1;
            }
            is_left[state] = true;
            for target in part.successors[state]
                .iter()
                .map(|target| target.index())
                .filter(|&target| !is_left[target])
            {
                let more = (crossing[state] + 1, crossing[target] + 1);
                left.set(&mut crossing[state], more.0, part.last[state]);
                right.set(&mut crossing[target], more.1, part.first[target]);
                edges += 1;
            }
        }
        cuts.extend(
            (edges == left.count * right.count && left.fits() && right.fits()).then_some(index + 1),
        );
    }
    let (left, right) = components.split_at(*cuts.get(cuts.len() / 2)?);
    Some([left.concat(), right.concat()])
}

/// The states on one side of a cut that have an edge across it.
#[derive(Default)]
struct Gates {
    count: usize,
    /// The states of the side that also skip the other side, and how many of those are gates.
    marked: usize,
    marked_gates: usize,
}

impl Gates {
    fn set(&mut self, crossing: &mut usize, edges: usize, is_marked: bool) {
        let was = usize::from(*crossing > 0);
        let is = usize::from(edges > 0);
        self.count = self.count + is - was;
        self.marked_gates =
            self.marked_gates + is * usize::from(is_marked) - was * usize::from(is_marked);
        *crossing = edges;
    }

    /// The other side is skipped by all the gates and nothing else, or not at all.
    fn fits(&self) -> bool {
        self.marked == 0 || (self.marked, self.marked_gates) == (self.count, self.count)
    }
}
