//! The minimisers against each other, against Myhill–Nerode, and against the definitions.

use automaton::{StateId, Word, determinize, equivalence, reverse};
use minimize::*;
use testkit::{Rng, Words, accepted, all_words, chain, edges, random_dfa, random_nfa};

#[test]
fn the_minimal_dfa_has_a_state_for_each_non_empty_residual() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let dfa = random_dfa(&mut rng, 1 + round % 5, "ab", 0.8);
        let words = accepted(&dfa, "ab", 8);
        let residual = |prefix: &String| {
            all_words("ab", 4)
                .into_iter()
                .filter(|rest| words.contains(&format!("{prefix}{rest}")))
                .collect()
        };
        let residuals: std::collections::BTreeSet<Words> =
            all_words("ab", 4).iter().map(residual).collect();
        let minimal = minimal_dfa(&dfa).unwrap();
        assert_eq!(
            minimal.state_count(),
            residuals.iter().filter(|words| !words.is_empty()).count()
        );
        assert_eq!(accepted(&minimal, "ab", 8), words);
    }
}

#[test]
fn all_minimisers_give_the_very_same_dfa() {
    let mut rng = Rng::with_seed(2);
    for round in 0..600 {
        let nfa = match round % 3 {
            0 => random_nfa(&mut rng, 1 + round % 11, "abε", 1.2),
            1 => random_dfa(&mut rng, 1 + round % 13, "abc", 0.6),
            _ => random_dfa(&mut rng, 1 + round, "a", 1.0),
        };
        let (dfa, minimal) = (determinize(&nfa).unwrap(), minimal_dfa(&nfa).unwrap());
        for other in [hopcroft(&dfa), moore(&dfa), brzozowski(&nfa)] {
            assert_eq!(other.unwrap(), minimal);
        }
    }
}

#[test]
fn quotients_are_the_classes_that_moore_finds() {
    let mut rng = Rng::with_seed(3);
    for round in 0..900 {
        let mut nfa = random_nfa(
            &mut rng,
            1 + round % 40,
            ["a", "ab", "aε"][round % 3],
            0.8 + (round % 4) as f64 * 0.4,
        );
        if round % 2 == 0 {
            // Long tails take the automaton past the hashed rounds.
            let tails = automaton::union(&chain(['a'; 20]), &chain(['a'; 23])).unwrap();
            nfa = automaton::concatenation(&nfa, &tails).unwrap();
        }
        let (forward, backward) = (quotient(&nfa).unwrap(), coquotient(&nfa).unwrap());
        assert_eq!(Some(forward.classes()), moore_rounds(&nfa).unwrap().pop());
        assert_eq!(Some(backward.classes()), moore_rounds(&reverse(&nfa).unwrap()).unwrap().pop());
        assert_eq!(check_quotient(&nfa, &forward.automaton, &forward.morphism), Ok(()));
        assert_eq!(check_coquotient(&nfa, &backward.automaton, &backward.morphism), Ok(()));
        for reduced in [reduce(&nfa).unwrap(), reduce_by_simulation(&nfa).unwrap()] {
            assert_eq!(equivalence(&nfa, &reduced).unwrap(), None);
            assert!(reduced.state_count() <= nfa.state_count());
        }
    }
}

#[test]
fn maps_that_are_not_what_is_claimed_are_refused() {
    let (source, target) = (edges("0a1 0b2 1a3 2a3", "0", "3"), edges("0a1 0b1 1a2", "0", "2"));
    let map = [0, 1, 1, 2].map(StateId::new);
    assert_eq!(check_quotient(&source, &target, &map), Ok(()));
    assert_eq!(
        check_coquotient(&source, &target, &map),
        Err(MorphismError::NotLocallySurjective(map[1]))
    );
    assert_eq!(
        check_morphism(&source, &target, &[0, 1, 2, 2].map(StateId::new)),
        Err(MorphismError::ArrowLost(map[0]))
    );
    assert_eq!(check_morphism(&source, &target, &map[1..]), Err(MorphismError::NotAMap));
    assert_eq!(
        check_quotient(&source, &edges("0a1 0b1 1a2 3a3", "0", "2"), &map),
        Err(MorphismError::NotSurjective(StateId::new(3)))
    );
}

#[test]
fn the_table_gives_the_length_of_a_shortest_distinguishing_word() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        let dfa = Dfa::try_from(random_dfa(&mut rng, 5, "ab", 0.9)).unwrap();
        let accepts = |state, word: &str| {
            let end = Word::from(word)
                .iter()
                .try_fold(state, |state, symbol| dfa.next(state, dfa.alphabet().class_of(symbol)?));
            end.is_some_and(|state| dfa.is_final(state))
        };
        let table = distinguishability(&dfa).unwrap();
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            let word =
                all_words("ab", 5).into_iter().find(|word| accepts(p, word) != accepts(q, word));
            assert_eq!(table.length(p, q), word.map(|word| word.len() as u32));
        }
    }
}
