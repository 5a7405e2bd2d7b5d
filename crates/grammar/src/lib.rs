//! Regular grammars: reading them as people type them, and to and from automata.
//!
//! ```
//! let grammar: grammar::Grammar = "S -> aaX | ε, X -> bX | b".parse()?;
//! assert!(grammar.to_nfa()?.accepts(&alphabet::Word::from("aab"))?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod body;
mod grammar;
mod lines;
mod parse;
mod production;
mod unfold;

pub use grammar::{Body, Grammar, Linearity, write};
pub use lines::{Rule, opens, opens_plainly, without_number};
pub use production::{Item, Production};
pub use sketch;
