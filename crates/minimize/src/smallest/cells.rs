//! The cells that an NFA must cover, and fooling sets among them (Birget 1992).
//!
//! Each state of an NFA is a rectangle of set cells in the language's table, and together they cover
//! all those. Two cells can share a rectangle only if its other two corners are set as well. Cells of
//! which no two can are a *fooling set*, and need a state each.
//!
//! For the words ab and ba, the cells (ε, ab), (a, b), (b, a) and (ab, ε) are one: to cross (a, b)
//! with (b, a) would accept aa. So four states are needed. The largest fooling set is hard to find,
//! and this takes the best of some greedy ones.

use automaton::{LimitError, StateId};
use fixedbitset::FixedBitSet;

use super::account::Account;
use crate::universal::Residuals;

/// Any of the cells give a true bound, and comparing them all takes the square of their number.
const MOST_CELLS: usize = 3000;
/// The search spends its effort in this loop, so a unit would be too coarse.
const STEPS_FOR_A_PAIR: u64 = 3;
/// A greedy set is grown from each of so many cells.
const MOST_TRIES: usize = 32;

/// Set cells whose covering by largest rectangles covers the others too.
pub(super) struct Cells {
    /// The row and the column of each.
    pub places: Vec<(StateId, StateId)>,
    /// For each, the cells that can share a rectangle with it, itself among them.
    pub partners: Vec<FixedBitSet>,
}

impl Cells {
    /// A largest rectangle with a cell has every larger row and column too. So a cell matters only if
    /// no smaller row has its column, and no smaller column its row.
    pub fn new(rows: &Residuals<'_>, columns: &Residuals<'_>) -> Self {
        let mut own_rows = vec![FixedBitSet::new(); columns.side().rows.len()];
        for column in columns.primes() {
            own_rows[column.index()] = columns.own_cells(column);
        }
        let mut places = Vec::new();
        for row in rows.primes() {
            for column in rows.own_cells(row).ones() {
                if own_rows[column].contains(row.index()) {
                    places.push((row, StateId::new(column)));
                }
            }
        }
        let stride = places.len().div_ceil(MOST_CELLS).max(1);
        let places: Vec<_> = places.into_iter().step_by(stride).collect();

        let table = &rows.side().rows;
        let is_set = |row: StateId, column: StateId| table[row.index()].contains(column.index());
        let mut partners = Vec::new();
        for &(row, column) in &places {
            let mut own = FixedBitSet::with_capacity(places.len());
            for (other, &(other_row, other_column)) in places.iter().enumerate() {
                own.set(other, is_set(row, other_column) && is_set(other_row, column));
            }
            partners.push(own);
        }
        Self { places, partners }
    }

    pub fn all(&self) -> FixedBitSet {
        let mut all = FixedBitSet::with_capacity(self.places.len());
        all.insert_range(..);
        all
    }

    /// The size of the largest fooling set found. It stops at `enough`.
    pub fn fooling_set(&self, enough: usize, account: &mut Account) -> Result<usize, LimitError> {
        let count = self.places.len();
        account.charge(STEPS_FOR_A_PAIR * (count * count) as u64)?;
        let mut firsts = Vec::from_iter(0..count);
        firsts.sort_by_cached_key(|&cell| self.partners[cell].count_ones(..));
        let mut largest = 0;
        for first in firsts.into_iter().take(MOST_TRIES) {
            let mut open = self.all();
            let mut size = 0;
            let mut next = Some(first);
            while let Some(cell) = next
                && account.left() > 0
            {
                size += 1;
                open.difference_with(&self.partners[cell]);
                next = self.loneliest(&open, account)?;
            }
            largest = largest.max(size);
            if largest >= enough {
                break;
            }
        }
        Ok(largest)
    }

    /// One of the `open` cells that rules out the fewest others.
    fn loneliest(
        &self,
        open: &FixedBitSet,
        account: &mut Account,
    ) -> Result<Option<usize>, LimitError> {
        let mut best = None;
        for cell in open.ones() {
            account.charge(1 + open.len() as u64 / u64::from(u64::BITS))?;
            let partners = self.partners[cell].intersection_count(open);
            // With no partner but itself, none is better.
            if partners == 1 {
                return Ok(Some(cell));
            } else if best.is_none_or(|(fewest, _)| partners < fewest) {
                best = Some((partners, cell));
            }
        }
        Ok(best.map(|(_, cell)| cell))
    }
}
