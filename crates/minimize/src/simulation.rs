//! Reduction of an NFA by simulation (Bustan and Grumberg 2003), forward and backward in turn.
//!
//! States that simulate each other merge, and an edge goes when a sibling on the same class leads
//! to a state that simulates its target. O(n·m) or more a pass, and O(n²) bits.

use automaton::{LimitError, Nfa, RowBuilder, StateId, reverse, simulation, trim};
use fixedbitset::FixedBitSet;

use crate::reduce;

/// An equivalent trim automaton without ε-edges, often smaller than [`reduce`] gives.
///
/// ```
/// use minimize::Nfa;
///
/// // State 2 can do all that state 1 can.
/// let edges = [(0, 'a', 1), (0, 'a', 2), (1, 'b', 3), (2, 'b', 3), (2, 'c', 3)];
/// let nfa = Nfa::from_edges([0], edges, [3])?;
/// assert_eq!(minimize::reduce_by_simulation(&nfa)?.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn reduce_by_simulation(nfa: &Nfa) -> Result<Nfa, LimitError> {
    automaton::with_merged_classes(nfa, in_turn)
}

fn in_turn(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut current = reduce(&*automaton::without_epsilon(nfa)?)?;
    loop {
        let next = reverse(&forward_pass(&reverse(&forward_pass(&current)?)?)?)?;
        if (next.state_count(), next.edge_count()) == (current.state_count(), current.edge_count())
        {
            return Ok(next);
        }
        current = next;
    }
}

fn forward_pass(nfa: &Nfa) -> Result<Nfa, LimitError> {
    prune(nfa, &simulation(nfa, nfa)?.into_rows())
}

/// Merges and prunes by a preorder. `above` has for each state some states that accept all its words.
pub(crate) fn prune(nfa: &Nfa, above: &[FixedBitSet]) -> Result<Nfa, LimitError> {
    let holds = |lesser: StateId, greater: StateId| above[lesser.index()].contains(greater.index());
    let first_alike = |state: StateId| {
        let mut greater = above[state.index()].ones().map(StateId::new);
        greater.find(|&other| holds(other, state)).unwrap_or(state)
    };
    let chosen: Vec<StateId> = nfa.states().map(first_alike).collect();
    let maximal = |states: &mut dyn Iterator<Item = StateId>| {
        let states: Vec<StateId> = states.map(|state| chosen[state.index()]).collect();
        let is_maximal =
            |&state: &StateId| states.iter().all(|&other| other == state || !holds(state, other));
        states.iter().copied().filter(is_maximal).collect::<Vec<_>>()
    };
    let mut rows = RowBuilder::new("reduction by simulation", nfa.alphabet());
    for state in nfa.states() {
        for edges in nfa.edges(state).chunk_by(|left, right| left.class == right.class) {
            rows.budget().steps_for_each(edges.len(), edges.len())?;
            for target in maximal(&mut edges.iter().map(|edge| edge.target)) {
                rows.push(edges[0].class, target);
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    Ok(trim(&rows.build(maximal(&mut nfa.initial().iter().copied()))?)?.into_owned())
}
