//! The working of a construction, as a textbook would show it: steps, each with a table, and often
//! with an automaton. It is what the command prints with `--explain`.
//!
//! ```
//! use kleene::explain::{self, Kind};
//! use kleene::{Syntax, psi};
//!
//! let nfa = psi::antimirov(&"(a|b)*ab".parse()?)?;
//! let steps = explain::subsets(&nfa)?;
//! assert_eq!(steps[0].kind, Kind::Subsets);
//! assert_eq!(steps[0].headings, ["state", "subset"]);
//! assert_eq!(steps[0].rows[1][1].to_text(Syntax::Regex), "{0,1}");
//!
//! // The automaton so far, once the first subset has its edges.
//! let figure = steps[0].figure_at(0)?.unwrap();
//! assert_eq!(figure.automaton.state_count(), 2);
//! # Ok::<(), kleene::Error>(())
//! ```
//!
//! A working has the limit on length of one printed expression.

mod automata;
mod constructions;
mod elimination;
mod figure;
mod round_trip;
mod step;

#[cfg(feature = "files")]
pub use automata::copy_sets;
pub use automata::{berry_sethi, local_sets, minimization, rounds, subsets, useful_states};
pub use constructions::{construction, positions};
pub use elimination::{elimination, matrix};
pub use figure::{Figure, show};
pub use round_trip::{cut_vertices, decoding, encoding, multiplicities};
pub use step::{Cell, Kind, Step};
