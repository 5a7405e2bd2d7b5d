//! Conway's recursive star of a matrix (1971; the formula as in Hinze 2019, section 8).
//!
//! For blocks (A B; C D), with X = A + B·D*·C and Y = D + C·A*·B, the star is
//! (X*, A*·B·Y*; D*·C·X*, Y*). A [`Division`] says where each matrix is cut. Each cut takes two stars
//! of each part's size: O(n³) for halving, and 2ⁿ stars if one state is cut off at a time.

use automaton::Nfa;
use limits::{Budget, LimitError, units};
use regex_ast::{Arena, ExprId};

use crate::matrix::Block;
use crate::{Division, Error, Generalized, Matrix, Order};

const TASK: &str = "Conway's method";
/// A deeper division takes over 2⁶⁰ stars. This also bounds the recursion.
const DEEPEST: usize = 60;

/// The whole matrix, with the list of states that `order` gives halved again and again.
///
/// ```
/// use phi::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// assert_eq!(phi::conway(&even, "0,1".parse()?)?.language()?.to_string(), "(aa)*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAnOrder`] or [`Error::TooManyForBest`] if `order` does not suit the automaton.
/// [`Error::Limit`] if a limit stops it.
pub fn conway(nfa: &Nfa, order: Order) -> Result<Matrix, Error> {
    Generalized::from_nfa(nfa)?.conway(order)
}

/// The whole matrix, for any recursive division of the states.
///
/// ```
/// use phi::{Division, Nfa, StateId};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let [first, second] = [0, 1].map(|state| Division::state(StateId::new(state)));
/// let matrix = phi::conway_divided(&even, &Division::join(first, second))?;
/// assert_eq!(matrix.language()?.to_string(), "(aa)*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotAnOrder`] unless `division` has each state once, and [`Error::DivisionTooDeep`].
/// [`Error::Limit`] if a limit stops it.
pub fn conway_divided(nfa: &Nfa, division: &Division) -> Result<Matrix, Error> {
    Generalized::from_nfa(nfa)?.conway_divided(division)
}

impl Generalized {
    /// The whole matrix by Conway's method, with the list that `order` gives halved again and again.
    pub fn conway(&self, order: Order) -> Result<Matrix, Error> {
        self.conway_divided(&Division::halving(&self.order(order)?))
    }

    /// The whole matrix by Conway's method, for any recursive division of the states.
    pub fn conway_divided(&self, division: &Division) -> Result<Matrix, Error> {
        let order = self.order(Order::Given(division.states().to_vec()))?;
        if division.depth() > DEEPEST {
            return Err(Error::DivisionTooDeep(division.depth()));
        }
        let star = |arena: &mut Arena, matrix: Block, budget: &mut Budget| {
            Algebra { arena, budget }.star(&matrix, &division.cuts)
        };
        Ok(Matrix::compute(self, &order, TASK, star)?)
    }
}

struct Algebra<'a> {
    arena: &'a mut Arena,
    budget: &'a mut Budget,
}

impl Algebra<'_> {
    /// `cuts` are those of the division of the matrix's states.
    fn star(&mut self, matrix: &Block, cuts: &[usize]) -> Result<Block, LimitError> {
        let Some(&half) = cuts.first() else {
            return Ok(matrix.iter().map(|row| vec![self.arena.star(row[0])]).collect());
        };
        self.budget.steps(2 * units::SET_UP + matrix.len() * matrix.len())?;
        let (first, second) = (&cuts[1..half], &cuts[half..]);
        let split = |rows: &[Vec<ExprId>]| -> (Block, Block) {
            rows.iter().map(|row| (row[..half].to_vec(), row[half..].to_vec())).unzip()
        };
        let (a, b) = split(&matrix[..half]);
        let (c, d) = split(&matrix[half..]);
        let (down, y_star) = self.cross([&a, &b, &c, &d], first, second)?;
        let (up, x_star) = self.cross([&d, &c, &b, &a], second, first)?;
        let rows = x_star
            .iter()
            .zip(self.product(&down, &y_star)?)
            .map(|(left, right)| [&left[..], &right].concat());
        let upper: Block = rows.collect();
        let lower = self
            .product(&up, &x_star)?
            .into_iter()
            .zip(y_star)
            .map(|(left, right)| [left, right].concat());
        Ok(upper.into_iter().chain(lower).collect())
    }

    /// A*·B, and (D + C·A*·B)*.
    fn cross(
        &mut self,
        [a, b, c, d]: [&Block; 4],
        cuts_of_a: &[usize],
        cuts_of_d: &[usize],
    ) -> Result<(Block, Block), LimitError> {
        let a_star = self.star(a, cuts_of_a)?;
        let across = self.product(&a_star, b)?;
        let mut rounds = self.product(c, &across)?;
        for (round, &direct) in rounds.iter_mut().flatten().zip(d.iter().flatten()) {
            *round = self.arena.sum(direct, *round);
        }
        Ok((across, self.star(&rounds, cuts_of_d)?))
    }

    fn product(&mut self, left: &Block, right: &Block) -> Result<Block, LimitError> {
        let mut result = vec![vec![ExprId::ZERO; right[0].len()]; left.len()];
        for (sums, factors) in result.iter_mut().zip(left) {
            self.budget.steps(units::ALLOCATE + factors.len())?;
            for (&factor, row) in factors.iter().zip(right).filter(|entry| *entry.0 != ExprId::ZERO)
            {
                self.arena.charge(self.budget, row.len())?;
                for (sum, &other) in sums.iter_mut().zip(row) {
                    let term = self.arena.product(factor, other);
                    *sum = self.arena.sum(*sum, term);
                }
            }
        }
        Ok(result)
    }
}
