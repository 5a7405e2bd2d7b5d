//! Cuts: ways to write a language as the product of two simpler ones.
//!
//! `(a|b)*a(a|b){9}` has a minimal DFA of 1,024 states, and elimination on that gives a huge
//! expression. But the language is the product of `(a|b)*a` and `(a|b){9}`, whose DFAs have 2 states
//! and 10.
//!
//! An accepted word traces a path of cells through the table of the language. A rectangle of set
//! cells that meets every such path is a cut: the left factor is the words that reach its rows, and
//! the right factor the words of its columns (Conway 1971). A state that every path passes is the
//! simplest case. The rectangles tried are the rows, the columns and a bounded number of their
//! intersections.

use automaton::{Dfa, LimitError, RowBuilder, StateId};
use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use limits::units;
use minimize::universal::{Table, meet};
use rustc_hash::FxBuildHasher;

use crate::search::Search;

/// How many cuts are measured, and how many rectangles are looked at to find them.
const MOST_CUTS: usize = 24;
const MOST_RECTANGLES: usize = 3000;

/// A row and a column.
type Cell = (StateId, StateId);

impl Search {
    /// The minimal DFAs of the factors of the cut that leaves the fewest states.
    pub fn cut(&mut self, table: &Table, until: u64) -> Result<Option<[Dfa; 2]>, LimitError> {
        let (rows, columns) = (&table.forward.rows, &table.backward.rows);
        // Each rectangle is named by its columns.
        let mut rectangles: IndexSet<FixedBitSet, FxBuildHasher> =
            rows.iter().cloned().chain(columns.iter().map(|column| meet(rows, column))).collect();
        let mut paths = Vec::<Vec<Cell>>::new();
        let mut found = Vec::new();
        let mut next = 0;
        while self.terms.steps < until
            && let Some(across) = rectangles.get_index(next).cloned()
        {
            next += 1;
            let down = meet(columns, &across);
            self.terms.steps +=
                (20 + across.count_ones(..) * (2 + rows.len() / 128) + 4 * paths.len()) as u64;
            let holds =
                |cell: &Cell| down.contains(cell.0.index()) && across.contains(cell.1.index());
            let escaping = paths.iter().position(|path| !path.iter().any(holds));
            let escaping = escaping.or_else(|| {
                paths.push(escape(table, holds, &mut self.terms.steps)?);
                Some(paths.len() - 1)
            });
            let Some(escaping) = escaping else {
                found.push((down, across));
                continue;
            };
            // To meet that path, the rectangle must take in one of its rows.
            if next <= MOST_RECTANGLES {
                for &(row, column) in paths[escaping].iter() {
                    if across.contains(column.index()) {
                        self.terms.steps += units::VISIT as u64;
                        rectangles.insert(&across & &rows[row.index()]);
                    }
                }
            }
        }
        self.spent()?;
        self.measure_cuts(table, &found, until)
    }

    fn measure_cuts(
        &mut self,
        table: &Table,
        found: &[(FixedBitSet, FixedBitSet)],
        until: u64,
    ) -> Result<Option<[Dfa; 2]>, LimitError> {
        let whole = (table.forward.rows.len(), table.backward.rows.len());
        let mut measured = Vec::new();
        let mut order: Vec<usize> = (0..found.len()).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut order);
        for (down, across) in order.into_iter().take(MOST_CUTS).map(|index| &found[index]) {
            if self.spent()? > until && !measured.is_empty() {
                break;
            }
            let left = self.minimal(&with_finals(&table.forward.dfa, down)?)?;
            let right_mirror = self.minimal(&with_finals(&table.backward.dfa, across)?)?;
            let (Some(left), Some(right_mirror)) = (left, right_mirror) else { continue };
            let left_mirror = self.minimal(&automaton::reverse(&left)?)?;
            let (Some(left_mirror), Some(right)) =
                (left_mirror, self.minimal(&automaton::reverse(&right_mirror)?)?)
            else {
                continue;
            };
            let sizes = [
                left.state_count() + left_mirror.state_count(),
                right.state_count() + right_mirror.state_count(),
            ];
            if sizes.iter().all(|&size| size < whole.0 + whole.1)
                && left.edge_count() > 0
                && right.edge_count() > 0
            {
                measured.push((sizes[0] + sizes[1], sizes[0].abs_diff(sizes[1]), [left, right]));
            }
        }
        Ok(measured
            .into_iter()
            .min_by_key(|&(size, imbalance, _)| (size, imbalance))
            .map(|(.., factors)| factors))
    }
}

/// The path of an accepted word that has no cell that `holds`.
fn escape(table: &Table, holds: impl Fn(&Cell) -> bool, steps: &mut u64) -> Option<Vec<Cell>> {
    // A cell's row follows from the row before it, and its column from the column after it. So
    // the walk runs forward on the DFA and backward on the edges of the mirror's.
    let (forward, backward) = (&table.forward, &table.backward);
    let (start, end) = (forward.dfa.start()?, backward.dfa.start()?);
    let mut seen = FixedBitSet::with_capacity(forward.rows.len() * backward.rows.len());
    let mut queue: Vec<(Cell, Option<usize>)> = Vec::new();
    let mut visit = |queue: &mut Vec<_>, cell: Cell, parent| {
        if !seen.put(cell.0.index() * backward.rows.len() + cell.1.index()) && !holds(&cell) {
            queue.push((cell, parent));
        }
    };
    for column in forward.rows[start.index()].ones() {
        visit(&mut queue, (start, StateId::new(column)), None);
    }
    let mut next = 0;
    while let Some(&((row, column), _)) = queue.get(next) {
        if column == end {
            return Some(
                std::iter::successors(Some(next), |&index| queue[index].1)
                    .map(|index| queue[index].0)
                    .collect(),
            );
        }
        let mut rest = forward.dfa.edges(row);
        *steps += units::READ as u64
            + units::COMPARE as u64 * table.mirror_reversed.edges(column).len() as u64;
        for edge in table.mirror_reversed.edges(column) {
            rest = &rest[rest.iter().take_while(|step| step.class < edge.class).count()..];
            if let Some(step) = rest.first().filter(|step| step.class == edge.class) {
                visit(&mut queue, (step.target, edge.target), Some(next));
            }
        }
        next += 1;
    }
    None
}

fn with_finals(dfa: &Dfa, finals: &FixedBitSet) -> Result<automaton::Nfa, LimitError> {
    let mut rows = RowBuilder::new(crate::search::TASK, dfa.alphabet());
    for state in dfa.states() {
        for edge in dfa.edges(state) {
            rows.push(edge.class, edge.target);
        }
        rows.finish_row(finals.contains(state.index()))?;
    }
    rows.build(dfa.start())
}
