//! Some states of the universal automaton, with every arrow that it has between them.
//!
//! A state is a largest rectangle of the language's [table](super::table), named by its rows. Its future
//! is the words that all those rows have. No part of the universal automaton accepts a word outside
//! the language, so a search has only to ask whether one accepts enough.

use automaton::{Bits, ClassId, Dfa, StateId};
use fixedbitset::FixedBitSet;
use limits::units;

use super::coverage::Arrows;
use super::slots::{ENDS, Letter, SINK, SLOTS, SOURCE, Slots};
use super::table::{Table, meet};

/// The search spends its effort in this loop, so a unit would be too coarse.
const STEPS_FOR_A_ROW: usize = 3;
/// One vector instruction.
const COLUMNS_IN_A_STEP: u64 = 128;
const TESTS_FOR_A_PAIR: u64 = 2;

/// Where a part may have arrows that read nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Silence {
    /// Between any two slots, as an expression has optional parts anywhere.
    Anywhere,
    /// Only from the source and to the sink, which have no others. Then they mark the initial and the
    /// final states of an NFA without ε-edges.
    AtTheEnds,
}

/// The states that a search has at hand, each in a slot.
#[derive(Debug)]
pub struct Pool<'a> {
    table: &'a Table,
    silence: Silence,
    /// The rows of each slot that is filled.
    rows: Vec<FixedBitSet>,
    /// For each slot and letter, where its rows lead, if they all lead somewhere. ε is last.
    images: Vec<Vec<Option<FixedBitSet>>>,
    /// For each letter and slot, the slots that it has an arrow to.
    pub(crate) legal: Vec<[Slots; SLOTS]>,
    pub(crate) steps: u64,
}

impl<'a> Pool<'a> {
    /// The source and the sink alone.
    pub fn new(table: &'a Table, silence: Silence) -> Self {
        let dfa = &table.forward.dfa;
        let legal = vec![[0; SLOTS]; dfa.alphabet().len() + 1];
        let mut pool =
            Self { table, silence, rows: Vec::new(), images: Vec::new(), legal, steps: 0 };
        pool.fill(SOURCE, table.forward.set_of(dfa.start()));
        pool.fill(SINK, table.forward.set_of(dfa.finals()));
        pool
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn rows(&self, slot: usize) -> &FixedBitSet {
        &self.rows[slot]
    }

    pub(crate) fn rows_of(&self, states: Slots) -> Vec<FixedBitSet> {
        states.members().map(|slot| self.rows[slot].clone()).collect()
    }

    pub(crate) fn table(&self) -> &'a Table {
        self.table
    }

    /// The minimal DFA, whose states are the rows.
    pub(crate) fn dfa(&self) -> &'a Dfa {
        &self.table.forward.dfa
    }

    pub(crate) fn find(&self, rows: &FixedBitSet) -> Option<usize> {
        (SINK + 1..self.len()).find(|&slot| self.rows[slot] == *rows)
    }

    /// The slot of a state: the one that it has, or the next, or else `spare`.
    pub(crate) fn place(
        &mut self,
        rows: FixedBitSet,
        spare: impl FnOnce() -> Option<usize>,
    ) -> Option<usize> {
        if let Some(known) = self.find(&rows) {
            return Some(known);
        }
        let slot = if self.len() < SLOTS { self.len() } else { spare()? };
        self.fill(slot, rows);
        Some(slot)
    }

    /// All the arrows of the universal automaton between these states.
    pub(crate) fn arrows(&self, states: Slots) -> Arrows<'_> {
        Arrows { targets: &self.legal, among: states | ENDS }
    }

    /// The state whose future is the residual of this row.
    pub(crate) fn of_row(&mut self, row: StateId) -> Option<FixedBitSet> {
        self.closed(&self.table.forward.set_of([row]))
    }

    /// The state whose past is the words that may come before this column.
    pub(crate) fn of_column(&self, column: StateId) -> FixedBitSet {
        self.table.backward.rows[column.index()].clone()
    }

    /// The state with the largest future that has these rows. `None` if that future is empty.
    pub(crate) fn closed(&mut self, rows: &FixedBitSet) -> Option<FixedBitSet> {
        let columns = meet(&self.table.forward.rows, rows);
        self.steps +=
            self.steps_of_a_test() * (rows.count_ones(..) + columns.count_ones(..)) as u64;
        (!columns.is_clear()).then(|| meet(&self.table.backward.rows, &columns))
    }

    /// The state that `letter` leads to from `slot`, with nothing lost.
    pub(crate) fn after(&mut self, slot: usize, letter: Letter) -> Option<FixedBitSet> {
        self.closed(&self.images[slot][letter].clone()?)
    }

    /// The state that all the words which may come before `letter` and `slot` lead to.
    pub(crate) fn before(&mut self, letter: Letter, slot: usize) -> Option<FixedBitSet> {
        let dfa = &self.table.forward.dfa;
        self.steps += units::COMPARE as u64 * dfa.state_count() as u64;
        let leads_there = |&state: &StateId| {
            dfa.next(state, ClassId::new(letter))
                .is_some_and(|next| self.rows[slot].contains(next.index()))
        };
        let rows = self.table.forward.set_of(dfa.states().filter(leads_there));
        (!rows.is_clear()).then_some(rows)
    }

    fn steps_of_a_test(&self) -> u64 {
        2 + self.table.forward.rows.len().max(self.table.backward.rows.len()) as u64
            / COLUMNS_IN_A_STEP
    }

    /// `slot` is filled already, or is the next.
    pub(crate) fn fill(&mut self, slot: usize, rows: FixedBitSet) {
        let side = &self.table.forward;
        let after_letters = side.dfa.alphabet().ids().map(|class| side.image(&rows, class));
        let images = after_letters.chain([Some(rows.clone())]).collect();
        self.steps +=
            (self.legal.len() * (STEPS_FOR_A_ROW * rows.count_ones(..) + units::ALLOCATE)) as u64;
        if slot == self.len() {
            self.rows.push(rows);
            self.images.push(images);
        } else {
            self.rows[slot] = rows;
            self.images[slot] = images;
        }
        self.steps +=
            TESTS_FOR_A_PAIR * (self.legal.len() * self.len()) as u64 * self.steps_of_a_test();
        let epsilon = self.legal.len() - 1;
        for (letter, legal) in self.legal.iter_mut().enumerate() {
            for other in 0..self.rows.len() {
                for (source, target) in [(slot, other), (other, slot)] {
                    let fits = self.images[source][letter]
                        .as_ref()
                        .is_some_and(|image| image.is_subset(&self.rows[target]));
                    let is_allowed = self.silence.allows(source, letter == epsilon, target);
                    legal[source] =
                        legal[source] & !(1 << target) | Slots::from(fits && is_allowed) << target;
                }
            }
        }
    }

    /// The slots with an arrow on `letter` to one of `targets`.
    pub(crate) fn sources(&self, letter: Letter, targets: Slots, among: Slots) -> Slots {
        let leads_there = |&slot: &usize| self.legal[letter][slot] & targets != 0;
        among.members().filter(leads_there).fold(0, |sources, slot| sources | 1 << slot)
    }
}

impl Silence {
    fn allows(self, source: usize, is_silent: bool, target: usize) -> bool {
        if source == SINK || target == SOURCE || (source == target && is_silent) {
            return false;
        }
        match (self, source, target) {
            (Self::Anywhere, ..) => true,
            (Self::AtTheEnds, SOURCE, SINK) => false,
            (Self::AtTheEnds, ..) => is_silent == (source == SOURCE || target == SINK),
        }
    }
}
