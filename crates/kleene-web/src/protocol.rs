//! What the page asks, and what it is told. A test writes `page/protocol.d.ts` from these types.
//!
//! Settings go by their names on the command line, and an empty one is the default. A place in a text
//! counts UTF-16 units, as JavaScript does.

use serde::{Deserialize, Serialize};

macro_rules! asked {
    ($($type:item)*) => {$(
        #[derive(Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        $type
    )*};
}

macro_rules! told {
    ($($type:item)*) => {$(
        #[derive(Serialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        $type
    )*};
}

asked! {
    #[serde(tag = "kind", rename_all = "lowercase")]
    pub enum Request {
        Choices,
        Read { source: Source },
        Text { item: Item },
        Picture { item: Item, width: u32 },
        File { item: Item, format: String },
        Path { item: Item, word: String },
        Words { source: Source, words: Vec<String> },
        Check { source: Source },
        Compare { first: Source, second: Source },
        Step { stepping: Stepping },
    }

    /// An input, and how to read it.
    #[derive(Default)]
    #[serde(default)]
    pub struct Source {
        pub text: String,
        pub syntax: String,
        pub flags: String,
        pub usage: String,
        pub ascii: bool,
        pub format: String,
        pub labels: String,
        pub weights: String,
        pub initial: String,
        pub finals: String,
    }

    /// A result that can be shown and downloaded.
    #[serde(tag = "kind", rename_all = "lowercase")]
    pub enum Item {
        Railroad { source: Source },
        Short {
            source: Source,
            #[serde(default)]
            syntax: String,
            #[serde(default)]
            linear: bool,
        },
        Automaton { source: Source, construction: String, names: bool },
        Minimal { source: Source },
        Difference { source: Source, without: Source },
        Step { stepping: Stepping },
    }

    /// One step of a method. An elimination is as far as its order goes.
    pub struct Stepping {
        pub source: Source,
        pub method: Method,
        pub start: String,
        pub index: usize,
        pub order: Vec<usize>,
    }

    #[derive(Clone, Copy, PartialEq, Eq)]
    #[serde(rename_all = "lowercase")]
    pub enum Method {
        Subsets,
        Minimisation,
        Elimination,
    }
}

told! {
    pub struct Failure {
        pub message: String,
        /// Where in the source's text.
        pub place: Option<Span>,
    }

    pub struct Span {
        pub start: usize,
        pub end: usize,
    }

    pub struct Choices {
        pub constructions: Vec<&'static str>,
        pub input_formats: Vec<&'static str>,
        pub output_formats: Vec<&'static str>,
    }

    pub struct Encoding {
        pub name: &'static str,
        pub notes: Vec<String>,
    }

    /// What an input was taken for.
    pub struct Summary {
        pub description: String,
        pub is_automaton: bool,
        pub is_weighted: bool,
        pub notes: Vec<String>,
    }

    pub struct Text {
        pub text: String,
        pub syntax: String,
        /// Whether it is known to have no word.
        pub is_empty: bool,
        pub notes: Vec<String>,
    }

    pub struct Picture {
        /// Null if it is too large to draw.
        pub svg: Option<String>,
        pub size: Option<Size>,
    }

    pub struct Size {
        pub states: usize,
        pub edges: usize,
    }

    pub struct File {
        pub text: String,
        pub extension: &'static str,
        pub notes: Vec<String>,
    }

    pub struct Path {
        pub states: Vec<usize>,
        pub is_accepting: bool,
        /// Its start, spelled out.
        pub hops: Vec<Hop>,
        pub ending: String,
    }

    /// A state, and what is read on the way into it.
    pub struct Hop {
        pub symbol: String,
        pub state: String,
    }

    pub struct Words {
        pub judgements: Vec<Judgement>,
        /// Some words of the language, as lines.
        pub examples: Vec<String>,
    }

    pub struct Judgement {
        pub is_accepted: bool,
        pub weight: Option<String>,
    }

    pub struct Verdict {
        pub pattern: String,
        pub cost: String,
        pub is_linear: bool,
        /// The use that the cost is for, in words.
        pub usage: &'static str,
        pub competing: Vec<Span>,
        pub competition_heading: &'static str,
        pub attack: Option<String>,
        pub replacement: Option<String>,
        pub replacement_heading: &'static str,
        pub notes: Vec<String>,
    }

    pub struct Comparison {
        pub is_equal: bool,
        pub description: String,
        pub witnesses: Vec<Witness>,
    }

    pub struct Witness {
        pub word: String,
        pub description: String,
    }

    #[derive(Default)]
    pub struct Step {
        pub index: usize,
        pub last_index: usize,
        pub description: String,
        /// The automaton that the method started from.
        pub before: Option<String>,
        pub after: Option<String>,
        /// For some states of `after`, the states of `before` that they stand for.
        pub groups: Vec<Group>,
        pub headings: Vec<String>,
        pub rows: Vec<Vec<String>>,
        pub current_row: Option<usize>,
        /// The states that can be eliminated, the most promising first.
        pub candidates: Vec<Candidate>,
        pub expression: Option<String>,
        pub formats: Vec<&'static str>,
    }

    pub struct Group {
        pub state: usize,
        pub members: Vec<usize>,
    }

    pub struct Candidate {
        /// Its number in the order.
        pub state: usize,
        /// Its number in the picture.
        pub drawn: usize,
        pub name: String,
    }
}

impl Span {
    pub fn of(text: &str, bytes: std::ops::Range<usize>) -> Self {
        let units = |offset| text[..text.floor_char_boundary(offset)].encode_utf16().count();
        Self { start: units(bytes.start), end: units(bytes.end) }
    }
}

#[cfg(test)]
mod tests {
    use ts_rs::{Config, TS};

    use super::*;

    macro_rules! declarations {
        ($($type:ty),*) => {
            [$(format!("export {}\n", <$type>::decl(&Config::new()))),*].concat()
        };
    }

    #[test]
    fn the_pages_types_are_these() {
        let declarations = declarations!(
            Request, Source, Item, Stepping, Method, Failure, Span, Choices, Encoding, Summary,
            Text, Picture, Size, File, Path, Hop, Words, Judgement, Verdict, Comparison, Witness,
            Step, Group, Candidate
        );
        let mut expected = String::from(
            "// Written from src/protocol.rs by `BLESS=1 cargo test -p kleene-web`.\n",
        );
        for line in declarations.lines() {
            expected.extend([line.trim_end(), "\n"]);
        }
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/page/protocol.d.ts");
        if std::env::var_os("BLESS").is_some() {
            std::fs::write(path, &expected).unwrap();
        }
        let found = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert_eq!(found, expected, "write it again with BLESS=1");
    }
}
