//! The names that Java takes in `\p{…}`.

use crate::unicode::Property::{Block, Listed, ListedInAnyCase, Script, ShortCategory};
use crate::unicode::{List, Prefixes, Properties, Property};

const CASED: &str = r"[\p{Lowercase}\p{Uppercase}\p{Lt}]";
const ALPHANUMERIC: &str = r"[\p{Alphabetic}\d]";
const HEXADECIMAL: &str = r"[\d\p{Hex_Digit}]";
const GRAPHIC: &str = r"[^\pZ\p{Cc}\p{Cn}]";
const PRINTABLE: &str = r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]";

/// These stand wherever a category may.
const NAMES: List = &[
    ("all", r"\p{Any}"),
    ("ASCII", "[[:ascii:]]"),
    ("L1", r"[\x00-\xff]"),
    ("LC", r"\p{LC}"),
    ("LD", r"[\pL\d]"),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaDefined", r"\P{Cn}"),
    ("javaDigit", r"\d"),
    ("javaIdentifierIgnorable", r"[\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]"),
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
    ("javaUnicodeIdentifierPart", r"[\p{ID_Continue}\u2e2f\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]"),
    ("javaUnicodeIdentifierStart", r"[\p{ID_Start}\u2e2f]"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaWhitespace", r"[\pZ\t-\r\x1c-\x1f--[\xa0\u2007\u202f]]"),
];

/// These follow `Is`.
const BINARY: List = &[
    ("Alphabetic", r"\p{Alphabetic}"),
    ("Assigned", r"\P{Cn}"),
    ("Control", r"\p{Cc}"),
    ("Hex_Digit", HEXADECIMAL),
    ("HexDigit", HEXADECIMAL),
    ("Ideographic", r"\p{Ideographic}"),
    ("Join_Control", r"\p{Join_Control}"),
    ("Letter", r"\pL"),
    ("Lowercase", r"\p{Lowercase}"),
    ("Noncharacter_Code_Point", r"\p{Noncharacter_Code_Point}"),
    ("Punctuation", r"\pP"),
    ("Titlecase", r"\p{Lt}"),
    ("Uppercase", r"\p{Uppercase}"),
    ("White_Space", r"\s"),
    ("WhiteSpace", r"\s"),
    ("Word", r"\w"),
    ("JoinControl", r"\p{Join_Control}"),
    ("NoncharacterCodePoint", r"\p{Noncharacter_Code_Point}"),
];

const ASCII_POSIX: List = &[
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

const UNICODE_POSIX: List = &[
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

const EMOJI: List = &[
    ("Emoji", r"\p{Emoji}"),
    ("Emoji_Component", r"\p{Emoji_Component}"),
    ("Emoji_Modifier", r"\p{Emoji_Modifier}"),
    ("Emoji_Modifier_Base", r"\p{Emoji_Modifier_Base}"),
    ("Emoji_Presentation", r"\p{Emoji_Presentation}"),
    ("Extended_Pictographic", r"\p{Extended_Pictographic}"),
];

const CATEGORIES: &[Property] = &[Listed(NAMES), Listed(ASCII_POSIX), ShortCategory];

/// The first holds only under the flag `U`, and the last from Java 21.
const PREFIXES: Prefixes = &[
    ("", &[ListedInAnyCase(UNICODE_POSIX)]),
    ("general_category=", CATEGORIES),
    ("gc=", CATEGORIES),
    ("script=", &[Script]),
    ("sc=", &[Script]),
    ("block=", &[Block]),
    ("blk=", &[Block]),
    ("In", &[Block]),
    ("Is", &[ListedInAnyCase(BINARY), ListedInAnyCase(UNICODE_POSIX), Script]),
    ("Is", CATEGORIES),
    ("", CATEGORIES),
    ("Is", &[ListedInAnyCase(EMOJI)]),
];

const CASED_POSIX: Property = ListedInAnyCase(&[("Lower", CASED), ("Upper", CASED)]);
const CASED_BINARY: Property =
    ListedInAnyCase(&[("Lowercase", CASED), ("Titlecase", CASED), ("Uppercase", CASED)]);
const CASED_CATEGORIES: &[Property] = &[
    Property::CASED_CATEGORIES,
    Listed(&[("javaLowerCase", CASED), ("javaTitleCase", CASED), ("javaUpperCase", CASED)]),
    Listed(&[("Lower", "[A-Za-z]"), ("Upper", "[A-Za-z]")]),
];

/// The first holds only under the flag `U`.
const IGNORING_CASE: Prefixes = &[
    ("", &[CASED_POSIX]),
    ("general_category=", CASED_CATEGORIES),
    ("gc=", CASED_CATEGORIES),
    ("Is", &[CASED_POSIX, CASED_BINARY]),
    ("Is", CASED_CATEGORIES),
    ("", CASED_CATEGORIES),
];

/// Without the flag `U`, and with it.
const fn by_flag(prefixes: Prefixes) -> [Properties; 2] {
    let with_flag = Properties {
        is_loose: false,
        has_caret: false,
        has_short_form: true,
        prefixes,
        ignoring_case: IGNORING_CASE,
        script_prefix: "Is",
    };
    let (prefixes, ignoring_case) = (prefixes.split_at(1).1, IGNORING_CASE.split_at(1).1);
    [Properties { prefixes, ignoring_case, ..with_flag }, with_flag]
}

pub(super) static FROM_17: [Properties; 2] = by_flag(PREFIXES.split_at(PREFIXES.len() - 1).0);
pub(super) static FROM_21: [Properties; 2] = by_flag(PREFIXES);
