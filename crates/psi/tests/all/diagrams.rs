//! The laws of a regular algebra (Hinze 2019, sections 3 and 5), on seeded random diagrams.

use automaton::SymbolSet;
use psi::{Diagram, StateId};
use testkit::{Features, Rng, algebra, random_regex};

const POINTS: usize = 2;

fn triples(seed: u64) -> impl Iterator<Item = [Diagram; 3]> {
    let mut rng = Rng::with_seed(seed);
    let mut random = move |_| {
        let mut diagram = Diagram::new(POINTS);
        for _ in 0..rng.usize(1..4) {
            let [source, target] = [0; 2].map(|_| StateId::new(rng.usize(..POINTS)));
            let label = random_regex(&mut rng, 2, "ab", Features::Nullable);
            diagram = diagram.with_arrows(source, &label, target).unwrap();
        }
        diagram
    };
    (0..60).map(move |_| [0; 3].map(&mut random))
}

fn inside(left: &Diagram, right: &Diagram) -> bool {
    left.is_subset(right).unwrap()
}

fn equal(left: &Diagram, right: &Diagram) -> bool {
    inside(left, right) && inside(right, left)
}

fn then(left: &Diagram, right: &Diagram) -> Diagram {
    left.composition(right).unwrap()
}

#[test]
fn diagrams_are_a_monoid_with_joins_and_a_star() {
    let one = Diagram::unit(POINTS).unwrap();
    for [f, g, h] in triples(1) {
        assert!(equal(&then(&then(&f, &g), &h), &then(&f, &then(&g, &h))));
        assert!(equal(&then(&one, &f), &f) && equal(&then(&f, &one), &f));
        let either = f.union(&g).unwrap();
        assert!(equal(&then(&either, &h), &then(&f, &h).union(&then(&g, &h)).unwrap()));
        let star = f.star().unwrap();
        assert!(equal(&star, &one.union(&then(&f, &star)).unwrap()));
        assert!(equal(&either.star().unwrap(), &then(&star, &then(&g, &star).star().unwrap())));
    }
}

#[test]
fn the_factors_are_the_adjoints_of_composition() {
    let universe: SymbolSet = "[ab]".parse().unwrap();
    let mut outcomes = [0; 2];
    for (round, [p, a, other]) in triples(2).enumerate() {
        let b = if round % 2 == 0 { other } else { other.union(&then(&p, &a)).unwrap() };
        let holds = inside(&then(&p, &a), &b);
        let right = p.right_factor(&b, &universe).unwrap();
        let left = b.left_factor(&a, &universe).unwrap();
        assert_eq!((inside(&a, &right), inside(&p, &left)), (holds, holds));
        assert!(inside(&then(&p, &right), &b) && inside(&then(&left, &a), &b));
        outcomes[usize::from(holds)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn a_star_is_admissible_exactly_if_its_diagram_is() {
    let names = ["(a+b)*", "a*"].map(|name| psi::glushkov(&algebra(name)).unwrap());
    let mut outcomes = [0; 2];
    for [diagram, ..] in triples(3) {
        let holds = diagram.is_admissible(&names).unwrap();
        assert_eq!(diagram.star().unwrap().is_admissible(&names).unwrap(), holds);
        outcomes[usize::from(holds)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 5), "{outcomes:?}");
}
