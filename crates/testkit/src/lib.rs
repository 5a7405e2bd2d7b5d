//! Seeded generators and brute-force oracles, shared by the tests and the benchmarks.
//!
//! The oracles use none of the algorithms that they judge.
//!
//! ```
//! let nfa = testkit::edges("1a2 2b1", "1", "1");
//! let regex = testkit::algebra("(ab)*");
//! assert_eq!(testkit::accepted(&nfa, "ab", 6), testkit::denoted(&regex, "ab", 6));
//! ```

mod anchors;
mod backtracker;
mod generate;
mod growth;
mod mutation;
mod oracle;
mod patterns;
pub mod shapes;

pub use backtracker::{
    Spans, backtracked, backtracked_in_use, backtracked_matches, backtracking_steps,
    backtracks_to_match,
};
pub use fastrand::Rng;
pub use generate::*;
pub use growth::{degree_of_steps, worst_degree_of_steps};
pub use mutation::slowest_text;
pub use oracle::*;
pub use patterns::*;
