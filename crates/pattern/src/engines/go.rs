//! Go's `regexp`, which has the syntax of RE2.

use super::*;
use crate::Feature;
use crate::unicode::{Folding, Property};

pub(super) static HISTORY: History = History {
    product: "Go",
    usual: Version::new(1, 22),
    editions: &[
        (Version::new(1, 19), |_| &FROM_1_19),
        (Version::new(1, 22), |_| &FROM_1_22),
        (Version::new(1, 25), |_| &FROM_1_25),
    ],
};

const OWN_NAMES: Property = Property::Listed(&[("Any", r"\p{Any}"), ("C", r"[\pC--\p{Cn}]")]);

const NAMES_OF_PROPERTIES: Properties = Properties {
    is_loose: false,
    has_caret: true,
    has_short_form: true,
    prefixes: &[("", &[OWN_NAMES, Property::AssignedCategory, Property::ExactScript])],
    ignoring_case: &[],
    script_prefix: "",
};

const RULES: Rules = Rules {
    flags: FlagSyntax {
        letters: &[Flag::IGNORE_CASE, Flag::MULTI_LINE, Flag::DOT_ALL, Flag::UNGREEDY],
        inline: Inline::Anywhere,
        may_be_empty: true,
        ..FlagSyntax::NONE
    },
    groups: &[PLAIN, PYTHON_NAME, ANGLE_NAME],
    names: Names {
        starts: |character| character == '_' || character.is_ascii_alphanumeric(),
        continues: |character| character == '_' || character.is_ascii_alphanumeric(),
        longest: usize::MAX,
        twins: Twins::Anywhere,
    },
    behind: Behind::Any,
    references: None,
    repeats: RepeatSyntax {
        takes_anchor: true,
        skips_flags: true,
        takes_leading_zeros: false,
        greatest_count: 1000,
        multiplies_counts: true,
        ..RepeatSyntax::COMMON
    },
    escapes: EscapeSyntax {
        anywhere: &[
            COMMON_ESCAPES,
            PROPERTIES,
            &[BELL, VERTICAL_TAB, ('x', Escape::digits_or_braces(2))],
        ],
        outside_class: &[
            BOUNDARIES,
            &[
                TEXT_START,
                TEXT_END,
                ('Q', Escape::Quote),
                ('C', Escape::Refused(Feature::SingleByte)),
            ],
        ],
        inside_class: &[],
        digits: Digits::ZeroOrSeveral,
        is_itself: |character| character.is_ascii() && !character.is_ascii_alphanumeric(),
        malformed_is_text: false,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax {
        dash: Dash::TextAfterClass,
        posix: PosixNames::Always,
        ..ClassSyntax::FLAT
    },
    verbose: None,
    ordinary_closers: "]}",
    properties: [Some(&NAMES_OF_PROPERTIES); 2],
    named: [NamedClasses { space: r"[\t\n\f\r ]", ..NamedClasses::ASCII }; 2],
    case: Case::alike(Folding::Simple, Folding::Simple, NamedCase::Folded),
    lines: Lines::PLAIN,
    units: Units::Characters,
    narrow_is_bytes: false,
    surrogates: Surrogates::Alone,
    empty_turn: EmptyTurn::EndsOpenLoop,
    matching: Matching::SIMULATING,
    // 1,000 levels, up to four for a group.
    capacity: Capacity::of_depth(249),
    boundary_note: None,
    open_count_note: None,
};

static FROM_1_19: Rules = Rules { groups: &[PLAIN, PYTHON_NAME], ..RULES };

static FROM_1_22: Rules = RULES;

const LOOSE_NAMES: Properties = Properties {
    is_loose: true,
    prefixes: &[("", &[Property::Category, Property::ExactScript])],
    ..NAMES_OF_PROPERTIES
};

static FROM_1_25: Rules = Rules { properties: [Some(&LOOSE_NAMES); 2], ..RULES };
