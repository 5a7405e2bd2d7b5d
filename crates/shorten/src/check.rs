//! Whether a graph accepts just the language of a DFA. The search asks this of thousands of small
//! graphs, most of which fail on a short word, so it is a lean breadth-first walk over pairs of a
//! DFA state and a set of vertices.

use std::hash::BuildHasher;

use alphabet::ClassId;
use automaton::{Bits, Dfa, StateId};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::graph::{Graph, Vertex};
use crate::terms::{Term, Terms};

const WORDS_IN_A_STEP: usize = 2;
const STEPS_FOR_A_SET: usize = 8;
const STEPS_FOR_A_LOOK_UP: usize = 5;
const WORDS_COPIED_IN_A_STEP: u64 = 4;

/// What the caller does not know already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    /// The graph accepts nothing outside the language. Does it accept all of it?
    Covers,
    /// The graph is trim. Is its language the same?
    Equals,
}

/// `dfa` is trim and has a state, and the labels of `graph` are sets or the empty word. Says no if
/// the walk grows far beyond the size of the two.
pub(crate) fn check(graph: &Graph, dfa: &Dfa, question: Question, terms: &mut Terms) -> bool {
    let width = graph.vertices.div_ceil(64);
    let closures = closures(graph, width, terms);
    let closure = |vertex: Vertex| &closures[vertex.index() * width..][..width];
    let mut letters: Vec<(Vertex, Vertex, &[ClassId])> = graph
        .arrows
        .iter()
        .filter_map(|arrow| {
            Some((arrow.source, arrow.target, terms.sets.classes(terms.as_set(arrow.label)?)))
        })
        .collect();
    letters.sort_unstable_by_key(|letter| letter.0);
    let mut starts = vec![0; graph.vertices + 1];
    for letter in &letters {
        starts[letter.0.index() + 1] += 1;
    }
    for vertex in 0..graph.vertices {
        starts[vertex + 1] += starts[vertex];
    }

    let most_pairs = 64 + 8 * (dfa.state_count() + graph.vertices);
    let mut states: Vec<StateId> = dfa.initial().to_vec();
    let mut sets: Vec<u64> = closure(Vertex::SOURCE).to_vec();
    let mut index: HashTable<(u64, usize)> = HashTable::with_capacity(64);
    let mut rows = vec![0_u64; dfa.alphabet().len() * width];
    let mut next = 0;
    let mut steps = 100 + 4 * graph.arrows.len();
    let holds = 'walk: loop {
        let Some(&state) = states.get(next) else { break true };
        let set = &sets[next * width..][..width];
        if dfa.is_final(state) != (set[0] >> Vertex::SINK.index() & 1 == 1)
            || states.len() > most_pairs
        {
            break false;
        }
        rows.fill(0);
        for (base, word) in set.iter().enumerate() {
            for place in word.members() {
                let vertex = base * u64::BITS as usize + place;
                for &(_, target, classes) in &letters[starts[vertex]..starts[vertex + 1]] {
                    steps += 1 + classes.len() * width.div_ceil(WORDS_IN_A_STEP);
                    for class in classes {
                        for (row, word) in
                            rows[class.index() * width..][..width].iter_mut().zip(closure(target))
                        {
                            *row |= word;
                        }
                    }
                }
            }
        }
        let is_live = |row: &[u64]| row.iter().any(|&word| word != 0);
        steps += STEPS_FOR_A_SET + rows.len() / WORDS_IN_A_STEP;
        if question == Question::Equals
            && rows.chunks(width).filter(|row| is_live(row)).count() != dfa.edges(state).len()
        {
            break false;
        }
        let mut last = None;
        for edge in dfa.edges(state) {
            let row = &rows[edge.class.index() * width..][..width];
            if last.replace((edge.target, row)) == Some((edge.target, row)) {
                continue;
            }
            if !is_live(row) {
                break 'walk false;
            }
            steps += STEPS_FOR_A_LOOK_UP + width;
            let hash = FxBuildHasher.hash_one((edge.target, row));
            if index
                .find(hash, |&(_, pair)| {
                    states[pair] == edge.target && sets[pair * width..][..width] == *row
                })
                .is_none()
            {
                index.insert_unique(hash, (hash, states.len()), |entry| entry.0);
                states.push(edge.target);
                sets.extend_from_slice(row);
            }
        }
        next += 1;
    };
    terms.steps += steps as u64;
    holds
}

/// For each vertex, those that it reaches on the empty word, as `width` words of bits.
fn closures(graph: &Graph, width: usize, terms: &mut Terms) -> Vec<u64> {
    let mut rows = vec![0_u64; graph.vertices * width];
    for vertex in 0..graph.vertices {
        rows[vertex * width + vertex / 64] |= 1 << (vertex % 64);
    }
    let mut silent: Vec<(usize, usize)> = graph
        .arrows
        .iter()
        .filter(|arrow| arrow.label == Term::ONE)
        .map(|arrow| (arrow.source.index(), arrow.target.index()))
        .collect();
    let mut is_changed = true;
    while std::mem::take(&mut is_changed) {
        for &(source, target) in &silent {
            for word in 0..width {
                let gained = rows[target * width + word] & !rows[source * width + word];
                rows[source * width + word] |= gained;
                is_changed |= gained != 0;
            }
        }
        // Chains of them run either way.
        silent.reverse();
        terms.steps += (silent.len() * width) as u64;
    }
    terms.steps += rows.len() as u64 / WORDS_COPIED_IN_A_STEP;
    rows
}
