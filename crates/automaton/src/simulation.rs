//! The largest simulation: q simulates p if q is final when p is, and can answer each edge of p
//! with one on the same class to a state that simulates its target. It implies L(p) ⊆ L(q).
//!
//! Rows of a bit matrix are narrowed until none changes. O(n·m) a pass, and O(n²) bits.

use std::collections::VecDeque;

use alphabet::ClassId;
use fixedbitset::FixedBitSet;
use limits::{Budget, LimitError, units};

use crate::align::align_and_merge;
use crate::arrivals::Arrivals;
use crate::{Nfa, StateId, strong_components};

/// What a row takes besides its bits.
const ROW_HEADER_BYTES: usize = 32;
/// The bytes of a row that one step goes through.
const BYTES_IN_A_STEP: usize = 16;

/// Which states of `right` simulate each state of `left`. ε-edges count as edges on a letter.
///
/// ```
/// use automaton::{Nfa, StateId};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// let simulation = automaton::simulation(&even, &any_a)?;
/// assert!(simulation.holds(StateId::new(1), StateId::new(0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn simulation(left: &Nfa, right: &Nfa) -> Result<Simulation, LimitError> {
    let (left, right) = align_and_merge(left, right)?;
    let mut budget = Budget::new("the simulation");
    let letters = left.alphabet().len() + 1;
    let letter = |class: ClassId| class.index().min(letters - 1);
    let row_bytes = right.state_count() / 8 + ROW_HEADER_BYTES;
    let row_steps = row_bytes / BYTES_IN_A_STEP;
    budget.memory(left.state_count() + letters, row_bytes)?;
    budget.steps_for_each(left.state_count() + left.edge_count(), row_steps)?;
    let into_left = Arrivals::new(&left);
    let into_right = Arrivals::new(&right);

    // For each letter, the states of `right` that can answer. At first those with any edge on it.
    let mut answering = vec![FixedBitSet::with_capacity(right.state_count()); letters];
    for (source, edge) in right.all_edges() {
        answering[letter(edge.class)].insert(source.index());
    }
    let mut everything = FixedBitSet::with_capacity(right.state_count());
    everything.insert_range(..);
    let mut rows = Vec::new();
    for state in left.states() {
        let mut row = if left.is_final(state) { &right.finals } else { &everything }.clone();
        for edges in left.edges(state).chunk_by(|first, second| first.class == second.class) {
            row.intersect_with(&answering[letter(edges[0].class)]);
        }
        rows.push(row);
    }

    // What is known flows backward from the final states, so those go first. At one distance,
    // successors do, or the chain of a count would be narrowed once for each of its states.
    let distances = into_left.distances(&left);
    let successors = |state| left.edges(state).iter().map(|edge| edge.target);
    let mut order = strong_components(left.state_count(), successors).concat();
    order.sort_by_key(|state| distances[state.index()]);
    let mut queue = VecDeque::from(order);
    let mut is_queued = vec![true; left.state_count()];
    let mut is_cleared = vec![false; letters];
    while let Some(target) = queue.pop_front() {
        is_queued[target.index()] = false;
        let challenges = into_left.at(target);
        if challenges.is_empty() {
            continue;
        }
        // The other letters' rows gather what nobody reads, which is quicker than to pass them over.
        for challenge in challenges {
            if !std::mem::replace(&mut is_cleared[letter(challenge.class)], true) {
                answering[letter(challenge.class)].clear();
            }
        }
        let mut work = 2 * (challenges.len() + 1) * row_steps;
        for state in rows[target.index()].ones() {
            let answers = into_right.at(StateId::new(state));
            for answer in answers {
                answering[letter(answer.class)].insert(answer.source.index());
            }
            work += units::READ + answers.len();
        }
        budget.steps(work)?;
        for challenge in challenges {
            is_cleared[letter(challenge.class)] = false;
            let row = &mut rows[challenge.source.index()];
            let answers = &answering[letter(challenge.class)];
            if !row.is_subset(answers) {
                row.intersect_with(answers);
                if !std::mem::replace(&mut is_queued[challenge.source.index()], true) {
                    queue.push_back(challenge.source);
                }
            }
        }
    }
    Ok(Simulation { rows })
}

/// A relation between the states of two automata, or of one.
#[derive(Clone, Debug)]
pub struct Simulation {
    rows: Vec<FixedBitSet>,
}

impl Simulation {
    /// Whether `above` simulates `below`.
    #[inline]
    pub fn holds(&self, below: StateId, above: StateId) -> bool {
        self.rows.get(below.index()).is_some_and(|row| row.contains(above.index()))
    }

    /// For each state, the states that simulate it.
    #[doc(hidden)]
    pub fn into_rows(self) -> Vec<FixedBitSet> {
        self.rows
    }

    /// The states that simulate `below`, sorted.
    pub fn above(&self, below: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.rows.get(below.index()).into_iter().flat_map(|row| row.ones().map(StateId::new))
    }
}
