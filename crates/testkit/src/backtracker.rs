//! A plain backtracking matcher: the oracle for look-around, atomic groups, anchors, groups and cost.
//!
//! It walks the tree as an engine does, and knows neither the graph nor the anchors' definitions.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;

use regex_ast::pattern::{
    AfterEmpty, Anchor, BehindOrder, Direction, EmptyTurn, Engine, Greed, Group, Node, NodeId,
    Pattern, Repeat, Use, Winner,
};

use crate::anchors;

/// Where each group of a match is, in characters. Group 0 is the whole match.
pub type Spans = BTreeMap<u32, Range<usize>>;

/// Random patterns are often exponential, so the matcher gives up after visiting this many nodes.
const MOST_STEPS: u64 = 100_000;

/// Whether `pattern` matches `word`: in the use that its options have. `None`
/// if finding out takes too long.
pub fn backtracked(pattern: &Pattern, word: &str) -> Option<bool> {
    run(pattern, word, MOST_STEPS).map(|(matches, _)| matches)
}

/// The nodes that the matcher visits on `word`. `None` if they are more than `most`.
pub fn backtracking_steps(pattern: &Pattern, word: &str, most: u64) -> Option<u64> {
    run(pattern, word, most).map(|(_, steps)| steps)
}

fn run(pattern: &Pattern, word: &str, most_steps: u64) -> Option<(bool, u64)> {
    let mut run = Run::new(pattern, word, most_steps);
    if pattern.nodes().any(|(id, _)| pattern.reference(id).is_some()) {
        run.groups = Some(RefCell::default());
    }
    let matches = !run.in_use(0).is_empty();
    (run.steps.get() <= most_steps).then_some((matches, run.steps.get()))
}

/// The matches that the pattern's use reports, if it starts at `start`. `None` if finding out takes
/// too long.
pub fn backtracked_in_use(pattern: &Pattern, text: &str, start: usize) -> Option<Vec<Spans>> {
    let run = Run { groups: Some(RefCell::default()), ..Run::new(pattern, text, MOST_STEPS) };
    let matches = run.in_use(start);
    (run.steps.get() <= MOST_STEPS).then_some(matches)
}

/// As [`backtracked`], for a pattern that is known to be quick.
pub fn backtracks_to_match(pattern: &Pattern, word: &str) -> bool {
    backtracked(pattern, word).unwrap_or_else(|| panic!("{pattern:?} takes too long on {word:?}"))
}

/// The match of the whole of `text`, and then that of a search from each position. `None` if
/// finding out takes too long.
///
/// It backtracks, and so is no oracle for Rust and Go where a loop may read nothing.
pub fn backtracked_matches(pattern: &Pattern, text: &str) -> Option<Vec<Option<Spans>>> {
    let run = Run { groups: Some(RefCell::default()), ..Run::new(pattern, text, MOST_STEPS) };
    let length = run.text.len();
    let mut searches: Vec<Option<Spans>> = (0..=length).map(|start| run.anchored(start)).collect();
    if !pattern.is_sticky() {
        for start in (0..length).rev() {
            searches[start] = searches[start].take().or_else(|| searches[start + 1].clone());
        }
    }
    searches.insert(0, run.spans(0, |end| end == length));
    (run.steps.get() <= MOST_STEPS).then_some(searches)
}

/// What is left to match, from the position that it is given.
type Rest<'a> = &'a mut dyn FnMut(usize) -> bool;

struct Run<'a> {
    pattern: &'a Pattern,
    text: Vec<char>,
    steps: Cell<u64>,
    most_steps: u64,
    /// Those of the current way, if they are asked for. A failure leaves them as it found them.
    groups: Option<RefCell<Spans>>,
    direction: Cell<Direction>,
}

impl<'a> Run<'a> {
    fn new(pattern: &'a Pattern, text: &str, most_steps: u64) -> Self {
        let direction = Cell::new(Direction::Ahead);
        Self {
            pattern,
            text: text.chars().collect(),
            steps: Cell::new(0),
            most_steps,
            groups: None,
            direction,
        }
    }

    fn in_use(&self, start: usize) -> Vec<Spans> {
        let length = self.text.len();
        let search = |first: usize| {
            let last = if self.pattern.starts_anywhere() { length } else { first.min(length) };
            (first..=last).find_map(|start| self.anchored(start))
        };
        match self.pattern.options().usage() {
            Use::Whole => return Vec::from_iter(self.spans(start, |end| end == length)),
            Use::All => {}
            _ => return Vec::from_iter(search(start)),
        }
        let rule = self.pattern.matching().after_empty;
        let mut all: Vec<Spans> = Vec::new();
        let mut next = search(start);
        while let Some(found) = next {
            let Range { start, end } = found[&0];
            let touches = all.last().is_some_and(|last| last[&0].end == end);
            if !(start == end && touches && rule == AfterEmpty::MovesOnAndDrops) {
                all.push(found);
            }
            next = match rule {
                _ if start < end => search(end),
                AfterEmpty::TriesAgain => {
                    self.spans(end, |later| later > end).or_else(|| search(end + 1))
                }
                _ => search(end + 1),
            };
        }
        all
    }

    fn anchored(&self, start: usize) -> Option<Spans> {
        if self.groups.is_some() && self.pattern.matching().winner == Winner::Longest {
            return (start..=self.text.len())
                .rev()
                .find_map(|wanted| self.spans(start, |end| end == wanted));
        }
        self.spans(start, |_| true)
    }

    fn spans(&self, start: usize, may_end: impl Fn(usize) -> bool) -> Option<Spans> {
        if let Some(groups) = &self.groups {
            groups.replace(Spans::from([(0, start..start)]));
        }
        let mut last = start;
        let matches = self.node(self.pattern.root(), start, &mut |end| {
            last = end;
            may_end(end)
        });
        if !matches || self.steps.get() > self.most_steps {
            return None;
        }
        let mut spans = self.groups.as_ref().map(RefCell::take).unwrap_or_default();
        spans.entry(0).or_insert(start..start).end = last;
        Some(spans)
    }

    /// It compares the characters as they are, so it is no oracle where case is ignored.
    fn reference(&self, group: u32, at: usize, rest: Rest) -> bool {
        let span = self.groups.as_ref().and_then(|groups| groups.borrow().get(&group).cloned());
        let Some(span) = span else {
            return self.pattern.options().engine == Engine::JavaScript && rest(at);
        };
        let word = &self.text[span];
        match self.direction.get() {
            Direction::Ahead => self.text[at..].starts_with(word) && rest(at + word.len()),
            Direction::Behind => self.text[..at].ends_with(word) && rest(at - word.len()),
        }
    }

    /// Changes the groups for `work`, and back if it fails.
    fn with_groups(&self, change: impl FnOnce(&mut Spans), work: impl FnOnce() -> bool) -> bool {
        let Some(groups) = &self.groups else { return work() };
        let before = groups.borrow().clone();
        change(&mut groups.borrow_mut());
        let succeeds = work();
        if !succeeds {
            groups.replace(before);
        }
        succeeds
    }

    /// Goes on from the first way through `part`, and from no other.
    fn commit(&self, part: impl FnOnce(Rest) -> bool, rest: Rest) -> bool {
        let mut found = None;
        self.with_groups(
            |_| {},
            || {
                part(&mut |end| {
                    found = Some(end);
                    true
                });
                found.is_some_and(rest)
            },
        )
    }

    fn look(&self, body: NodeId, direction: Direction, at: usize) -> bool {
        let order = self.groups.as_ref().map(|_| self.pattern.matching().behind);
        let is_backward = direction == Direction::Behind && order == Some(BehindOrder::Backward);
        let outside =
            self.direction.replace(if is_backward { direction } else { Direction::Ahead });
        let ends_here = |part: NodeId, start: usize| self.node(part, start, &mut |end| end == at);
        let starts = at.saturating_sub(self.greatest_width(body))..=at;
        let matches = match (order, self.pattern.node(body)) {
            _ if direction == Direction::Ahead || is_backward => self.node(body, at, &mut |_| true),
            (Some(BehindOrder::NearestStart), _) => {
                starts.rev().any(|start| ends_here(body, start))
            }
            (Some(_), Node::Alternation(branches)) => {
                branches.iter().any(|&branch| starts.clone().any(|start| ends_here(branch, start)))
            }
            _ => starts.into_iter().any(|start| ends_here(body, start)),
        };
        self.direction.set(outside);
        matches
    }

    fn clear_groups(&self, id: NodeId, groups: &mut Spans) {
        if let Node::Group(_, Group::Capture { number, .. }) = self.pattern.node(id) {
            groups.remove(number);
        }
        for &child in self.pattern.node(id).children() {
            self.clear_groups(child, groups);
        }
    }

    fn node(&self, id: NodeId, at: usize, rest: Rest) -> bool {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > self.most_steps {
            // Success unwinds soonest, and the answer is thrown away.
            return true;
        }
        match self.pattern.node(id) {
            _ if let Some(group) = self.pattern.reference(id) => self.reference(group, at, rest),
            Node::Empty | Node::Flags(_) => rest(at),
            Node::Letter(set) => {
                let is_member = |&next: &char| self.pattern.set(*set).contains(&next.into());
                match self.direction.get() {
                    Direction::Ahead => self.text.get(at).is_some_and(is_member) && rest(at + 1),
                    Direction::Behind => {
                        self.text[..at].last().is_some_and(is_member) && rest(at - 1)
                    }
                }
            }
            Node::Anchor(Anchor::Keep) => {
                self.with_groups(|groups| _ = groups.insert(0, at..at), || rest(at))
            }
            Node::Anchor(anchor) => anchors::holds(&self.text, *anchor, at) && rest(at),
            Node::Sequence(items) => self.sequence(items, at, rest),
            Node::Alternation(branches) => {
                branches.iter().any(|&branch| self.node(branch, at, rest))
            }
            Node::Repeat(body, repeat) if repeat.greed == Greed::Possessive => {
                self.commit(|end| self.turns(*body, *repeat, 0, at, end), rest)
            }
            Node::Repeat(body, repeat) => self.turns(*body, *repeat, 0, at, rest),
            Node::Group(body, Group::Atomic) => self.commit(|end| self.node(*body, at, end), rest),
            Node::Group(body, Group::Look(look)) => self.with_groups(
                |_| {},
                || self.look(*body, look.direction, at) != look.is_negative && rest(at),
            ),
            Node::Group(body, Group::Capture { number, .. }) => self.node(*body, at, &mut |end| {
                let span = at.min(end)..at.max(end);
                self.with_groups(|groups| _ = groups.insert(*number, span), || rest(end))
            }),
            Node::Group(body, _) => self.node(*body, at, rest),
        }
    }

    fn greatest_width(&self, id: NodeId) -> usize {
        let node = self.pattern.node(id);
        let widths = node.children().iter().map(|&child| self.greatest_width(child));
        match node {
            Node::Letter(_) => 1,
            Node::Group(_, Group::Look(_)) => 0,
            Node::Repeat(_, repeat) => widths
                .sum::<usize>()
                .saturating_mul(repeat.max.map_or(usize::MAX, |max| max as usize)),
            Node::Alternation(_) => widths.max().unwrap_or(0),
            _ => widths.fold(0, usize::saturating_add),
        }
    }

    fn sequence(&self, items: &[NodeId], at: usize, rest: Rest) -> bool {
        match (items, self.direction.get()) {
            ([], _) => rest(at),
            ([first, others @ ..], Direction::Ahead)
            | ([others @ .., first], Direction::Behind) => {
                self.node(*first, at, &mut |next| self.sequence(others, next, rest))
            }
        }
    }

    fn turns(&self, body: NodeId, repeat: Repeat, done: u32, at: usize, rest: Rest) -> bool {
        if Some(done) == repeat.max {
            return rest(at);
        }
        let is_required = done < repeat.min;
        if !is_required && repeat.greed == Greed::Lazy && rest(at) {
            return true;
        }
        let clear = |groups: &mut Spans| {
            if self.pattern.matching().clears_groups {
                self.clear_groups(body, groups);
            }
        };
        let turned = self.with_groups(clear, || {
            self.node(body, at, &mut |next| match self.pattern.options().engine.empty_turn() {
                _ if next != at => self.turns(body, repeat, done + 1, next, rest),
                EmptyTurn::EndsAnyLoop => rest(at),
                EmptyTurn::EndsOpenLoop if repeat.max.is_none() && done + 1 == repeat.min => {
                    rest(at)
                }
                _ if is_required => self.turns(body, repeat, done + 1, at, rest),
                EmptyTurn::Fails => false,
                EmptyTurn::EndsOpenLoop if repeat.max.is_some() => {
                    self.turns(body, repeat, done + 1, at, rest)
                }
                EmptyTurn::EndsOpenLoop | EmptyTurn::EndsOptionalTurns => rest(at),
            })
        });
        turned || (!is_required && repeat.greed != Greed::Lazy && rest(at))
    }
}
