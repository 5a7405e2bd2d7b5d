//! The table of formats. A new format is a module in one of the crates below this one, and a row here.

mod joints;

use automaton::Nfa;
use exchange::{att, brics, dot, fado, json, mata, text};
use grammar::{Grammar, Linearity};
use sketch::{Fault, Options, Output, Refusal, Warnings, cannot_hold, unsupported};
use typed::dict::{self, Notation};
use typed::{table, words};

use crate::content::Reading;
use crate::expression;
use joints::{
    first_line, has_lines, is_mermaid, is_tikz, read_jflap, read_json, read_text, write_mermaid,
    write_tikz,
};

/// All that is known of a format but its name.
#[derive(Clone, Copy)]
struct Row {
    extension: &'static str,
    /// Whether a text says that it is in this format.
    signature: fn(&str) -> bool,
    read: Option<Reader>,
    write: Option<Writer>,
}

type Reader = fn(&str, &Options, &mut Warnings) -> Result<Reading, Fault>;
type Writer = fn(&Nfa, &diagram::Options, &mut Output) -> Result<(), Refusal>;

const PLAIN: Row = Row { extension: "txt", signature: |_| false, read: None, write: None };

/// The [`Reader`] of a module whose `read` gives an automaton or a grammar.
macro_rules! reader {
    ($module:ident) => {
        Some(|text, options, warnings| Ok($module::read(text, options, warnings)?.into()))
    };
}

/// The enum, its two lists of names, and the row of each format.
macro_rules! formats {
    (
        written { $($(#[$doc:meta])* $format:ident $name:literal $row:expr,)* }
        only_read { $($(#[$other_doc:meta])* $other:ident $other_name:literal $other_row:expr,)* }
    ) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $format,)*
            $($(#[$other_doc])* $other,)*
        }

        impl Format {
            /// Every format that is written, with its name.
            pub const ALL: &[(&str, Self)] = &[$(($name, Self::$format)),*];

            /// Every format that is read and not written, with its name.
            pub const ONLY_READ: &[(&str, Self)] = &[$(($other_name, Self::$other)),*];

            fn row(self) -> Row {
                match self {
                    $(Self::$format => $row,)*
                    $(Self::$other => $other_row,)*
                }
            }
        }
    };
}

// Of two formats whose signature a text has, the earlier one is taken.
formats! {
    written {
        /// A plain edge list that people can read and type. A 5-tuple is read too.
        Text "text" Row {
            signature: |file| has_lines(file) && text::has_version(file) && !jflap::opens(file),
            read: Some(read_text),
            write: Some(|nfa, _, output| text::write(nfa, None, output)),
            ..PLAIN
        },
        /// One line that is an expression.
        Expression "expression" Row {
            read: Some(expression::read_file),
            write: Some(|_, _, _| Err(cannot_hold("an automaton"))),
            ..PLAIN
        },
        /// A transition table, aligned with spaces. Read also with tabs, commas, semicolons or bars.
        Table "table" Row {
            read: reader!(table),
            write: Some(|nfa, _, output| table::write(nfa, table::Style::Aligned, output)),
            ..PLAIN
        },
        /// A transition table for a spreadsheet.
        Csv "csv" Row {
            extension: "csv",
            read: reader!(table),
            write: Some(|nfa, _, output| table::write(nfa, table::Style::Csv, output)),
            ..PLAIN
        },
        /// JSON with a version field. That of automata-lib is read too.
        Json "json" Row {
            extension: "json",
            signature: |file| dict::notation_of(file) == Some(Notation::Json),
            read: Some(read_json),
            write: Some(|nfa, _, output| json::write(nfa, None, output)),
        },
        /// Mata's `@NFA-explicit`. Its `@NFA-bits` is read too.
        Mata "mata" Row {
            extension: "mata",
            signature: |file| has_lines(file) && mata::opens(file),
            read: reader!(mata),
            write: Some(|nfa, _, output| mata::write(nfa, output)),
        },
        /// The AT&T text of OpenFst, foma and HFST.
        Att "att" Row {
            extension: "att",
            read: reader!(att),
            write: Some(|nfa, _, output| att::write(nfa, None, output)),
            ..PLAIN
        },
        /// JFLAP's XML.
        Jff "jff" Row {
            extension: "jff",
            signature: jflap::opens,
            read: Some(read_jflap),
            write: Some(jflap::write),
        },
        /// JFLAP's XML, written as a right-linear grammar.
        JffGrammar "jff-grammar" Row {
            extension: "jff",
            read: Some(read_jflap),
            write: Some(|nfa, _, output| jflap::write_grammar(nfa, output)),
            ..PLAIN
        },
        /// Graphviz.
        Dot "dot" Row {
            extension: "dot",
            signature: dot::opens,
            read: reader!(dot),
            write: Some(|nfa, options, output| dot::write(nfa, options.captions.as_ref(), output)),
        },
        /// A regular grammar, written right-linear.
        Grammar "grammar" Row {
            read: Some(|file, _, warnings| Ok(Grammar::read(file, warnings)?.into())),
            write: Some(|nfa, _, output| grammar::write(nfa, Linearity::Right, output)),
            ..PLAIN
        },
        /// A regular grammar, written left-linear.
        LeftGrammar "left-grammar" Row {
            write: Some(|nfa, _, output| grammar::write(nfa, Linearity::Left, output)),
            ..Format::Grammar.row()
        },
        /// A picture for LaTeX. Written only.
        Tikz "tikz" Row { extension: "tex", signature: is_tikz, read: None, write: Some(write_tikz) },
        /// A Mermaid flowchart. Written only.
        Mermaid "mermaid" Row {
            extension: "mmd",
            signature: is_mermaid,
            read: None,
            write: Some(write_mermaid),
        },
    }
    only_read {
        /// A list of literal words, one to a line. Read only, and only when it is asked for.
        Words "words" Row {
            read: Some(|file, _, warnings| Ok(words::read(file, warnings)?.into())),
            ..PLAIN
        },
        /// An automaton in Python's dictionaries, as for automata-lib. Read only.
        Python "python" Row {
            extension: "py",
            signature: |file| dict::notation_of(file) == Some(Notation::Python),
            read: reader!(dict),
            write: None,
        },
        /// FAdo's. Read only.
        Fado "fado" Row {
            extension: "fa",
            signature: |file| has_lines(file) && fado::opens(first_line(file)),
            read: reader!(fado),
            write: None,
        },
        /// VATA's `.vtf`. Read only.
        Vtf "vtf" Row { extension: "vtf", read: reader!(mata), ..PLAIN },
        /// What dk.brics.automaton prints. Read only.
        Brics "brics" Row {
            signature: |file| has_lines(file) && brics::opens(file),
            read: reader!(brics),
            ..PLAIN
        },
    }
}

impl Format {
    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        self.row().extension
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

    /// The format that `text` says it is in.
    pub(crate) fn signed_in(text: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().chain(Self::ONLY_READ).map(|&(_, format)| format);
        all.find(|format| (format.row().signature)(text))
    }

    pub(crate) fn read(
        self,
        text: &str,
        options: &Options,
        warnings: &mut Warnings,
    ) -> Result<Reading, Fault> {
        let refusal = || unsupported(format!("the {self} format is written but not read"));
        self.row().read.ok_or_else(refusal)?(text, options, warnings)
    }

    pub(crate) fn write(
        self,
        nfa: &Nfa,
        options: &diagram::Options,
        output: &mut Output,
    ) -> Result<(), Refusal> {
        let refusal = || cannot_hold("a result, since it is only read");
        self.row().write.ok_or_else(refusal)?(nfa, options, output)
    }
}

choice::by_name!(Format, "format", Format::ALL.iter().chain(Format::ONLY_READ).copied());
