//! What a search remembers of the costs of its candidates.

use backtrack::Cost;
use rustc_hash::FxHashMap;

use crate::terms::Term;

/// A check can take the square of a term's length: a fifth of a second for so many characters. A longer
/// one counts as not safe, unless the input is about as long.
const LONGEST_CHECKED: u64 = 4000;
const GROWTH_CHECKED: u64 = 4;

pub(crate) struct Safety {
    pub ceiling: Cost,
    pub verdicts: FxHashMap<Term, bool>,
    pub longest_checked: u64,
    /// The shortest term for the whole language that was not found to be safe.
    pub shortest_refused: Option<Term>,
    pub overgrown_repairs: u32,
}

impl Safety {
    pub fn new(ceiling: Cost) -> Self {
        Self {
            ceiling,
            verdicts: FxHashMap::default(),
            longest_checked: LONGEST_CHECKED,
            shortest_refused: None,
            overgrown_repairs: 0,
        }
    }

    /// The input, or the labels of its automaton, have so many characters.
    pub fn expect_size(&mut self, size: u64) {
        self.longest_checked = LONGEST_CHECKED.max(size.saturating_mul(GROWTH_CHECKED));
    }

    /// `term` comes from an unambiguous automaton.
    pub fn trust(&mut self, term: Option<Term>) {
        self.verdicts.extend(term.map(|term| (term, true)));
    }

    /// Whether some repair has grown too long to check.
    pub fn has_overgrown(&self) -> bool {
        self.overgrown_repairs > 0
    }

    pub fn has_refused(&self) -> bool {
        self.shortest_refused.is_some() || self.verdicts.values().any(|is_safe| !is_safe)
    }
}
