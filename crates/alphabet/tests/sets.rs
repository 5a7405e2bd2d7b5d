//! Sets and partitions against membership, symbol by symbol.

use alphabet::{Alphabet, Symbol, SymbolSet};
use fastrand::Rng;

const CHARACTERS: [char; 14] = [
    '\0',
    '\u{1}',
    ' ',
    '-',
    '<',
    '\\',
    ']',
    '^',
    'a',
    'b',
    '\u{d7ff}',
    '\u{e000}',
    '\u{10fffe}',
    char::MAX,
];
const NAMES: [&str; 3] = ["coin", "97", "a> b"];

fn probes() -> Vec<Symbol> {
    let names = NAMES.iter().filter_map(|name| Symbol::from_token(name));
    CHARACTERS.into_iter().chain(['c', '!']).map(Symbol::Char).chain(names).collect()
}

fn random_set(rng: &mut Rng) -> SymbolSet {
    let ranges: Vec<_> =
        (0..3).map(|_| (CHARACTERS[rng.usize(..14)], CHARACTERS[rng.usize(..14)])).collect();
    SymbolSet::from_ranges(ranges)
        .union(&probes().into_iter().filter(|_| rng.u8(..5) == 0).collect())
}

#[test]
fn operations_agree_with_membership_and_printing_reads_back() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let (a, b) = (random_set(&mut rng), random_set(&mut rng));
        for symbol in probes() {
            let (in_a, in_b) = (a.contains(&symbol), b.contains(&symbol));
            assert_eq!(a.union(&b).contains(&symbol), in_a || in_b);
            assert_eq!(a.intersection(&b).contains(&symbol), in_a && in_b);
            assert_eq!(a.difference(&b).contains(&symbol), in_a && !in_b);
        }
        assert_eq!(a.is_subset(&b), a.union(&b) == b);
        assert_eq!(a.len() + b.len(), a.union(&b).len() + a.intersection(&b).len());
        assert_eq!(a.to_string().parse(), Ok(a));
    }
}

#[test]
fn symbols_share_a_class_exactly_when_they_share_all_labels() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let labels: Vec<_> = (0..4).map(|_| random_set(&mut rng)).collect();
        let (alphabet, classes) = Alphabet::partition(&labels);
        for (label, classes) in labels.iter().zip(classes) {
            assert_eq!(&alphabet.union(classes), label);
        }
        for (x, y) in probes().iter().zip(probes().iter().skip(1)) {
            let alike = labels.iter().all(|label| label.contains(x) == label.contains(y));
            assert_eq!(alphabet.class_of(x) == alphabet.class_of(y), alike);
        }
    }
}
