//! The survey's Conjecture 1, tried on one case: that an entry of Conway's matrix is the result of
//! some order of elimination, modulo (U) and the natural identities.
//!
//! It tries all n! orders and multiplies each result out, so it suits a handful of states.

mod stars;
mod unrolling;

use automaton::{Nfa, StateId};
use limits::Budget;
use regex_ast::ExprId;

use crate::{Division, Error, Generalized, Order, Vertex};
use unrolling::Polynomials;

/// How Conjecture 1 fares on one case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The result of this order has the same normal form as the entry.
    Holds(Vec<StateId>),
    /// Every order gives other stars than the entry has, and the identities keep the stars.
    Fails,
    /// Neither test tells.
    Undecided,
}

/// Conjecture 1 for `division`, and the paths from `source` to `target`. The automaton's own initial
/// and final states play no part.
///
/// ```
/// use phi::{Division, Nfa, StateId};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let states = [0, 1].map(StateId::new);
/// let verdict = phi::try_conjecture(&even, &Division::halving(&states), states[0], states[1])?;
/// assert!(matches!(verdict, phi::Verdict::Holds(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAnOrder`] unless `division` has each state once, and [`Error::DivisionTooDeep`].
/// [`Error::Limit`] if a limit stops it.
pub fn try_conjecture(
    nfa: &Nfa,
    division: &Division,
    source: StateId,
    target: StateId,
) -> Result<Verdict, Error> {
    let mut automaton = Generalized::from_nfa(nfa)?;
    automaton.edges.retain(|&(from, to), _| from != Vertex::Source && to != Vertex::Sink);
    automaton.add(Vertex::Source, ExprId::ONE, Vertex::State(source));
    automaton.add(Vertex::State(target), ExprId::ONE, Vertex::Sink);
    let entry = automaton.conway_divided(division)?.language()?;

    let mut budget = Budget::new("trying the conjecture");
    let mut polynomials = Polynomials::default();
    let stars = stars::fingerprints(&entry, &mut budget)?;
    let mut verdict = Verdict::Fails;
    let mut order: Vec<StateId> = nfa.states().collect();
    loop {
        let rival = automaton.eliminate(Order::Given(order.clone()))?;
        let rival_stars = stars::fingerprints(&rival, &mut budget)?;
        if stars.is_none() || rival_stars.is_none() || stars == rival_stars {
            let form = polynomials.normal_form(&entry, &mut budget)?;
            if form == polynomials.normal_form(&rival, &mut budget)? {
                return Ok(Verdict::Holds(order));
            }
            verdict = Verdict::Undecided;
        }
        if !advance(&mut order) {
            return Ok(verdict);
        }
    }
}

/// Goes on to the next order, as in a dictionary, if there is one.
fn advance(order: &mut [StateId]) -> bool {
    let Some(rise) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    order[rise + 1..].reverse();
    let larger = rise + 1 + order[rise + 1..].partition_point(|&state| state < order[rise]);
    order.swap(rise, larger);
    true
}
