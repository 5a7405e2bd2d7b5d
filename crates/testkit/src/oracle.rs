//! Languages up to a length, straight from the definitions.

use std::collections::{BTreeMap, BTreeSet};

use automaton::{Nfa, StateId, Symbol};
use regex_ast::{Node, Operator, Regex};

/// The words of a language up to some length.
pub type Words = BTreeSet<String>;

/// Every word over `letters` of up to `length` characters, shortest first.
pub fn all_words(letters: &str, length: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| letters.chars().map(move |letter| format!("{word}{letter}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

/// The words that `nfa` accepts, by a search over (state, place in the word).
pub fn accepted(nfa: &Nfa, letters: &str, length: usize) -> Words {
    let accepts = |word: &String| {
        let word: Vec<Symbol> = word.chars().map(Symbol::Char).collect();
        let mut stack: Vec<(StateId, usize)> =
            nfa.initial().iter().map(|&state| (state, 0)).collect();
        let mut seen = BTreeSet::new();
        while let Some((state, place)) = stack.pop() {
            if !seen.contains(&(state, place)) {
                for edge in nfa.edges(state).iter() {
                    if edge.is_epsilon() {
                        stack.push((edge.target, place));
                    } else if word
                        .get(place)
                        .is_some_and(|symbol| nfa.alphabet().class(edge.class).contains(symbol))
                    {
                        stack.push((edge.target, place + 1));
                    }
                }
            }
            seen.insert((state, place));
        }
        nfa.finals().any(|state| seen.contains(&(state, word.len())))
    };
    all_words(letters, length).into_iter().filter(accepts).collect()
}

/// The number of accepting paths of each accepted word. `nfa` has no ε-edge.
pub fn path_counts(nfa: &Nfa, letters: &str, length: usize) -> BTreeMap<String, u64> {
    fn count(nfa: &Nfa, state: StateId, word: &[char]) -> u64 {
        let Some((&first, rest)) = word.split_first() else {
            return u64::from(nfa.is_final(state));
        };
        let edges = nfa
            .edges(state)
            .iter()
            .filter(|edge| nfa.alphabet().class(edge.class).contains(&first.into()));
        edges.map(|edge| count(nfa, edge.target, rest)).sum()
    }
    let total = |word: &str| {
        nfa.initial()
            .iter()
            .map(|&state| count(nfa, state, &word.chars().collect::<Vec<_>>()))
            .sum()
    };
    all_words(letters, length)
        .into_iter()
        .map(|word| (word.clone(), total(&word)))
        .filter(|entry| entry.1 > 0)
        .collect()
}

/// The words that `regex` denotes. Complement is over `letters`; quotients are not supported.
pub fn denoted(regex: &Regex, letters: &str, length: usize) -> Words {
    let fits =
        |left: &String, right: &String| left.chars().count() + right.chars().count() <= length;
    let pairs = |left: &Words, right: &Words, join: fn(&str, &str) -> Vec<String>| -> Words {
        left.iter()
            .flat_map(|u| right.iter().filter(move |v| fits(u, v)).flat_map(move |v| join(u, v)))
            .collect()
    };
    let product = |left: &Words, right: &Words| pairs(left, right, |u, v| vec![format!("{u}{v}")]);
    let mut languages: Vec<Words> = Vec::new();
    for (_, node) in regex.arena().nodes() {
        let of = |id: regex_ast::ExprId| &languages[id.index()];
        let language = match (node, node.as_repeat()) {
            (_, Some((body, bounds))) => {
                let powers = std::iter::successors(Some(Words::from([String::new()])), |power| {
                    Some(product(power, of(body)))
                });
                let most = bounds.max.map_or(bounds.min as usize + length, |max| max as usize);
                powers.take(most + 1).skip(bounds.min as usize).flatten().collect()
            }
            (Node::Zero, _) => Words::new(),
            (Node::One, _) => Words::from([String::new()]),
            (Node::Letter(label), _) => letters
                .chars()
                .filter(|&letter| regex.arena().label(label).contains(&letter.into()))
                .map(String::from)
                .collect(),
            (Node::Sum(left, right), _) => of(left) | of(right),
            (Node::Product(left, right), _) => product(of(left), of(right)),
            (Node::Binary(Operator::Intersection, left, right), _) => of(left) & of(right),
            (Node::Binary(Operator::Difference, left, right), _) => of(left) - of(right),
            (Node::Binary(Operator::Shuffle, left, right), _) => {
                pairs(of(left), of(right), interleavings)
            }
            (Node::Complement(body), _) => {
                &all_words(letters, length).into_iter().collect() - of(body)
            }
            (Node::Reverse(body), _) => {
                of(body).iter().map(|word| word.chars().rev().collect()).collect()
            }
            (Node::Tagged(body, _), _) => of(body).clone(),
            _ => panic!("no oracle for {node:?}"),
        };
        languages.push(language);
    }
    languages.swap_remove(regex.root().index())
}

fn interleavings(left: &str, right: &str) -> Vec<String> {
    if left.is_empty() || right.is_empty() {
        return vec![format!("{left}{right}")];
    }
    let led_by = |first: &str, other| {
        interleavings(&first[1..], other)
            .into_iter()
            .map(|rest| format!("{}{rest}", &first[..1]))
            .collect::<Vec<_>>()
    };
    [led_by(left, right), led_by(right, left)].concat()
}

/// The multiplicity of each denoted word. `regex` has only sums, products and stars of proper series.
pub fn multiplicities(regex: &Regex, length: usize) -> BTreeMap<String, u64> {
    type Series = BTreeMap<String, u64>;
    let sum = |terms: &mut dyn Iterator<Item = (String, u64)>| {
        let mut sum = Series::new();
        for (word, count) in terms.filter(|(word, _)| word.len() <= length) {
            *sum.entry(word).or_default() += count;
        }
        sum
    };
    let product = |left: &Series, right: &Series| {
        sum(&mut left
            .iter()
            .flat_map(|(u, x)| right.iter().map(move |(v, y)| (format!("{u}{v}"), x * y))))
    };
    let one = Series::from([(String::new(), 1)]);
    let mut series: Vec<Series> = Vec::new();
    for (_, node) in regex.arena().nodes() {
        series.push(match node {
            Node::Zero => Series::new(),
            Node::One => one.clone(),
            Node::Letter(label) => {
                regex.arena().label(label).symbols().map(|symbol| (symbol.to_string(), 1)).collect()
            }
            Node::Sum(left, right) => sum(&mut series[left.index()]
                .clone()
                .into_iter()
                .chain(series[right.index()].clone())),
            Node::Product(left, right) => product(&series[left.index()], &series[right.index()]),
            Node::Star(body) => {
                let powers = std::iter::successors(Some(one.clone()), |power| {
                    Some(product(power, &series[body.index()]))
                });
                sum(&mut powers.take(length + 1).flatten())
            }
            _ => panic!("no multiplicities for {node:?}"),
        });
    }
    series.swap_remove(regex.root().index())
}

/// Runs `work` on a stack of 2 MiB.
pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(work)
        .expect("a thread")
        .join()
        .expect("no panic");
}
