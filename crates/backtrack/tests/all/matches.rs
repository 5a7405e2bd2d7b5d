//! Matches and their comparison, against a plain backtracking matcher and the `regex` crate.

use backtrack::{
    Attempt, Difference, Engine, Finder, LimitError, MatchError, Pattern, Use, compare_matches,
};
use limits::Limits;
use testkit::*;

type Attempts = Vec<Option<Spans>>;

fn read(text: &str, engine: Engine) -> Pattern {
    Pattern::parse(text, engine).unwrap()
}

fn compare(left: &str, right: &str, engine: Engine) -> Option<Difference> {
    compare_matches(&read(left, engine), &read(right, engine)).unwrap()
}

/// The whole word's match and each search, as something other than the graph has them.
fn oracle(pattern: &Pattern) -> impl Fn(&str) -> Option<Attempts> + use<> {
    let pattern = pattern.clone();
    let real = (pattern.options().engine == Engine::Rust).then(|| {
        [format!(r"\A(?:{})\z", pattern.text()), pattern.text().to_owned()]
            .map(|text| regex::Regex::new(&text).unwrap())
    });
    move |word| {
        let Some([whole, search]) = &real else { return backtracked_matches(&pattern, word) };
        let searches = (0..=word.len()).map(|start| search.captures_at(word, start));
        let spans = |found: regex::Captures| {
            (0..)
                .zip(found.iter())
                .filter_map(|(number, group)| Some((number, group?.range())))
                .collect()
        };
        Some(
            [whole.captures(word)]
                .into_iter()
                .chain(searches)
                .map(|found| found.map(spans))
                .collect(),
        )
    }
}

/// The text really tells them apart, as it says, and no shorter one of `words` does.
#[track_caller]
fn is_right(pair: [&Pattern; 2], difference: Option<&Difference>, words: &[String]) {
    let oracles = pair.map(oracle);
    let shortest = difference.map_or(usize::MAX, |difference| difference.text.chars().count());
    for word in words.iter().filter(|word| word.len() < shortest) {
        if let [Some(left), Some(right)] = oracles.each_ref().map(|oracle| oracle(word)) {
            assert_eq!(left, right, "{pair:?} on {word:?}, but {difference:?}");
        }
    }
    let Some(difference) = difference else { return };
    assert_ne!(difference.found[0], difference.found[1], "{pair:?}");
    if difference.usage == Use::All {
        return;
    }
    let place = if let Attempt::Search(start) = difference.attempt { start + 1 } else { 0 };
    for (oracle, found) in oracles.iter().zip(&difference.found) {
        if let Some(expected) = oracle(&difference.text) {
            let found = found.as_ref().map(|found| found.groups().collect::<Spans>());
            assert_eq!(found, expected[place], "{pair:?}: {difference:?}");
        }
    }
}

const ENGINES: [Engine; 6] =
    [Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Java, Engine::Rust, Engine::Posix];

#[test]
fn the_finder_agrees_with_the_oracles_on_all_short_words() {
    let mut rng = Rng::with_seed(1);
    let words = all_words("ab-", 3);
    let mut found_count = 0;
    for (round, engine) in ENGINES.into_iter().cycle().take(1500).enumerate() {
        let pattern = random_pattern(&mut rng, engine, Pieces::GROUPS, 1 + round % 7);
        let Ok(finder) = Finder::new(&pattern) else { continue };
        let oracle = oracle(&pattern);
        for word in &words {
            let attempts = [Attempt::Whole].into_iter().chain((0..).map(Attempt::Search));
            for (attempt, expected) in attempts.zip(oracle(word).unwrap_or_default()) {
                let found =
                    finder.find(word, attempt).unwrap().map(|found| found.groups().collect());
                assert_eq!(found, expected, "{pattern:?} on {word:?}, {attempt:?}");
                found_count += usize::from(expected.is_some_and(|spans| spans.len() > 1));
            }
        }
    }
    assert!(found_count > 20_000, "{found_count}");
}

/// Every pattern of up to `size` atoms and operators.
fn small_patterns(size: usize) -> Vec<String> {
    let mut by_size = vec![Vec::new(), ["a", "b", "(?:)"].map(String::from).to_vec()];
    for size in 2..=size {
        let mut patterns = Vec::new();
        for body in &by_size[size - 1] {
            patterns.push(format!("({body})"));
            patterns.extend(["*", "+", "?", "*?", "??"].map(|sign| format!("(?:{body}){sign}")));
        }
        for split in 1..size - 1 {
            for left in &by_size[split] {
                for right in &by_size[size - 1 - split] {
                    patterns.extend([format!("(?:{left}|{right})"), format!("{left}{right}")]);
                }
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}

/// Equality is transitive, so each pattern is compared with one of each class that is near it.
#[test]
fn all_small_patterns_fall_into_the_classes_that_brute_force_finds() {
    let words = all_words("ab", 4);
    for engine in [Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Rust] {
        let mut behaviours = Vec::new();
        for text in small_patterns(4) {
            let pattern = read(&text, engine);
            let oracle = oracle(&pattern);
            let behaviour: Vec<Attempts> = words.iter().map(|word| oracle(word).unwrap()).collect();
            let of_all = pattern.clone().with_use(Use::All);
            let tries_again = matches!(engine, Engine::Python | Engine::Pcre);
            let all = words
                .iter()
                .take(if tries_again { words.len() } else { 0 })
                .map(|word| backtracked_in_use(&of_all, word, 0));
            behaviours.push((format!("{behaviour:?} {:?}", Vec::from_iter(all)), pattern));
        }
        behaviours.sort_by(|left, right| left.0.cmp(&right.0));
        let mut class_count = 1;
        for neighbours in behaviours.windows(2) {
            let pair = [&neighbours[0].1, &neighbours[1].1];
            let difference = compare_matches(pair[0], pair[1]).unwrap();
            assert_eq!(difference.is_none(), neighbours[0].0 == neighbours[1].0, "{pair:?}");
            if difference.is_some() {
                class_count += 1;
                is_right(pair, difference.as_ref(), &words);
            }
        }
        assert!(class_count > 100 && class_count < behaviours.len() / 2, "{class_count}");
    }
}

#[test]
fn seeded_neighbours_are_told_apart_by_a_shortest_text_or_are_alike() {
    let mut rng = Rng::with_seed(2);
    let words = all_words("ab-", 4);
    let mut counts = [0, 0];
    for (round, engine) in ENGINES.into_iter().cycle().take(2400).enumerate() {
        let pieces = if rng.bool() { Pieces::GROUPS } else { Pieces::STRUCTURE };
        let left = random_pattern(&mut rng, engine, pieces, 1 + round % 5);
        let right = near_pattern(&mut rng, &left, pieces);
        match compare_matches(&left, &right) {
            Err(MatchError::PosixGroups | MatchError::GroupBehind(_)) => {}
            outcome => {
                let difference = outcome.unwrap();
                counts[usize::from(difference.is_some())] += 1;
                is_right([&left, &right], difference.as_ref(), &words);
            }
        }
    }
    assert!(counts[0] > 400 && counts[1] > 1000, "{counts:?}");
}

#[test]
fn one_language_can_have_other_matches() {
    let difference = compare("(?:a|ab)?(?:a|ab)", "(?:a|ab){1,2}", Engine::Python).unwrap();
    assert_eq!(
        difference.to_string(),
        "\"aba\" tells them apart, in a search\nthe first finds \"aba\" at 0..3\nthe second finds \"a\" at 0..1"
    );
    assert_eq!(compare("a|ab", "a", Engine::Python).unwrap().attempt, Attempt::Whole);
    assert_eq!(compare("^a*", "a*", Engine::JavaScript).unwrap().attempt, Attempt::Search(1));
    assert!(compare("/a/y", "/a/", Engine::JavaScript).is_some());
}

/// Each value was taken from the engine itself.
#[test]
fn each_engine_has_its_own_groups() {
    let group = |text: &str, engine, word: &str, number| {
        let found = Finder::new(&read(text, engine)).unwrap().find(word, Attempt::Search(0));
        found.unwrap().unwrap().group(number)
    };
    assert_eq!(group("(a*)*", Engine::Python, "aa", 1), Some(2..2));
    assert_eq!(group("(a*)*", Engine::JavaScript, "aa", 1), Some(0..2));
    assert_eq!(group("(a*)*", Engine::Go, "aa", 1), Some(0..2));
    assert_eq!(group("(?:(a)|b)*", Engine::Python, "ab", 1), Some(0..1));
    assert_eq!(group("(?:(a)|b)*", Engine::JavaScript, "ab", 1), None);
    assert_eq!(group("(?:a*|b)*", Engine::Pcre, "ab", 0), Some(0..1));
    assert_eq!(group("(?:a*|b)*", Engine::Go, "ab", 0), Some(0..2));
    assert_eq!(group("(?:()|a)+?$", Engine::Pcre, "a", 1), None);
    assert_eq!(group("(?:()|a)+?$", Engine::Python, "a", 1), Some(0..0));
    assert_eq!(group("(?<=(.){2})c", Engine::Python, "abc", 1), Some(1..2));
    assert_eq!(group("(?<=(.){2})c", Engine::JavaScript, "abc", 1), Some(0..1));
}

#[test]
fn a_match_starts_where_it_is_kept_from() {
    assert_eq!(compare(r"a\Kb", "(?<=a)b", Engine::Pcre).unwrap().text, "ab");
    assert_eq!(compare(r"(?:a\K)?bc", r"a\Kbc|bc", Engine::Pcre), None);
    assert!(compare(r"ab\K", "ab", Engine::Pcre).is_some());
}

#[test]
fn posix_compares_the_longest_match_and_refuses_groups() {
    assert_eq!(compare("a|ab", "ab|a", Engine::Posix), None);
    assert_eq!(compare("a|a.", "a$|a.", Engine::Posix), None);
    assert_eq!(compare("a|ab", "a$|ab", Engine::Posix).unwrap().text, "aa");
    let grouped = read("(a)", Engine::Posix);
    assert_eq!(compare_matches(&grouped, &grouped), Err(MatchError::PosixGroups));
    let mixed = |text| compare_matches(&read("(a|ab)", Engine::Posix), &read(text, Engine::Go));
    assert_eq!(mixed("ab|a"), Ok(None));
    assert_eq!(mixed("a|ab").unwrap().unwrap().text, "ab");
}

#[test]
fn a_small_edit_is_proved_where_the_whole_is_too_large() {
    let limits = Limits::default().with_steps(20_000_000);
    let within_limits = |left: &str, right: &str| {
        limits.apply(|| compare_matches(&read(left, Engine::Go), &read(right, Engine::Go)))
    };
    assert_eq!(within_limits("(.*)a.{40}(x|y)b+", "(.*)a.{40}([xy])bb*"), Ok(None));
    let outcome = within_limits("(.*)a.{40}b+?$", "(.*)[a](?:..){20}b+$");
    assert!(matches!(outcome, Err(MatchError::Limit(LimitError::Exceeded { .. }))), "{outcome:?}");
}

#[test]
fn deep_patterns_need_no_deep_stack() {
    let nested = |opening: &str, inner: &str| opening.repeat(20_000) + inner + &")".repeat(20_000);
    assert_eq!(compare(&nested("(?:a", "(?:b|c)"), &nested("(?:a", "[bc]"), Engine::Pcre), None);
    assert_eq!(compare(&nested("(", "b|c"), &nested("(", "[bc]"), Engine::Pcre), None);
}
