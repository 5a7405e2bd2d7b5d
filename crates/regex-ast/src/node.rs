//! The nodes of an expression.

use std::fmt;

use crate::{ExprId, LabelId};

/// The counts of a counted repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bounds {
    /// The least number of times.
    pub min: u32,
    /// The greatest number of times, if there is one.
    pub max: Option<u32>,
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.max {
            Some(max) if max == self.min => write!(f, "{{{max}}}"),
            Some(max) => write!(f, "{{{},{max}}}", self.min),
            None => write!(f, "{{{},}}", self.min),
        }
    }
}

/// A weight of a weighted expression, by its place in a table that the expression's owner keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct WeightId(u32);

impl WeightId {
    /// The weight at this place. One too large for 32 bits is past every limit.
    pub fn new(index: usize) -> Self {
        Self(index.min(u32::MAX as usize) as u32)
    }

    /// The place in the table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A mark that tells arrows apart in an encoded automaton, or gives a weight. It never changes the
/// language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Tag {
    /// On a letter, an edge's tag; on the empty word, a final arrow's. Written `′`.
    Prime(std::num::NonZeroU32),
    /// On the empty word, an initial arrow's tag. Written `‵`.
    Initial(std::num::NonZeroU32),
    /// On the empty word, a weight, which multiplies the product that it stands in. See
    /// [`Regex::parse_weighted`](crate::Regex::parse_weighted).
    Weight(WeightId),
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mark, count) = match self {
            Self::Prime(count) => ("′", count.get()),
            Self::Initial(count) => ("‵", count.get()),
            Self::Weight(weight) => return write!(f, "{{#{}}}", weight.index()),
        };
        if count <= 3 {
            f.write_str(&mark.repeat(count as usize))
        } else {
            write!(f, "{mark}{{{count}}}")
        }
    }
}

/// The binary operators of unrestricted expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Operator {
    /// The words of both operands.
    Intersection,
    /// The words of the left operand that the right one lacks.
    Difference,
    /// All interleavings of a word of each.
    Shuffle,
    /// A⁻¹B: what remains of B's words after a prefix in A.
    LeftQuotient,
    /// AB⁻¹: what remains of A's words before a suffix in B.
    RightQuotient,
}

/// One operator or atom of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// The empty language.
    Zero,
    /// The empty word.
    One,
    /// Any one symbol of a set.
    Letter(LabelId),
    /// Union.
    Sum(ExprId, ExprId),
    /// Concatenation.
    Product(ExprId, ExprId),
    /// Zero or more times.
    Star(ExprId),
    /// One or more times.
    Plus(ExprId),
    /// Zero times or once.
    Optional(ExprId),
    /// A counted repeat.
    Repeat(ExprId, Bounds),
    /// A binary operator of unrestricted expressions.
    Binary(Operator, ExprId, ExprId),
    /// The other words over an alphabet that the user of the expression chooses.
    Complement(ExprId),
    /// The words read backward.
    Reverse(ExprId),
    /// A tagged letter or empty word.
    Tagged(ExprId, Tag),
}

impl Node {
    /// The node with `replace` applied to each child, left to right.
    #[must_use]
    #[inline(always)]
    pub fn map(self, mut replace: impl FnMut(ExprId) -> ExprId) -> Self {
        match self {
            Self::Zero | Self::One | Self::Letter(_) => self,
            Self::Sum(left, right) => Self::Sum(replace(left), replace(right)),
            Self::Product(left, right) => Self::Product(replace(left), replace(right)),
            Self::Star(body) => Self::Star(replace(body)),
            Self::Plus(body) => Self::Plus(replace(body)),
            Self::Optional(body) => Self::Optional(replace(body)),
            Self::Repeat(body, bounds) => Self::Repeat(replace(body), bounds),
            Self::Binary(operator, left, right) => {
                Self::Binary(operator, replace(left), replace(right))
            }
            Self::Complement(body) => Self::Complement(replace(body)),
            Self::Reverse(body) => Self::Reverse(replace(body)),
            Self::Tagged(body, tag) => Self::Tagged(replace(body), tag),
        }
    }

    /// The children, left to right.
    #[inline]
    pub fn children(self) -> impl DoubleEndedIterator<Item = ExprId> + ExactSizeIterator + Clone {
        let mut found = [ExprId::ZERO; 2];
        let mut count = 0;
        let _ = self.map(|child| {
            found[count] = child;
            count += 1;
            child
        });
        found.into_iter().take(count)
    }

    /// The body and counts of a star, one-or-more, option or counted repeat.
    pub fn as_repeat(self) -> Option<(ExprId, Bounds)> {
        match self {
            Self::Star(body) => Some((body, Bounds { min: 0, max: None })),
            Self::Plus(body) => Some((body, Bounds { min: 1, max: None })),
            Self::Optional(body) => Some((body, Bounds { min: 0, max: Some(1) })),
            Self::Repeat(body, bounds) => Some((body, bounds)),
            _ => None,
        }
    }

    /// The plainest node that repeats `body` within `bounds`.
    pub fn repeat(body: ExprId, bounds: Bounds) -> Self {
        match (bounds.min, bounds.max) {
            (0, None) => Self::Star(body),
            (1, None) => Self::Plus(body),
            (0, Some(1)) => Self::Optional(body),
            _ => Self::Repeat(body, bounds),
        }
    }
}
