//! Repeats: their turns unrolled, each with the engine's rule for a turn that reads nothing.

use pattern::{EmptyTurn, Greed, Repeat};

use super::order::Draft;
use super::{Compiler, Next, Request, Unrolling};
use crate::graph::{Point, PointId};

impl Compiler<'_> {
    /// `body` has the continuations of the whole repeat. The turns are laid from the last back.
    pub(super) fn repeat(&mut self, body: Request, repeat: Repeat) -> PointId {
        let rule = body.source.manner().empty_turn;
        let exit = body.next;
        let fail = self.add(Point::Fail);
        // Where an empty turn that was not required goes, if not on to the next turn.
        let after_empty = |exit: PointId| match rule {
            EmptyTurn::Fails => Some(fail),
            EmptyTurn::EndsOpenLoop if repeat.max.is_some() => None,
            _ => Some(exit),
        };
        let mut rest = exit;
        match repeat.max {
            None => {
                rest = self.open_loop(body, repeat.greed, |exit| after_empty(exit).unwrap_or(exit))
            }
            Some(max) => {
                for _ in repeat.min..max {
                    let after_reading = rest.after_reading;
                    let mut turn = |exit: PointId, onward: PointId| {
                        let next = Next {
                            after_reading,
                            while_empty: after_empty(exit).unwrap_or(onward),
                        };
                        self.optional_turn(Request { next, ..body }, exit, repeat.greed)
                    };
                    rest = Next {
                        after_reading: turn(exit.after_reading, rest.after_reading),
                        while_empty: turn(exit.while_empty, rest.while_empty),
                    };
                }
            }
        }
        for turns_left in 0..repeat.min {
            let after_reading = rest.after_reading;
            let onward = match rule {
                EmptyTurn::EndsAnyLoop => exit,
                EmptyTurn::EndsOpenLoop if repeat.max.is_none() && turns_left == 0 => exit,
                _ => rest,
            };
            let mut turn = |while_empty| {
                self.turn(Request { next: Next { after_reading, while_empty }, ..body })
            };
            rest = Next {
                after_reading: turn(onward.after_reading),
                while_empty: turn(onward.while_empty),
            };
        }
        rest.while_empty
    }

    fn open_loop(
        &mut self,
        body: Request,
        greed: Greed,
        after_empty: impl Fn(PointId) -> PointId,
    ) -> Next {
        let key = (Request { next: body.next.after_reading.into(), ..body }, greed);
        let head = self.loops.get(&key).copied().unwrap_or_else(|| self.reserve());
        self.loops.insert(key, head);
        let mut turn = |exit: PointId| {
            let next = Next { after_reading: head, while_empty: after_empty(exit) };
            self.optional_turn(Request { next, ..body }, exit, greed)
        };
        let again = turn(body.next.after_reading);
        let first = turn(body.next.while_empty);
        self.drafts[head.index()] = Draft::Same(again);
        Next { after_reading: again, while_empty: first }
    }

    fn optional_turn(&mut self, body: Request, exit: PointId, greed: Greed) -> PointId {
        let turn = self.turn(body);
        let (first, second) = if greed == Greed::Lazy { (exit, turn) } else { (turn, exit) };
        self.add(Point::Split { first, second, depth: body.depth })
    }

    /// `repeat` as far as it is unrolled, or `None` if no word reaches its least count.
    pub(super) fn within_reach(&self, repeat: Repeat, least_width: u64) -> Option<Repeat> {
        let most_turns = match self.unrolling {
            Unrolling::Whole => None,
            Unrolling::ForWords(length) => length.checked_div(least_width),
            Unrolling::OpenAbove(optional) => {
                let max = repeat.max.filter(|max| max.saturating_sub(repeat.min) <= optional);
                return Some(Repeat { max, ..repeat });
            }
        };
        let Some(most_turns) = most_turns else { return Some(repeat) };
        let max = repeat.max.filter(|&max| u64::from(max) < most_turns);
        (u64::from(repeat.min) <= most_turns).then_some(Repeat { max, ..repeat })
    }
}
