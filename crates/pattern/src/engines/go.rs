//! Go's `regexp`, which has the syntax of RE2.

use super::*;
use crate::Feature;
use crate::unicode::{Folding, Property};

const NAMES_OF_PROPERTIES: Properties = Properties {
    own: &[&[("Any", r"\p{Any}"), ("C", r"[\pC--\p{Cn}]")]],
    is_loose: false,
    has_caret: true,
    has_short_form: true,
    prefixes: &[("", &[Property::ShortCategory, Property::ExactScript])],
    ignoring_case: &[],
    script_prefix: "",
};

pub(super) static GO: Rules = Rules {
    flags: FlagSyntax {
        letters: &[Flag::IGNORE_CASE, Flag::MULTI_LINE, Flag::DOT_ALL, Flag::UNGREEDY],
        inline: Inline::Anywhere,
        may_be_empty: true,
        ..FlagSyntax::NONE
    },
    // Go takes `(?<name>` from 1.22.
    groups: &[PLAIN, PYTHON_NAME, ANGLE_NAME],
    names: Names {
        starts: |character| character == '_' || character.is_ascii_alphanumeric(),
        continues: |character| character == '_' || character.is_ascii_alphanumeric(),
        longest: usize::MAX,
        may_repeat: true,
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
