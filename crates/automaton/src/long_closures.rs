//! ε-removal where the closures are long, as along a chain of ε-edges, so that copying each state's
//! closure would take quadratically many edges.
//!
//! In the automaton of `a?a?a?…`, each state reaches all the later ones without reading. Its closure
//! would give it an edge on `a` to each of them, where the one to the nearest will do.
//!
//! First, each state's row is made from those of its ε-successors, without the edges whose target is
//! ε-reachable from another target on the same class. Along a chain that leaves one edge a class. If
//! the rows still grow, subsets are built instead, and each is closed only when it is reached.

use alphabet::ClassId;
use limits::{Budget, LimitError, units};

use crate::closer::Closer;
use crate::{Edge, Nfa, RowBuilder, StateId, component_numbers, explore, strong_components};

const TASK: &str = "ε-removal";

/// An equivalent automaton on the same states, without ε-edges. O(m log m) along chains and trees.
pub(crate) fn by_sharing_rows(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let silent = |state| nfa.edges_on(state, ClassId::EPSILON).iter().map(|edge| edge.target);
    let components = strong_components(nfa.state_count(), silent);
    let component_of = component_numbers(&components);
    let mut successors: Vec<Vec<usize>> = Vec::new();
    // A component that only passes on to one other has the same future, and that one stands for it.
    let mut stand_ins: Vec<usize> = Vec::new();
    for (own, members) in components.iter().enumerate() {
        let targets = members.iter().flat_map(|&state| silent(state));
        let mut next: Vec<usize> = targets.map(|target| component_of[target.index()]).collect();
        next.retain(|&other| other != own);
        for other in &mut next {
            *other = stand_ins[*other];
        }
        next.sort_unstable();
        next.dedup();
        let is_idle = |&state: &StateId| !nfa.is_final(state) && nfa.letter_edges(state).is_empty();
        stand_ins.push(match next[..] {
            [only] if members.iter().all(is_idle) => only,
            _ => own,
        });
        successors.push(next);
    }
    let spans = spans(&successors);
    let span = |edge: &Edge| spans[component_of[edge.target.index()]];

    let mut budget = Budget::new(TASK);
    let mut rows: Vec<(Vec<Edge>, bool)> = Vec::new();
    let mut held = 0;
    for (members, next) in components.iter().zip(&successors) {
        let mut row = Vec::new();
        let mut is_final = members.iter().any(|&state| nfa.is_final(state));
        for edge in members.iter().flat_map(|&state| nfa.letter_edges(state)) {
            let target = components[stand_ins[component_of[edge.target.index()]]][0];
            row.push(Edge { class: edge.class, target });
        }
        for &other in next {
            budget.steps(units::VISIT * rows[other].0.len())?;
            row.extend_from_slice(&rows[other].0);
            is_final |= rows[other].1;
        }
        row.sort_unstable_by_key(|edge| (edge.class, span(edge).first));
        row.dedup_by(|edge, kept| edge.class == kept.class && span(edge).first <= span(kept).last);
        row.shrink_to_fit();
        held += row.len();
        budget.memory(held, size_of::<Edge>())?;
        rows.push((row, is_final));
    }
    let mut builder = RowBuilder::new(TASK, nfa.alphabet());
    for state in nfa.states() {
        let component = component_of[state.index()];
        let (row, is_final) = &rows[component];
        // No edge leads to the other members.
        if state == components[component][0] || nfa.is_initial(state) {
            for edge in row {
                builder.push(edge.class, edge.target);
            }
        }
        builder.finish_row(*is_final)?;
    }
    Ok(builder.build(nfa.initial().iter().copied())?.named_like(nfa))
}

/// A node's number in a depth-first forest, and the last number below it. It reaches all in between.
#[derive(Clone, Copy)]
struct Span {
    first: usize,
    last: usize,
}

/// Every edge leads to an earlier node.
fn spans(successors: &[Vec<usize>]) -> Vec<Span> {
    // A node hangs under the parent through which it lies deepest, so a chain stays in one piece.
    let mut depths = vec![0; successors.len()];
    let mut parents = vec![None; successors.len()];
    for (node, next) in successors.iter().enumerate().rev() {
        for &child in next {
            if depths[child] <= depths[node] {
                depths[child] = depths[node] + 1;
                parents[child] = Some(node);
            }
        }
    }
    let mut sizes = vec![1; successors.len()];
    for (node, parent) in parents.iter().enumerate() {
        if let &Some(parent) = parent {
            sizes[parent] += sizes[node];
        }
    }
    let mut spans = vec![Span { first: 0, last: 0 }; successors.len()];
    let mut next_free = vec![0; successors.len()];
    let mut next_root = 0;
    for node in (0..successors.len()).rev() {
        let free = parents[node].map_or(&mut next_root, |parent| &mut next_free[parent]);
        let first = *free;
        *free += sizes[node];
        spans[node] = Span { first, last: first + sizes[node] - 1 };
        next_free[node] = first + 1;
    }
    spans
}

/// An equivalent DFA. Its states are the sets that letters lead to, before they are closed.
pub(crate) fn by_subsets(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut budget = Budget::new(TASK);
    let mut closer = Closer::new(nfa);
    let mut held = 0;
    let mut edges = Vec::new();
    let (dfa, _) = explore(TASK, nfa.alphabet(), [nfa.initial().to_vec()], |set, found| {
        let closure = closer.close(set.iter().copied());
        edges.clear();
        edges.extend(closure.iter().flat_map(|&state| nfa.letter_edges(state)));
        budget.steps(units::VISIT * (closure.len() + edges.len()))?;
        edges.sort_unstable_by_key(Edge::key);
        edges.dedup();
        // Successors that are known already count too, since only the search can tell.
        held += edges.len();
        budget.memory(held, size_of::<StateId>())?;
        for same in edges.chunk_by(|left, right| left.class == right.class) {
            found.push((same[0].class, same.iter().map(|edge| edge.target).collect()));
        }
        Ok(closure.iter().any(|&state| nfa.is_final(state)))
    })?;
    Ok(dfa)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{NfaBuilder, equivalence};

    #[test]
    fn both_ways_keep_the_language() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let states = rng.usize(1..12);
            let mut any = || StateId::new(rng.usize(..states));
            let mut builder = NfaBuilder::new();
            builder.add_initial(any()).add_initial(any()).add_final(any());
            for _ in 0..states.div_ceil(2) {
                builder.add_epsilon(any(), any()).add_epsilon(any(), any());
                builder.add_edge(any(), 'a', any()).add_edge(any(), 'b', any());
            }
            let nfa = builder.build().unwrap();
            for result in [by_sharing_rows(&nfa).unwrap(), by_subsets(&nfa).unwrap()] {
                assert!(!result.has_epsilon());
                assert_eq!(equivalence(&nfa, &result).unwrap(), None, "{nfa:?}");
            }
        }
    }
}
