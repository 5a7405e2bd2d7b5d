//! The order in which states are taken, and the two greedy heuristics of the survey's section 2.2.
//!
//! A heuristic runs elimination on the labels' literal lengths alone, with a heap of the states.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;

use automaton::StateId;
use choice::UnknownName;
use limits::{Budget, LimitError};

use crate::graph::Graph;
use crate::{Error, Generalized, best};

/// The order in which a method takes the states.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// This list of all the states.
    Given(Vec<StateId>),
    /// Next the state with the least in-degree times out-degree, and among those one without a loop.
    Naive,
    /// Next the state whose elimination adds the fewest letters (Delgado and Morais 2004).
    #[default]
    DelgadoMorais,
    /// One for which elimination gives the fewest letters, for up to
    /// [`MOST_STATES_FOR_BEST`](crate::MOST_STATES_FOR_BEST) states.
    Best,
}

const NAMED: [(&str, Order); 3] =
    [("naive", Order::Naive), ("delgado-morais", Order::DelgadoMorais), ("best", Order::Best)];

/// `naive`, `delgado-morais`, `best`, or the numbers of the states, as in `2,0,1`.
impl FromStr for Order {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let numbers = text.split_terminator(',').map(|number| number.trim().parse());
        match numbers.map(|number| number.map(StateId::new)).collect() {
            Ok(states) => Ok(Self::Given(states)),
            Err(_) => choice::find("order", NAMED, text),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Given(states) = self {
            return f.pad(&states.iter().map(StateId::to_string).collect::<Vec<_>>().join(","));
        }
        f.pad(NAMED.into_iter().find(|(_, order)| order == self).map_or("", |(name, _)| name))
    }
}

#[cfg(feature = "serde")]
choice::serde_as_text!(Order);

impl Generalized {
    /// The list of states that `order` comes to on this automaton. Ties go to the lower number.
    pub fn order(&self, order: Order) -> Result<Vec<StateId>, Error> {
        match order {
            Order::Given(states) => {
                let mut sorted = states.clone();
                sorted.sort_unstable();
                let is_permutation = sorted.into_iter().eq((0..self.states).map(StateId::new));
                if is_permutation { Ok(states) } else { Err(Error::NotAnOrder(self.states)) }
            }
            Order::Naive => Ok(greedy(self, naive_index)?),
            Order::DelgadoMorais => Ok(greedy(self, added_letters)?),
            Order::Best => best::order(self),
        }
    }
}

/// What a heuristic knows of a state. Index 0 is for the edges in, and 1 for the edges out.
struct Surroundings {
    degrees: [i128; 2],
    letters: [i128; 2],
    looping: Option<i128>,
}

fn naive_index(state: &Surroundings) -> i128 {
    2 * state.degrees[0] * state.degrees[1] + i128::from(state.looping.is_some())
}

fn added_letters(&Surroundings { degrees: [ins, outs], letters, looping }: &Surroundings) -> i128 {
    letters[0] * (outs - 1) + letters[1] * (ins - 1) + looping.unwrap_or(0) * (ins * outs - 1)
}

fn greedy(
    automaton: &Generalized,
    index: fn(&Surroundings) -> i128,
) -> Result<Vec<StateId>, LimitError> {
    /// Lengths stop here, which keeps the indices within their type.
    const LONGEST: u64 = 1 << 60;
    let mut budget = Budget::new("choosing the order of elimination");
    let mut graph =
        Graph::new(automaton, &mut budget, |label| automaton.arena.letters(label).min(LONGEST))?;
    // Kept up to date edge by edge, so that a state with many neighbours costs no more to rank.
    let mut totals = vec![[0_i128; 2]; automaton.states + 2];
    let count = |totals: &mut [[i128; 2]], source: usize, target: usize, change: i128| {
        if source != target {
            totals[target][0] += change;
            totals[source][1] += change;
        }
    };
    for (source, row) in graph.outgoing.iter().enumerate() {
        row.iter()
            .for_each(|(&target, &letters)| count(&mut totals, source, target, letters.into()));
    }
    let rank = |graph: &Graph<u64>, totals: &[[i128; 2]], state: usize| {
        let degrees = [graph.incoming[state].len() as i128, graph.outgoing[state].len() as i128];
        Reverse((
            index(&Surroundings {
                degrees,
                letters: totals[state],
                looping: graph.loops[state].map(i128::from),
            }),
            state,
        ))
    };
    let mut heap: BinaryHeap<_> =
        (0..automaton.states).map(|state| rank(&graph, &totals, state)).collect();
    let (mut order, mut is_taken) = (Vec::new(), vec![false; automaton.states]);
    while let Some(entry @ Reverse((_, state))) = heap.pop() {
        if is_taken[state] || entry != rank(&graph, &totals, state) {
            continue;
        }
        is_taken[state] = true;
        order.push(StateId::new(state));
        let removed = graph.remove(state, &mut budget)?;
        removed
            .leaving
            .iter()
            .for_each(|&(target, letters)| count(&mut totals, state, target, -i128::from(letters)));
        for &(source, arrival) in &removed.arriving {
            count(&mut totals, source, state, -i128::from(arrival));
            for &(target, departure) in &removed.leaving {
                graph.update(source, target, |old| {
                    let old = old.unwrap_or(0);
                    let new =
                        (old + arrival + removed.looping.unwrap_or(0) + departure).min(LONGEST);
                    count(&mut totals, source, target, (new - old).into());
                    new
                });
            }
        }
        let neighbours = removed
            .arriving
            .iter()
            .chain(&removed.leaving)
            .filter(|edge| edge.0 < automaton.states);
        heap.extend(neighbours.map(|&(neighbour, _)| rank(&graph, &totals, neighbour)));
    }
    Ok(order)
}
