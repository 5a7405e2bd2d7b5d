//! A shortcut to the [span](crate::span) over ℚ: guess it modulo a prime, and check the guess exactly.
//!
//! On the way to a basis, exact fractions grow to hundreds of digits, though the basis itself is most
//! often simple. So it is found modulo a prime, and each entry is lifted to the small fraction with
//! that residue. If the lifted space holds I and each letter maps it into itself, it holds the true
//! span. And it is no larger, since residues of dependent vectors are dependent. O(n³) for each letter.

use std::fmt;

use automaton::LimitError;
use limits::units;

use crate::arithmetic::Arithmetic;
use crate::span::{Span, classes_out_of};
use crate::weight::Vector;
use crate::{Automaton, Field, Semiring};

const PRIME: u64 = (1 << 61) - 1;
/// Two fractions whose numerators and denominators are below this have different residues.
const LARGEST_LIFTED: u64 = 1 << 30;

/// The span of `automaton`, with its pivots cleared, if the guess is right.
pub(crate) fn guess<K: Field>(
    automaton: &Automaton<K>,
    arithmetic: &mut Arithmetic,
) -> Result<Option<Span<K>>, LimitError> {
    let edges = automaton.weights.iter().flatten();
    if edges.chain(&automaton.initial).any(|weight| weight.residue(PRIME).is_none()) {
        return Ok(None);
    }
    let residues = automaton.map(|weight| Residue(weight.residue(PRIME).unwrap_or(0)))?;
    let (mut modular, _) = Span::new(&residues, arithmetic, |_, _| Ok(false))?;
    modular.clear_pivots(arithmetic)?;
    let mut vectors = Vec::new();
    for vector in &modular.vectors {
        arithmetic.budget.steps(5 * units::SET_UP * vector.len())?;
        let lifted = vector.iter().map(|(&state, &residue)| Some((state, lift(residue)?)));
        let Some(lifted) = lifted.collect::<Option<Vector<K>>>() else { return Ok(None) };
        vectors.push(lifted);
    }
    let span = Span::from_basis(vectors);
    if !span.contains(automaton.initial_vector(), arithmetic)? {
        return Ok(None);
    }
    for vector in &span.vectors {
        for class in classes_out_of(automaton, vector) {
            if !span.contains(automaton.after(vector, class, arithmetic)?, arithmetic)? {
                return Ok(None);
            }
        }
    }
    Ok(Some(span))
}

/// The small fraction that has this residue, by Euclid's algorithm stopped half way.
fn lift<K: Field>(Residue(residue): Residue) -> Option<K> {
    let mut earlier = (i128::from(PRIME), 0_i128);
    let mut later = (i128::from(residue), 1_i128);
    while later.0 >= LARGEST_LIFTED.into() {
        let times = earlier.0 / later.0;
        (earlier, later) = (later, (earlier.0 - times * later.0, earlier.1 - times * later.1));
    }
    let (above, below) = later;
    let is_small = below.unsigned_abs() < LARGEST_LIFTED.into();
    is_small.then(|| whole::<K>(above).times(&whole::<K>(below).inverse()))
}

fn whole<K: Field>(number: i128) -> K {
    let size = number.unsigned_abs();
    let mut sum = K::zero();
    for bit in (0..u128::BITS - size.leading_zeros()).rev() {
        sum = sum.plus(&sum);
        if size >> bit & 1 == 1 {
            sum = sum.plus(&K::one());
        }
    }
    if number < 0 { sum.negative() } else { sum }
}

/// `above` over `below`, modulo a prime that does not divide `below`.
pub(crate) fn divide(above: u64, below: u64, prime: u64) -> u64 {
    let times =
        |left: u64, right: u64| (u128::from(left) * u128::from(right) % u128::from(prime)) as u64;
    if below == 1 {
        return above;
    }
    // By Fermat's little theorem.
    let mut inverse = 1;
    for bit in (0..u64::BITS).rev() {
        inverse = times(inverse, inverse);
        if (prime - 2) >> bit & 1 == 1 {
            inverse = times(inverse, below);
        }
    }
    times(above, inverse)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Residue(u64);

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Semiring for Residue {
    const NAME: &str = "modular";

    fn zero() -> Self {
        Self(0)
    }

    fn one() -> Self {
        Self(1)
    }

    fn plus(&self, other: &Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }

    fn times(&self, other: &Self) -> Self {
        Self((u128::from(self.0) * u128::from(other.0) % u128::from(PRIME)) as u64)
    }

    fn star(&self) -> Option<Self> {
        self.is_zero().then(Self::one)
    }
}

impl Field for Residue {
    fn negative(&self) -> Self {
        Self((PRIME - self.0) % PRIME)
    }

    fn inverse(&self) -> Self {
        Self(divide(1, self.0, PRIME))
    }
}
