//! Expressions that code for automata (Lombardy and Sakarovitch 2005).
//!
//! [`encode`] is Φ′ = Φ∘Λ and [`decode`] is Ω = Π∘Υ∘Δ. Every trim automaton without ε-edges comes
//! back isomorphic, from the printed text alone. [`caron_ziadi`] is Θ, the inverse of Glushkov's
//! construction.
//!
//! | Step | Function |
//! |---|---|
//! | Λ, partial linearisation | [`linearize`] |
//! | Φ, state elimination | [`TaggedAutomaton::eliminate`] |
//! | Δ, broken derived terms | [`derive`](fn@derive) |
//! | Υ, minimal co-quotient | [`TaggedAutomaton::coquotient`] |
//! | Π, erasing the tags | [`TaggedAutomaton::project`] |
//!
//! ```
//! use roundtrip::{NfaBuilder, Options, Regex, StateId, Syntax};
//!
//! let (p, q) = (StateId::new(0), StateId::new(1));
//! let mut builder = NfaBuilder::new();
//! builder.add_initial(p).add_edge(p, 'a', q).add_final(p).add_final(q);
//! let nfa = builder.build()?;
//!
//! let text = roundtrip::encode(&nfa, Options::default())?.regex.print(Syntax::Algebra)?;
//! assert_eq!(text, "1+a1′");
//! let back = roundtrip::decode(&Regex::parse(&text, Syntax::Algebra)?)?;
//! assert_eq!((back.state_count(), back.edge_count()), (2, 1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod caron_ziadi;
mod cut_vertices;
mod decode;
mod encode;
mod error;
mod letters;
mod linearize;
mod tagged;
mod weighted;

pub use automaton::{self, Nfa, NfaBuilder, StateId};
pub use caron_ziadi::caron_ziadi;
pub use choice::UnknownName;
pub use cut_vertices::cut_vertices;
pub use decode::{decode, derive};
pub use encode::{Encoding, Options, Tagging, encode};
pub use error::{Error, MOST_STATES_FOR_FEWEST, NotGlushkov};
pub use limits::{self, LimitError, Limits};
pub use linearize::linearize;
pub use phi::{self, Order, Vertex};
pub use regex_ast::{self, Regex, Syntax};
pub use tagged::{TaggedArrow, TaggedAutomaton};
pub use weighted::WeightedAutomaton;
