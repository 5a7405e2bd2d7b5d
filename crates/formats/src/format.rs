//! The formats and their names.

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A plain edge list that people can read and type. A 5-tuple is read too.
    Text,
    /// One line that is an expression.
    Expression,
    /// A transition table, aligned with spaces. Read also with tabs, commas, semicolons or bars.
    Table,
    /// A transition table for a spreadsheet.
    Csv,
    /// JSON with a version field. That of automata-lib is read too.
    Json,
    /// Mata's `@NFA-explicit`. Its `@NFA-bits` is read too.
    Mata,
    /// The AT&T text of OpenFst, foma and HFST.
    Att,
    /// JFLAP's XML.
    Jff,
    /// JFLAP's XML, written as a right-linear grammar.
    JffGrammar,
    /// Graphviz.
    Dot,
    /// A regular grammar, written right-linear.
    Grammar,
    /// A regular grammar, written left-linear.
    LeftGrammar,
    /// A picture for LaTeX. Written only.
    Tikz,
    /// A Mermaid flowchart. Written only.
    Mermaid,
    /// A list of literal words, one to a line. Read only, and only when it is asked for.
    Words,
    /// An automaton in Python's dictionaries, as for automata-lib. Read only.
    Python,
    /// FAdo's. Read only.
    Fado,
    /// VATA's `.vtf`. Read only.
    Vtf,
    /// What dk.brics.automaton prints. Read only.
    Brics,
}

impl Format {
    /// Every format that is written, with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("text", Self::Text),
        ("expression", Self::Expression),
        ("table", Self::Table),
        ("csv", Self::Csv),
        ("json", Self::Json),
        ("mata", Self::Mata),
        ("att", Self::Att),
        ("jff", Self::Jff),
        ("jff-grammar", Self::JffGrammar),
        ("dot", Self::Dot),
        ("grammar", Self::Grammar),
        ("left-grammar", Self::LeftGrammar),
        ("tikz", Self::Tikz),
        ("mermaid", Self::Mermaid),
    ];

    /// Every format that is read and not written, with its name.
    pub const ONLY_READ: &[(&str, Self)] = &[
        ("words", Self::Words),
        ("python", Self::Python),
        ("fado", Self::Fado),
        ("vtf", Self::Vtf),
        ("brics", Self::Brics),
    ];

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Mata => "mata",
            Self::Att => "att",
            Self::Jff | Self::JffGrammar => "jff",
            Self::Dot => "dot",
            Self::Tikz => "tex",
            Self::Mermaid => "mmd",
            Self::Python => "py",
            Self::Fado => "fa",
            Self::Vtf => "vtf",
            Self::Text
            | Self::Expression
            | Self::Table
            | Self::Grammar
            | Self::LeftGrammar
            | Self::Words
            | Self::Brics => "txt",
        }
    }

    /// The format that a file name's extension stands for, without its dot and in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        let others =
            [("txt", Self::Text), ("gv", Self::Dot), ("tex", Self::Tikz), ("mmd", Self::Mermaid)];
        Self::ALL
            .iter()
            .chain(&others)
            .find(|(name, _)| name.eq_ignore_ascii_case(extension))
            .map(|&(_, format)| format)
    }
}

choice::by_name!(Format, "format", Format::ALL.iter().chain(Format::ONLY_READ).copied());
