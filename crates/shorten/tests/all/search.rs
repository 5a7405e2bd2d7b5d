//! The search keeps the language, by independent judges, and finds what a person would write.

use automaton::{NfaBuilder, StateId};
use limits::{Limit, Limits};
use regex_ast::Node;
use shorten::*;
use testkit::*;

fn ascii() -> Dialect {
    Dialect::default().with_ascii(true)
}

fn through_dfa(regex: &Regex, options: Options) -> Regex {
    from_automaton(&minimize::minimal_dfa(&psi::antimirov(regex).unwrap()).unwrap(), options)
        .unwrap()
}

#[test]
fn patterns_come_back_no_longer_than_they_were_written() {
    for pattern in [
        r".*hello.*",
        r"[ab]*a[ab]{6}",
        r"\w+@\w+(\.\w+)+",
        r"[+-]?\d+(\.\d+)?",
        r"x?y?z?w?end",
        r"(\d{1,3}\.){3}\d{1,3}",
        r"\d{2,3}-?[\d-]{4,8}",
        r"(ab|cd)+",
        r"<[^>]*href[^>]*>",
    ] {
        let found = through_dfa(
            &Regex::parse(pattern, ascii()).unwrap(),
            Options::default().with_dialect(ascii()),
        );
        let text = found.print(ascii()).unwrap();
        assert!(text.len() <= pattern.len(), "{pattern} became {text}");
    }
}

#[test]
fn the_regex_crate_agrees_on_random_expressions() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("abc", 5);
    for round in 0..400 {
        let given = random_regex(&mut rng, 1 + round % 10, "abc", Features::Full);
        let judge = |regex: &Regex| {
            let pattern = regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
            words.iter().filter(|word| pattern.is_match(word)).collect::<Vec<_>>()
        };
        let direct = from_regex(&given, Options::default()).unwrap();
        assert!(direct.to_string().len() <= given.to_string().len(), "{given} became {direct}");
        let fast = from_regex(&given, Options::default().with_effort(Effort::Fast)).unwrap();
        let expected = judge(&given);
        for found in [direct, fast, through_dfa(&given, Options::default())] {
            assert_eq!(judge(&found), expected, "{given} became {found}");
        }
    }
}

#[test]
fn counting_letters_gives_only_union_product_and_star() {
    let mut rng = Rng::with_seed(2);
    let options = Options::default().with_dialect(Syntax::Textbook);
    for round in 0..200 {
        let nfa = random_nfa(&mut rng, 1 + round % 6, "ab", 1.3);
        let found = from_automaton(&nfa, options).unwrap();
        assert_eq!(
            automaton::equivalence(&psi::thompson(&found).unwrap(), &nfa).unwrap(),
            None,
            "{found}"
        );
        assert!(
            !found.any(|node| matches!(node, Node::Plus(_) | Node::Optional(_) | Node::Repeat(..)))
        );
        assert!(found.arena().labels().all(|label| label.len() == 1));
    }
}

#[test]
fn more_effort_is_never_worse_and_beats_the_best_single_order() {
    let mut rng = Rng::with_seed(3);
    let mut totals = [0, 0];
    for _ in 0..6 {
        let dfa = random_dfa(&mut rng, 7, "ab", 1.0);
        let run = |effort| {
            from_automaton(
                &dfa,
                Options::default().with_dialect(Syntax::Algebra).with_effort(effort),
            )
            .unwrap()
        };
        let letters =
            [Effort::Fast, Effort::Default, Effort::Max].map(|effort| run(effort).letters());
        assert!(letters[0] >= letters[1] && letters[1] >= letters[2], "{letters:?}");
        assert_eq!(run(Effort::Default).to_string(), run(Effort::Default).to_string());
        totals[0] += letters[1];
        totals[1] += phi::eliminate(&dfa, phi::Order::Best).unwrap().letters();
    }
    assert!(totals[0] < totals[1], "{totals:?}");
}

#[test]
fn long_inputs_take_few_steps_and_little_stack() {
    on_small_stack(|| {
        let mut rng = Rng::with_seed(4);
        let word: String = (0..30_000).map(|_| rng.lowercase()).collect();
        let found = Limits::default()
            .with_steps(100_000_000)
            .apply(|| from_automaton(&chain(word.chars()), Options::default()))
            .unwrap();
        assert!(found.to_string().len() <= word.len());
        assert!(psi::thompson(&found).unwrap().accepts(&automaton::Word::from(&*word)).unwrap());
        assert_eq!(
            from_automaton(&chain("ab".repeat(5000).chars()), Options::default())
                .unwrap()
                .to_string(),
            "(ab){5000}"
        );

        let mut prefixes = NfaBuilder::new();
        prefixes.add_initial(StateId::new(0));
        for (index, letter) in word.chars().take(10_000).enumerate() {
            prefixes
                .add_edge(StateId::new(index), letter, StateId::new(index + 1))
                .add_final(StateId::new(index + 1));
        }
        let found = from_automaton(
            &prefixes.build().unwrap(),
            Options::default().with_dialect(Syntax::Textbook),
        )
        .unwrap();
        assert_eq!(found.letters(), 10_000);
    });
}

#[test]
fn a_hopeless_result_is_refused_when_it_is_printed() {
    let dfa = random_dfa(&mut Rng::with_seed(5), 200, "ab", 1.0);
    let found = from_automaton(&dfa, Options::default().with_effort(Effort::Fast)).unwrap();
    assert!(
        matches!(found.print(Syntax::Regex), Err(regex_ast::PrintError::Limit(error)) if error.limit() == Some(Limit::Length))
    );
}

#[test]
fn the_constants_and_huge_counts_survive() {
    for (given, short) in [
        (r"[^\s\S]a", r"[^\s\S]"),
        ("()*", "()"),
        ("a{1000000000}a{5}", "a{1000000005}"),
        ("a{4294967295}", "a{4294967295}"),
    ] {
        assert_eq!(
            from_regex(&given.parse().unwrap(), Options::default()).unwrap().to_string(),
            short
        );
    }
}

#[test]
fn a_large_dfa_of_a_short_pattern_gives_it_back() {
    // The first has a small mirror, and the second needs a table past the usual size.
    for pattern in ["[ab]*a[ab]{12}", "x[a-z]{0,900}abcdefg"] {
        let dfa = minimize::minimal_dfa(&psi::compact(&pattern.parse().unwrap()).unwrap()).unwrap();
        assert!(dfa.state_count() > 6000);
        assert_eq!(from_automaton(&dfa, Options::default()).unwrap().to_string(), pattern);
    }
}

#[test]
fn states_that_are_no_residuals_are_found_again() {
    let options = Options::default().with_dialect(Syntax::Textbook);
    let mut given = 0;
    let mut found = 0;
    for seed in 0..30 {
        let regex = random_regex(&mut Rng::with_seed(seed), 50, "abc", Features::Plain);
        let dfa = minimize::minimal_dfa(&psi::compact(&regex).unwrap()).unwrap();
        let short = from_automaton(&dfa, options).unwrap();
        assert_eq!(automaton::equivalence(&psi::thompson(&short).unwrap(), &dfa).unwrap(), None);
        given += from_regex(&regex, options).unwrap().letters();
        found += short.letters();
    }
    assert!(100 * found <= 105 * given, "{found} against {given}");
}

#[test]
fn two_letters_among_alternatives_lose_their_brackets() {
    for (given, short) in [("[ab]|cd", "a|b|cd"), ("[ab]c", "[ab]c"), ("[a.]|cd", "[.a]|cd")] {
        assert_eq!(
            from_regex(&given.parse().unwrap(), Options::default()).unwrap().to_string(),
            short
        );
    }
}
