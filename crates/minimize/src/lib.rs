//! Minimal DFAs, the quotients and co-quotients of NFAs, and the search for the smallest NFA.
//!
//! A *quotient* merges states that have the same future, and a *co-quotient* those that have the same
//! past. Neither determinises, so neither can explode. [`smallest_nfa`] searches further, through the
//! [residual](residual_automaton) and the [universal](universal_automaton) automaton.
//!
//! ```
//! use minimize::{NfaBuilder, StateId};
//!
//! // A cycle of four states that accepts (aa)*.
//! let mut builder = NfaBuilder::new();
//! let state = StateId::new;
//! builder.add_initial(state(0)).add_final(state(0)).add_final(state(2));
//! for index in 0..4 {
//!     builder.add_edge(state(index), 'a', state((index + 1) % 4));
//! }
//! let dfa = minimize::minimal_dfa(&builder.build()?)?;
//! assert_eq!(dfa.state_count(), 2);
//! # Ok::<(), minimize::LimitError>(())
//! ```

mod acyclic;
mod breadth_first;
mod brzozowski;
mod bundled;
mod fingerprint;
mod hashed;
mod hopcroft;
mod lasso;
mod look_ahead;
mod method;
mod minimal;
mod moore;
mod morphism;
mod partition;
mod quotient;
mod reduce;
mod refine;
mod rehash;
mod residual;
mod simulation;
mod smallest;
mod table;
#[doc(hidden)]
pub mod universal;
mod words;

pub use automaton::{self, Dfa, Nfa, NfaBuilder, StateId, Word};
pub use brzozowski::brzozowski;
pub use hopcroft::hopcroft;
pub use limits::{self, LimitError, Limits};
pub use method::Method;
pub use minimal::minimal_dfa;
pub use moore::{moore, moore_rounds};
pub use morphism::{MorphismError, check_coquotient, check_morphism, check_quotient};
pub use quotient::{Quotient, coquotient, quotient};
pub use reduce::reduce;
pub use residual::residual_automaton;
pub use simulation::reduce_by_simulation;
pub use smallest::{SearchOptions, Smallest, smallest_nfa};
pub use table::{Distinguishability, distinguishability};
pub use universal::whole::universal_automaton;
pub use words::dfa_of_words;
