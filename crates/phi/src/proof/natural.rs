//! Rewrites by the natural identities: (D) multiplies both sides out, and (C) sorts one like the other.
//! All the labels go in step, so that a line shows one identity for them all.

use limits::LimitError;
use regex_ast::{ExprId, Rule};

use super::Rewrite;
use super::derivation::{self, Context, Prover};

const CONSTRUCTORS_FOR_A_TERM: usize = 2;

/// A sum of expressions, none of which is looked into.
pub(super) type Factor = Vec<ExprId>;
/// A product.
pub(super) type Term = Vec<Factor>;
/// A label, as a sum.
pub(super) type Formula = Vec<Term>;

/// The product of these expressions.
pub(super) fn monomial(factors: &[ExprId]) -> Term {
    factors.iter().map(|&factor| vec![factor]).collect()
}

impl Prover {
    /// From the labels `left` to the labels `right`, which have the same monomials.
    pub fn rearrange(
        &mut self,
        context: &Context,
        left: Vec<Formula>,
        right: Vec<Formula>,
    ) -> Result<Vec<Rewrite>, LimitError> {
        let mut rewrites = Vec::new();
        let mut backward = Vec::new();
        let left = self.multiply_out(context, left, &mut rewrites)?;
        let right = self.multiply_out(context, right, &mut backward)?;
        self.sort(context, left, &right, &mut rewrites)?;
        derivation::reverse(&mut backward);
        rewrites.extend(backward);
        Ok(rewrites)
    }

    /// The rewrite between formulas that differ only by the two sides of `rule`.
    pub fn replace(
        &mut self,
        context: &Context,
        rule: Rule,
        before: &[Formula],
        after: &[Formula],
    ) -> Result<Option<Rewrite>, LimitError> {
        let [before, after] = [before, after].map(|formulas| {
            formulas.iter().map(|formula| self.formula(formula)).collect::<Vec<_>>()
        });
        self.rewrite(context, rule, &before, &after)
    }

    fn formula(&mut self, formula: &Formula) -> ExprId {
        let terms: Vec<ExprId> = formula.iter().map(|term| self.product(term)).collect();
        self.arena.sum_of(&terms)
    }

    fn product(&mut self, factors: &[Factor]) -> ExprId {
        let sums: Vec<ExprId> = factors.iter().map(|factor| self.arena.sum_of(factor)).collect();
        self.arena.product_of(&sums)
    }

    /// The monomials of each formula, but for those that are zero.
    fn multiply_out(
        &mut self,
        context: &Context,
        mut formulas: Vec<Formula>,
        rewrites: &mut Vec<Rewrite>,
    ) -> Result<Vec<Vec<ExprId>>, LimitError> {
        while formulas.iter().flatten().flatten().any(|factor| factor.len() > 1) {
            let mut lines: [Vec<ExprId>; 3] = Default::default();
            for formula in &mut formulas {
                let mut forms = Vec::new();
                for term in std::mem::take(formula) {
                    self.arena.charge(&mut self.budget, term.iter().map(Vec::len).sum())?;
                    forms.push(self.split(term, formula));
                }
                for (step, line) in lines.iter_mut().enumerate() {
                    let terms: Vec<ExprId> = forms.iter().map(|form| form[step]).collect();
                    line.push(self.arena.sum_of(&terms));
                }
            }
            for pair in lines.windows(2) {
                rewrites.extend(self.rewrite(context, Rule::Distributivity, &pair[0], &pair[1])?);
            }
        }
        let mut sums = Vec::new();
        for formula in formulas {
            let mut monomials = Vec::new();
            for term in formula {
                let monomial = self.product(&term);
                if self.plain(monomial)? != ExprId::ZERO {
                    monomials.push(monomial);
                }
            }
            sums.push(monomials);
        }
        Ok(sums)
    }

    /// Halves the first sum of a term, and puts the two terms into `formula`. It gives P·((E+F)·Q),
    /// P·(EQ+FQ) and P·EQ+P·FQ, or the term three times if it has no sum.
    fn split(&mut self, term: Term, formula: &mut Formula) -> [ExprId; 3] {
        let Some(place) = term.iter().position(|factor| factor.len() > 1) else {
            let whole = self.product(&term);
            formula.push(term);
            return [whole; 3];
        };
        let p = self.product(&term[..place]);
        let q = self.product(&term[place + 1..]);
        let halves = <[_; 2]>::from(term[place].split_at(term[place].len() / 2));
        for half in halves {
            let mut part = term.clone();
            part[place] = half.to_vec();
            formula.push(part);
        }
        let arena = &mut self.arena;
        let [e, f] = halves.map(|half| arena.sum_of(half));
        let [eq, fq] = [e, f].map(|half| arena.product(half, q));
        let [peq, pfq] = [eq, fq].map(|half| arena.product(p, half));
        let (sum, inner) = (arena.sum(e, f), arena.sum(eq, fq));
        [arena.product_of(&[p, sum, q]), arena.product(p, inner), arena.sum(peq, pfq)]
    }

    /// In each round, each sum has its first wrong monomial replaced by the right one from further on.
    fn sort(
        &mut self,
        context: &Context,
        mut sums: Vec<Vec<ExprId>>,
        goals: &[Vec<ExprId>],
        rewrites: &mut Vec<Rewrite>,
    ) -> Result<(), LimitError> {
        loop {
            let (mut before, mut after) = (Vec::new(), Vec::new());
            let mut is_sorted = true;
            for (sum, goal) in sums.iter_mut().zip(goals) {
                let Some((place, found)) = self.misplaced(sum, goal)? else {
                    before.push(self.arena.sum_of(sum));
                    after.push(before[before.len() - 1]);
                    continue;
                };
                is_sorted = false;
                let arena = &mut self.arena;
                let [done, passed, rest] = [&sum[..place], &sum[place..found], &sum[found + 1..]]
                    .map(|part| arena.sum_of(part));
                let (old, new) = (arena.sum(passed, sum[found]), arena.sum(sum[found], passed));
                before.push(arena.sum_of(&[done, old, rest]));
                after.push(arena.sum_of(&[done, new, rest]));
                sum[place..=found].rotate_right(1);
            }
            if is_sorted {
                return Ok(());
            }
            rewrites.extend(self.rewrite(context, Rule::Commutativity, &before, &after)?);
        }
    }

    /// The first place where `sum` differs from `goal`, and where it has what belongs there.
    fn misplaced(
        &mut self,
        sum: &[ExprId],
        goal: &[ExprId],
    ) -> Result<Option<(usize, usize)>, LimitError> {
        self.arena.charge(&mut self.budget, CONSTRUCTORS_FOR_A_TERM * sum.len())?;
        let own = sum.iter().map(|&term| self.plain(term)).collect::<Result<Vec<_>, _>>()?;
        for (place, &term) in goal.iter().enumerate().take(own.len()) {
            let wanted = self.plain(term)?;
            if own[place] != wanted {
                let found = (place..own.len()).find(|&index| own[index] == wanted);
                return Ok(found.map(|found| (place, found)));
            }
        }
        Ok(None)
    }
}
