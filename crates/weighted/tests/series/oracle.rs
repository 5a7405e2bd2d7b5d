//! Weights by their definitions, and random weighted objects.

use std::collections::BTreeMap;
use std::fmt;

use automaton::{ClassId, Symbol};
use regex_ast::{Arena, ExprId, Identities, Node, Tag, WeightId};
use testkit::{Features, Rng, all_words, random_regex};
use weighted::*;

pub const LONGEST: usize = 4;

pub type Weights<K> = BTreeMap<String, K>;

pub trait Sample: Semiring {
    fn sample(rng: &mut Rng) -> Self;
}

impl Sample for Natural {
    fn sample(rng: &mut Rng) -> Self {
        rng.u8(1..4).into()
    }
}

impl Sample for Integer {
    fn sample(rng: &mut Rng) -> Self {
        [-1, 1, 1, 2][rng.usize(..4)].into()
    }
}

impl Sample for Rational {
    fn sample(rng: &mut Rng) -> Self {
        Rational::read(["-1/2", "1/2", "1/3", "1", "-1", "2"][rng.usize(..6)]).unwrap()
    }
}

impl Sample for Tropical {
    fn sample(rng: &mut Rng) -> Self {
        rng.i8(-1..4).into()
    }
}

/// 2×2 Boolean matrices, whose product is not commutative, and which all have a star.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Relation([[bool; 2]; 2]);

impl Relation {
    fn from_fn(mut entry: impl FnMut(usize, usize) -> bool) -> Self {
        Self([0, 1].map(|row| [0, 1].map(|column| entry(row, column))))
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl Semiring for Relation {
    const NAME: &str = "relation";

    fn zero() -> Self {
        Self::from_fn(|_, _| false)
    }

    fn one() -> Self {
        Self::from_fn(|row, column| row == column)
    }

    fn plus(&self, other: &Self) -> Self {
        Self::from_fn(|row, column| self.0[row][column] || other.0[row][column])
    }

    fn times(&self, other: &Self) -> Self {
        Self::from_fn(|row, column| (0..2).any(|by| self.0[row][by] && other.0[by][column]))
    }

    fn star(&self) -> Option<Self> {
        Some(self.plus(&Self::one()))
    }
}

impl Sample for Relation {
    fn sample(rng: &mut Rng) -> Self {
        Self::from_fn(|_, _| rng.bool())
    }
}

/// Its ε-edges lead to later states, so that each word has finitely many paths.
pub fn random_automaton<K: Sample>(rng: &mut Rng, states: usize, epsilons: usize) -> Automaton<K> {
    let mut builder = Builder::new();
    let any = |rng: &mut Rng| StateId::new(rng.usize(..states));
    builder.ensure_states(states).add_initial(StateId::new(0), K::sample(rng));
    builder.add_initial(any(rng), K::sample(rng));
    for _ in 0..states {
        builder.add_final(any(rng), K::sample(rng));
        for label in ["[a]", "[b]", "[ab]"].into_iter().take(rng.usize(2..4)) {
            let label: automaton::SymbolSet = label.parse().unwrap();
            builder.add_edge(any(rng), label, K::sample(rng), any(rng));
        }
    }
    for _ in 0..epsilons {
        let (source, target) = (any(rng), any(rng));
        if source < target {
            builder.add_epsilon(source, K::sample(rng), target);
        }
    }
    builder.build().unwrap()
}

/// With weights on either side of some subexpressions. `None` if a star does not exist.
pub fn random_expression<K: Sample>(rng: &mut Rng, leaves: usize) -> Option<Expression<K>> {
    let regex = random_regex(rng, leaves, "ab", Features::Full);
    let mut arena = Arena::new(Identities::None);
    let mut weights = Vec::new();
    let root = arena.import_with(&regex, |arena, _, node| {
        let id = arena.add(node);
        weights.push(K::sample(rng));
        let weight = arena.weight(WeightId::new(weights.len() - 1));
        [id, id, arena.product(weight, id), arena.product(id, weight)][rng.usize(..4)]
    });
    match Expression::new(&arena.extract(root).unwrap(), &weights) {
        Err(Error::NoStar { .. }) => None,
        outcome => Some(outcome.unwrap()),
    }
}

pub fn series<K>(weight: impl Fn(&str) -> K) -> Weights<K> {
    all_words("ab", LONGEST).into_iter().map(|word| (word.clone(), weight(&word))).collect()
}

fn total<K: Semiring>(terms: impl IntoIterator<Item = K>) -> K {
    terms.into_iter().fold(K::zero(), |sum, term| sum.plus(&term))
}

/// Follows each path on its own. The automaton has no ε-cycle.
pub fn over_paths<K: Semiring>(automaton: &Automaton<K>) -> Weights<K> {
    fn onward<K: Semiring>(automaton: &Automaton<K>, state: StateId, so_far: &K, word: &str) -> K {
        let ends = automaton.finals().filter(|&(last, _)| last == state && word.is_empty());
        let mut sum = total(ends.map(|(_, weight)| so_far.times(weight)));
        let first = word.chars().next().map(Symbol::from);
        let class = first.and_then(|first| automaton.support().alphabet().class_of(&first));
        for (edge, weight) in automaton.edges(state) {
            if edge.class == ClassId::EPSILON || Some(edge.class) == class {
                let rest = &word[usize::from(!edge.is_epsilon())..];
                sum = sum.plus(&onward(automaton, edge.target, &so_far.times(weight), rest));
            }
        }
        sum
    }
    series(|word| {
        total(automaton.initial().map(|(state, first)| onward(automaton, state, first, word)))
    })
}

/// Each operator on whole series, cut off at the longest word.
pub fn denoted<K: Semiring>(expression: &Expression<K>) -> Weights<K> {
    let constant =
        |weight: &K| series(|word| if word.is_empty() { weight.clone() } else { K::zero() });
    let sum = |left: &Weights<K>, right: &Weights<K>| series(|word| left[word].plus(&right[word]));
    let product = |left: &Weights<K>, right: &Weights<K>| {
        series(|word| {
            total((0..=word.len()).map(|cut| left[&word[..cut]].times(&right[&word[cut..]])))
        })
    };
    let star = |body: &Weights<K>| {
        let turns = constant(&body[""].star().unwrap());
        let proper = series(|word| if word.is_empty() { K::zero() } else { body[word].clone() });
        let step = product(&turns, &proper);
        (0..LONGEST).fold(turns.clone(), |so_far, _| sum(&turns, &product(&step, &so_far)))
    };
    let arena = expression.shape().arena();
    let mut values: Vec<Weights<K>> = Vec::new();
    for (_, node) in arena.nodes() {
        let of = |id: ExprId| &values[id.index()];
        let value = match (node, node.as_repeat()) {
            (_, Some((body, bounds))) => {
                let power = |count| {
                    (0..count).fold(constant(&K::one()), |so_far, _| product(&so_far, of(body)))
                };
                match bounds.max {
                    Some(max) => (bounds.min..=max).map(power).reduce(|l, r| sum(&l, &r)).unwrap(),
                    None => product(&power(bounds.min), &star(of(body))),
                }
            }
            (Node::Zero, _) => constant(&K::zero()),
            (Node::One, _) => constant(&K::one()),
            (Node::Tagged(_, Tag::Weight(weight)), _) => {
                constant(&expression.weights()[weight.index()])
            }
            (Node::Letter(label), _) => series(|word| {
                let reads = word
                    .parse::<char>()
                    .is_ok_and(|letter| arena.label(label).contains(&letter.into()));
                if reads { K::one() } else { K::zero() }
            }),
            (Node::Sum(left, right), _) => sum(of(left), of(right)),
            (Node::Product(left, right), _) => product(of(left), of(right)),
            _ => panic!("{node:?}"),
        };
        values.push(value);
    }
    values.swap_remove(expression.shape().root().index())
}

/// The rank of a block of the Hankel matrix, by Gauss's elimination.
pub fn hankel_rank(automaton: &Automaton<Rational>, length: usize) -> usize {
    let words = all_words("ab", length);
    let weight = |word: String| automaton.weight(&Word::from(word.as_str())).unwrap();
    let mut rows: Vec<Vec<Rational>> =
        words.iter().map(|u| words.iter().map(|v| weight(format!("{u}{v}"))).collect()).collect();
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(column) = row.iter().position(|entry| !entry.is_zero()) else { continue };
        rank += 1;
        for other in &mut rows {
            let factor = &other[column] / &row[column];
            for (entry, own) in other.iter_mut().zip(&row) {
                *entry -= &factor * own;
            }
        }
    }
    rank
}
