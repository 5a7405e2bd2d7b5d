//! Letters, products, repeats and unions. Counts of one body are added and multiplied, so that most
//! ways to write them give one term.

use alphabet::SymbolSet;
use smallvec::SmallVec;

use crate::sets::SetId;
use crate::terms::{Interval, Term, TermId, Terms, UNBOUNDED};

pub(crate) type Members = SmallVec<TermId, 8>;

impl Terms<'_> {
    pub fn letter(&mut self, set: SetId) -> TermId {
        if set == SetId::NONE { TermId::NOTHING } else { self.intern(Term::Letter(set)) }
    }

    pub fn letter_of(&mut self, symbols: SymbolSet) -> TermId {
        let set = self.sets.add(symbols);
        self.letter(set)
    }

    pub fn all_words_over(&mut self, symbols: SymbolSet) -> TermId {
        let letter = self.letter_of(symbols);
        self.repeat(letter, Interval::ANY)
    }

    pub fn product_of(&mut self, factors: &[TermId]) -> TermId {
        factors.iter().rfold(TermId::EMPTY_WORD, |tail, &head| self.product(head, tail))
    }

    /// Linear in the factors of `left`.
    pub fn product(&mut self, left: TermId, right: TermId) -> TermId {
        if left == TermId::NOTHING || right == TermId::NOTHING {
            return TermId::NOTHING;
        } else if right == TermId::EMPTY_WORD {
            return left;
        }
        self.factors(left).into_iter().rfold(right, |tail, head| self.prepend(head, tail))
    }

    pub fn factors(&self, mut term: TermId) -> Members {
        let mut factors = Members::new();
        while term != TermId::EMPTY_WORD {
            let (head, tail) = self.split(term);
            factors.push(head);
            term = tail;
        }
        factors
    }

    fn prepend(&mut self, head: TermId, tail: TermId) -> TermId {
        let (next, rest) = self.split(tail);
        let (body, counts) = self.as_repeat(head);
        let (next_body, next_counts) = self.as_repeat(next);
        let sum = counts.plus(next_counts);
        let is_open = counts.max == UNBOUNDED || next_counts.max == UNBOUNDED;
        let may_loop = !self.facts(body).looks_ahead || self.facts(body).lengths.min > 0;
        if body != next_body || !may_loop || !is_exact(sum, is_open) {
            return self.intern(Term::Product(head, tail));
        }
        let min = if self.is_optional(body) { 0 } else { sum.min };
        let head = self.intern(Term::Repeat(body, Interval { min, ..sum }));
        if rest == TermId::EMPTY_WORD { head } else { self.intern(Term::Product(head, rest)) }
    }

    /// A body with a look-ahead must read something.
    pub fn repeat(&mut self, body: TermId, mut counts: Interval) -> TermId {
        if self.is_optional(body) {
            counts.min = 0;
        }
        if counts.max == 0 || body == TermId::EMPTY_WORD {
            return TermId::EMPTY_WORD;
        } else if body == TermId::NOTHING {
            return if counts.min == 0 { TermId::EMPTY_WORD } else { TermId::NOTHING };
        } else if counts.max == 1 && (counts.min == 1 || self.is_optional(body)) {
            return body;
        }
        let (inner, inner_counts) = self.as_repeat(body);
        let all = inner_counts.times(counts);
        // The widest gap is between the least number of outer turns and one more.
        let reach = inner_counts.max.saturating_mul(counts.min).saturating_add(1);
        let has_no_gap =
            counts.min == counts.max || all.min.saturating_add(inner_counts.min) <= reach;
        let is_open = counts.max == UNBOUNDED || inner_counts.max == UNBOUNDED;
        if has_no_gap && is_exact(all, is_open) {
            return self.intern(Term::Repeat(inner, all));
        }
        self.intern(Term::Repeat(body, counts))
    }

    pub fn union(&mut self, terms: impl IntoIterator<Item = TermId>) -> TermId {
        let mut members = Members::new();
        for term in terms {
            match self.get(term) {
                Term::Union(inner) => members.extend(inner.iter()),
                _ => members.push(term),
            }
        }
        let mut letters = SetId::NONE;
        members.retain(|&member| match *self.get(member) {
            Term::Letter(set) => {
                letters = self.sets.union(letters, set);
                false
            }
            _ => true,
        });
        members.push(self.letter(letters));
        members.retain(|member| *member != TermId::NOTHING);
        members.sort_unstable();
        members.dedup();
        match members[..] {
            [] => TermId::NOTHING,
            [only] => only,
            [TermId::EMPTY_WORD, other] if !self.facts(other).looks_ahead => {
                self.repeat(other, Interval { min: 0, max: 1 })
            }
            _ => self.intern(Term::Union(members[..].into())),
        }
    }
}

/// Whether counts that were computed with saturation are the true ones.
fn is_exact(counts: Interval, is_open: bool) -> bool {
    counts.min < UNBOUNDED / 2 && (is_open || counts.max < UNBOUNDED)
}
