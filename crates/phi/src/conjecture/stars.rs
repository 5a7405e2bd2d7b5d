//! What (U) and the natural identities keep: the set of an expression's stars.
//!
//! A star is known by the series under it and by the stars under it. A series is known by its value,
//! with a 2×2 matrix modulo a prime for each letter and (1−x)⁻¹ for x*. Numbers would not tell ab from
//! ba. Equal series have equal values, so sets that differ are a refutation, with no chance in it.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash};

use limits::{Budget, LimitError, units};
use regex_ast::{Node, Regex};
use rustc_hash::FxBuildHasher;

const PRIME: u64 = 4_294_967_291;

/// A number for each star of `regex`, or `None` if some star has no value, as 1* has none.
pub(super) fn fingerprints(
    regex: &Regex,
    budget: &mut Budget,
) -> Result<Option<BTreeSet<u64>>, LimitError> {
    let mut values: Vec<Value> = Vec::new();
    let mut stars: Vec<BTreeSet<u64>> = Vec::new();
    let mut held = 0;
    for (_, node) in regex.arena().nodes() {
        let mut below = BTreeSet::new();
        for child in node.children() {
            below.extend(&stars[child.index()]);
        }
        let value = match node {
            Node::Letter(label) => {
                Value::from_fn(|row, column| scramble((regex.arena().label(label), row, column)))
            }
            Node::Sum(left, right) => values[left.index()].plus(values[right.index()]),
            Node::Product(left, right) => values[left.index()].times(values[right.index()]),

            Node::Star(body) => {
                below.insert(scramble((values[body.index()], &below)));
                let Some(star) = values[body.index()].star() else { return Ok(None) };
                star
            }
            constant => {
                Value::from_fn(|row, column| u64::from(constant == Node::One && row == column))
            }
        };
        held += below.len();
        budget.steps(units::SET_UP + units::VISIT * below.len())?;
        budget.memory(held, size_of::<u64>())?;
        values.push(value);
        stars.push(below);
    }
    Ok(Some(stars.swap_remove(regex.root().index())))
}

#[derive(Clone, Copy, Hash)]
struct Value([[u64; 2]; 2]);

impl Value {
    fn from_fn(entry: impl Fn(usize, usize) -> u64) -> Self {
        Self([0, 1].map(|row| [0, 1].map(|column| entry(row, column) % PRIME)))
    }

    fn plus(self, other: Self) -> Self {
        Self::from_fn(|row, column| self.0[row][column] + other.0[row][column])
    }

    fn times(self, other: Self) -> Self {
        Self::from_fn(|row, column| {
            (0..2).map(|middle| self.0[row][middle] * other.0[middle][column] % PRIME).sum()
        })
    }

    fn star(self) -> Option<Self> {
        let negative = |entry: u64| PRIME - entry;
        let Self([[a, b], [c, d]]) =
            Self::from_fn(|row, column| u64::from(row == column) + negative(self.0[row][column]));
        let determinant = (a * d % PRIME + negative(b * c % PRIME)) % PRIME;
        let adjugate = [[d, negative(b)], [negative(c), a]];
        let factor = inverse(determinant);
        (determinant != 0).then(|| Self::from_fn(|row, column| adjugate[row][column] * factor))
    }
}

/// One round would leave neighbouring letters with values in a line.
fn scramble(item: impl Hash) -> u64 {
    let first = FxBuildHasher.hash_one(item);
    FxBuildHasher.hash_one(first ^ first >> 32)
}

/// By Fermat's little theorem.
fn inverse(value: u64) -> u64 {
    let mut power = 1;
    for bit in (0..u32::BITS).rev() {
        power = power * power % PRIME;
        if (PRIME - 2) >> bit & 1 == 1 {
            power = power * value % PRIME;
        }
    }
    power
}
