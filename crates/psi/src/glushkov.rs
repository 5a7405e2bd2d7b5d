//! The position automaton (Glushkov 1961; Champarnaud–Ponty–Ziadi, section 4).
//!
//! A start state and one state for each position; an edge to each position that can follow, on its
//! letter. Through the star normal form each edge is found once: O(ℓ²) at worst.

use automaton::{Nfa, RowBuilder, StateId};
use regex_ast::Regex;

use crate::{Error, Zpc};

/// The Glushkov automaton: state 0 is initial, and state i is position i.
///
/// ```
/// // One state for each letter, and one to start from.
/// assert_eq!(psi::glushkov(&"(a|b)*abb".parse()?)?.state_count(), 5 + 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn glushkov(regex: &Regex) -> Result<Nfa, Error> {
    Zpc::new(regex)?.automaton()
}

impl Zpc {
    /// The Glushkov automaton that the form stands for.
    pub fn automaton(&self) -> Result<Nfa, Error> {
        let mut rows = RowBuilder::new("the Glushkov automaton", &self.classes.alphabet);
        let mut edges = 0;
        for origin in self.origins() {
            edges += self.next(origin).map(<[_]>::len).sum::<usize>();
            rows.budget().memory(edges, size_of::<automaton::Edge>())?;
        }
        rows.reserve(self.positions().len() + 1, edges)?;
        for origin in self.origins() {
            for &position in self.next(origin).flatten() {
                for &class in self.classes_at(position) {
                    rows.push(class, StateId::new(position.number()));
                }
            }
            rows.finish_row(self.is_final(origin))?;
        }
        Ok(rows.build([StateId::new(0)])?)
    }
}
