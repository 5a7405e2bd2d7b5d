//! Finite automata on flat arrays and bitsets.
//!
//! An [`Nfa`] is immutable, and runs on the classes of its [`Alphabet`]. A [`Dfa`] is an `Nfa`
//! known to be deterministic. Whatever can explode draws on the thread's [`limits`].
//!
//! ```
//! use automaton::{NfaBuilder, Word};
//!
//! // The last letter is a.
//! let mut builder = NfaBuilder::new();
//! let (p, q) = (builder.add_state(), builder.add_state());
//! builder.add_initial(p).add_final(q);
//! builder.add_edge(p, 'a', p).add_edge(p, 'b', p).add_edge(p, 'a', q);
//! let nfa = builder.build()?;
//!
//! assert!(nfa.accepts(&Word::from("ba"))?);
//! let dfa = automaton::determinize(&nfa)?;
//! assert_eq!(automaton::equivalence(&nfa, &dfa)?, None); // no counterexample
//! # Ok::<(), automaton::LimitError>(())
//! ```

mod align;
mod alike;
mod ambiguity;
mod arrivals;
mod bits;
mod builder;
mod closer;
mod companions;
mod complement;
mod components;
mod de_morgan;
mod determinize;
mod dfa;
mod dual;
mod emptiness;
mod epsilon;
mod factors;
mod followers;
mod inclusion;
mod isomorphism;
mod kernels;
mod listing;
mod local;
mod long_closures;
mod membership;
mod names;
mod nfa;
mod path;
mod product;
mod pruned;
mod race;
mod rational;
mod readable;
mod rows;
#[cfg(feature = "serde")]
mod serialization;
mod sets;
mod simulation;
mod trim;
mod words;

pub use align::align;
pub use alike::{merge_classes, with_merged_classes};
pub use alphabet::{self, Alphabet, ClassId, Symbol, SymbolSet, Word};
pub use ambiguity::{Ambiguity, ambiguity};
#[doc(hidden)]
pub use bits::Bits;
pub use builder::{ClassBuilder, NfaBuilder};
pub use choice::UnknownName;
pub use complement::{complement, complete, difference};
pub use components::{component_numbers, strong_components};
pub use de_morgan::intersection_by_de_morgan;
pub use determinize::{Subsets, determinize, into_dfa, subsets};
pub use dfa::{Dfa, NotDeterministic};
pub use dual::{Dual, Station, dual};
pub use emptiness::{is_empty, is_finite, shortest_word};
pub use epsilon::{Closure, remove_epsilon, without_epsilon, without_epsilon_loops};
pub use factors::{left_factor, right_factor};
pub use followers::{berry_sethi, followers};
pub use inclusion::{Counterexample, Side, equivalence, inclusion};
pub use isomorphism::isomorphism;
#[doc(hidden)]
pub use kernels::{filled, make_room};
pub use limits::{self, LimitError, Limits};
pub use listing::Arrow;
#[doc(hidden)]
pub use listing::by_target;
pub use local::{LocalSets, is_local};
pub use nfa::{Edge, Nfa, StateId};
pub use path::{Path, path};
pub use product::{cartesian_product, intersection, left_quotient, right_quotient, shuffle};
#[doc(hidden)]
pub use race::race_to_dfa;
pub use rational::{concatenation, reverse, star, union};
pub use readable::{narrowed, printable, readable_words};
pub use rows::{RowBuilder, explore};
#[doc(hidden)]
pub use sets::mix;
pub use simulation::{Simulation, simulation};
pub use trim::{trim, useful_states};
pub use words::{WordIter, iter_words, words};
