//! Expressions and automata with weights in a [`Semiring`], which give each word a weight: the number
//! of its parses, its probability, or its least cost.
//!
//! ```
//! use weighted::{Expression, Natural, Syntax, Word};
//!
//! // The value of a binary numeral.
//! let value = Expression::<Natural>::parse("(0+1)*1({2}0+{2}1)*", Syntax::Textbook)?;
//! let automaton = weighted::derived_terms(&value)?.automaton;
//! assert_eq!(automaton.weight(&Word::from("1101"))?, Natural::from(13_u8));
//!
//! let back = weighted::to_expression(&automaton, Default::default(), Default::default())?;
//! assert_eq!(back.to_string(), "(0+1)*1({2}0+{2}1)*");
//! # Ok::<(), weighted::Error>(())
//! ```
//!
//! [`count`] and [`random_words`] use the same numbers on an ordinary automaton. Every step that can
//! explode draws on the thread's [`limits`], and so does arithmetic on large numbers.

mod arithmetic;
mod builder;
mod constants;
mod count;
mod depths;
mod derived_terms;
mod epsilon;
mod equivalence;
mod error;
mod expression;
mod minimal;
mod modular;
mod numbers;
mod paths;
mod quotient;
mod random;
mod semiring;
mod series;
mod span;
mod standard;
mod table;
mod to_expression;
mod tropical;
mod weight;
mod weighted_automaton;

pub use automaton::{Closure, LimitError, Nfa, StateId, Word};
pub use builder::Builder;
pub use count::{Count, count, count_of_length};
pub use derived_terms::{DerivedTerms, derived_terms};
pub use epsilon::remove_epsilon;
pub use equivalence::{Difference, equivalence};
pub use error::Error;
pub use expression::Expression;
pub use limits::{self, Limits};
pub use minimal::minimal;
pub use numbers::{Integer, Natural, Rational};
pub use phi::{Division, Method, Order};
pub use quotient::{Quotient, coquotient, quotient, reduce};
pub use random::{RandomOptions, random_words};
pub use regex_ast::Syntax;
pub use semiring::{Field, Notation, Semiring};
pub use series::Series;
pub use standard::standard;
pub use to_expression::{conway_divided, to_expression};
pub use tropical::Tropical;
pub use weighted_automaton::Automaton;
