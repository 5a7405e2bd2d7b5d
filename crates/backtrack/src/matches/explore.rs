//! A breadth-first search for a marked text in which one winner hits the mark and the other does not.
//!
//! Mark the end of the match with `#`. On `ab`, `a|ab` ends after `a`, so it has `a#b`. `ab|a` has
//! `ab#` instead, so `a#b` tells them apart.
//!
//! A state is what each of the two claims still asks of the text, and the past. It is deterministic,
//! so there can be exponentially many. The search ends where the two ask the same.

use alphabet::{ClassId, SymbolSet};
use indexmap::{IndexMap, IndexSet};
use limits::{Budget, LimitError, units};
use pattern::Winner;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::choices::{Choices, Chooser};
use super::tags::Tags;
use super::winner::{Leftward, Results, WinnerStep};
use super::{Attempt, TASK};
use crate::compile::{Manner, Starts};
use crate::conditions::{Claim, Condition, Fact};
use crate::graph::{Graph, PointId, Tag};
use crate::stepper::{PastId, Stepper};

const RESULTS_FOR_A_STATE: usize = 2;

/// What stands around the two patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    None,
    /// They are parts of a pattern, whose rest may succeed from any set of positions.
    Any,
}

/// Where a match may end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ending {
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
pub(super) struct LeftwardId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// `None` before the position where the patterns are tried.
    pub claims: Option<[Condition; 2]>,
    pub ending: Ending,
    pub past: PastId,
    pub leftward: LeftwardId,
    /// Whether the mark has passed. Only a look-behind needs that: otherwise the claims show it.
    pub is_marked: bool,
}

/// What a step reads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Input {
    pub class: Option<ClassId>,
    pub may_exit: bool,
    pub mark: Option<Tag>,
}

/// The index of the state from which another was first reached, and the class between them.
type Origin = Option<(usize, ClassId)>;

pub(super) struct Explorer<'a> {
    stepper: Stepper<'a>,
    is_longest: bool,
    chooser: Chooser<'a>,
    /// In the order in which they were reached.
    states: IndexMap<State, Origin, FxBuildHasher>,
    leftwards: IndexSet<Leftward, FxBuildHasher>,
    results: FxHashMap<(PastId, LeftwardId, Input), Results>,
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
            chooser: Chooser::new(graph, classes),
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
        let mut searching = Vec::new();
        let mut anchored = Vec::new();
        for claim in tags.claims() {
            searching.push(Some(starts.map(|starts| self.claim(starts.searching, claim))));
            anchored.push(Some(starts.map(|starts| self.claim(starts.anchored, claim))));
        }
        let waiting = self.waiting(match context {
            Context::None => Ending::Anywhere,
            Context::Any => Ending::AsTheRestAllows,
        });
        // In this order, a text that needs no later start is preferred.
        for &claims in &searching {
            self.reach(State { claims, ..waiting }, None)?;
        }
        if context == Context::None {
            for claims in anchored {
                self.reach(State { claims, ending: Ending::AtTheEnd, ..waiting }, None)?;
            }
        }
        self.reach(waiting, None)?;
        let mut index = 0;
        while let Some((&state, _)) = self.states.get_index(index) {
            let Choices { mut marks, classes } =
                self.chooser.choices(state.claims, &tags, &mut self.stepper.conditions)?;
            if state.is_marked {
                marks.truncate(1);
            }
            for input in inputs(state.ending, None, &marks) {
                if self.step(state, input, &tags)?.claims.is_some_and(|[left, right]| left != right)
                {
                    return Ok(Some(self.witness(index)));
                }
            }
            for &class in classes.iter() {
                for input in inputs(state.ending, Some(class), &marks) {
                    let next = self.step(state, input, &tags)?;
                    if next.claims.is_none() {
                        for &claims in searching.iter() {
                            self.reach(State { claims, ..next }, Some((index, class)))?;
                        }
                    }
                    self.reach(next, Some((index, class)))?;
                }
            }
            index += 1;
        }
        Ok(None)
    }

    /// The state at the start of a text.
    pub fn waiting(&self, ending: Ending) -> State {
        let past = self.stepper.first().past;
        State { claims: None, ending, past, leftward: LeftwardId(0), is_marked: false }
    }

    pub fn claim(&mut self, start: PointId, claim: Claim) -> Condition {
        self.stepper.conditions.fact(Fact::Winner(start, claim))
    }

    pub fn budget(&mut self) -> &mut Budget {
        &mut self.stepper.conditions.budget
    }

    fn reach(&mut self, state: State, origin: Origin) -> Result<(), LimitError> {
        if state.claims.is_none_or(|[left, right]| left != right) {
            self.states.entry(state).or_insert(origin);
        }
        self.stepper.conditions.budget.states(self.states.len())
    }

    pub fn step(&mut self, state: State, input: Input, tags: &Tags) -> Result<State, LimitError> {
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
        budget.steps(2 * units::ALLOCATE + units::VISIT * entry_count)?;
        budget.memory(self.result_count + RESULTS_FOR_A_STATE * self.states.len(), units::ENTRY)?;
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
