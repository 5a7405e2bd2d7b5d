//! Common prefixes and suffixes of the members of a sum.

use limits::units;
use smallvec::SmallVec;

use super::{Count, LONGEST_OPENED, List, Paths, Shape, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

impl End {
    pub fn other(self) -> Self {
        if self == Self::Front { Self::Back } else { Self::Front }
    }
}

/// What the outermost factors of a group have in common, besides their body.
#[derive(Clone, Copy)]
enum Likeness {
    RunsOnce,
    IsEndless,
    MayRunOnceMore,
}

impl Terms {
    /// Factors sorted `members` at one end, and says whether anything changed.
    pub(super) fn factor(&mut self, members: &mut List, end: End) -> bool {
        if members.len() < 2 {
            return false;
        }
        let mut keyed: SmallVec<(Term, Term), 12> =
            members.iter().map(|&member| (self.outermost(member, end).0, member)).collect();
        keyed.sort_unstable();
        self.steps += units::READ as u64 * members.len() as u64;
        let mut is_changed = false;
        members.clear();
        for group in keyed.chunk_by(|left, right| left.0 == right.0) {
            let mut group: List = group.iter().map(|&(_, member)| member).collect();
            for likeness in [Likeness::RunsOnce, Likeness::IsEndless, Likeness::MayRunOnceMore] {
                is_changed |= group.len() > 1 && self.factor_alike(&mut group, end, likeness);
            }
            for member in group {
                self.push_members(members, member);
            }
        }
        is_changed |= members.len() <= LONGEST_OPENED && self.gather(members, end);
        if is_changed {
            self.merge_members(members);
        } else {
            members.sort_unstable();
        }
        is_changed
    }

    fn outermost(&self, term: Term, end: End) -> (Term, Count) {
        let factor = match (self.shape(term), self.operands(term), end) {
            (Shape::Product, factors, _) if factors.len() > LONGEST_OPENED => term,
            (Shape::Product, [first, ..], End::Front) => *first,
            (Shape::Product, [.., last], End::Back) => *last,
            _ => term,
        };
        self.as_repeat(factor)
    }

    /// The factors of `term`, with the one at `end` last.
    fn stack(&self, term: Term, end: End) -> List {
        let mut factors = self.factors(term);
        if end == End::Front {
            factors.reverse();
        }
        factors
    }

    fn unstack(&mut self, mut factors: List, end: End) -> Term {
        if end == End::Front {
            factors.reverse();
        }
        self.product(&factors)
    }

    fn factor_alike(&mut self, group: &mut List, end: End, likeness: Likeness) -> bool {
        let (alike, mut others): (List, List) = group.iter().copied().partition(|&member| {
            let count = self.outermost(member, end).1;
            match likeness {
                Likeness::RunsOnce => count.min > 0,
                Likeness::IsEndless => count.is_endless(),
                Likeness::MayRunOnceMore => count.spare() != Some(0),
            }
        });
        if alike.len() < 2 {
            return false;
        }
        let mut stacks: Vec<List> = alike.iter().map(|&member| self.stack(member, end)).collect();
        let mut shared = List::new();
        while let Some((body, common)) = self.common_top(&stacks) {
            shared.push(self.repeat(body, common));
            for stack in &mut stacks {
                let rest =
                    stack.pop().map_or(Count::NEVER, |top| self.as_repeat(top).1.minus(common));
                if rest != Count::NEVER {
                    stack.push(self.repeat(body, rest));
                }
            }
        }
        let rests: List = stacks.into_iter().map(|stack| self.unstack(stack, end)).collect();
        shared.push(self.sum(&rests));
        shared.reverse();
        let factored = self.unstack(shared, end);
        // The slack pays for parentheses, which later factoring often shares.
        let before = alike.iter().map(|&member| self.cost(member) + 1).fold(1, u64::saturating_add);
        if self.cost(factored) > before {
            return false;
        }
        others.push(factored);
        *group = others;
        true
    }

    fn common_top(&mut self, stacks: &[List]) -> Option<(Term, Count)> {
        self.steps += units::COMPARE as u64 * stacks.len() as u64;
        let (body, mut common) = self.as_repeat(*stacks[0].last()?);
        for stack in &stacks[1..] {
            let (other, count) = self.as_repeat(*stack.last()?);
            common = if other == body { common.common(count) } else { return None };
        }
        // `x{1,3}` as `x{1,2}x?` has two ways to read `xx`.
        let splits_spare = |stack: &List| {
            stack.last().is_some_and(|&top| self.as_repeat(top).1.spare() != common.spare())
        };
        if self.paths == Paths::Kept && stacks.iter().any(splits_spare) {
            common = Count::exactly(common.min);
        }
        (common != Count::NEVER).then_some((body, common))
    }

    /// Finds a member that ends in a sum of other members: `x(y+z)+y+z` is `(x+1)(y+z)`.
    fn gather(&mut self, members: &mut List, end: End) -> bool {
        for index in 0..members.len() {
            if self.shape(members[index]) != Shape::Product {
                continue;
            }
            let mut stack = self.stack(members[index], end);
            let Some(outer) = stack.pop() else { continue };
            let mut parts = List::new();
            self.push_members(&mut parts, outer);
            if let Shape::Repeat(body, count) = self.shape(outer)
                && count.min == 0
                && count != Count::OPTIONAL
                && let Some(some) = Count::new(1, count.max())
            {
                parts = List::from([Term::ONE, self.repeat(body, some)]);
            }
            self.steps += members.len() as u64;
            if parts.len() < 2 || !parts.iter().all(|part| members.contains(part)) {
                continue;
            }
            let rest = self.unstack(stack, end);
            let pair = List::from([self.sum(&[rest, Term::ONE]), outer]);
            members[index] = self.unstack(pair, end);
            let gathered = members[index];
            members.retain(|member| *member == gathered || !parts.contains(member));
            return true;
        }
        false
    }
}
