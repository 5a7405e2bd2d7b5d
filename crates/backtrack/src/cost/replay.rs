//! An attack on a pattern whose tests depend on the run, as back-references do.
//!
//! No table can count the steps of `(\w+)\1$`, since what follows a point depends on the group. So the
//! engine's steps are taken, on a suspect text of more and more repeats, up to a fixed number of them.

use alphabet::ClassId;
use limits::{Budget, LimitError, units};
use pattern::{Direction, Engine, Pattern};

use super::confirm::Words;
use super::{Attack, Cost, TASK, text};
use crate::compile::compile_for_replay;
use crate::graph::{AssertionId, Back, Depth, Graph, Opaque, Point, PointId, Tag, Write};

/// The repeats are doubled until a text takes this many steps, which outweigh the lower terms.
const TELLING_STEPS: u64 = 200_000;
/// A replay stops after this many steps: a few hundredths of a second.
const MOST_STEPS: u64 = 20_000_000;
const FEWEST_REPEATS: usize = 4;
const MOST_REPEATS: usize = 1024;
/// A growth of more than this degree is taken for exponential, if the bound is.
const GREATEST_MEASURED_DEGREE: u32 = 5;
const MOST_ENDINGS: usize = 6;

/// The slowest of the attacks that start with some of `suspect`, which are words for `graph`, and its
/// cost. None costs more than `bound`.
pub(super) fn attack(
    pattern: &Pattern,
    graph: &Graph,
    suspect: &Words,
    bound: Cost,
) -> Result<Option<(Attack, Cost)>, LimitError> {
    let engine = compile_for_replay(pattern)?;
    let mut budget = Budget::new(TASK);
    let mut slowest = None;
    for length in (2..=suspect.len()).rev().step_by(2) {
        for ending in text::endings(graph).into_iter().take(MOST_ENDINGS) {
            let attack = text::attack(graph, &[&suspect[..length], &[ending]].concat());
            let degree = measured_degree(pattern, &engine, &attack, &mut budget)?;
            let cost = if degree > GREATEST_MEASURED_DEGREE {
                bound
            } else {
                Cost::of_degree(Some(degree)).min(bound)
            };
            if cost == bound {
                return Ok(Some((attack, cost)));
            } else if cost > slowest.as_ref().map_or(Cost::Linear, |(_, known)| *known) {
                slowest = Some((attack, cost));
            }
        }
    }
    Ok(slowest)
}

fn measured_degree(
    pattern: &Pattern,
    graph: &Graph,
    attack: &Attack,
    budget: &mut Budget,
) -> Result<u32, LimitError> {
    let mut steps_for = |repeats: usize| {
        let text = attack.text(repeats);
        let text: Vec<ClassId> =
            text.chars().filter_map(|next| graph.alphabet.class_of(&next.into())).collect();
        let steps = Replay::new(pattern, graph, &text).run();
        budget.steps(units::READ * steps as usize).map(|()| steps)
    };
    let mut repeats = FEWEST_REPEATS;
    let mut fewer = steps_for(repeats)?;
    loop {
        repeats *= 2;
        let more = steps_for(repeats)?;
        if more >= TELLING_STEPS || repeats >= MOST_REPEATS {
            return Ok((more as f64 / fewer as f64).log2().round() as u32);
        }
        fewer = more;
    }
}

/// Where a run is.
#[derive(Clone, Copy)]
struct Spot {
    point: PointId,
    position: usize,
    direction: Direction,
}

/// What the engine comes back to, with the number of writes that it keeps.
#[derive(Clone, Copy)]
enum Frame {
    Choice(Spot, Depth, usize),
    /// The spot is after the look-around whose body is being run.
    Look(Spot, AssertionId, usize),
}

struct Replay<'a> {
    graph: &'a Graph,
    text: &'a [ClassId],
    is_unset_empty: bool,
    frames: Vec<Frame>,
    /// Those of the current way, in order.
    writes: Vec<(Write, usize)>,
    steps: u64,
}

impl<'a> Replay<'a> {
    fn new(pattern: &Pattern, graph: &'a Graph, text: &'a [ClassId]) -> Self {
        let is_unset_empty = pattern.options().engine == Engine::JavaScript;
        Self { graph, text, is_unset_empty, frames: Vec::new(), writes: Vec::new(), steps: 0 }
    }

    fn run(mut self) -> u64 {
        let mut spot =
            Some(Spot { point: self.graph.start, position: 0, direction: Direction::Ahead });
        while self.steps < MOST_STEPS {
            self.steps += 1;
            spot = match spot {
                Some(spot) if self.graph.point(spot.point) == Point::Accept => {
                    match self.open_look() {
                        Some((after, id)) => {
                            (!self.graph.assertion(id).look.is_negative).then_some(after)
                        }
                        None => break,
                    }
                }
                Some(spot) => self.step(spot),
                None => match self.frames.pop() {
                    Some(Frame::Choice(spot, _, kept)) => {
                        self.writes.truncate(kept);
                        Some(spot)
                    }
                    Some(Frame::Look(after, id, kept)) => {
                        self.writes.truncate(kept);
                        self.graph.assertion(id).look.is_negative.then_some(after)
                    }
                    None => break,
                },
            };
        }
        self.steps
    }

    /// Ends the innermost look-around, with the choices in it.
    fn open_look(&mut self) -> Option<(Spot, AssertionId)> {
        loop {
            if let Frame::Look(after, id, _) = self.frames.pop()? {
                return Some((after, id));
            }
        }
    }

    /// `None` if the run fails here.
    fn step(&mut self, spot: Spot) -> Option<Spot> {
        let at = |point| Spot { point, ..spot };
        match self.graph.point(spot.point) {
            Point::Read(label, next) => {
                let (class, position) = self.character(spot.position, spot.direction)?;
                self.graph.reads(label, class).then_some(Spot { position, ..at(next) })
            }
            Point::Split { first, second, depth } => {
                self.frames.push(Frame::Choice(at(second), depth, self.writes.len()));
                Some(at(first))
            }
            Point::Commit(ended, next) => {
                while matches!(self.frames.last(), Some(Frame::Choice(_, depth, _)) if *depth >= ended)
                {
                    self.frames.pop();
                }
                Some(at(next))
            }
            Point::Write(write, next) => {
                // A match is over, and the next starts without groups.
                if write == Write::Set(Tag::MATCH_END) {
                    self.writes.clear();
                    self.frames.clear();
                }
                self.writes.push((write, spot.position));
                Some(at(next))
            }
            Point::Test(id, next) => {
                let assertion = self.graph.assertion(id);
                if let Some(opaque) = assertion.opaque {
                    return Some(Spot { position: self.passed(opaque, spot)?, ..at(next) });
                }
                self.frames.push(Frame::Look(at(next), id, self.writes.len()));
                let point = if let Some(Back::Leftward(start)) = assertion.back {
                    start
                } else {
                    assertion.start
                };
                Some(Spot { point, direction: assertion.look.direction, ..spot })
            }
            Point::Accept | Point::Exit | Point::Fail => None,
        }
    }

    /// The next character in a direction, and the position beyond it.
    fn character(&self, position: usize, direction: Direction) -> Option<(ClassId, usize)> {
        match direction {
            Direction::Ahead => Some((*self.text.get(position)?, position + 1)),
            Direction::Behind => Some((*self.text[..position].last()?, position - 1)),
        }
    }

    /// The position after the test, if it holds.
    fn passed(&mut self, opaque: Opaque, Spot { position, direction, .. }: Spot) -> Option<usize> {
        let group = match opaque {
            Opaque::SearchStart => {
                return (self.position_of(Tag::MATCH_END).unwrap_or(0) == position)
                    .then_some(position);
            }
            Opaque::Reference(group) | Opaque::EmptyReference(group) => group,
        };
        let span = self.position_of(Tag::start(group)).zip(self.position_of(Tag::end(group)));
        let word = match span.and_then(|(start, end)| self.text.get(start..end)) {
            None if self.is_unset_empty => &[],
            word => word?,
        };
        if word.is_empty() || matches!(opaque, Opaque::EmptyReference(_)) {
            return (word.is_empty() && matches!(opaque, Opaque::EmptyReference(_)))
                .then_some(position);
        }
        // An engine compares whole blocks at once, so this is a single step.
        match direction {
            Direction::Ahead => {
                self.text[position - 1..].starts_with(word).then(|| position - 1 + word.len())
            }
            Direction::Behind => {
                self.text[..=position].ends_with(word).then(|| position + 1 - word.len())
            }
        }
    }

    fn position_of(&self, tag: Tag) -> Option<usize> {
        let &(write, position) = self.writes.iter().rfind(|(write, _)| write.tag() == tag)?;
        (write == Write::Set(tag)).then_some(position)
    }
}
