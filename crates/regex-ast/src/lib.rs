//! Regular expressions as a hash-consed DAG, written as patterns or as in textbooks.
//!
//! [`Regex`] is an expression that owns its storage, parsed or put together by its constructors.
//! [`Arena`] is for code that builds many expressions with shared parts.
//! Nothing here recurses on the depth of an expression.
//!
//! ```
//! use regex_ast::{Regex, Syntax};
//!
//! let regex: Regex = "(?:a|b)*a(b+)".parse()?;
//! assert_eq!(regex.to_string(), "(a|b)*ab+");
//! assert_eq!(regex.print(Syntax::Textbook)?, "(a+b)*ab^+");
//! assert_eq!(regex.letters(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arena;
mod build;
mod copy;
mod error;
mod id;
mod identities;
mod node;
mod parse;
mod parses;
mod print;
mod regex;
mod rules;
#[cfg(feature = "serde")]
mod serialization;
mod star_normal_form;
mod syntax;
mod text;
mod transform;
mod weights;

pub use alphabet::{self, Symbol, SymbolSet, Word};
pub use arena::{Arena, Identities};
pub use choice::UnknownName;
pub use error::{Cause, ParseError, PrintError, SyntaxError};
pub use id::{ExprId, LabelId};
pub use limits::{self, LimitError, Limits};
pub use node::{Bounds, Node, Operator, Tag, WeightId};
pub use pattern::{self, Engine, Flags, Pattern, Printed};
pub use regex::Regex;
pub use rules::Rule;
pub use syntax::{Dialect, Syntax};
