//! How a backtracking engine runs a pattern: its exact language, with look-ahead, look-behind,
//! atomic groups and every engine's anchors; its worst-case cost; and the match that it finds.
//!
//! A pattern compiles to a [`Graph`] whose splits are ordered. A [`Matcher`] decides membership on
//! that graph, and [`Graph::to_nfa`] gives an automaton for everything else. [`check`] says whether
//! some text can make the engine hang, and gives that text. [`compare_matches`] decides whether two
//! patterns find the same matches and groups.
//!
//! ```
//! use backtrack::{Engine, Graph, Matcher, Pattern, Word};
//!
//! let pattern = Pattern::parse(r"(?!master$)[a-z]+(?<!s)", Engine::Python)?;
//! assert!(Matcher::new(&pattern).accepts(&Word::from("mastery"))?);
//! let nfa = Graph::new(&pattern)?.to_nfa()?;
//! assert!(!nfa.accepts(&Word::from("master"))? && !nfa.accepts(&Word::from("mains"))?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compile;
mod conditions;
mod cost;
mod graph;
mod language;
mod lazy;
mod matches;
mod membership;
mod step;
mod stepper;

pub use alphabet::{Symbol, Word};
pub use automaton::Nfa;
pub use cost::{Attack, Cost, Verdict, check, cost_bound};
pub use graph::Graph;
pub use lazy::LazyNfa;
pub use limits::{self, LimitError, Limits};
pub use matches::{
    Attempt, Comparer, Difference, Extent, Finder, Found, GroupEdge, MatchError, compare_matches,
    marked_texts,
};
pub use membership::Matcher;
pub use pattern::{Engine, Pattern, Use};
