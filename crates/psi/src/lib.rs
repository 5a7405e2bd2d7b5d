//! Ψ: from regular expressions to automata.
//!
//! Each construction is a function. [`Method`] selects one by name, and can label the states with
//! what they stand for. Counted repeats are unfolded first, and tags are ignored.
//!
//! Most states are one of two things. A *position* is one occurrence of a letter. A *derived term* is
//! one part of what is left to match after a word: those of `ab|ac` after `a` are `b` and `c`.
//!
//! ```
//! let regex = "(a|b)*abb".parse()?;
//! assert_eq!(psi::glushkov(&regex)?.state_count(), 6);
//! assert_eq!(psi::antimirov(&regex)?.state_count(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod berry_sethi;
mod brzozowski;
mod cfs;
mod compact;
mod continuations;
mod conway;
mod derivatives;
mod derived_terms;
mod diagrams;
mod error;
mod follow;
mod forests;
mod glushkov;
mod manna;
mod method;
mod point_names;
mod scope;
mod standard;
mod terms;
mod thompson;
mod thompson_original;
mod tree;
mod zpc;

pub use automaton::{self, Dfa, Nfa, StateId, Symbol, SymbolSet, Word};
pub use berry_sethi::{berry_sethi, followers};
pub use brzozowski::{brzozowski, brzozowski_derivative, distributed_derivatives};
pub use cfs::cfs;
pub use choice::UnknownName;
pub use compact::compact;
pub use continuations::{continuations, linearized};
pub use conway::conway;
pub use derivatives::{derivative, linear_form, prebase, word_derivative};
pub use derived_terms::{Derivation, antimirov, broken, derived_terms, right_derived, split};
pub use diagrams::Diagram;
pub use error::Error;
pub use follow::follow;
pub use glushkov::glushkov;
pub use limits::{self, LimitError, Limits};
pub use manna::{DiagramArrow, check_admissible, manna, manna_diagram};
pub use method::Method;
pub use regex_ast::{self, Regex, Syntax};
pub use scope::Scope;
pub use standard::standard;
pub use terms::TermAutomaton;
pub use thompson::thompson;
pub use thompson_original::thompson_original;
pub use zpc::{Position, Zpc};
