//! Which layout a diagram gets: Graphviz's, our own, or a rough one.

use automaton::Nfa;
use limits::{Budget, Limit, LimitError};

use crate::diagram::{Arrow, Diagram, State, check_size};
use crate::options::{Layout, Options};
use crate::{graphviz, layers};

impl Diagram {
    /// Lays out an automaton from left to right.
    ///
    /// # Errors
    ///
    /// If it is too large, as [`check_size`] tells.
    pub fn new(nfa: &Nfa, options: &Options) -> Result<Self, LimitError> {
        check_size(nfa)?;
        let unplaced = Self::unplaced(nfa, options);
        let by_graphviz =
            if options.layout == Layout::Graphviz { graphviz::lay_out(&unplaced) } else { None };
        let placed = match by_graphviz {
            Some(placed) => placed,
            None => layers::lay_out(unplaced)?,
        };
        Ok(placed.framed())
    }

    /// For an automaton of any size: states in columns, and straight arrows, which may cross them.
    pub fn rough(nfa: &Nfa, options: &Options) -> Self {
        layers::lay_out_roughly(Self::unplaced(nfa, options)).framed()
    }

    /// [`new`](Self::new), or else [`rough`](Self::rough), and whether it is that one.
    ///
    /// # Errors
    ///
    /// Even that is past the limit on memory, or the whole work has to stop.
    pub fn new_or_rough(nfa: &Nfa, options: &Options) -> Result<(Self, bool), LimitError> {
        match Self::new(nfa, options) {
            Err(error) if error.limit() == Some(Limit::Steps) => {
                let items = nfa.state_count() + nfa.edge_count();
                Budget::new("the written file")
                    .memory(items, size_of::<Arrow>() + size_of::<State>())?;
                Ok((Self::rough(nfa, options), true))
            }
            outcome => Ok((outcome?, false)),
        }
    }
}
