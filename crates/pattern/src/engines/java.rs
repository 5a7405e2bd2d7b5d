//! `java.util.regex`.

use super::*;
use crate::unicode::Folding;
use crate::{Anchor, Breaks, Feature, LastLine, Words};

pub(super) static HISTORY: History = History {
    product: "Java",
    usual: Version::new(17, 0),
    editions: &[
        (Version::new(17, 0), |_| &const { FROM_17 }),
        (Version::new(19, 0), |_| &const { FROM_19 }),
        (Version::new(21, 0), |_| &const { FROM_21 }),
    ],
};

const FROM_17: Rules = Rules {
    flags: FlagSyntax {
        letters: &[
            Flag::new('d', Mode::OTHER_BREAKS),
            Flag::IGNORE_CASE,
            Flag::MULTI_LINE,
            Flag::DOT_ALL,
            Flag::new('u', Mode::UNICODE_CASE),
            Flag::VERBOSE,
            Flag::new('U', Mode::UNICODE.with(Mode::UNICODE_CASE)),
        ],
        inline: Inline::Anywhere,
        may_be_empty: true,
        may_end_in_dash: true,
        refused: &[('c', Feature::CanonicalEquivalence)],
        worth_adding: &["d", "u", "U", "du", "dU"],
        ..FlagSyntax::NONE
    },
    groups: &[PLAIN, LOOK_AROUND, ATOMIC, ANGLE_NAME],
    names: Names {
        starts: |character| character.is_ascii_alphabetic(),
        continues: |character| character.is_ascii_alphanumeric(),
        longest: usize::MAX,
        twins: Twins::Nowhere,
    },
    behind: Behind::Bounded,
    references: Some(References {
        digits: NumberDigits::WithinGroups,
        may_be_in_look_behind: false,
        ..References::COMMON
    }),
    repeats: RepeatSyntax {
        possessive: Possessive::EachTurn,
        takes_anchor: true,
        lone_brace: LoneBrace::Refused,
        greatest_count: i32::MAX as u32,
        ..RepeatSyntax::COMMON
    },
    escapes: EscapeSyntax {
        anywhere: &[
            COMMON_ESCAPES,
            PROPERTIES,
            SPACES_BY_DIRECTION,
            &[
                BELL,
                ESCAPE,
                ('c', Escape::Control(|next| char::from_u32(next as u32 ^ 0x40))),
                ('x', Escape::digits_or_braces(2)),
                ('u', Escape::digits(4)),
                ('N', Escape::CharacterName),
                ('Q', Escape::Quote),
            ],
        ],
        outside_class: &[
            &[('b', Escape::BoundaryOrCluster)],
            BOUNDARIES,
            &[
                TEXT_START,
                TEXT_END,
                ('Z', Escape::LastLineEnd),
                ('G', Escape::Anchor(Anchor::Start)),
                ('R', Escape::LineBreak(Opening::Plain)),
                ('k', Escape::Reference),
                ('X', Escape::Refused(Feature::GraphemeCluster)),
            ],
        ],
        inside_class: &[],
        digits: Digits::AfterZero,
        is_itself: |character| !character.is_ascii_alphanumeric(),
        malformed_is_text: false,
        warns_of_letters: false,
        takes_blanks: false,
    },
    classes: ClassSyntax {
        nesting: Nesting::Anywhere,
        operators: &[("&&", SetOperator::Intersection)],
        takes_empty_operand: false,
        dash_before_bracket_is_text: true,
        has_tab_in_range: true,
        dash: Dash::TextAfterClass,
        ..ClassSyntax::FLAT
    },
    verbose: Some(Verbose {
        is_blank: is_ascii_space,
        ends_comment: |character| "\n\r\u{85}\u{2028}\u{2029}".contains(character),
        reach: VerboseReach::Everywhere,
    }),
    ordinary_closers: "]}",
    properties: [Some(&java_names::FROM_17[0]), Some(&java_names::FROM_17[1])],
    named: [NamedClasses { boundary: Words::Java, ..NamedClasses::ASCII }, NamedClasses::UNICODE],
    case: Case {
        ranges: [Folding::Ascii, Folding::ByCapitalOrItsSmall],
        ..Case::alike(Folding::Ascii, Folding::SameSmallOfCapital, NamedCase::Untouched)
    },
    lines: Lines {
        breaks: [Breaks::Java, Breaks::LineFeed],
        last_line: LastLine::NeverEmpty,
        dollar_allows_break: true,
        are_separate: false,
    },
    units: Units::Utf16Behind,
    narrow_is_bytes: false,
    surrogates: Surrogates::Joined,
    empty_turn: EmptyTurn::EndsAnyLoop,
    matching: Matching {
        behind: BehindOrder::NearestStart,
        after_empty: AfterEmpty::MovesOn,
        faults: GroupFaults::WhereNotUndone,
        ..Matching::BACKTRACKING
    },
    capacity: Capacity { recurses: true, ..Capacity::of_depth(1000) },
    boundary_note: Some(
        r"\b takes letters beyond ASCII, as it does up to Java 18; for Java 19 and later",
    ),
    open_count_note: None,
};

const FROM_19: Rules = Rules {
    named: [
        NamedClasses { boundary: Words::JavaAscii, ..NamedClasses::ASCII },
        NamedClasses::UNICODE,
    ],
    boundary_note: None,
    ..FROM_17
};

const FROM_21: Rules =
    Rules { properties: [Some(&java_names::FROM_21[0]), Some(&java_names::FROM_21[1])], ..FROM_19 };
