//! The columns of an engine's table that say how things are written.

use crate::flags::Mode;
use crate::{Anchor, Boundary, Cause, Direction, Engine, Feature, Flags, Look};

/// The flags of an engine.
pub(crate) struct FlagSyntax {
    pub letters: &'static [Flag],
    /// Letters of which at most one may be given.
    pub exclusive: &'static str,
    pub initial: Mode,
    pub cleared_by_ascii: Mode,
    /// Where `(?i)` may stand. With any of these but `Nowhere`, `(?i:…)` exists too.
    pub inline: Inline,
    /// Whether a letter may stand twice in one `(?…)`, and whether `(?)` and `(?i-)` are taken.
    pub may_repeat: bool,
    pub may_be_empty: bool,
    pub may_end_in_dash: bool,
    /// Whether `(?^)` turns the common flags off.
    pub has_reset: bool,
    /// Whether `(?xx)` also leaves out the blanks in a class.
    pub has_double_verbose: bool,
    /// Whether a pattern may be written `/…/flags`.
    pub has_literal: bool,
    /// Texts at the very start, each with the flag that it stands for, if any.
    pub prefixes: &'static [(&'static str, Option<char>)],
    /// The flags that are worth adding to a printed pattern, to give classes another meaning.
    pub worth_adding: &'static [&'static str],
}

impl FlagSyntax {
    pub const NONE: Self = Self {
        letters: &[],
        exclusive: "",
        initial: Mode::NONE,
        cleared_by_ascii: Mode::NONE,
        inline: Inline::Nowhere,
        may_repeat: true,
        may_be_empty: false,
        may_end_in_dash: false,
        has_reset: false,
        has_double_verbose: false,
        has_literal: false,
        prefixes: &[],
        worth_adding: &[],
    };

    pub fn reaching(&self, reach: Reach) -> impl Iterator<Item = Flag> {
        let reaches = move |flag: &Flag| flag.reach == reach || flag.reach == Reach::Both;
        self.letters.iter().copied().filter(reaches)
    }

    /// The text at the very start that stands for a flag.
    pub fn prefix(&self, letter: char) -> Option<&'static str> {
        self.prefixes.iter().find(|&&(_, own)| own == Some(letter)).map(|&(text, _)| text)
    }

    pub fn refusal(&self, engine: Engine, letter: char, reach: Reach) -> Cause {
        Cause::Flag(engine, letter, self.reaching(reach).map(|flag| flag.letter).collect())
    }

    /// The second of two letters that exclude each other.
    pub fn clash(&self, flags: Flags) -> Option<char> {
        self.exclusive.chars().filter(|&letter| flags.contains(letter)).nth(1)
    }

    pub fn find(&self, letter: char, reach: Reach) -> Option<Flag> {
        self.reaching(reach).find(|flag| flag.letter == letter)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inline {
    Nowhere,
    AtStart,
    Anywhere,
}

/// One flag letter.
#[derive(Clone, Copy)]
pub(crate) struct Flag {
    pub letter: char,
    pub sets: Mode,
    pub clears: Mode,
    pub reach: Reach,
}

/// Where a flag is written: inside the pattern, or beside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    Inline,
    Outside,
    Both,
}

impl Flag {
    pub const IGNORE_CASE: Self = Self::new('i', Mode::IGNORE_CASE);
    pub const MULTI_LINE: Self = Self::new('m', Mode::MULTI_LINE);
    pub const DOT_ALL: Self = Self::new('s', Mode::DOT_ALL);
    pub const VERBOSE: Self = Self::new('x', Mode::VERBOSE);
    pub const UNGREEDY: Self = Self::new('U', Mode::UNGREEDY);

    pub const fn new(letter: char, sets: Mode) -> Self {
        Self { letter, sets, clears: Mode::NONE, reach: Reach::Both }
    }

    pub const fn outside(letter: char, sets: Mode) -> Self {
        Self { reach: Reach::Outside, ..Self::new(letter, sets) }
    }

    pub fn turn_on(self, mode: Mode) -> Mode {
        mode.with(self.sets).without(self.clears)
    }

    /// A flag that clears a mode chooses among several, and has no way to be off.
    pub fn turn_off(self, mode: Mode) -> Option<Mode> {
        (self.clears == Mode::NONE).then(|| mode.without(self.sets))
    }
}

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
    pub may_repeat: bool,
}

impl Names {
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
    Fixed,
}

/// The repeats of an engine.
#[derive(Clone, Copy)]
pub(crate) struct RepeatSyntax {
    pub has_lazy: bool,
    pub possessive: Possessive,
    /// What may be repeated, beyond letters and groups.
    pub takes_repeat: bool,
    pub takes_anchor: bool,
    pub takes_look_ahead: bool,
    pub takes_look_behind: bool,
    /// Whether a repeat after `(?i)` takes what stood before that.
    pub skips_flags: bool,
    pub lone_brace: LoneBrace,
    pub open_count: OpenCount,
    pub takes_blanks: bool,
    pub takes_leading_zeros: bool,
    pub greatest_count: u32,
    /// Whether nested counts are multiplied before they are compared with the greatest.
    pub multiplies_counts: bool,
    /// Whether the engine has faults with an anchor inside a repeated group.
    pub misjudges_anchors: bool,
}

impl RepeatSyntax {
    pub const COMMON: Self = Self {
        has_lazy: true,
        possessive: Possessive::None,
        takes_repeat: false,
        takes_anchor: false,
        takes_look_ahead: true,
        takes_look_behind: true,
        skips_flags: false,
        lone_brace: LoneBrace::Text,
        open_count: OpenCount::NoRepeat,
        takes_blanks: false,
        takes_leading_zeros: true,
        greatest_count: u32::MAX,
        multiplies_counts: false,
        misjudges_anchors: false,
    };
}

/// What a `{` is that starts no repeat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoneBrace {
    Text,
    /// Text after what could be repeated, unless it holds only digits and commas.
    TextAfterOperand,
    Refused,
}

/// What `{,5}` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OpenCount {
    Repeat,
    NoRepeat,
    Disputed,
}

/// What a `+` after a repeat does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Possessive {
    None,
    /// `X{2}+` is `(?>X{2})`.
    Whole,
    /// `X{2}+` is `(?>(?>X){2})`.
    EachTurn,
    /// As `Whole` beside look-around or an atomic group. Elsewhere it repeats the repeat.
    BesideLookAround,
}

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
    /// PCRE's `\N`.
    NotLineFeed,
    Property,
    /// `\R`, with the kind of group that holds its two branches.
    LineBreak(Opening),
    Anchor(Anchor),
    /// `$`, as it is without the flag `m`.
    LastLineEnd,
    Boundary(Boundary),
    /// `\b`, which may go on as `\b{start}`.
    BracedBoundary,
    /// `\Q`, and its `\E` where that may also stand alone.
    Quote,
    Unquote,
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

/// The classes in brackets.
#[derive(Clone, Copy)]
pub(crate) struct ClassSyntax {
    pub has_escapes: bool,
    /// Whether `[]` is the empty class. If not, a `]` that comes first is a member.
    pub may_be_empty: bool,
    pub nesting: Nesting,
    pub operators: &'static [(&'static str, SetOperator)],
    pub takes_empty_operand: bool,
    /// Whether a `]` or dashes that come first start no range.
    pub leading_signs_stand_alone: bool,
    pub dash_before_bracket_is_text: bool,
    /// Whether `\v` is the vertical tab at an end of a range, though elsewhere it is a class.
    pub has_tab_in_range: bool,
    pub dash: Dash,
    pub posix: PosixNames,
    /// The characters that a class may hold only with a backslash.
    pub reserved: &'static str,
    /// Whether each operand is one item, a class has one kind of operator, and signs do not double.
    pub is_strict: bool,
}

impl ClassSyntax {
    pub const FLAT: Self = Self {
        has_escapes: true,
        may_be_empty: false,
        nesting: Nesting::None,
        operators: &[],
        takes_empty_operand: true,
        leading_signs_stand_alone: false,
        dash_before_bracket_is_text: false,
        has_tab_in_range: false,
        dash: Dash::Refused,
        posix: PosixNames::None,
        reserved: "",
        is_strict: false,
    };
}

/// Where a `[` in a class opens another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nesting {
    None,
    /// And where it looks like `[:name:]`.
    AfterOperator,
    Anywhere,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SetOperator {
    Intersection,
    Difference,
    SymmetricDifference,
}

/// What a dash beside a named class is, as in `[\w-.]` and `[.-\w]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dash {
    Refused,
    /// A member after the class, and refused before it.
    TextAfterClass,
    /// A member on either side.
    Text,
    /// A member on either side, and what follows it starts no range.
    TextInPlaceOfRange,
}

/// What `[:name:]` is in a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PosixNames {
    None,
    /// A class if the name is known, and otherwise its characters.
    IfKnown,
    /// A class, or an error.
    Always,
    /// The same, and an error outside a class. `[.a.]` and `[=a=]` are errors.
    OnlyInClass,
    /// The same, but `[.a.]` and `[=a=]` are `a`, and there is no `[:^name:]`.
    WithCollation,
}

/// What the flag `x` leaves out.
#[derive(Clone, Copy)]
pub(crate) struct Verbose {
    pub is_blank: fn(char) -> bool,
    pub ends_comment: fn(char) -> bool,
    pub reach: VerboseReach,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum VerboseReach {
    BetweenTokens,
    /// Also between a repeat and its `?` or `+`.
    BeforeSuffix,
    /// Also in classes, counts and escapes.
    Everywhere,
}

pub(crate) fn control_of_letter(letter: char) -> Option<char> {
    letter.is_ascii_alphabetic().then_some((letter as u8 % 32).into())
}

pub(crate) fn is_ascii_space(character: char) -> bool {
    matches!(character, '\t'..='\r' | ' ')
}
