//! Fewer edges, by a walk through the parts of the universal automaton that have no more states.
//!
//! Each [move](Moves) takes a few arrows away and adds the cheapest that make up for them, so an edge
//! that is needed where it is can still give way to a better one elsewhere.

use automaton::{Bits, LimitError};

use super::account::Account;
use crate::universal::{Moves, Part, SINK, SOURCE};

/// The smallest part that is met from `part` on. It stops after `patience` moves that have gained
/// nothing.
pub(super) fn fewer_edges(
    moves: &mut Moves<'_>,
    mut part: Part,
    patience: u64,
    account: &mut Account,
) -> Result<Part, LimitError> {
    let mut steps = 0;
    part.prune(moves.pool.dfa(), &mut steps, account.left());
    account.charge(steps)?;
    let mut idle = 0;
    while idle < patience && account.left() > 0 {
        idle += 1;
        if let Some(next) = moves.neighbour(&part)
            && size(&next) <= size(&part)
        {
            if size(&next) < size(&part) {
                idle = 0;
            }
            part = next;
        }
        account.charge(moves.take_steps())?;
    }
    Ok(part)
}

/// Its states and its edges. To be initial or final costs nothing.
fn size(part: &Part) -> (u32, usize) {
    let edges = part.links().filter(|link| link.source != SOURCE && link.target != SINK);
    (part.used().size(), edges.count())
}
