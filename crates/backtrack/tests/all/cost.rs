//! The cost, against the steps that a plain backtracking matcher takes.

use backtrack::{Cost, Engine, LimitError, Pattern, Verdict, check, cost_bound};
use limits::Limits;
use pattern::{Options, Use};
use testkit::*;

const QUADRATIC: Cost = Cost::Polynomial(2);

fn whole(text: &str) -> Pattern {
    Pattern::parse(text, Engine::Pcre).unwrap()
}

fn search(text: &str) -> Pattern {
    Pattern::parse(text, Options::from(Engine::Default).with_search(true)).unwrap()
}

/// The matcher recurses on the text.
pub fn on_a_large_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 20).spawn(work).unwrap().join().unwrap();
}

/// Whether the attack's steps grow as claimed: no slower, and for a polynomial no faster.
pub fn attack_holds(pattern: &Pattern, verdict: &Verdict) -> bool {
    let attack = verdict.attack.as_ref().unwrap_or_else(|| panic!("{pattern:?}: {verdict:?}"));
    let measured = |times| degree_of_steps(pattern, times, |times| attack.text(times));
    match verdict.attack_cost.unwrap().degree() {
        None => measured(20) > 12.0,
        Some(degree) => [6, 12, 24, 48, 96, 192, 384, 768].into_iter().map(measured).any(|found| {
            (found - f64::from(degree)).abs() < 0.5 || (found.is_infinite() && degree > 3)
        }),
    }
}

#[track_caller]
fn costs(pattern: Pattern, cost: Cost) {
    let verdict = check(&pattern).unwrap();
    assert_eq!(verdict.cost, cost, "{pattern:?}");
    assert!(cost == Cost::Linear || attack_holds(&pattern, &verdict), "{pattern:?}: {verdict:?}");
}

#[test]
fn loops_that_compete_set_the_cost() {
    on_a_large_stack(|| {
        for text in ["(a+)+b", "(a|a)*", "(a|ab|b)*", "(a*)*", r#""(\\.|[^"])*""#, r"(\d\d?\d?\.)*"]
        {
            costs(whole(text), Cost::Exponential);
        }
        for text in [r"\d*\.?\d+", ".*a.*", "(ab)*a?(ba)*", "(aaa)*(aa)*"] {
            costs(whole(text), QUADRATIC);
        }
        costs(whole("a*a*b+b+"), Cost::Polynomial(3));
        costs(whole(".*a.*b.*c.*"), Cost::Polynomial(4));
        for text in ["", "a*ba*", "(a|b)*a(a|b){9}", r"(\d{1,3}\.)*"] {
            costs(whole(text), Cost::Linear);
        }
    });
}

#[test]
fn a_search_is_one_more_loop_and_ends_at_the_first_match() {
    on_a_large_stack(|| {
        for text in [r"\s+$", "a*b", "(a*b|a)*", r"(?m)^\s*x", r"\B\w+x", "(?<=a+)b", "(?<!$ab*)c"]
        {
            costs(search(text), QUADRATIC);
        }
        for text in [
            r"^\w+x",
            r"\b\w+x",
            "a+",
            "(a+)+",
            "(ab+)*",
            r"a.{40}b\w+",
            "(?m)^a*b",
            r"v/.{1,200}/\d+.\d+.\d+",
        ] {
            costs(search(text), Cost::Linear);
        }
    });
}

#[test]
fn order_laziness_look_around_and_atomic_groups_count() {
    on_a_large_stack(|| {
        for (safe, unsafe_twin) in [
            (r"[\s\S]*|(a+)+b", r"(a+)+b|[\s\S]*"),
            (r"(?:(a+)+b)??[\s\S]*", r"(?:(a+)+b)?[\s\S]*"),
            ("(?>a+)+b", "(?:a+)+b"),
            ("(a++)+b", "(?>(a+)+b)"),
            ("(a+(?!a))+b", "(a+(?!b))+b"),
            ("(a|(?!a).)*", "(a|(?!b).)*"),
            ("(?=(a+)+)a*b", "(?=(a+)+b)a*b"),
        ] {
            costs(whole(safe), Cost::Linear);
            costs(whole(unsafe_twin), Cost::Exponential);
        }
        costs(whole("((?=.*x).)*"), QUADRATIC);
    });
}

#[test]
fn large_counts_behave_like_loops() {
    on_a_large_stack(|| {
        let written_out = "a?".repeat(30) + &"a".repeat(30);
        for text in [
            "(a?){1,40}a{40}",
            "(a|aa){40}b",
            "x{30}(a|a){40}y",
            "x*y(a|a){40}z",
            "x(|){40}y",
            r"(?=.{1,254}$)(\w+\.?)+@",
            "(?!.{41})(a+)+",
            r"(?:a{60}|(a+)+b)[\s\S]*",
            r"\d*\d*(a|a){40}b",
            &written_out,
        ] {
            let verdict = check(&whole(text)).unwrap();
            assert!(verdict.cost == Cost::Exponential && verdict.is_bounded, "{text}");
            let attack = verdict.attack.unwrap().text(29);
            assert_eq!(backtracking_steps(&whole(text), &attack, 1_000_000), None, "{text}");
        }
        costs(search("[a-z]{1,5000}x"), QUADRATIC);
        costs(whole("((a|c|d){4000}b|a)*"), QUADRATIC);
        costs(search("[a-z]{1,20000000}x"), QUADRATIC);
        costs(whole(r"\d{1,500}\d{1,500}\d{1,500}x"), Cost::Polynomial(3));
        for text in ["[a-z]{1,1000}x", "(ab|ac){40}", "([0-9a-f]{32}-){9}", "(a|a){8}b"] {
            costs(search(text), Cost::Linear);
        }
        costs(whole(r"(?=.{1,254}$)\w+\w+@"), Cost::Linear);
        // Python leaves the repeat after a turn that read nothing.
        costs(Pattern::parse("(a?){1,40}a{40}", Engine::Python).unwrap(), Cost::Linear);
        let words: Vec<String> = (0..30_000).map(|number| format!("a{number}")).collect();
        costs(search(&words.join("|")), Cost::Linear);
    });
}

#[test]
fn seeded_patterns_cost_what_is_claimed() {
    on_a_large_stack(|| {
        let mut rng = Rng::with_seed(12);
        let engines = [Engine::Pcre, Engine::Python, Engine::JavaScript, Engine::Java];
        let mut counts = [0; 3];
        for round in 0..1600 {
            let typed = random_pattern(&mut rng, engines[round % 4], Pieces::LOOPS, 2 + round % 5);
            let options = typed.options().with_use(Use::NAMES[round / 4 % 4].1);
            let pattern = Pattern::parse(typed.text(), options).unwrap();
            let verdict = check(&pattern).unwrap();
            assert!(verdict.cost <= cost_bound(&pattern).unwrap(), "{pattern:?}");
            if verdict.cost == Cost::Linear {
                let (degree, text) = worst_degree_of_steps(&pattern, "ab-");
                assert!(degree < 1.4, "{pattern:?} has degree {degree} on {text:?}");
            } else {
                assert!(attack_holds(&pattern, &verdict), "{pattern:?}: {verdict:?}");
            }
            counts[verdict.cost.degree().map_or(2, |degree| usize::from(degree > 1))] += 1;
        }
        assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
    });
}

#[test]
fn the_competing_parts_are_named() {
    let competing = |pattern: Pattern| -> Vec<String> {
        let spans = check(&pattern).unwrap().competing;
        spans.into_iter().map(|span| pattern.text()[span].to_owned()).collect()
    };
    assert_eq!(competing(whole(r"x[é.]*-?\.+y")), ["[é.]*", r"\.+"]);
    assert_eq!(competing(whole(r"x(?:\w|-|\d)*")), [r"\w", r"\d", "*"]);
    assert_eq!(competing(search(r"x?\s+$")), [r"\s+"]);
    assert!(check(&search(r"\s+$")).unwrap().search_competes);
    assert!(!check(&search(r"^\s*\s+$")).unwrap().search_competes);
}

#[test]
fn a_bound_without_an_attack_says_so() {
    let verdict = check(&search(r"(?<=^\w+=)\d")).unwrap();
    assert!(verdict.cost == QUADRATIC && !verdict.is_exact());
}

#[test]
fn deep_patterns_need_no_stack_and_large_ones_meet_a_limit() {
    let deep = "(?:a".repeat(5000) + &")?".repeat(5000);
    let work = move || assert_eq!(check(&search(&deep)).unwrap().cost, Cost::Linear);
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
    let outcome = Limits::default().with_steps(100_000).apply(|| check(&whole("(a?){5000}")));
    assert!(matches!(outcome, Err(LimitError::Exceeded { .. })));
}
