//! A breadth-first search for a marked text in which one winner hits the mark and the other does not.
//!
//! A state is what each of the two claims still asks of the text, and the past. It is deterministic,
//! so there can be exponentially many. The search ends where the two ask the same.

use alphabet::{ClassId, SymbolSet};
use indexmap::{IndexMap, IndexSet};
use limits::LimitError;
use pattern::Winner;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::tags::{self, Tags};
use super::winner::{Leftward, Task, WinnerStep};
use super::{Attempt, TASK};
use crate::compile::{Manner, Starts};
use crate::conditions::{Claim, Condition, Fact};
use crate::graph::{Graph, PointId, Tag};
use crate::stepper::{PastId, Stepper};

const STEPS_PER_MOVE: usize = 100;
const STEPS_PER_POINT: usize = 20;
const BYTES_PER_RESULT: usize = 32;

/// What stands around the two patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    None,
    /// They are parts of a pattern, whose rest may succeed from any set of positions.
    Any,
}

/// Where a match may end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Ending {
    Anywhere,
    AtTheEnd,
    AsTheRestAllows,
}

impl Ending {
    /// Whether one may end before `class`: each answer that has to be tried.
    fn choices(self, class: Option<ClassId>) -> &'static [bool] {
        match (self, class) {
            (Self::Anywhere, _) | (Self::AtTheEnd, None) => &[true],
            (Self::AtTheEnd, Some(_)) => &[false],
            (Self::AsTheRestAllows, _) => &[true, false],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LeftwardId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    /// `None` before the position where the patterns are tried.
    claims: Option<[Condition; 2]>,
    ending: Ending,
    past: PastId,
    leftward: LeftwardId,
    /// Whether the mark has passed. Only a look-behind needs that: otherwise the claims show it.
    is_marked: bool,
}

/// What a step reads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Input {
    class: Option<ClassId>,
    may_exit: bool,
    mark: Option<Tag>,
}

/// The index of the state from which another was first reached, and the class between them.
type Origin = Option<(usize, ClassId)>;

pub(super) struct Explorer<'a> {
    stepper: Stepper<'a>,
    is_longest: bool,
    classes: Vec<ClassId>,
    /// In the order in which they were reached.
    states: IndexMap<State, Origin, FxBuildHasher>,
    leftwards: IndexSet<Leftward, FxBuildHasher>,
    results: FxHashMap<(PastId, LeftwardId, Input), FxHashMap<Task, Condition>>,
    result_count: usize,
}

impl<'a> Explorer<'a> {
    /// No text has a character of `unseen`.
    pub fn new(graph: &'a Graph, manner: Manner, unseen: &SymbolSet) -> Self {
        let mut classes = graph.preferred_classes();
        classes.retain(|&class| !graph.alphabet.class(class).is_subset(unseen));
        Self {
            stepper: Stepper::new(graph, TASK),
            is_longest: manner.matching.is_some_and(|matching| matching.winner == Winner::Longest),
            classes,
            states: IndexMap::default(),
            leftwards: IndexSet::from_iter([Leftward::new()]),
            results: FxHashMap::default(),
            result_count: 0,
        }
    }

    pub fn spent(&self) -> u64 {
        self.stepper.conditions.budget.spent()
    }

    /// A shortest text on which the two differ, and how they are tried on it.
    pub fn explore(
        &mut self,
        starts: [Starts; 2],
        context: Context,
    ) -> Result<Option<(String, Attempt)>, LimitError> {
        let tags = Tags::new(self.stepper.graph, &mut self.stepper.conditions.budget)?;
        let searching = Some(starts.map(|starts| self.hits(starts.searching)));
        let anchored = Some(starts.map(|starts| self.hits(starts.anchored)));
        let waiting = State {
            claims: None,
            ending: if context == Context::Any {
                Ending::AsTheRestAllows
            } else {
                Ending::Anywhere
            },
            past: self.stepper.first().past,
            leftward: LeftwardId(0),
            is_marked: false,
        };
        // In this order, a text that needs no later start is preferred.
        self.reach(State { claims: searching, ..waiting }, None)?;
        if context == Context::None {
            self.reach(State { claims: anchored, ending: Ending::AtTheEnd, ..waiting }, None)?;
        }
        self.reach(waiting, None)?;
        let mut index = 0;
        while let Some((&state, _)) = self.states.get_index(index) {
            let marks = self.marks(state, &tags)?;
            for input in inputs(state.ending, None, &marks) {
                if self.step(state, input, &tags)?.claims.is_some_and(|[left, right]| left != right)
                {
                    return Ok(Some(self.witness(index)));
                }
            }
            for place in 0..self.classes.len() {
                let class = self.classes[place];
                for input in inputs(state.ending, Some(class), &marks) {
                    let next = self.step(state, input, &tags)?;
                    self.reach(
                        State { claims: next.claims.or(searching), ..next },
                        Some((index, class)),
                    )?;
                    if next.claims.is_none() {
                        self.reach(next, Some((index, class)))?;
                    }
                }
            }
            index += 1;
        }
        Ok(None)
    }

    fn hits(&mut self, start: PointId) -> Condition {
        self.stepper.conditions.fact(Fact::Winner(start, Claim::HitsAny))
    }

    fn reach(&mut self, state: State, origin: Origin) -> Result<(), LimitError> {
        if state.claims.is_none_or(|[left, right]| left != right) {
            self.states.entry(state).or_insert(origin);
        }
        self.stepper.conditions.budget.states(self.states.len())
    }

    /// No mark, and each that a run could hit at this position.
    fn marks(&mut self, state: State, tags: &Tags) -> Result<Vec<Option<Tag>>, LimitError> {
        if state.is_marked {
            return Ok(vec![None]);
        }
        let mut seen = FxHashSet::default();
        let mut points = Vec::new();
        let mut stack: Vec<Condition> = state.claims.into_iter().flatten().collect();
        while let Some(condition) = stack.pop() {
            if let Some((fact, then, otherwise)) = self.stepper.conditions.split(condition)
                && seen.insert(condition)
            {
                stack.extend([then, otherwise]);
                if let Fact::Winner(point, Claim::Hits(_) | Claim::HitsAny) = fact {
                    points.push(point);
                }
            }
        }
        let (set, point_count) = tags::set_at_once(self.stepper.graph, points);
        self.stepper.conditions.budget.steps(STEPS_PER_POINT * (seen.len() + point_count))?;
        let mut marks = vec![None];
        marks.extend(set.iter().chain(&tags.behind).copied().map(Some));
        marks.sort_unstable();
        marks.dedup();
        Ok(marks)
    }

    fn step(&mut self, state: State, input: Input, tags: &Tags) -> Result<State, LimitError> {
        let Input { class, may_exit, mark } = input;
        let results = self.results.entry((state.past, state.leftward, input)).or_default();
        let known_count = results.len();
        let leftward = &self.leftwards[state.leftward.0];
        let graph = self.stepper.graph;
        let is_longest = self.is_longest;
        let ((claims, leftward), past) =
            self.stepper.step_with_exit(state.past, class, may_exit, |step, conditions| {
                let mut step = WinnerStep {
                    graph,
                    tags,
                    is_longest,
                    mark,
                    leftward,
                    step,
                    conditions,
                    results,
                };
                let claims = match state.claims {
                    Some([left, right]) => Some([step.derivative(left)?, step.derivative(right)?]),
                    None => None,
                };
                Ok((claims, step.next_leftward()?))
            })?;
        self.result_count += results.len() - known_count;
        let entry_count = leftward.len();
        let (leftward, is_new) = self.leftwards.insert_full(leftward);
        self.result_count += if is_new { entry_count } else { 0 };
        let budget = &mut self.stepper.conditions.budget;
        budget.steps(STEPS_PER_MOVE + STEPS_PER_POINT * entry_count)?;
        budget.memory(self.result_count + 2 * self.states.len(), BYTES_PER_RESULT)?;
        let is_marked = state.is_marked || (mark.is_some() && !tags.behind.is_empty());
        Ok(State { claims, past, leftward: LeftwardId(leftward), is_marked, ..state })
    }

    fn witness(&self, last: usize) -> (String, Attempt) {
        let mut characters = Vec::new();
        let mut start = 0;
        let mut is_whole = false;
        let mut next = Some(last);
        while let Some((state, &origin)) = next.and_then(|index| self.states.get_index(index)) {
            start += usize::from(state.claims.is_none());
            is_whole = state.ending == Ending::AtTheEnd;
            characters.extend(origin.map(|(_, class)| self.stepper.graph.character(class)));
            next = origin.map(|(index, _)| index);
        }
        let attempt = if is_whole { Attempt::Whole } else { Attempt::Search(start) };
        (characters.into_iter().rev().collect(), attempt)
    }
}

fn inputs(
    ending: Ending,
    class: Option<ClassId>,
    marks: &[Option<Tag>],
) -> impl Iterator<Item = Input> {
    let with_marks =
        move |&may_exit: &bool| marks.iter().map(move |&mark| Input { class, may_exit, mark });
    ending.choices(class).iter().flat_map(with_marks)
}
