//! PCRE2 10.42 with its UTF option, and with `\n` as its newline. The flags beside a pattern have
//! PHP's letters, so `u` is the options UTF and UCP. PHP itself adds only delimiters.

use super::*;
use crate::unicode::{Folding, Property};
use crate::{Anchor, Feature, LastLine, Words};

const SPACE: &str = r"[\s\u180e]";

const NAMES_OF_PROPERTIES: Properties = Properties {
    own: &[&[
        ("Any", r"\p{Any}"),
        ("L&", r"\p{LC}"),
        ("LC", r"\p{LC}"),
        ("Xan", r"[\pL\pN]"),
        ("Xps", SPACE),
        ("Xsp", SPACE),
        ("Xuc", r"[$@`\xa0-\x{10ffff}]"),
        ("Xwd", r"[\pL\pN_]"),
        ("ASCII", r"\p{ASCII}"),
    ]],
    is_loose: true,
    has_caret: true,
    has_short_form: true,
    prefixes: &[
        ("sc:", &[Property::Script]),
        ("sc=", &[Property::Script]),
        ("script:", &[Property::Script]),
        ("script=", &[Property::Script]),
        ("scx:", &[Property::ScriptOrExtensions]),
        ("scx=", &[Property::ScriptOrExtensions]),
        ("scriptextensions:", &[Property::ScriptOrExtensions]),
        ("scriptextensions=", &[Property::ScriptOrExtensions]),
        ("", &[Property::ShortCategory, Property::ScriptOrExtensions, Property::Binary]),
    ],
    ignoring_case: &[],
    script_prefix: "sc:",
};

const UNICODE_POSIX: &[(&str, &str)] = &[
    ("alnum", r"[\pL\pN]"),
    ("alpha", r"\pL"),
    ("ascii", "[[:ascii:]]"),
    ("blank", HORIZONTAL_SPACE),
    ("cntrl", r"\p{Cc}"),
    ("digit", r"\d"),
    ("graph", r"[\pL\pM\pN\pP\pS\p{Cf}--[\u061c\u180e\u2066-\u2069]]"),
    ("lower", r"\p{Ll}"),
    ("print", r"[\pL\pM\pN\pP\pS\p{Cf}\p{Zs}--[\u061c\u2066-\u2069]]"),
    ("punct", r"[\pP[:punct:]]"),
    ("space", SPACE),
    ("upper", r"\p{Lu}"),
    ("word", r"[\pL\pN_]"),
    ("xdigit", "[[:xdigit:]]"),
];

const OWN_GROUPS: &[(&str, Opening)] = &[
    ("?|", Opening::BranchReset),
    ("?P=", Opening::Reference),
    ("?(", Opening::Refused(Feature::Conditional)),
    ("?C", Opening::Refused(Feature::Verb)),
    // Without back-references, it makes no difference that these are not atomic.
    ("?*", Opening::AHEAD),
    ("?<*", Opening::BEHIND),
    ("*atomic:", Opening::Atomic),
    ("*pla:", Opening::AHEAD),
    ("*positive_lookahead:", Opening::AHEAD),
    ("*nla:", Opening::NOT_AHEAD),
    ("*negative_lookahead:", Opening::NOT_AHEAD),
    ("*plb:", Opening::BEHIND),
    ("*positive_lookbehind:", Opening::BEHIND),
    ("*nlb:", Opening::NOT_BEHIND),
    ("*negative_lookbehind:", Opening::NOT_BEHIND),
    ("*F)", Opening::Fail),
    ("*FAIL)", Opening::Fail),
    ("*", Opening::Refused(Feature::Verb)),
];

const PCRE_RULES: Rules = Rules {
    flags: FlagSyntax {
        letters: &[
            Flag::IGNORE_CASE,
            Flag::MULTI_LINE,
            Flag::new('n', Mode::NO_CAPTURE),
            Flag::DOT_ALL,
            Flag::outside('u', Mode::UNICODE),
            Flag::VERBOSE,
            Flag::outside('A', Mode::STICKY),
            Flag::outside('D', Mode::DOLLAR_AT_END),
            Flag::new('J', Mode::DUPLICATE_NAMES),
            // PHP still takes these two, which change no match.
            Flag::outside('S', Mode::NONE),
            Flag::outside('X', Mode::NONE),
            Flag::UNGREEDY,
        ],
        inline: Inline::Anywhere,
        may_be_empty: true,
        may_end_in_dash: true,
        has_reset: true,
        has_double_verbose: true,
        prefixes: &[("(*UCP)", Some('u')), ("(*UTF)", None), ("(*LF)", None)],
        worth_adding: &["u"],
        ..FlagSyntax::NONE
    },
    groups: &[
        PLAIN,
        LOOK_AROUND,
        ATOMIC,
        COMMENT,
        OWN_GROUPS,
        ANGLE_NAME,
        PYTHON_NAME,
        QUOTED_NAME,
        RECURSION,
    ],
    names: Names { longest: 32, ..Names::IDENTIFIERS },
    behind: Behind::FixedInEachBranch,
    references: Some(References::COMMON),
    repeats: RepeatSyntax {
        possessive: Possessive::Whole,
        greatest_count: 65_535,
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
                (
                    'c',
                    Escape::Control(|next| {
                        let is_printable = (' '..='~').contains(&next);
                        is_printable.then_some((next.to_ascii_uppercase() as u8 ^ 0x40).into())
                    }),
                ),
                ('o', Escape::BracedOctal),
                (
                    'x',
                    Escape::Hexadecimal(Hexadecimal {
                        fewest_digits: 0,
                        most_digits: 2,
                        has_braces: true,
                    }),
                ),
                ('Q', Escape::Quote),
                ('E', Escape::Unquote),
            ],
        ],
        outside_class: &[
            BOUNDARIES,
            &[
                TEXT_START,
                TEXT_END,
                ('Z', Escape::LastLineEnd),
                ('G', Escape::Anchor(Anchor::Start)),
                ('K', Escape::Anchor(Anchor::Keep)),
                ('N', Escape::NotLineFeed),
                ('R', Escape::LineBreak(Opening::Atomic)),
                ('g', Escape::LooseReference),
                ('k', Escape::LooseReference),
                ('C', Escape::Refused(Feature::SingleByte)),
                ('X', Escape::Refused(Feature::GraphemeCluster)),
            ],
        ],
        inside_class: &[BACKSPACE, ('g', Escape::Character('g'))],
        digits: Digits::BeyondGroupsSoFar,
        is_itself: |character| !character.is_ascii_alphanumeric(),
        malformed_is_text: false,
        warns_of_letters: false,
    },
    classes: ClassSyntax { posix: PosixNames::OnlyInClass, ..ClassSyntax::FLAT },
    verbose: Some(Verbose {
        is_blank: |character| {
            is_ascii_space(character)
                || "\u{85}\u{200e}\u{200f}\u{2028}\u{2029}".contains(character)
        },
        ends_comment: |character| character == '\n',
        reach: VerboseReach::BeforeSuffix,
    }),
    ordinary_closers: "]}",
    properties: [Some(&NAMES_OF_PROPERTIES); 2],
    named: [
        NamedClasses { either_case: Some("[A-Za-z]"), ..NamedClasses::ASCII },
        NamedClasses {
            space: SPACE,
            word: Words::Alphanumeric,
            boundary: Words::Alphanumeric,
            posix: UNICODE_POSIX,
            ..NamedClasses::UNICODE
        },
    ],
    case: Case::alike(Folding::Simple, Folding::Simple, NamedCase::Untouched),
    lines: Lines {
        last_line: LastLine::EmptyOnlyIfFirst,
        dollar_allows_break: true,
        ..Lines::PLAIN
    },
    units: Units::Bytes,
    narrow_is_bytes: false,
    surrogates: Surrogates::Refused,
    empty_turn: EmptyTurn::EndsOpenLoop,
    matching: Matching::BACKTRACKING,
    // 64 KiB of code, in which a class takes a bitmap of 32 bytes.
    capacity: Capacity {
        most: 65_535,
        each_node: 4,
        each_range: 16,
        most_ranges_charged: 8,
        counts_letters: true,
        deepest: 250,
    },
    boundary_note: None,
    open_count_note: Some(
        "{,n} is read as text, as PCRE2 does up to 10.42; from 10.43 it is a repeat, which {0,n} is \
         in both",
    ),
};

pub(super) static PCRE: Rules = PCRE_RULES;

pub(super) static PHP: Rules = Rules {
    flags: FlagSyntax { delimiters: Delimiters::Required, ..PCRE_RULES.flags },
    ..PCRE_RULES
};
