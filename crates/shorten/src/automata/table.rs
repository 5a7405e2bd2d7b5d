//! The table of a language (Kameda and Weiner 1970). Its rows are the states of the minimal DFA,
//! and its columns those of the minimal DFA of the mirror. A cell is set when a word that reaches
//! the row, followed by a word of the column, is in the language. So one residual lies inside
//! another exactly when its row does.

use automaton::{Dfa, LimitError, Nfa, StateId};
use fixedbitset::FixedBitSet;
use limits::Limits;

/// The table read from one side.
pub(crate) struct Side {
    pub dfa: Dfa,
    /// For each state, the states of the other side that it meets.
    pub rows: Vec<FixedBitSet>,
}

pub(crate) struct Table {
    pub forward: Side,
    pub backward: Side,
    /// The DFA of `backward` with its edges turned, which accepts the language itself.
    pub mirror_reversed: Nfa,
}

impl Table {
    /// `dfa` is minimal. `None` if the mirror needs more than `most` states.
    pub fn new(dfa: &Dfa, most: usize) -> Result<Option<Self>, LimitError> {
        let Some(subsets) = Limits::attempt(most as u64, u64::MAX, || {
            automaton::subsets(&automaton::reverse(dfa)?)
        })?
        else {
            return Ok(None);
        };
        let mut rows = vec![FixedBitSet::with_capacity(subsets.members.len()); dfa.state_count()];
        let mut columns =
            vec![FixedBitSet::with_capacity(dfa.state_count()); subsets.members.len()];
        for (column, members) in subsets.members.iter().enumerate() {
            for row in members.iter().copied().map(StateId::index) {
                rows[row].insert(column);
                columns[column].insert(row);
            }
        }
        let mirror_reversed = automaton::reverse(&subsets.dfa)?;
        Ok(Some(Self {
            mirror_reversed,
            forward: Side { dfa: dfa.clone(), rows },
            backward: Side { dfa: subsets.dfa, rows: columns },
        }))
    }
}

/// The intersection of the `chosen` sets.
pub(crate) fn meet(sets: &[FixedBitSet], chosen: &FixedBitSet) -> FixedBitSet {
    let mut chosen = chosen.ones().map(|index| &sets[index]);
    let mut common = chosen.next().cloned().unwrap_or_default();
    for set in chosen {
        common.intersect_with(set);
    }
    common
}
