//! The table of a language (Kameda and Weiner 1970). Its rows are the states of the minimal DFA,
//! and its columns those of the minimal DFA of the mirror. A cell is set when a word that reaches
//! the row, followed by a word of the column, is in the language. So one residual lies inside
//! another exactly when its row does.

use automaton::{ClassId, Dfa, LimitError, Nfa, StateId};
use fixedbitset::FixedBitSet;
use limits::Budget;

/// The table read from one side.
#[derive(Debug)]
#[non_exhaustive]
pub struct Side {
    /// The minimal DFA of the language, or of its mirror.
    pub dfa: Dfa,
    /// For each state, the states of the other side that it meets.
    pub rows: Vec<FixedBitSet>,
}

/// The table, by its rows and by its columns.
#[derive(Debug)]
#[non_exhaustive]
pub struct Table {
    /// By its rows.
    pub forward: Side,
    /// By its columns.
    pub backward: Side,
    /// The DFA of `backward` with its edges turned, which accepts the language itself.
    pub mirror_reversed: Nfa,
}

impl Table {
    /// That of a minimal DFA. Its mirror may be exponentially larger, and then a limit stops it.
    pub fn new(dfa: &Dfa) -> Result<Self, LimitError> {
        let subsets = automaton::subsets(&automaton::reverse(dfa)?)?;
        let (height, width) = (dfa.state_count(), subsets.members.len());
        // Each cell is a bit on both sides.
        Budget::new("the table of the language").memory(height, 2 * width.div_ceil(8))?;
        let mut rows = vec![FixedBitSet::with_capacity(width); height];
        let mut columns = vec![FixedBitSet::with_capacity(height); width];
        for (column, members) in subsets.members.iter().enumerate() {
            for row in members.iter().copied().map(StateId::index) {
                rows[row].insert(column);
                columns[column].insert(row);
            }
        }
        let mirror_reversed = automaton::reverse(&subsets.dfa)?;
        Ok(Self {
            mirror_reversed,
            forward: Side { dfa: dfa.clone(), rows },
            backward: Side { dfa: subsets.dfa, rows: columns },
        })
    }
}

impl Side {
    pub(crate) fn set_of(&self, states: impl IntoIterator<Item = StateId>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.rows.len());
        set.extend(states.into_iter().map(StateId::index));
        set
    }

    /// Where `class` leads from `states`, if it leads somewhere from each.
    pub(crate) fn image(&self, states: &FixedBitSet, class: ClassId) -> Option<FixedBitSet> {
        let mut image = FixedBitSet::with_capacity(self.rows.len());
        for state in states.ones() {
            image.insert(self.dfa.next(StateId::new(state), class)?.index());
        }
        Some(image)
    }
}

/// The intersection of the `chosen` sets.
pub fn meet(sets: &[FixedBitSet], chosen: &FixedBitSet) -> FixedBitSet {
    let mut chosen = chosen.ones().map(|index| &sets[index]);
    let mut common = chosen.next().cloned().unwrap_or_default();
    for set in chosen {
        common.intersect_with(set);
    }
    common
}
