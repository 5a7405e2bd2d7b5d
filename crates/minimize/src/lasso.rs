//! Equivalence in a DFA over one letter, which is a tail and then a cycle. Linear time.
//!
//! The cycle shrinks to the shortest period of its final states, found by borders as in Knuth, Morris
//! and Pratt (1977). The tail is then wound onto it for as long as the two agree. Such cycles are the
//! worst case of partition refinement, and rounds gain only one state each.

use automaton::{Nfa, StateId, filled};

/// `None` unless each state has one edge on the same class, to the next state or from the last back.
pub(crate) fn classes(dfa: &Nfa) -> Option<Vec<u32>> {
    let last = dfa.states().next_back()?;
    let &[closing] = dfa.edges(last) else { return None };
    let leads_on = |state: StateId| match dfa.edges(state) {
        [edge] => edge.class == closing.class && edge.target.index() == state.index() + 1,
        _ => false,
    };
    if !dfa.states().take(last.index()).all(leads_on) {
        return None;
    }
    let is_final: Vec<bool> = dfa.states().map(|state| dfa.is_final(state)).collect();
    let mut start = closing.target.index();
    let period = shortest_period(&is_final[start..]);
    while start > 0 && is_final[start - 1] == is_final[start - 1 + period] {
        start -= 1;
    }
    let mut class_of = filled(0, dfa.state_count());
    for state in 0..dfa.state_count() {
        class_of[state] =
            if state < start + period { state as u32 } else { class_of[state - period] };
    }
    Some(class_of)
}

/// The length of the shortest word of which `word` is a power.
fn shortest_period(word: &[bool]) -> usize {
    // For each prefix, the length of the longest other one that it ends with.
    let mut borders = filled(0_u32, word.len() + 1);
    let mut border = 0;
    for (place, &letter) in word.iter().enumerate().skip(1) {
        while border > 0 && word[border] != letter {
            border = borders[border] as usize;
        }
        border += usize::from(word[border] == letter);
        borders[place + 1] = border as u32;
    }
    let period = word.len() - border;
    if word.len().is_multiple_of(period) { period } else { word.len() }
}
