//! JFLAP's XML: automata, expressions and regular grammars. Version 8's automata are read too.
//!
//! ```
//! use jflap::sketch::{Options, Warnings};
//!
//! let file = "<structure><type>re</type><expression>a+!</expression></structure>";
//! let content = jflap::read(file, &Options::default(), &mut Warnings::default())?;
//! assert!(matches!(content, jflap::Content::Expression(found) if found.text == "a+ε"));
//! # Ok::<(), jflap::sketch::Fault>(())
//! ```

mod expression;
mod read;
mod rules;
mod states;
mod write;
mod xml;

pub use expression::{Expression, write_expression};
pub use read::{Content, opens, read};
pub use rules::write_grammar;
pub use sketch;
pub use write::write;
