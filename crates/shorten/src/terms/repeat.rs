//! Repeats: nested counts multiply, and a starred body is put in star normal form.

use super::{Count, List, Measure, Shape, Term, Terms};

/// How a repeat is written: copies of the body, optional copies, and then a repeat proper.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    pub cost: u64,
    pub copies: u32,
    pub options: u32,
    pub rest: Count,
}

impl Terms {
    pub fn star(&mut self, body: Term) -> Term {
        self.repeat(body, Count::STAR)
    }

    pub fn optional(&mut self, body: Term) -> Term {
        self.repeat(body, Count::OPTIONAL)
    }

    pub fn repeat(&mut self, mut body: Term, mut count: Count) -> Term {
        if body == Term::ONE || count == Count::NEVER {
            return Term::ONE;
        }
        if self.nullable(body) {
            count = count.or_fewer();
        }
        if count == Count::ONCE || (count == Count::OPTIONAL && self.nullable(body)) {
            return body;
        }
        if count.is_endless() && count.min <= 1 {
            body = self.under_star(body);
        }
        if let Shape::Repeat(inner, inner_count) = self.shape(body)
            && let Some(total) = inner_count.times(count)
        {
            (body, count) = (inner, total);
        }
        self.intern(Shape::Repeat(body, count), &[])
    }

    /// A body with the same star: `(x*+y?z*)*` is `(x+y+z)*`.
    fn under_star(&mut self, body: Term) -> Term {
        let (mut pending, mut members, mut is_changed) =
            (List::from_slice(&[body]), List::new(), false);
        while let Some(term) = pending.pop() {
            let has_room = pending.len() + members.len() < super::LONGEST_OPENED;
            match self.shape(term) {
                Shape::Sum if has_room => pending.extend_from_slice(self.operands(term)),
                Shape::Product if has_room && self.nullable(term) => {
                    pending.extend_from_slice(self.operands(term));
                    is_changed = true;
                }
                Shape::Repeat(inner, count) if count.min <= 1 => {
                    pending.push(inner);
                    is_changed = true;
                }
                _ => members.push(term),
            }
        }
        if is_changed { self.sum(&members) } else { body }
    }

    pub(super) fn spelling(&self, body: Term, count: Count) -> Spelling {
        let inline = self.factor_cost(body);
        let atom = self.cost(body) + if self.as_set(body).is_some() { 0 } else { 2 };
        let digits = |number: u64| u64::from(number.checked_ilog10().unwrap_or(0) + 1);
        let spell = |copies: u32, options: u32, rest: Count| {
            let last = match (rest, rest.max()) {
                (Count::NEVER, _) => 0,
                (Count::OPTIONAL | Count::STAR | Count::PLUS, _) => atom + 1,
                (_, Some(max)) if max == u64::from(rest.min) => atom + 2 + digits(max),
                (_, max) => atom + 3 + digits(rest.min.into()) + max.map_or(0, digits),
            };
            let cost = inline
                .saturating_mul(copies.into())
                .saturating_add((atom + 1).saturating_mul(options.into()));
            Spelling { cost: cost.saturating_add(last), copies, options, rest }
        };
        let unfolded = match count.spare() {
            Some(spare) => spell(count.min, spare, Count::NEVER),
            None => spell(count.min, 0, Count::STAR),
        };
        if self.measure == Measure::Letters {
            return unfolded;
        }
        let mut best = spell(0, 0, count);
        let plus =
            (count.is_endless() && count.min > 1).then(|| spell(count.min - 1, 0, Count::PLUS));
        for other in plus.into_iter().chain([unfolded]) {
            best = if other.cost < best.cost { other } else { best };
        }
        best
    }
}
