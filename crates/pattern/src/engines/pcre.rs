//! PCRE2 with its UTF option, and with `\n` as its newline. The flags beside a pattern have
//! PHP's letters, so `u` is the options UTF and UCP. PHP itself adds only delimiters.

use super::*;
use crate::unicode::{Folding, List, Prefixes, Property};
use crate::{Anchor, Feature, LastLine, Words};

const OLDEST: Version = Version::new(10, 42);

pub(super) static HISTORY: History = History {
    product: "PCRE2",
    usual: OLDEST,
    editions: &[
        (OLDEST, |_| &const { FROM_10_42 }),
        (Version::new(10, 43), |_| &const { FROM_10_43 }),
        (Version::new(10, 44), |_| &const { FROM_10_44 }),
        (Version::new(10, 45), |_| &const { FROM_10_45 }),
    ],
};

pub(super) static HISTORY_IN_PHP: History = History {
    editions: &[
        (OLDEST, |_| &const { in_php(FROM_10_42) }),
        (Version::new(10, 43), |_| &const { in_php(FROM_10_43) }),
        (Version::new(10, 44), |_| &const { in_php(FROM_10_44) }),
        (Version::new(10, 45), |_| &const { in_php(FROM_10_45) }),
    ],
    ..HISTORY
};

const SPACE: &str = r"[\s\u180e]";

const OWN_NAMES: Property = Property::Listed(&[
    ("Any", r"\p{Any}"),
    ("L&", r"\p{LC}"),
    ("LC", r"\p{LC}"),
    ("Xan", r"[\pL\pN]"),
    ("Xps", SPACE),
    ("Xsp", SPACE),
    ("Xuc", r"[$@`\xa0-\x{10ffff}]"),
    ("ASCII", r"\p{ASCII}"),
]);

/// The first holds from 10.43, in place of the last.
const PREFIXES: Prefixes = &[
    ("", &[Property::Listed(&[("Xwd", Words::Marked.characters())])]),
    ("sc:", &[Property::Script]),
    ("sc=", &[Property::Script]),
    ("script:", &[Property::Script]),
    ("script=", &[Property::Script]),
    ("scx:", &[Property::ScriptOrExtensions]),
    ("scx=", &[Property::ScriptOrExtensions]),
    ("scriptextensions:", &[Property::ScriptOrExtensions]),
    ("scriptextensions=", &[Property::ScriptOrExtensions]),
    ("", &[OWN_NAMES, Property::ShortCategory, Property::ScriptOrExtensions, Property::Binary]),
    ("", &[Property::Listed(&[("Xwd", Words::Alphanumeric.characters())])]),
];

const NAMES_OF_PROPERTIES: Properties = Properties {
    is_loose: true,
    has_caret: true,
    has_short_form: true,
    prefixes: PREFIXES.split_at(1).1,
    ignoring_case: &[],
    script_prefix: "sc:",
};

const UNICODE_POSIX: List = &[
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
    ("?&", Opening::Call),
    ("?P>", Opening::Call),
    ("?(DEFINE)", Opening::Definition),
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

/// The first two come with 10.43.
const FLAGS: &[Flag] = &[
    Flag::inline(
        'a',
        NARROW_POSIX.with(Mode::NARROW_DIGITS).with(Mode::NARROW_SPACES).with(Mode::NARROW_WORDS),
    ),
    Flag::new('r', Mode::CASE_APART),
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
];

const NARROW_POSIX: Mode = Mode::NARROW_POSIX.with(Mode::NARROW_POSIX_DIGITS);

/// The first comes with 10.45.
const GROUPS: &[&[(&str, Opening)]] = &[
    &[("?[", Opening::ExtendedClass)],
    PLAIN,
    LOOK_AROUND,
    ATOMIC,
    COMMENT,
    OWN_GROUPS,
    ANGLE_NAME,
    PYTHON_NAME,
    QUOTED_NAME,
    RECURSION,
];

const fn hexadecimal(fewest_digits: u32) -> (char, Escape) {
    ('x', Escape::Hexadecimal(Hexadecimal { fewest_digits, most_digits: 2, has_braces: true }))
}

const OWN_ESCAPES: &[(char, Escape)] = &[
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
    ('N', Escape::NotLineFeed),
    ('Q', Escape::Quote),
    ('E', Escape::Unquote),
];

const FROM_10_42: Rules = Rules {
    flags: FlagSyntax {
        letters: FLAGS.split_at(2).1,
        inline: Inline::Anywhere,
        may_be_empty: true,
        may_end_in_dash: true,
        has_reset: true,
        has_double_verbose: true,
        prefixes: &[
            ("(*UCP)", Prefix::Flag('u')),
            ("(*UTF)", Prefix::On(Mode::CHARACTERS)),
            ("(*UTF8)", Prefix::On(Mode::CHARACTERS)),
            ("(*BSR_ANYCRLF)", Prefix::On(Mode::NARROW_LINE_BREAK)),
            ("(*BSR_UNICODE)", Prefix::Off(Mode::NARROW_LINE_BREAK)),
            // These change no match.
            ("(*LF)", Prefix::On(Mode::NONE)),
            ("(*NO_AUTO_POSSESS)", Prefix::On(Mode::NONE)),
            ("(*NO_DOTSTAR_ANCHOR)", Prefix::On(Mode::NONE)),
            ("(*NO_JIT)", Prefix::On(Mode::NONE)),
            ("(*NO_START_OPT)", Prefix::On(Mode::NONE)),
        ],
        worth_adding: &["u"],
        ..FlagSyntax::NONE
    },
    groups: GROUPS.split_at(1).1,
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
            OWN_ESCAPES,
            &[hexadecimal(0)],
        ],
        outside_class: &[
            BOUNDARIES,
            &[
                TEXT_START,
                TEXT_END,
                ('Z', Escape::LastLineEnd),
                ('G', Escape::Anchor(Anchor::Start)),
                ('K', Escape::Anchor(Anchor::Keep)),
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
        takes_blanks: false,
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
            posix: &[UNICODE_POSIX],
            ..NamedClasses::UNICODE
        },
    ],
    case: Case::alike(Folding::Simple, Folding::Simple, NamedCase::Untouched),
    lines: Lines {
        last_line: LastLine::EmptyOnlyIfFirst,
        dollar_allows_break: true,
        ..Lines::PLAIN
    },
    units: Units::BytesOrCharacters,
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
        recurses: false,
    },
    boundary_note: None,
    open_count_note: Some(
        "{,n} is read as text, as PCRE2 does up to 10.42; from 10.43 it is a repeat, which {0,n} is \
         in both",
    ),
};

const NAMES_FROM_10_43: Properties = Properties { prefixes: PREFIXES, ..NAMES_OF_PROPERTIES };

const FROM_10_43: Rules = Rules {
    flags: FlagSyntax {
        letters: FLAGS,
        pairs: &[
            ("aD", Mode::NARROW_DIGITS),
            ("aS", Mode::NARROW_SPACES),
            ("aW", Mode::NARROW_WORDS),
            ("aP", NARROW_POSIX),
            ("aT", Mode::NARROW_POSIX_DIGITS),
        ],
        ..FROM_10_42.flags
    },
    behind: Behind::FixedOrUpTo(255),
    repeats: RepeatSyntax {
        open_count: OpenCount::RepeatWithGreatest,
        is_blank_in_braces: |character| character == ' ' || character == '\t',
        ..FROM_10_42.repeats
    },
    escapes: EscapeSyntax { takes_blanks: true, ..FROM_10_42.escapes },
    properties: [Some(&NAMES_FROM_10_43); 2],
    named: [
        FROM_10_42.named[0],
        NamedClasses {
            word: Words::Marked,
            boundary: Words::Marked,
            posix: &[
                &[("word", Words::Marked.characters()), ("xdigit", r"\p{Hex_Digit}")],
                UNICODE_POSIX,
            ],
            ..FROM_10_42.named[1]
        },
    ],
    open_count_note: None,
    ..FROM_10_42
};

const FROM_10_44: Rules =
    Rules { names: Names { longest: 128, ..Names::IDENTIFIERS }, ..FROM_10_43 };

const NAMES_FROM_10_45: Properties =
    Properties { ignoring_case: &[("", &[Property::CASED_CATEGORIES])], ..NAMES_FROM_10_43 };

const FROM_10_45: Rules = Rules {
    groups: GROUPS,
    escapes: EscapeSyntax {
        anywhere: &[
            COMMON_ESCAPES,
            PROPERTIES,
            SPACES_BY_DIRECTION,
            OWN_ESCAPES,
            &[hexadecimal(1)],
        ],
        inside_class: &[BACKSPACE, ('g', Escape::Character('g')), ('k', Escape::Character('k'))],
        ..FROM_10_44.escapes
    },
    properties: [Some(&NAMES_FROM_10_45); 2],
    ..FROM_10_44
};

const fn in_php(rules: Rules) -> Rules {
    let flags = FlagSyntax { delimiters: Delimiters::Required, ..rules.flags };
    Rules { flags, units: Units::Bytes, ..rules }
}
