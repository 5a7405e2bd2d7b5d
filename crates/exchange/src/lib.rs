//! Automata in the exact files of programs, a module for each format.
//!
//! These take text that is known to be in their format. The crate `formats` also decodes bytes, tells
//! the format, and turns weights into numbers.
//!
//! ```
//! use exchange::sketch::{Options, Warnings};
//!
//! let nfa = exchange::att::read("0 1 a\n1 1 b\n1\n", &Options::default(), &mut Warnings::default())?;
//! assert!(nfa.accepts(&alphabet::Word::from("abb"))?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod att;
pub mod brics;
pub mod dot;
pub mod fado;
pub mod json;
pub mod mata;
pub mod text;

pub use sketch;
