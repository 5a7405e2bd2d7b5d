//! Rust's `regex` crate, and the default syntax, which gives all that the crate reads the same
//! meaning and reads more.

use super::*;
use crate::unicode::{Folding, Property};
use crate::{Breaks, Feature};

const UNICODE: Mode = Mode::UNICODE.with(Mode::UNICODE_CASE);

const NAMES_OF_PROPERTIES: Properties = Properties {
    is_loose: false,
    has_caret: false,
    has_short_form: true,
    prefixes: &[("", &[Property::Rust])],
    ignoring_case: &[],
    script_prefix: "",
};

const ESCAPES: &[(char, Escape)] = &[
    BELL,
    VERTICAL_TAB,
    ('x', Escape::digits_or_braces(2)),
    ('u', Escape::digits_or_braces(4)),
    ('U', Escape::digits_or_braces(8)),
];

const ANCHORS: &[(char, Escape)] = &[TEXT_START, TEXT_END, ('b', Escape::BracedBoundary)];

const RUST_RULES: Rules = Rules {
    flags: FlagSyntax {
        letters: &[
            Flag::IGNORE_CASE,
            Flag::MULTI_LINE,
            Flag::DOT_ALL,
            Flag::VERBOSE,
            Flag::UNGREEDY,
            Flag::new('R', Mode::OTHER_BREAKS),
            Flag::new('u', UNICODE),
        ],
        initial: UNICODE,
        inline: Inline::Anywhere,
        may_repeat: false,
        ..FlagSyntax::NONE
    },
    groups: &[PLAIN, PYTHON_NAME, ANGLE_NAME],
    names: Names {
        continues: |character| "_.[]".contains(character) || character.is_alphanumeric(),
        ..Names::IDENTIFIERS
    },
    behind: Behind::Any,
    references: None,
    repeats: RepeatSyntax {
        takes_repeat: true,
        takes_anchor: true,
        lone_brace: LoneBrace::Refused,
        is_blank_in_braces: char::is_whitespace,
        ..RepeatSyntax::COMMON
    },
    escapes: EscapeSyntax {
        anywhere: &[COMMON_ESCAPES, PROPERTIES, ESCAPES],
        outside_class: &[ANCHORS, BOUNDARIES, WORD_EDGES],
        inside_class: &[],
        digits: Digits::NeverOctal,
        is_itself: |character| {
            character.is_ascii() && !character.is_ascii_alphanumeric() && !"<>".contains(character)
        },
        malformed_is_text: false,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax {
        nesting: Nesting::Anywhere,
        operators: &[
            ("&&", SetOperator::Intersection),
            ("--", SetOperator::Difference),
            ("~~", SetOperator::SymmetricDifference),
        ],
        leading_signs_stand_alone: true,
        posix: PosixNames::IfKnown,
        ..ClassSyntax::FLAT
    },
    verbose: Some(Verbose {
        is_blank: char::is_whitespace,
        ends_comment: |character| character == '\n',
        reach: VerboseReach::Everywhere,
    }),
    ordinary_closers: "]}",
    properties: [None, Some(&NAMES_OF_PROPERTIES)],
    named: [NamedClasses::ASCII, NamedClasses::UNICODE],
    case: Case::alike(Folding::Ascii, Folding::Simple, NamedCase::Folded),
    lines: Lines { breaks: [Breaks::LineFeed, Breaks::CrLf], ..Lines::PLAIN },
    units: Units::Characters,
    narrow_is_bytes: true,
    surrogates: Surrogates::Refused,
    empty_turn: EmptyTurn::EndsOpenLoop,
    matching: Matching::SIMULATING,
    // 10 MiB, of which one Unicode `\w` takes about 50 KiB; 250 levels, up to four for a group.
    capacity: Capacity {
        most: 10 << 20,
        each_node: 32,
        each_range: 70,
        most_ranges_charged: u64::MAX,
        counts_letters: false,
        deepest: 61,
        recurses: false,
    },
    boundary_note: None,
    open_count_note: None,
};

pub(super) static RUST: Rules = RUST_RULES;

const FOREIGN_GROUPS: &[(&str, Opening)] =
    &[("?P=", Opening::Reference), ("?(", Opening::Refused(Feature::Conditional))];

const FOREIGN_ESCAPES: &[(char, Escape)] =
    &[ESCAPE, ('c', Escape::Control(control_of_letter)), ('Q', Escape::Quote)];

const FOREIGN_OUTSIDE_CLASS: &[(char, Escape)] = &[
    ('g', Escape::LooseReference),
    ('k', Escape::LooseReference),
    (
        'Z',
        Escape::Disputed(
            r"\Z is \z in Python, and may stand before a last newline in PCRE and Java",
        ),
    ),
];

const DEFAULT_RULES: Rules = Rules {
    groups: &[
        PLAIN,
        LOOK_AROUND,
        ATOMIC,
        COMMENT,
        PYTHON_NAME,
        ANGLE_NAME,
        QUOTED_NAME,
        FOREIGN_GROUPS,
        RECURSION,
    ],
    references: Some(References::COMMON),
    // Engines differ on which names are valid, or may repeat.
    names: Names {
        starts: |character| character == '_' || character.is_alphanumeric(),
        twins: Twins::Anywhere,
        ..RUST_RULES.names
    },
    repeats: RepeatSyntax {
        possessive: Possessive::BesideLookAround,
        lone_brace: LoneBrace::Text,
        open_count: OpenCount::Disputed,
        ..RUST_RULES.repeats
    },
    escapes: EscapeSyntax {
        anywhere: &[COMMON_ESCAPES, PROPERTIES, ESCAPES, FOREIGN_ESCAPES],
        outside_class: &[ANCHORS, BOUNDARIES, WORD_EDGES, FOREIGN_OUTSIDE_CLASS],
        inside_class: &[BACKSPACE],
        digits: Digits::ZeroOrInClass,
        is_itself: |character| !character.is_ascii_alphanumeric(),
        malformed_is_text: false,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax { dash: Dash::Text, ..RUST_RULES.classes },
    surrogates: Surrogates::OnlyJoined,
    capacity: Capacity::of_depth(u32::MAX),
    ..RUST_RULES
};

pub(super) static DEFAULT: Rules = DEFAULT_RULES;

/// Whoever asks for ASCII has a pattern from elsewhere, where `[` in a class and `\<` are text.
pub(super) static DEFAULT_ASCII: Rules = Rules {
    escapes: EscapeSyntax {
        outside_class: &[ANCHORS, BOUNDARIES, FOREIGN_OUTSIDE_CLASS],
        ..DEFAULT_RULES.escapes
    },
    classes: ClassSyntax { nesting: Nesting::AfterOperator, ..DEFAULT_RULES.classes },
    ..DEFAULT_RULES
};
