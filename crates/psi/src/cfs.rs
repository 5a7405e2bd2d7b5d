//! The common follow sets automaton (Hromkovič, Seibert and Wilke 1997): O(ℓ log² ℓ) edges.
//!
//! The syntax tree is cut, again and again, into a subtree and the rest, neither with more than
//! two thirds of the positions. The positions on one side of a cut that have followers on the other
//! all have the same ones there. So each follow set falls into O(log ℓ) parts, one for each cut,
//! and these parts are the states. Listing the follow sets takes O(ℓ²).

use automaton::Nfa;
use limits::{Budget, units};
use regex_ast::Regex;

use crate::follow::ExpectedSets;
use crate::forests::NodeId;
use crate::{Error, Position, Zpc};

const TASK: &str = "the common follow sets";

/// The common follow sets automaton.
///
/// ```
/// use psi::Word;
///
/// assert!(psi::cfs(&"a?b?c?d?".parse()?)?.accepts(&Word::from("bd"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn cfs(regex: &Regex) -> Result<Nfa, Error> {
    Ok(with_sets(&Zpc::new(regex)?)?.0)
}

/// The automaton, and each state's set of positions.
pub(crate) fn with_sets(zpc: &Zpc) -> Result<(Nfa, Vec<Vec<Position>>), Error> {
    let sides = decompose(zpc)?;
    let mut states = ExpectedSets::new(TASK);
    let mut entered = vec![vec![states.intern(zpc.first(), zpc.nullable())?]];
    for position in zpc.positions() {
        let parting_cut =
            |other: &Position| (sides[position.number()] ^ sides[other.number()]).trailing_zeros();
        let mut followers = zpc.follow(position);
        followers.sort_by_key(parting_cut);
        let mut parts: Vec<&[Position]> =
            followers.chunk_by(|left, right| parting_cut(left) == parting_cut(right)).collect();
        if parts.is_empty() {
            parts.push(&[]);
        }
        let intern = |part: &[Position]| states.intern(part.to_vec(), zpc.is_final(Some(position)));
        entered.push(parts.into_iter().map(intern).collect::<Result<_, _>>()?);
    }
    states.automaton(zpc, &entered)
}

/// For each position, bit d tells on which side of the cut at depth d it lies.
fn decompose(zpc: &Zpc) -> Result<Vec<u64>, Error> {
    let mut budget = Budget::new(TASK);
    let mut sides = vec![0_u64; zpc.positions().len() + 1];
    let mut pieces = vec![(zpc.forests.root(), zpc.positions().collect::<Vec<_>>(), 0)];
    while let Some((mut root, mut positions, depth)) = pieces.pop() {
        if positions.len() < 2 {
            continue;
        }
        let below = |node: NodeId| {
            let range = &zpc.forests[node].positions;
            positions.partition_point(|position| position.0 < range.start)
                ..positions.partition_point(|position| position.0 < range.end)
        };
        let mut cut = root;
        while 3 * below(cut).len() > 2 * positions.len() {
            budget.steps(units::LOOK_UP)?;
            if below(cut).len() == positions.len() {
                root = cut;
            }
            let children = zpc.forests[cut].children.into_iter().flatten();
            let Some(heavier) = children.max_by_key(|&child| below(child).len()) else { break };
            cut = heavier;
        }
        let range = below(cut);
        let inner: Vec<Position> = positions.drain(range).collect();
        for position in &inner {
            sides[position.number()] |= 1 << depth;
        }
        pieces.extend([(root, positions, depth + 1), (cut, inner, depth + 1)]);
    }
    Ok(sides)
}
