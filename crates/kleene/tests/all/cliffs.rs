//! Ordinary inputs on which the plain way explodes. A budget of steps stands for the time.

use kleene::weighted::{Natural, RandomOptions};
use kleene::*;

/// About a second.
fn quickly<T>(work: impl FnOnce() -> Result<T, Error>) -> T {
    let budget = SharedBudget::new().with_steps(1_000_000_000);
    Limits::default().with_budget(budget).apply(work).unwrap()
}

fn parse(text: &str) -> Language {
    text.parse().unwrap()
}

#[test]
fn counts_around_a_letter_that_they_hold_have_a_small_dfa() {
    for text in
        [r"[a-z_]{0,30}_[a-z_]{0,30}", r"[^@]{0,40}\.[^@]{1,39}", "[a-z]{0,60}no[a-z]{0,60}"]
    {
        let language = parse(text);
        let dfa = quickly(|| language.to_dfa());
        // In Glushkov's automaton each turn leads to all the later ones, so its subsets are few.
        let glushkov = language.automaton(psi::Method::Glushkov).unwrap();
        assert_eq!(dfa, minimize::brzozowski(&glushkov).unwrap(), "{text}");
        let others = quickly(|| language.complement(&SymbolSet::unicode()));
        assert!(others.common_word(&language).unwrap().is_none());
        assert!(others.contains(&"a_.no".repeat(30)).unwrap());
        assert_eq!(quickly(|| language.count()), Language::from(dfa).count().unwrap());
    }
}

#[test]
fn a_small_mirror_leads_to_the_dfa() {
    let dfa = quickly(|| parse("[ab]*a[ab]{40}|[ab]*b[ab]{40}").to_dfa());
    assert_eq!(dfa.state_count(), 42);
}

#[test]
fn a_long_count_is_counted_and_drawn_from() {
    let letters = parse("[a-z]{1,10000}");
    assert_eq!(quickly(|| letters.count_of_length(5000)), Natural::from(26_u8).pow(5000));
    let half = RandomOptions::default().with_length(5000);
    let words = quickly(|| letters.random_words(2, &half));
    assert!(words.len() == 2 && words.iter().all(|word| word.len() == 5000));
    let words = quickly(|| parse("[ab]{3000,6000}").random_words(5, &Default::default()));
    assert!(words.len() == 5 && words.iter().all(|word| (3000..3016).contains(&word.len())));
}

#[test]
fn a_list_is_the_sum_of_its_lines() {
    let mut rng = testkit::Rng::with_seed(1);
    let mut word = || String::from_iter((0..rng.usize(1..9)).map(|_| rng.char('a'..='f')));
    let words = Vec::from_iter((0..1500).map(|_| word()));
    for more in [&[][..], &["[xy]z", r"a\.b"], &["x+", "y|z", ""]] {
        let lines = Vec::from_iter(words.iter().map(String::as_str).chain(more.iter().copied()));
        let mut union = Union::default();
        for line in &lines {
            union.add_parsed(line, Syntax::Regex).unwrap();
        }
        let union = union.finish().unwrap();
        let sum: Regex = lines.join("|").parse().unwrap();
        assert!(union.as_regex() == Some(&sum));
        let expected = minimize::minimal_dfa(&psi::glushkov(&sum).unwrap()).unwrap();
        assert_eq!(union.to_dfa().unwrap(), expected);
        assert!(union.contains(&words[7]).unwrap() && !union.contains("g").unwrap());
        assert_eq!(union.contains("xx").unwrap(), more.contains(&"x+"));
    }
}
