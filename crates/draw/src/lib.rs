//! Pictures as standalone SVG: railroad diagrams of expressions and patterns, and state diagrams of automata.
//! State diagrams also come as TikZ and Mermaid.
//!
//! ```
//! let svg = draw::railroad(&"(a|b)*a(a|b)".parse()?, draw::Options::default().with_points(true))?;
//! assert!(svg.starts_with("<svg") && svg.contains("a(a|b)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod graphviz;
mod mermaid;
mod railroad;
mod states;
mod text;
mod tikz;

pub use automaton::Nfa;
pub use graphviz::graphviz;
pub use limits::{self, LimitError, Limits};
pub use mermaid::mermaid;
pub use railroad::{Options, pattern_railroad, railroad, weighted_railroad};
pub use regex_ast::{Dialect, Pattern, PrintError, Regex, Syntax};
pub use states::{check_size, state_diagram, state_diagram_in_parts, state_diagram_with};
pub use tikz::tikz;
