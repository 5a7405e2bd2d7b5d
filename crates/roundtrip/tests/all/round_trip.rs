//! Every trim automaton comes back from its printed expression.

use alphabet::{Symbol, SymbolSet};
use roundtrip::*;
use testkit::*;

fn tags_after_round_trip(nfa: &Nfa, options: Options) -> usize {
    let encoding = encode(nfa, options).unwrap();
    let text = encoding.regex.print(Syntax::Algebra).unwrap();
    let regex = Regex::parse(&text, Syntax::Algebra).unwrap();
    assert!(
        automaton::isomorphism(&decode(&regex).unwrap(), nfa).unwrap().is_some(),
        "{text} from {nfa:?}"
    );
    assert_eq!(
        automaton::equivalence(&psi::thompson(&regex).unwrap(), nfa).unwrap(),
        None,
        "{text}"
    );
    encoding.tagged.tag_count()
}

fn with(tagging: Tagging) -> Options {
    Options::default().with_tagging(tagging)
}

fn check_numbered(states: usize, codes: impl Iterator<Item = u64>) -> usize {
    let orders = all_orders(states);
    let trim = codes
        .map(|code| (code, numbered_nfa(states, "ab", code)))
        .filter(|(_, nfa)| automaton::useful_states(nfa).len() == states);
    let mut count = 0;
    for (code, nfa) in trim {
        let order = Order::Given(orders[code as usize % orders.len()].clone());
        tags_after_round_trip(&nfa, with(Tagging::Sufficient).with_order(order));
        count += 1;
    }
    count
}

#[test]
fn small_automata_come_back_under_the_sufficient_tagging() {
    let mut rng = Rng::with_seed(1);
    assert_eq!(check_numbered(1, 0..1 << 4), 4);
    assert!(check_numbered(2, 0..1 << 12) > 1000);
    assert!(check_numbered(3, (0..4000).map(|_| rng.u64(..1 << 24))) > 2000);
}

#[test]
#[ignore = "all 16 million automata of three states: run it with --release"]
fn every_automaton_of_three_states_comes_back() {
    assert!(check_numbered(3, 0..1 << 24) > 1 << 23);
}

#[test]
fn random_automata_come_back_under_both_taggings() {
    let mut rng = Rng::with_seed(2);
    for states in 1..=12 {
        for _ in 0..if states < 8 { 5 } else { 1 } {
            let nfa = random_trim_nfa(&mut rng, states, "ab", 1.0);
            assert!(
                tags_after_round_trip(&nfa, with(Tagging::Searched))
                    <= tags_after_round_trip(&nfa, with(Tagging::Sufficient))
            );
        }
    }
}

#[test]
fn the_exact_search_is_no_worse_and_finds_what_is_needed() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let nfa = random_trim_nfa(&mut rng, 3, "ab", 1.0);
        assert!(
            tags_after_round_trip(&nfa, with(Tagging::Fewest))
                <= tags_after_round_trip(&nfa, with(Tagging::Searched))
        );
    }
    // Three states with the same past need two tags to be told apart.
    assert_eq!(
        tags_after_round_trip(&edges("0a1 0a2 0a3 1b4 2c4 3d4", "0", "4"), with(Tagging::Fewest)),
        2
    );
}

#[test]
fn classes_and_named_symbols_come_back() {
    let labels: [SymbolSet; 4] = [
        "[a-m]".parse().unwrap(),
        "[h-z0]".parse().unwrap(),
        '1'.into(),
        Symbol::from_token("coin").unwrap().into(),
    ];
    let mut rng = Rng::with_seed(4);
    for _ in 0..100 {
        let mut builder = NfaBuilder::new();
        for _ in 0..7 {
            builder.add_edge(
                StateId::new(rng.usize(..3)),
                labels[rng.usize(..4)].clone(),
                StateId::new(rng.usize(..3)),
            );
        }
        builder
            .add_initial(StateId::new(0))
            .add_initial(StateId::new(rng.usize(..3)))
            .add_final(StateId::new(rng.usize(..3)));
        let nfa = automaton::trim(&builder.build().unwrap()).unwrap().into_owned();
        tags_after_round_trip(&nfa, with(Tagging::Sufficient));
        tags_after_round_trip(&nfa, with(Tagging::Searched));
    }
}

#[test]
fn what_cannot_come_back_is_refused_by_name() {
    assert_eq!(
        encode(&edges("1a2 1a3", "1", "2"), Options::default()).unwrap_err(),
        Error::UselessStates(vec!["3".into()])
    );
    assert_eq!(
        encode(&edges("1a2 2ε1", "1", "2"), Options::default()).unwrap_err(),
        Error::EpsilonEdges(vec!["2".into()])
    );
    for text in ["1′a", "a1‵", "(1‵a)*"] {
        assert!(matches!(decode(&algebra(text)), Err(Error::MisplacedTag(_))), "{text}");
    }
}

#[test]
fn corollary_3_7_gives_a_deterministic_automaton() {
    let mut rng = Rng::with_seed(5);
    for round in 0..300 {
        let dfa =
            automaton::trim(&random_dfa(&mut rng, 2 + round % 5, "ab", 0.9)).unwrap().into_owned();
        let derived = psi::right_derived(&phi::eliminate(&dfa, Order::Naive).unwrap()).unwrap();
        assert!(derived.is_deterministic());
        assert_eq!(accepted(&derived, "ab", 6), accepted(&dfa, "ab", 6));
    }
}

#[test]
fn cut_vertices_agree_with_removing_each_state() {
    let pieces = |nfa: &Nfa, removed: Option<StateId>| {
        let mut piece: Vec<usize> = (0..nfa.state_count()).collect();
        for (state, edge) in nfa
            .all_edges()
            .filter(|(state, edge)| removed != Some(*state) && removed != Some(edge.target))
        {
            let (old, new) = (piece[state.index()], piece[edge.target.index()]);
            for piece in piece.iter_mut().filter(|piece| **piece == old) {
                *piece = new;
            }
        }
        nfa.states()
            .filter(|&state| Some(state) != removed)
            .map(|state| piece[state.index()])
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    let mut rng = Rng::with_seed(6);
    for _ in 0..300 {
        let nfa = random_nfa(&mut rng, 8, "ab", 0.6);
        assert_eq!(
            cut_vertices(&nfa),
            nfa.states()
                .filter(|&state| pieces(&nfa, Some(state)) > pieces(&nfa, None))
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn characteristic_coquotients_keep_the_number_of_paths() {
    let mut rng = Rng::with_seed(7);
    let mut smaller = 0;
    for _ in 0..150 {
        let nfa = psi::glushkov(&random_regex(&mut rng, 5, "ab", Features::Plain)).unwrap();
        let weighted = WeightedAutomaton::new(&nfa);
        let found = weighted.smallest_characteristic_coquotients().unwrap();
        assert!(found[0].state_count() >= weighted.coquotient().unwrap().state_count());
        smaller += usize::from(found[0].state_count() < nfa.state_count());
        for quotient in found {
            assert_eq!(
                path_counts(&quotient.support().unwrap(), "ab", 5),
                path_counts(&nfa, "ab", 5)
            );
        }
    }
    assert!(smaller > 20);
}
