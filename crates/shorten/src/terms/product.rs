//! Products: neighbouring repeats merge, and `x*(yx*)*` becomes `(x+y)*`.

use limits::units;

use super::{Count, List, Measure, Shape, Term, Terms};

/// The most factors that a repeated block may have, for its repeats to be found.
const LONGEST_PERIOD: usize = 48;

impl Terms {
    pub fn product(&mut self, parts: &[Term]) -> Term {
        let mut factors = List::new();
        for &part in parts {
            for factor in self.factors(part) {
                self.push_factor(&mut factors, factor);
            }
        }
        // Counting letters, `xx*` is no longer than its folded form, and it factors better.
        self.fold_blocks(&mut factors, self.measure == Measure::Characters);
        self.join(Shape::Product, &factors)
    }

    fn push_factor(&mut self, factors: &mut List, mut factor: Term) {
        self.steps += units::COMPARE as u64;
        while let Some(merged) = factors.last().and_then(|&last| self.merge(last, factor)) {
            factors.pop();
            factor = merged;
        }
        factors.push(factor);
    }

    /// One factor for `left` and then `right`.
    fn merge(&mut self, left: Term, right: Term) -> Option<Term> {
        let ((first, first_count), (second, second_count)) =
            (self.as_repeat(left), self.as_repeat(right));
        if first == second {
            return Some(self.repeat(first, first_count.plus(second_count)?));
        }
        if !first_count.is_endless() && !second_count.is_endless() {
            return None;
        }
        if let (Some(first), Some(second)) = (self.as_set(first), self.as_set(second)) {
            let absorbs = |outer, count: Count, inner, inner_count: Count| {
                count.is_endless() && inner_count.min == 0 && self.sets.is_subset(inner, outer)
            };
            return absorbs(first, first_count, second, second_count).then_some(left).or(absorbs(
                second,
                second_count,
                first,
                first_count,
            )
            .then_some(right));
        }
        if (first_count, second_count) != (Count::STAR, Count::STAR)
            || self.nesting >= super::sum::DEEPEST
        {
            return None;
        }
        let (looped, rest) = match (&self.factors(first)[..], &self.factors(second)[..]) {
            (_, [rest @ .., last]) if *last == left => (first, self.join(Shape::Product, rest)),
            ([head, rest @ ..], _) if *head == right => (second, self.join(Shape::Product, rest)),
            _ => return None,
        };
        let body = self.sum(&[looped, rest]);
        Some(self.star(body))
    }

    /// Takes the copies of a block that stand around a repeat of it into its count, in any
    /// rotation: `u(vu)*v` is `(uv)+`.
    pub(super) fn fold_blocks(&mut self, factors: &mut List, is_wanted: bool) {
        let mut index = 0;
        while is_wanted && index < factors.len() {
            let (body, count) = self.as_repeat(factors[index]);
            if self.shape(body) == Shape::Product && body != factors[index] {
                let mut block = List::from(self.operands(body));
                let before = factors[..index]
                    .iter()
                    .rev()
                    .zip(block.iter().rev())
                    .take_while(|(a, b)| a == b)
                    .count();
                let after =
                    factors[index + 1..].iter().zip(&block).take_while(|(a, b)| a == b).count();
                if before + after >= block.len()
                    && let Some(count) = count.plus(Count::ONCE)
                {
                    let after = block.len() - before;
                    block.rotate_right(before);
                    let body = self.join(Shape::Product, &block);
                    factors[index] = self.repeat(body, count);
                    factors.drain(index + 1..index + 1 + after);
                    factors.drain(index - before..index);
                    index -= before;
                    continue;
                }
            }
            index += 1;
        }
    }

    /// The cheapest way to write `factors` with runs of a block as counted repeats. It is kept for
    /// last, since it hides the ends of a product from factoring.
    pub fn fold_periods(&mut self, factors: &[Term]) -> Term {
        if self.measure == Measure::Letters || factors.len() < 4 {
            return self.join(Shape::Product, factors);
        }
        let length = factors.len();
        // From each place: the least cost of the rest, and the period and count that start it.
        let mut best = vec![(0_u64, 1, 1); length + 1];
        let mut matching = [0; LONGEST_PERIOD + 1];
        for start in (0..length).rev() {
            best[start] =
                (best[start + 1].0.saturating_add(self.factor_cost(factors[start])), 1, 1);
            for period in 2..=LONGEST_PERIOD.min(length - start - 1) {
                matching[period] = if factors[start] == factors[start + period] {
                    matching[period] + 1
                } else {
                    0
                };
                let times = matching[period] / period + 1;
                if times > 1 {
                    let block = factors[start..start + period]
                        .iter()
                        .map(|&factor| self.factor_cost(factor))
                        .sum::<u64>();
                    let cost = best[start + period * times].0.saturating_add(
                        block
                            + self.sets.group_cost()
                            + "{2}".len() as u64
                            + u64::from(times.ilog10()),
                    );
                    best[start] = best[start].min((cost, period, times));
                }
            }
        }
        self.steps += (length * length.min(LONGEST_PERIOD)) as u64;
        let mut folded = List::new();
        let mut start = 0;
        while start < length {
            let (_, period, times) = best[start];
            let block = self.fold_periods(&factors[start..start + period]);
            folded.push(self.repeat(block, Count::exactly(times as u32)));
            start += period * times;
        }
        self.fold_blocks(&mut folded, true);
        self.join(Shape::Product, &folded)
    }
}
