//! The minimal trim DFA, in O(m log n) (Hopcroft 1971; for partial DFAs, Valmari and Lehtinen 2008).
//!
//! In a trim DFA, two states are equivalent exactly when they are bisimilar, so this is the
//! minimal quotient of the trim part.

use automaton::{Dfa, LimitError, Nfa, RowBuilder, StateId};

use crate::quotient::bisimilarity;

/// The minimal trim DFA of the language of any automaton.
///
/// Its states are numbered breadth first, so equal languages over one alphabet give equal DFAs.
/// That of the empty language has no state.
pub fn minimal_dfa(nfa: &Nfa) -> Result<Dfa, LimitError> {
    if nfa.is_deterministic() {
        return minimize(nfa);
    }
    let nfa = automaton::without_epsilon(nfa)?;
    minimize(&*automaton::determinize(&nfa)?)
}

/// The minimal trim DFA of a DFA, which may be partial.
pub fn hopcroft(dfa: &Dfa) -> Result<Dfa, LimitError> {
    minimize(dfa)
}

fn minimize(dfa: &Nfa) -> Result<Dfa, LimitError> {
    let dfa = automaton::trim(dfa)?;
    merge_breadth_first(&dfa, &bisimilarity(&dfa)?)
}

/// The DFA on the classes of a congruence of the trim, deterministic `dfa`.
pub(crate) fn merge_breadth_first(dfa: &Nfa, class_of: &[u32]) -> Result<Dfa, LimitError> {
    const UNSEEN: u32 = u32::MAX;
    let mut numbers = vec![UNSEEN; dfa.state_count()];
    let mut queue: Vec<StateId> = dfa.initial().to_vec();
    queue.iter().for_each(|start| numbers[class_of[start.index()] as usize] = 0);
    let mut rows = RowBuilder::new("minimisation", dfa.alphabet());
    let mut next = 0;
    while let Some(&state) = queue.get(next) {
        for edge in dfa.edges(state) {
            let number = &mut numbers[class_of[edge.target.index()] as usize];
            if *number == UNSEEN {
                *number = queue.len() as u32;
                queue.push(edge.target);
            }
            rows.push(edge.class, StateId::new(*number as usize));
        }
        rows.finish_row(dfa.is_final(state))?;
        next += 1;
    }
    automaton::into_dfa(rows.build((next > 0).then_some(StateId::new(0)))?)
}
