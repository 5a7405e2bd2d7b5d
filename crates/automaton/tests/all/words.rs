//! The iterator of words, against brute force.

use automaton::{LimitError, Limits, NfaBuilder, SymbolSet, iter_words};
use testkit::{Rng, accepted, edges, random_nfa};

#[test]
fn words_come_by_length_and_then_by_symbol() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let nfa = random_nfa(&mut rng, 1 + round % 6, "abc", 0.8);
        let mut expected: Vec<String> = accepted(&nfa, "abc", 5).into_iter().collect();
        expected.sort_by_key(|word| (word.len(), word.clone()));
        let found = iter_words(&nfa).unwrap().map(|word| word.unwrap().to_string());
        assert_eq!(found.take_while(|word| word.len() <= 5).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_wide_class_is_listed_whole_and_then_the_words_end() {
    let letters = || '\u{100}'..='\u{1ff}';
    let mut builder = NfaBuilder::new();
    let [first, second, third] = [(); 3].map(|()| builder.add_state());
    builder.add_initial(first).add_final(third);
    builder.add_edge(first, letters(), second).add_edge(second, SymbolSet::from(letters()), third);
    let found =
        iter_words(&builder.build().unwrap()).unwrap().map(|word| word.unwrap().to_string());
    assert!(
        found.eq(letters().flat_map(|left| letters().map(move |right| format!("{left}{right}"))))
    );
}

#[test]
fn the_limits_go_with_the_iterator_and_an_error_ends_it() {
    let nfa = edges("0a0", "0", "0");
    let words = Limits::default().with_steps(10_000).apply(|| iter_words(&nfa)).unwrap();
    let outcomes: Vec<_> = words.collect();
    assert!(outcomes.len() > 50);
    assert!(matches!(outcomes.last(), Some(Err(LimitError::Exceeded { .. }))));
}
