//! Sets with the names of classes are read back as they were.

use pattern::{NamedSet, SymbolSet};
use testkit::Rng;

fn read(text: &str) -> SymbolSet {
    let mut rest = &text[1..];
    let set = NamedSet::take(&mut rest, text.chars().next().unwrap()).unwrap();
    assert_eq!(rest, "", "{text}");
    set
}

#[test]
fn combinations_of_classes_are_short_and_come_back() {
    let pieces =
        [r"\w", r"\d", r"\S", r"\p{Greek}", r"\pL", r"[a-f\]^ ]", "[é-]", r"[^\n]"].map(read);
    let mut rng = Rng::with_seed(1);
    for _ in 0..100 {
        let [left, right] = [(); 2].map(|()| &pieces[rng.usize(..pieces.len())]);
        let set = if rng.bool() { left.union(right) } else { left.difference(right) };
        let text = NamedSet::of(&set).to_string();
        assert_eq!(read(&text), set, "{text}");
        assert!(text.chars().count() < 100 && !text.contains(' '), "{text}");
    }
}

#[test]
fn a_name_means_what_it_does_to_the_regex_crate() {
    for name in [r"\w", r"\D", r"\s", r"\p{Greek}", r"\PL"] {
        let set = read(name);
        let engine = regex::Regex::new(name).unwrap();
        for character in ('\0'..'\u{3000}').step_by(7) {
            assert_eq!(set.contains(&character.into()), engine.is_match(&character.to_string()));
        }
    }
    assert!(NamedSet::take(&mut "p{Nowhere}", '\\').is_err());
}
