//! Cut vertices (Hopcroft and Tarjan 1973), with edge directions ignored. In Δ(E), that of the state
//! eliminated last is one (Lombardy and Sakarovitch 2005, section 4). Linear time.

use automaton::{Nfa, StateId};

/// The states whose removal would disconnect some others, sorted.
pub fn cut_vertices(nfa: &Nfa) -> Vec<StateId> {
    let mut neighbours = vec![Vec::new(); nfa.state_count()];
    for (state, edge) in nfa.all_edges() {
        neighbours[state.index()].push(edge.target.index());
        neighbours[edge.target.index()].push(state.index());
    }
    // The depth of each state in the search, the least that its subtree touches, and how many
    // subtrees hang from it alone.
    let mut depths: Vec<Option<usize>> = vec![None; nfa.state_count()];
    let mut low = vec![0; nfa.state_count()];
    let mut hanging = vec![0; nfa.state_count()];
    for root in 0..nfa.state_count() {
        let mut path = Vec::from_iter(depths[root].is_none().then_some(root));
        depths[root].get_or_insert(0);
        while let Some(&state) = path.last() {
            match neighbours[state].pop().map(|next| (next, depths[next])) {
                Some((_, Some(depth))) => low[state] = low[state].min(depth),
                Some((next, None)) => {
                    depths[next] = Some(path.len());
                    low[next] = path.len();
                    path.push(next);
                }
                None => {
                    path.pop();
                    if let Some(&parent) = path.last() {
                        hanging[parent] += usize::from(low[state] + 1 >= path.len());
                        low[parent] = low[parent].min(low[state]);
                    }
                }
            }
        }
    }
    nfa.states()
        .filter(|state| hanging[state.index()] > usize::from(depths[state.index()] == Some(0)))
        .collect()
}
