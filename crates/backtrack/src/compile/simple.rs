//! A loop whose body may read nothing, as RE2, Go and Rust run it (Cox 2009).
//!
//! They follow Thompson's automaton depth first, and enter no state twice at one position. So the
//! winner is the first path that is simple between any two characters, and it depends on the very
//! states. This file builds those states, and then lists the simple paths from each state that
//! follows a character. That is quadratic in the loop, times the length of a path.

use limits::{LimitError, units};
use pattern::{Anchor, Greed, Group, Node, NodeId, Repeat, Winner};
use rustc_hash::FxHashMap;

use super::order::Draft;
use super::{Compiler, Request, Source, Tested};
use crate::graph::{Depth, LabelId, Point, PointId, Tag, Write};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct StateId(usize);

#[derive(Clone, Copy)]
enum State {
    Read(LabelId, StateId),
    Split(StateId, StateId),
    Pass(Passage, StateId),
    Jump(StateId),
    /// What follows the loop.
    Out,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Passage {
    Test(Anchor),
    Write(Write),
}

/// Thompson's automaton of one loop, and the nodes that it still lacks.
struct Thompson {
    states: Vec<State>,
    /// Each node with its own state and the one that follows it.
    pending: Vec<(NodeId, StateId, StateId)>,
}

impl Thompson {
    fn add(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId(self.states.len() - 1)
    }

    fn request(&mut self, node: NodeId, next: StateId) -> StateId {
        let own = self.add(State::Out);
        self.pending.push((node, own, next));
        own
    }

    fn repeat(
        &mut self,
        body: NodeId,
        may_be_empty: bool,
        repeat: Repeat,
        out: StateId,
    ) -> StateId {
        let choice = |turn: StateId| match repeat.greed {
            Greed::Lazy => State::Split(out, turn),
            _ => State::Split(turn, out),
        };
        let mut rest = out;
        let mut required = repeat.min;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let turn = self.request(body, rest);
                rest = self.add(choice(turn));
            }
        } else {
            let again = self.add(State::Out);
            let turn = self.request(body, again);
            self.states[again.0] = choice(turn);
            required = repeat.min.saturating_sub(1);
            rest = match repeat.min {
                // Here `x*` is `(x+)?`.
                0 if may_be_empty => self.add(choice(turn)),
                0 => again,
                _ => turn,
            };
        }
        for _ in 0..required {
            rest = self.request(body, rest);
        }
        rest
    }
}

/// The states that follow a character, each with its point, and those whose paths are still to come.
#[derive(Default)]
struct Entries {
    points: FxHashMap<StateId, PointId>,
    pending: Vec<(StateId, PointId)>,
}

impl Compiler<'_> {
    pub(super) fn needs_simple_paths(&self, request: Request) -> bool {
        let matching = request.source.manner().matching;
        matching.is_some_and(|matching| matching.winner == Winner::FirstSimple)
            && matches!(self.pattern.node(request.node), Node::Repeat(body, repeat)
                if repeat.max.is_none() && self.pattern.may_be_empty(*body))
    }

    /// The point at which the loop starts.
    pub(super) fn simple_paths(&mut self, request: Request) -> Result<PointId, LimitError> {
        let (states, start) = self.thompson(request.source, request.node)?;
        let mut entries = Entries::default();
        let first = self.paths_from(&states, start, request.next.while_empty, &mut entries)?;
        while let Some((state, own)) = entries.pending.pop() {
            let paths =
                self.paths_from(&states, state, request.next.after_reading, &mut entries)?;
            self.drafts[own.index()] = Draft::Same(paths);
        }
        Ok(first)
    }

    fn thompson(
        &mut self,
        source: Source,
        node: NodeId,
    ) -> Result<(Vec<State>, StateId), LimitError> {
        let mut thompson = Thompson { states: Vec::new(), pending: Vec::new() };
        let out = thompson.add(State::Out);
        let start = thompson.request(node, out);
        while let Some((node, own, next)) = thompson.pending.pop() {
            self.budget.steps(2 * units::INSERT)?;
            thompson.states[own.0] = match self.pattern.node(node) {
                Node::Empty | Node::Flags(_) => State::Jump(next),
                Node::Letter(set) => State::Read(self.label(source, *set), next),
                Node::Anchor(anchor) => State::Pass(Passage::Test(*anchor), next),
                Node::Group(body, Group::Capture { number, .. }) => {
                    let set = |tag| Passage::Write(Write::Set(tag));
                    let end = thompson.add(State::Pass(set(Tag::end(*number)), next));
                    State::Pass(set(Tag::start(*number)), thompson.request(*body, end))
                }
                // These engines have no other group that means anything.
                Node::Group(body, _) => State::Jump(thompson.request(*body, next)),
                Node::Sequence(items) => {
                    let mut rest = next;
                    for &item in items.iter().rev() {
                        rest = thompson.request(item, rest);
                    }
                    State::Jump(rest)
                }
                Node::Alternation(branches) => {
                    let mut rest = None;
                    for &branch in branches.iter().rev() {
                        let first = thompson.request(branch, next);
                        rest = Some(
                            rest.map_or(first, |second| thompson.add(State::Split(first, second))),
                        );
                    }
                    State::Jump(rest.unwrap_or(next))
                }
                Node::Repeat(body, repeat) => {
                    let added = (repeat.copies() as usize).saturating_mul(2);
                    self.make_room(thompson.states.len().saturating_add(added))?;
                    let may_be_empty = self.pattern.may_be_empty(*body);
                    State::Jump(thompson.repeat(*body, may_be_empty, *repeat, next))
                }
            };
        }
        Ok((thompson.states, start))
    }

    /// A choice, in order, among the simple paths from `entry` to a character or to `out`.
    fn paths_from(
        &mut self,
        states: &[State],
        entry: StateId,
        out: PointId,
        entries: &mut Entries,
    ) -> Result<PointId, LimitError> {
        // An earlier visit bars a state only if it surely took place: if it passed no other tests.
        let mut visits: FxHashMap<StateId, Vec<Vec<Anchor>>> = FxHashMap::default();
        let mut path: Vec<Passage> = Vec::new();
        let mut ways: Vec<PointId> = Vec::new();
        let mut stack = vec![(entry, 0)];
        while let Some((state, length)) = stack.pop() {
            path.truncate(length);
            let tests = tests_of(&path);
            let earlier = visits.entry(state).or_default();
            self.budget.steps(2 * units::INSERT + length + earlier.len())?;
            if earlier.iter().any(|passed| passed.iter().all(|test| tests.contains(test))) {
                continue;
            }
            earlier.push(tests);
            match states[state.0] {
                State::Split(first, second) => stack.extend([(second, length), (first, length)]),
                State::Jump(next) => stack.push((next, length)),
                State::Pass(passage, next) => {
                    path.push(passage);
                    stack.push((next, length + 1));
                }
                State::Out => ways.push(self.along(&path, out)?),
                State::Read(label, next) => {
                    let after = *entries.points.entry(next).or_insert_with(|| {
                        let own = self.reserve();
                        entries.pending.push((next, own));
                        own
                    });
                    let read = self.add(Point::Read(label, after));
                    ways.push(self.along(&path, read)?);
                }
            }
        }
        let mut rest = self.add(Point::Fail);
        for &first in ways.iter().rev() {
            rest = self.add(Point::Split { first, second: rest, depth: Depth::OUTSIDE });
        }
        Ok(rest)
    }

    fn along(&mut self, path: &[Passage], mut rest: PointId) -> Result<PointId, LimitError> {
        self.budget.steps(2 * units::INSERT * path.len())?;
        self.make_room(path.len())?;
        for &passage in path.iter().rev() {
            rest = self.add(match passage {
                Passage::Test(anchor) => Point::Test(self.tested[&Tested::Anchor(anchor)], rest),
                Passage::Write(write) => Point::Write(write, rest),
            });
        }
        Ok(rest)
    }
}

/// Each once.
fn tests_of(path: &[Passage]) -> Vec<Anchor> {
    let mut tests = Vec::new();
    for passage in path {
        if let Passage::Test(anchor) = passage
            && !tests.contains(anchor)
        {
            tests.push(*anchor);
        }
    }
    tests
}
