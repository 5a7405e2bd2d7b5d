//! The follow automaton (Ilie and Yu 2003): the Glushkov automaton with the positions merged that
//! have the same followers and are both last or both not. O(ℓ²).

use automaton::{Nfa, RowBuilder, StateId};
use indexmap::IndexSet;
use limits::{Budget, units};
use regex_ast::Regex;
use rustc_hash::FxBuildHasher;

use crate::{Error, Position, Zpc};

const TASK: &str = "the follow automaton";
const POSITIONS_AS_LARGE_AS_A_SET: usize = 12;

/// The follow automaton.
///
/// ```
/// assert_eq!(psi::follow(&"(a|b)*".parse()?)?.state_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn follow(regex: &Regex) -> Result<Nfa, Error> {
    Ok(with_sets(&Zpc::new(regex)?)?.0)
}

/// The automaton, and each state's follow set.
pub(crate) fn with_sets(zpc: &Zpc) -> Result<(Nfa, Vec<Vec<Position>>), Error> {
    let mut states = ExpectedSets::new(TASK);
    let mut entered = Vec::new();
    for origin in zpc.origins() {
        entered.push(vec![states.intern(zpc.sorted_next(origin), zpc.is_final(origin))?]);
    }
    states.automaton(zpc, &entered)
}

/// States that are a set of positions expected next, and whether the word may end.
pub(crate) struct ExpectedSets {
    task: &'static str,
    budget: Budget,
    states: IndexSet<(Vec<Position>, bool), FxBuildHasher>,
    held: usize,
}

impl ExpectedSets {
    pub fn new(task: &'static str) -> Self {
        Self { task, budget: Budget::new(task), states: IndexSet::default(), held: 0 }
    }

    pub fn intern(&mut self, positions: Vec<Position>, is_final: bool) -> Result<StateId, Error> {
        let size = positions.len();
        let (index, is_new) = self.states.insert_full((positions, is_final));
        self.held += if is_new { size + POSITIONS_AS_LARGE_AS_A_SET } else { 0 };
        self.budget.steps(units::LOOK_UP + 2 * units::READ * size)?;
        self.budget.memory(self.held, size_of::<Position>())?;
        Ok(StateId::new(index))
    }

    /// `entered` has the initial states, and then the states that each position leads to.
    pub fn automaton(
        self,
        zpc: &Zpc,
        entered: &[Vec<StateId>],
    ) -> Result<(Nfa, Vec<Vec<Position>>), Error> {
        let mut rows = RowBuilder::new(self.task, &zpc.classes.alphabet);
        for (positions, is_final) in &self.states {
            for &position in positions {
                for &class in zpc.classes_at(position) {
                    for &target in &entered[position.number()] {
                        rows.push(class, target);
                    }
                }
            }
            rows.finish_row(*is_final)?;
        }
        let sets = self.states.into_iter().map(|(positions, _)| positions).collect();
        Ok((rows.build(entered[0].iter().copied())?, sets))
    }
}
