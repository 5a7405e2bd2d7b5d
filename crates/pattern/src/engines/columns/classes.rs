//! The columns for classes in brackets.

/// The classes in brackets.
#[derive(Clone, Copy)]
pub(crate) struct ClassSyntax {
    pub has_escapes: bool,
    /// Whether `[]` is the empty class. If not, a `]` that comes first is a member.
    pub may_be_empty: bool,
    pub nesting: Nesting,
    pub operators: &'static [(&'static str, SetOperator)],
    pub takes_empty_operand: bool,
    /// Whether a `]` or dashes that come first start no range.
    pub leading_signs_stand_alone: bool,
    pub dash_before_bracket_is_text: bool,
    /// Whether `\v` is the vertical tab at an end of a range, though elsewhere it is a class.
    pub has_tab_in_range: bool,
    pub dash: Dash,
    pub posix: PosixNames,
    /// The characters that a class may hold only with a backslash.
    pub reserved: &'static str,
    /// Whether each operand is one item, a class has one kind of operator, and signs do not double.
    pub is_strict: bool,
}

impl ClassSyntax {
    pub const FLAT: Self = Self {
        has_escapes: true,
        may_be_empty: false,
        nesting: Nesting::None,
        operators: &[],
        takes_empty_operand: true,
        leading_signs_stand_alone: false,
        dash_before_bracket_is_text: false,
        has_tab_in_range: false,
        dash: Dash::Refused,
        posix: PosixNames::None,
        reserved: "",
        is_strict: false,
    };
}

/// Where a `[` in a class opens another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nesting {
    None,
    /// And where it looks like `[:name:]`.
    AfterOperator,
    Anywhere,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SetOperator {
    Intersection,
    Difference,
    SymmetricDifference,
}

/// What a dash beside a named class is, as in `[\w-.]` and `[.-\w]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dash {
    Refused,
    /// A member after the class, and refused before it.
    TextAfterClass,
    /// A member on either side.
    Text,
    /// A member on either side, and what follows it starts no range.
    TextInPlaceOfRange,
}

/// What `[:name:]` is in a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PosixNames {
    None,
    /// A class if the name is known, and otherwise its characters.
    IfKnown,
    /// A class, or an error.
    Always,
    /// The same, and an error outside a class. `[.a.]` and `[=a=]` are errors.
    OnlyInClass,
    /// The same, but `[.a.]` and `[=a=]` are `a`, and there is no `[:^name:]`.
    WithCollation,
}
