//! Conway's recursive star of a matrix (1971; the formula as in Hinze 2019, section 8).
//!
//! For blocks (A B; C D), with X = A + B·D*·C and Y = D + C·A*·B, the star is
//! (X*, A*·B·Y*; D*·C·X*, Y*). The states are halved at each level: four stars of half the size,
//! so O(n³), on a recursion of depth log n.

use automaton::Nfa;
use limits::{Budget, LimitError};
use regex_ast::{Arena, ExprId};

use crate::matrix::Block;
use crate::{Error, Generalized, Matrix, Order};

/// The whole matrix, with the list of states that `order` gives halved again and again.
pub fn conway(nfa: &Nfa, order: Order) -> Result<Matrix, Error> {
    Generalized::from_nfa(nfa)?.conway(order)
}

impl Generalized {
    /// The whole matrix by Conway's method, with the list that `order` gives halved again and again.
    pub fn conway(&self, order: Order) -> Result<Matrix, Error> {
        let star = |arena: &mut Arena, matrix: Block, budget: &mut Budget| {
            Algebra { arena, budget }.star(&matrix)
        };
        Ok(Matrix::compute(self, &self.order(order)?, "Conway's method", star)?)
    }
}

struct Algebra<'a> {
    arena: &'a mut Arena,
    budget: &'a mut Budget,
}

impl Algebra<'_> {
    fn star(&mut self, matrix: &Block) -> Result<Block, LimitError> {
        let half = matrix.len() / 2;
        if half == 0 {
            return Ok(matrix.iter().map(|row| vec![self.arena.star(row[0])]).collect());
        }
        let split = |rows: &[Vec<ExprId>]| -> (Block, Block) {
            rows.iter().map(|row| (row[..half].to_vec(), row[half..].to_vec())).unzip()
        };
        let ((a, b), (c, d)) = (split(&matrix[..half]), split(&matrix[half..]));
        let (down, y_star) = self.cross(&a, &b, &c, &d)?;
        let (up, x_star) = self.cross(&d, &c, &b, &a)?;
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
        a: &Block,
        b: &Block,
        c: &Block,
        d: &Block,
    ) -> Result<(Block, Block), LimitError> {
        let a_star = self.star(a)?;
        let across = self.product(&a_star, b)?;
        let mut rounds = self.product(c, &across)?;
        for (round, &direct) in rounds.iter_mut().flatten().zip(d.iter().flatten()) {
            *round = self.arena.sum(direct, *round);
        }
        Ok((across, self.star(&rounds)?))
    }

    fn product(&mut self, left: &Block, right: &Block) -> Result<Block, LimitError> {
        let mut result = vec![vec![ExprId::ZERO; right[0].len()]; left.len()];
        for (sums, factors) in result.iter_mut().zip(left) {
            self.budget.steps(100 + factors.len())?;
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
