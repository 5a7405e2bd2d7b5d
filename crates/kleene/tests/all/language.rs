//! The whole way, with the `regex` crate as the judge.

use kleene::formats::{self, Format, ReadOptions};
use kleene::limits::Limit;
use kleene::*;
use testkit::*;

fn judged(pattern: &str, words: &[String]) -> Vec<bool> {
    let judge = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    words.iter().map(|word| judge.is_match(word)).collect()
}

fn language(pattern: &str) -> Language {
    pattern.parse().unwrap()
}

#[test]
fn every_small_pattern_keeps_its_language_through_the_dfa_and_its_text() {
    let words = all_words("ab", 5);
    let patterns = (1..=5).flat_map(|size| all_patterns(&["a", "b", "()", r"[^\s\S]"], size));
    let mut found = std::collections::HashMap::new();
    for pattern in patterns {
        let text =
            formats::write(&language(&pattern).to_dfa().unwrap(), Format::Text).unwrap().text;
        let answers = found.entry(text).or_insert_with_key(|text| {
            let options = ReadOptions::default();
            let back = Language::from_document(
                formats::read(text.as_bytes(), &options).unwrap(),
                &options,
            )
            .unwrap();
            judged(&back.to_text(Default::default()).unwrap(), &words)
        });
        assert_eq!(*answers, judged(&pattern, &words), "{pattern}");
    }
    assert!(found.len() > 100);
}

#[test]
fn set_operations_agree_with_the_judge() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("ab", 5);
    for _ in 0..60 {
        let [left, right] =
            [(); 2].map(|()| random_regex(&mut rng, 4, "ab", Features::Full).to_string());
        let both = judged(&left, &words).into_iter().zip(judged(&right, &words));
        let check = |result: Result<Language, Error>, expected: fn((bool, bool)) -> bool| {
            assert_eq!(
                judged(&result.unwrap().to_regex().unwrap().to_string(), &words),
                both.clone().map(expected).collect::<Vec<_>>(),
                "{left} {right}"
            );
        };
        check(language(&left).union(&language(&right)), |(left, right)| left || right);
        check(language(&left).intersection(&language(&right)), |(left, right)| left && right);
        check(language(&left).difference(&language(&right)), |(left, right)| left && !right);
        check(language(&left).complement(&SymbolSet::unicode()), |(left, _)| !left);
    }
}

#[test]
fn the_small_automaton_is_never_larger_than_antimirovs() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let regex = random_regex(&mut rng, 12, "ab", Features::Full);
        let small = Language::from(regex.clone()).to_nfa().unwrap();
        let antimirov = psi::antimirov(&regex).unwrap();
        assert!(
            !small.has_epsilon()
                && small.state_count() <= antimirov.state_count()
                && small.arrow_count() <= antimirov.arrow_count()
        );
        assert_eq!(accepted(&small, "ab", 5), denoted(&regex, "ab", 5));
    }
}

#[test]
fn questions_that_need_no_dfa_build_none() {
    Limits::default().with_states(5000).apply(|| {
let huge = language("(a|b)*a(a|b){39}");
let respelled = language("(b*a)+[ab]{20}(b|a){19}");
        assert!(huge.contains(&"a".repeat(40)).unwrap());
        assert_eq!(huge.equivalence(&respelled).unwrap(), None);
        assert!(matches!(huge.to_dfa(), Err(Error::Limit(error)) if error.limit() == Some(Limit::States)));
    });
}

#[test]
fn depth_is_no_limit() {
    on_small_stack(|| {
        let deep = Language::parse(
            &format!("{}a{}", "(b+".repeat(100_000), ")*".repeat(100_000)),
            Syntax::Textbook,
        )
        .unwrap();
        assert!(deep.contains("abba").unwrap());
        assert_eq!(
            deep.to_text(shorten::Options::default().with_dialect(Syntax::Textbook)).unwrap(),
            "(a+b)*"
        );
        assert!(language("(ab)*").contains(&"ab".repeat(500_000)).unwrap());
    });
}

#[test]
fn the_text_is_never_longer_than_it_was_typed() {
    assert_eq!(language("(?i)hello").to_text(Default::default()).unwrap(), "(?i)hello");
}

#[test]
fn words_are_read_as_they_are_printed() {
    let machine = Language::parse(r"(<coin>+a+\n)*<tea>", Syntax::Textbook).unwrap();
    for word in machine.words(30).unwrap() {
        assert_eq!(machine.read_word(&word_line(&word)).unwrap(), word);
    }
    assert!(machine.accepts(&machine.read_word("coin a tea").unwrap()).unwrap());
}

#[test]
fn public_types_cross_threads() {
    fn check<T: Send + Sync + std::fmt::Debug>() {}
    macro_rules! all {
        ($($name:ty),*) => { $(check::<$name>();)* };
    }
    all!(
        Language,
        Error,
        Properties,
        Limits,
        Dfa,
        Regex,
        regex_ast::Arena,
        automaton::NfaBuilder,
        automaton::Simulation,
        limits::Budget
    );
    all!(
        psi::Zpc,
        psi::TermAutomaton,
        psi::Scope,
        phi::Generalized,
        phi::Matrix,
        minimize::Quotient,
        minimize::MorphismError
    );
    all!(
        roundtrip::Encoding,
        roundtrip::WeightedAutomaton,
        formats::Document,
        formats::Written,
        draw::Options,
        shorten::Options
    );
    let error: Box<dyn std::error::Error + Send + Sync> =
        "(".parse::<Language>().unwrap_err().into();
    assert!(error.to_string().contains('^'));
}

#[test]
fn overlaps_are_those_of_each_pair_by_itself() {
    let mut rng = Rng::with_seed(7);
    for round in 0..60 {
        let features = if round % 3 == 0 { Features::Unrestricted } else { Features::Full };
        let mut languages: Vec<Language> = (0..12)
            .map(|place| random_regex(&mut rng, 1 + place % 6, "abc", features).into())
            .collect();
        languages.extend(["ab+", "ab+", "(?!ab)[ab]{2}"].map(language));
        let mut found = overlaps(&languages).unwrap().into_iter();
        for (first, left) in languages.iter().enumerate() {
            for (second, right) in languages.iter().enumerate().skip(first + 1) {
                let Some(shortest) = left.intersection(right).unwrap().words(1).unwrap().pop()
                else {
                    continue;
                };
                let overlap = found.next().unwrap();
                let word = overlap.word.to_word().unwrap();
                assert_eq!(
                    (overlap.first, overlap.second, word.len()),
                    (first, second, shortest.len())
                );
                assert!(left.accepts(&word).unwrap() && right.accepts(&word).unwrap());
            }
        }
        assert_eq!(found.next(), None);
    }
}

#[test]
fn routes_that_soon_part_take_few_steps() {
    let route =
        |number: usize| language(&format!("/api/v[12]/thing{number}/[^/]+/part{}", number % 7));
    let mut routes: Vec<Language> = (0..1000).map(route).collect();
    routes.push(language("/api/v1/[^/]+5/x/part0"));
    let found = Limits::default().with_steps(20_000_000).apply(|| overlaps(&routes)).unwrap();
    assert!(found.iter().map(|overlap| overlap.first).eq((35..1000).step_by(70)));
}
