//! Other shapes of a pattern, in which another engine's rules may pick the matches that its own do.
//!
//! grep finds the longest match of `a|ab`, and Python does so for `ab|a`. Go has no `\d++,`, and finds
//! the same with `\d+,`. These are only proposals: whoever takes one has to compare its matches. Each is
//! one pass, children first.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::tree::Parts;
use crate::{Builder, Greed, Group, Node, NodeId, Pattern, Repeat};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    /// `a|ab` becomes `ab|a`.
    LongestFirst,
    /// `(a*)?` becomes `(?:(a*)|)`, since JavaScript refuses an optional turn that reads nothing.
    OptionAsChoice,
    /// `(a*)*` becomes `(a+)*`, since the others take such a turn.
    TurnsRead,
    /// `(?:(a)|b)+` becomes `(?:a|b)*(?:(a)|b)`, since only JavaScript clears the groups of a turn.
    LastTurnApart,
    /// `(?>a+)` and `a++` become `a+`, for an engine that lacks them.
    GivesBack,
    /// But a loop of one letter is `a++`, which the printer can write as `a+(?!a)`.
    KeepsLetters,
    /// `(?:a|bc)*` becomes `a*(?:bca*)*`, which has the same ways, and a turn only for each `bc`.
    /// Likewise `(?:ab?)*` becomes `(?:a+b)*a*`.
    Unrolled,
}

const PROPOSALS: [&[Rule]; 7] = [
    &[Rule::LongestFirst],
    &[Rule::OptionAsChoice],
    &[Rule::TurnsRead],
    &[Rule::LastTurnApart],
    &[Rule::TurnsRead, Rule::LastTurnApart],
    &[Rule::GivesBack],
    &[Rule::GivesBack, Rule::KeepsLetters],
];

impl Pattern {
    /// Its other shapes, each with the same groups, to be printed for an engine with other rules.
    #[doc(hidden)]
    pub fn rearranged(&self) -> impl Iterator<Item = Self> {
        PROPOSALS.into_iter().filter_map(|rules| self.shaped(rules))
    }

    /// The same language, with no loop that takes a turn for each character of a class. `None` if it
    /// has no such loop. It must have no group that captures, and none that is atomic.
    #[doc(hidden)]
    pub fn unrolled(&self) -> Option<Self> {
        self.shaped(&[Rule::Unrolled])
    }

    fn shaped(&self, rules: &'static [Rule]) -> Option<Self> {
        let mut shaper = Shaper { tree: self.0.tree.clone(), rules, is_changed: false };
        let root = shaper.whole(self);
        let (tree, root) = shaper.tree.reached_from(root);
        let parts = Parts { tree, root, is_reshaped: true, expansion: None, ..(*self.0).clone() };
        shaper.is_changed.then(|| Self(Arc::new(parts)))
    }
}

struct Shaper {
    tree: Builder,
    rules: &'static [Rule],
    is_changed: bool,
}

/// What a node of the pattern has become.
#[derive(Clone, Copy)]
struct Shapes {
    own: NodeId,
    /// Without its groups that capture, if it has any.
    bare: Option<NodeId>,
    /// Without its way that reads nothing, if that is plain to see.
    reading: Option<NodeId>,
}

impl Shaper {
    fn whole(&mut self, pattern: &Pattern) -> NodeId {
        let mut shapes: Vec<Shapes> = Vec::new();
        for (id, node) in pattern.nodes() {
            let of = |child: NodeId| shapes[child.index()];
            let copy = node.map_children(|child| of(child).own);
            let bare = match node.map_children(|child| of(child).bare.unwrap_or(of(child).own)) {
                Node::Group(body, Group::Capture { .. }) => Some(body),
                other => (other != copy).then(|| self.like(id, other)),
            };
            let reading = match *node {
                Node::Repeat(body, repeat @ Repeat { min: 0, max: None | Some(1..), .. }) => {
                    Some(self.repeat(of(body).own, Repeat { min: 1, ..repeat }))
                }
                Node::Group(body, ref group) if !node.is_look() => {
                    of(body).reading.map(|body| self.like(id, Node::Group(body, group.clone())))
                }
                _ => None,
            };
            let changed = match (node, &copy) {
                _ if node.is_atomic() => self.giving_back(&copy),
                (Node::Repeat(body, repeat), _) => self.of_repeat(of(*body), *repeat),
                (_, Node::Alternation(branches)) => self.longest_first(branches),
                _ => None,
            };
            self.is_changed |= changed.is_some();
            let own = changed.unwrap_or_else(|| self.like(id, copy));
            shapes.push(Shapes { own, bare, reading });
        }
        shapes[pattern.root().index()].own
    }

    fn giving_back(&mut self, atomic: &Node) -> Option<NodeId> {
        let plain = match *atomic {
            _ if !self.rules.contains(&Rule::GivesBack) => return None,
            Node::Repeat(body, repeat) => {
                self.tree.add(Node::Repeat(body, Repeat { greed: Greed::Greedy, ..repeat }))
            }
            _ => atomic.children()[0],
        };
        if self.rules.contains(&Rule::KeepsLetters)
            && let Node::Repeat(body, repeat @ Repeat { max: None, greed: Greed::Greedy, .. }) =
                *self.tree.node(plain)
            && matches!(self.tree.node(body), Node::Letter(_))
        {
            let possessive = Repeat { greed: Greed::Possessive, ..repeat };
            return Some(self.tree.add(Node::Repeat(body, possessive)));
        }
        Some(plain)
    }

    fn longest_first(&mut self, branches: &[NodeId]) -> Option<NodeId> {
        let mut sorted = branches.to_vec();
        sorted.sort_by_key(|&branch| Reverse(self.tree.width(branch).max));
        let applies = self.rules.contains(&Rule::LongestFirst) && sorted != branches;
        applies.then(|| self.tree.add(Node::Alternation(sorted)))
    }

    fn of_repeat(&mut self, body: Shapes, repeat: Repeat) -> Option<NodeId> {
        let is_option = (repeat.min, repeat.max) == (0, Some(1));
        if repeat.max == Some(0) {
            return None;
        } else if self.rules.contains(&Rule::Unrolled) {
            return self.unrolled(body.own, repeat);
        } else if self.rules.contains(&Rule::OptionAsChoice)
            && is_option
            && self.tree.may_be_empty(body.own)
        {
            let mut branches = vec![body.own, self.tree.add(Node::Empty)];
            if repeat.greed == Greed::Lazy {
                branches.reverse();
            }
            return Some(self.tree.add(Node::Alternation(branches)));
        }
        let reading = if self.rules.contains(&Rule::TurnsRead) && repeat.min == 0 {
            body.reading
        } else {
            None
        };
        let turn = reading.unwrap_or(body.own);
        match body.bare {
            Some(bare) if self.rules.contains(&Rule::LastTurnApart) && repeat.max != Some(1) => {
                let fewer = Repeat {
                    min: repeat.min.saturating_sub(1),
                    max: repeat.max.map(|max| max - 1),
                    ..repeat
                };
                let items = vec![self.repeat(bare, fewer), turn];
                let some = self.tree.add(Node::Sequence(items));
                Some(self.repeat(some, Repeat { min: repeat.min.min(1), max: Some(1), ..repeat }))
            }
            _ => reading.map(|turn| self.repeat(turn, repeat)),
        }
    }

    fn unrolled(&mut self, body: NodeId, repeat: Repeat) -> Option<NodeId> {
        let (&Node::Group(turn, Group::Plain), None) = (self.tree.node(body), repeat.max) else {
            return None;
        };
        let node = self.tree.node(turn).clone();
        let mut others = node.children().to_vec();
        let place =
            others.iter().position(|&part| matches!(self.tree.node(part), Node::Letter(_)))?;
        let letter = others.remove(place);
        let [any_number, some] = [0, 1].map(|min| Repeat { min, ..repeat });
        let run = self.repeat(letter, any_number);
        // The turns that are more than the letter, each with the run of letters beside it.
        let (longer_turn, is_run_first) = match (node, &others[..]) {
            (Node::Alternation(_), &[only]) => (vec![only, run], true),
            (Node::Alternation(_), _) => {
                (vec![self.tree.add(Node::Alternation(others)), run], true)
            }
            (Node::Sequence(_), &[only]) => {
                let Node::Repeat(rest, option @ Repeat { min: 0, .. }) = *self.tree.node(only)
                else {
                    return None;
                };
                let mut items = vec![self.repeat(rest, Repeat { min: 1, ..option })];
                items.insert(place, self.repeat(letter, some));
                (items, place > 0)
            }
            _ => return None,
        };
        let longer_turn = self.tree.add(Node::Sequence(longer_turn));
        let mut items = vec![self.repeat(longer_turn, any_number)];
        items.insert(usize::from(!is_run_first), run);
        if repeat.min > 0 {
            items.insert(0, self.repeat(body, Repeat { max: Some(repeat.min), ..repeat }));
        }
        Some(self.tree.add(Node::Sequence(items)))
    }

    fn repeat(&mut self, body: NodeId, repeat: Repeat) -> NodeId {
        match (repeat.min, repeat.max) {
            (1, Some(1)) if repeat.greed != Greed::Possessive => body,
            _ => self.tree.add(Node::Repeat(body, Repeat { has_braces: false, ..repeat })),
        }
    }

    /// Adds a node with the text and the flags of `original`.
    fn like(&mut self, original: NodeId, node: Node) -> NodeId {
        let entry = self.tree.entries[original.index()].clone();
        let id = self.tree.add_typed(node, entry.span);
        self.tree.entries[id.index()].mode = entry.mode;
        id
    }
}
