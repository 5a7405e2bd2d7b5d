//! The smallest NFA, and the residual and universal automata, against brute force and theorems.

use std::collections::{BTreeSet, HashMap};

use minimize::*;
use testkit::*;

/// Complete DFAs of 4 and 8 states that agree up to this length are equivalent (Moore 1956).
const TELLING_LENGTH: usize = 10;

fn smallest(nfa: &Nfa) -> Smallest {
    smallest_nfa(nfa, SearchOptions::default().with_steps(20_000_000)).unwrap()
}

/// Whether it accepts each word over a and b up to `length`, by sets of states as bits.
fn answers(nfa: &Nfa, length: usize) -> Vec<bool> {
    let bits = |states: &mut dyn Iterator<Item = StateId>| {
        states.fold(0_u32, |set, state| set | 1 << state.index())
    };
    let step = |set: u32, letter: char| {
        let class = nfa.alphabet().class_of(&letter.into());
        let taken = nfa
            .all_edges()
            .filter(|(source, edge)| set >> source.index() & 1 == 1 && Some(edge.class) == class);
        bits(&mut taken.map(|(_, edge)| edge.target))
    };
    let table = Vec::from_iter(
        (0..1 << nfa.state_count()).map(|set| ['a', 'b'].map(|letter| step(set, letter))),
    );
    let mut sets = vec![bits(&mut nfa.initial().iter().copied())];
    for word in 0..(1 << length) - 1 {
        sets.extend(table[sets[word] as usize]);
    }
    let finals = bits(&mut nfa.finals());
    sets.iter().map(|set| set & finals != 0).collect()
}

#[test]
fn minimal_is_right_for_the_languages_of_three_states() {
    let mut fewest = HashMap::new();
    for states in 0..=2 {
        for code in 0..1 << ((2 * states + 2) * states) {
            let language = answers(&numbered_nfa(states, "ab", code), TELLING_LENGTH);
            fewest.entry(language).or_insert(states);
        }
    }
    let mut rng = Rng::with_seed(1);
    let mut counts = [0; 4];
    for _ in 0..1500 {
        // With fewer edges, fewer languages are trivial.
        let code = rng.u64(..1 << 24) & (rng.u64(..) | rng.u64(..));
        let nfa = numbered_nfa(3, "ab", code);
        let language = answers(&nfa, TELLING_LENGTH);
        let expected = fewest.get(&language).copied().unwrap_or(3);
        // The DFA does not give the answer away.
        let found = smallest(&minimal_dfa(&nfa).unwrap());
        assert_eq!((found.automaton.state_count(), found.is_minimal()), (expected, true), "{nfa}");
        assert_eq!(answers(&found.automaton, TELLING_LENGTH), language, "{nfa}");
        counts[expected] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn two_different_letters_need_as_many_states_as_sperner_says() {
    // The middle states tell n letters apart if their subsets have an antichain of n. No fooling set
    // shows more than three of them, so the proof is the exact search's.
    for (letters, middle) in [(2, 2), (3, 3), (4, 4), (5, 4), (6, 4)] {
        let alphabet = || ('a'..).take(letters);
        let pairs = alphabet().flat_map(|first| alphabet().map(move |second| [first, second]));
        let words = Vec::from_iter(pairs.filter(|pair| pair[0] != pair[1]).map(String::from_iter));
        let found = smallest(&dfa_of_words(words.iter().map(String::as_str)).unwrap());
        assert_eq!((found.automaton.state_count(), found.is_minimal()), (middle + 2, true));
    }
}

#[test]
fn a_hidden_nfa_is_no_smaller_than_the_bound_and_seldom_than_the_result() {
    let mut rng = Rng::with_seed(2);
    let mut missed = 0;
    for round in 0..100 {
        let hidden = random_trim_nfa(&mut rng, 4 + round % 5, "ab", 1.4);
        let found = smallest(&minimal_dfa(&hidden).unwrap());
        assert!(found.lower_bound <= hidden.state_count(), "{hidden}");
        assert_eq!(accepted(&found.automaton, "ab", 8), accepted(&hidden, "ab", 8));
        missed += usize::from(found.automaton.state_count() > hidden.state_count());
    }
    assert!(missed <= 2, "{missed}");
}

#[test]
fn it_beats_simulation_and_the_dfa_with_or_without_a_table() {
    let mut rng = Rng::with_seed(3);
    // The first is too few for the table of most of these.
    for steps in [1_000_000, 20_000_000] {
        let mut gains = 0;
        for round in 0..20 {
            let nfa = random_nfa(&mut rng, 30, if round % 2 == 0 { "ab" } else { "abε" }, 1.3);
            let found = smallest_nfa(&nfa, SearchOptions::default().with_steps(steps)).unwrap();
            let by_simulation = reduce_by_simulation(&nfa).unwrap().state_count();
            let rival = by_simulation.min(minimal_dfa(&nfa).unwrap().state_count());
            assert!((found.lower_bound..=rival).contains(&found.automaton.state_count()));
            assert!(!found.automaton.has_epsilon());
            assert_eq!(accepted(&found.automaton, "ab", 9), accepted(&nfa, "ab", 9));
            gains += usize::from(found.automaton.state_count() < rival);
        }
        assert!(gains >= 5, "{gains}");
    }
}

#[test]
fn no_edge_of_a_small_result_is_needless() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let found = smallest(&random_trim_nfa(&mut rng, 6, "ab", 1.8)).automaton;
        for dropped in found.all_edges() {
            let mut builder = automaton::ClassBuilder::new(found.alphabet());
            for (source, edge) in found.all_edges().filter(|&other| other != dropped) {
                builder.add_edge(source, edge.class, edge.target);
            }
            for state in found.states() {
                if found.is_initial(state) {
                    builder.add_initial(state);
                }
                if found.is_final(state) {
                    builder.add_final(state);
                }
            }
            assert!(automaton::inclusion(&found, &builder.build().unwrap()).unwrap().is_some());
        }
    }
}

#[test]
fn a_language_with_no_small_dfa_is_reduced_within_the_limits() {
    // The letter 41 from the end is a.
    let chain = (1..=40).map(|state| (state, 'a'..='b', state + 1));
    let edges = [(0, 'a'..='b', 0), (0, 'a'..='a', 1)].into_iter().chain(chain);
    let nfa = Nfa::from_edges([0], edges, [41]).unwrap();
    let found = Limits::default().with_states(1000).apply(|| smallest(&nfa));
    assert_eq!((found.automaton.state_count(), found.is_minimal()), (42, true));
    let refusal = Limits::default().with_states(1000).apply(|| universal_automaton(&nfa));
    assert!(refusal.unwrap_err().limit().is_some());
}

#[test]
fn the_residual_and_the_universal_automaton_have_the_states_of_their_definitions() {
    type Set = BTreeSet<usize>;
    let mut rng = Rng::with_seed(5);
    // Three states have at most 8 subsets, which words of 7 letters reach and tell apart.
    let words = all_words("ab", 7);
    for _ in 0..60 {
        let nfa = random_trim_nfa(&mut rng, 3, "ab", 1.5);
        let language = answers(&nfa, 14);
        // The place of a word among the answers, as in a binary heap.
        let place = |from: usize, word: &str| {
            word.chars().fold(from, |place, letter| 2 * place + 1 + usize::from(letter == 'b'))
        };
        let residual = |prefix: &String| {
            let start = place(0, prefix);
            Set::from_iter((0..words.len()).filter(|&word| language[place(start, &words[word])]))
        };
        let mut residuals = BTreeSet::from_iter(words.iter().map(residual));
        residuals.remove(&Set::new());

        let is_prime = |own: &&Set| {
            let smaller = residuals.iter().filter(|other| other != own && other.is_subset(own));
            Set::from_iter(smaller.flatten().copied()) != **own
        };
        let primes = residuals.iter().filter(is_prime).count();
        let mut intersections = residuals.clone();
        for residual in &residuals {
            let more = Vec::from_iter(intersections.iter().map(|other| other & residual));
            intersections.extend(more.into_iter().filter(|set| !set.is_empty()));
        }

        let found = [residual_automaton(&nfa).unwrap(), universal_automaton(&nfa).unwrap()];
        assert_eq!(found.each_ref().map(Nfa::state_count), [primes, intersections.len()], "{nfa}");
        for automaton in &found {
            assert_eq!(accepted(automaton, "ab", 7), accepted(&nfa, "ab", 7));
        }
    }
}

#[test]
fn the_empty_language_has_no_state() {
    let nothing = Nfa::from_edges([0], [(0, 'a', 0)], []).unwrap();
    let found = smallest(&nothing);
    assert!(found.is_minimal());
    let all = [
        found.automaton,
        residual_automaton(&nothing).unwrap(),
        universal_automaton(&nothing).unwrap(),
    ];
    assert_eq!(all.map(|nfa| nfa.state_count()), [0; 3]);
}
