//! Automata, expressions and regular grammars in files.
//!
//! [`read`] tells the encoding and the format from the bytes. [`write`](fn@write) keeps the
//! language or fails, and gives a note for whatever else the format made it change. [`read_weighted`]
//! and [`write_weighted`] do the same with weights.
//!
//! ```
//! use formats::{Content, Format, ReadOptions};
//!
//! let document = formats::read(b"initial p\nfinal q\np a q\n", &ReadOptions::default())?;
//! let Content::Automaton(nfa) = document.content else { unreachable!() };
//! assert_eq!(formats::write(&nfa, Format::Att)?.text, "0\t1\ta\ta\n1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod att;
mod brics;
mod decode;
mod detect;
mod dict;
mod dot;
mod error;
mod expression;
mod fado;
mod format;
mod grammar;
mod jflap;
mod json;
mod label;
mod mata;
mod mermaid;
mod output;
mod pattern_list;
mod read;

mod sketch;
mod table;
mod template;
mod text;
mod tikz;
mod typed;
mod vocabulary;
mod weights;
mod words;
mod write;

pub use automaton::Nfa;
pub use decode::{decode, encoding};
pub use detect::detect;
pub use error::{Cause, ReadError, Warning, WriteError};
pub use expression::expression_line;
pub use format::Format;
pub use grammar::{Grammar, Linearity};
pub use limits::{self, LimitError, Limits};
pub use output::Written;
pub use pattern_list::{PatternList, read_pattern_list};
pub use read::{Content, Document, Labels, ReadOptions, read, read_text};
pub use regex_ast::{Dialect, Pattern, Printed, Regex, Syntax};
pub use weights::{
    WeightedDocument, read_weighted, read_weighted_text, stated_weights, weighted_picture,
    write_weighted, write_weighted_expression,
};
pub use write::{WriteOptions, write, write_expression, write_printed, write_with};
