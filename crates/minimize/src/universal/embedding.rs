//! The morphism from an NFA into the universal automaton of its language.
//!
//! Each state keeps its past, and is given the largest future that suits all of it. That changes no
//! word, and states that get the same future are then one. O(n·m) for a DFA of n states.

use automaton::{LimitError, Nfa, StateId};
use fixedbitset::FixedBitSet;
use limits::{Budget, units};
use rustc_hash::FxHashMap;

use super::part::Part;
use super::pool::Pool;
use super::table::{Side, meet};
use crate::morphism::with_images;

const TASK: &str = "the morphism into the universal automaton";

/// The image of `nfa` as a part, whose states are put in `pool`. It is a trim automaton of the pool's
/// language, has no ε-edge, and fits the slots that are free.
///
/// ```
/// use minimize::universal::{Pool, Silence, Table, embed};
///
/// let dfa = minimize::dfa_of_words(["ab"])?;
/// let table = Table::new(&dfa)?;
/// // Its two edges, an arrow from the source, and one to the sink.
/// assert_eq!(embed(&dfa, &mut Pool::new(&table, Silence::AtTheEnds))?.links().count(), 4);
/// # Ok::<(), minimize::LimitError>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn embed(nfa: &Nfa, pool: &mut Pool<'_>) -> Result<Part, LimitError> {
    let table = pool.table();
    let mut slots = Vec::new();
    for columns in largest_futures(nfa, &table.forward)? {
        slots.extend(pool.place(meet(&table.backward.rows, &columns), || None));
    }
    Ok(Part::of(nfa, |state| slots[state.index()]))
}

/// For each state of a trim `nfa` without ε-edges, the columns of its largest future.
fn largest_futures(nfa: &Nfa, side: &Side) -> Result<Vec<FixedBitSet>, LimitError> {
    let mut budget = Budget::new(TASK);
    let dfa = &side.dfa;
    budget.memory(nfa.state_count(), dfa.state_count().div_ceil(8))?;
    let mut pasts = vec![side.set_of([]); nfa.state_count()];
    let mut pending = Vec::new();
    if let Some(start) = dfa.start() {
        pending.extend(nfa.initial().iter().map(|&state| (state, start)));
    }
    while let Some((state, row)) = pending.pop() {
        if pasts[state.index()].put(row.index()) {
            continue;
        }
        let words = side.rows[row.index()].len() / u64::BITS as usize;
        budget.steps(2 * units::READ * nfa.edges(state).len() + words)?;
        for edge in nfa.edges(state) {
            pending.extend(dfa.next(row, edge.class).map(|next| (edge.target, next)));
        }
    }
    Ok(pasts.iter().map(|past| meet(&side.rows, past)).collect())
}

/// The same image as an automaton, of any size.
pub(crate) fn image(nfa: &Nfa, side: &Side) -> Result<Nfa, LimitError> {
    let futures = largest_futures(nfa, side)?;
    let mut first_with: FxHashMap<&FixedBitSet, StateId> = FxHashMap::default();
    for (state, future) in nfa.states().zip(&futures) {
        first_with.entry(future).or_insert(state);
    }
    let merged = with_images(nfa, |state| first_with[&futures[state.index()]])?;
    Ok(automaton::trim(&merged)?.into_owned())
}
