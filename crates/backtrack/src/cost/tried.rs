//! The runs that an engine does try (Weideman, van der Merwe, Berglund and Watson 2016).
//!
//! A state is a point, the past, and the condition on the rest of the text under which the engine
//! gets there: that the assertions on the way hold, and that every branch before the one taken
//! fails. A state whose condition no text meets is left out. There can be exponentially many.

use std::collections::BTreeMap;

use alphabet::ClassId;
use automaton::StateId;
use indexmap::{IndexMap, IndexSet};
use limits::{LimitError, units};
use pattern::Direction;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::TASK;
use super::runs::{Move, Runs};
use crate::conditions::{Condition, Conditions, Succeeds};
use crate::graph::{Depth, Graph, LabelId, Point, PointId};
use crate::step::Step;
use crate::stepper::{PastId, State, Stepper};

/// Which reasons for leaving a branch untried count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heeding {
    /// Assertions and atomic groups. More runs remain than the engine tries, in fewer states.
    Assertions,
    /// Those, and that a branch before it succeeds in a loop of the pattern. It is the starts of a
    /// search and the turns of a count that make for exponentially many states.
    Loops,
    /// Those, and that a branch before it succeeds anywhere.
    Order,
}

impl Heeding {
    /// For each point, whether it is heeded that its first branch succeeds.
    fn points(self, graph: &Graph) -> Vec<bool> {
        let mut is_heeded = vec![self == Self::Order; graph.points.len()];
        if self == Self::Loops {
            let successors = |state: StateId| {
                let point = graph.point(PointId::new(state.index()));
                point.successors().map(|next| StateId::new(next.index()))
            };
            for members in automaton::strong_components(graph.points.len(), successors) {
                // The loop of a search has no letter of the pattern.
                let has_letter =
                    members.iter().any(|member| graph.letters[member.index()].is_some());
                for member in members {
                    is_heeded[member.index()] = has_letter;
                }
            }
        }
        is_heeded
    }
}

pub(super) struct Tried<'a> {
    pub runs: Runs,
    states: IndexSet<State, FxBuildHasher>,
    endings: Endings<'a>,
}

impl<'a> Tried<'a> {
    /// Runs stop at the points that are `harmless`.
    pub fn new(graph: &'a Graph, heeding: Heeding, harmless: &[bool]) -> Result<Self, LimitError> {
        let preferred = graph.preferred_classes();
        let is_heeded = &heeding.points(graph);
        let mut endings = Endings::new(graph, preferred.clone());
        let mut states: IndexSet<State, FxBuildHasher> =
            IndexSet::from_iter([endings.stepper.first()]);
        let mut labels: IndexSet<Vec<ClassId>, FxBuildHasher> = IndexSet::default();
        let mut rows = Vec::new();
        let mut move_count = 0;
        while let Some(&state) = states.get_index(rows.len()) {
            let mut classes_of: BTreeMap<(PointId, State, Ways), Vec<ClassId>> = BTreeMap::new();
            for class in graph.alphabet.ids() {
                let (readers, past) =
                    endings.stepper.step(state.past, Some(class), |step, all| {
                        Walk { graph, is_heeded, harmless, class }.readers(state, step, all)
                    })?;
                for (reader, point, condition, ways) in readers {
                    if endings.exists((condition, past))? {
                        let target = State { point, condition, past };
                        classes_of.entry((reader, target, ways)).or_default().push(class);
                    }
                }
            }
            let mut row = Vec::new();
            for ((reader, target, ways), classes) in classes_of {
                row.push(Move {
                    label: LabelId::new(labels.insert_full(classes).0),
                    reader,
                    target: StateId::new(states.insert_full(target).0),
                    ways: if ways == Ways::One { 1.0 } else { 2.0 },
                });
            }
            move_count += row.len();
            let budget = &mut endings.stepper.conditions.budget;
            budget.states(states.len())?;
            budget.memory(move_count, size_of::<Move>())?;
            rows.push(row);
        }
        let points = states.iter().map(|state| state.point).collect();
        let runs = Runs::new(points, rows, &Vec::from_iter(labels), preferred);
        Ok(Self { runs, states, endings })
    }

    /// A rest of the text under which the engine tries all the runs that end in `state`.
    pub fn ending(&self, state: StateId) -> Vec<ClassId> {
        let State { condition, past, .. } = self.states[state.index()];
        let mut word = Vec::new();
        let mut demand = (condition, past);
        while let Some(&Ending::After(class, rest)) = self.endings.known.get(&demand) {
            word.push(class);
            demand = rest;
        }
        word
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ways {
    One,
    Several,
}

/// From a state to the letters that read one character.
struct Walk<'a> {
    graph: &'a Graph,
    is_heeded: &'a [bool],
    harmless: &'a [bool],
    class: ClassId,
}

impl Walk<'_> {
    /// Each reader, the point after it, and what that way asks of the rest of the text.
    fn readers(
        &self,
        state: State,
        step: &mut Step<'_>,
        conditions: &mut Conditions,
    ) -> Result<Vec<(PointId, PointId, Condition, Ways)>, LimitError> {
        let mut readers = Vec::new();
        let first = (state.point, step.derivative(state.condition, conditions)?);
        let mut waiting = BTreeMap::from([(first, Ways::One)]);
        while let Some(((point, condition), ways)) = waiting.pop_first() {
            conditions.budget.steps(units::INSERT)?;
            if condition == Condition::FALSE || self.harmless[point.index()] {
                continue;
            }
            let mut go_on = |next: PointId, condition: Condition| {
                let known = waiting.entry((next, condition));
                known.and_modify(|ways| *ways = Ways::Several).or_insert(ways);
            };
            match self.graph.point(point) {
                Point::Read(label, next) if self.graph.reads(label, self.class) => {
                    readers.push((point, next, condition, ways));
                }
                Point::Split { first, second, depth } => {
                    go_on(first, condition);
                    let mut wins = Condition::FALSE;
                    if self.is_heeded[point.index()] || depth != Depth::OUTSIDE {
                        wins = step.fact(Succeeds { point: first, goal: depth }, conditions)?;
                    }
                    go_on(second, conditions.choose(wins, Condition::FALSE, condition)?);
                }
                Point::Test(assertion, next) => {
                    if let Some(body) = self.graph.assertion(assertion).body(Direction::Ahead) {
                        go_on(body, condition);
                    }
                    let holds = step.test(assertion, conditions)?;
                    go_on(next, conditions.and(holds, condition)?);
                }
                Point::Commit(_, next) | Point::Write(_, next) => go_on(next, condition),
                Point::Read(..) | Point::Accept | Point::Exit | Point::Fail => {}
            }
        }
        Ok(readers)
    }
}

/// A condition, and the past under which it is read.
type Demand = (Condition, PastId);

#[derive(Clone, Copy)]
enum Ending {
    Here,
    After(ClassId, Demand),
    Never,
}

/// Texts that meet conditions, found by breadth-first search over their derivatives.
struct Endings<'a> {
    stepper: Stepper<'a>,
    preferred: Vec<ClassId>,
    known: FxHashMap<Demand, Ending>,
}

impl<'a> Endings<'a> {
    fn new(graph: &'a Graph, preferred: Vec<ClassId>) -> Self {
        Self { stepper: Stepper::new(graph, TASK), preferred, known: FxHashMap::default() }
    }

    fn exists(&mut self, whole: Demand) -> Result<bool, LimitError> {
        if let Some(known) = self.known.get(&whole) {
            return Ok(!matches!(known, Ending::Never));
        }
        let mut parents: IndexMap<Demand, Option<(ClassId, Demand)>, FxBuildHasher> =
            IndexMap::from_iter([(whole, None)]);
        let mut next = 0;
        while let Some((&demand, _)) = parents.get_index(next) {
            next += 1;
            let is_met = match self.known.get(&demand) {
                Some(Ending::Never) => continue,
                Some(_) => true,
                None => self.derivative(demand, None)?.0 == Condition::TRUE,
            };
            if is_met {
                self.known.entry(demand).or_insert(Ending::Here);
                let mut rest = demand;
                while let Some((class, before)) = parents[&rest] {
                    self.known.insert(before, Ending::After(class, rest));
                    rest = before;
                }
                return Ok(true);
            }
            for index in 0..self.preferred.len() {
                let class = self.preferred[index];
                let rest = self.derivative(demand, Some(class))?;
                if rest.0 != Condition::FALSE {
                    parents.entry(rest).or_insert(Some((class, demand)));
                }
            }
            self.stepper.conditions.budget.states(parents.len())?;
        }
        self.known.extend(parents.into_keys().map(|demand| (demand, Ending::Never)));
        Ok(false)
    }

    fn derivative(&mut self, demand: Demand, class: Option<ClassId>) -> Result<Demand, LimitError> {
        let (condition, past) = demand;
        self.stepper.step(past, class, |step, conditions| step.derivative(condition, conditions))
    }
}
