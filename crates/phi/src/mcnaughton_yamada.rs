//! The McNaughton–Yamada algorithm (1960; the survey's equation 8).
//!
//! After step k, the entry (r, s) holds the non-empty paths whose inner states are among the first
//! k: M(r,s) + M(r,k)·M(k,k)*·M(k,s). The empty paths are added at the end. O(n³).

use automaton::Nfa;
use limits::units;
use regex_ast::ExprId;

use crate::{Error, Generalized, Matrix, Order};

const CONSTRUCTORS_FOR_A_PATH: usize = 2;

/// The whole matrix, with the states taken in `order`.
///
/// ```
/// use phi::{Nfa, Order, StateId};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let matrix = phi::mcnaughton_yamada(&ab, Order::Naive)?;
/// assert_eq!(matrix.entry(StateId::new(1), StateId::new(2))?.to_string(), "b");
/// assert_eq!(matrix.language()?.to_string(), "ab");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAnOrder`] or [`Error::TooManyForBest`] if `order` does not suit the automaton.
/// [`Error::Limit`] if a limit stops it.
pub fn mcnaughton_yamada(nfa: &Nfa, order: Order) -> Result<Matrix, Error> {
    Generalized::from_nfa(nfa)?.mcnaughton_yamada(order)
}

impl Generalized {
    /// The whole matrix by McNaughton–Yamada, with the states taken in `order`.
    pub fn mcnaughton_yamada(&self, order: Order) -> Result<Matrix, Error> {
        Ok(Matrix::compute(
            self,
            &self.order(order)?,
            "the McNaughton–Yamada algorithm",
            |arena, mut paths, budget| {
                for pivot in 0..paths.len() {
                    let onward = paths[pivot].clone();
                    let turns = arena.star(onward[pivot]);
                    let departures: Vec<(usize, ExprId)> = onward
                        .into_iter()
                        .enumerate()
                        .filter(|entry| entry.1 != ExprId::ZERO)
                        .collect();
                    budget.steps(2 * units::READ * paths.len())?;
                    for row in paths.iter_mut().filter(|row| row[pivot] != ExprId::ZERO) {
                        arena.charge(budget, CONSTRUCTORS_FOR_A_PATH * departures.len())?;
                        let arrival = arena.product(row[pivot], turns);
                        for &(target, departure) in &departures {
                            let through = arena.product(arrival, departure);
                            row[target] = arena.sum(row[target], through);
                        }
                    }
                }
                for (state, row) in paths.iter_mut().enumerate() {
                    row[state] = arena.sum(ExprId::ONE, row[state]);
                }
                Ok(paths)
            },
        )?)
    }
}
