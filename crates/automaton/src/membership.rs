//! Membership by following all paths at once, with no determinisation. O(m) for each symbol.

use alphabet::Symbol;
use limits::{Budget, LimitError, units};

use crate::closer::Closer;
use crate::{Nfa, StateId};

impl Nfa {
    /// Whether the automaton accepts `word`.
    ///
    /// ```
    /// use automaton::{Nfa, Word};
    ///
    /// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
    /// assert!(ends_in_a.accepts(&Word::from("ba"))?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn accepts(&self, word: &[Symbol]) -> Result<bool, LimitError> {
        Ok(self.reached(word)?.into_iter().any(|state| self.is_final(state)))
    }

    /// δ(I, word): the states that `word` leads to from the initial ones, sorted.
    pub fn reached(&self, word: &[Symbol]) -> Result<Vec<StateId>, LimitError> {
        let mut budget = Budget::new("membership");
        let mut closer = Closer::new(self);
        let mut current = closer.close(self.initial.iter().copied()).to_vec();
        for symbol in word {
            let Some(class) = self.alphabet.class_of(symbol) else { return Ok(Vec::new()) };
            let edges = current.iter().flat_map(|&state| self.edges_on(state, class));
            budget.steps(3 * units::COMPARE * current.len() + edges.clone().count())?;
            let next = closer.close(edges.map(|edge| edge.target));
            current.clear();
            current.extend_from_slice(next);
        }
        current.sort_unstable();
        Ok(current)
    }
}
