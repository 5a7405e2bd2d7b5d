//! Φ: from automata to regular expressions, as in section 2 of Sakarovitch's survey (2005).
//!
//! These methods apply only the trivial identities and associativity, so they keep multiplicities:
//! the expression gives a word in as many ways as the automaton has paths for it. They never look
//! into a label, so the `weighted` crate runs the same code over any semiring. [`prove`] derives one
//! result from another. For a short expression, see the `shorten` crate.
//!
//! ```
//! use phi::{NfaBuilder, Order};
//!
//! let mut builder = NfaBuilder::new();
//! let (even, odd) = (builder.add_state(), builder.add_state());
//! builder.add_initial(even).add_final(even);
//! builder.add_edge(even, 'a', odd).add_edge(odd, 'a', even).add_edge(even, 'b', even);
//! let regex = phi::eliminate(&builder.build()?, Order::DelgadoMorais)?;
//! assert_eq!(regex.to_string(), "(b|aa)*");
//! # Ok::<(), phi::Error>(())
//! ```

mod arden;
mod best;
mod conjecture;
mod conway;
mod division;
mod elimination;
mod error;
mod generalized;
mod graph;
mod lengths;
mod matrix;
mod mcnaughton_yamada;
mod method;
mod order;
mod proof;
mod weight;

pub use arden::arden;
pub use automaton::{self, Nfa, NfaBuilder, StateId};
pub use choice::UnknownName;
pub use conjecture::{Verdict, try_conjecture};
pub use conway::{conway, conway_divided};
pub use division::Division;
pub use elimination::eliminate;
pub use error::Error;
pub use error::MOST_STATES_FOR_BEST;
pub use generalized::{Generalized, Vertex};
pub use limits::{self, LimitError, Limits};
pub use matrix::Matrix;
pub use mcnaughton_yamada::mcnaughton_yamada;
pub use method::Method;
pub use order::Order;
pub use proof::{Change, Flaw, Proof, Rewrite, Stage, check_proof, prove};
pub use regex_ast::{self, Regex, Rule, Syntax};
#[doc(hidden)]
pub use weight::Surroundings;
