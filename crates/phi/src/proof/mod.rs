//! Derivations between the expressions of one automaton (the survey's Propositions 1 and 2, and
//! Theorem 1).
//!
//! The equations give the very expression of elimination. McNaughton–Yamada differs from it by (U).
//! Two orders are a series of exchanges of neighbours apart, and each exchange takes (S) and (P). All
//! this is modulo the natural identities: (D) and (C) are steps, and (T) and (A) go without saying.
//!
//! There are up to n²/2 exchanges, each with a bounded number of lines of O(n³) nodes.

mod check;
mod derivation;
mod exchange;
mod matrix;
mod natural;

use automaton::{Nfa, StateId};
use limits::LimitError;
use regex_ast::{Arena, ExprId, Identities, Regex, Rule};

use crate::{Error, Generalized, Method, Order};
pub use check::{Flaw, check_proof};
use derivation::Prover;

/// A derivation from the expression of one method and order to that of another.
///
/// ```
/// use phi::{Method, NfaBuilder, Order, StateId};
///
/// let [p, q] = [0, 1].map(StateId::new);
/// let mut builder = NfaBuilder::new();
/// builder.add_initial(p).add_final(p).add_edge(p, 'a', q).add_edge(q, 'b', p);
/// let by = |states: [StateId; 2]| (Method::Elimination, Order::Given(states.into()));
/// let proof = phi::prove(&builder.build()?, by([q, p]), by([p, q]))?;
/// assert_eq!(proof.line(proof.start)?.to_string(), "(ab)*");
/// assert_eq!(proof.line(proof.end)?.to_string(), "|a(ba)*b");
/// assert_eq!(phi::check_proof(&proof)?, None);
/// # Ok::<(), phi::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NoProofForConway`], a wrong order, or a limit.
pub fn prove(nfa: &Nfa, from: (Method, Order), to: (Method, Order)) -> Result<Proof, Error> {
    Generalized::from_nfa(nfa)?.prove(from, to)
}

impl Generalized {
    /// As [`prove`].
    pub fn prove(&self, from: (Method, Order), to: (Method, Order)) -> Result<Proof, Error> {
        let (first_method, last_method) = (from.0, to.0);
        if [first_method, last_method].contains(&Method::Conway) {
            return Err(Error::NoProofForConway);
        }
        let mut order = self.order(from.1)?;
        let goal = self.order(to.1)?;
        let mut prover = Prover::new();
        let start = prover.arena.import(&self.solve(first_method, Order::Given(order.clone()))?);
        let end = prover.arena.import(&self.solve(last_method, Order::Given(goal.clone()))?);
        let mut stages = Vec::new();
        if (first_method, &order) == (last_method, &goal) {
            return Ok(Proof { arena: prover.arena, start, end, stages });
        }

        if first_method != Method::Elimination {
            let mut rewrites = prover.leave_elimination(self, first_method, &order)?;
            derivation::reverse(&mut rewrites);
            stages.push(prover.stage(Change::ToElimination(first_method), rewrites)?);
        }
        for (place, state) in goal.iter().enumerate() {
            let now = order.iter().position(|other| other == state).unwrap_or(place);
            for before in (place..now).rev() {
                let rewrites = prover.exchange(self, &order, before)?;
                let change = Change::Exchange(order[before], order[before + 1]);
                stages.push(prover.stage(change, rewrites)?);
                order.swap(before, before + 1);
            }
        }
        if last_method != Method::Elimination {
            let rewrites = prover.leave_elimination(self, last_method, &goal)?;
            stages.push(prover.stage(Change::FromElimination(last_method), rewrites)?);
        }
        Ok(Proof { arena: prover.arena, start, end, stages })
    }
}

/// A chain of rewrites. Each starts where the last one ended, modulo (T) and (A).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// All its expressions, with every bracket and constant that a rewrite needs.
    pub arena: Arena,
    /// The first expression.
    pub start: ExprId,
    /// The last.
    pub end: ExprId,
    /// The way between them.
    pub stages: Vec<Stage>,
}

impl Proof {
    /// One of its expressions as it is read: modulo (T) and (A).
    pub fn line(&self, id: ExprId) -> Result<Regex, LimitError> {
        self.arena.extract(id)?.simplified(Identities::Trivial)
    }
}

/// One change of the order or of the method.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// What changes.
    pub change: Change,
    /// None, if the expression stays the same.
    pub rewrites: Vec<Rewrite>,
}

impl Stage {
    /// The steps to show: each run of rewrites by one identity, with the expression after it.
    pub fn steps(&self) -> impl Iterator<Item = (Rule, ExprId)> + '_ {
        let runs = self.rewrites.chunk_by(|left, right| left.rule == right.rule);
        runs.map(|run| (run[0].rule, run[run.len() - 1].after))
    }
}

/// What a stage changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// From this method to elimination, in the same order.
    ToElimination(Method),
    /// The first of two neighbours in the order goes after the second.
    Exchange(StateId, StateId),
    /// From elimination to this method, in the same order.
    FromElimination(Method),
}

/// One identity, used in either direction at some places of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// The identity.
    pub rule: Rule,
    /// The whole expression before.
    pub before: ExprId,
    /// And after.
    pub after: ExprId,
}
