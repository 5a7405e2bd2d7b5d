//! A breadth-first search for a marked text in which one winner hits the mark and the other does not.
//!
//! Mark the end of the match with `#`. On `ab`, `a|ab` ends after `a`, so it has `a#b`. `ab|a` has
//! `ab#` instead, so `a#b` tells them apart.
//!
//! A state is what each of the two claims still asks of the text, and the past. It is deterministic,
//! so there can be exponentially many. The search ends where the two ask the same.

mod tries;

use alphabet::{ClassId, SymbolSet};
use indexmap::{IndexMap, IndexSet};
use limits::{Budget, LimitError, units};
use pattern::Use;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::TASK;
use super::choices::{Choices, Chooser};
use super::tags::Tags;
use super::winner::{Leftward, Results, WinnerStep};
use crate::compile::{Root, Starts};
use crate::conditions::{Claim, Condition, Fact};
use crate::graph::{Graph, PointId, Tag};
use crate::stepper::{PastId, Stepper};

const RESULTS_FOR_A_STATE: usize = 2;

/// Which matches are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// Those of the whole word, and of a search from any position.
    Anywhere,
    /// Those, and at any position the first that is not empty.
    AnywhereAndAgain,
    /// Those that one use can see.
    Use(Use),
    /// The two are parts of a pattern, whose rest may succeed from any set of positions.
    Part,
}

/// One of the two patterns.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub root: Root,
    pub starts: Starts,
}

/// A text on which the two differ, at a try that starts after so many characters.
pub(super) struct Witness {
    pub text: String,
    pub start: usize,
}

/// What the two conditions of a state are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Stage {
    /// What each pattern's claim still asks.
    Comparing,
    /// The first is that the engine tries the patterns here.
    Trying,
    /// That it has tried them earlier, and that this match ends at the mark.
    Matching,
}

/// Where a match may end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ending {
    Anywhere,
    AtTheEnd,
    /// Anywhere after the next character.
    Later,
    AsTheRestAllows,
}

impl Ending {
    /// Whether one may end before `class`: each answer that has to be tried.
    fn choices(self, class: Option<ClassId>) -> &'static [bool] {
        match (self, class) {
            (Self::Anywhere, _) | (Self::AtTheEnd, None) => &[true],
            (Self::AtTheEnd, Some(_)) | (Self::Later, _) => &[false],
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
    pub stage: Stage,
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
    chooser: Chooser<'a>,
    /// In the order in which they were reached.
    states: IndexMap<State, Origin, FxBuildHasher>,
    leftwards: IndexSet<Leftward, FxBuildHasher>,
    results: FxHashMap<(PastId, LeftwardId, Input), Results>,
    result_count: usize,
}

impl<'a> Explorer<'a> {
    /// No text has a character of `unseen`.
    pub fn new(graph: &'a Graph, unseen: &SymbolSet) -> Self {
        let mut classes = graph.preferred_classes();
        classes.retain(|&class| !graph.alphabet.class(class).is_subset(unseen));
        Self {
            stepper: Stepper::new(graph, TASK),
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

    /// The text is a shortest one.
    pub fn explore(
        &mut self,
        sides: [Side; 2],
        context: Context,
    ) -> Result<Option<Witness>, LimitError> {
        let tags = Tags::new(self.stepper.graph, &mut self.stepper.conditions.budget)?;
        let searching = self.claims(sides, &tags, |starts| starts.searching);
        let anchored = self.claims(sides, &tags, |starts| starts.anchored);
        let waiting = self.waiting(if context == Context::Part {
            Ending::AsTheRestAllows
        } else {
            Ending::Anywhere
        });
        // The tries at the start, and those at any position. In this order the plainest text is preferred.
        let with = |claims: &[[Condition; 2]], ending| {
            Vec::from_iter(claims.iter().map(|&pair| (Some(pair), ending)))
        };
        let mut anywhere = with(&searching, waiting.ending);
        let mut at_start = match context {
            Context::Use(Use::Whole) => with(&anchored, Ending::AtTheEnd),
            Context::Use(Use::Prefix) => with(&anchored, Ending::Anywhere),
            Context::Use(_) if !sides[0].starts.has_whole_search => Vec::new(),
            Context::Use(_) | Context::Part => anywhere.clone(),
            _ => [anywhere.clone(), with(&anchored, Ending::AtTheEnd)].concat(),
        };
        if context == Context::AnywhereAndAgain {
            at_start.extend(with(&anchored, Ending::Later));
            anywhere.extend(with(&anchored, Ending::Later));
        }
        for &(claims, ending) in &at_start {
            self.reach(State { claims, ending, ..waiting }, None)?;
        }
        match context {
            Context::Use(_) if at_start.is_empty() => {
                let claims = Some([Condition::TRUE; 2]);
                self.reach(State { claims, stage: Stage::Trying, ..waiting }, None)?;
            }
            Context::Use(_) => {}
            _ => self.reach(waiting, None)?,
        }
        let mut index = 0;
        while let Some((&state, _)) = self.states.get_index(index) {
            let differs = match state.stage {
                Stage::Comparing => self.compare(index, state, &anywhere, &tags)?,
                _ => {
                    let takes_all = context == Context::Use(Use::All);
                    tries::Tries {
                        explorer: self,
                        sides,
                        claims: &anchored,
                        tags: &tags,
                        takes_all,
                    }
                    .follow(index, state)?
                }
            };
            if differs {
                return Ok(Some(self.witness(index)));
            }
            index += 1;
        }
        Ok(None)
    }

    /// The pairs of claims that have to agree.
    fn claims(
        &mut self,
        sides: [Side; 2],
        tags: &Tags,
        start: fn(Starts) -> PointId,
    ) -> Vec<[Condition; 2]> {
        if sides.iter().any(|side| side.root.is_longest()) {
            let claim = |side: Side| {
                if side.root.is_longest() { Claim::LongestReaches } else { Claim::Reaches }
            };
            return vec![sides.map(|side| self.claim(start(side.starts), claim(side)))];
        }
        let pair = |claim| sides.map(|side| self.claim(start(side.starts), claim));
        tags.claims().into_iter().map(pair).collect()
    }

    /// Whether the two differ if the text ends here. If not, it goes on by each character.
    fn compare(
        &mut self,
        index: usize,
        state: State,
        tries: &[(Option<[Condition; 2]>, Ending)],
        tags: &Tags,
    ) -> Result<bool, LimitError> {
        let Choices { marks, classes } =
            self.choices(state, state.claims.as_slice().as_flattened(), tags)?;
        for input in inputs(state.ending, None, &marks) {
            if self.step(state, input, tags)?.claims.is_some_and(|[left, right]| left != right) {
                return Ok(true);
            }
        }
        for &class in classes.iter() {
            for input in inputs(state.ending, Some(class), &marks) {
                let next = self.step(state, input, tags)?;
                if next.claims.is_none() {
                    for &(claims, ending) in tries {
                        self.reach(State { claims, ending, ..next }, Some((index, class)))?;
                    }
                }
                self.reach(next, Some((index, class)))?;
            }
        }
        Ok(false)
    }

    fn choices(
        &mut self,
        state: State,
        claims: &[Condition],
        tags: &Tags,
    ) -> Result<Choices, LimitError> {
        let mut choices = self.chooser.choices(claims, tags, &mut self.stepper.conditions)?;
        if state.is_marked {
            choices.marks.truncate(1);
        }
        Ok(choices)
    }

    /// The state at the start of a text.
    pub fn waiting(&self, ending: Ending) -> State {
        let past = self.stepper.first().past;
        State {
            claims: None,
            stage: Stage::Comparing,
            ending,
            past,
            leftward: LeftwardId(0),
            is_marked: false,
        }
    }

    pub fn claim(&mut self, start: PointId, claim: Claim) -> Condition {
        self.stepper.conditions.fact(Fact::Winner(start, claim))
    }

    pub fn budget(&mut self) -> &mut Budget {
        &mut self.stepper.conditions.budget
    }

    fn reach(&mut self, state: State, origin: Origin) -> Result<(), LimitError> {
        let is_open = |[left, right]: [Condition; 2]| match state.stage {
            Stage::Comparing => left != right,
            Stage::Trying | Stage::Matching => {
                left != Condition::FALSE && right != Condition::FALSE
            }
        };
        if state.claims.is_none_or(is_open) {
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
        let ((claims, leftward), past) =
            self.stepper.step_with_exit(state.past, class, may_exit, |step, conditions| {
                let mut step =
                    WinnerStep { graph, tags, mark, leftward, step, conditions, results };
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
        let ending = if state.ending == Ending::Later { Ending::Anywhere } else { state.ending };
        Ok(State { claims, ending, past, leftward: LeftwardId(leftward), is_marked, ..state })
    }

    fn witness(&self, last: usize) -> Witness {
        let mut characters = Vec::new();
        let mut start = 0;
        let mut next = Some(last);
        while let Some((state, &origin)) = next.and_then(|index| self.states.get_index(index)) {
            start += usize::from(state.claims.is_none());
            characters.extend(origin.map(|(_, class)| self.stepper.graph.character(class)));
            next = origin.map(|(index, _)| index);
        }
        Witness { text: characters.into_iter().rev().collect(), start }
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
