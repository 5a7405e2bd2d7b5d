//! JavaScript, by the versions of Node: without a flag and with its Annex B, with `u`, and with `v`.

use super::*;
use crate::Breaks;
use crate::unicode::{Folding, Property};

pub(super) static HISTORY: History = History {
    product: "Node",
    usual: Version::new(20, 0),
    editions: &[
        (Version::new(20, 0), |mode| &FROM_20[grammar(mode)]),
        (Version::new(23, 0), |mode| &FROM_23[grammar(mode)]),
    ],
};

/// Which of the three a mode selects.
fn grammar(mode: Mode) -> usize {
    usize::from(mode.has(Mode::UNICODE)) + usize::from(mode.has(Mode::SET_NOTATION))
}

const NAMES_OF_PROPERTIES: Properties = Properties {
    is_loose: false,
    has_caret: false,
    has_short_form: false,
    prefixes: &[
        ("General_Category=", &[Property::Category]),
        ("gc=", &[Property::Category]),
        ("Script=", &[Property::Script]),
        ("sc=", &[Property::Script]),
        ("Script_Extensions=", &[Property::ScriptExtensions]),
        ("scx=", &[Property::ScriptExtensions]),
        ("", &[Property::Category, Property::Binary]),
    ],
    ignoring_case: &[],
    script_prefix: "sc=",
};

const CLASSES: NamedClasses =
    NamedClasses { space: r"[\t-\r\p{Zs}\u2028\u2029\ufeff]", ..NamedClasses::ASCII };

const LEGACY_RULES: Rules = Rules {
    flags: FlagSyntax {
        letters: &[
            Flag::outside('d', Mode::NONE),
            Flag::outside('g', Mode::NONE),
            Flag::IGNORE_CASE,
            Flag::MULTI_LINE,
            Flag::DOT_ALL,
            Flag::outside('u', Mode::UNICODE),
            Flag::outside('v', Mode::UNICODE.with(Mode::SET_NOTATION)),
            Flag::outside('y', Mode::STICKY),
        ],
        exclusive: "uv",
        delimiters: Delimiters::OptionalSlashes,
        worth_adding: &["u"],
        ..FlagSyntax::NONE
    },
    groups: &[PLAIN, LOOK_AROUND, ANGLE_NAME],
    names: Names {
        starts: |character| "_$".contains(character) || character.is_alphabetic(),
        continues: |character| "_$".contains(character) || character.is_alphanumeric(),
        longest: usize::MAX,
        twins: Twins::Nowhere,
    },
    behind: Behind::Any,
    references: Some(References { unset_is_empty: true, ..References::COMMON }),
    repeats: RepeatSyntax { takes_look_behind: false, ..RepeatSyntax::COMMON },
    escapes: EscapeSyntax {
        anywhere: &[
            COMMON_ESCAPES,
            &[
                VERTICAL_TAB,
                ('c', Escape::Control(control_of_letter)),
                ('k', Escape::ReferenceIfNamed),
                ('x', Escape::digits(2)),
                ('u', Escape::digits(4)),
            ],
        ],
        outside_class: &[BOUNDARIES],
        inside_class: &[
            BACKSPACE,
            (
                'c',
                Escape::Control(|next| {
                    (next == '_' || next.is_ascii_alphanumeric())
                        .then_some((next as u8 % 32).into())
                }),
            ),
        ],
        digits: Digits::BeyondAllGroups,
        is_itself: |_| true,
        malformed_is_text: true,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax {
        may_be_empty: true,
        dash: Dash::TextInPlaceOfRange,
        ..ClassSyntax::FLAT
    },
    verbose: None,
    ordinary_closers: "]}",
    properties: [None, Some(&NAMES_OF_PROPERTIES)],
    named: [CLASSES; 2],
    case: Case::alike(Folding::SameCapitalUnit, Folding::SameCapitalUnit, NamedCase::Untouched),
    lines: Lines { breaks: [Breaks::JavaScript; 2], ..Lines::PLAIN },
    units: Units::Utf16,
    narrow_is_bytes: false,
    surrogates: Surrogates::Halves,
    empty_turn: EmptyTurn::Fails,
    matching: Matching {
        clears_groups: true,
        after_empty: AfterEmpty::MovesOn,
        behind: BehindOrder::Backward,
        ..Matching::BACKTRACKING
    },
    capacity: Capacity::of_depth(1000),
    boundary_note: None,
    open_count_note: None,
};

const UNICODE_RULES: Rules = Rules {
    repeats: RepeatSyntax {
        takes_look_ahead: false,
        lone_brace: LoneBrace::Refused,
        ..LEGACY_RULES.repeats
    },
    escapes: EscapeSyntax {
        anywhere: &[
            COMMON_ESCAPES,
            PROPERTIES,
            &[
                VERTICAL_TAB,
                ('c', Escape::Control(control_of_letter)),
                ('x', Escape::digits(2)),
                ('u', Escape::digits_or_braces(4)),
            ],
        ],
        outside_class: &[BOUNDARIES, &[('k', Escape::Reference)]],
        inside_class: &[BACKSPACE, ('-', Escape::Character('-'))],
        digits: Digits::Null,
        is_itself: |character| r"^$\.*+?()[]{}|/".contains(character),
        malformed_is_text: false,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax { may_be_empty: true, ..ClassSyntax::FLAT },
    ordinary_closers: "",
    case: Case {
        folds_boundary: true,
        ..Case::alike(Folding::Simple, Folding::Simple, NamedCase::FoldedAfterComplement)
    },
    units: Units::Characters,
    surrogates: Surrogates::Joined,
    ..LEGACY_RULES
};

const SET_NOTATION_RULES: Rules = Rules {
    escapes: EscapeSyntax {
        inside_class: &[BACKSPACE, ('q', Escape::Strings)],
        ..UNICODE_RULES.escapes
    },
    classes: ClassSyntax {
        nesting: Nesting::Anywhere,
        operators: &[("&&", SetOperator::Intersection), ("--", SetOperator::Difference)],
        reserved: "()[{}/-|",
        is_strict: true,
        ..UNICODE_RULES.classes
    },
    case: Case { named: NamedCase::Folded, ..UNICODE_RULES.case },
    ..UNICODE_RULES
};

static FROM_20: [Rules; 3] = [LEGACY_RULES, UNICODE_RULES, SET_NOTATION_RULES];

static FROM_23: [Rules; 3] =
    [of_2025(LEGACY_RULES), of_2025(UNICODE_RULES), of_2025(SET_NOTATION_RULES)];

/// ECMAScript 2025 has flags for a part, and one name for several groups.
const fn of_2025(rules: Rules) -> Rules {
    let flags = FlagSyntax {
        inline: Inline::OnlyInGroups,
        may_repeat: false,
        may_end_in_dash: true,
        ..rules.flags
    };
    Rules { flags, names: Names { twins: Twins::InOtherBranches, ..rules.names }, ..rules }
}
