//! Which residuals of a language lie inside which, and which are prime.

use automaton::{LimitError, Nfa, StateId, explore};
use fixedbitset::FixedBitSet;
use limits::{Budget, units};

use super::table::Side;

pub(crate) const TASK: &str = "the residual automaton";
/// Rows are compared by vectors of this many bits.
const COLUMNS_IN_A_STEP: usize = 256;

/// The inclusions between the residuals of a language, each of which is a state of its minimal DFA.
#[derive(Debug)]
pub struct Residuals<'a> {
    side: &'a Side,
    /// The first column of each row. In a sparse table it refutes most inclusions at once.
    first_cells: Vec<usize>,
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
        let count = side.rows.len();
        let mut residuals = Self {
            side,
            first_cells: side.rows.iter().map(|row| row.minimum().unwrap_or(0)).collect(),
            cover: vec![Vec::new(); count],
            below: vec![Vec::new(); count],
            steps: 0,
        };
        let mut by_size: Vec<StateId> = side.dfa.states().collect();
        by_size.sort_by_cached_key(|state| side.rows[state.index()].count_ones(..));
        let mut primes: Vec<StateId> = Vec::new();
        for state in by_size {
            let mut largest: Vec<StateId> = Vec::new();
            for &prime in primes.iter().rev().filter(|&&prime| residuals.is_inside(prime, state)) {
                if !largest.iter().any(|&larger| residuals.is_inside(prime, larger)) {
                    largest.push(prime);
                }
            }
            budget.steps(units::VISIT + residuals.steps_to_compare(state, &primes))?;
            residuals.below[state.index()].clone_from(&largest);
            let is_prime = !residuals.own_cells(state).is_clear();
            if is_prime {
                primes.push(state);
            }
            residuals.cover[state.index()] = if is_prime { vec![state] } else { largest };
        }
        Ok(Self { steps: budget.spent(), ..residuals })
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
        self.may_be_inside(inner, outer)
            && self.side.rows[inner.index()].is_subset(&self.side.rows[outer.index()])
    }

    fn may_be_inside(&self, inner: StateId, outer: StateId) -> bool {
        self.side.rows[outer.index()].contains(self.first_cells[inner.index()])
    }

    /// What it takes to ask which of the `inner` residuals lie inside that of `outer`.
    pub(crate) fn steps_to_compare(&self, outer: StateId, inner: &[StateId]) -> usize {
        let whole_rows = inner.iter().filter(|&&inner| self.may_be_inside(inner, outer)).count();
        let columns = self.side.rows[outer.index()].len();
        units::COMPARE * inner.len() + whole_rows * (columns / COLUMNS_IN_A_STEP)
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
        self.automaton_with(|residual| Ok(self.cover(residual).to_vec()))
    }

    /// `parts` gives prime residuals whose union is the given one.
    pub(crate) fn automaton_with(
        &self,
        mut parts: impl FnMut(StateId) -> Result<Vec<StateId>, LimitError>,
    ) -> Result<Nfa, LimitError> {
        let dfa = &self.side.dfa;
        let initial = dfa.start().map(&mut parts).transpose()?.unwrap_or_default();
        let (automaton, _) = explore(TASK, dfa.alphabet(), initial, |&state, edges| {
            for edge in dfa.edges(state) {
                edges.extend(parts(edge.target)?.into_iter().map(|target| (edge.class, target)));
            }
            Ok(dfa.is_final(state))
        })?;
        Ok(automaton)
    }
}
