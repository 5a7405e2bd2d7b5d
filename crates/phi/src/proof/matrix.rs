//! From elimination to McNaughton–Yamada, by (U) (the survey's Proposition 2).
//!
//! Take the first k states by McNaughton–Yamada, and eliminate the rest. With the matrix M so far, and
//! i and j among the first k, the edges of the two hidden states then are
//!
//! - to a state q that is left: I(q) + Σ I(i)·M(i,q);
//! - from a state p that is left: T(p) + Σ M(p,j)·T(j);
//! - between them: Σ I(i)·(δ(i,j) + M(i,j))·T(j).
//!
//! Eliminating the next state, whose loop is L, gives the same for k+1, once L* is unrolled wherever a
//! path starts or ends at that state. So k goes from 0, which is elimination, up to n.

use automaton::StateId;
use limits::{LimitError, units};
use regex_ast::{Arena, ExprId, Rule};

use super::Rewrite;
use super::derivation::{self, Context, Ends, Labels, Prover, label};
use super::natural::{Factor, Formula, Term, monomial};
use crate::{Error, Generalized, Method, Vertex};

const CONSTRUCTORS_FOR_A_PATH: usize = 4;

impl Prover {
    /// From the result of elimination in `order` to that of `method`. The equations need no step
    /// (Proposition 1).
    pub fn leave_elimination(
        &mut self,
        automaton: &Generalized,
        method: Method,
        order: &[StateId],
    ) -> Result<Vec<Rewrite>, Error> {
        let mut rewrites = Vec::new();
        if method != Method::McNaughtonYamada {
            return Ok(rewrites);
        }
        let mut hybrid = Hybrid { labels: self.labels(automaton)?, taken: Vec::new() };
        for (place, &state) in order.iter().enumerate() {
            let rest = &order[place + 1..];
            let pivot = Pivot::new(&mut self.arena, &hybrid, Vertex::State(state));
            let next = self.take(&hybrid, &pivot)?;
            let mut ends = vec![(Vertex::Source, Vertex::Sink)];
            for &other in rest {
                let other = Vertex::State(other);
                ends.extend([(Vertex::Source, other), (other, Vertex::Sink)]);
            }
            ends.retain(|&ends| !next.formula(&mut self.arena, None, ends).is_empty());
            self.budget
                .steps_for_each(order.len(), units::ALLOCATE * (rest.len() + order.len()))?;
            let inner = derivation::apart_from(&next.labels, &next.hidden_and_taken());
            let context = self.context(&inner, &ends, rest)?;
            rewrites.extend(self.unroll(&context, &ends, &pivot, [&hybrid, &next])?);
            hybrid = next;
        }
        Ok(rewrites)
    }

    /// One step of McNaughton–Yamada.
    fn take(&mut self, hybrid: &Hybrid, pivot: &Pivot) -> Result<Hybrid, LimitError> {
        let mut next = hybrid.clone();
        let inner = hybrid
            .labels
            .iter()
            .filter(|(ends, _)| ends.0 != Vertex::Source && ends.1 != Vertex::Sink);
        let departures: Vec<_> = inner.clone().filter(|(ends, _)| ends.0 == pivot.state).collect();
        for (&(source, _), &arrival) in inner.filter(|(ends, _)| ends.1 == pivot.state) {
            self.arena.charge(&mut self.budget, CONSTRUCTORS_FOR_A_PATH * departures.len())?;
            for &(&(_, target), &departure) in &departures {
                let through = self.arena.product_of(&[arrival, pivot.star, departure]);
                let entry = self.arena.sum(label(&hybrid.labels, source, target), through);
                next.labels.insert((source, target), entry);
            }
        }
        self.budget.steps(units::ALLOCATE * next.labels.len())?;
        next.taken.push(pivot.state);
        next.taken.sort_unstable();
        Ok(next)
    }

    /// From the labels that eliminating the pivot gives to those that taking it gives.
    fn unroll(
        &mut self,
        context: &Context,
        ends: &[Ends],
        pivot: &Pivot,
        [hybrid, next]: [&Hybrid; 2],
    ) -> Result<Vec<Rewrite>, LimitError> {
        let arena = &mut self.arena;
        let paths: Vec<Paths> =
            ends.iter().map(|&ends| hybrid.paths(arena, pivot.state, ends)).collect();
        let goal =
            ends.iter().map(|&ends| next.formula(arena, Some((hybrid, pivot)), ends)).collect();
        let one = ExprId::ONE;
        let star = pivot.star;
        let looping = pivot.looping;
        let (loop_first, loop_last) = (arena.product(looping, star), arena.product(star, looping));
        let (opened_first, opened_last) = (arena.sum(one, loop_first), arena.sum(one, loop_last));
        let with = |stars: Stars| {
            paths.iter().map(|paths| paths.multiplied(star, &stars)).collect::<Vec<_>>()
        };

        // A path that both starts and ends at the pivot needs L* = 1 + L·L* = 1 + L·(1 + L*·L).
        let plain = with(Stars::alike(star, vec![monomial(&[star])]));
        let once = with(Stars::alike(star, vec![monomial(&[opened_first])]));
        let once_in_parts = with(Stars::alike(star, vec![vec![vec![one, loop_first]]]));
        let before = with(Stars::alike(star, vec![monomial(&[one]), monomial(&[looping, star])]));
        let after = with(Stars {
            at_start: vec![opened_first],
            at_end: vec![opened_last],
            at_both: vec![monomial(&[one]), monomial(&[looping, opened_last])],
        });
        let after_in_parts = with(Stars {
            at_start: vec![one, loop_first],
            at_end: vec![one, loop_last],
            at_both: vec![monomial(&[one]), vec![vec![looping], vec![one, loop_last]]],
        });

        let eliminated = paths.iter().map(|paths| paths.factored(star)).collect();
        let mut rewrites = self.rearrange(context, eliminated, plain.clone())?;
        rewrites.extend(self.replace(context, Rule::Unrolling, &plain, &once)?);
        rewrites.extend(self.rearrange(context, once_in_parts, before.clone())?);
        rewrites.extend(self.replace(context, Rule::Unrolling, &before, &after)?);
        rewrites.extend(self.rearrange(context, after_in_parts, goal)?);
        Ok(rewrites)
    }
}

/// The matrix M after some states are taken, with I and T as the edges of the hidden states.
#[derive(Clone)]
struct Hybrid {
    labels: Labels,
    taken: Vec<Vertex>,
}

/// The state that is taken next.
struct Pivot {
    state: Vertex,
    looping: ExprId,
    star: ExprId,
}

impl Pivot {
    fn new(arena: &mut Arena, hybrid: &Hybrid, state: Vertex) -> Self {
        let looping = label(&hybrid.labels, state, state);
        Self { state, looping, star: arena.star(looping) }
    }
}

impl Hybrid {
    fn hidden_and_taken(&self) -> Vec<Vertex> {
        [&self.taken[..], &[Vertex::Source, Vertex::Sink]].concat()
    }

    /// The label between two vertices that are not taken. With the `last` step, each entry of M is the
    /// sum that this step made it.
    fn formula(
        &self,
        arena: &mut Arena,
        last: Option<(&Self, &Pivot)>,
        (source, target): Ends,
    ) -> Formula {
        let firsts = self.ways(source, |state| label(&self.labels, source, state));
        let lasts = self.ways(target, |state| label(&self.labels, state, target));
        let direct = label(&self.labels, source, target);
        let mut formula = Formula::from_iter((direct != ExprId::ZERO).then(|| monomial(&[direct])));
        if source != Vertex::Source && target != Vertex::Sink {
            return formula;
        }
        for &(row, way_in) in &firsts {
            for &(column, way_out) in &lasts {
                let mut entry = Factor::from_iter((row == column).then_some(ExprId::ONE));
                match last {
                    _ if !self.labels.contains_key(&(row, column)) => {}
                    None => entry.push(self.labels[&(row, column)]),
                    Some((old, pivot)) => {
                        let arrival = label(&old.labels, row, pivot.state);
                        let departure = label(&old.labels, pivot.state, column);
                        entry.push(label(&old.labels, row, column));
                        entry.push(arena.product_of(&[arrival, pivot.star, departure]));
                    }
                }
                if !entry.is_empty() {
                    formula.push(vec![vec![way_in], entry, vec![way_out]]);
                }
            }
        }
        formula
    }

    /// The rows or columns of M that stand for a vertex, each with the edge that leads there. For a
    /// hidden one, these are the taken states at which it has an edge.
    fn ways(&self, vertex: Vertex, edge: impl Fn(Vertex) -> ExprId) -> Vec<(Vertex, ExprId)> {
        if matches!(vertex, Vertex::State(_)) {
            return vec![(vertex, ExprId::ONE)];
        }
        let ways = self.taken.iter().map(|&state| (state, edge(state)));
        ways.filter(|&(_, label)| label != ExprId::ZERO).collect()
    }

    fn paths(&self, arena: &mut Arena, pivot: Vertex, (source, target): Ends) -> Paths {
        let mut monomials = |ends: Ends| -> Factor {
            let formula = self.formula(arena, None, ends);
            formula.iter().map(|term| arena.product_of(&term.concat())).collect()
        };
        let is_initial = source == Vertex::Source && self.labels.contains_key(&(source, pivot));
        let is_final = target == Vertex::Sink && self.labels.contains_key(&(pivot, target));
        let arrivals = monomials((source, pivot));
        let departures = monomials((pivot, target));
        let old = self.formula(arena, None, (source, target));
        Paths { old, arrivals, departures, is_initial, is_final }
    }
}

/// What an edge is made of when the pivot is eliminated.
struct Paths {
    old: Formula,
    arrivals: Factor,
    departures: Factor,
    /// Whether the first arrival is the pivot's initial arrow.
    is_initial: bool,
    /// Whether the first departure is its final arrow.
    is_final: bool,
}

/// What stands for L* in the paths that start at the pivot, that end there, and that do both.
struct Stars {
    at_start: Factor,
    at_end: Factor,
    at_both: Formula,
}

impl Stars {
    fn alike(star: ExprId, at_both: Formula) -> Self {
        Self { at_start: vec![star], at_end: vec![star], at_both }
    }
}

impl Paths {
    fn factored(&self, star: ExprId) -> Formula {
        let mut formula = self.old.clone();
        formula.push(vec![self.arrivals.clone(), vec![star], self.departures.clone()]);
        formula
    }

    fn multiplied(&self, star: ExprId, stars: &Stars) -> Formula {
        let mut formula = self.old.clone();
        for (row, &arrival) in self.arrivals.iter().enumerate() {
            for (column, &departure) in self.departures.iter().enumerate() {
                let middles: Vec<Term> =
                    match (self.is_initial && row == 0, self.is_final && column == 0) {
                        (true, true) => stars.at_both.clone(),
                        (true, false) => vec![vec![stars.at_start.clone()]],
                        (false, true) => vec![vec![stars.at_end.clone()]],
                        (false, false) => vec![monomial(&[star])],
                    };
                for middle in middles {
                    formula.push([monomial(&[arrival]), middle, monomial(&[departure])].concat());
                }
            }
        }
        formula
    }
}
