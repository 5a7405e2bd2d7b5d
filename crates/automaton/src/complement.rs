//! Completion with an error state, complement and difference (Breveglieri's slides).
//! Linear in the complete DFA, which may be exponential in an NFA.

use std::sync::Arc;

use alphabet::{Alphabet, SymbolSet};
use limits::LimitError;

use crate::{Dfa, Nfa, RowBuilder, StateId, determinize, intersection};

/// The DFA with an edge from every state on every symbol of its own alphabet and of `universe`.
///
/// An error state comes last, if one is needed.
pub fn complete(dfa: &Dfa, universe: &SymbolSet) -> Result<Dfa, LimitError> {
    let completed = fill(dfa, &dfa.alphabet().symbols().union(universe), false)?;
    let name = |state: StateId| {
        if state.index() < dfa.state_count() { dfa.name(state).into() } else { "error".into() }
    };
    Ok(Dfa(if dfa.has_names() { completed.with_names(name) } else { completed }))
}

/// The words over `universe` that `nfa` rejects.
pub fn complement(nfa: &Nfa, universe: &SymbolSet) -> Result<Dfa, LimitError> {
    Ok(Dfa(fill(&determinize(nfa)?, universe, true)?))
}

/// The words of `left` that `right` rejects.
pub fn difference(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    intersection(left, &*complement(right, &left.alphabet().symbols())?)
}

/// The complete DFA over exactly `universe`.
fn fill(dfa: &Dfa, universe: &SymbolSet, negate: bool) -> Result<Nfa, LimitError> {
    let inside: Vec<SymbolSet> =
        dfa.alphabet().classes().iter().map(|class| class.intersection(universe)).collect();
    let alphabet = Arc::new(Alphabet::partition(inside.iter().chain([universe])).0);
    let dfa = Dfa(dfa.refined(&alphabet)?.into_owned());
    let error = StateId::new(dfa.state_count());
    let count = dfa.state_count() + usize::from(!dfa.is_complete() || dfa.start().is_none());
    let mut rows = RowBuilder::new("completion", &alphabet);
    rows.reserve(count, count.saturating_mul(alphabet.len()))?;
    for state in (0..count).map(StateId::new) {
        for class in alphabet.ids() {
            rows.push(class, dfa.next(state, class).unwrap_or(error));
        }
        rows.finish_row(dfa.is_final(state) != negate)?;
    }
    rows.build([dfa.start().unwrap_or(error)])
}
