//! Questions about languages that are answered by derivatives, with no automaton built.
//!
//! Counts, intersection, complement and look-ahead stay in the terms, so only what a question reaches
//! is ever unfolded. Whatever can explode draws on the thread's [`limits`].
//!
//! ```
//! use symbolic::{Operand, Regex};
//!
//! let (few, many): (Regex, Regex) = ("a{1,20000000}".parse()?, "[ab]{1,30000000}".parse()?);
//! let [few, many] = [&few, &many].map(|regex| Operand::expression(regex, &regex.symbols()));
//! let (few, many) = (few?.unwrap(), many?.unwrap());
//! assert_eq!(symbolic::inclusion(&few, &many)?, None);
//! assert_eq!(symbolic::inclusion(&many, &few)?.unwrap().quoted(), r#""b""#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod acceleration;
mod boolean;
mod derivative;
mod includes;
mod long_word;
mod operand;
mod patterns;
mod questions;
mod rational;
mod search;
mod sets;
mod source;
mod terms;
mod widen;

pub use alphabet::{Symbol, SymbolSet, Word};
pub use automaton::Side;
pub use limits::{self, LimitError, Limits};
pub use long_word::LongWord;
pub use operand::Operand;
pub use questions::{accepts, common_word, equivalence, inclusion, shortest_word};
pub use regex_ast::Regex;
