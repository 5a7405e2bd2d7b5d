//! Each shortcut gives what the plain algorithm does, on automata large enough to take it.

use automaton::*;
use limits::Limits;
use minimize::*;
use testkit::{Rng, random_dfa, random_nfa, shapes};

/// Each letter of `nfa` becomes several that lie apart in the alphabet.
fn with_copied_letters(nfa: &Nfa, copies: u8) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.ensure_states(nfa.state_count());
    for &state in nfa.initial() {
        builder.add_initial(state);
    }
    for state in nfa.finals() {
        builder.add_final(state);
    }
    for (state, edge) in nfa.all_edges() {
        if edge.is_epsilon() {
            builder.add_epsilon(state, edge.target);
            continue;
        }
        for copy in 0..copies {
            let letter = b'a' + edge.class.index() as u8 + copy * nfa.alphabet().len() as u8;
            builder.add_edge(state, char::from(letter), edge.target);
        }
    }
    builder.build().unwrap()
}

#[test]
fn copying_the_letters_commutes_with_each_algorithm() {
    let algorithms: [fn(&Nfa) -> Nfa; 7] = [
        |nfa| determinize(nfa).unwrap().into(),
        |nfa| minimal_dfa(nfa).unwrap().into(),
        |nfa| brzozowski(nfa).unwrap().into(),
        |nfa| quotient(nfa).unwrap().automaton,
        |nfa| reduce(nfa).unwrap(),
        |nfa| reduce_by_simulation(nfa).unwrap(),
        |nfa| intersection(nfa, &reverse(nfa).unwrap()).unwrap(),
    ];
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let nfa = random_nfa(&mut rng, 14, "abcε", 1.2);
        let wide = with_copied_letters(&nfa, 8);
        assert_eq!(merge_classes([&wide]).unwrap().unwrap()[0].alphabet().len(), 3);
        for algorithm in algorithms {
            let (narrow, found) = (algorithm(&nfa), algorithm(&wide));
            let expected = with_copied_letters(&narrow, 8);
            assert_eq!(found, *expected.refined(wide.alphabet()).unwrap());
        }
    }
}

#[test]
fn one_edge_in_either_automaton_keeps_two_symbols_apart() {
    let wide = with_copied_letters(&random_dfa(&mut Rng::with_seed(2), 30, "ab", 1.0), 8);
    let missing = "aaaaaaaaaaaaaaaaaaaaaaaaaaaac";
    let one = testkit::chain(missing.chars());
    let changed = if wide.accepts(&Word::from(missing)).unwrap() {
        difference(&wide, &one).unwrap()
    } else {
        union(&wide, &one).unwrap()
    };
    assert_eq!(equivalence(&wide, &changed).unwrap().unwrap().word, Word::from(missing));
}

#[test]
fn bundles_and_lassos_agree_with_moore() {
    let mut rng = Rng::with_seed(3);
    for round in 0..600 {
        let states = 1 + round % 60;
        let mut builder = NfaBuilder::new();
        builder.add_initial(StateId::new(0));
        let period = rng.usize(1..6);
        for state in 0..states {
            let next = if state + 1 < states { state + 1 } else { rng.usize(..states) };
            for letter in if round % 2 == 0 { "a" } else { "abcdefghijkl" }.chars() {
                let is_odd = round % 2 == 1 && rng.u8(..40) == 0;
                let target = if is_odd { rng.usize(..states) } else { next };
                builder.add_edge(StateId::new(state), letter, StateId::new(target));
            }
            if state % period == 0 || rng.u8(..50) == 0 {
                builder.add_final(StateId::new(state));
            }
        }
        let dfa = into_dfa(builder.build().unwrap()).unwrap();
        assert_eq!(minimal_dfa(&dfa).unwrap(), moore(&dfa).unwrap());
        assert_eq!(quotient(&dfa).unwrap().classes(), moore_rounds(&dfa).unwrap().pop().unwrap());
    }
}

#[test]
fn crowded_rows_agree_with_moore() {
    let mut rng = Rng::with_seed(4);
    for round in 0..100 {
        let nfa = random_nfa(&mut rng, 10 + round % 20, "ab", 2.0 + (round % 12) as f64);
        let twice = union(&nfa, &nfa).unwrap();
        assert_eq!(
            quotient(&twice).unwrap().classes(),
            moore_rounds(&twice).unwrap().pop().unwrap()
        );
    }
}

#[test]
fn the_second_thread_changes_nothing() {
    let rules = shapes::network_rules(&mut Rng::with_seed(1), 70);
    let collapsing = shapes::collapsing_dfa(&mut Rng::with_seed(1), 200_000, 50);
    let work = || (subsets(&rules).unwrap(), minimal_dfa(&collapsing).unwrap());
    let alone = Limits::default().with_threads(1).apply(work);
    let shared = work();
    assert!(alone.0.dfa == shared.0.dfa && alone.1 == shared.1);
    assert!(shared.1 == hopcroft(&into_dfa(collapsing.clone()).unwrap()).unwrap());
    // The subsets themselves, against following all paths.
    let mut rng = Rng::with_seed(2);
    let mut word = Vec::new();
    let mut state = shared.0.dfa.start().unwrap();
    for _ in 0..200 {
        let edges = shared.0.dfa.edges(state);
        let deepest = (0..60)
            .map(|_| edges[rng.usize(..edges.len())])
            .max_by_key(|edge| edge.target)
            .unwrap();
        word.extend(rules.alphabet().class(deepest.class).representative());
        state = deepest.target;
        assert_eq!(shared.0.members[state.index()], rules.reached(&word).unwrap());
    }
}

#[test]
fn a_long_chain_of_epsilon_edges_takes_little_memory() {
    const LENGTH: usize = 100_000;
    let state = StateId::new;
    type Beside = fn(&mut NfaBuilder, usize);
    let cases: [(Beside, usize); 4] = [
        (
            |builder, at| _ = builder.add_edge(StateId::new(at), 'a', StateId::new(at + 1)),
            LENGTH + 1,
        ),
        (|builder, at| _ = builder.add_edge(StateId::new(at), 'a', StateId::new(at)), 1),
        (
            |builder, at| {
                _ = builder.add_edge(StateId::new(at), ['a', 'b'][at % 2], StateId::new(at + 1))
            },
            LENGTH + 1,
        ),
        (
            |builder, at| {
                let own = StateId::new(at);
                let aside = StateId::new(LENGTH + 1 + at);
                builder.add_edge(own, 'a', aside).add_edge(aside, 'b', own);
            },
            2,
        ),
    ];
    for (beside, states) in cases {
        let mut builder = NfaBuilder::new();
        builder.add_initial(state(0)).add_final(state(LENGTH));
        for at in 0..LENGTH {
            builder.add_epsilon(state(at), state(at + 1));
            beside(&mut builder, at);
        }
        let nfa = builder.build().unwrap();
        let minimal = Limits::default().with_memory(100 << 20).apply(|| minimal_dfa(&nfa));
        assert_eq!(minimal.unwrap().state_count(), states);
    }
}
