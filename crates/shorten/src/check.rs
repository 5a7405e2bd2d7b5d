//! Whether a graph accepts just the language of a DFA, by the subset construction on the fly.
//!
//! Say that an edit has turned `a(b|c)` into `ab?c?`. The walk starts with the DFA's initial state
//! beside the set of the graph's first vertices. After `a`, the DFA is not in a final state, but the
//! set has the sink. So `a` tells them apart, after two pairs.
//!
//! The search asks this of thousands of small graphs, and most fail on such a short word. So the
//! walk is breadth first, a set is a few words of bits, and no automaton is built. Exponential at
//! worst, but it gives up long before.

use std::hash::BuildHasher;

use alphabet::ClassId;
use automaton::{Bits, Dfa, StateId};
use hashbrown::HashTable;
use limits::units;
use rustc_hash::FxBuildHasher;

use crate::graph::{Graph, Vertex};
use crate::terms::{Term, Terms};

/// The words of a set that one step joins, and that it copies. The search spends its effort in these
/// loops, so units would be too coarse.
const WORDS_IN_A_STEP: usize = 2;
const WORDS_COPIED_IN_A_STEP: u64 = 4;
const STEPS_FOR_A_LOOK_UP: usize = 5;
/// A right graph has about one set for each state. The walk says no once it has this many pairs, and
/// so many more for each state and each vertex.
const FEWEST_PAIRS: usize = 64;
const PAIRS_FOR_A_STATE: usize = 8;

const BITS: usize = u64::BITS as usize;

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
    let stepper = Stepper::new(graph, terms);
    let mut steps = units::ALLOCATE + units::READ * graph.arrows.len();
    let holds = walk(&stepper, dfa, question, &mut steps);
    terms.steps += stepper.steps_of_closures + steps as u64;
    holds
}

fn walk(stepper: &Stepper<'_>, dfa: &Dfa, question: Question, steps: &mut usize) -> bool {
    let width = stepper.width;
    let most_pairs = FEWEST_PAIRS + PAIRS_FOR_A_STATE * (dfa.state_count() + stepper.vertices);
    let mut pairs = Pairs {
        states: dfa.initial().to_vec(),
        sets: stepper.closure(Vertex::SOURCE).to_vec(),
        index: HashTable::with_capacity(FEWEST_PAIRS),
    };
    // The set after each class, one beside the other.
    let mut successors = vec![0_u64; dfa.alphabet().len() * width];
    let is_live = |set: &[u64]| set.iter().any(|&word| word != 0);
    let mut next = 0;
    while let Some(&state) = pairs.states.get(next) {
        let set = &pairs.sets[next * width..][..width];
        if dfa.is_final(state) != set[0].has(Vertex::SINK.index())
            || pairs.states.len() > most_pairs
        {
            return false;
        }
        *steps += stepper.step(set, &mut successors);
        // Both are trim, so a class that only the graph can read leads to a word too many.
        let live_classes = || successors.chunks(width).filter(|set| is_live(set)).count();
        if question == Question::Equals && live_classes() != dfa.edges(state).len() {
            return false;
        }
        let mut last = None;
        for edge in dfa.edges(state) {
            let pair = (edge.target, &successors[edge.class.index() * width..][..width]);
            // Neighbouring classes often do the same.
            if last.replace(pair) == Some(pair) {
                continue;
            }
            if !is_live(pair.1) {
                return false;
            }
            *steps += STEPS_FOR_A_LOOK_UP + width;
            pairs.insert(pair.0, pair.1);
        }
        next += 1;
    }
    true
}

/// The pairs of a state and a set that have been met, in that order.
struct Pairs {
    states: Vec<StateId>,
    sets: Vec<u64>,
    /// The hash of each pair, and its place.
    index: HashTable<(u64, usize)>,
}

impl Pairs {
    fn insert(&mut self, state: StateId, set: &[u64]) {
        let hash = FxBuildHasher.hash_one((state, set));
        let is_it = |&(_, place): &(u64, usize)| {
            self.states[place] == state && self.sets[place * set.len()..][..set.len()] == *set
        };
        if self.index.find(hash, is_it).is_none() {
            self.index.insert_unique(hash, (hash, self.states.len()), |entry| entry.0);
            self.states.push(state);
            self.sets.extend_from_slice(set);
        }
    }
}

/// A graph, laid out for steps on sets of its vertices.
struct Stepper<'a> {
    vertices: usize,
    /// The words of one set.
    width: usize,
    closures: Vec<u64>,
    steps_of_closures: u64,
    /// The arrows that read a letter, by their source, and where those of each vertex start.
    letters: Vec<(Vertex, Vertex, &'a [ClassId])>,
    starts: Vec<usize>,
}

impl<'a> Stepper<'a> {
    fn new(graph: &Graph, terms: &'a Terms) -> Self {
        let width = graph.vertices.div_ceil(BITS);
        let mut letters = Vec::new();
        let mut starts = vec![0; graph.vertices + 1];
        for arrow in &graph.arrows {
            if let Some(set) = terms.as_set(arrow.label) {
                letters.push((arrow.source, arrow.target, terms.sets.classes(set)));
                starts[arrow.source.index() + 1] += 1;
            }
        }
        letters.sort_unstable_by_key(|letter| letter.0);
        for vertex in 0..graph.vertices {
            starts[vertex + 1] += starts[vertex];
        }
        let mut steps_of_closures = 0;
        let closures = closures(graph, width, &mut steps_of_closures);
        Self { vertices: graph.vertices, width, closures, steps_of_closures, letters, starts }
    }

    fn closure(&self, vertex: Vertex) -> &[u64] {
        &self.closures[vertex.index() * self.width..][..self.width]
    }

    /// Fills in the set after each class, and gives the steps that this took.
    fn step(&self, set: &[u64], successors: &mut [u64]) -> usize {
        let mut steps = 2 * units::READ + successors.len() / WORDS_IN_A_STEP;
        successors.fill(0);
        for (base, word) in set.iter().enumerate() {
            for vertex in word.members().map(|place| base * BITS + place) {
                for &(_, target, classes) in
                    &self.letters[self.starts[vertex]..self.starts[vertex + 1]]
                {
                    steps += 1 + classes.len() * self.width.div_ceil(WORDS_IN_A_STEP);
                    for class in classes {
                        let successor = &mut successors[class.index() * self.width..][..self.width];
                        for (own, gained) in successor.iter_mut().zip(self.closure(target)) {
                            *own |= gained;
                        }
                    }
                }
            }
        }
        steps
    }
}

/// For each vertex, those that it reaches on the empty word, as `width` words of bits.
fn closures(graph: &Graph, width: usize, steps: &mut u64) -> Vec<u64> {
    let mut rows = vec![0_u64; graph.vertices * width];
    for vertex in 0..graph.vertices {
        rows[vertex * width + vertex / BITS] |= 1 << (vertex % BITS);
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
        *steps += (silent.len() * width) as u64;
    }
    *steps += rows.len() as u64 / WORDS_COPIED_IN_A_STEP;
    rows
}
