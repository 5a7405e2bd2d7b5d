//! A normal form modulo (U) and the natural identities (T), (A), (D) and (C). Equal forms are a proof.
//! It multiplies out, so it is exponential in the nesting of sums.

use limits::{Budget, LimitError, units};
use regex_ast::{Node, Regex, SymbolSet};
use rustc_hash::FxHashMap;

/// A product of atoms, by their numbers.
type Monomial = Vec<usize>;
/// A sorted sum.
type Polynomial = Vec<Monomial>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Atom {
    Letter(SymbolSet),
    Star(Polynomial),
}

/// Where (U) writes the body: E* = 1+E·E*, or E* = 1+E*·E.
#[derive(Clone, Copy)]
enum Side {
    Before,
    After,
}

#[derive(Default)]
pub(super) struct Polynomials {
    atoms: Vec<Atom>,
    numbers: FxHashMap<Atom, usize>,
}

impl Polynomials {
    /// Multiplies out, and folds (U) wherever it fits. `regex` has only sums, products and stars.
    pub fn normal_form(
        &mut self,
        regex: &Regex,
        budget: &mut Budget,
    ) -> Result<Polynomial, LimitError> {
        let mut forms: Vec<Polynomial> = Vec::new();
        let mut held = 0;
        for (_, node) in regex.arena().nodes() {
            let mut form = match node {
                Node::One => vec![Vec::new()],
                Node::Letter(label) => self.atom(Atom::Letter(regex.arena().label(label).clone())),
                Node::Star(body) => self.atom(Atom::Star(forms[body.index()].clone())),
                Node::Sum(left, right) => {
                    [&forms[left.index()][..], &forms[right.index()]].concat()
                }
                Node::Product(left, right) => {
                    multiply(&forms[left.index()], &forms[right.index()], budget)?
                }
                _ => Vec::new(),
            };
            while let Some(folded) = self.fold(&form, budget)? {
                form = folded;
            }
            form.sort();
            held += size(&form);
            budget.memory(held, size_of::<usize>())?;
            forms.push(form);
        }
        Ok(forms.swap_remove(regex.root().index()))
    }

    fn atom(&mut self, atom: Atom) -> Polynomial {
        let number = *self.numbers.entry(atom.clone()).or_insert(self.atoms.len());
        if number == self.atoms.len() {
            self.atoms.push(atom);
        }
        vec![vec![number]]
    }

    /// One step of uv + uEE*v → uE*v, or of uv + uE*Ev → uE*v.
    fn fold(
        &self,
        form: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Option<Polynomial>, LimitError> {
        for side in [Side::Before, Side::After] {
            for term in form {
                budget.steps_for_each(form.len(), units::WRITE * term.len())?;
                let folded =
                    (0..term.len()).find_map(|place| self.fold_at(form, term, place, side));
                if folded.is_some() {
                    return Ok(folded);
                }
            }
        }
        Ok(None)
    }

    /// With `term` as the one that has the first monomial of E, and its star at `place`.
    fn fold_at(
        &self,
        form: &Polynomial,
        term: &[usize],
        place: usize,
        side: Side,
    ) -> Option<Polynomial> {
        let Atom::Star(body) = &self.atoms[term[place]] else { return None };
        let star = &term[place..=place];
        let (before, after) = (&term[..place], &term[place + 1..]);
        let (u, v) = match side {
            Side::Before => (before.strip_suffix(&body.first()?[..])?, after),
            Side::After => (before, after.strip_prefix(&body.first()?[..])?),
        };
        let unrolled = body.iter().map(|part| match side {
            Side::Before => [u, part, star, v].concat(),
            Side::After => [u, star, part, v].concat(),
        });
        let mut rest: Vec<&Monomial> = form.iter().collect();
        for wanted in std::iter::once([u, v].concat()).chain(unrolled) {
            rest.remove(rest.iter().position(|other| **other == wanted)?);
        }
        Some(rest.into_iter().cloned().chain([[u, star, v].concat()]).collect())
    }
}

fn multiply(
    left: &Polynomial,
    right: &Polynomial,
    budget: &mut Budget,
) -> Result<Polynomial, LimitError> {
    let words = size(left)
        .saturating_mul(right.len())
        .saturating_add(size(right).saturating_mul(left.len()));
    budget.memory(words, size_of::<usize>())?;
    budget.steps(units::WRITE * words)?;
    let mut product = Vec::new();
    for first in left {
        product.extend(right.iter().map(|second| [&first[..], second].concat()));
    }
    Ok(product)
}

/// In machine words.
fn size(form: &Polynomial) -> usize {
    form.iter().map(|term| size_of::<Monomial>() / size_of::<usize>() + term.len()).sum()
}
