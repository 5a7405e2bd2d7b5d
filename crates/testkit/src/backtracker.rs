//! A plain backtracking matcher: the oracle for look-around, atomic groups, anchors and cost.
//!
//! It walks the tree as an engine does, and knows neither the graph nor the anchors' definitions.

use std::cell::Cell;

use regex_ast::pattern::{
    Anchor, Boundary, Breaks, Direction, EmptyTurn, Greed, Group, LastLine, Node, NodeId, Pattern,
    Repeat, Words,
};

/// Random patterns are often exponential, so the matcher gives up after visiting this many nodes.
const MOST_STEPS: u64 = 100_000;

/// Whether `pattern` matches `word`: the whole of it, or in a search, as its options say. `None`
/// if finding out takes too long.
pub fn backtracked(pattern: &Pattern, word: &str) -> Option<bool> {
    run(pattern, word, MOST_STEPS).map(|(matches, _)| matches)
}

/// The nodes that the matcher visits on `word`. `None` if they are more than `most`.
pub fn backtracking_steps(pattern: &Pattern, word: &str, most: u64) -> Option<u64> {
    run(pattern, word, most).map(|(_, steps)| steps)
}

fn run(pattern: &Pattern, word: &str, most_steps: u64) -> Option<(bool, u64)> {
    let run = Run { pattern, text: word.chars().collect(), steps: Cell::new(0), most_steps };
    let last_start = if pattern.starts_anywhere() { run.text.len() } else { 0 };
    let is_end = |end: usize| pattern.options().search || end == run.text.len();
    let matches =
        (0..=last_start).any(|start| run.node(pattern.root(), start, &mut |end| is_end(end)));
    (run.steps.get() <= most_steps).then_some((matches, run.steps.get()))
}

/// As [`backtracked`], for a pattern that is known to be quick.
pub fn backtracks_to_match(pattern: &Pattern, word: &str) -> bool {
    backtracked(pattern, word).unwrap_or_else(|| panic!("{pattern:?} takes too long on {word:?}"))
}

/// What is left to match, from the position that it is given.
type Rest<'a> = &'a mut dyn FnMut(usize) -> bool;

struct Run<'a> {
    pattern: &'a Pattern,
    text: Vec<char>,
    steps: Cell<u64>,
    most_steps: u64,
}

impl Run<'_> {
    fn node(&self, id: NodeId, at: usize, rest: Rest) -> bool {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > self.most_steps {
            // Success unwinds soonest, and the answer is thrown away.
            return true;
        }
        match self.pattern.node(id) {
            Node::Empty | Node::Flags(_) => rest(at),
            Node::Letter(set) => {
                let is_member = |&next: &char| self.pattern.set(*set).contains(&next.into());
                self.text.get(at).is_some_and(is_member) && rest(at + 1)
            }
            Node::Anchor(anchor) => self.holds(*anchor, at) && rest(at),
            Node::Sequence(items) => self.sequence(items, at, rest),
            Node::Alternation(branches) => {
                branches.iter().any(|&branch| self.node(branch, at, rest))
            }
            Node::Repeat(body, repeat) if repeat.greed == Greed::Possessive => {
                first_end(|end| self.turns(*body, *repeat, 0, at, end)).is_some_and(rest)
            }
            Node::Repeat(body, repeat) => self.turns(*body, *repeat, 0, at, rest),
            Node::Group(body, Group::Atomic) => {
                first_end(|end| self.node(*body, at, end)).is_some_and(rest)
            }
            Node::Group(body, Group::Look(look)) => {
                let matches = match look.direction {
                    Direction::Ahead => self.node(*body, at, &mut |_| true),
                    Direction::Behind => {
                        let earliest = at.saturating_sub(self.greatest_width(*body));
                        (earliest..=at).any(|start| self.node(*body, start, &mut |end| end == at))
                    }
                };
                matches != look.is_negative && rest(at)
            }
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
        match items {
            [] => rest(at),
            [first, others @ ..] => {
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
        let turned =
            self.node(body, at, &mut |next| match self.pattern.options().engine.empty_turn() {
                _ if next > at => self.turns(body, repeat, done + 1, next, rest),
                EmptyTurn::EndsAnyLoop => rest(at),
                _ if is_required => self.turns(body, repeat, done + 1, at, rest),
                EmptyTurn::Fails => false,
                EmptyTurn::EndsOpenLoop if repeat.max.is_some() => {
                    self.turns(body, repeat, done + 1, at, rest)
                }
                EmptyTurn::EndsOpenLoop | EmptyTurn::EndsOptionalTurns => rest(at),
            });
        turned || (!is_required && repeat.greed != Greed::Lazy && rest(at))
    }

    fn holds(&self, anchor: Anchor, at: usize) -> bool {
        let (before, after) = self.text.split_at(at);
        let is_break = |breaks: Breaks, character: &char| line_breaks(breaks).contains(*character);
        let has_pair = |breaks: Breaks| matches!(breaks, Breaks::CrLf | Breaks::Java);
        let splits_pair = |breaks: Breaks| {
            has_pair(breaks) && before.ends_with(&['\r']) && after.starts_with(&['\n'])
        };
        match anchor {
            Anchor::Keep => true,
            Anchor::Start => before.is_empty(),
            Anchor::End => after.is_empty(),
            Anchor::LineStart(_, LastLine::NeverEmpty) if after.is_empty() => false,
            Anchor::LineStart(_, LastLine::EmptyOnlyIfFirst) if after.is_empty() => {
                before.is_empty()
            }
            Anchor::LineStart(breaks, _) => {
                before.last().is_none_or(|last| is_break(breaks, last)) && !splits_pair(breaks)
            }
            Anchor::LineEnd(breaks) => {
                after.first().is_none_or(|next| is_break(breaks, next)) && !splits_pair(breaks)
            }
            Anchor::LastLineEnd(breaks) => match after {
                [] => true,
                [last] => is_break(breaks, last) && !splits_pair(breaks),
                _ => after == ['\r', '\n'] && has_pair(breaks),
            },
            Anchor::Word(boundary, words) => {
                let left = at > 0 && self.is_in_word(words, at - 1);
                let right = !after.is_empty() && self.is_in_word(words, at);
                match boundary {
                    Boundary::Either => left != right,
                    Boundary::Neither => left == right,
                    Boundary::NeitherInText => left == right && !self.text.is_empty(),
                    Boundary::Start => !left && right,
                    Boundary::End => left && !right,
                    Boundary::StartHalf => !left,
                    Boundary::EndHalf => !right,
                    other => panic!("the oracle lacks {other:?}"),
                }
            }
            other => panic!("the oracle lacks {other:?}"),
        }
    }

    /// Of the non-spacing marks, it knows only the combining accents.
    fn is_in_word(&self, words: Words, index: usize) -> bool {
        let is_member = |character: char| words.set().contains(&character.into());
        let is_mark = |character: &&char| ('\u{300}'..='\u{36f}').contains(character);
        if words == Words::Java && is_mark(&&self.text[index]) {
            let base = self.text[..index].iter().rfind(|character| !is_mark(character));
            return base.is_some_and(|&base| base != '_' && is_member(base));
        }
        is_member(self.text[index])
    }
}

/// Where the first way through `part` ends.
fn first_end(part: impl FnOnce(Rest) -> bool) -> Option<usize> {
    let mut found = None;
    part(&mut |end| {
        found = Some(end);
        true
    });
    found
}

fn line_breaks(breaks: Breaks) -> &'static str {
    match breaks {
        Breaks::LineFeed => "\n",
        Breaks::CrLf => "\n\r",
        Breaks::JavaScript => "\n\r\u{2028}\u{2029}",
        Breaks::Java => "\n\r\u{85}\u{2028}\u{2029}",
        other => panic!("the oracle lacks {other:?}"),
    }
}
