//! The steps of an automaton whose state is one thread and the past. States with the same past
//! share a step, and all that it has derived.

use std::collections::hash_map::Entry;

use alphabet::ClassId;
use indexmap::IndexSet;
use limits::{LimitError, units};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Graph;
use crate::conditions::{Condition, Conditions};
use crate::graph::PointId;
use crate::step::{Past, Step};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PastId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct State {
    pub point: PointId,
    pub condition: Condition,
    pub past: PastId,
}

pub(crate) struct Stepper<'a> {
    pub graph: &'a Graph,
    pub conditions: Conditions,
    pasts: IndexSet<Past, FxBuildHasher>,
    /// Each step that some state has taken, with the past that it leads to.
    steps: FxHashMap<(PastId, Option<ClassId>, bool), (Step<'a>, PastId)>,
    /// What the pasts and the steps hold.
    bytes: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(graph: &'a Graph, task: &'static str) -> Self {
        Self {
            graph,
            conditions: Conditions::new(task),
            pasts: IndexSet::from_iter([Past::new()]),
            steps: FxHashMap::default(),
            bytes: 0,
        }
    }

    /// The state at the start of the text.
    pub fn first(&self) -> State {
        State { point: self.graph.start, condition: Condition::TRUE, past: PastId(0) }
    }

    /// Does `work` in the step over `class`, or over the end of the text, and gives the next past.
    pub fn step<T>(
        &mut self,
        past: PastId,
        class: Option<ClassId>,
        work: impl FnOnce(&mut Step<'a>, &mut Conditions) -> Result<T, LimitError>,
    ) -> Result<(T, PastId), LimitError> {
        self.step_with_exit(past, class, false, work)
    }

    /// The same in a graph for matches, where a match may or may not end before `class`.
    pub fn step_with_exit<T>(
        &mut self,
        past: PastId,
        class: Option<ClassId>,
        may_exit: bool,
        work: impl FnOnce(&mut Step<'a>, &mut Conditions) -> Result<T, LimitError>,
    ) -> Result<(T, PastId), LimitError> {
        let (step, next_past) = match self.steps.entry((past, class, may_exit)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => {
                let mut step =
                    Step::new(self.graph, &self.pasts[past.0], class, &mut self.conditions)?
                        .with_exit(may_exit);
                let past = std::mem::take(&mut step.past);
                let thread_count: usize = past.iter().map(|threads| 1 + threads.len()).sum();
                self.bytes += size_of::<Step>() + units::ENTRY * (step.size() + thread_count);
                unknown.insert((step, PastId(self.pasts.insert_full(past).0)))
            }
        };
        let size = step.size();
        let result = work(step, &mut self.conditions)?;
        self.bytes += units::ENTRY * (step.size() - size);
        self.conditions.budget.steps(units::ALLOCATE)?;
        self.conditions.budget.memory(self.bytes, 1)?;
        Ok((result, *next_past))
    }
}
