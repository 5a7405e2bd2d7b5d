//! Symbols, sets of symbols, and their partition into classes.
//!
//! ```
//! use alphabet::{Alphabet, SymbolSet};
//!
//! let labels: [SymbolSet; 2] = ["[a-z]".parse()?, "[aeiou<coin>]".parse()?];
//! let (alphabet, classes) = Alphabet::partition(&labels);
//! assert_eq!(alphabet.len(), 3); // vowels, consonants, <coin>
//! assert_eq!(classes[0].len(), 2);
//! # Ok::<(), alphabet::notation::NotationError>(())
//! ```

pub mod notation;
mod partition;
#[cfg(feature = "serde")]
mod serialization;
mod set;
mod symbol;

pub use partition::{Alphabet, ClassId};
pub use set::{Oddness, SymbolSet};
pub use symbol::{Name, Symbol, Word};
