//! JavaScript as of ECMAScript 2024: without a flag and with its Annex B, with `u`, and with `v`.

use super::*;
use crate::unicode::{Folding, Property};
use crate::{Breaks, Feature};

const NAMES_OF_PROPERTIES: Properties = Properties {
    own: &[],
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
            Flag::new('d', Mode::NONE),
            Flag::new('g', Mode::NONE),
            Flag::IGNORE_CASE,
            Flag::MULTI_LINE,
            Flag::DOT_ALL,
            Flag::new('u', Mode::UNICODE),
            Flag::new('v', Mode::UNICODE.with(Mode::SET_NOTATION)),
            Flag::new('y', Mode::STICKY),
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
        may_repeat: false,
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

pub(super) static JAVASCRIPT: Rules = LEGACY_RULES;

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

pub(super) static UNICODE: Rules = UNICODE_RULES;

pub(super) static SET_NOTATION: Rules = Rules {
    escapes: EscapeSyntax {
        inside_class: &[BACKSPACE, ('q', Escape::Refused(Feature::StringInClass))],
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
