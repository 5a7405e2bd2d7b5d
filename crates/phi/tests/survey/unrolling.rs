//! Comparing expressions modulo (U) and the natural identities (T), (A), (D) and (C).

use std::collections::{BTreeMap, BTreeSet};

use regex_ast::{Node, Regex, Symbol};

/// A sum of products of atoms, sorted. Multiplying out applies the natural identities.
type Polynomial = Vec<Vec<usize>>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Atom {
    Letter(Option<Symbol>),
    Star(Polynomial),
}

#[derive(Default)]
pub struct Polynomials {
    atoms: Vec<Atom>,
    numbers: BTreeMap<Atom, usize>,
}

impl Polynomials {
    /// Multiplies out, and folds (U) from right to left wherever it fits. Equal forms are a proof.
    pub fn normal_form(&mut self, regex: &Regex) -> Polynomial {
        let mut forms: Vec<Polynomial> = Vec::new();
        for (_, node) in regex.arena().nodes() {
            let mut form = match node {
                Node::Zero => vec![],
                Node::One => vec![vec![]],
                Node::Letter(label) => self.atom(Atom::Letter(regex.arena().label(label).single())),
                Node::Star(body) => self.atom(Atom::Star(forms[body.index()].clone())),
                Node::Sum(left, right) => {
                    [&forms[left.index()][..], &forms[right.index()]].concat()
                }
                Node::Product(left, right) => forms[left.index()]
                    .iter()
                    .flat_map(|u| forms[right.index()].iter().map(move |v| [&u[..], v].concat()))
                    .collect(),
                _ => panic!("Φ gave {node:?}"),
            };
            while let Some(folded) = self.fold(&form, true).or_else(|| self.fold(&form, false)) {
                form = folded;
            }
            form.sort();
            forms.push(form);
        }
        forms.swap_remove(regex.root().index())
    }

    fn atom(&mut self, atom: Atom) -> Polynomial {
        let number = *self.numbers.entry(atom.clone()).or_insert(self.atoms.len());
        self.atoms.extend((number == self.atoms.len()).then_some(atom));
        vec![vec![number]]
    }

    /// One step of uv + uEE*v → uE*v, or of uv + uE*Ev → uE*v.
    fn fold(&self, form: &Polynomial, body_first: bool) -> Option<Polynomial> {
        for (term, place) in
            form.iter().flat_map(|term| (0..term.len()).map(move |place| (term, place)))
        {
            let Atom::Star(body) = &self.atoms[term[place]] else { continue };
            let (before, star, after) = (&term[..place], &term[place..=place], &term[place + 1..]);
            let context = if body_first {
                before.strip_suffix(&body[0][..]).zip(Some(after))
            } else {
                Some(before).zip(after.strip_prefix(&body[0][..]))
            };
            let Some((u, v)) = context else { continue };
            let unrolled = body.iter().map(|part| {
                if body_first { [u, part, star, v].concat() } else { [u, star, part, v].concat() }
            });
            let mut rest = form.clone();
            if unrolled.chain([[u, v].concat()]).all(|term| {
                rest.iter()
                    .position(|other| *other == term)
                    .map(|index| rest.remove(index))
                    .is_some()
            }) {
                rest.push([u, star, v].concat());
                return Some(rest);
            }
        }
        None
    }
}

/// A fingerprint of each series that stands under a star. (U) and the natural identities keep this
/// set, so unequal sets are a refutation.
pub fn starred_series(regex: &Regex) -> BTreeSet<u64> {
    const PRIME: u64 = 4_294_967_291;
    let inverse = |value: u64| {
        (0..32).rev().fold(1, |power, bit| {
            power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { value } else { 1 } % PRIME
        })
    };
    let (mut values, mut starred) = (Vec::<u64>::new(), BTreeSet::new());
    for (_, node) in regex.arena().nodes() {
        values.push(match node {
            Node::Letter(label) => {
                testkit::Rng::with_seed(regex.arena().label(label).ranges()[0].0.into())
                    .u64(2..PRIME)
            }
            Node::Sum(left, right) => (values[left.index()] + values[right.index()]) % PRIME,
            Node::Product(left, right) => values[left.index()] * values[right.index()] % PRIME,
            Node::Star(body) => {
                starred.insert(values[body.index()]);
                inverse((PRIME + 1 - values[body.index()]) % PRIME)
            }
            constant => u64::from(constant == Node::One),
        });
    }
    starred
}
