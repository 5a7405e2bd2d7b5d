//! Keeps a list of words as its minimal DFA, and tells equal languages by hashing theirs.

use std::collections::HashSet;

use minimize::{LimitError, Nfa, NfaBuilder, Word};

const WORDS: [&str; 6] = ["tap", "taps", "top", "tops", "stop", "stops"];

fn main() -> Result<(), LimitError> {
    let chains = chains(&WORDS)?;
    let reduced = minimize::reduce(&chains)?;
    let minimal = minimize::minimal_dfa(&chains)?;
    println!("a chain for each word: {} states", chains.state_count());
    println!("reduced, as an NFA:    {} states", reduced.state_count());
    println!("the minimal DFA:       {} states\n{minimal}", minimal.state_count());
    assert!(minimal.accepts(&Word::from("tops"))?);

    // The minimal DFA is canonical, whichever automaton it came from.
    let distinct = HashSet::from([minimal, minimize::minimal_dfa(&reduced)?]);
    assert_eq!(distinct.len(), 1);

    // For a list of words there is a direct way.
    let direct = minimize::dfa_of_words(WORDS)?;
    assert_eq!(minimize::automaton::equivalence(&direct, &chains)?, None);
    Ok(())
}

fn chains(words: &[&str]) -> Result<Nfa, LimitError> {
    let mut builder = NfaBuilder::new();
    for word in words {
        let mut state = builder.add_state();
        builder.add_initial(state);
        for letter in word.chars() {
            let next = builder.add_state();
            builder.add_edge(state, letter, next);
            state = next;
        }
        builder.add_final(state);
    }
    builder.build()
}
