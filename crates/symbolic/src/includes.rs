//! Inclusion that shows in the shape of two terms and in the bounds of their counts.
//!
//! `[ab]{2,9}` includes `a{3,5}`, since the class and the counts do. `(ab)*a` includes `a(ba)*` too,
//! but that does not show in their shapes.
//!
//! A yes is always right, and a no says nothing. Each pair of terms is compared once, and only to a
//! fixed depth.

use limits::units;

use crate::terms::{Interval, Term, TermId, Terms};

const DEEPEST: usize = 100;
/// The steps that may be taken between two checks of the budget. Past them the answer is no.
const MOST_STEPS: usize = 2_000_000;

impl Terms<'_> {
    /// Whether `large` plainly has every word of `small`.
    pub fn includes(&mut self, large: TermId, small: TermId) -> bool {
        self.compare(large, small, DEEPEST)
    }

    fn compare(&mut self, large: TermId, small: TermId, depth: usize) -> bool {
        self.steps += units::COMPARE;
        if large == small || small == TermId::NOTHING {
            return true;
        } else if small == TermId::EMPTY_WORD {
            return self.is_optional(large);
        }
        let (outer, inner) = (self.facts(large), self.facts(small));
        if depth == 0
            || self.steps > MOST_STEPS
            || inner.nullable && !outer.nullable
            || !outer.lengths.contains(inner.lengths)
            || !self.sets.is_subset(inner.symbols, outer.symbols)
        {
            return false;
        }
        if let Some(&known) = self.comparisons.get(&(large, small)) {
            return known;
        }
        self.steps += units::LOOK_UP;
        let holds =
            self.by_operators(large, small, depth - 1) || self.by_factors(large, small, depth - 1);
        self.comparisons.insert((large, small), holds);
        holds
    }

    /// The lengths and the symbols of `small` are known to be among those of `large`.
    fn by_operators(&mut self, large: TermId, small: TermId, depth: usize) -> bool {
        let (body, counts) = self.as_repeat(large);
        if matches!(self.get(body), Term::Letter(_)) {
            return true;
        }
        match (self.get(large).clone(), self.get(small).clone()) {
            (_, Term::Union(members)) => {
                members.iter().all(|&member| self.compare(large, member, depth))
            }
            (Term::Intersection(members), _) => {
                members.iter().all(|&member| self.compare(member, small, depth))
            }
            (Term::Union(members), _) => {
                members.iter().any(|&member| self.compare(member, small, depth))
            }
            (_, Term::Intersection(members)) => {
                members.iter().any(|&member| self.compare(large, member, depth))
            }
            (Term::Complement(large), Term::Complement(small)) => self.compare(small, large, depth),
            (Term::Ahead(large), Term::Ahead(small)) => self.compare(large, small, depth),
            (Term::Repeat(..), Term::Product(head, tail)) if counts == Interval::ANY => {
                self.compare(body, small, depth)
                    || self.compare(large, head, depth) && self.compare(large, tail, depth)
            }
            (Term::Repeat(..), Term::Repeat(inner, inner_counts)) => {
                counts.contains(inner_counts) && self.compare(body, inner, depth)
                    || counts.contains(Interval::exactly(1)) && self.compare(body, small, depth)
                    || counts.min <= inner_counts.min.min(1)
                        && counts.max == Interval::ANY.max
                        && self.compare(large, inner, depth)
                    || self.by_powers(body, counts, inner, inner_counts, depth)
            }
            (Term::Repeat(..), _) => {
                counts.contains(Interval::exactly(1)) && self.compare(body, small, depth)
            }
            _ => false,
        }
    }

    /// As in `(abab){2,5}` inside `(ab){3,10}`.
    fn by_powers(
        &mut self,
        body: TermId,
        counts: Interval,
        inner: TermId,
        inner_counts: Interval,
        depth: usize,
    ) -> bool {
        /// A longer body is not written out as a power.
        const MOST_TURNS: u64 = 16;
        let (unit, whole) = (self.facts(body).lengths, self.facts(inner).lengths);
        let Some(turns) =
            whole.min.checked_div(unit.min).filter(|turns| (2..=MOST_TURNS).contains(turns))
        else {
            return false;
        };
        let needed = inner_counts.times(Interval::exactly(turns));
        if !counts.contains(needed) || needed.max == Interval::ANY.max && counts.max != needed.max {
            return false;
        }
        let power = (1..turns).fold(body, |power, _| self.product(body, power));
        self.compare(power, inner, depth)
    }

    fn by_factors(&mut self, large: TermId, small: TermId, depth: usize) -> bool {
        let Term::Product(head, tail) = *self.get(large) else { return false };
        let (first, rest) = self.split(small);
        let is_star = self.as_repeat(head).1 == Interval::ANY;
        self.compare(head, first, depth)
            && (self.compare(tail, rest, depth) || is_star && self.compare(large, rest, depth))
            || self.is_optional(head) && self.compare(tail, small, depth)
            || self.is_optional(tail) && self.compare(head, small, depth)
    }
}
