//! Each algorithm against sums over paths and over parses, in five semirings.

mod boolean;
mod oracle;
mod words;

use oracle::*;
use testkit::Rng;
use weighted::*;

macro_rules! in_each_semiring {
    ($($check:ident),*) => {$(
        #[test]
        fn $check() {
            checks::$check::<Natural>();
            checks::$check::<Integer>();
            checks::$check::<Rational>();
            checks::$check::<Tropical>();
            checks::$check::<Relation>();
        }
    )*};
}

in_each_semiring!(
    psi_keeps_the_weights,
    phi_keeps_the_weights,
    removal_and_merging_keep_the_weights,
    epsilon_cycles_have_one_sum_by_every_way
);

fn computed<K: Semiring>(automaton: &Automaton<K>) -> Weights<K> {
    series(|word| automaton.weight(&Word::from(word)).unwrap())
}

fn parsed<K: Notation>(text: &str) -> Result<Expression<K>, Error> {
    Expression::parse(text, Syntax::Textbook)
}

fn automaton<K: Notation>(text: &str) -> Automaton<K> {
    standard(&parsed(text).unwrap()).unwrap()
}

mod checks {
    use super::*;

    pub fn psi_keeps_the_weights<K: Sample>() {
        let mut rng = Rng::with_seed(1);
        let expressions =
            (0..150).filter_map(|round| random_expression::<K>(&mut rng, 1 + round % 6));
        let mut tried = 0;
        for expression in expressions.filter(|expression| expression.shape().letters() < 10) {
            let expected = denoted(&expression);
            let positions = standard(&expression).unwrap();
            let terms = derived_terms(&expression).unwrap();
            assert_eq!(over_paths(&positions), expected, "{expression}");
            assert_eq!(over_paths(&terms.automaton), expected, "{expression}");
            assert_eq!(positions.support().state_count() as u64, expression.shape().letters() + 1);
            // Theorem 3: one is a quotient of the other, so they have one minimal quotient.
            let [left, right] =
                [&positions, &terms.automaton].map(|it| quotient(it).unwrap().automaton);
            assert!(
                automaton::isomorphism(left.support(), right.support()).unwrap().is_some(),
                "{expression}"
            );
            assert_eq!(denoted(&terms.term(StateId::new(0)).unwrap()), expected);
            tried += 1;
        }
        assert!(tried > 60, "{tried}");
    }

    pub fn phi_keeps_the_weights<K: Sample>() {
        let mut rng = Rng::with_seed(2);
        for round in 0..16 {
            let automaton = random_automaton::<K>(&mut rng, 1 + round % 4, round % 3);
            let expected = over_paths(&automaton);
            for &(name, method) in Method::ALL {
                let expression = to_expression(&automaton, method, Order::default()).unwrap();
                assert_eq!(denoted(&expression), expected, "{name}: {expression}");
            }
        }
    }

    pub fn removal_and_merging_keep_the_weights<K: Sample>() {
        let mut rng = Rng::with_seed(3);
        for round in 0..40 {
            let automaton = random_automaton::<K>(&mut rng, 1 + round % 5, round % 7);
            let expected = over_paths(&automaton);
            assert_eq!(computed(&automaton), expected);
            for closure in [Closure::Backward, Closure::Forward] {
                let closed = remove_epsilon(&automaton, closure).unwrap();
                assert!(!closed.support().has_epsilon());
                assert_eq!(over_paths(&closed), expected);
            }
            let expression =
                to_expression(&automaton, Method::Elimination, Order::default()).unwrap();
            let unfolded = standard(&expression).unwrap();
            let smaller = [quotient, coquotient].map(|merge| merge(&unfolded).unwrap().automaton);
            for automaton in smaller.iter().chain([&reduce(&unfolded).unwrap()]) {
                assert_eq!(computed(automaton), expected);
            }
        }
    }

    pub fn epsilon_cycles_have_one_sum_by_every_way<K: Sample>() {
        let mut rng = Rng::with_seed(4);
        let mut valid = 0;
        for _ in 0..60 {
            let mut builder = Builder::new();
            let any = |rng: &mut Rng| StateId::new(rng.usize(..3));
            builder
                .add_initial(any(&mut rng), K::one())
                .add_final(any(&mut rng), K::sample(&mut rng));
            for letter in ['a', 'b', 'a'] {
                builder.add_edge(any(&mut rng), letter, K::sample(&mut rng), any(&mut rng));
                builder.add_epsilon(any(&mut rng), K::sample(&mut rng), any(&mut rng));
            }
            let automaton = builder.build().unwrap();
            let outcomes = [Closure::Backward, Closure::Forward]
                .map(|closure| remove_epsilon(&automaton, closure));
            let expressions = Method::ALL
                .iter()
                .map(|&(_, method)| to_expression(&automaton, method, Order::Naive));
            let mut all: Vec<_> =
                outcomes.iter().map(|it| it.as_ref().ok().map(over_paths)).collect();
            all.extend(expressions.map(|it| it.ok().as_ref().map(denoted)));
            assert!(all.windows(2).all(|pair| pair[0] == pair[1]), "{automaton:?}");
            valid += usize::from(all[0].is_some());
        }
        assert!(valid > 5, "{valid}");
    }
}

#[test]
fn a_star_that_does_not_exist_is_named() {
    let named = |error| match error {
        Error::NoStar { subexpression, weight, .. } => format!("{subexpression} {weight}"),
        other => panic!("{other}"),
    };
    assert_eq!(named(parsed::<Rational>("b+a(ε+c)*").unwrap_err()), "(ε+c)* 1");
    assert_eq!(named(parsed::<Rational>("({-1}a*)^+").unwrap_err()), "({-1}a*)^+ -1");
    assert_eq!(named(parsed::<Natural>("a**").unwrap_err()), "a** 1");
    assert_eq!(named(parsed::<Tropical>("({-0.5}+a)*").unwrap_err()), "({-0.5}ε+a)* -0.5");
    assert_eq!(computed(&automaton::<Rational>("({1/2}+a)*"))["aa"].to_string(), "8");
    assert_eq!(computed(&automaton::<Integer>("(a*+{-1})*"))["aaa"].to_string(), "4");
}

#[test]
fn epsilon_cycles_count_by_their_magnitudes_and_only_where_useful() {
    let [p, q, r] = [0, 1, 2].map(StateId::new);
    let with = |edges: &[(StateId, &str, StateId)]| {
        let mut builder = Builder::new();
        builder.add_initial(p, Rational::ONE).add_final(p, Rational::ONE);
        for &(source, weight, target) in edges {
            builder.add_epsilon(source, Rational::read(weight).unwrap(), target);
        }
        builder.build().unwrap().weight(&[]).map(|weight| weight.to_string())
    };
    assert_eq!(with(&[(p, "1/2", q), (q, "1/3", p), (p, "1", r), (r, "5", r)]).unwrap(), "6/5");
    let cancelling = with(&[(p, "1", q), (q, "1/2", p), (p, "1", r), (r, "-1/2", p)]);
    assert!(matches!(cancelling, Err(Error::EpsilonCycles { .. })));
}

#[test]
fn terms_that_cancel_stay_states() {
    let terms = derived_terms(&parsed::<Integer>("ab+{-1}ab").unwrap()).unwrap();
    let names =
        terms.automaton.support().states().map(|state| terms.term(state).unwrap().to_string());
    assert_eq!(names.collect::<Vec<_>>(), ["ab+{-1}ab", "b", "ε"]);
    assert_eq!(terms.automaton.trim().unwrap().support().state_count(), 0);
}

#[test]
fn the_quotient_is_that_of_rounds_of_refinement() {
    let mut rng = Rng::with_seed(5);
    for round in 0..200 {
        let Some(expression) = random_expression::<Integer>(&mut rng, 2 + round % 12) else {
            continue;
        };
        let automaton = standard(&expression).unwrap();
        let mut classes = vec![0; automaton.support().state_count()];
        for _ in 0..classes.len() {
            let signatures: Vec<_> = automaton
                .support()
                .states()
                .map(|state| {
                    let mut totals = std::collections::BTreeMap::<_, Integer>::new();
                    for (edge, weight) in automaton.edges(state) {
                        *totals.entry((edge.class, classes[edge.target.index()])).or_default() +=
                            weight;
                    }
                    totals.retain(|_, weight| !weight.is_zero());
                    (automaton.finals().find(|last| last.0 == state).map(|last| last.1), totals)
                })
                .collect();
            classes = signatures
                .iter()
                .map(|own| signatures.iter().position(|it| it == own).unwrap())
                .collect();
        }
        let found = quotient(&automaton).unwrap().morphism;
        let firsts = found.iter().map(|own| found.iter().position(|it| it == own).unwrap());
        assert_eq!(firsts.collect::<Vec<_>>(), classes, "{expression}");
    }
}

#[test]
fn the_minimal_automaton_has_the_rank_of_the_hankel_matrix() {
    let mut rng = Rng::with_seed(6);
    let mut beyond_merging = 0;
    for round in 0..150 {
        let Some(expression) = random_expression::<Rational>(&mut rng, 2 + round % 5) else {
            continue;
        };
        let automaton = standard(&expression).unwrap();
        let smallest = minimal(&automaton).unwrap();
        let states = smallest.support().state_count();
        assert_eq!(computed(&smallest), denoted(&expression));
        if states <= 5 {
            assert_eq!(states, hankel_rank(&automaton, states.saturating_sub(1)), "{expression}");
        }
        assert_eq!(equivalence(&automaton, &smallest).unwrap(), None);
        assert_eq!(minimal(&smallest).unwrap(), smallest);
        beyond_merging += usize::from(states < reduce(&automaton).unwrap().support().state_count());
    }
    assert!(beyond_merging > 10, "{beyond_merging}");
}

#[test]
fn equivalence_gives_a_shortest_word_that_differs() {
    let mut rng = Rng::with_seed(7);
    for round in 0..150 {
        let base = random_automaton::<Rational>(&mut rng, 1 + round % 3, round % 2);
        let text = to_expression(&base, Method::Elimination, Order::default()).unwrap();
        let word: String =
            (0..round % (LONGEST + 1)).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
        let changed = automaton::<Rational>(&format!("{text}+{{1/7}}{word}(ab)*"));
        let found = equivalence(&base, &changed).unwrap().unwrap();
        assert_eq!(found.word, Word::from(word.as_str()));
        assert_eq!(
            [found.left, found.right],
            [&base, &changed].map(|it| over_paths(it)[&word].clone())
        );
    }
    let [left, right] = ["(a+b)*", "a*(ba*)*"].map(automaton::<Rational>);
    assert_eq!(equivalence(&left, &right).unwrap(), None);
}

/// The last two factors defeat the guess modulo a prime.
#[test]
fn dense_automata_are_compared_and_minimised_within_few_steps() {
    let mut rng = Rng::with_seed(9);
    let base = minimal(&random_automaton::<Rational>(&mut rng, 60, 0)).unwrap();
    let states = base.support().state_count();
    assert!(states > 40);
    let prime = "2305843009213693951";
    for (factor, steps) in
        [("7/3", 200_000_000), (prime, u64::MAX), (&format!("1/{prime}"), u64::MAX)]
    {
        let base = if steps == u64::MAX { &automaton("({1/2}ab+b)*a") } else { &base };
        // A copy whose states are scaled has the same series, and no state to merge with.
        let factor = Rational::read(factor).unwrap();
        let scale = |state: StateId| &factor * Rational::from(state.index() + 2);
        let count = base.support().state_count();
        let copy = |state: StateId| StateId::new(count + state.index());
        let mut twice = Builder::new();
        for (state, weight) in base.initial() {
            twice
                .add_initial(state, weight.clone())
                .add_initial(copy(state), weight * scale(state));
        }
        for (state, weight) in base.finals() {
            twice.add_final(state, weight.clone()).add_final(copy(state), weight / scale(state));
        }
        for state in base.support().states() {
            for (arrow, weight) in base.arrows(state) {
                let label = arrow.label.unwrap();
                let scaled = weight * scale(arrow.target) / scale(state);
                twice.add_edge(state, label.clone(), weight.clone(), arrow.target);
                twice.add_edge(copy(state), label, scaled, copy(arrow.target));
            }
        }
        let twice = twice.build().unwrap();
        limits::Limits::default().with_steps(steps).apply(|| {
            let smallest = minimal(&twice).unwrap();
            assert_eq!(
                smallest.support().state_count(),
                minimal(base).unwrap().support().state_count()
            );
            assert_eq!(computed(&smallest), computed(&twice));
            assert_eq!(equivalence(&smallest, &twice).unwrap(), None);
            assert!(equivalence(base, &twice).unwrap().is_some());
        });
    }
}

#[test]
fn weights_and_expressions_are_read_back() {
    for (text, shown) in
        [("0.10", "0.1"), ("-1e-3", "-0.001"), ("2/6", "1/3"), ("+.5E1", "5"), ("inf", "Infinity")]
    {
        assert_eq!(Tropical::read(text).unwrap().to_string(), shown);
    }
    for text in ["", "-", ".", "1/0", "1/-2", "--1", "1_0", "0x1", "1e99999", "nan", "1 2", "1.2.3"]
    {
        assert_eq!(Rational::read(text), None, "{text}");
    }
    assert_eq!((Natural::read("-1"), Integer::read("1/2")), (None, None));
    let mut rng = Rng::with_seed(8);
    for expression in
        (0..200).filter_map(|round| random_expression::<Rational>(&mut rng, 1 + round % 6))
    {
        let again = parsed::<Rational>(&expression.to_string()).unwrap();
        assert_eq!(
            (again.to_string(), denoted(&again)),
            (expression.to_string(), denoted(&expression))
        );
    }
    assert!(matches!(parsed::<Integer>("a-b"), Err(Error::Unsupported(_))));
    assert!(matches!(parsed::<Natural>("a{-1}"), Err(Error::Parse(_))));
}

#[test]
fn deep_expressions_need_no_deep_stack_and_huge_numbers_meet_a_limit() {
    testkit::on_small_stack(|| {
        let depth = 20_000;
        let text = format!("{}a{}", "({-1}a".repeat(depth), "+b)".repeat(depth));
        let expression = parsed::<Integer>(&text).unwrap();
        for automaton in
            [standard(&expression).unwrap(), derived_terms(&expression).unwrap().automaton]
        {
            assert_eq!(
                reduce(&automaton).unwrap().weight(&Word::from("ab")).unwrap(),
                Integer::NEG_ONE
            );
        }
    });
    let tight = limits::Limits::default().with_steps(20_000_000);
    let tower = tight.apply(|| parsed::<Natural>(&format!("{{2}}{}", "^{9}".repeat(12))));
    assert!(matches!(tower, Err(Error::Limit(_))));
}
