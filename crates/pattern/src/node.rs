//! The nodes of a pattern's tree.
//!
//! These enums are closed on purpose: code that passed over an unknown node would give a wrong
//! language.

use crate::{Anchor, FlagChange};

/// A node of a [`Pattern`](crate::Pattern). A node's children have smaller ids than it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The id as an index into a side table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of characters in a [`Pattern`](crate::Pattern).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(pub(crate) u32);

/// One part of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// An empty branch or group.
    Empty,
    /// One character of a set: a literal, a dot or a class, with the flags applied.
    Letter(SetId),
    /// `^`, `$`, `\b` and the like, with the flags applied.
    Anchor(Anchor),
    /// `(?i)` after the start. The letters that follow it already have its effect.
    Flags(FlagChange),
    /// Parts that follow each other.
    Sequence(Vec<NodeId>),
    /// Branches, in the order in which they are tried.
    Alternation(Vec<NodeId>),
    /// A body and its repeat.
    Repeat(NodeId, Repeat),
    /// A body in parentheses.
    Group(NodeId, Group),
}

impl Node {
    /// The children, left to right.
    pub fn children(&self) -> &[NodeId] {
        match self {
            Self::Empty | Self::Letter(_) | Self::Anchor(_) | Self::Flags(_) => &[],
            Self::Sequence(children) | Self::Alternation(children) => children,
            Self::Repeat(body, _) | Self::Group(body, _) => std::slice::from_ref(body),
        }
    }

    /// The same node, with each child replaced.
    #[must_use]
    pub fn map_children(&self, replace: impl Fn(NodeId) -> NodeId) -> Self {
        let all = |children: &[NodeId]| children.iter().map(|&child| replace(child)).collect();
        match self {
            Self::Empty | Self::Letter(_) | Self::Anchor(_) | Self::Flags(_) => self.clone(),
            Self::Sequence(items) => Self::Sequence(all(items)),
            Self::Alternation(branches) => Self::Alternation(all(branches)),
            Self::Repeat(body, repeat) => Self::Repeat(replace(*body), *repeat),
            Self::Group(body, group) => Self::Group(replace(*body), group.clone()),
        }
    }

    /// Whether it is an atomic group or a possessive repeat.
    pub fn is_atomic(&self) -> bool {
        matches!(
            self,
            Self::Group(_, Group::Atomic)
                | Self::Repeat(_, Repeat { greed: Greed::Possessive, .. })
        )
    }

    /// Whether it is a look-ahead or a look-behind.
    pub fn is_look(&self) -> bool {
        matches!(self, Self::Group(_, Group::Look(_)))
    }
}

/// How often a body is repeated, and which count is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repeat {
    /// The least number of turns.
    pub min: u32,
    /// The greatest number of turns, if there is one.
    pub max: Option<u32>,
    /// Which count is tried first.
    pub greed: Greed,
    /// Whether it is written with braces, as in `{0,1}` for `?`.
    pub has_braces: bool,
}

impl Repeat {
    /// How many copies of the body an engine makes that unrolls it: at least one.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min).max(1)
    }

    /// Its counts as they are written, such as `*` or `{2,5}`, without the sign of its greed.
    pub fn counts(self) -> String {
        match (self.min, self.max) {
            (0, None) if !self.has_braces => "*".into(),
            (1, None) if !self.has_braces => "+".into(),
            (0, Some(1)) if !self.has_braces => "?".into(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        }
    }
}

/// Which count a repeat tries first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Greed {
    /// The most.
    Greedy,
    /// The fewest.
    Lazy,
    /// The most, and no other: a greedy repeat in an atomic group.
    Possessive,
}

/// What a pair of parentheses does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Group {
    /// `(?:…)`.
    Plain,
    /// `(?i:…)`. The letters inside already have its effect.
    Flags(FlagChange),
    /// `(…)` or `(?<name>…)`.
    Capture {
        /// From 1, as the engine counts.
        number: u32,
        /// Its name, if it has one.
        name: Option<String>,
    },
    /// `(?>…)`: only the first way in which the body matches counts.
    Atomic,
    /// A test that reads nothing.
    Look(Look),
}

/// A look-ahead or look-behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    /// Where its body has to match.
    pub direction: Direction,
    /// Whether it holds where the body does not match.
    pub is_negative: bool,
}

/// The side on which a [`Look`] looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The body starts here.
    Ahead,
    /// The body ends here.
    Behind,
}
