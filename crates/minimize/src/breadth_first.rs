//! The accessible part of a DFA, numbered breadth first. Linear time.

use automaton::{Edge, LimitError, Nfa, RowBuilder, StateId, filled};

/// States whose rows are read together, so that their cache misses overlap.
const BATCH: usize = 256;
const UNSEEN: u32 = u32::MAX;

/// `None` if `dfa` is that already.
pub(crate) fn breadth_first(dfa: &Nfa) -> Result<Option<Nfa>, LimitError> {
    if is_breadth_first(dfa) {
        return Ok(None);
    }
    let mut numbers = filled(UNSEEN, dfa.state_count());
    let mut queue = filled(StateId::new(0), dfa.state_count() + 1);
    let (mut head, mut tail) = (0, 0);
    if let Some(&start) = dfa.initial().first() {
        numbers[start.index()] = 0;
        queue[0] = start;
        tail = 1;
    }
    let mut rows = RowBuilder::new("minimisation", dfa.alphabet());
    rows.reserve(dfa.state_count(), dfa.edge_count())?;
    let mut batch: Vec<(&[Edge], bool)> = Vec::new();
    let mut edges: Vec<Edge> = Vec::new();
    while head < tail {
        batch.extend(
            queue[head..tail.min(head + BATCH)]
                .iter()
                .map(|&state| (dfa.edges(state), dfa.is_final(state))),
        );
        head += batch.len();
        // Plain loads go first: a store whose place waits on a miss would hold back those after it.
        std::hint::black_box(
            batch
                .iter()
                .filter_map(|(row, _)| row.first())
                .fold(0, |any, edge| any | edge.target.index()),
        );
        edges.clear();
        for (row, _) in &batch {
            for &edge in row.iter() {
                edges.push(edge);
            }
        }
        std::hint::black_box(edges.iter().fold(0, |any, edge| any | numbers[edge.target.index()]));
        for edge in &mut edges {
            let number = &mut numbers[edge.target.index()];
            let is_new = *number == UNSEEN;
            *number = (*number).min(tail as u32);
            queue[tail] = edge.target;
            tail += usize::from(is_new);
            edge.target = StateId::new(*number as usize);
        }
        let mut edges = edges.iter();
        for (row, is_final) in batch.drain(..) {
            for edge in edges.by_ref().take(row.len()) {
                rows.push(edge.class, edge.target);
            }
            rows.finish_row(is_final)?;
        }
    }
    rows.build((tail > 0).then_some(StateId::new(0))).map(Some)
}

fn is_breadth_first(dfa: &Nfa) -> bool {
    let mut reached = usize::from(dfa.initial() == [StateId::new(0)]);
    dfa.states().all(|state| {
        let mut holds = state.index() < reached;
        for edge in dfa.edges(state) {
            holds &= edge.target.index() <= reached;
            reached += usize::from(edge.target.index() == reached);
        }
        holds
    })
}
