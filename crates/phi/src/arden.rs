//! Solving the automaton's system of linear equations (the survey's Proposition 1).
//!
//! Each state p has an equation Lₚ = Σ Eₚ,q·Lq + δₚ. Arden's lemma solves X = A·X + B as X = A*·B,
//! and the solution is substituted into the other equations. O(n³).

use std::collections::BTreeMap;

use automaton::Nfa;
use limits::Budget;
use regex_ast::{ExprId, Regex};

use crate::{Error, Generalized, Order, Vertex};

const CONSTRUCTORS_FOR_A_TERM: usize = 4;

/// The solution for the whole language, with the unknowns removed in `order`.
///
/// ```
/// use phi::{Nfa, Order};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// assert_eq!(phi::arden(&even, Order::Naive)?.to_string(), "(aa)*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAnOrder`] or [`Error::TooManyForBest`] if `order` does not suit the automaton.
/// [`Error::Limit`] if a limit stops it.
pub fn arden(nfa: &Nfa, order: Order) -> Result<Regex, Error> {
    Generalized::from_nfa(nfa)?.arden(order)
}

impl Generalized {
    /// The solution for the whole language, with the unknowns removed in `order`.
    pub fn arden(&self, order: Order) -> Result<Regex, Error> {
        let mut arena = self.arena.clone();
        let mut budget = Budget::new("solving the equations");
        // The coefficients of each equation by unknown; the sink stands for the constant term.
        let mut equations = BTreeMap::<Vertex, BTreeMap<Vertex, ExprId>>::new();
        let mut users = BTreeMap::<Vertex, Vec<Vertex>>::new();
        for (&(source, target), &label) in &self.edges {
            equations.entry(source).or_default().insert(target, label);
            users.entry(target).or_default().push(source);
        }
        for unknown in self.order(order)?.into_iter().map(Vertex::State) {
            let mut solution = equations.remove(&unknown).unwrap_or_default();
            let turns = arena.star(solution.remove(&unknown).unwrap_or(ExprId::ZERO));
            for coefficient in solution.values_mut() {
                *coefficient = arena.product(turns, *coefficient);
            }
            for user in users.remove(&unknown).unwrap_or_default() {
                let Some(equation) = equations.get_mut(&user) else { continue };
                let Some(factor) = equation.remove(&unknown) else { continue };
                arena.charge(&mut budget, CONSTRUCTORS_FOR_A_TERM * solution.len())?;
                crate::elimination::refuse_if_hopeless(&arena, factor, &budget)?;
                for (&other, &coefficient) in &solution {
                    let term = arena.product(factor, coefficient);
                    let sum = equation.entry(other).or_insert_with(|| {
                        users.entry(other).or_default().push(user);
                        ExprId::ZERO
                    });
                    *sum = arena.sum(*sum, term);
                }
            }
        }
        let constant =
            equations.get(&Vertex::Source).and_then(|equation| equation.get(&Vertex::Sink));
        Ok(arena.extract(constant.copied().unwrap_or(ExprId::ZERO))?)
    }
}
