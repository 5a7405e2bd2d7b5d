//! Claims about the winning run, over one character of a marked text.
//!
//! For `a|ab`, take the claim that the winner ends at the mark. It holds of the first branch, or
//! that branch loses and it holds of the second. After an `a`, the first cannot lose, so all that is
//! left of the claim is that the mark comes next.
//!
//! As for the facts of a [`Step`], reading a character turns a claim into a condition on what
//! follows. At a split, the claim holds of the first branch, or that branch loses and it holds of
//! the second. A write hits the mark if it stands there and the rest of the run writes that tag no
//! more. The run of a look-behind reads leftward, so its claims are kept from the step before.

use limits::{LimitError, units};
use pattern::Direction;
use rustc_hash::FxHashMap;

use super::tags::Tags;
use crate::conditions::{Claim, Condition, Conditions, Fact, Succeeds};
use crate::graph::{AssertionId, Depth, Graph, Point, PointId, Tag, Write};
use crate::step::Step;

/// For each point that has just read leftward, each claim that may hold from it. Sorted.
pub(super) type Leftward = Vec<((PointId, Claim), Condition)>;

#[derive(Clone, Copy)]
enum Task {
    Claim(PointId, Claim, Direction),
    Condition(Condition),
}

/// What one step has derived. Conditions are most of it, and have a small key.
#[derive(Default)]
pub(super) struct Results {
    claims: FxHashMap<(PointId, Claim, Direction), Condition>,
    conditions: FxHashMap<Condition, Condition>,
}

impl Results {
    pub fn len(&self) -> usize {
        self.claims.len() + self.conditions.len()
    }
}

/// Why a task has no result yet. The error is boxed so that a result stays small.
enum Stop {
    Needs(Task),
    Limit(Box<LimitError>),
}

impl From<Task> for Stop {
    fn from(task: Task) -> Self {
        Self::Needs(task)
    }
}

impl From<LimitError> for Stop {
    fn from(error: LimitError) -> Self {
        Self::Limit(Box::new(error))
    }
}

/// One step, with all that its derivatives depend on.
pub(super) struct WinnerStep<'a, 'graph> {
    pub graph: &'graph Graph,
    pub tags: &'a Tags,
    /// The tag that the text is marked for, if that is just before this character.
    pub mark: Option<Tag>,
    pub leftward: &'a Leftward,
    pub step: &'a mut Step<'graph>,
    pub conditions: &'a mut Conditions,
    pub results: &'a mut Results,
}

impl WinnerStep<'_, '_> {
    /// What `condition`, on the text from here, asks of the text after this step.
    pub fn derivative(&mut self, condition: Condition) -> Result<Condition, LimitError> {
        self.solve(Task::Condition(condition))
    }

    /// What the next step has to know for the runs that read leftward.
    pub fn next_leftward(&mut self) -> Result<Leftward, LimitError> {
        let mut table = Leftward::new();
        for &reader in &self.tags.leftward_readers {
            let Some(next) = self.after_reading(reader) else { continue };
            let of_tags =
                self.tags.behind.iter().flat_map(|&tag| [Claim::Leaves(tag), Claim::Hits(tag)]);
            for claim in of_tags.chain([Claim::Exists]) {
                let condition = self.solve(Task::Claim(next, claim, Direction::Behind))?;
                if condition != Condition::FALSE {
                    table.push(((reader, claim), condition));
                }
            }
        }
        table.sort_unstable();
        Ok(table)
    }

    fn solve(&mut self, whole: Task) -> Result<Condition, LimitError> {
        let mut task = match self.known(whole) {
            Ok(result) => return Ok(result),
            Err(task) => task,
        };
        let mut waiting = Vec::new();
        loop {
            self.conditions.budget.steps(units::INSERT)?;
            let result = match self.derive(task) {
                Ok(result) => result,
                Err(Stop::Needs(other)) => {
                    waiting.push(std::mem::replace(&mut task, other));
                    continue;
                }
                Err(Stop::Limit(limit)) => return Err(*limit),
            };
            match task {
                Task::Claim(point, claim, direction) => {
                    self.results.claims.insert((point, claim, direction), result)
                }
                Task::Condition(condition) => self.results.conditions.insert(condition, result),
            };
            let Some(earlier) = waiting.pop() else { return Ok(result) };
            task = earlier;
        }
    }

    /// The result, or else the task that has to be done for it.
    #[inline(always)]
    fn known(&self, task: Task) -> Result<Condition, Task> {
        let (point, claim, direction) = match task {
            Task::Condition(constant @ (Condition::TRUE | Condition::FALSE)) => {
                return Ok(constant);
            }
            Task::Condition(condition) => {
                return self.results.conditions.get(&condition).copied().ok_or(task);
            }
            Task::Claim(point, claim, direction) => (point, claim, direction),
        };
        // A claim forgets its tag where no run writes that, so that the tags share their states.
        let claim = match claim {
            Claim::Hits(tag) if !self.tags.may_write(point, tag) => return Ok(Condition::FALSE),
            Claim::Leaves(tag) if !self.tags.may_write(point, tag) => Claim::Exists,
            _ => claim,
        };
        self.results
            .claims
            .get(&(point, claim, direction))
            .copied()
            .ok_or(Task::Claim(point, claim, direction))
    }

    fn derive(&mut self, task: Task) -> Result<Condition, Stop> {
        let condition = match task {
            Task::Claim(point, claim, direction) => return self.claim(point, claim, direction),
            Task::Condition(condition) => condition,
        };
        let Some((fact, then, otherwise)) = self.conditions.split(condition) else {
            return Ok(condition);
        };
        let otherwise = self.known(Task::Condition(otherwise))?;
        let then = self.known(Task::Condition(then))?;
        let test = match fact {
            Fact::Succeeds(fact) => self.step.fact(fact, self.conditions)?,
            Fact::Winner(point, claim) => {
                self.known(Task::Claim(point, claim, Direction::Ahead))?
            }
        };
        Ok(self.conditions.choose(test, then, otherwise)?)
    }

    fn claim(
        &mut self,
        point: PointId,
        claim: Claim,
        direction: Direction,
    ) -> Result<Condition, Stop> {
        let is_reached =
            matches!(claim, Claim::Reaches | Claim::LongestReaches) && self.mark.is_some();
        if direction == Direction::Ahead && (claim == Claim::Exists || is_reached) {
            return Ok(self
                .step
                .fact(Succeeds { point, goal: Depth::OUTSIDE }, self.conditions)?);
        }
        let from = |this: &Self, point| this.known(Task::Claim(point, claim, direction));
        match self.graph.point(point) {
            Point::Read(..) if direction == Direction::Behind => {
                match self.leftward.binary_search_by_key(&(point, claim), |&(key, _)| key) {
                    Ok(index) => Ok(self.known(Task::Condition(self.leftward[index].1))?),
                    Err(_) => Ok(Condition::FALSE),
                }
            }
            Point::Read(..) => Ok(self.after_character(point, claim)),
            Point::Split { first, second, depth } => {
                let by_second = from(self, second)?;
                let by_first = from(self, first)?;
                let first_wins = match direction {
                    _ if claim == Claim::LongestReaches || by_second == Condition::FALSE => {
                        Condition::FALSE
                    }
                    Direction::Ahead => {
                        self.step.fact(Succeeds { point: first, goal: depth }, self.conditions)?
                    }
                    Direction::Behind => {
                        self.known(Task::Claim(first, Claim::Exists, direction))?
                    }
                };
                let by_second = self.conditions.choose(first_wins, Condition::FALSE, by_second)?;
                Ok(self.conditions.or(by_first, by_second)?)
            }
            Point::Test(assertion, next) => {
                let if_passed = self.after_test(assertion, next, claim, direction)?;
                if if_passed == Condition::FALSE {
                    return Ok(if_passed);
                }
                let holds = self.step.test(assertion, self.conditions)?;
                Ok(self.conditions.and(holds, if_passed)?)
            }
            Point::Write(write, _) if claim == Claim::Leaves(write.tag()) => Ok(Condition::FALSE),
            Point::Write(Write::Set(tag), next)
                if self.mark == Some(tag) && is_about(claim, tag) =>
            {
                let later = from(self, next)?;
                let here = self.known(Task::Claim(next, Claim::Leaves(tag), direction))?;
                Ok(self.conditions.or(here, later)?)
            }
            Point::Write(_, next) | Point::Commit(_, next) => Ok(from(self, next)?),
            Point::Accept if claim == Claim::Exists => Ok(Condition::TRUE),
            Point::Accept | Point::Exit | Point::Fail => Ok(Condition::FALSE),
        }
    }

    fn after_character(&mut self, reader: PointId, claim: Claim) -> Condition {
        // A text has one mark, and only a look-behind can come back to it.
        let is_past_mark = self.mark.is_some()
            && match claim {
                Claim::Hits(tag) => !self.tags.behind.contains(&tag),
                _ => claim == Claim::HitsAny,
            };
        match self.after_reading(reader) {
            Some(next) if !is_past_mark => self.conditions.fact(Fact::Winner(next, claim)),
            _ => Condition::FALSE,
        }
    }

    fn after_reading(&self, reader: PointId) -> Option<PointId> {
        let Point::Read(label, next) = self.graph.point(reader) else { return None };
        self.graph.reads(label, self.step.class?).then_some(next)
    }

    /// That the claim holds from an assertion that is passed, with the groups in its body.
    fn after_test(
        &mut self,
        assertion: AssertionId,
        next: PointId,
        claim: Claim,
        direction: Direction,
    ) -> Result<Condition, Stop> {
        let by_rest = self.known(Task::Claim(next, claim, direction))?;
        let assertion = self.graph.assertion(assertion);
        let (Some(writer), Claim::Leaves(tag) | Claim::Hits(tag)) = (assertion.writer, claim)
        else {
            return Ok(by_rest);
        };
        if !self.tags.may_write(writer, tag) {
            return Ok(by_rest);
        }
        let in_body = self.known(Task::Claim(writer, claim, assertion.look.direction))?;
        let stays = self.known(Task::Claim(next, Claim::Leaves(tag), direction))?;
        let by_body = self.conditions.and(in_body, stays)?;
        Ok(if claim == Claim::Leaves(tag) {
            by_body
        } else {
            self.conditions.or(by_body, by_rest)?
        })
    }
}

/// Whether a hit of the mark for `tag` makes `claim` true.
fn is_about(claim: Claim, tag: Tag) -> bool {
    claim == Claim::HitsAny || claim == Claim::Hits(tag)
}
