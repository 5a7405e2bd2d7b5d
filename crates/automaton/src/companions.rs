//! A numbering in which states that move together lie together, so that subsets have fewer blocks.
//!
//! It is a subset construction, depth first, that keeps of each subset only the states that are new.
//! Each state is in one such group, so this takes O(m log m).

use limits::LimitError;

use crate::{Edge, Nfa, RowBuilder, StateId};

/// The accessible part in that numbering, and the old number of each state.
pub(crate) fn with_companions_together(nfa: &Nfa) -> Result<(Nfa, Vec<StateId>), LimitError> {
    let mut order = nfa.initial().to_vec();
    let mut numbers = vec![None; nfa.state_count()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = Some(StateId::new(number));
    }
    let mut groups = Vec::from_iter(Some(0..order.len()));
    let mut edges: Vec<Edge> = Vec::new();
    while let Some(group) = groups.pop() {
        edges.clear();
        let all = order[group].iter().flat_map(|&state| nfa.edges(state));
        edges.extend(all.filter(|edge| numbers[edge.target.index()].is_none()));
        edges.sort_unstable_by_key(Edge::key);
        for alike in edges.chunk_by(|left, right| left.class == right.class) {
            let start = order.len();
            for edge in alike {
                numbers[edge.target.index()].get_or_insert_with(|| {
                    order.push(edge.target);
                    StateId::new(order.len() - 1)
                });
            }
            groups.extend((order.len() > start).then_some(start..order.len()));
        }
    }
    let mut rows = RowBuilder::new("renumbering", nfa.alphabet());
    rows.reserve(order.len(), nfa.edge_count())?;
    for &state in &order {
        for edge in nfa.edges(state) {
            if let Some(target) = numbers[edge.target.index()] {
                rows.push(edge.class, target);
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    Ok((rows.build((0..nfa.initial().len()).map(StateId::new))?, order))
}
