//! Sums: letters join in a class, counts that touch merge, and the rest is factored.

use limits::units;
use smallvec::SmallVec;

use super::factor::End;
use super::{Count, LONGEST_OPENED, List, Measure, SetId, Shape, Term, Terms};

/// Factoring recurses, so it stops at this depth.
pub(super) const DEEPEST: u32 = 40;
/// The steps that factoring may take for each member of the outermost sum.
const STEPS_PER_MEMBER: u64 = 20_000;

impl Terms {
    /// `parts` is not empty.
    pub fn sum(&mut self, parts: &[Term]) -> Term {
        if let [only] = parts {
            return *only;
        }
        let mut members = List::new();
        for &part in parts {
            self.push_members(&mut members, part);
        }
        members.sort_unstable();
        members.dedup();
        let given = self.join(Shape::Sum, &members);
        if let Some(&known) = self.factored.get(&given) {
            return known;
        }
        if self.nesting == 0 {
            self.factoring_ends = self.steps + STEPS_PER_MEMBER * members.len() as u64;
        }
        self.nesting += 1;
        self.merge_members(&mut members);
        let may_factor =
            members.len() > 1 && self.nesting < DEEPEST && self.steps < self.factoring_ends;
        let sum = if may_factor { self.factor_both_ends(members) } else { self.close_sum(members) };
        self.nesting -= 1;
        self.factored.insert(given, sum);
        sum
    }

    /// Adds the members of `term`, among which an option is the empty word.
    pub fn push_members(&self, members: &mut List, mut term: Term) {
        if let Shape::Repeat(body, Count::OPTIONAL) = self.shape(term) {
            members.push(Term::ONE);
            term = body;
        }
        match self.shape(term) {
            Shape::Sum if self.operands(term).len() <= LONGEST_OPENED => {
                members.extend(self.operands(term))
            }
            _ => members.push(term),
        }
    }

    fn factor_both_ends(&mut self, members: List) -> Term {
        let mut front_first = members.clone();
        let at_front = self.factor(&mut front_first, End::Front);
        let at_back = self.factor_in_turn(&mut front_first, End::Back);
        let best = self.close_sum(front_first);
        let mut back_first = members;
        let has_time = self.steps < self.factoring_ends && back_first.len() <= LONGEST_OPENED;
        if at_front
            && (has_time || at_back && self.nesting == 1)
            && self.factor_in_turn(&mut back_first, End::Back)
        {
            let other = self.close_sum(back_first);
            return if self.factor_cost(other) < self.factor_cost(best) { other } else { best };
        }
        best
    }

    /// Factors at `end`, and then at each end in turn while that changes anything.
    fn factor_in_turn(&mut self, members: &mut List, end: End) -> bool {
        let ends = [end, end.other(), end, end.other()];
        ends.into_iter().take_while(|&end| self.factor(members, end)).count() > 0
    }

    /// Leaves `members` sorted.
    pub(super) fn merge_members(&mut self, members: &mut List) {
        self.steps += units::READ as u64 * members.len() as u64;
        let sets: SmallVec<SetId, 4> =
            members.iter().filter_map(|&member| self.as_set(member)).collect();
        if sets.len() > 1 {
            members.retain(|member| self.as_set(*member).is_none());
            let union = if let [left, right] = sets[..] {
                self.sets.union(left, right)
            } else {
                self.sets.union_of(&sets)
            };
            members.push(self.set(union));
        }
        if self.measure == Measure::Letters && members.contains(&Term::ONE) {
            for member in members.iter_mut() {
                let mut factors = self.factors(*member);
                self.fold_blocks(&mut factors, true);
                *member = if let [only] = factors[..] { only } else { *member };
            }
        }
        if members.iter().any(|&member| matches!(self.shape(member), Shape::Repeat(..))) {
            self.merge_counts(members);
        }
        members.sort_unstable();
        members.dedup();
    }

    fn merge_counts(&mut self, members: &mut List) {
        let mut repeats: SmallVec<(Term, Count), 8> =
            members.drain(..).map(|member| self.as_repeat(member)).collect();
        repeats.sort_unstable_by_key(|&(body, count)| (body, count.min, count.max()));
        repeats.dedup_by(|next, kept| {
            let union = if kept.0 == next.0 { kept.1.union(next.1) } else { None };
            union.map(|count| kept.1 = count).is_some()
        });
        // A repeat that may run once covers the members of its body.
        let covering = |&&(_, count): &&(Term, Count)| count.min <= 1 && count != Count::ONCE;
        let bodies: List = repeats.iter().filter(covering).take(8).map(|&(body, _)| body).collect();
        for (term, count) in repeats {
            let covers = |&body: &Term| match (self.as_set(term), self.as_set(body)) {
                (Some(inner), Some(outer)) => self.sets.is_subset(inner, outer),
                _ => {
                    self.shape(body) == Shape::Sum
                        && self.operands(body).binary_search(&term).is_ok()
                }
            };
            if count != Count::ONCE || !bodies.iter().any(covers) {
                members.push(self.repeat(term, count));
            }
        }
    }

    /// The sum of sorted `members`, with the empty word taken into one of them if it can be.
    fn close_sum(&mut self, mut members: List) -> Term {
        if members.len() == 1 || members[0] != Term::ONE {
            return self.join(Shape::Sum, &members);
        }
        members.remove(0);
        let takes_it = |member: &Term| matches!(self.shape(*member), Shape::Repeat(_, count) if count.min == 1);
        let needed = !members.iter().any(|&member| self.nullable(member));
        if needed && let Some(index) = members.iter().position(takes_it) {
            members[index] = self.optional(members[index]);
            members.sort_unstable();
        }
        let sum = self.join(Shape::Sum, &members);
        self.optional(sum)
    }
}
