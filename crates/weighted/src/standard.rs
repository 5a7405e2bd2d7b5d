//! The standard automaton with weights (Caron and Flouret 2000; the survey's section 3.1).
//!
//! As Glushkov's, it has a start and a state for each position. Each subexpression has a constant term
//! c, and weighted first and last positions. A product joins the last of one side to the first of the
//! other. A star joins last to first through c*, and puts c* on both. O(ℓ²) for each level of stars.

use std::sync::Arc;

use automaton::{Alphabet, ClassId, Edge, LimitError, StateId};
use limits::units;
use regex_ast::{ExprId, Node, Syntax};

use crate::arithmetic::Arithmetic;
use crate::constants::Constants;
use crate::table::Table;
use crate::{Automaton, Error, Expression, Semiring};

/// The standard automaton: state 0 is initial, and state i is position i.
///
/// ```
/// use weighted::{Expression, Natural, Word};
///
/// let expression = Expression::<Natural>::parse("({2}a)*", weighted::Syntax::Textbook)?;
/// assert_eq!(weighted::standard(&expression)?.weight(&Word::from("aaa"))?, 8_u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A star has no value in the semiring, or a limit stops it.
pub fn standard<K: Semiring>(expression: &Expression<K>) -> Result<Automaton<K>, Error> {
    let regex = expression.shape.unfolded_with_tags()?;
    let arena = regex.arena();
    let mut arithmetic = Arithmetic::new("the standard automaton");
    let mut constants = Constants::new(&expression.weights, Syntax::Textbook);
    constants.extend(arena, &mut arithmetic)?;
    let states = usize::try_from(regex.letters()).unwrap_or(usize::MAX).saturating_add(1);
    Table::<K>::reserve(states, &mut arithmetic)?;
    let (alphabet, classes) = Alphabet::partition(arena.labels());
    let table = Table::new(&Arc::new(alphabet), states);
    let mut work = Work { table, arithmetic, classes: vec![&[]] };

    let mut done: Vec<Ends<K>> = Vec::new();
    let mut pending: Vec<(ExprId, bool)> = vec![(regex.root(), false)];
    while let Some((id, has_operands)) = pending.pop() {
        work.arithmetic.budget.steps(3 * units::WRITE)?;
        let node = arena.node(id);
        if !has_operands && arena.letters(id) > 0 && node.children().len() > 0 {
            pending.push((id, true));
            pending.extend(node.children().rev().map(|child| (child, false)));
            continue;
        }
        let mut operand = || done.pop().unwrap_or_default();
        let ends = match node {
            _ if arena.letters(id) == 0 => Ends::default(),
            Node::Letter(label) => work.position(&classes[label.index()]),
            Node::Sum(..) => operand().merged(operand()),
            Node::Product(left, right) => {
                let (second, first) = (operand(), operand());
                work.product(first, constants.of(left), second, constants.of(right))?
            }
            Node::Star(body) | Node::Plus(body) => {
                work.iteration(operand(), &constants.turns(arena, id, body)?)?
            }
            _ => operand(),
        };
        done.push(ends);
    }

    let whole = done.pop().unwrap_or_default();
    work.join(&[(StateId::new(0), K::one())], &whole.first)?;
    work.table.initial[0] = K::one();
    work.table.finals[0] = constants.of(regex.root()).clone();
    for (position, weight) in whole.last {
        work.table.finals[position.index()] = weight;
    }
    Ok(work.table.finish(&mut work.arithmetic)?)
}

type Positions<K> = Vec<(StateId, K)>;

/// The positions at which the words of a subexpression start and end.
struct Ends<K> {
    first: Positions<K>,
    last: Positions<K>,
}

impl<K> Default for Ends<K> {
    fn default() -> Self {
        Self { first: Vec::new(), last: Vec::new() }
    }
}

impl<K> Ends<K> {
    fn merged(self, other: Self) -> Self {
        // At the cost of the shorter list.
        let merge = |mut left: Positions<K>, mut right: Positions<K>| {
            if left.len() < right.len() {
                std::mem::swap(&mut left, &mut right);
            }
            left.append(&mut right);
            left
        };
        Self { first: merge(self.first, other.first), last: merge(self.last, other.last) }
    }
}

struct Work<'a, K> {
    table: Table<K>,
    arithmetic: Arithmetic,
    /// What each state is entered on.
    classes: Vec<&'a [ClassId]>,
}

impl<'a, K: Semiring> Work<'a, K> {
    fn position(&mut self, classes: &'a [ClassId]) -> Ends<K> {
        let only = vec![(StateId::new(self.classes.len()), K::one())];
        self.classes.push(classes);
        Ends { first: only.clone(), last: only }
    }

    fn product(
        &mut self,
        mut left: Ends<K>,
        left_constant: &K,
        mut right: Ends<K>,
        right_constant: &K,
    ) -> Result<Ends<K>, LimitError> {
        self.join(&left.last, &right.first)?;
        self.scale(left_constant, &mut right.first, &K::one())?;
        self.scale(&K::one(), &mut left.last, right_constant)?;
        Ok(left.merged(right))
    }

    /// E* and E⁺ differ only in their constant terms.
    fn iteration(&mut self, mut body: Ends<K>, turns: &K) -> Result<Ends<K>, LimitError> {
        self.scale(&K::one(), &mut body.last, turns)?;
        self.join(&body.last, &body.first)?;
        self.scale(turns, &mut body.first, &K::one())?;
        Ok(body)
    }

    fn scale(
        &mut self,
        before: &K,
        positions: &mut Positions<K>,
        after: &K,
    ) -> Result<(), LimitError> {
        if before.is_zero() || after.is_zero() {
            positions.clear();
        } else if !before.is_one() || !after.is_one() {
            for (_, weight) in positions {
                let scaled = self.arithmetic.times(before, weight)?;
                self.arithmetic.release(weight);
                *weight = self.arithmetic.times(&scaled, after)?;
                self.arithmetic.hold(weight)?;
            }
        }
        Ok(())
    }

    fn join(&mut self, last: &[(StateId, K)], first: &[(StateId, K)]) -> Result<(), LimitError> {
        if !first.is_empty() {
            for (source, leaving) in last.iter() {
                for &(target, ref entering) in first {
                    let weight = self.arithmetic.times(leaving, entering)?;
                    for &class in self.classes[target.index()] {
                        self.arithmetic.hold(&weight)?;
                        self.table.rows[source.index()]
                            .push((Edge { class, target }, weight.clone()));
                    }
                }
            }
        }
        Ok(())
    }
}
