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
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::TASK;
use super::runs::{Move, Row, Runs};
use super::terrain::{Role, Terrain, body_ahead, components};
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
            // The loop over all matches is none of the pattern's.
            let is_within = |next: &PointId| !graph.takes_all || *next != graph.start;
            for members in
                components(graph, |point| graph.point(point).successors().filter(is_within))
            {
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
    states: IndexSet<(State, Role), FxBuildHasher>,
    endings: Endings<'a>,
}

impl<'a> Tried<'a> {
    pub fn new(terrain: &Terrain<'a>, heeding: Heeding) -> Result<Self, LimitError> {
        let graph = terrain.graph;
        let preferred = graph.preferred_classes();
        let is_heeded = &heeding.points(graph);
        let mut endings = Endings::new(graph, preferred.clone());
        let mut states: IndexSet<(State, Role), FxBuildHasher> =
            IndexSet::from_iter([(endings.stepper.first(), terrain.first_role())]);
        let mut labels: IndexSet<Vec<ClassId>, FxBuildHasher> = IndexSet::default();
        let mut rows = Vec::new();
        let mut move_count = 0;
        while let Some(&(state, role)) = states.get_index(rows.len()) {
            // By the reader, the target, and the bits of the number of ways.
            let mut classes_of: BTreeMap<(PointId, (State, Role), u64), Vec<ClassId>> =
                BTreeMap::new();
            let mut work = 0.0_f64;
            for class in graph.alphabet.ids().map(Some).chain([None]) {
                let ((readings, steps), past) =
                    endings.stepper.step(state.past, class, |step, all| {
                        Walk { terrain, is_heeded, class }.readings(state, role, step, all)
                    })?;
                work = work.max(steps);
                for Reading { reader, next, role, condition, ways } in readings {
                    if endings.exists((condition, past))? {
                        let target = (State { point: next, condition, past }, role);
                        classes_of
                            .entry((reader, target, ways.to_bits()))
                            .or_default()
                            .extend(class);
                    }
                }
            }
            let mut moves = Vec::new();
            for ((reader, target, ways), classes) in classes_of {
                moves.push(Move {
                    label: LabelId::new(labels.insert_full(classes).0),
                    reader,
                    target: StateId::new(states.insert_full(target).0),
                    ways: f64::from_bits(ways),
                });
            }
            move_count += moves.len();
            let budget = &mut endings.stepper.conditions.budget;
            budget.states(states.len())?;
            budget.memory(move_count, size_of::<Move>())?;
            rows.push(Row::new(terrain, state.point, role, work, moves));
        }
        let runs = Runs::new(rows, &Vec::from_iter(labels), preferred);
        Ok(Self { runs, states, endings })
    }

    /// A rest of the text under which the engine tries all the runs that end in `state`.
    pub fn ending(&self, state: StateId) -> Vec<ClassId> {
        let (State { condition, past, .. }, _) = self.states[state.index()];
        let mut word = Vec::new();
        let mut demand = (condition, past);
        while let Some(&Ending::After(class, rest)) = self.endings.known.get(&demand) {
            word.push(class);
            demand = rest;
        }
        word
    }
}

/// The ways through one letter that ask the same of the rest of the text.
struct Reading {
    reader: PointId,
    next: PointId,
    role: Role,
    condition: Condition,
    ways: f64,
}

/// From a state to the letters that read one character.
struct Walk<'a> {
    terrain: &'a Terrain<'a>,
    is_heeded: &'a [bool],
    /// `None` at the end of the text.
    class: Option<ClassId>,
}

impl Walk<'_> {
    /// It also gives the steps on the way.
    fn readings(
        &self,
        state: State,
        role: Role,
        step: &mut Step<'_>,
        conditions: &mut Conditions,
    ) -> Result<(Vec<Reading>, f64), LimitError> {
        let (terrain, graph) = (self.terrain, self.terrain.graph);
        let mut readings = Vec::new();
        let mut steps = 0.0;
        let first = step.derivative(state.condition, conditions)?;
        let mut waiting =
            BTreeMap::from_iter(role.parts().iter().map(|&role| ((state.point, role, first), 1.0)));
        while let Some(((point, role, condition), ways)) = waiting.pop_first() {
            conditions.budget.steps(units::INSERT)?;
            if condition == Condition::FALSE {
                continue;
            }
            let ways = if role == Role::Winner { 1.0 } else { ways };
            steps += ways * terrain.visit(point, role);
            if !terrain.is_followed(point, role) {
                continue;
            }
            let mut go_on = |next: PointId, condition: Condition| {
                for role in terrain.roles(point, role, next) {
                    *waiting.entry((next, role, condition)).or_default() += ways;
                }
            };
            match graph.point(point) {
                Point::Read(label, next)
                    if self.class.is_some_and(|class| graph.reads(label, class)) =>
                {
                    for role in terrain.roles(point, role, next) {
                        readings.push(Reading { reader: point, next, role, condition, ways });
                    }
                }
                Point::Split { first, second, depth } => {
                    go_on(first, condition);
                    let mut wins = Condition::FALSE;
                    if self.is_heeded[point.index()] || depth != Depth::OUTSIDE {
                        wins = step.fact(Succeeds { point: first, goal: depth }, conditions)?;
                    }
                    go_on(second, conditions.choose(wins, Condition::FALSE, condition)?);
                }
                Point::Test(assertion, next) if graph.assertion(assertion).opaque.is_some() => {
                    go_on(next, condition);
                }
                test @ Point::Test(assertion, next) => {
                    if let (Some(body), Role::Rival) = (body_ahead(graph, test), role) {
                        go_on(body, condition);
                    }
                    let holds = step.test(assertion, conditions)?;
                    go_on(next, conditions.and(holds, condition)?);
                }
                Point::Commit(_, next) | Point::Write(_, next) => go_on(next, condition),
                Point::Read(..) | Point::Accept | Point::Exit | Point::Fail => {}
            }
        }
        Ok((readings, steps))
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
