//! The canonical residual automaton (Denis, Lemay and Terlutte 2002).
//!
//! A residual is what may follow some word, and it is *prime* if it is no union of smaller ones. The
//! states are the prime residuals, and an edge on a leads from one to each that lies inside its own
//! residual by a. It never has more states than the minimal DFA, and can be exponentially smaller.
//!
//! Inclusions are read from the language's [table](Table), so it takes the minimal DFAs of the
//! language and of its mirror, and then compares each residual with each prime one.

use automaton::{LimitError, Nfa, StateId, explore, with_merged_classes};
use fixedbitset::FixedBitSet;
use limits::Budget;

use crate::minimal_dfa;
use crate::universal::{Side, Table};

const TASK: &str = "the residual automaton";
const STEPS_FOR_A_RESIDUAL: usize = 20;
const STEPS_FOR_A_PRIME: usize = 2;
const COLUMNS_IN_A_STEP: usize = 256;

/// The canonical residual automaton of the language of `nfa`, numbered breadth first.
///
/// ```
/// use minimize::Nfa;
///
/// // The last letter but two is a.
/// let edges = [(0, 'a'..='b', 0), (0, 'a'..='a', 1), (1, 'a'..='b', 2), (2, 'a'..='b', 3)];
/// let dfa = minimize::minimal_dfa(&Nfa::from_edges([0], edges, [3])?)?;
/// assert_eq!((dfa.state_count(), minimize::residual_automaton(&dfa)?.state_count()), (8, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn residual_automaton(nfa: &Nfa) -> Result<Nfa, LimitError> {
    with_merged_classes(nfa, |nfa| {
        let table = Table::new(&minimal_dfa(nfa)?)?;
        let residuals = Residuals::new(&table.forward)?;
        let primes: Vec<StateId> = residuals.primes().collect();
        residuals.automaton_with(|residual| {
            primes.iter().copied().filter(|&prime| residuals.is_inside(prime, residual)).collect()
        })
    })
}

/// The inclusions between the residuals of a language, each of which is a state of its minimal DFA.
#[derive(Debug)]
pub struct Residuals<'a> {
    side: &'a Side,
    /// For each state, the largest prime residuals inside its own: itself, if it is prime.
    cover: Vec<Vec<StateId>>,
    /// The same, strictly inside.
    below: Vec<Vec<StateId>>,
    steps: u64,
}

impl<'a> Residuals<'a> {
    /// Those of the language, or of its mirror.
    pub fn new(side: &'a Side) -> Result<Self, LimitError> {
        let mut budget = Budget::new(TASK);
        let row = |state: StateId| &side.rows[state.index()];
        let mut by_size: Vec<StateId> = side.dfa.states().collect();
        by_size.sort_by_cached_key(|&state| row(state).count_ones(..));
        let mut cover = vec![Vec::new(); by_size.len()];
        let mut below = vec![Vec::new(); by_size.len()];
        let mut primes: Vec<StateId> = Vec::new();
        for state in by_size {
            let mut rest = row(state).clone();
            let mut largest = Vec::new();
            for &prime in primes.iter().rev().filter(|&&prime| row(prime).is_subset(row(state))) {
                if !largest.iter().any(|&larger| row(prime).is_subset(row(larger))) {
                    largest.push(prime);
                    rest.difference_with(row(prime));
                }
            }
            budget.steps(
                STEPS_FOR_A_RESIDUAL
                    + primes.len() * (STEPS_FOR_A_PRIME + rest.len() / COLUMNS_IN_A_STEP),
            )?;
            primes.extend((!rest.is_clear()).then_some(state));
            cover[state.index()] = if rest.is_clear() { largest.clone() } else { vec![state] };
            below[state.index()] = largest;
        }
        Ok(Self { side, cover, below, steps: budget.spent() })
    }

    /// What finding them took.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The side of the table that they were read from.
    pub fn side(&self) -> &'a Side {
        self.side
    }

    /// The states whose residuals are no union of others.
    pub fn primes(&self) -> impl Iterator<Item = StateId> {
        self.side.dfa.states().filter(|&state| self.cover(state) == [state])
    }

    /// The largest prime residuals inside that of `state`, whose union it is.
    pub fn cover(&self, state: StateId) -> &[StateId] {
        &self.cover[state.index()]
    }

    /// The largest prime residuals strictly inside that of `state`.
    pub fn below(&self, state: StateId) -> &[StateId] {
        &self.below[state.index()]
    }

    /// Whether the one residual is part of the other.
    pub fn is_inside(&self, inner: StateId, outer: StateId) -> bool {
        self.side.rows[inner.index()].is_subset(&self.side.rows[outer.index()])
    }

    /// The cells of the row of `state` that no smaller row has.
    pub(crate) fn own_cells(&self, state: StateId) -> FixedBitSet {
        let mut cells = self.side.rows[state.index()].clone();
        for smaller in self.below(state) {
            cells.difference_with(&self.side.rows[smaller.index()]);
        }
        cells
    }

    /// The residual automaton with only the edges to the largest targets.
    pub(crate) fn simplified_automaton(&self) -> Result<Nfa, LimitError> {
        self.automaton_with(|residual| self.cover(residual).to_vec())
    }

    /// `parts` gives prime residuals whose union is the given one.
    fn automaton_with(&self, parts: impl Fn(StateId) -> Vec<StateId>) -> Result<Nfa, LimitError> {
        let dfa = &self.side.dfa;
        let initial = dfa.start().map(&parts).unwrap_or_default();
        let (automaton, _) = explore(TASK, dfa.alphabet(), initial, |&state, edges| {
            for edge in dfa.edges(state) {
                edges.extend(parts(edge.target).into_iter().map(|target| (edge.class, target)));
            }
            Ok(dfa.is_final(state))
        })?;
        Ok(automaton)
    }
}
