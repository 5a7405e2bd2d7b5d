//! State elimination (Brzozowski and McCluskey 1963; the survey's section 2.1).
//!
//! Removing a state q adds K·L*·H to the edge from p to r, for each edge K from p, the loop L, and
//! each edge H to r. O(n³) nodes of a DAG, whose text may be exponential.

use automaton::{Nfa, StateId};
use limits::{Budget, LimitError};
use regex_ast::{Arena, ExprId, Regex};

use crate::graph::Graph;
use crate::{Error, Generalized, Order, Vertex};

const TASK: &str = "state elimination";
/// Up to this many nodes a result is finished even if it is too long to print, to tell its size.
const PATIENCE: usize = 2_000_000;

const CONSTRUCTORS_FOR_A_PATH: usize = 3;

/// The expression left when all states are eliminated in `order`.
///
/// ```
/// use phi::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// assert_eq!(phi::eliminate(&even, "1,0".parse()?)?.to_string(), "(aa)*");
/// assert_eq!(phi::eliminate(&even, "0,1".parse()?)?.to_string(), "|a(aa)*a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAnOrder`] or [`Error::TooManyForBest`] if `order` does not suit the automaton.
/// [`Error::Limit`] if a limit stops it.
pub fn eliminate(nfa: &Nfa, order: Order) -> Result<Regex, Error> {
    Generalized::from_nfa(nfa)?.eliminate(order)
}

impl Generalized {
    /// The expression left when all states are eliminated in `order`.
    pub fn eliminate(&self, order: Order) -> Result<Regex, Error> {
        let rest = self.without(&self.order(order)?)?;
        Ok(rest.arena.extract(
            rest.edges.get(&(Vertex::Source, Vertex::Sink)).copied().unwrap_or(ExprId::ZERO),
        )?)
    }

    /// The automaton after these states are eliminated, in this order. They stay, with no edge.
    pub fn without(&self, states: &[StateId]) -> Result<Self, LimitError> {
        let mut arena = self.arena.clone();
        let mut budget = Budget::new(TASK);
        let mut graph = Graph::new(self, &mut budget, |label| label)?;
        for state in states.iter().filter(|state| state.index() < self.states) {
            remove(&mut graph, &mut arena, state.index(), &mut budget)?;
        }
        let mut rest = Self { arena, ..Self::new(self.states) };
        for (source, (row, looping)) in graph.outgoing.into_iter().zip(graph.loops).enumerate() {
            let row = row.into_iter().chain(looping.map(|label| (source, label)));
            rest.edges.extend(
                row.map(|(target, label)| ((self.vertex(source), self.vertex(target)), label)),
            );
        }
        Ok(rest)
    }
}

/// In a trim automaton, every label goes into the result whole.
pub(crate) fn refuse_if_hopeless(
    arena: &Arena,
    label: ExprId,
    budget: &Budget,
) -> Result<(), LimitError> {
    if arena.nodes().len() > PATIENCE { budget.length(arena.letters(label)) } else { Ok(()) }
}

fn remove(
    graph: &mut Graph<ExprId>,
    arena: &mut Arena,
    state: usize,
    budget: &mut Budget,
) -> Result<(), LimitError> {
    let removed = graph.remove(state, budget)?;
    let turns = arena.star(removed.looping.unwrap_or(ExprId::ZERO));
    for (source, arrival) in removed.arriving {
        arena.charge(budget, CONSTRUCTORS_FOR_A_PATH * removed.leaving.len())?;
        let arrival = arena.product(arrival, turns);
        refuse_if_hopeless(arena, arrival, budget)?;
        for &(target, departure) in &removed.leaving {
            let path = arena.product(arrival, departure);
            graph.update(source, target, |old| arena.sum(old.unwrap_or(ExprId::ZERO), path));
        }
    }
    Ok(())
}
