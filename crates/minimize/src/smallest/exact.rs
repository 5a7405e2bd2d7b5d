//! The exact search of Kameda and Weiner (1970), by branch and bound.
//!
//! Each NFA maps onto a part of the universal automaton that has no more states, and those cover the
//! language's table. So the search tries each cover by so many largest rectangles, and asks whether
//! the arrows between them accept the whole language. If none does, no NFA is that small.
//! Exponential in the number of states.

use automaton::{Bits, LimitError};
use fixedbitset::FixedBitSet;
use limits::units;

use super::account::Account;
use super::cells::Cells;
use crate::universal::coverage::Coverage;
use crate::universal::{Pool, SINK, Silence, Slots, Table, meet};

pub(super) enum Answer {
    /// The rows of each state.
    Found(Vec<FixedBitSet>),
    Impossible,
    /// The steps ran out.
    Unknown,
}

pub(super) struct Covers<'a> {
    pool: Pool<'a>,
    cells: &'a Cells,
    /// The rows of each state of the universal automaton.
    rectangles: Vec<FixedBitSet>,
    /// The cells of each rectangle, and the rectangles of each cell.
    cells_of: Vec<FixedBitSet>,
    rectangles_of: Vec<FixedBitSet>,
    chosen: Vec<usize>,
}

impl<'a> Covers<'a> {
    pub fn new(table: &'a Table, cells: &'a Cells, rectangles: Vec<FixedBitSet>) -> Self {
        let count = cells.places.len();
        let mut cells_of = vec![FixedBitSet::with_capacity(count); rectangles.len()];
        let mut rectangles_of = vec![FixedBitSet::with_capacity(rectangles.len()); count];
        for (rectangle, rows) in rectangles.iter().enumerate() {
            let columns = meet(&table.forward.rows, rows);
            for (cell, (row, column)) in cells.places.iter().enumerate() {
                if rows.contains(row.index()) && columns.contains(column.index()) {
                    cells_of[rectangle].insert(cell);
                    rectangles_of[cell].insert(rectangle);
                }
            }
        }
        let pool = Pool::new(table, Silence::AtTheEnds);
        Self { pool, cells, rectangles, cells_of, rectangles_of, chosen: Vec::new() }
    }

    /// Whether an NFA has at most so many `states`, which fit the slots.
    pub fn with_states(
        &mut self,
        states: usize,
        account: &mut Account,
    ) -> Result<Answer, LimitError> {
        let mut allowed = FixedBitSet::with_capacity(self.rectangles.len());
        allowed.insert_range(..);
        self.extend(states, &self.cells.all(), allowed, account)
    }

    /// Adds up to `spare` of the `allowed` rectangles to those that are chosen, which leave some cells
    /// `open`. It recurses no deeper than there are slots.
    fn extend(
        &mut self,
        spare: usize,
        open: &FixedBitSet,
        mut allowed: FixedBitSet,
        account: &mut Account,
    ) -> Result<Answer, LimitError> {
        if account.left() == 0 {
            return Ok(Answer::Unknown);
        }
        if open.is_clear() {
            let answer = self.judge(account)?;
            if !matches!(answer, Answer::Impossible) {
                return Ok(answer);
            }
        }
        // A cover that misses a word may be mended by any other state.
        let mut candidates = allowed.clone();
        match self.hardest_cell(spare, open, &allowed, account)? {
            Next::Hopeless => return Ok(Answer::Impossible),
            Next::Cell(cell) => candidates.intersect_with(&self.rectangles_of[cell]),
            Next::Any => {}
        }
        let mut candidates = Vec::from_iter(candidates.ones());
        candidates.sort_by_cached_key(|&rectangle| {
            std::cmp::Reverse(self.cells_of[rectangle].intersection_count(open))
        });
        for rectangle in candidates {
            // This branch has all the covers with it, so the later ones need none.
            allowed.remove(rectangle);
            let mut still_open = open.clone();
            still_open.difference_with(&self.cells_of[rectangle]);
            self.chosen.push(rectangle);
            let answer = self.extend(spare - 1, &still_open, allowed.clone(), account);
            self.chosen.pop();
            if !matches!(answer, Ok(Answer::Impossible)) {
                return answer;
            }
        }
        Ok(Answer::Impossible)
    }

    /// The open cell with the fewest rectangles, unless a fooling set of open cells outnumbers `spare`.
    fn hardest_cell(
        &self,
        spare: usize,
        open: &FixedBitSet,
        allowed: &FixedBitSet,
        account: &mut Account,
    ) -> Result<Next, LimitError> {
        let words = 1 + allowed.len() / u64::BITS as usize;
        account.charge(units::ALLOCATE as u64 + words as u64)?;
        if spare == 0 {
            return Ok(Next::Hopeless);
        }
        let choices = |cell: usize| (self.rectangles_of[cell].intersection_count(allowed), cell);
        let mut by_choices = Vec::from_iter(open.ones().map(choices));
        account.charge((by_choices.len() * (words + 3 * units::READ)) as u64)?;
        by_choices.sort_unstable();
        let mut apart = open.clone();
        let mut fooling = 0;
        for &(_, cell) in &by_choices {
            if apart.contains(cell) {
                apart.difference_with(&self.cells.partners[cell]);
                fooling += 1;
            }
        }
        Ok(match by_choices.first() {
            _ if fooling > spare => Next::Hopeless,
            Some(&(_, cell)) => Next::Cell(cell),
            None => Next::Any,
        })
    }

    /// Whether the chosen states accept the language.
    fn judge(&mut self, account: &mut Account) -> Result<Answer, LimitError> {
        let mut states: Slots = 0;
        for (slot, &rectangle) in (SINK + 1..).zip(&self.chosen) {
            let rows = &self.rectangles[rectangle];
            if slot == self.pool.len() || self.pool.rows(slot) != rows {
                self.pool.fill(slot, rows.clone());
            }
            states = states.with(slot);
        }
        let mut steps = std::mem::take(&mut self.pool.steps);
        let coverage = self.pool.arrows(states).coverage(self.pool.dfa(), &mut steps);
        account.charge(steps)?;
        Ok(match coverage {
            Coverage::Whole => Answer::Found(self.pool.rows_of(states)),
            Coverage::Misses(_) => Answer::Impossible,
            Coverage::Unknown => Answer::Unknown,
        })
    }
}

/// What the next state has to cover.
enum Next {
    Cell(usize),
    Any,
    Hopeless,
}
