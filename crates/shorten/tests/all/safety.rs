//! Results keep within their backtracking cost. The judge is the matcher that counts its steps.

use limits::Limits;
use pattern::{Engine, Pattern};
use shorten::*;
use testkit::*;

fn as_pattern(regex: &Regex) -> Pattern {
    Pattern::parse(&regex.to_string(), Engine::Pcre).unwrap()
}

fn cost(regex: &Regex) -> Cost {
    backtrack::check(&as_pattern(regex)).unwrap().cost
}

fn within(most: Cost) -> Options {
    Options::default().with_backtracking(most)
}

#[track_caller]
fn stays_linear(regex: &Regex) {
    assert_eq!(cost(regex), Cost::Linear, "{regex}");
    let (degree, text) = worst_degree_of_steps(&as_pattern(regex), "ab-");
    assert!(degree < 1.5, "{regex} has degree {degree} on {text:?}");
}

#[test]
fn an_expression_gets_no_worse_and_linear_on_request() {
    let mut rng = Rng::with_seed(1);
    let mut mended = 0;
    for round in 0..400 {
        let given = random_regex(&mut rng, 2 + round % 9, "ab", Features::Full);
        let effort = if round % 4 == 0 { Effort::Fast } else { Effort::Default };
        let found = from_regex(&given, Options::default().with_effort(effort)).unwrap();
        assert!(cost(&found) <= cost(&given), "{given} became {found}");
        let linear = from_regex(&given, within(Cost::Linear).with_effort(effort)).unwrap();
        assert_eq!(denoted(&linear, "ab", 6), denoted(&given, "ab", 6), "{given} became {linear}");
        stays_linear(&linear);
        mended += usize::from(cost(&given) > Cost::Linear);
    }
    assert!(mended > 100, "{mended}");
}

#[test]
fn an_automaton_never_gives_an_exponential_pattern() {
    let mut rng = Rng::with_seed(2);
    let mut avoided = 0;
    for round in 0..200 {
        let nfa = match round % 2 {
            0 => random_nfa(&mut rng, 2 + round % 5, "ab", 1.4),
            _ => random_dfa(&mut rng, 3 + round % 7, "ab", 0.9),
        };
        let options =
            Options::default().with_effort([Effort::Fast, Effort::Default][round / 2 % 2]);
        let found = from_automaton(&nfa, options).unwrap();
        assert!(cost(&found) < Cost::Exponential, "{found}");
        let linear = from_automaton(&nfa, options.with_backtracking(Cost::Linear)).unwrap();
        stays_linear(&linear);
        for regex in [found, linear] {
            assert_eq!(
                automaton::equivalence(&psi::thompson(&regex).unwrap(), &nfa).unwrap(),
                None
            );
        }
        let shortest = from_automaton(&nfa, options.with_backtracking(Cost::Exponential)).unwrap();
        avoided += usize::from(cost(&shortest) == Cost::Exponential);
    }
    assert!(avoided > 20, "{avoided}");
}

#[test]
fn optional_turns_in_a_loop_are_counted_and_not_listed() {
    let shortened =
        |text: &str, options| from_regex(&text.parse().unwrap(), options).unwrap().to_string();
    assert_eq!(shortened("(b(a(a|)|))*c", Options::default()), "(ba{0,2})*c");
    assert_eq!(shortened("(b(a(a|)|))*c", within(Cost::Exponential)), "(ba?a?)*c");
    assert_eq!(shortened("b(a(a|)|)c", Options::default()), "ba?a?c");
}

#[test]
fn factoring_splits_no_count_in_two_ways() {
    let given: Regex = "(c(aab{1,2}|b{3,}))*".parse().unwrap();
    let dfa = minimize::minimal_dfa(&psi::thompson(&given).unwrap()).unwrap();
    stays_linear(&from_automaton(&dfa, within(Cost::Linear).with_effort(Effort::Fast)).unwrap());
    stays_linear(&from_regex(&given, within(Cost::Linear)).unwrap());
}

#[test]
fn a_repair_leaves_the_rest_of_the_shape_alone() {
    // The minimal DFAs of the whole and of its mirror have billions of states.
    let given: Regex = "[ab]*a[ab]{30}-([0-9]+,?)+-[ab]{30}a[ab]*".parse().unwrap();
    let found = from_regex(&given, within(Cost::Linear)).unwrap();
    assert_eq!(found.to_string(), "[ab]*a[ab]{30}-([0-9],?)+-[ab]{30}a[ab]*");
}

#[test]
fn a_limit_on_the_way_to_a_safe_pattern_names_the_option() {
    let given: Regex = "[ab]*a[ab]{20}a[ab]*b[ab]{20}b[ab]*c".parse().unwrap();
    let limits = Limits::default().with_states(20_000);
    let error = limits.apply(|| from_regex(&given, within(Cost::Linear))).unwrap_err();
    assert!(matches!(error, Error::Limit(_)) && error.to_string().contains("backtracking = any"));
}
