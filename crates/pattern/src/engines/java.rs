//! `java.util.regex`, as of Java 17.

use super::*;
use crate::unicode::{Folding, Property};
use crate::{Anchor, Breaks, Feature, LastLine, Words};

const CASED: &str = r"[\p{Lowercase}\p{Uppercase}\p{Lt}]";
const ALPHANUMERIC: &str = r"[\p{Alphabetic}\d]";
const HEXADECIMAL: &str = r"[\d\p{Hex_Digit}]";
const GRAPHIC: &str = r"[^\pZ\p{Cc}\p{Cn}]";
const PRINTABLE: &str = r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]";

const NAMES: &[(&str, &str)] = &[
    ("all", r"\p{Any}"),
    ("ASCII", "[[:ascii:]]"),
    ("L1", r"[\x00-\xff]"),
    ("LC", r"\p{LC}"),
    ("LD", r"[\pL\d]"),
    ("IsAlphabetic", r"\p{Alphabetic}"),
    ("IsAssigned", r"\P{Cn}"),
    ("IsControl", r"\p{Cc}"),
    ("IsDigit", r"\d"),
    ("IsHex_Digit", HEXADECIMAL),
    ("IsHexDigit", HEXADECIMAL),
    ("IsIdeographic", r"\p{Ideographic}"),
    ("IsJoin_Control", r"\p{Join_Control}"),
    ("IsLetter", r"\pL"),
    ("IsLowercase", r"\p{Lowercase}"),
    ("IsNoncharacter_Code_Point", r"\p{Noncharacter_Code_Point}"),
    ("IsPunctuation", r"\pP"),
    ("IsTitlecase", r"\p{Lt}"),
    ("IsUppercase", r"\p{Uppercase}"),
    ("IsWhite_Space", r"\s"),
    ("IsWhiteSpace", r"\s"),
    ("IsWord", r"\w"),
    ("IsAlnum", ALPHANUMERIC),
    ("IsAlpha", r"\p{Alphabetic}"),
    ("IsBlank", r"[\t\p{Zs}]"),
    ("IsCntrl", r"\p{Cc}"),
    ("IsGraph", GRAPHIC),
    ("IsLower", r"\p{Lowercase}"),
    ("IsPrint", PRINTABLE),
    ("IsPunct", r"\pP"),
    ("IsSpace", r"\s"),
    ("IsUpper", r"\p{Uppercase}"),
    ("IsXDigit", HEXADECIMAL),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaDefined", r"\P{Cn}"),
    ("javaDigit", r"\d"),
    ("javaIdeographic", r"\p{Ideographic}"),
    ("javaISOControl", r"\p{Cc}"),
    (
        "javaJavaIdentifierPart",
        r"[\pL\p{Nl}\p{Sc}\p{Pc}\d\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]",
    ),
    ("javaJavaIdentifierStart", r"[\pL\p{Nl}\p{Sc}\p{Pc}]"),
    ("javaLetter", r"\pL"),
    ("javaLetterOrDigit", r"[\pL\d]"),
    ("javaLowerCase", r"\p{Lowercase}"),
    ("javaMirrored", r"\p{Bidi_Mirrored}"),
    ("javaSpaceChar", r"\pZ"),
    ("javaTitleCase", r"\p{Lt}"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaWhitespace", r"[\pZ\t-\r\x1c-\x1f--[\xa0\u2007\u202f]]"),
];

const ASCII_POSIX: &[(&str, &str)] = &[
    ("Alnum", "[[:alnum:]]"),
    ("Alpha", "[[:alpha:]]"),
    ("Blank", "[[:blank:]]"),
    ("Cntrl", "[[:cntrl:]]"),
    ("Digit", "[[:digit:]]"),
    ("Graph", "[[:graph:]]"),
    ("Lower", "[[:lower:]]"),
    ("Print", "[[:print:]]"),
    ("Punct", "[[:punct:]]"),
    ("Space", "[[:space:]]"),
    ("Upper", "[[:upper:]]"),
    ("XDigit", "[[:xdigit:]]"),
];

const UNICODE_POSIX: &[(&str, &str)] = &[
    ("Alnum", ALPHANUMERIC),
    ("Alpha", r"\p{Alphabetic}"),
    ("Blank", r"[\t\p{Zs}]"),
    ("Cntrl", r"\p{Cc}"),
    ("Digit", r"\d"),
    ("Graph", GRAPHIC),
    ("Lower", r"\p{Lowercase}"),
    ("Print", PRINTABLE),
    ("Punct", r"\pP"),
    ("Space", r"\s"),
    ("Upper", r"\p{Uppercase}"),
    ("XDigit", HEXADECIMAL),
];

const CASED_CATEGORIES: &[&str] =
    &["Ll", "Lt", "Lu", "IsLl", "IsLt", "IsLu", "gc=Ll", "gc=Lt", "gc=Lu"];
const CASED_PROPERTIES: &[&str] = &[
    "IsLower",
    "IsLowercase",
    "IsTitlecase",
    "IsUpper",
    "IsUppercase",
    "javaLowerCase",
    "javaTitleCase",
    "javaUpperCase",
];

const NARROW_PROPERTIES: Properties = Properties {
    own: &[NAMES, ASCII_POSIX],
    is_loose: false,
    has_caret: false,
    has_short_form: true,
    prefixes: &[
        ("general_category=", &[Property::ShortCategory]),
        ("gc=", &[Property::ShortCategory]),
        ("script=", &[Property::Script]),
        ("sc=", &[Property::Script]),
        ("block=", &[Property::Block]),
        ("blk=", &[Property::Block]),
        ("In", &[Property::Block]),
        ("Is", &[Property::ShortCategory, Property::Script]),
        ("", &[Property::ShortCategory]),
    ],
    ignoring_case: &[
        (CASED_CATEGORIES, r"\p{LC}"),
        (CASED_PROPERTIES, CASED),
        (&["Lower", "Upper"], "[A-Za-z]"),
    ],
    script_prefix: "Is",
};

const UNICODE_PROPERTIES: Properties = Properties {
    own: &[NAMES, UNICODE_POSIX],
    ignoring_case: &[
        (CASED_CATEGORIES, r"\p{LC}"),
        (CASED_PROPERTIES, CASED),
        (&["Lower", "Upper"], CASED),
    ],
    ..NARROW_PROPERTIES
};

pub(super) static JAVA: Rules = Rules {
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
        worth_adding: &["d", "u", "U", "du", "dU"],
        ..FlagSyntax::NONE
    },
    groups: &[PLAIN, LOOK_AROUND, ATOMIC, ANGLE_NAME],
    names: Names {
        starts: |character| character.is_ascii_alphabetic(),
        continues: |character| character.is_ascii_alphanumeric(),
        longest: usize::MAX,
        may_repeat: false,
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
                ('N', Escape::Refused(Feature::CharacterName)),
                ('Q', Escape::Quote),
            ],
        ],
        outside_class: &[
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
    properties: [Some(&NARROW_PROPERTIES), Some(&UNICODE_PROPERTIES)],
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
    capacity: Capacity::of_depth(1000),
    boundary_note: Some(
        r"\b takes letters beyond ASCII, as it does up to Java 18; for Java 19 and later",
    ),
    open_count_note: None,
};
