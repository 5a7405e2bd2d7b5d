//! The cost and the matches in each use, against a plain backtracking matcher.

use backtrack::{Attempt, Cost, Engine, Finder, MatchError, Pattern, Use, check, compare_matches};
use pattern::Options;
use testkit::*;

use crate::cost::{attack_holds, on_a_large_stack};

const QUADRATIC: Cost = Cost::Polynomial(2);
const BACKTRACKING: [Engine; 4] = [Engine::Pcre, Engine::Python, Engine::JavaScript, Engine::Java];

fn read(text: &str, engine: Engine, usage: Use) -> Pattern {
    Pattern::parse(text, Options::from(engine).with_use(usage)).unwrap()
}

/// `KLEENE_ROUNDS=20` makes a seeded test run twenty times as long.
pub fn rounds(count: usize) -> usize {
    count * std::env::var("KLEENE_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

#[test]
fn each_use_has_its_own_cost() {
    use Cost::{Exponential, Linear};
    on_a_large_stack(|| {
        for (text, engine, costs) in [
            (r"\s*$", Engine::JavaScript, [Linear, Linear, QUADRATIC, QUADRATIC]),
            (r"(a+)+", Engine::Python, [Exponential, Linear, Linear, Linear]),
            (r"%\([^)]*\)s|[\s\S]", Engine::Python, [Linear, Linear, Linear, QUADRATIC]),
            (r"^\s*|(?:\s*,?)*;", Engine::JavaScript, [Exponential, Linear, Linear, Exponential]),
            // After an empty match Python tries again there, and JavaScript moves on.
            (r"|(a+)+b", Engine::Python, [Exponential, Linear, Linear, Exponential]),
            (r"|(a+)+b", Engine::JavaScript, [Exponential, Linear, Linear, Linear]),
            (r"\w+\s|\w+", Engine::Java, [Linear; 4]),
            (r#""[^"]*""#, Engine::Pcre, [Linear; 4]),
            (r"/a*b/y", Engine::JavaScript, [Linear; 4]),
            (r"/a*b|a/y", Engine::JavaScript, [Linear, Linear, Linear, QUADRATIC]),
        ] {
            for (&(_, usage), cost) in Use::NAMES.iter().zip(costs) {
                let pattern = read(text, engine, usage);
                let verdict = check(&pattern).unwrap();
                assert_eq!(verdict.cost, cost, "{pattern:?}");
                assert!(cost == Linear || attack_holds(&pattern, &verdict), "{pattern:?}");
            }
        }
    });
}

#[test]
fn a_harmless_branch_hides_no_crowd() {
    for text in [
        r"^(?:(?:\w{1,20}\b ?){1,50}|#(?:\d{1,9},?){1,20})$",
        r"[a-z]{1,5000}x|#(?:\d{1,9},?){1,20}$",
        r"(?:xa|xb|xc){1,200}!|#(?:\d{1,9},?){1,20}$",
    ] {
        for &(_, usage) in Use::NAMES {
            let pattern = read(text, Engine::Python, usage);
            let verdict = check(&pattern).unwrap();
            assert!(
                verdict.cost == Cost::Exponential && verdict.is_exact(),
                "{pattern:?}: {verdict:?}"
            );
            let attack = verdict.attack.unwrap().text(30);
            assert_eq!(backtracking_steps(&pattern, &attack, 1_000_000), None, "{pattern:?}");
        }
    }
}

/// Each of 50 starts gets to each `key`. That takes thousands of steps for a character, and no more.
#[test]
fn counts_around_a_word_are_proved_harmless() {
    for word in ["key", "api-key|apikey|api_key"] {
        let text = format!(
            r"[\w.-]{{0,50}}?(?:{word})[ \w.-]{{0,20}}\s{{0,3}}(?:=|:=|=>)[\s=]{{0,5}}\w{{20}};"
        );
        let pattern = read(&text, Engine::Python, Use::Search);
        assert_eq!(check(&pattern).unwrap().cost, Cost::Linear, "{word}");
    }
    let crowded = read(r"\w{0,500}?key\w{0,200}=", Engine::Python, Use::Search);
    assert!(check(&crowded).unwrap().attack.is_some());
}

/// Joined by their loops, the censuses of these grow for ever. A search checks hundreds of the kind.
#[test]
fn a_proof_that_leads_nowhere_does_not_hold_up_a_short_one() {
    for text in ["(a*abb)*cccc*a(cc)*", "cc*ba(a*|c)(a|c)c*bc", "(b|c*a)bc*b(a*|(b*|(ab)*)a)"] {
        let (verdict, steps) = limits::metered(|| check(&read(text, Engine::Pcre, Use::Whole)));
        assert_eq!(verdict.unwrap().cost, Cost::Linear, "{text}");
        assert!(steps < 1_000_000, "{text}: {steps}");
    }
}

#[test]
fn a_wide_look_behind_of_java_is_at_most_polynomial() {
    let verdict = check(&read("(?<=a{1,200}c)b", Engine::Java, Use::Search)).unwrap();
    assert_eq!((verdict.cost, verdict.is_exact()), (Cost::Polynomial(3), false));
}

#[test]
fn what_is_not_proved_is_not_linear() {
    for (text, engine) in [
        (r"(?<=(?:a|a){40})b", Engine::Python),
        (r"(a+)+[\s\S]{0,20000}", Engine::Pcre),
        (r"\G(a+)+b|c", Engine::Pcre),
    ] {
        let usage = if text.contains("20000") { Use::Whole } else { Use::All };
        assert_eq!(check(&read(text, engine, usage)).unwrap().cost, Cost::Exponential, "{text}");
    }
}

#[test]
fn a_huge_degree_is_called_exponential() {
    let verdict = check(&read("(?:a*b?){1000}c", Engine::JavaScript, Use::Whole)).unwrap();
    assert!(
        verdict.cost == Cost::Exponential && verdict.is_exact() && verdict.is_bounded,
        "{verdict:?}"
    );
}

#[test]
fn lone_surrogates_can_be_an_attack() {
    let verdict = check(&read(r"^(?:[\ud800-\udfff]+)+$", Engine::Python, Use::Whole)).unwrap();
    let attack = verdict.attack.unwrap();
    assert_eq!(attack.to_string(), r#""\ud800" * n + "!""#);
    assert_eq!(attack.code_points()[1], [0xd800]);
    let pair = [r"[\ud800-\udfff]|a", "a"].map(|text| read(text, Engine::Python, Use::Whole));
    assert!(compare_matches(&pair[0], &pair[1]).unwrap().unwrap().has_surrogates);
}

/// PHP 8.2 passes its limit on backtracking on this attack, and tells these pairs apart.
#[test]
fn php_without_its_flag_u_is_judged_on_bytes_too() {
    let php = |text| read(text, Engine::Php, Use::Search);
    let accents = php("/^(?:[é]|[è])*$/");
    let verdict = check(&accents).unwrap();
    assert_eq!(verdict.cost, Cost::Exponential);
    assert_eq!(verdict.attack.unwrap().to_string(), r#""\xa8" + "\xc3" * n + "!""#);
    let competing = verdict.competing.iter().map(|span| &accents.text()[span.clone()]);
    assert_eq!(Vec::from_iter(competing), ["[é]", "[è]", "*"]);
    assert_eq!(check(&php("/^(?:[é]|[è])*$/u")).unwrap().cost, Cost::Linear);

    let differ = |left, right| compare_matches(&php(left), &php(right)).unwrap().is_some();
    assert!(differ("/é|è/", "/[éè]/") && differ("/(?:é)+/", "/é+/") && differ("/é/", r"/\xe9/"));
    assert!(!differ("/é|è/u", "/[éè]/u") && !differ("/(?:é)a|éb/", "/é[ab]/"));
}

fn seeded(rng: &mut Rng, round: usize) -> Pattern {
    let pieces = if round.is_multiple_of(3) { Pieces::LOOPS } else { Pieces::COUNTS };
    let typed = random_pattern(rng, BACKTRACKING[round % 4], pieces, 2 + round % 5);
    typed.with_use(Use::NAMES[round / 4 % 4].1)
}

/// The promise is a million steps and 100,000 for each character. Growth that stays within it on so
/// short a text is for `seeded_patterns_cost_what_is_claimed` to find.
#[test]
fn mutation_finds_no_slow_text_for_a_linear_pattern() {
    const LENGTH: usize = 70;
    const MOST_STEPS: u64 = 1_000_000 + 100_000 * LENGTH as u64;
    on_a_large_stack(|| {
        let mut rng = Rng::with_seed(30);
        let (mut linear, mut caught) = (0, 0);
        let limits = limits::Limits::default().with_steps(3_000_000);
        for round in 0..rounds(3000) {
            let pattern = seeded(&mut rng, round);
            let Ok(verdict) = limits.apply(|| check(&pattern)) else { continue };
            // The first slow patterns show that the search does find slow texts.
            if verdict.cost == Cost::Linear || (verdict.cost == Cost::Exponential && caught < 20) {
                let (text, steps) =
                    slowest_text(&mut rng, &pattern, "aab-", LENGTH, 60, MOST_STEPS);
                assert!(
                    verdict.cost != Cost::Linear || steps <= MOST_STEPS,
                    "{pattern:?} on {text:?}"
                );
                linear += usize::from(verdict.cost == Cost::Linear);
                caught += usize::from(steps > MOST_STEPS);
            }
        }
        assert!(linear > 2000 && caught == 20, "{linear} {caught}");
    });
}

#[test]
fn a_harmless_branch_prefix_or_suffix_never_lowers_a_cost() {
    let mut rng = Rng::with_seed(31);
    let limits = limits::Limits::default().with_steps(10_000_000);
    let mut slow_count = 0;
    for round in 0..rounds(400) {
        let pattern = seeded(&mut rng, round);
        let Ok(verdict) = limits.apply(|| check(&pattern)) else { continue };
        if verdict.cost == Cost::Linear || !verdict.is_exact() {
            continue;
        }
        slow_count += 1;
        // No attack needs `%`, which is no letter of a word, so all its steps are still taken.
        let mut forms =
            vec![r"%(?:[xy]{1,20}\b ?){1,9}%|{}", "{}|%%(?:xy|yx){1,50}", "(?:%x)?{}", "{}(?:%x)?"];
        if !pattern.starts_anywhere() {
            forms.push("%{3}{}");
        }
        for form in forms {
            let larger = form.replace("{}", &format!("(?:{})", pattern.text()));
            let larger = Pattern::parse(&larger, pattern.options()).unwrap();
            let Ok(own) = limits.apply(|| check(&larger)) else { continue };
            // The degree of a growth that counts end is an estimate.
            let least = if verdict.is_bounded { QUADRATIC } else { verdict.cost };
            assert!(own.cost >= least, "{larger:?}: {own:?}, but {verdict:?}");
        }
    }
    assert!(slow_count > 20, "{slow_count}");
}

/// The `regex` crate is the oracle for Rust, and the matcher for the others.
fn oracle(pattern: &Pattern) -> impl Fn(&str) -> Option<Vec<Spans>> + use<> {
    let pattern = pattern.clone();
    let usage = pattern.options().usage();
    let real = (pattern.options().engine == Engine::Rust).then(|| {
        let before = if usage.starts_anywhere() { "" } else { r"\A" };
        let after = if usage.ends_anywhere() { "" } else { r"\z" };
        regex::Regex::new(&format!("{before}(?:{}){after}", pattern.text())).unwrap()
    });
    move |word| {
        let Some(real) = &real else { return backtracked_in_use(&pattern, word, 0) };
        let spans = |found: regex::Captures| {
            (0..)
                .zip(found.iter())
                .filter_map(|(number, group)| Some((number, group?.range())))
                .collect()
        };
        Some(
            real.captures_iter(word)
                .take(if usage == Use::All { usize::MAX } else { 1 })
                .map(spans)
                .collect(),
        )
    }
}

const ENGINES: [Engine; 6] =
    [Engine::Python, Engine::JavaScript, Engine::Pcre, Engine::Java, Engine::Rust, Engine::Posix];

#[test]
fn the_finder_takes_all_matches_as_the_oracles_do() {
    let mut rng = Rng::with_seed(32);
    let words = all_words("ab-", 3);
    for round in 0..rounds(600) {
        let pattern = random_pattern(&mut rng, ENGINES[round % 6], Pieces::GROUPS, 1 + round % 5)
            .with_use(Use::All);
        let Ok(finder) = Finder::new(&pattern) else { continue };
        let oracle = oracle(&pattern);
        for (word, expected) in words.iter().filter_map(|word| Some((word, oracle(word)?))) {
            let found: Vec<Spans> = finder
                .find_all(word)
                .unwrap()
                .iter()
                .map(|found| found.groups().collect())
                .collect();
            assert_eq!(found, expected, "{pattern:?} on {word:?}");
        }
    }
}

#[test]
fn two_patterns_differ_just_where_their_use_sees_it() {
    let mut rng = Rng::with_seed(33);
    let words = all_words("ab-", 4);
    let mut counts = [0; 3];
    for round in 0..rounds(2400) {
        let usage = Use::NAMES[round / 6 % 4].1;
        let pieces = if rng.bool() { Pieces::GROUPS } else { Pieces::STRUCTURE };
        let left = random_pattern(&mut rng, ENGINES[round % 6], pieces, 1 + round % 5);
        // Every third pair is one text for two engines.
        let other = Pattern::parse(left.text(), ENGINES[rng.usize(..6)]).ok();
        let right = match other {
            Some(other) if rng.u8(..3) == 0 => other,
            _ => near_pattern(&mut rng, &left, pieces),
        };
        let differs_somewhere = matches!(compare_matches(&left, &right), Ok(Some(_)));
        let pair = [left.with_use(usage), right.with_use(usage)];
        let difference = match compare_matches(&pair[0], &pair[1]) {
            Err(MatchError::Limit(limit)) => panic!("{pair:?}: {limit}"),
            Err(MatchError::Unknown) if !pair.iter().any(|own| own.text().contains(r"\K")) => {
                panic!("{pair:?}")
            }
            Err(_) => continue,
            Ok(difference) => difference,
        };
        let has_posix = pair.iter().any(|own| own.options().engine == Engine::Posix);
        let oracles = pair.each_ref().map(oracle);
        let differ_on = |word: &str| {
            let [mut left, mut right] = [oracles[0](word)?, oracles[1](word)?];
            for spans in left.iter_mut().chain(&mut right) {
                spans.retain(|&number, _| number == 0 || !has_posix);
            }
            Some(left != right)
        };
        let shortest = difference.as_ref().map_or(usize::MAX, |own| own.text.chars().count());
        for word in words.iter().filter(|word| word.len() < shortest) {
            assert_ne!(differ_on(word), Some(true), "{pair:?} on {word:?}, but {difference:?}");
        }
        if let Some(difference) = difference.as_ref().filter(|own| own.text.is_ascii()) {
            assert_ne!(differ_on(&difference.text), Some(false), "{pair:?}: {difference:?}");
        }
        counts[if difference.is_some() { 0 } else { 1 + usize::from(differs_somewhere) }] += 1;
    }
    assert!(counts.iter().all(|&count| count > 60), "{counts:?}");
}

#[test]
fn with_no_use_named_the_loop_over_all_matches_counts_too() {
    let compare = |left, right, engine| {
        compare_matches(
            &Pattern::parse(left, engine).unwrap(),
            &Pattern::parse(right, engine).unwrap(),
        )
        .unwrap()
    };
    let difference = compare(r"\d*|<|<=", r"\d*|<=?", Engine::Python).unwrap();
    assert_eq!(
        (&*difference.text, difference.usage, difference.attempt),
        ("<=", Use::All, Attempt::Search(0))
    );
    assert_eq!(compare(r"\d*|<|<=", r"\d*|<=?", Engine::JavaScript), None);
    let in_all = |text| read(text, Engine::Python, Use::All);
    assert_eq!(compare_matches(&in_all(r"\s+$"), &in_all(r"(?<!\s)\s+$")), Ok(None));
}
