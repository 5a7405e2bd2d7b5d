//! One step of all the runs of a graph, over one character or over the end of the text.
//!
//! In `(?=.*c)ab.`, the thread after `a` is the point before `b`, with the condition that a `c` is
//! still to come. If the third character is a `c`, the condition becomes true. If not, it fails at
//! the end.
//!
//! A thread is a point, and a condition that the rest of the text must meet. A look-ahead adds
//! "its body succeeds from here" to that condition. In an atomic group, the second branch of a
//! split adds "the first does not reach the group's end". Reading a character turns each such fact
//! into a condition on what follows the character: a derivative, as for an alternating automaton.
//! A look-behind starts a thread of its body at every position, and holds where one of them ends.
//!
//! A step visits each point that it reaches once for each open atomic group.

use std::collections::BTreeMap;

use alphabet::ClassId;
use limits::{LimitError, units};
use pattern::Direction;
use rustc_hash::FxHashMap;

use crate::conditions::{Condition, Conditions, Fact, Succeeds};
use crate::graph::{AssertionId, Depth, Graph, Point, PointId};

/// Sorted by point, with at most one condition for each.
pub(crate) type Threads = Vec<(PointId, Condition)>;

/// The threads of each look-behind's body: all that matters of the text read so far.
pub(crate) type Past = Vec<Threads>;

/// Everything that depends only on the past and on the next character.
pub(crate) struct Step<'a> {
    graph: &'a Graph,
    /// `None` at the end of the text.
    pub class: Option<ClassId>,
    /// Whether a run at [`Point::Exit`] succeeds here.
    may_exit: bool,
    /// For each look-behind, the condition under which its body ends here.
    behind: FxHashMap<AssertionId, Condition>,
    /// The past after this step.
    pub past: Past,
    facts: FxHashMap<Succeeds, Condition>,
    derivatives: FxHashMap<Condition, Condition>,
}

/// What threads become.
pub(crate) struct Advanced {
    /// Those that read the character.
    pub threads: Threads,
    /// The condition under which one ends before it.
    pub accepts: Condition,
}

impl<'a> Step<'a> {
    /// `past` is empty at the start of the text.
    pub fn new(
        graph: &'a Graph,
        past: &[Threads],
        class: Option<ClassId>,
        conditions: &mut Conditions,
    ) -> Result<Self, LimitError> {
        let mut step = Self {
            graph,
            class,
            may_exit: false,
            behind: FxHashMap::default(),
            past: Vec::new(),
            facts: FxHashMap::default(),
            derivatives: FxHashMap::default(),
        };
        conditions.budget.steps(graph.assertions.len())?;
        for (index, assertion) in graph.assertions.iter().enumerate() {
            if assertion.look.direction == Direction::Behind {
                let mut threads = past.get(step.past.len()).cloned().unwrap_or_default();
                threads.push((assertion.start, Condition::TRUE));
                let advanced = step.advance(&threads, conditions)?;
                step.behind.insert(AssertionId::new(index), advanced.accepts);
                step.past.push(advanced.threads);
            }
        }
        Ok(step)
    }

    /// It must not have derived anything that reaches [`Point::Exit`].
    pub fn with_exit(self, may_exit: bool) -> Self {
        Self { may_exit, ..self }
    }

    /// How many results it remembers.
    pub fn size(&self) -> usize {
        1 + self.behind.len() + self.facts.len() + self.derivatives.len()
    }

    pub fn advance(
        &mut self,
        threads: &[(PointId, Condition)],
        conditions: &mut Conditions,
    ) -> Result<Advanced, LimitError> {
        let mut waiting = Merger::default();
        for &(point, condition) in threads {
            let condition = self.derivative(condition, conditions)?;
            waiting.add(point, condition, conditions)?;
        }
        let mut onward = Merger::default();
        let mut accepts = Condition::FALSE;
        // In the order of the ids, every way into a point is known before the point is left.
        while let Some((point, condition)) = waiting.0.pop_first() {
            conditions.budget.steps(5 * units::WRITE)?;
            match self.graph.point(point) {
                Point::Read(label, next) => {
                    if self.class.is_some_and(|class| self.graph.reads(label, class)) {
                        onward.add(next, condition, conditions)?;
                    }
                }
                Point::Split { first, second, depth } => {
                    waiting.add(first, condition, conditions)?;
                    let mut commits = Condition::FALSE;
                    if depth != Depth::OUTSIDE {
                        commits = self.fact(Succeeds { point: first, goal: depth }, conditions)?;
                    }
                    let condition = conditions.choose(commits, Condition::FALSE, condition)?;
                    waiting.add(second, condition, conditions)?;
                }
                Point::Test(assertion, next) => {
                    let holds = self.test(assertion, conditions)?;
                    let condition = conditions.and(holds, condition)?;
                    waiting.add(next, condition, conditions)?;
                }
                Point::Commit(_, next) | Point::Write(_, next) => {
                    waiting.add(next, condition, conditions)?;
                }
                Point::Accept => accepts = condition,
                Point::Exit | Point::Fail => {}
            }
        }
        Ok(Advanced { threads: onward.0.into_iter().collect(), accepts })
    }

    /// What the assertion asks of the text after this step.
    pub fn test(
        &mut self,
        assertion: AssertionId,
        conditions: &mut Conditions,
    ) -> Result<Condition, LimitError> {
        if let Some(body) = self.body_ahead(assertion) {
            self.fact(body, conditions)?;
        }
        self.holds(assertion, conditions)
    }

    /// What `whole`, a condition on the text from here, asks of the text after this step.
    pub fn derivative(
        &mut self,
        whole: Condition,
        conditions: &mut Conditions,
    ) -> Result<Condition, LimitError> {
        if conditions.split(whole).is_none() {
            return Ok(whole);
        }
        let mut stack = vec![whole];
        while let Some(condition) = stack.pop() {
            if self.derivatives.contains_key(&condition) {
                continue;
            }
            conditions.budget.steps(5 * units::WRITE)?;
            let Some((Fact::Succeeds(fact), then, otherwise)) = conditions.split(condition) else {
                self.derivatives.insert(condition, condition);
                continue;
            };
            match (self.derivatives.get(&then), self.derivatives.get(&otherwise)) {
                (Some(&then), Some(&otherwise)) => {
                    let test = self.fact(fact, conditions)?;
                    self.derivatives.insert(condition, conditions.choose(test, then, otherwise)?);
                }
                _ => stack.extend([condition, then, otherwise]),
            }
        }
        Ok(self.derivatives[&whole])
    }

    /// The derivative of one fact.
    pub fn fact(
        &mut self,
        whole: Succeeds,
        conditions: &mut Conditions,
    ) -> Result<Condition, LimitError> {
        let mut stack = Vec::new();
        loop {
            if let Some(&result) = self.facts.get(&whole) {
                return Ok(result);
            }
            conditions.budget.steps(5 * units::WRITE)?;
            let fact = stack.pop().unwrap_or(whole);
            let mut needed = self.needs(fact).into_iter().flatten();
            match needed.find(|needed| !self.facts.contains_key(needed)) {
                Some(unknown) => stack.extend([fact, unknown]),
                None => {
                    let result = self.derive(fact, conditions)?;
                    self.facts.insert(fact, result);
                }
            }
        }
    }

    /// The facts that [`derive`](Self::derive) reads.
    fn needs(&self, Succeeds { point, goal }: Succeeds) -> [Option<Succeeds>; 3] {
        let from = |point| Some(Succeeds { point, goal });
        match self.graph.point(point) {
            Point::Split { first, second, depth } => {
                [from(first), from(second), Some(Succeeds { point: first, goal: depth })]
            }
            Point::Test(assertion, next) => [self.body_ahead(assertion), from(next), None],
            Point::Commit(depth, next) if depth != goal => [from(next), None, None],
            Point::Write(_, next) => [from(next), None, None],
            Point::Read(..) | Point::Commit(..) | Point::Accept | Point::Exit | Point::Fail => {
                [None; 3]
            }
        }
    }

    fn derive(
        &self,
        Succeeds { point, goal }: Succeeds,
        conditions: &mut Conditions,
    ) -> Result<Condition, LimitError> {
        let from = |point| self.facts[&Succeeds { point, goal }];
        match self.graph.point(point) {
            Point::Read(label, next)
                if self.class.is_some_and(|class| self.graph.reads(label, class)) =>
            {
                Ok(match self.graph.point(next) {
                    _ if goal == Depth::OUTSIDE && self.graph.is_sure[next.index()] => {
                        Condition::TRUE
                    }
                    Point::Commit(depth, _) if depth == goal => Condition::TRUE,
                    _ => conditions.fact(Fact::Succeeds(Succeeds { point: next, goal })),
                })
            }
            Point::Exit if self.may_exit => Ok(Condition::TRUE),
            Point::Read(..) | Point::Exit | Point::Fail => Ok(Condition::FALSE),
            Point::Write(_, next) => Ok(from(next)),
            Point::Split { first, second, depth } => {
                let commits = self.facts[&Succeeds { point: first, goal: depth }];
                let by_second = conditions.choose(commits, Condition::FALSE, from(second))?;
                conditions.or(from(first), by_second)
            }
            Point::Test(assertion, next) => {
                let holds = self.holds(assertion, conditions)?;
                conditions.and(holds, from(next))
            }
            Point::Commit(depth, next) if depth != goal => Ok(from(next)),
            Point::Commit(..) | Point::Accept => Ok(Condition::TRUE),
        }
    }

    fn body_ahead(&self, id: AssertionId) -> Option<Succeeds> {
        let assertion = self.graph.assertion(id);
        let is_ahead = assertion.look.direction == Direction::Ahead;
        is_ahead.then_some(Succeeds { point: assertion.start, goal: Depth::OUTSIDE })
    }

    /// A look-ahead's body must have been derived.
    fn holds(&self, id: AssertionId, conditions: &mut Conditions) -> Result<Condition, LimitError> {
        let matches =
            self.body_ahead(id).map_or_else(|| self.behind[&id], |body| self.facts[&body]);
        if self.graph.assertion(id).look.is_negative {
            conditions.not(matches)
        } else {
            Ok(matches)
        }
    }
}

/// Threads by point. Two that meet go on as one, if the condition of either holds.
#[derive(Default)]
struct Merger(BTreeMap<PointId, Condition>);

impl Merger {
    fn add(
        &mut self,
        point: PointId,
        condition: Condition,
        conditions: &mut Conditions,
    ) -> Result<(), LimitError> {
        if condition != Condition::FALSE {
            let merged = self.0.entry(point).or_insert(Condition::FALSE);
            *merged = conditions.or(*merged, condition)?;
        }
        Ok(())
    }
}
