//! The columns for groups.

use crate::{Direction, Feature, Look};

/// What the text after `(` opens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Opening {
    Plain,
    /// A name follows, up to this character.
    Named(char),
    /// Each branch numbers its groups from the same start.
    BranchReset,
    Atomic,
    Look(Look),
    Comment,
    /// With its `)`: what never matches.
    Fail,
    /// A back-reference, whose name and `)` follow.
    Reference,
    /// A call of a group, likewise. An engine with this also has `(?1)` and `\g<1>`.
    Call,
    /// A part that matches nothing itself, and has groups to be called.
    Definition,
    /// `(?[…])`.
    ExtendedClass,
    Refused(Feature),
}

impl Opening {
    pub const AHEAD: Self = Self::look(Direction::Ahead, false);
    pub const NOT_AHEAD: Self = Self::look(Direction::Ahead, true);
    pub const BEHIND: Self = Self::look(Direction::Behind, false);
    pub const NOT_BEHIND: Self = Self::look(Direction::Behind, true);

    const fn look(direction: Direction, is_negative: bool) -> Self {
        Self::Look(Look { direction, is_negative })
    }
}

pub(crate) const PLAIN: &[(&str, Opening)] = &[("?:", Opening::Plain)];
pub(crate) const ATOMIC: &[(&str, Opening)] = &[("?>", Opening::Atomic)];
pub(crate) const COMMENT: &[(&str, Opening)] = &[("?#", Opening::Comment)];
pub(crate) const PYTHON_NAME: &[(&str, Opening)] = &[("?P<", Opening::Named('>'))];
pub(crate) const ANGLE_NAME: &[(&str, Opening)] = &[("?<", Opening::Named('>'))];
pub(crate) const QUOTED_NAME: &[(&str, Opening)] = &[("?'", Opening::Named('\''))];
pub(crate) const LOOK_AROUND: &[(&str, Opening)] = &[
    ("?=", Opening::AHEAD),
    ("?!", Opening::NOT_AHEAD),
    ("?<=", Opening::BEHIND),
    ("?<!", Opening::NOT_BEHIND),
];

pub(crate) const RECURSION: &[(&str, Opening)] = &{
    const REFUSED: Opening = Opening::Refused(Feature::Recursion);
    [("?&", REFUSED), ("?P>", REFUSED), ("?+", REFUSED)]
};

/// The names that a group may have.
pub(crate) struct Names {
    pub starts: fn(char) -> bool,
    pub continues: fn(char) -> bool,
    pub longest: usize,
    pub twins: Twins,
}

/// Where two groups may have the same name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Twins {
    Nowhere,
    /// Where no match passes both at once.
    InOtherBranches,
    Anywhere,
}

impl Names {
    /// As in most programming languages.
    pub const IDENTIFIERS: Self = Self {
        starts: |character| character == '_' || character.is_alphabetic(),
        continues: |character| character == '_' || character.is_alphanumeric(),
        longest: usize::MAX,
        twins: Twins::Nowhere,
    };

    pub fn allows(&self, name: &str) -> bool {
        name.starts_with(self.starts)
            && name.chars().all(self.continues)
            && name.len() <= self.longest
    }
}

/// The widths that a look-behind may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Behind {
    Any,
    Bounded,
    FixedInEachBranch,
    /// That, or any up to this width.
    FixedOrUpTo(u64),
    Fixed,
}

/// An engine's back-references.
#[derive(Clone, Copy)]
pub(crate) struct References {
    /// What stands before and after a name, if a group can be referred to by that.
    pub by_name: Option<(&'static str, &'static str)>,
    /// How many of the digits after a backslash are the number.
    pub digits: NumberDigits,
    /// Whether the group may be one that has not closed yet.
    pub may_be_ahead: bool,
    pub may_be_in_look_behind: bool,
    /// Whether one to a group that took no part matches the empty word. Otherwise it fails.
    pub unset_is_empty: bool,
    /// Whether ignoring case compares small letters here, and so folds less than for a letter.
    pub compares_small_letters: bool,
}

impl References {
    pub const COMMON: Self = Self {
        by_name: Some((r"\k<", ">")),
        digits: NumberDigits::AtMost(usize::MAX),
        may_be_ahead: true,
        may_be_in_look_behind: true,
        unset_is_empty: false,
        compares_small_letters: false,
    };
}

#[derive(Clone, Copy)]
pub(crate) enum NumberDigits {
    AtMost(usize),
    /// The first, and more for as long as they name a group that has opened.
    WithinGroups,
}
