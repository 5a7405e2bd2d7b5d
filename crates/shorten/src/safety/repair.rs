//! A short term that is not safe, made safe. The smallest part that is too costly, a repeat or a few
//! neighbouring factors, is searched again from the minimal DFA of its own language.
//!
//! In `x=\d*\.?\d+;`, only `\d*\.?\d+` is quadratic. Its own DFA gives `(\d*\.)?\d+`, and `x=` and
//! `;` stay as they are.
//!
//! So the rest keeps its shape, where elimination on the DFA of the whole would lose it.

use limits::LimitError;

use crate::search::Search;
use crate::terms::{List, Shape, Term};

/// The repair recurses into the term, and stops at this depth.
const DEEPEST: u32 = 32;
/// One part gets this share of the steps that are left.
const SHARES: u64 = 3;
/// Once so many repairs have grown too long to check, the language is to blame, and not the term.
const MOST_OVERGROWN: u32 = 2;

impl Search {
    /// As [`offer`](Self::offer), for a term that may not be safe. Such a one is repaired in about
    /// `steps`, if it is short enough to be worth that.
    pub fn admit(
        &mut self,
        best: &mut Option<Term>,
        term: Term,
        steps: u64,
    ) -> Result<(), LimitError> {
        if best.is_none_or(|best| self.final_cost(term) < self.final_cost(best))
            && let Some(safe) = self.repaired(term, steps)?
        {
            self.offer(best, safe);
        }
        Ok(())
    }

    /// A safe term with the language of `term`, if one is found in about `steps`.
    pub fn repaired(&mut self, term: Term, steps: u64) -> Result<Option<Term>, LimitError> {
        let until = self.after(steps)?;
        if !self.is_safe(term)? {
            self.refuse(term);
            if self.safety.overgrown_repairs >= MOST_OVERGROWN {
                return Ok(None);
            }
        }
        self.mend(term, until, 0)
    }

    fn mend(&mut self, term: Term, until: u64, depth: u32) -> Result<Option<Term>, LimitError> {
        if self.is_safe(term)? {
            return Ok(Some(term));
        } else if depth == DEEPEST || self.spent()? > until || self.is_too_long_to_check(term) {
            return Ok(None);
        }
        let mut children = List::new();
        for child in self.terms.children(term) {
            let Some(mended) = self.mend(child, until, depth + 1)? else { return Ok(None) };
            children.push(mended);
        }
        let mut term = self.terms.with_children(term, &children);
        while !self.is_safe(term)? {
            if self.is_too_long_to_check(term) {
                self.safety.overgrown_repairs += 1;
                return Ok(None);
            }
            let factors = match self.terms.shape(term) {
                Shape::Product => List::from(self.terms.operands(term)),
                _ => List::from([term]),
            };
            let costly = self.first_costly(&factors)?;
            let part = self.terms.join(Shape::Product, &factors[costly.clone()]);
            let steps = until.saturating_sub(self.spent()?) / SHARES;
            let (Some(dfa), 1..) = (self.dfa_of(part)?, steps) else { return Ok(None) };
            let Some(new) = self.solve(&dfa, steps, 1)? else { return Ok(None) };
            let parts = [&factors[..costly.start], &[new], &factors[costly.end..]].concat();
            let before = std::mem::replace(&mut term, self.terms.product(&parts));
            if term == before {
                return Ok(None);
            }
        }
        Ok(Some(term))
    }

    /// The shortest run of `factors` that is not safe, of those that end first.
    fn first_costly(&mut self, factors: &[Term]) -> Result<std::ops::Range<usize>, LimitError> {
        let mut is_safe = |run: &[Term]| {
            let product = self.terms.join(Shape::Product, run);
            self.is_safe(product)
        };
        // By bisection: a run is no safer than its parts.
        let mut ends = 1..factors.len();
        while !ends.is_empty() {
            let middle = ends.start.midpoint(ends.end);
            ends = if is_safe(&factors[..middle])? {
                middle + 1..ends.end
            } else {
                ends.start..middle
            };
        }
        let end = ends.start;
        let mut starts = 1..end;
        while !starts.is_empty() {
            let middle = starts.start.midpoint(starts.end);
            let is_past = is_safe(&factors[middle..end])?;
            starts = if is_past { starts.start..middle } else { middle + 1..starts.end };
        }
        Ok(starts.start - 1..end)
    }
}
