//! A class in brackets, member by member.

use alphabet::SymbolSet;

/// A class in brackets, as it was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// Whether it starts with `^`.
    pub is_negated: bool,
    /// From left to right.
    pub members: Vec<Member>,
}

/// A character, a range or a named class, inside brackets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// As it was typed.
    pub text: String,
    /// Its characters, with the flags applied.
    pub set: SymbolSet,
}
