//! Conditions on the rest of the text, as reduced ordered decision diagrams (Bryant 1986).
//!
//! Equal Boolean functions have equal ids, so a condition can be part of a state. An operation
//! costs at most the product of its operands' sizes.

use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::graph::{Depth, PointId, Tag};

/// That from `point`, the rest of the text leads to the end of the atomic group of depth `goal`,
/// or with [`Depth::OUTSIDE`] to the end of the look-around's body.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Succeeds {
    pub point: PointId,
    pub goal: Depth,
}

/// What is claimed of the run that wins from some point. Each claim implies that there is one,
/// which keeps the diagram of an ordered list of runs small in any order of the facts.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Claim {
    Exists,
    /// It neither sets nor clears this tag.
    Leaves(Tag),
    /// The text is marked for this tag, at the position that the tag ends up with.
    Hits(Tag),
    /// The same for whichever tag the text is marked for, if no look-around has a group.
    HitsAny,
    /// It ends at the mark or later.
    Reaches,
    /// Some run does. Two longest matches are equal exactly if they reach the same marks.
    LongestReaches,
}

/// A statement about the rest of the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Succeeds(Succeeds),
    /// Only the comparison of matches has these.
    Winner(PointId, Claim),
}

/// A Boolean function of facts.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Condition(u32);

impl Condition {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);
    const CONSTANTS: usize = 2;
}

/// Facts are numbered as they are met. Those of one position then lie together, which keeps small
/// the diagram of threads that started at different positions.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct FactId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Decision {
    fact: FactId,
    then: Condition,
    otherwise: Condition,
}

type Choice = [Condition; 3];

/// The store of all conditions of one task, and that task's budget.
pub(crate) struct Conditions {
    facts: IndexSet<Fact, FxBuildHasher>,
    decisions: IndexSet<Decision, FxBuildHasher>,
    chosen: FxHashMap<Choice, Condition>,
    pub budget: Budget,
}

impl Conditions {
    pub fn new(task: &'static str) -> Self {
        Self {
            facts: IndexSet::default(),
            decisions: IndexSet::default(),
            chosen: FxHashMap::default(),
            budget: Budget::new(task),
        }
    }

    pub fn fact(&mut self, fact: Fact) -> Condition {
        let fact = FactId(self.facts.insert_full(fact).0 as u32);
        self.decide(Decision { fact, then: Condition::TRUE, otherwise: Condition::FALSE })
    }

    /// The first fact that it asks about, and what remains if that holds and if it does not.
    /// `None` for a constant.
    pub fn split(&self, condition: Condition) -> Option<(Fact, Condition, Condition)> {
        let decision = self.decision(condition)?;
        Some((self.facts[decision.fact.0 as usize], decision.then, decision.otherwise))
    }

    pub fn and(&mut self, left: Condition, right: Condition) -> Result<Condition, LimitError> {
        self.choose(left, right, Condition::FALSE)
    }

    pub fn or(&mut self, left: Condition, right: Condition) -> Result<Condition, LimitError> {
        self.choose(left, Condition::TRUE, right)
    }

    pub fn not(&mut self, condition: Condition) -> Result<Condition, LimitError> {
        self.choose(condition, Condition::FALSE, Condition::TRUE)
    }

    /// If `test`, then `then`, and else `otherwise`.
    pub fn choose(
        &mut self,
        test: Condition,
        then: Condition,
        otherwise: Condition,
    ) -> Result<Condition, LimitError> {
        let whole = [test, then, otherwise];
        let mut stack = Vec::new();
        loop {
            if let Some(result) = self.known(whole) {
                return Ok(result);
            }
            let choice = stack.pop().unwrap_or(whole);
            let facts = choice.iter().filter_map(|&part| self.decision(part));
            let Some(fact) = facts.map(|decision| decision.fact).max() else { continue };
            let if_true = choice.map(|part| self.given(part, fact, true));
            let if_false = choice.map(|part| self.given(part, fact, false));
            match (self.known(if_true), self.known(if_false)) {
                (None, _) => stack.extend([choice, if_true]),
                (_, None) => stack.extend([choice, if_false]),
                (Some(then), Some(otherwise)) => {
                    let result = self.decide(Decision { fact, then, otherwise });
                    self.chosen.insert(choice, result);
                    self.budget.steps(units::INSERT)?;
                    self.budget.memory(self.chosen.len() + self.decisions.len(), units::ENTRY)?;
                }
            }
        }
    }

    fn known(&self, choice: Choice) -> Option<Condition> {
        match choice {
            [Condition::TRUE, then, _] => Some(then),
            [Condition::FALSE, _, otherwise] => Some(otherwise),
            [test, Condition::TRUE, Condition::FALSE] => Some(test),
            [_, then, otherwise] if then == otherwise => Some(then),
            _ => self.chosen.get(&choice).copied(),
        }
    }

    /// `condition` once `fact` is known. No later fact may occur in it.
    fn given(&self, condition: Condition, fact: FactId, holds: bool) -> Condition {
        match self.decision(condition) {
            Some(decision) if decision.fact == fact && holds => decision.then,
            Some(decision) if decision.fact == fact => decision.otherwise,
            _ => condition,
        }
    }

    fn decision(&self, condition: Condition) -> Option<Decision> {
        let index = (condition.0 as usize).checked_sub(Condition::CONSTANTS)?;
        Some(self.decisions[index])
    }

    fn decide(&mut self, decision: Decision) -> Condition {
        if decision.then == decision.otherwise {
            return decision.then;
        }
        Condition((self.decisions.insert_full(decision).0 + Condition::CONSTANTS) as u32)
    }
}
