//! The star of an automaton's matrix, as expressions.

use automaton::StateId;
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId, Regex};

use crate::{Generalized, Vertex};

const CONSTRUCTORS_FOR_AN_ENTRY: usize = 3;

pub(crate) type Block = Vec<Vec<ExprId>>;

/// E*: for each two states, an expression for the paths from one to the other.
#[derive(Clone, Debug)]
pub struct Matrix {
    arena: Arena,
    /// Rows and columns stand in the method's order.
    entries: Block,
    places: Vec<usize>,
    whole: ExprId,
}

impl Matrix {
    /// Lays out the matrix E in `order`, has `star` turn it into E*, and forms I·E*·T.
    pub(crate) fn compute(
        automaton: &Generalized,
        order: &[StateId],
        task: &'static str,
        star: impl FnOnce(&mut Arena, Block, &mut Budget) -> Result<Block, LimitError>,
    ) -> Result<Self, LimitError> {
        let mut arena = automaton.arena.clone();
        let mut budget = Budget::new(task);
        let count = order.len();
        budget.memory(count.saturating_mul(count), units::SMALL_ITEM)?;
        let mut places = vec![0; count];
        for (place, state) in order.iter().enumerate() {
            places[state.index()] = place;
        }
        let mut entries = vec![vec![ExprId::ZERO; count]; count];
        let mut initial = Vec::new();
        let mut finals = Vec::new();
        let mut whole = ExprId::ZERO;
        for (&ends, &label) in &automaton.edges {
            match ends {
                (Vertex::State(source), Vertex::State(target)) => {
                    entries[places[source.index()]][places[target.index()]] = label
                }
                (_, Vertex::State(state)) => initial.push((label, places[state.index()])),
                (Vertex::State(state), _) => finals.push((places[state.index()], label)),
                _ => whole = label,
            }
        }
        let entries = star(&mut arena, entries, &mut budget)?;
        for (way_in, row) in initial {
            arena.charge(&mut budget, CONSTRUCTORS_FOR_AN_ENTRY * finals.len())?;
            for &(column, way_out) in &finals {
                let path = arena.product_of(&[way_in, entries[row][column], way_out]);
                whole = arena.sum(whole, path);
            }
        }
        Ok(Self { arena, entries, places, whole })
    }

    /// The paths from `source` to `target`: zero, if either is not a state.
    pub fn entry(&self, source: StateId, target: StateId) -> Result<Regex, LimitError> {
        let places = self.places.get(source.index()).zip(self.places.get(target.index()));
        self.arena.extract(places.map_or(ExprId::ZERO, |(&row, &column)| self.entries[row][column]))
    }

    /// I·E*·T: the language of the automaton.
    pub fn language(&self) -> Result<Regex, LimitError> {
        self.arena.extract(self.whole)
    }
}
