//! The canonical residual automaton (Denis, Lemay and Terlutte 2002).
//!
//! A residual is what may follow some word, and it is *prime* if it is no union of smaller ones. The
//! states are the prime residuals, and an edge on a leads from one to each that lies inside its own
//! residual by a. It never has more states than the minimal DFA, and can be exponentially smaller.
//!
//! Inclusions are read from the language's [table](Table), so it takes the minimal DFAs of the
//! language and of its mirror, and then compares each residual with each prime one.

use automaton::{LimitError, Nfa, StateId, with_merged_classes};
use limits::Budget;

use crate::minimal_dfa;
use crate::universal::{RESIDUALS, Residuals, Table};

/// The canonical residual automaton of the language of `nfa`, numbered breadth first.
///
/// ```
/// use minimize::Nfa;
///
/// // The last letter but two is a.
/// let edges = [(0, 'a'..='b', 0), (0, 'a'..='a', 1), (1, 'a'..='b', 2), (2, 'a'..='b', 3)];
/// let dfa = minimize::minimal_dfa(&Nfa::from_edges([0], edges, [3])?)?;
/// assert_eq!((dfa.state_count(), minimize::residual_automaton(&dfa)?.state_count()), (8, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn residual_automaton(nfa: &Nfa) -> Result<Nfa, LimitError> {
    with_merged_classes(nfa, |nfa| {
        let table = Table::new(&minimal_dfa(nfa)?)?;
        let residuals = Residuals::new(&table.forward)?;
        let primes: Vec<StateId> = residuals.primes().collect();
        let mut budget = Budget::new(RESIDUALS);
        residuals.automaton_with(|residual| {
            budget.steps(residuals.steps_to_compare(residual, &primes))?;
            Ok(primes
                .iter()
                .copied()
                .filter(|&prime| residuals.is_inside(prime, residual))
                .collect())
        })
    })
}
