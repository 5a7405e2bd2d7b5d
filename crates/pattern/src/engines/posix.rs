//! POSIX's extended expressions as GNU grep 3.8 reads them, in the locale C.UTF-8 of the GNU C
//! library.

use super::*;
use crate::unicode::Folding;
use crate::{Anchor, Breaks, LastLine, Words};

/// Digits beyond ASCII count as letters, since `[:digit:]` may hold only the ten.
const ALPHABETIC: &str = r"[\p{Alphabetic}\d--0-9]";
const SPACE: &str = r"[\s--[\x85\xa0\u2007\u202f]]";

const CLASSES: NamedClasses = NamedClasses {
    digit: "[0-9]",
    space: SPACE,
    word: Words::Posix,
    boundary: Words::Posix,
    posix: &[&[
        ("alnum", r"[\p{Alphabetic}\d]"),
        ("alpha", ALPHABETIC),
        ("blank", r"[\t\p{Zs}--[\xa0\u2007\u202f]]"),
        ("cntrl", r"[\p{Cc}\u2028\u2029]"),
        ("digit", "[0-9]"),
        ("graph", r"[[^\p{Cc}\p{Cn}\pZ]\xa0\u2007\u202f]"),
        ("lower", r"[\p{Lowercase}\u01c5\u01c8\u01cb\u01f2]"),
        ("print", r"[^\p{Cc}\p{Cn}\u2028\u2029]"),
        ("punct", r"[[^\p{Cc}\p{Cn}\pZ\p{Alphabetic}\d]\xa0\u2007\u202f]"),
        ("space", SPACE),
        ("upper", r"[\p{Uppercase}\p{Lt}]"),
        ("xdigit", "[[:xdigit:]]"),
    ]],
    either_case: Some(ALPHABETIC),
};

pub(super) static POSIX: Rules = Rules {
    flags: FlagSyntax {
        letters: &[Flag::IGNORE_CASE],
        initial: Mode::MULTI_LINE,
        ..FlagSyntax::NONE
    },
    groups: &[],
    names: Names { starts: |_| false, continues: |_| false, longest: 0, twins: Twins::Nowhere },
    behind: Behind::Any,
    references: Some(References {
        by_name: None,
        digits: NumberDigits::AtMost(1),
        may_be_ahead: false,
        ..References::COMMON
    }),
    repeats: RepeatSyntax {
        has_lazy: false,
        takes_repeat: true,
        lone_brace: LoneBrace::TextUnlessCounts,
        open_count: OpenCount::Repeat,
        misjudges_anchors: true,
        greatest_count: 32_767,
        ..RepeatSyntax::COMMON
    },
    escapes: EscapeSyntax {
        anywhere: &[],
        outside_class: &[
            BOUNDARIES,
            WORD_EDGES,
            &[
                ('s', Escape::Space),
                ('S', Escape::Space),
                ('w', Escape::Word),
                ('W', Escape::Word),
                ('`', Escape::Anchor(Anchor::LineStart(Breaks::LineFeed, LastLine::MayBeEmpty))),
                ('\'', Escape::Anchor(Anchor::LineEnd(Breaks::LineFeed))),
                ('0', Escape::Character('0')),
            ],
        ],
        inside_class: &[],
        digits: Digits::NeverOctal,
        is_itself: |_| true,
        malformed_is_text: false,
        warns_of_letters: true,
        takes_blanks: false,
    },
    classes: ClassSyntax {
        has_escapes: false,
        posix: PosixNames::WithCollation,
        ..ClassSyntax::FLAT
    },
    verbose: None,
    ordinary_closers: "]}",
    properties: [None, None],
    named: [CLASSES; 2],
    case: Case::alike(Folding::SameCapital, Folding::SameCapital, NamedCase::Untouched),
    lines: Lines { are_separate: true, ..Lines::PLAIN },
    units: Units::Characters,
    narrow_is_bytes: false,
    surrogates: Surrogates::Refused,
    empty_turn: EmptyTurn::EndsOpenLoop,
    matching: Matching { winner: Winner::Longest, ..Matching::SIMULATING },
    capacity: Capacity::of_depth(1000),
    boundary_note: None,
    open_count_note: None,
};
