//! The checker of proofs. It knows the identities, and nothing of automata or of how a proof is found.
//!
//! A rewrite is right if its two sides are the same but for subexpressions that [`Rule::rewrite`]
//! turns into each other. Linear in the nodes of each rewrite.

use limits::{Budget, LimitError};
use regex_ast::{Arena, ExprId, Rule};
use rustc_hash::FxHashSet;

use super::{Proof, Rewrite};

const CONSTRUCTORS_FOR_A_NODE: usize = 8;
const CONSTRUCTORS_FOR_A_COMPARISON: usize = 4;

/// What is wrong with a proof. Rewrites are counted from 0, through all the stages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    /// This rewrite starts from another expression than the last one gave.
    #[error("rewrite {0} does not start where the proof stands")]
    Gap(usize),
    /// This rewrite is no use of its identity.
    #[error("rewrite {0} is no use of the identity {1}")]
    NoInstance(usize, Rule),
    /// The last rewrite gives another expression than the proof's end.
    #[error("the proof does not reach its end")]
    Unfinished,
}

/// The first flaw of a proof, or `None` if it derives its end from its start.
///
/// ```
/// use phi::{Method, Nfa};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let start = (Method::Elimination, "0,1".parse()?);
/// let goal = (Method::Elimination, "1,0".parse()?);
/// assert_eq!(phi::check_proof(&phi::prove(&even, start, goal)?)?, None); // no flaw
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn check_proof(proof: &Proof) -> Result<Option<Flaw>, LimitError> {
    let mut budget = Budget::new("checking the proof");
    let mut arena = proof.arena.clone();
    let mut current = proof.line(proof.start)?;
    let rewrites = proof.stages.iter().flat_map(|stage| &stage.rewrites);
    for (index, rewrite) in rewrites.enumerate() {
        if proof.line(rewrite.before)? != current {
            return Ok(Some(Flaw::Gap(index)));
        }
        if !is_instance(&mut arena, rewrite, &mut budget)? {
            return Ok(Some(Flaw::NoInstance(index, rewrite.rule)));
        }
        current = proof.line(rewrite.after)?;
        arena.charge(&mut budget, CONSTRUCTORS_FOR_A_NODE * current.arena().nodes().len())?;
    }
    Ok((current != proof.line(proof.end)?).then_some(Flaw::Unfinished))
}

fn is_instance(
    arena: &mut Arena,
    rewrite: &Rewrite,
    budget: &mut Budget,
) -> Result<bool, LimitError> {
    let mut pending: Vec<(ExprId, ExprId)> = vec![(rewrite.before, rewrite.after)];
    let mut seen = FxHashSet::default();
    while let Some((left, right)) = pending.pop() {
        arena.charge(budget, CONSTRUCTORS_FOR_A_COMPARISON)?;
        if left == right
            || !seen.insert((left, right))
            || rewrite.rule.rewrite(arena, left).contains(&right)
            || rewrite.rule.rewrite(arena, right).contains(&left)
        {
            continue;
        }
        let (left, right) = (arena.node(left), arena.node(right));
        if left.map(|_| ExprId::ZERO) != right.map(|_| ExprId::ZERO) {
            return Ok(false);
        }
        pending.extend(left.children().zip(right.children()));
    }
    Ok(true)
}
