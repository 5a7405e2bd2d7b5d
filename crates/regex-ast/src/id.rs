//! The ids that an arena gives out.
//!
//! Beside its place, an id has a fingerprint of what it stands for. So an arena can tell its own ids
//! from another's, and yet a clone of it, or the arena of an equal expression, takes them too.

use std::fmt;
use std::hash::{Hash, Hasher};

/// An expression in an [`Arena`](crate::Arena). A node's children have smaller ids than it has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExprId {
    pub(crate) index: u32,
    pub(crate) fingerprint: u32,
}

impl ExprId {
    /// The empty language, in every arena.
    pub const ZERO: Self = Self { index: 0, fingerprint: 0 };
    /// The empty word, in every arena.
    pub const ONE: Self = Self { index: 1, fingerprint: 1 };
    /// What is built on another arena's id. No arena has it.
    pub(crate) const FOREIGN: Self = Self { index: u32::MAX, fingerprint: 0 };

    /// The id as an index into a side table.
    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }
}

/// A set of symbols in an [`Arena`](crate::Arena).
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LabelId {
    pub(crate) index: u32,
    pub(crate) fingerprint: u32,
}

impl LabelId {
    /// The id as an index into [`Arena::labels`](crate::Arena::labels).
    #[inline]
    pub fn index(self) -> usize {
        self.index as usize
    }
}

impl Hash for ExprId {
    /// As one word, which halves the work.
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(u64::from(self.fingerprint) << u32::BITS | u64::from(self.index));
    }
}

impl fmt::Debug for ExprId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ExprId({})", self.index)
    }
}

impl fmt::Debug for LabelId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LabelId({})", self.index)
    }
}
