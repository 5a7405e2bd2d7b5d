//! A rule's alternatives, before they are known to be linear.

use alphabet::SymbolSet;
use automaton::StateId;

/// One place of a right side.
#[derive(Clone, Debug)]
pub enum Item {
    /// Any of these symbols.
    Terminal(SymbolSet),
    /// A variable, by its number.
    Variable(StateId),
}

impl Item {
    pub(crate) fn variable(&self) -> Option<StateId> {
        if let Self::Variable(variable) = self { Some(*variable) } else { None }
    }
}

/// One alternative of a rule. It has its line and its text, for a refusal to name it.
#[derive(Debug)]
pub struct Production {
    /// Counted from 1.
    pub line: usize,
    /// As it was typed.
    pub text: String,
    /// The variable that it defines.
    pub left: StateId,
    /// Its right side.
    pub items: Vec<Item>,
}
