//! The columns for repeats.

/// The repeats of an engine.
#[derive(Clone, Copy)]
pub(crate) struct RepeatSyntax {
    pub has_lazy: bool,
    pub possessive: Possessive,
    /// What may be repeated, beyond letters and groups.
    pub takes_repeat: bool,
    pub takes_anchor: bool,
    pub takes_look_ahead: bool,
    pub takes_look_behind: bool,
    /// Whether a repeat after `(?i)` takes what stood before that.
    pub skips_flags: bool,
    pub lone_brace: LoneBrace,
    pub open_count: OpenCount,
    /// What may stand around the numbers in braces.
    pub is_blank_in_braces: fn(char) -> bool,
    pub takes_leading_zeros: bool,
    pub greatest_count: u32,
    /// Whether nested counts are multiplied before they are compared with the greatest.
    pub multiplies_counts: bool,
    /// Whether the engine has faults with an anchor inside a repeated group.
    pub misjudges_anchors: bool,
}

impl RepeatSyntax {
    pub const COMMON: Self = Self {
        has_lazy: true,
        possessive: Possessive::None,
        takes_repeat: false,
        takes_anchor: false,
        takes_look_ahead: true,
        takes_look_behind: true,
        skips_flags: false,
        lone_brace: LoneBrace::Text,
        open_count: OpenCount::NoRepeat,
        is_blank_in_braces: |_| false,
        takes_leading_zeros: true,
        greatest_count: u32::MAX,
        multiplies_counts: false,
        misjudges_anchors: false,
    };
}

/// What a `{` is that starts no repeat.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LoneBrace {
    Text,
    /// Text, unless it follows what could be repeated and holds only digits and commas.
    TextUnlessCounts,
    Refused,
}

/// What `{,5}` is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OpenCount {
    Repeat,
    /// The same, but `{,}` is text.
    RepeatWithGreatest,
    NoRepeat,
    Disputed,
}

/// What a `+` after a repeat does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Possessive {
    None,
    /// `X{2}+` is `(?>X{2})`.
    Whole,
    /// `X{2}+` is `(?>(?>X){2})`.
    EachTurn,
    /// As `Whole` beside look-around or an atomic group. Elsewhere it repeats the repeat.
    BesideLookAround,
}
