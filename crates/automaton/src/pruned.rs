//! The subset construction, with each subset cut down to the states that no other in it simulates
//! (van Glabbeek and Ploeger 2008).
//!
//! After `x__x_`, the pattern `.{0,30}_.{0,30}` may have taken any of the three `_` for its own, and
//! there are 2³⁰ such sets. But the last `_` leaves the most room, so its state accepts all that the
//! others do, and they can go. About 500 subsets are left. It never has more than the plain
//! construction, and is slower on each: quadratic in its size.

use limits::{Budget, LimitError, units};

use crate::{Dfa, Edge, Nfa, Simulation, StateId, explore, simulation};

const TASK: &str = "the subset construction";
/// What the allocator and the table of subsets take for each.
const BYTES_FOR_A_SUBSET: usize = 48;
/// Past its first steps, it goes on only while an edge takes no more than so many. Those are subsets of
/// about five states, on which it is a few times slower than the plain construction.
const STEPS_ON_TRUST: u64 = 60_000_000;
const MOST_STEPS_FOR_AN_EDGE: u64 = 200;

/// `nfa` has no ε-edge. `None` if no state simulates another, or if the subsets stay large.
pub(crate) fn pruned_subsets(nfa: &Nfa) -> Result<Option<Dfa>, LimitError> {
    let order = simulation(nfa, nfa)?;
    if nfa.states().all(|state| order.above(state).eq([state])) {
        return Ok(None);
    }
    let mut budget = Budget::new(TASK);
    let mut edge_count = 0;
    let mut bytes = 0;
    let mut is_given_up = false;
    let mut leaving: Vec<&Edge> = Vec::new();
    let start = maximal(nfa.initial().iter().copied(), &order, &mut budget)?;
    let starts = (!start.is_empty()).then_some(start);
    let (dfa, _) = explore(TASK, nfa.alphabet(), starts, |subset, edges| {
        is_given_up |= budget.spent() > STEPS_ON_TRUST + MOST_STEPS_FOR_AN_EDGE * edge_count;
        if is_given_up {
            return Ok(false);
        }
        bytes += BYTES_FOR_A_SUBSET + size_of_val(&subset[..]);
        budget.memory(bytes, 1)?;
        leaving.clear();
        leaving.extend(subset.iter().flat_map(|&state| nfa.edges(state)));
        leaving.sort_unstable_by_key(|edge| edge.key());
        for parallel in leaving.chunk_by(|left, right| left.class == right.class) {
            let targets = parallel.iter().map(|edge| edge.target);
            edges.push((parallel[0].class, maximal(targets, &order, &mut budget)?));
            edge_count += 1;
        }
        Ok(subset.iter().any(|&state| nfa.is_final(state)))
    })?;
    Ok((!is_given_up).then_some(Dfa(dfa)))
}

/// Those of the sorted `states` that no other simulates. Of those that simulate each other, the first.
fn maximal(
    states: impl Iterator<Item = StateId>,
    order: &Simulation,
    budget: &mut Budget,
) -> Result<Vec<StateId>, LimitError> {
    let mut kept: Vec<StateId> = Vec::new();
    let mut steps = units::INSERT;
    for state in states {
        steps += units::WRITE + units::COMPARE * kept.len();
        if !kept.iter().any(|&other| order.holds(state, other)) {
            kept.retain(|&other| !order.holds(other, state));
            kept.push(state);
        }
    }
    budget.steps(steps)?;
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{NfaBuilder, determinize, equivalence};

    #[test]
    fn it_has_the_language_of_the_plain_subsets_and_no_more_states() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut gains = 0;
        for _ in 0..300 {
            let mut builder = NfaBuilder::new();
            let mut any = || StateId::new(rng.usize(..7));
            builder.add_initial(any()).add_initial(any()).add_final(any()).add_final(any());
            for letter in "ab".repeat(8).chars() {
                builder.add_edge(any(), letter, any());
            }
            let nfa = builder.build().unwrap();
            let Some(pruned) = pruned_subsets(&nfa).unwrap() else { continue };
            let plain = determinize(&nfa).unwrap();
            assert!(pruned.is_deterministic() && pruned.state_count() <= plain.state_count());
            assert_eq!(equivalence(&pruned, &plain).unwrap(), None);
            gains += usize::from(pruned.state_count() < plain.state_count());
        }
        assert!(gains > 100, "{gains}");
    }
}
