//! Back-references, against a matcher that compares the texts of groups.

use backtrack::{Cost, Engine, Finder, Matcher, Use, Word, check};
use pattern::{AsWritten, Options};
use testkit::*;

use crate::cost::{attack_holds, on_a_large_stack};
use crate::uses::rounds;

const ENGINES: [Engine; 4] = [Engine::Pcre, Engine::Python, Engine::JavaScript, Engine::Java];

#[test]
fn those_that_are_read_keep_the_language_the_matches_and_the_groups() {
    let mut rng = Rng::with_seed(34);
    let words = all_words("ab-", 4);
    let mut read_count = 0;
    for round in 0..rounds(1200) {
        let options = Options::from(ENGINES[round % 4]);
        let written = pattern_with_reference(&mut rng, options.with_use(Use::All), 2 + round % 3);
        let Ok(exact) = written.exact() else { continue };
        read_count += 1;
        let finder = Finder::new(exact).unwrap();
        let whole = written.tree().clone().with_use(Use::Whole);
        let matcher = Matcher::new(&exact.clone().with_use(Use::Whole));
        for word in &words {
            let Some(expected) = backtracked_in_use(written.tree(), word, 0) else { continue };
            let found: Vec<Spans> = finder
                .find_all(word)
                .unwrap()
                .iter()
                .map(|found| found.groups().collect())
                .collect();
            assert_eq!(found, expected, "{exact:?} on {word:?}");
            let accepts = matcher.accepts(&Word::from(word.as_str())).unwrap();
            assert_eq!(
                backtracked(&whole, word).unwrap_or(accepts),
                accepts,
                "{exact:?} on {word:?}"
            );
        }
    }
    assert!(read_count > 200, "{read_count}");
}

#[test]
fn any_other_gets_a_bound_and_a_true_attack() {
    on_a_large_stack(|| {
        let mut rng = Rng::with_seed(35);
        let mut counts = [0; 2];
        for round in 0..rounds(140) {
            let options = Options::from(ENGINES[round % 4]).with_use(Use::NAMES[round / 4 % 4].1);
            let written = pattern_with_reference(&mut rng, options, 2 + round % 3);
            let pattern = written.tree();
            let verdict = check(pattern).unwrap();
            if verdict.cost == Cost::Linear {
                let (degree, text) = worst_degree_of_steps(pattern, "ab");
                assert!(degree < 1.4, "{pattern:?} has degree {degree} on {text:?}");
                counts[0] += 1;
            } else if let Some(attack) = &verdict.attack {
                let is_slow =
                    |times| degree_of_steps(pattern, times, |times| attack.text(times)) > 1.5;
                assert!(is_slow(32) || is_slow(256), "{pattern:?}: {verdict:?}");
                counts[1] += 1;
            }
        }
        assert!(counts.iter().all(|&count| count > 12), "{counts:?}");
    });
}

#[test]
fn an_attack_may_fall_short_of_the_bound() {
    on_a_large_stack(|| {
        for (text, cost, attack_cost) in [
            (r"\b(\w+) \1\b", Cost::Linear, None),
            (r"<(\w+)>.*?</\1>", Cost::Polynomial(2), Some(Cost::Polynomial(2))),
            (r"^(\w+ ?)*=\1", Cost::Exponential, Some(Cost::Exponential)),
            (r"(a+)\1*b", Cost::Exponential, Some(Cost::Polynomial(2))),
        ] {
            let written =
                AsWritten::parse(text, Options::from(Engine::Python).with_use(Use::Search))
                    .unwrap();
            let verdict = check(written.tree()).unwrap();
            assert_eq!((verdict.cost, verdict.attack_cost), (cost, attack_cost), "{text}");
            assert!(attack_cost.is_none() || attack_holds(written.tree(), &verdict), "{text}");
        }
    });
}
