//! Automata, expressions and regular grammars in files.
//!
//! [`read`] tells the encoding and the format from the bytes. [`write`](fn@write) keeps the
//! language or fails, and gives a note for whatever else the format made it change. [`read_weighted`]
//! and [`write_weighted`] do the same with weights.
//!
//! The readers and writers themselves are in the crates `exchange`, `typed`, `grammar`, `jflap` and
//! `draw`. A program that needs one known format can depend on that one alone.
//!
//! ```
//! use formats::{Content, Format, ReadOptions};
//!
//! let document = formats::read(b"initial p\nfinal q\np a q\n", &ReadOptions::default())?;
//! let Content::Automaton(nfa) = document.content else { unreachable!() };
//! assert_eq!(formats::write(&nfa, Format::Att)?.text, "0\t1\ta\ta\n1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod content;
mod decode;
mod detect;
mod error;
mod expression;
mod format;
mod line;
mod pattern_list;
mod read;
mod weights;
mod write;

pub use automaton::Nfa;
pub use content::{Content, Grammar};
pub use decode::{decode, encoding};
pub use detect::detect;
pub use error::{Cause, ReadError};
pub use format::Format;
pub use grammar::Linearity;
pub use limits::{self, LimitError, Limits};
pub use line::expression_line;
pub use pattern_list::{PatternList, read_pattern_list};
pub use read::{Document, ReadOptions, read, read_text};
pub use regex_ast::{Dialect, Pattern, Printed, Regex, Syntax};
pub use sketch::{Labels, Warning, Written};
pub use weights::{
    WeightedDocument, read_weighted, read_weighted_text, stated_weights, weighted_picture,
    write_weighted, write_weighted_expression,
};
pub use write::{WriteError, WriteOptions, write, write_expression, write_printed, write_with};
