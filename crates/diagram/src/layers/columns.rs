//! The rank of each state, from left to right. Arrows between components lead to the right. Inside
//! one, a state is as near to the way in as it can be, which keeps the picture narrow. O(m log n).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use automaton::{StateId, component_numbers, strong_components};

use crate::Diagram;

pub(super) fn ranks(diagram: &Diagram) -> Vec<usize> {
    let count = diagram.states.len();
    let mut successors = vec![Vec::new(); count];
    for arrow in &diagram.arrows {
        successors[arrow.source.index()].push(arrow.target);
    }
    let components = strong_components(count, |state| successors[state.index()].iter().copied());
    let component_of = component_numbers(&components);

    // The least rank of each state by which a component is entered.
    let mut entries: Vec<Option<usize>> =
        diagram.states.iter().map(|state| state.entry.as_ref().map(|_| 0)).collect();
    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for component in components.iter().rev() {
        let mut queue: BinaryHeap<Reverse<(usize, StateId)>> = BinaryHeap::new();
        for &state in component {
            queue.extend(entries[state.index()].map(|rank| Reverse((rank, state))));
        }
        if queue.is_empty() {
            queue.extend(component.iter().min().map(|&state| Reverse((0, state))));
        }
        while let Some(Reverse((rank, state))) = queue.pop() {
            if ranks[state.index()].is_some() {
                continue;
            }
            ranks[state.index()] = Some(rank);
            for &next in &successors[state.index()] {
                if component_of[next.index()] != component_of[state.index()] {
                    entries[next.index()] = entries[next.index()].max(Some(rank + 1));
                } else if entries[next.index()].is_none() {
                    queue.push(Reverse((rank + 1, next)));
                }
            }
        }
    }
    ranks.into_iter().map(Option::unwrap_or_default).collect()
}
