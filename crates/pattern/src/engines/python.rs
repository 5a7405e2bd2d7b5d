//! Python's `re` module on `str`.

use super::*;
use crate::unicode::Folding;
use crate::{Anchor, Boundary, Feature, Words};

pub(super) static HISTORY: History = History {
    product: "Python",
    usual: Version::new(3, 11),
    editions: &[
        (Version::new(3, 9), |_| &FROM_3_9),
        (Version::new(3, 11), |_| &FROM_3_11),
        (Version::new(3, 13), |_| &FROM_3_13),
        (Version::new(3, 14), |_| &FROM_3_14),
    ],
};

const UNICODE: Mode = Mode::UNICODE.with(Mode::UNICODE_CASE);

/// The last is gone in 3.13.
const FLAGS: &[Flag] = &[
    Flag { clears: UNICODE, ..Flag::new('a', Mode::NONE) },
    Flag::IGNORE_CASE,
    Flag::MULTI_LINE,
    Flag::DOT_ALL,
    Flag { clears: Mode::ASCII, ..Flag::new('u', UNICODE) },
    Flag::VERBOSE,
    Flag::inline('t', Mode::NO_REPEATS),
];

const OWN_GROUPS: &[(&str, Opening)] =
    &[("?P=", Opening::Reference), ("?(", Opening::Refused(Feature::Conditional))];

const TEXT_ENDS: &[(char, Escape)] = &[TEXT_START, ('Z', Escape::Anchor(Anchor::End))];

const RULES: Rules = Rules {
    flags: FlagSyntax {
        letters: FLAGS,
        exclusive: "au",
        initial: UNICODE,
        cleared_by_ascii: UNICODE,
        inline: Inline::AtStart,
        worth_adding: &["a"],
        ..FlagSyntax::NONE
    },
    groups: &[PLAIN, LOOK_AROUND, ATOMIC, COMMENT, PYTHON_NAME, OWN_GROUPS],
    names: Names::IDENTIFIERS,
    behind: Behind::Fixed,
    references: Some(References {
        by_name: Some(("(?P=", ")")),
        digits: NumberDigits::AtMost(2),
        may_be_ahead: false,
        compares_small_letters: true,
        ..References::COMMON
    }),
    repeats: RepeatSyntax {
        possessive: Possessive::EachTurn,
        open_count: OpenCount::Repeat,
        greatest_count: u32::MAX - 1,
        ..RepeatSyntax::COMMON
    },
    escapes: EscapeSyntax {
        anywhere: &[
            COMMON_ESCAPES,
            &[
                BELL,
                VERTICAL_TAB,
                ('x', Escape::digits(2)),
                ('u', Escape::digits(4)),
                ('U', Escape::digits(8)),
                ('N', Escape::CharacterName),
            ],
        ],
        outside_class: &[
            TEXT_ENDS,
            &[
                ('b', Escape::Boundary(Boundary::Either)),
                ('B', Escape::Boundary(Boundary::NeitherInText)),
            ],
        ],
        inside_class: &[BACKSPACE],
        digits: Digits::ZeroOrThree,
        is_itself: |character| !character.is_ascii_alphanumeric(),
        malformed_is_text: false,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax::FLAT,
    verbose: Some(Verbose {
        is_blank: is_ascii_space,
        ends_comment: |character| character == '\n',
        reach: VerboseReach::BetweenTokens,
    }),
    ordinary_closers: "]}",
    properties: [None, None],
    named: [
        NamedClasses::ASCII,
        NamedClasses {
            space: r"[\s\x1c-\x1f]",
            word: Words::Alphanumeric,
            boundary: Words::Alphanumeric,
            ..NamedClasses::UNICODE
        },
    ],
    case: Case::alike(Folding::Ascii, Folding::SimpleAndDotless, NamedCase::Untouched),
    lines: Lines { dollar_allows_break: true, ..Lines::PLAIN },
    units: Units::Characters,
    narrow_is_bytes: false,
    surrogates: Surrogates::Alone,
    empty_turn: EmptyTurn::EndsOptionalTurns,
    matching: Matching { faults: GroupFaults::InPossessiveRepeats, ..Matching::BACKTRACKING },
    // Its compiler recurses up to three times for a group, and Python allows 1,000 calls.
    capacity: Capacity::of_depth(300),
    boundary_note: None,
    open_count_note: None,
};

static FROM_3_9: Rules = Rules {
    groups: &[PLAIN, LOOK_AROUND, COMMENT, PYTHON_NAME, OWN_GROUPS],
    repeats: RepeatSyntax { possessive: Possessive::None, ..RULES.repeats },
    ..RULES
};

static FROM_3_11: Rules = RULES;

const WITHOUT_TEMPLATES: FlagSyntax =
    FlagSyntax { letters: FLAGS.split_at(FLAGS.len() - 1).0, ..RULES.flags };

static FROM_3_13: Rules = Rules { flags: WITHOUT_TEMPLATES, ..RULES };

static FROM_3_14: Rules = Rules {
    flags: WITHOUT_TEMPLATES,
    escapes: EscapeSyntax { outside_class: &[TEXT_ENDS, &[TEXT_END], BOUNDARIES], ..RULES.escapes },
    ..RULES
};
