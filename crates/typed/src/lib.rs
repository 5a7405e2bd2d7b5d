//! Automata as people type them, a module for each form.
//!
//! These take text that is known to be in their form. The crate `formats` also decodes bytes and
//! tells the form.
//!
//! ```
//! use typed::sketch::{Options, Warnings};
//!
//! let table = "     a  b\n->p  q  p\n *q  q  q\n";
//! let nfa = typed::table::read(table, &Options::default(), &mut Warnings::default())?;
//! assert!(nfa.accepts(&alphabet::Word::from("ba"))?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod declaration;
mod declared;
pub mod dict;
pub mod edges;
mod names;
pub mod table;
pub mod words;

pub use declaration::{is_declaration, is_of_tuple};
pub use sketch;
