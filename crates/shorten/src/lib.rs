//! The search for a short regular expression.
//!
//! It tries several automata for the one language, searches over elimination orders while it
//! factors the labels, and edits the result. The cost is characters in `regex` syntax. In the other
//! syntaxes it is letters, and the result has only union, product and star. Effort is counted in
//! steps, so the same input always gives the same result.
//!
//! A result in a syntax of patterns also keeps within a [backtracking cost](Options::backtracking).
//!
//! ```
//! use shorten::{Options, Regex};
//!
//! let long: Regex = "aa*|(ab|b)(ab|b)*c|c".parse()?;
//! let short = shorten::from_regex(&long, Options::default())?;
//! assert_eq!(short.to_string(), "a+|(a?b)*c");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The ways in.
#[doc(hidden)]
pub mod join;
mod options;
mod start;
mod words;

// Which stages run, in which order, and with how many steps.
mod plan;

// The stages: automata for the language, an expression from each, edits to that, and its cost.
mod automata;
mod edits;
mod elimination;
mod safety;

// What the stages work on.
mod check;
mod graph;
mod search;
mod terms;
mod verdicts;

pub use automaton::{self, Nfa};
pub use backtrack::Cost;
pub use choice::UnknownName;
pub use limits::{self, LimitError, Limits};
pub use options::{Effort, Error, Options};
pub use pattern::Habits;
pub use regex_ast::{self, Dialect, Regex, Syntax};
#[doc(hidden)]
pub use safety::choice::{Chosen, is_reasonable, safe_or_shortest};
pub use start::{from_automaton, from_automaton_like, from_regex, from_regex_like};
pub use words::from_words;
