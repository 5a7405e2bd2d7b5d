//! Strongly connected components (Tarjan 1972), with the stack on the heap. Linear time.

use crate::StateId;

/// The strongly connected components of a graph on `count` states. Every edge between two of them
/// leads to an earlier one. Successors from `count` up are passed over.
pub fn strong_components<I: Iterator<Item = StateId>>(
    count: usize,
    successors: impl Fn(StateId) -> I,
) -> Vec<Vec<StateId>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For an open state, the least height of `open` that it is known to reach.
    let mut low = vec![UNSEEN; count];
    let mut components = Vec::new();
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in (0..count).map(StateId::new) {
        let mut entering = Some(root).filter(|root| low[root.index()] == UNSEEN);
        loop {
            if let Some(state) = entering.take() {
                open.push(state);
                low[state.index()] = open.len();
                path.push((state, open.len(), successors(state)));
            }
            let Some((state, height, rest)) = path.last_mut() else { break };
            let state = *state;
            let height = *height;
            match rest.find(|next| next.index() < count) {
                Some(next) if low[next.index()] == UNSEEN => entering = Some(next),
                Some(next) => low[state.index()] = low[state.index()].min(low[next.index()]),
                None => {
                    path.pop();
                    if low[state.index()] == height {
                        let component = open.split_off(height - 1);
                        for member in &component {
                            low[member.index()] = DONE;
                        }
                        components.push(component);
                    } else if let Some((parent, ..)) = path.last() {
                        low[parent.index()] = low[parent.index()].min(low[state.index()]);
                    }
                }
            }
        }
    }
    components
}

/// For each state, the place of its component among those that [`strong_components`] gave.
pub fn component_numbers(components: &[Vec<StateId>]) -> Vec<usize> {
    let mut numbers = vec![0; components.iter().map(Vec::len).sum()];
    for (number, component) in components.iter().enumerate() {
        for state in component {
            numbers[state.index()] = number;
        }
    }
    numbers
}
