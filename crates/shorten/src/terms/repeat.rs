//! Repeats: nested counts multiply, and a starred body is put in star normal form.

use rustc_hash::FxHashMap;

use super::{Count, List, Measure, Shape, Term, Terms};

/// How a repeat is written: copies of the body, optional copies, and then a repeat proper.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    pub cost: u64,
    pub copies: u32,
    pub options: u32,
    pub rest: Count,
}

/// How two or more optional turns may be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Optionals {
    /// As `x?x?`, where that is shorter. It has two ways to read one `x`.
    Listed,
    /// Only as `x{0,2}`.
    Counted,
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
        let mut pending = List::from([body]);
        let mut members = List::new();
        let mut is_changed = false;
        while let Some(term) = pending.pop() {
            let has_room = pending.len() + members.len() < super::LONGEST_OPENED;
            match self.shape(term) {
                Shape::Sum if has_room => pending.extend(self.operands(term)),
                Shape::Product if has_room && self.nullable(term) => {
                    pending.extend(self.operands(term));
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

    /// How often, at most, [listed](Optionals::Listed) options double the ways to read one word.
    pub fn doublings(&self, root: Term) -> u64 {
        let mut doublings: FxHashMap<Term, u64> = FxHashMap::default();
        for term in self.parts(root) {
            let of_operands = self.operands(term).iter().map(|operand| doublings[operand]);
            let own = match self.shape(term) {
                Shape::Repeat(body, count) => {
                    let listed = self.spelling(body, count, Optionals::Listed).options;
                    let inner = doublings[&body].saturating_mul(count.max().unwrap_or(u64::MAX));
                    inner.saturating_add(listed.saturating_sub(1).into())
                }
                Shape::Sum => of_operands.max().unwrap_or(0),
                _ => of_operands.fold(0, u64::saturating_add),
            };
            doublings.insert(term, own);
        }
        doublings[&root]
    }

    pub(super) fn spelling(&self, body: Term, count: Count, optionals: Optionals) -> Spelling {
        let inline = self.factor_cost(body);
        let atom =
            self.cost(body) + if self.as_set(body).is_some() { 0 } else { self.sets.group_cost() };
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
        let unfolded = (optionals == Optionals::Listed || unfolded.options < 2).then_some(unfolded);
        for other in plus.into_iter().chain(unfolded) {
            best = if other.cost < best.cost { other } else { best };
        }
        best
    }
}
