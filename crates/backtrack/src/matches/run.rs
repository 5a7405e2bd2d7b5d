//! The winning run on one text: backtracking that tries no point twice at one position.
//!
//! It asks the steps whether an assertion holds, and which branch an atomic group commits to. Each
//! such question may read the rest of the text, so the time is at most quadratic in the text.

use std::collections::BTreeMap;

use limits::{LimitError, units};
use pattern::{AfterEmpty, Direction, Use};
use rustc_hash::FxHashSet;

use super::{Attempt, Found, TASK};
use crate::compile::{Root, Search, Starts};
use crate::conditions::{Condition, Conditions, Succeeds};
use crate::graph::{Assertion, Depth, Graph, Point, PointId, Tag, Write};
use crate::step::{Past, Step};

pub(super) struct Run<'a> {
    graph: &'a Graph,
    /// One for each character, and one for the end.
    steps: Vec<Step<'a>>,
    conditions: Conditions,
}

/// What a run passed that bears on its groups, and where.
#[derive(Clone, Copy)]
enum Event {
    Write(Write, usize),
    Look(Assertion, usize),
}

/// Which run to a goal is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    First,
    Longest,
    ToTheEnd,
    /// The first that ends after this position.
    Beyond(usize),
}

type Visited = FxHashSet<(PointId, usize)>;

impl<'a> Run<'a> {
    pub fn new(graph: &'a Graph, text: &str) -> Result<Self, LimitError> {
        let mut conditions = Conditions::new(TASK);
        let mut steps = Vec::new();
        let mut past = Past::new();
        let classes = text.chars().map(|character| graph.alphabet.class_of(&character.into()));
        for class in classes.chain([None]) {
            let mut step = Step::new(graph, &past, class, &mut conditions)?;
            past = std::mem::take(&mut step.past);
            steps.push(step);
            conditions.budget.memory(steps.len(), size_of::<Step>())?;
        }
        Ok(Self { graph, steps, conditions })
    }

    pub fn find(
        &mut self,
        root: Root,
        starts: Starts,
        attempt: Attempt,
    ) -> Result<Option<Found>, LimitError> {
        let (first, wanted) = match attempt {
            Attempt::Whole => (0, Wanted::ToTheEnd),
            Attempt::Search(first) if root.is_longest() => (first, Wanted::Longest),
            Attempt::Search(first) => (first, Wanted::First),
        };
        let stays = root.search == Search::Sticky || attempt == Attempt::Whole;
        let mut visited = Visited::default();
        for start in (first..self.steps.len()).take(if stays { 1 } else { usize::MAX }) {
            let events =
                self.walk(starts.anchored, start, Direction::Ahead, wanted, &mut visited)?;
            if let Some(events) = events {
                return Ok(Some(self.replay(start, events)?));
            }
        }
        Ok(None)
    }

    /// The engine's loop over all matches, from `position` on.
    pub fn find_all(
        &mut self,
        root: Root,
        starts: Starts,
        mut position: usize,
    ) -> Result<Vec<Found>, LimitError> {
        let mut all: Vec<Found> = Vec::new();
        while let Some(found) = self.find(root, starts, Attempt::Search(position))? {
            let span = found.span();
            let follows_another = all.last().is_some_and(|last| last.span().end == span.end);
            if !span.is_empty()
                || !follows_another
                || root.after_empty() != AfterEmpty::MovesOnAndDrops
            {
                all.push(found);
            }
            position = span.end;
            let mut is_empty = span.is_empty();
            while is_empty && root.after_empty() == AfterEmpty::TriesAgain {
                let wanted = Wanted::Beyond(position);
                let events = self.walk(
                    starts.anchored,
                    position,
                    Direction::Ahead,
                    wanted,
                    &mut Visited::default(),
                )?;
                let Some(events) = events else { break };
                let again = self.replay(position, events)?;
                (position, is_empty) = (again.span().end, again.span().is_empty());
                all.push(again);
            }
            position += usize::from(is_empty);
        }
        Ok(all)
    }

    /// The matches that a use reports, where it starts as `attempt` says.
    pub fn seen(
        &mut self,
        root: Root,
        starts: Starts,
        usage: Use,
        attempt: Attempt,
    ) -> Result<Vec<Found>, LimitError> {
        match (usage, attempt) {
            (Use::All, Attempt::Search(start)) => self.find_all(root, starts, start),
            (Use::Prefix, _) => Ok(Vec::from_iter(self.find(
                Root { search: Search::Sticky, ..root },
                starts,
                attempt,
            )?)),
            _ => Ok(Vec::from_iter(self.find(root, starts, attempt)?)),
        }
    }

    /// Carries out the writes in order, with those of each look-around in its place.
    fn replay(&mut self, start: usize, mut events: Vec<Event>) -> Result<Found, LimitError> {
        let mut positions = BTreeMap::from([(Tag::MATCH_START, start)]);
        events.reverse();
        while let Some(event) = events.pop() {
            match event {
                Event::Write(Write::Set(tag), position) => _ = positions.insert(tag, position),
                Event::Write(Write::Clear(tag), _) => _ = positions.remove(&tag),
                Event::Look(Assertion { writer: Some(writer), look, .. }, position) => {
                    let visited = &mut Visited::default();
                    let inner =
                        self.walk(writer, position, look.direction, Wanted::First, visited)?;
                    events.extend(inner.into_iter().flatten().rev());
                }
                Event::Look(..) => {}
            }
        }
        let mut groups = BTreeMap::new();
        for (tag, &position) in &positions {
            // A group's start comes before its end among the tags.
            groups.entry(tag.group()).or_insert(position..position).end = position;
        }
        Ok(Found(groups))
    }

    fn walk(
        &mut self,
        start: PointId,
        position: usize,
        direction: Direction,
        wanted: Wanted,
        visited: &mut Visited,
    ) -> Result<Option<Vec<Event>>, LimitError> {
        let mut events = Vec::new();
        let mut longest: Option<(usize, Vec<Event>)> = None;
        let mut stack = vec![(start, position, 0)];
        while let Some((point, position, event_count)) = stack.pop() {
            if !visited.insert((point, position)) {
                continue;
            }
            self.conditions.budget.steps(5 * units::WRITE)?;
            self.conditions.budget.memory(visited.len(), size_of::<(PointId, usize)>())?;
            events.truncate(event_count);
            match self.graph.point(point) {
                Point::Read(label, next) => {
                    let (index, after) = match direction {
                        Direction::Ahead => (position, position + 1),
                        Direction::Behind if position > 0 => (position - 1, position - 1),
                        Direction::Behind => continue,
                    };
                    if self.steps[index].class.is_some_and(|class| self.graph.reads(label, class)) {
                        stack.push((next, after, event_count));
                    }
                }
                Point::Split { first, second, depth: Depth::OUTSIDE } => {
                    stack.extend([(second, position, event_count), (first, position, event_count)]);
                }
                Point::Split { first, second, depth } => {
                    let commits = Succeeds { point: first, goal: depth };
                    let commits = self.steps[position].fact(commits, &mut self.conditions)?;
                    let next = if self.holds_after(position, commits)? { first } else { second };
                    stack.push((next, position, event_count));
                }
                Point::Test(assertion, next) => {
                    let holds = self.steps[position].test(assertion, &mut self.conditions)?;
                    if self.holds_after(position, holds)? {
                        events.push(Event::Look(self.graph.assertion(assertion), position));
                        stack.push((next, position, events.len()));
                    }
                }
                Point::Write(write, next) => {
                    events.push(Event::Write(write, position));
                    stack.push((next, position, events.len()));
                }
                Point::Commit(_, next) => stack.push((next, position, event_count)),
                Point::Accept | Point::Exit => match wanted {
                    Wanted::ToTheEnd if position + 1 < self.steps.len() => {}
                    Wanted::Beyond(start) if position == start => {}
                    Wanted::First | Wanted::ToTheEnd | Wanted::Beyond(_) => {
                        return Ok(Some(events));
                    }
                    Wanted::Longest if longest.as_ref().is_some_and(|(end, _)| *end > position) => {
                    }
                    Wanted::Longest => longest = Some((position, events.clone())),
                },
                Point::Fail => {}
            }
        }
        Ok(longest.map(|(_, events)| events))
    }

    /// Whether the text after the character at `position` meets `condition`.
    fn holds_after(
        &mut self,
        position: usize,
        mut condition: Condition,
    ) -> Result<bool, LimitError> {
        for step in &mut self.steps[position + 1..] {
            if self.conditions.split(condition).is_none() {
                break;
            }
            self.conditions.budget.steps(5 * units::WRITE)?;
            condition = step.derivative(condition, &mut self.conditions)?;
        }
        Ok(condition == Condition::TRUE)
    }
}
