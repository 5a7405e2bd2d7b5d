//! Some states of the universal automaton (Conway 1971; Lombardy and Sakarovitch 2008), with every
//! arrow that it has between them.
//!
//! A state is a maximal rectangle of the language's [table](crate::table), named by its rows. Its future
//! is the words that all those rows have. Any automaton of the language maps into this one, and no part
//! of it accepts a word outside the language.

use alphabet::ClassId;
use automaton::Bits;
use automaton::{Dfa, StateId};
use fixedbitset::FixedBitSet;

use super::{Letter, SINK, SLOTS, SOURCE, Slots};
use crate::automata::table::{Table, meet};

const STEPS_FOR_A_STATE: u64 = 2;
const STEPS_FOR_A_ROW: usize = 3;
const STEPS_FOR_A_LETTER: usize = 100;
const TESTS_FOR_A_PAIR: u64 = 2;

pub(super) struct Pool<'a> {
    table: &'a Table,
    /// The rows of each slot that is filled.
    rows: Vec<FixedBitSet>,
    /// For each slot and letter, where its rows lead, if they all lead somewhere. ε is last.
    images: Vec<Vec<Option<FixedBitSet>>>,
    /// For each letter and slot, the slots that it has an arrow to.
    pub legal: Vec<[Slots; SLOTS]>,
    pub steps: u64,
}

impl<'a> Pool<'a> {
    /// The source and the sink alone.
    pub fn new(table: &'a Table) -> Self {
        let dfa = &table.forward.dfa;
        let legal = vec![[0; SLOTS]; dfa.alphabet().len() + 1];
        let mut pool = Self { table, rows: Vec::new(), images: Vec::new(), legal, steps: 0 };
        pool.fill(SOURCE, pool.set_of(dfa.initial().iter().copied()));
        pool.fill(SINK, pool.set_of(dfa.finals()));
        pool
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self, slot: usize) -> &FixedBitSet {
        &self.rows[slot]
    }

    /// The minimal DFA, whose states are the rows.
    pub fn dfa(&self) -> &'a Dfa {
        &self.table.forward.dfa
    }

    pub fn find(&self, rows: &FixedBitSet) -> Option<usize> {
        (SINK + 1..self.len()).find(|&slot| self.rows[slot] == *rows)
    }

    pub fn set_of(&self, states: impl Iterator<Item = StateId>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.table.forward.rows.len());
        set.extend(states.map(StateId::index));
        set
    }

    /// The state with the largest future that has these rows. `None` if that future is empty.
    pub fn closed(&mut self, rows: &FixedBitSet) -> Option<FixedBitSet> {
        let columns = meet(&self.table.forward.rows, rows);
        self.steps +=
            self.steps_of_a_test() * (rows.count_ones(..) + columns.count_ones(..)) as u64;
        (!columns.is_clear()).then(|| meet(&self.table.backward.rows, &columns))
    }

    /// The state that `letter` leads to from `slot`, with nothing lost.
    pub fn after(&mut self, slot: usize, letter: Letter) -> Option<FixedBitSet> {
        self.closed(&self.images[slot][letter].clone()?)
    }

    /// The state that all the words which may come before `letter` and `slot` lead to.
    pub fn before(&mut self, letter: Letter, slot: usize) -> Option<FixedBitSet> {
        let dfa = &self.table.forward.dfa;
        self.steps += STEPS_FOR_A_STATE * dfa.state_count() as u64;
        let leads_there = |&state: &StateId| {
            dfa.next(state, ClassId::new(letter))
                .is_some_and(|next| self.rows[slot].contains(next.index()))
        };
        Some(self.set_of(dfa.states().filter(leads_there))).filter(|rows| !rows.is_clear())
    }

    fn steps_of_a_test(&self) -> u64 {
        2 + self.table.forward.rows.len().max(self.table.backward.rows.len()) as u64 / 256
    }

    /// `slot` is filled already, or is the next.
    pub fn fill(&mut self, slot: usize, rows: FixedBitSet) {
        let dfa = &self.table.forward.dfa;
        let image = |class| {
            let targets = rows.ones().map(|row| dfa.next(StateId::new(row), class));
            targets.collect::<Option<Vec<_>>>().map(|targets| self.set_of(targets.into_iter()))
        };
        let images = dfa.alphabet().ids().map(image).chain([Some(rows.clone())]).collect();
        self.steps += (self.legal.len()
            * (STEPS_FOR_A_ROW * rows.count_ones(..) + STEPS_FOR_A_LETTER))
            as u64;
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
                    let is_allowed = source != SINK
                        && target != SOURCE
                        && (source != target || letter != epsilon);
                    legal[source] =
                        legal[source] & !(1 << target) | Slots::from(fits && is_allowed) << target;
                }
            }
        }
    }

    /// The slots with an arrow on `letter` to one of `targets`.
    pub fn sources(&self, letter: Letter, targets: Slots, among: Slots) -> Slots {
        let leads_there = |&slot: &usize| self.legal[letter][slot] & targets != 0;
        among.members().filter(leads_there).fold(0, |sources, slot| sources | 1 << slot)
    }
}
