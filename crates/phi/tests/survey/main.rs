//! The statements of the survey's section 2.

mod unrolling;

use phi::*;
use testkit::{
    Rng, accepted, algebra, all_orders, denoted, multiplicities, path_counts, random_nfa,
};
use unrolling::Polynomials;

fn all_methods(nfa: &Nfa, order: &Order) -> [Regex; 4] {
    let matrices = [mcnaughton_yamada, conway]
        .map(|method| method(nfa, order.clone()).unwrap().language().unwrap());
    let [first, second] = matrices;
    [eliminate(nfa, order.clone()).unwrap(), arden(nfa, order.clone()).unwrap(), first, second]
}

/// The automaton whose edges are the bits of `graph`, each with a letter of its own. Every automaton
/// on these states is its image under a substitution, which keeps identities.
fn generic(states: usize, graph: usize, source: StateId, target: StateId) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.ensure_states(states).add_initial(source).add_final(target);
    for edge in (0..states * states).filter(|edge| graph >> edge & 1 == 1) {
        builder.add_edge(
            StateId::new(edge / states),
            char::from(b'a' + edge as u8),
            StateId::new(edge % states),
        );
    }
    builder.build().unwrap()
}

fn generic_automata(states: usize) -> impl Iterator<Item = Nfa> {
    let ends = move |pair: usize| (StateId::new(pair / states), StateId::new(pair % states));
    (0..1 << (states * states)).flat_map(move |graph| {
        (0..states * states).map(ends).map(move |(p, q)| generic(states, graph, p, q))
    })
}

#[test]
fn every_method_keeps_the_language_with_epsilon_cycles() {
    let mut rng = Rng::with_seed(1);
    for round in 0..120 {
        let nfa = random_nfa(&mut rng, 1 + round % 5, "abε", 1.0);
        for regex in
            all_methods(&nfa, &[Order::Naive, Order::DelgadoMorais, Order::Best][round % 3])
        {
            assert_eq!(denoted(&regex, "ab", 4), accepted(&nfa, "ab", 4));
        }
    }
}

#[test]
fn proposition_1_and_theorem_1_hold_in_every_order() {
    let mut rng = Rng::with_seed(2);
    for round in 0..40 {
        let nfa = random_nfa(&mut rng, 1 + round % 4, "ab", 1.4);
        for order in all_orders(nfa.state_count()) {
            let regexes = all_methods(&nfa, &Order::Given(order));
            assert_eq!(regexes[0], regexes[1]);
            for regex in &regexes[1..] {
                assert_eq!(multiplicities(regex, 4), path_counts(&nfa, "ab", 4));
            }
        }
    }
}

#[test]
fn proposition_2_holds_by_rewriting_with_u() {
    let mut polynomials = Polynomials::default();
    let mut differing = 0;
    // The graphs are closed under renumbering, so one order stands for all.
    for nfa in (1..=3).flat_map(generic_automata) {
        let order = Order::Given(nfa.states().collect());
        let [eliminated, _, from_matrix, _] = all_methods(&nfa, &order);
        differing += usize::from(eliminated != from_matrix);
        assert_eq!(
            polynomials.normal_form(&eliminated),
            polynomials.normal_form(&from_matrix),
            "{eliminated} and {from_matrix}"
        );
    }
    assert!(differing > 1000);
    assert_ne!(
        polynomials.normal_form(&algebra("(a+b)*")),
        polynomials.normal_form(&algebra("a*(ba*)*"))
    );
}

/// The counts are those in docs/algorithms.md.
#[test]
fn conjecture_1_holds_up_to_two_states_and_fails_at_three() {
    let mut polynomials = Polynomials::default();
    let outcomes = [1, 2, 3].map(|states| {
        let (mut proved, mut refuted, mut open) = (0, 0, 0);
        for nfa in generic_automata(states) {
            let entry =
                conway(&nfa, Order::Given(nfa.states().collect())).unwrap().language().unwrap();
            let rivals: Vec<Regex> = all_orders(states)
                .into_iter()
                .map(|order| eliminate(&nfa, Order::Given(order)).unwrap())
                .collect();
            if rivals
                .iter()
                .any(|rival| polynomials.normal_form(rival) == polynomials.normal_form(&entry))
            {
                proved += 1;
            } else if rivals
                .iter()
                .all(|rival| unrolling::starred_series(rival) != unrolling::starred_series(&entry))
            {
                refuted += 1;
            } else {
                open += 1;
            }
        }
        (proved, refuted, open)
    });
    assert_eq!(outcomes, [(2, 0, 0), (64, 0, 0), (4520, 66, 22)]);
}

#[test]
fn the_best_order_is_the_best_of_all() {
    let mut rng = Rng::with_seed(3);
    for round in 0..60 {
        let nfa = random_nfa(&mut rng, 2 + round % 4, "ab", 1.3);
        let letters = |order| eliminate(&nfa, order).unwrap().letters();
        assert_eq!(
            Some(letters(Order::Best)),
            all_orders(nfa.state_count()).into_iter().map(Order::Given).map(letters).min()
        );
    }
    let large = random_nfa(&mut rng, 13, "ab", 1.0);
    assert_eq!(eliminate(&large, Order::Best), Err(Error::TooManyForBest(13)));
    assert_eq!(
        eliminate(&large, Order::Given(vec![StateId::new(0); 13])),
        Err(Error::NotAnOrder(13))
    );
}

#[test]
fn edges_may_carry_expressions() {
    let state = Vertex::State(StateId::new(0));
    let mut automaton = Generalized::new(1);
    automaton
        .add_edge(Vertex::Source, &algebra("a+b"), state)
        .add_edge(state, &algebra("c*d"), state)
        .add_edge(state, &algebra("1"), Vertex::Sink);
    assert_eq!(automaton.eliminate(Order::Naive).unwrap(), algebra("(a+b)(c*d)*"));
    assert_eq!(
        automaton.mcnaughton_yamada(Order::Naive).unwrap().language().unwrap(),
        algebra("(a+b)(1+c*d+c*d(c*d)*c*d)")
    );
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    testkit::on_small_stack(|| {
        assert_eq!(
            eliminate(&testkit::chain(['a'; 100_000]), Order::DelgadoMorais).unwrap().letters(),
            100_000
        );
    });
}
