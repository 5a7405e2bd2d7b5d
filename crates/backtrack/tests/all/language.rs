//! Membership and the automaton, against a plain backtracking matcher.

use backtrack::{Engine, Graph, LimitError, Matcher, Pattern, Word};
use limits::Limits;
use pattern::Options;
use testkit::*;

fn engines() -> impl Iterator<Item = Engine> + Clone {
    [Engine::Default].into_iter().chain(Engine::REAL.iter().copied())
}

#[track_caller]
fn agrees(pattern: &Pattern, words: &[String]) -> usize {
    let matcher = Matcher::new(pattern);
    let nfa = Graph::new(pattern).unwrap().to_nfa().unwrap();
    let mut accepted = 0;
    for text in words {
        let Some(expected) = backtracked(pattern, text) else { continue };
        let word = Word::from(&**text);
        assert_eq!(matcher.accepts(&word).unwrap(), expected, "matcher of {pattern:?} on {text:?}");
        assert_eq!(nfa.accepts(&word).unwrap(), expected, "automaton of {pattern:?} on {text:?}");
        accepted += usize::from(expected);
    }
    accepted
}

fn searched(pattern: &Pattern) -> Pattern {
    Pattern::parse(pattern.text(), pattern.options().with_search(true)).unwrap()
}

fn accepts(text: &str, options: impl Into<Options>, word: &str) -> bool {
    Matcher::new(&Pattern::parse(text, options).unwrap()).accepts(&Word::from(word)).unwrap()
}

#[test]
fn nested_look_around_and_atomic_groups_agree_on_all_short_words() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("ab-", 4);
    let backtracking =
        [Engine::Default, Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Java];
    let mut telling = 0;
    for round in 0..2500 {
        let pattern =
            random_pattern(&mut rng, backtracking[round % 5], Pieces::STRUCTURE, 1 + round % 7);
        let pattern = if round % 3 == 0 { searched(&pattern) } else { pattern };
        telling += usize::from((2..words.len()).contains(&agrees(&pattern, &words)));
    }
    assert!(telling > 800, "{telling}");
}

#[test]
fn every_anchor_of_every_engine_agrees_between_any_characters() {
    let words = all_words("a_é\u{302}\n\r\u{85}\u{2028}", 3);
    let mut anchors = std::collections::BTreeSet::new();
    for engine in engines() {
        for letters in ["", "m", "md", "mR", "a", "u", "iu", "U"] {
            for text in ["^", "$", r"\A", r"\z", r"\Z", r"\b", r"\B", r"\<", r"\>", r"\b{end-half}"]
            {
                let options = Options::from(engine).with_flags(letters.parse().unwrap());
                let Ok(alone) = Pattern::parse(text, options) else { continue };
                let &pattern::Node::Anchor(anchor) = alone.node(alone.root()) else { continue };
                if !anchors.insert(anchor) {
                    continue;
                }
                for before in 0..=3 {
                    let mut builder = pattern::Builder::new();
                    let any = builder.add_set(pattern::SymbolSet::unicode());
                    let any = builder.add(pattern::Node::Letter(any));
                    let rest = pattern::Repeat {
                        min: 0,
                        max: None,
                        greed: pattern::Greed::Greedy,
                        has_braces: false,
                    };
                    let mut items = vec![any; before];
                    items.push(builder.add(pattern::Node::Anchor(anchor)));
                    items.push(builder.add(pattern::Node::Repeat(any, rest)));
                    let root = builder.add(pattern::Node::Sequence(items));
                    agrees(&builder.finish(root), &words);
                }
            }
        }
    }
    assert!(anchors.len() > 25);
}

#[test]
fn patterns_with_flags_agree_on_their_own_words_and_near_misses() {
    let mut rng = Rng::with_seed(2);
    for (round, engine) in engines().cycle().take(600).enumerate() {
        let pattern = random_pattern(&mut rng, engine, Pieces::MEANINGS, 1 + round % 5);
        let mut words = Vec::new();
        for _ in 0..8 {
            let word: String = word_along(&mut rng, &pattern).chars().take(8).collect();
            words.extend([near_miss(&mut rng, &word), word]);
        }
        agrees(&if round % 3 == 0 { searched(&pattern) } else { pattern }, &words);
    }
}

/// Each answer is that of the real engine.
#[test]
fn the_engines_differ_on_empty_turns_and_possessive_counts() {
    assert!(accepts("(?:^|a){2}", Engine::Pcre, "a") && !accepts("(?:^|a){2}", Engine::Java, "a"));
    assert!(accepts("(?:a|ab){2}+", Engine::Pcre, "aba"));
    assert!(
        !accepts("(?:a|ab){2}+", Engine::Python, "aba")
            && !accepts("(?:a|ab){2}+", Engine::Java, "aba")
    );
    assert!(
        !accepts("(?>(?:|a)*)", Engine::Pcre, "a") && accepts("(?>(?:a|)*)", Engine::Pcre, "a")
    );
}

#[test]
fn counts_are_exact_at_every_length_and_unrolled_only_as_needed() {
    let pattern =
        Pattern::parse("(?:a{63,65}b|(?>a{130})|(?:aa){33}c)(?!d)", Engine::Pcre).unwrap();
    let words: Vec<String> =
        (60..135).flat_map(|count| ["", "b", "c"].map(|last| "a".repeat(count) + last)).collect();
    assert_eq!(agrees(&pattern, &words), 5);
    Limits::default().with_states(1000).apply(|| {
        assert!(accepts("(?=a)(a{1,20000000}){1,20000000}", Engine::Default, "aaa"));
        let huge = Pattern::parse("(?=a)a{20000000}", Engine::Default).unwrap();
        assert!(matches!(Graph::new(&huge), Err(LimitError::Exceeded { .. })));
    });
}

#[test]
fn a_thread_pays_only_for_the_look_aheads_that_it_passed() {
    let states = |text: &str| {
        let pattern = Pattern::parse(text, Engine::Default).unwrap();
        Limits::default()
            .with_states(5000)
            .apply(|| Graph::new(&pattern)?.to_nfa())
            .map(|nfa| nfa.state_count())
    };
    assert!(states("(?=[ab]{40}a)[ab]*").unwrap() < 50);
    assert!(states("[ab]*(?<=a[ab]{40})").is_err());
    // Membership needs no automaton, even where many look-aheads are open at once.
    let search = Options::default().with_search(true);
    let word = "ab".repeat(100);
    assert!(accepts("(?<=a[ab]{40})(?=.{30}b)(?!.{35}b)", search, &word));
    assert!(!accepts("(?<=a[ab]{40})(?=.{30}b)(?=.{35}b)", search, &word));
}

#[test]
fn depth_is_no_limit() {
    on_small_stack(|| {
        for (opening, closing) in
            [("(?=", ")"), ("(?!(?!", "))"), ("(?>", ")"), ("(?:b|(?=a)", ")")]
        {
            let text = format!("{}a{}a?", opening.repeat(20_000), closing.repeat(20_000));
            let pattern = Pattern::parse(&text, Engine::Default).unwrap();
            assert!(Matcher::new(&pattern).accepts(&Word::from("a")).unwrap(), "{opening}");
            assert!(
                !Graph::new(&pattern).unwrap().to_nfa().unwrap().accepts(&Word::from("c")).unwrap()
            );
        }
    });
}
