//! A pattern as it was typed for some engine: parser, tree and printer.
//!
//! The tree keeps groups, flags, the order of branches, laziness and assertions. Each letter and
//! anchor in it has the meaning that its [`Engine`] gives it, so printing for another engine is a
//! translation. Nothing here recurses on the depth of a pattern.
//!
//! ```
//! use pattern::{Engine, Pattern};
//!
//! let pattern = Pattern::parse(r"/^(?<year>\d{4})-q[1-4]$/i", Engine::JavaScript)?;
//! assert_eq!(pattern.print(Engine::Go)?.text, r"(?i)^(?P<year>\d{4})-q[1-4]$");
//! assert_eq!(pattern.print(Engine::Python)?.text, r"(?ai)^(?P<year>\d{4})-q[1-4]\Z");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anchor;
mod as_written;
mod behind;
mod builder;
mod bytes;
mod caveats;
mod class;
mod definition;
mod engines;
mod error;
mod faults;
mod flags;
mod habits;
mod lookalike;
mod memo;
mod node;
mod note;
mod options;
mod parse;
mod place;
mod print;
mod rearranged;
mod references;
mod size;
mod spelling;
mod stack;
mod surrogates;
mod tree;
mod underlined;
mod unicode;
mod units;
mod usage;
mod version;
mod versions;

pub use alphabet::SymbolSet;
pub use anchor::{Anchor, Boundary, Breaks, LastLine, Words};
pub use as_written::AsWritten;
pub use builder::Builder;
pub use class::{Class, Member};
pub use engines::{AfterEmpty, BehindOrder, EmptyTurn, Matching, Winner};
pub use error::{Cause, Excerpt, Feature, ParseError, PrintError, SyntaxError};
pub use flags::{FlagChange, Flags, NotAFlag};
pub use habits::Habits;
pub use limits::{self, LimitError, Limits};
pub use lookalike::Lookalike;
pub use node::{Direction, Greed, Group, Look, Node, NodeId, Repeat, SetId};
pub use note::{Hint, Losses, Note};
pub use options::{Engine, Options};
pub use place::Place;
pub use print::{NamedSet, Printed, print_set};
pub use spelling::Spelling;
pub use surrogates::{quote_with_surrogates, stand_ins_for_bytes, surrogate_of, with_surrogates};
pub use tree::Pattern;
pub use underlined::Underlined;
pub use usage::Use;
pub use version::{NotAVersion, Version};
