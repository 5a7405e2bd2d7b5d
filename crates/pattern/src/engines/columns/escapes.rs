//! The columns for escapes, and the entries that several engines share.

use super::Opening;
use crate::{Anchor, Boundary, Feature};

/// What a backslash does.
#[derive(Clone, Copy)]
pub(crate) struct EscapeSyntax {
    /// By the next character; the first entry for it counts.
    pub anywhere: &'static [&'static [(char, Escape)]],
    pub outside_class: &'static [&'static [(char, Escape)]],
    pub inside_class: &'static [(char, Escape)],
    pub digits: Digits,
    /// Which other characters stand for themselves.
    pub is_itself: fn(char) -> bool,
    /// Whether an `\x` or `\c` without what must follow it is read as text.
    pub malformed_is_text: bool,
    /// Whether a letter that stands for itself after a backslash is worth a note.
    pub warns_of_letters: bool,
    /// Whether `\x{ 41 }` takes the blanks that a count does.
    pub takes_blanks: bool,
}

impl EscapeSyntax {
    pub fn all(&self, is_in_class: bool) -> impl Iterator<Item = (char, Escape)> {
        let inside: &[_] = if is_in_class { self.inside_class } else { &[] };
        let outside: &[_] = if is_in_class { &[] } else { self.outside_class };
        let tables = outside.iter().chain(self.anywhere);
        inside.iter().chain(tables.flat_map(|table| table.iter())).copied()
    }

    pub fn find(&self, letter: char, is_in_class: bool) -> Option<Escape> {
        self.all(is_in_class).find(|&(known, _)| known == letter).map(|(_, escape)| escape)
    }
}

/// What a backslash and one letter start.
#[derive(Clone, Copy)]
pub(crate) enum Escape {
    Character(char),
    Hexadecimal(Hexadecimal),
    /// `\o{17}`.
    BracedOctal,
    /// `\cJ`, with what each next character gives.
    Control(fn(char) -> Option<char>),
    Digit,
    Space,
    Word,
    /// A class with this definition. Its capital letter is the complement, as for the three above.
    Class(&'static str),
    /// PCRE's `\N`, which may go on as `\N{U+41}`.
    NotLineFeed,
    /// `\N{EM DASH}`.
    CharacterName,
    /// `\q{a|b}`.
    Strings,
    Property,
    /// `\R`, with the kind of group that holds its two branches.
    LineBreak(Opening),
    Anchor(Anchor),
    /// `$`, as it is without the flag `m`.
    LastLineEnd,
    Boundary(Boundary),
    /// `\b`, which may go on as `\b{start}`.
    BracedBoundary,
    /// `\b`, which may go on as `\b{g}`.
    BoundaryOrCluster,
    /// `\Q`, and its `\E` where that may also stand alone.
    Quote,
    Unquote,
    /// `\k<name>`.
    Reference,
    /// PCRE's `\k` and `\g`, which also take other brackets, and `\g` a number.
    LooseReference,
    /// JavaScript's `\k`: a back-reference in a pattern with a named group, and otherwise `k`.
    ReferenceIfNamed,
    Refused(Feature),
    Disputed(&'static str),
}

/// A character by its number.
#[derive(Clone, Copy)]
pub(crate) struct Hexadecimal {
    pub fewest_digits: u32,
    pub most_digits: u32,
    pub has_braces: bool,
}

impl Escape {
    pub const fn digits(count: u32) -> Self {
        Self::Hexadecimal(Hexadecimal {
            fewest_digits: count,
            most_digits: count,
            has_braces: false,
        })
    }

    pub const fn digits_or_braces(count: u32) -> Self {
        Self::Hexadecimal(Hexadecimal {
            fewest_digits: count,
            most_digits: count,
            has_braces: true,
        })
    }
}

pub(crate) const BELL: (char, Escape) = ('a', Escape::Character('\u{7}'));
pub(crate) const BACKSPACE: (char, Escape) = ('b', Escape::Character('\u{8}'));
pub(crate) const ESCAPE: (char, Escape) = ('e', Escape::Character('\u{1b}'));
pub(crate) const VERTICAL_TAB: (char, Escape) = ('v', Escape::Character('\u{b}'));
pub(crate) const TEXT_START: (char, Escape) = ('A', Escape::Anchor(Anchor::Start));
pub(crate) const TEXT_END: (char, Escape) = ('z', Escape::Anchor(Anchor::End));
pub(crate) const PROPERTIES: &[(char, Escape)] =
    &[('p', Escape::Property), ('P', Escape::Property)];
pub(crate) const BOUNDARIES: &[(char, Escape)] =
    &[('b', Escape::Boundary(Boundary::Either)), ('B', Escape::Boundary(Boundary::Neither))];
pub(crate) const WORD_EDGES: &[(char, Escape)] =
    &[('<', Escape::Boundary(Boundary::Start)), ('>', Escape::Boundary(Boundary::End))];
pub(crate) const COMMON_ESCAPES: &[(char, Escape)] = &[
    ('f', Escape::Character('\u{c}')),
    ('n', Escape::Character('\n')),
    ('r', Escape::Character('\r')),
    ('t', Escape::Character('\t')),
    ('d', Escape::Digit),
    ('D', Escape::Digit),
    ('s', Escape::Space),
    ('S', Escape::Space),
    ('w', Escape::Word),
    ('W', Escape::Word),
];

pub(crate) const HORIZONTAL_SPACE: &str = r"[\t \xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000]";
pub(crate) const VERTICAL_SPACE: &str = r"[\n-\r\x85\u2028\u2029]";
pub(crate) const SPACES_BY_DIRECTION: &[(char, Escape)] = &[
    ('h', Escape::Class(HORIZONTAL_SPACE)),
    ('H', Escape::Class(HORIZONTAL_SPACE)),
    ('v', Escape::Class(VERTICAL_SPACE)),
    ('V', Escape::Class(VERTICAL_SPACE)),
];

/// When a backslash and digits are a character in octal. Otherwise they are a back-reference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Digits {
    NeverOctal,
    /// Only `\0` alone.
    Null,
    /// `\0` and then one to three digits.
    AfterZero,
    /// With a leading zero, or in a class.
    ZeroOrInClass,
    /// Those, and three digits.
    ZeroOrThree,
    /// With a leading zero, or of two digits or more.
    ZeroOrSeveral,
    /// From `\10` on, while fewer groups have been opened.
    BeyondGroupsSoFar,
    /// Whenever the whole pattern has fewer groups.
    BeyondAllGroups,
}

pub(crate) fn control_of_letter(letter: char) -> Option<char> {
    letter.is_ascii_alphabetic().then_some((letter as u8 % 32).into())
}
