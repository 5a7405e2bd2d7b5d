//! What an unrestricted expression needs from outside.

use automaton::{Nfa, Symbol, SymbolSet};
use regex_ast::Regex;

/// The alphabet that complement is over, and the automata that variables stand for.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    alphabet: Option<SymbolSet>,
    pub(crate) bindings: Vec<(Symbol, Nfa)>,
}

impl Scope {
    /// Takes complements over `alphabet`. Without one, they are over the symbols that occur.
    #[must_use]
    pub fn with_alphabet(self, alphabet: SymbolSet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Makes the letter `variable` stand for the language of `automaton`.
    #[must_use]
    pub fn with_binding(mut self, variable: Symbol, automaton: Nfa) -> Self {
        self.bindings.retain(|(bound, _)| *bound != variable);
        self.bindings.push((variable, automaton));
        self
    }

    /// Whether `regex` uses a variable that is bound here.
    pub fn binds(&self, regex: &Regex) -> bool {
        self.bindings.iter().any(|(variable, _)| regex.symbols().contains(variable))
    }

    /// The symbols that the complements in `regex` are over.
    pub fn universe(&self, regex: &Regex) -> SymbolSet {
        self.alphabet.clone().unwrap_or_else(|| {
            let own = regex.symbols().difference(&self.variables());
            self.bindings.iter().fold(own, |all, (_, nfa)| all.union(&nfa.alphabet().symbols()))
        })
    }

    pub(crate) fn variables(&self) -> SymbolSet {
        self.bindings.iter().map(|(variable, _)| variable.clone()).collect()
    }
}
