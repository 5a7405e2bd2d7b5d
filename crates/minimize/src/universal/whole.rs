//! The universal automaton (Conway 1971; Lombardy and Sakarovitch 2008).
//!
//! Its states are the factorisations of the language: pairs (X, Y) with XY inside it, of which
//! neither can grow. An edge on a leads to (X′, Y′) where XaY′ is inside it too. Every automaton of
//! the language maps into this one, so it holds each smallest NFA.
//!
//! A factorisation is a largest rectangle of the language's [table](super::table), whose rows are an
//! intersection of columns. For a minimal DFA of n states there are up to 2ⁿ, and the edges take
//! the square of their number.

use automaton::{LimitError, Nfa, RowBuilder, StateId, with_merged_classes};
use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use limits::{Budget, units};
use rustc_hash::FxBuildHasher;

use super::table::Table;
use crate::minimal_dfa;

const TASK: &str = "the universal automaton";
/// An intersection is allocated, hashed and looked up.
const STEPS_FOR_AN_INTERSECTION: usize = 50;

/// The trim part of the universal automaton of the language of `nfa`.
///
/// ```
/// use minimize::Nfa;
///
/// // The words that have ab.
/// let edges = [(0, 'a'..='b', 0), (0, 'a'..='a', 1), (1, 'b'..='b', 2), (2, 'a'..='b', 2)];
/// let universal = minimize::universal_automaton(&Nfa::from_edges([0], edges, [2])?)?;
/// assert_eq!((universal.state_count(), universal.edge_count()), (3, 14));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn universal_automaton(nfa: &Nfa) -> Result<Nfa, LimitError> {
    with_merged_classes(nfa, |nfa| {
        let table = Table::new(&minimal_dfa(nfa)?)?;
        with_all_edges(&table, &rectangles(&table)?)
    })
}

/// The rows of each largest rectangle.
pub(crate) fn rectangles(table: &Table) -> Result<Vec<FixedBitSet>, LimitError> {
    let mut budget = Budget::new(TASK);
    let columns = &table.backward.rows;
    let words = table.forward.rows.len().div_ceil(u64::BITS as usize);
    let mut found: IndexSet<FixedBitSet, FxBuildHasher> = IndexSet::default();
    for column in columns {
        // A column that is an intersection of earlier ones brings nothing new.
        if found.contains(column) {
            continue;
        }
        let earlier = found.len();
        budget.steps_for_each(earlier, STEPS_FOR_AN_INTERSECTION + words)?;
        found.insert(column.clone());
        for place in 0..earlier {
            let mut rows = found[place].clone();
            rows.intersect_with(column);
            if !rows.is_clear() {
                found.insert(rows);
            }
            budget.states(found.len())?;
            budget.memory(found.len(), size_of::<FixedBitSet>() + words * size_of::<u64>())?;
        }
    }
    // The fewer rows, the larger the future. So the first state has the whole language before it.
    let mut rectangles = Vec::from_iter(found);
    rectangles.sort_by_cached_key(|rows| (rows.minimum(), rows.count_ones(..)));
    Ok(rectangles)
}

/// The part of the universal automaton on these states.
pub(crate) fn with_all_edges(table: &Table, rectangles: &[FixedBitSet]) -> Result<Nfa, LimitError> {
    let side = &table.forward;
    let alphabet = side.dfa.alphabet();
    let finals = side.set_of(side.dfa.finals());
    let starts = side.set_of(side.dfa.start());
    let mut automaton = RowBuilder::new(TASK, alphabet);
    let comparisons = rectangles.len().saturating_mul(alphabet.len());
    let steps = units::READ + side.rows.len() / u64::BITS as usize;
    automaton.budget().steps_for_each(rectangles.len(), comparisons.saturating_mul(steps))?;
    let mut initial = Vec::new();
    for (state, rows) in rectangles.iter().enumerate() {
        for class in alphabet.ids() {
            let Some(image) = side.image(rows, class) else { continue };
            for (target, target_rows) in rectangles.iter().enumerate() {
                if image.is_subset(target_rows) {
                    automaton.push(class, StateId::new(target));
                }
            }
        }
        automaton.finish_row(rows.is_subset(&finals))?;
        if starts.is_subset(rows) {
            initial.push(StateId::new(state));
        }
    }
    automaton.build(initial)
}
