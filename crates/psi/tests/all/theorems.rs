//! The papers' theorems on seeded random expressions.

use automaton::{StateId, Symbol, Word, equivalence, isomorphism, trim};
use psi::*;
use regex_ast::Node;
use testkit::{Features, Rng, Words, accepted, algebra, all_words, denoted, edges, random_regex};

fn expressions(seed: u64, features: Features) -> impl Iterator<Item = Regex> {
    let mut rng = Rng::with_seed(seed);
    (0..400).map(move |round| random_regex(&mut rng, 1 + round % 8, "ab", features))
}

fn isomorphic(left: &Nfa, right: &Nfa) -> bool {
    isomorphism(left, right).unwrap().is_some()
}

#[test]
fn all_methods_give_the_denoted_language() {
    for regex in expressions(1, Features::Full) {
        let expected = denoted(&regex, "ab", 4);
        let reference = thompson(&regex).unwrap();
        assert_eq!(accepted(&reference, "ab", 4), expected, "{regex}");
        for &(name, method) in Method::ALL {
            let nfa = method.build(&regex, &Scope::default()).unwrap();
            assert_eq!(equivalence(&nfa, &reference).unwrap(), None, "{name} on {regex}");
            assert_eq!(
                method
                    .build_named(&regex, &Scope::default(), Regex::to_string)
                    .unwrap()
                    .without_names(),
                nfa
            );
        }
        let zpc = Zpc::new(&regex).unwrap();
        let words = all_words("ab", 4)
            .into_iter()
            .filter(|word| zpc.accepts(&Word::from(word.as_str())).unwrap());
        assert_eq!(words.collect::<Words>(), expected, "{regex}");
    }
}

#[test]
fn standard_and_brzozowski_take_unrestricted_expressions() {
    let scope = Scope::default().with_alphabet("[abc]".parse().unwrap());
    for regex in expressions(2, Features::Unrestricted).filter(|regex| regex.letters() < 8) {
        for method in [Method::Standard, Method::Brzozowski] {
            assert_eq!(
                accepted(&method.build(&regex, &scope).unwrap(), "abc", 3),
                denoted(&regex, "abc", 3),
                "{regex}"
            );
        }
    }
    for (quotient, expected) in
        [(r"a*{\}(ab)", "ab+b"), ("(ab){/}b*", "ab+a"), (r"(a{\}(abc))^R", "cb")]
    {
        assert_eq!(
            accepted(&standard(&algebra(quotient)).unwrap(), "abc", 3),
            denoted(&algebra(expected), "abc", 3)
        );
    }
    assert!(matches!(glushkov(&algebra("a&b")), Err(Error::Unsupported(_))));
}

#[test]
fn variables_stand_for_their_automata() {
    let scope = Scope::default()
        .with_binding(Symbol::from_token("even").unwrap(), edges("0a1 1a0", "0", "0"));
    let nfa = Method::Standard.build(&algebra("b<even>b + ~<even>&a*"), &scope).unwrap();
    assert_eq!(accepted(&nfa, "ab", 5), denoted(&algebra("b(aa)*b+a(aa)*"), "ab", 5));
}

#[test]
fn three_roads_lead_to_the_glushkov_automaton() {
    for regex in expressions(3, Features::Full) {
        let positions = glushkov(&regex).unwrap();
        assert_eq!(positions.state_count() as u64, regex.letters() + 1, "{regex}");
        let closed =
            automaton::remove_epsilon(&thompson(&regex).unwrap(), automaton::Closure::Backward)
                .unwrap()
                .into_owned();
        for other in [closed, standard(&regex).unwrap()] {
            assert!(isomorphic(&trim(&other).unwrap(), &trim(&positions).unwrap()), "{regex}");
        }
        let zpc = Zpc::new(&regex).unwrap();
        assert!(
            zpc.positions()
                .all(|position| zpc.follow(position).windows(2).all(|pair| pair[0] < pair[1])),
            "{regex}"
        );
    }
}

/// Searches for a map that makes `target` a quotient of `source`, among bisimilar states.
fn is_quotient(source: &Nfa, target: &Nfa) -> bool {
    let classes = minimize::quotient(&automaton::union(source, target).unwrap()).unwrap().morphism;
    let (ours, theirs) = classes.split_at(source.state_count());
    let maps = ours.iter().fold(vec![Vec::<StateId>::new()], |maps, class| {
        let images = || target.states().filter(|state| theirs[state.index()] == *class);
        maps.iter().flat_map(|map| images().map(|image| [&map[..], &[image]].concat())).collect()
    });
    maps.iter().any(|map| minimize::check_quotient(source, target, map).is_ok())
}

#[test]
fn antimirov_and_follow_are_quotients_of_glushkov() {
    for regex in expressions(4, Features::Nullable).filter(|regex| regex.letters() < 7) {
        let positions = glushkov(&regex).unwrap();
        assert!(is_quotient(&positions, &antimirov(&regex).unwrap()), "{regex}");
        assert!(is_quotient(&positions, &follow(&regex).unwrap()), "{regex}");
    }
}

#[test]
fn derived_terms_are_few_and_denote_their_states() {
    for regex in expressions(5, Features::Plain) {
        let letters = regex.letters() as usize;
        let terms = derived_terms(&regex, Derivation::Antimirov).unwrap();
        assert!(terms.automaton().state_count() <= letters + 1);
        assert!(broken(&regex).unwrap().state_count() <= 2 * letters + 1);
        assert!(
            broken(&regex.star_normal_form().unwrap()).unwrap().state_count() <= letters + 1,
            "{regex}"
        );
        let base = prebase(&regex).unwrap();
        assert_eq!(base.len(), terms.automaton().state_count(), "{regex}");
        assert!(terms.automaton().states().all(|state| base.contains(&terms.term(state).unwrap())));

        let after: Words = denoted(&regex, "ab", 5)
            .iter()
            .filter_map(|word| word.strip_prefix("ab").map(String::from))
            .collect();
        let word = Word::from("ab");
        assert_eq!(
            word_derivative(&regex, &word)
                .unwrap()
                .iter()
                .flat_map(|term| denoted(term, "ab", 3))
                .collect::<Words>(),
            after
        );
        assert_eq!(denoted(&brzozowski_derivative(&regex, &word).unwrap(), "ab", 3), after);
    }
}

#[test]
fn mannas_diagrams_are_small_admissible_and_hold_the_subfactors() {
    fn count(regex: &Regex, id: regex_ast::ExprId, test: fn(Node) -> bool) -> usize {
        let node = regex.arena().node(id);
        usize::from(test(node))
            + node.children().map(|child| count(regex, child, test)).sum::<usize>()
    }
    for regex in expressions(6, Features::Plain) {
        let diagram = manna_diagram(&regex).unwrap();
        let stars = count(&regex, regex.root(), |node| matches!(node, Node::Star(_)));
        let products = count(&regex, regex.root(), |node| matches!(node, Node::Product(..)));
        assert!(diagram.automaton().state_count() <= 2 + products + stars);
        assert!(diagram.automaton().edge_count() <= regex.letters() as usize + 2 * stars);
        let arrows = diagram.diagram().unwrap();
        assert_eq!(check_admissible(&arrows), Ok(()));
        let is_target = |term: &Regex| {
            arrows.iter().any(|arrow| arrow.label.letters() == 1 && arrow.target == *term)
        };
        for source in arrows.iter().map(|arrow| &arrow.target).chain([&regex]) {
            assert!(
                linear_form(source).unwrap().iter().all(|(_, subfactor)| is_target(subfactor)),
                "{regex}"
            );
        }
        assert_eq!(
            check_admissible(
                &Method::ThompsonOriginal
                    .terms(&regex, &Scope::default())
                    .unwrap()
                    .unwrap()
                    .diagram()
                    .unwrap()
            ),
            Ok(())
        );
    }
}

#[test]
fn common_follow_sets_beat_the_quadratic_family() {
    for count in [64_usize, 1024] {
        let regex: Regex = (0..count as u32)
            .map(|index| format!("{}?", char::from_u32(0x4e00 + index).unwrap()))
            .collect::<String>()
            .parse()
            .unwrap();
        assert_eq!(glushkov(&regex).unwrap().edge_count(), count * (count + 1) / 2);
        assert!(cfs(&regex).unwrap().edge_count() <= count * count.ilog2().pow(2) as usize);
    }
}

#[test]
fn depth_is_no_limit() {
    testkit::on_small_stack(|| {
        let regex = algebra(&("(".repeat(100_000) + "a" + &")*".repeat(100_000) + "b"));
        for &(name, method) in Method::ALL.iter().filter(|entry| entry.1 != Method::Brzozowski) {
            assert!(
                method
                    .build(&regex, &Scope::default())
                    .unwrap()
                    .accepts(&Word::from("aab"))
                    .unwrap(),
                "{name}"
            );
        }
    });
}

#[test]
fn berry_and_sethi_find_one_continuation_for_each_position() {
    for regex in expressions(11, Features::Nullable) {
        let found = continuations(&regex).unwrap();
        assert!(isomorphic(found.automaton(), &glushkov(&regex).unwrap()), "{regex}");
    }
    assert_eq!(linearized(&algebra("(a+b)*a")).unwrap(), algebra("(<a1>+<b2>)*<a3>"));
}

#[test]
fn distributed_derivatives_are_the_subsets_of_broken_terms() {
    let mut rng = Rng::with_seed(12);
    let mut differing = 0;
    for round in 0..1500 {
        let regex = random_regex(&mut rng, 1 + round % 12, "ab", Features::Nullable);
        let subsets = automaton::determinize(&broken(&regex).unwrap()).unwrap();
        let derivatives = distributed_derivatives(&regex).unwrap();
        assert!(isomorphic(derivatives.automaton(), &subsets), "{regex}");
        let of_antimirov = automaton::determinize(&antimirov(&regex).unwrap()).unwrap();
        differing += usize::from(!isomorphic(&brzozowski(&regex).unwrap(), &of_antimirov));
    }
    assert!(differing > 100, "{differing}");
}

#[test]
fn manna_takes_steps_in_proportion_and_stops_at_the_limit() {
    let regex = algebra(&format!("({})*", "ab".repeat(20_000)));
    let within = |steps| limits::Limits::default().with_steps(steps).apply(|| manna(&regex));
    assert_eq!(within(2000 * regex.letters()).unwrap().state_count(), 40_001);
    assert!(matches!(within(10_000), Err(Error::Limit(_))));
}

#[test]
fn broken_terms_can_have_cubically_many_edges() {
    let edges = |count: usize| {
        let letters = |letter| (0..count).map(move |index| format!("<{letter}{index}>"));
        let stars: String = letters('x').map(|letter| letter + "*").collect();
        let [first, second] = ['a', 'b'].map(|name| letters(name).collect::<Vec<_>>().join("+"));
        broken(&algebra(&format!("{stars}({first})({second})"))).unwrap().edge_count()
    };
    for count in [5, 10, 20] {
        assert!(edges(count) >= count.pow(3));
    }
}

#[test]
fn the_compact_automaton_has_the_language_and_alphabet_of_antimirovs() {
    let mut rng = Rng::with_seed(9);
    for round in 0..1500 {
        let regex = random_regex(&mut rng, 1 + round % 12, "ab", Features::Full);
        let nfa = compact(&regex).unwrap();
        let derived = antimirov(&regex).unwrap();
        assert_eq!(accepted(&nfa, "ab", 4), denoted(&regex, "ab", 4), "{regex}");
        assert_eq!(equivalence(&nfa, &derived).unwrap(), None, "{regex}");
        assert_eq!(nfa.alphabet(), derived.alphabet(), "{regex}");
        assert!(nfa.state_count() as u64 <= regex.letters() + 1, "{regex}");
    }
}
