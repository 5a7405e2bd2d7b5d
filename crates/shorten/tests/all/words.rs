//! Lists of words, judged by the `regex` crate and by the general minimisation.

use shorten::*;
use testkit::*;

fn random_words(rng: &mut Rng, count: usize, letters: &[char], longest: usize) -> Vec<String> {
    let word =
        |_| (0..rng.usize(..=longest)).map(|_| letters[rng.usize(..letters.len())]).collect();
    (0..count).map(word).collect()
}

#[test]
fn the_dfa_is_minimal_and_has_exactly_the_words() {
    let mut rng = Rng::with_seed(1);
    for count in 0..200 {
        let words = random_words(&mut rng, count % 40, &['a', 'b', 'é'], 5);
        let dfa = minimize::dfa_of_words(words.iter().map(String::as_str)).unwrap();
        assert_eq!(accepted(&dfa, "abé", 6), words.into_iter().collect());
        assert_eq!(minimize::brzozowski(&dfa).unwrap().state_count(), dfa.state_count());
    }
}

#[test]
fn a_search_finds_the_longest_word_at_its_start() {
    let mut rng = Rng::with_seed(2);
    // The last list is too large for the search, and so is written out directly.
    for (count, longest) in (0..60).map(|round| (1 + round % 20, 4)).chain([(4000, 14)]) {
        let words = random_words(&mut rng, count, &['a', 'b', '.'], longest);
        let dfa = minimize::dfa_of_words(words.iter().map(String::as_str)).unwrap();
        let regex = from_words(&dfa, Options::default()).unwrap();
        assert_eq!(automaton::equivalence(&psi::thompson(&regex).unwrap(), &dfa).unwrap(), None);
        let engine =
            regex::Regex::new(&format!("^(?:{})", regex.print(Syntax::Rust).unwrap())).unwrap();
        for text in all_words("ab.", 5).iter().chain(&words) {
            let longest =
                words.iter().filter(|word| text.starts_with(*word)).map(String::len).max();
            assert_eq!(engine.find(text).map(|found| found.end()), longest, "{regex} in {text}");
        }
    }
}

#[test]
fn a_very_long_word_needs_no_stack() {
    on_small_stack(|| {
        let long = "ab".repeat(20_000);
        let dfa = minimize::dfa_of_words([&*long, &long[..3], "c"]).unwrap();
        assert_eq!(from_words(&dfa, Options::default()).unwrap().letters(), 40_001);
    });
}
