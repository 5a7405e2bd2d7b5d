//! The order in which states are taken, and the two greedy heuristics of the survey's section 2.2.
//!
//! A heuristic runs elimination on the labels' literal [`Lengths`] alone, with a heap of the states.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::str::FromStr;

use automaton::StateId;
use choice::UnknownName;
use limits::{Budget, LimitError};

use crate::lengths::Lengths;
use crate::{Error, Generalized, Surroundings, best};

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
            Order::Naive => Ok(greedy(self, naive_rank)?),
            Order::DelgadoMorais => Ok(greedy(self, added_letters)?),
            Order::Best => best::order(self),
        }
    }
}

/// Takes the state of least rank, again and again.
fn greedy<R: Ord + Copy>(
    automaton: &Generalized,
    rank: fn(&Lengths, usize) -> R,
) -> Result<Vec<StateId>, LimitError> {
    let mut budget = Budget::new("choosing the order of elimination");
    let mut lengths = Lengths::new(automaton, &mut budget)?;
    let entry = |lengths: &Lengths, state| Reverse((rank(lengths, state), state));
    let mut heap: BinaryHeap<_> =
        (0..automaton.states).map(|state| entry(&lengths, state)).collect();
    let mut is_taken = vec![false; automaton.states];
    let mut order = Vec::new();
    while let Some(popped @ Reverse((_, state))) = heap.pop() {
        // A state whose rank has changed is in the heap again.
        if is_taken[state] || popped != entry(&lengths, state) {
            continue;
        }
        is_taken[state] = true;
        order.push(StateId::new(state));
        let removed = lengths.eliminate(state, &mut budget)?;
        for &(neighbour, _) in removed.arriving.iter().chain(&removed.leaving) {
            if neighbour < automaton.states {
                heap.push(entry(&lengths, neighbour));
            }
        }
    }
    Ok(order)
}

fn naive_rank(lengths: &Lengths, state: usize) -> (i128, bool) {
    let Surroundings { in_degree, out_degree, .. } = lengths.surroundings(state);
    (in_degree * out_degree, lengths.has_loop(state))
}

fn added_letters(lengths: &Lengths, state: usize) -> i128 {
    lengths.surroundings(state).weight()
}
