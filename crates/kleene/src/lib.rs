//! Regular languages as one easy type.
//!
//! A [`Language`] comes from a pattern, an automaton or a file. It can be compared with another,
//! combined with it, and turned into a small automaton or a short expression.
//!
//! ```
//! use kleene::Language;
//!
//! let old: Language = r"[0-9]{1,3}".parse()?;
//! let new = old.difference(&r"0[0-9]+".parse()?)?;
//! assert_eq!(new.to_regex()?.to_string(), "0|[1-9][0-9]{0,2}");
//! assert_eq!(old.inclusion(&new)?.unwrap().to_string(), "00");
//! # Ok::<(), kleene::Error>(())
//! ```
//!
//! The crates under it are re-exported, for the single constructions, and for what depends on more
//! than a language: [`simplify`] and [`backtrack::compare_matches`] keep and compare a pattern's
//! matches and groups, and [`weighted`] gives each word a weight. [`explain`] shows the working.
//!
//! Every step that can explode draws on the thread's [`Limits`], and a [`SharedBudget`] bounds a whole
//! request.
//!
//! | Feature | Gives | By default |
//! |---|---|---|
//! | `files` | `Language::read` and `write`, and the crate `formats` | on |
//! | `pictures` | `Language::to_svg`, and the crates `draw` and `diagram` | on |
//! | `character-names` | `\N{EM DASH}` in patterns of Python and Java | off |
//! | `serde` | `Serialize` and `Deserialize` | off |
//! | `threads` | a second core for large jobs | off |

mod automata;
mod candidate;
mod caution;
mod check;
mod construction;
mod counting;
mod error;
pub mod explain;
mod expression;
mod fidelity;
#[cfg(feature = "files")]
mod files;
mod fingerprint;
mod joined;
mod language;
mod long_sum;
mod losses;
mod membership;
mod operations;
mod overlap;
#[cfg(feature = "pictures")]
mod pictures;
mod properties;
mod questions;
mod reduction;
mod reword;
mod safety;
#[cfg(feature = "serde")]
mod serialization;
mod small;
mod stack;
mod text;
mod textbook;
mod translate;
mod union;
mod witness;
mod word;

pub use alphabet::{Symbol, SymbolSet, Word};
pub use automaton::{Counterexample, Dfa, Nfa, NfaBuilder, Side, StateId, WordIter};
pub use backtrack::{Cost, Verdict};
pub use caution::Caution;
pub use check::{Check, Remark, WorseUse};
pub use construction::{Construction, named_subsets};
pub use error::Error;
#[cfg(feature = "files")]
pub use formats;
pub use language::{Conditions, Language};
pub use limits::{Cancellation, Limit, LimitError, Limits, SharedBudget};
pub use overlap::{Overlap, overlaps};
pub use pattern::{Flags, Pattern, Printed, Use, Version};
pub use properties::Properties;
pub use reduction::Reduction;
pub use regex_ast::{Dialect, Regex, Syntax, UnknownName};
#[allow(deprecated)]
pub use reword::reword;
pub use safety::{cost_of_text, note_on_cost};
pub use shorten::Effort;
pub use symbolic::LongWord;
pub use textbook::{Fallback, TextbookHint};
pub use union::Union;
pub use word::{read_word, word_line};
pub use wording::{Message, Setting, ToMessage};
pub use {
    alphabet, automaton, backtrack, choice, limits, minimize, pattern, phi, psi, regex_ast,
    roundtrip, rules, shorten, simplify, symbolic, weighted, wording,
};
#[cfg(feature = "pictures")]
pub use {diagram, draw};
