//! A pattern's tree, with what the rules ask of each node.

use std::ops::Range;

use alphabet::{Symbol, SymbolSet};
use pattern::{Anchor, Direction, Greed, Group, Node, NodeId, Pattern, Repeat, Use};
use rustc_hash::FxHashMap;

/// A letter with its other cases has at most this many characters, as `θ`, `Θ`, `ϑ` and `ϴ`.
const MOST_CASES: usize = 4;
/// No rule edits a higher node. So a pass copies each character at most so often, and may recurse.
const GREATEST_HEIGHT: usize = 100;

/// Nodes of one form are the same but for their spelling.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Form(NodeId);

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    pub parent: Option<NodeId>,
    pub form: Form,
    pub has_capture: bool,
    /// Whether it has only letters, branches and greedy repeats, and so is just a language.
    pub is_pure: bool,
    height: usize,
}

pub(crate) struct View<'a> {
    pub pattern: &'a Pattern,
    facts: Vec<Facts>,
    is_verbose: bool,
}

/// An item as a body and its counts. One that is no repeat is there once.
#[derive(Clone, Copy)]
pub(crate) struct Counted {
    pub body: NodeId,
    pub repeat: Repeat,
}

impl<'a> View<'a> {
    pub fn new(pattern: &'a Pattern) -> Self {
        let pattern = pattern.written();
        let mut facts: Vec<Facts> = Vec::new();
        let mut forms: FxHashMap<Node, Form> = FxHashMap::default();
        let mut is_verbose = false;
        for (id, node) in pattern.nodes() {
            let mut shape = node.map_children(|child| facts[child.index()].form.0);
            if let Node::Repeat(_, repeat) = &mut shape {
                repeat.has_braces = false;
            }
            let mut own = Facts {
                parent: None,
                form: *forms.entry(shape).or_insert(Form(id)),
                has_capture: matches!(node, Node::Group(_, Group::Capture { .. })),
                is_pure: match node {
                    Node::Anchor(_) | Node::Flags(_) => false,
                    Node::Group(_, group) => *group == Group::Plain,
                    Node::Repeat(_, repeat) => repeat.greed == Greed::Greedy,
                    _ => true,
                },
                height: 0,
            };
            for child in node.children() {
                let child = &mut facts[child.index()];
                child.parent = Some(id);
                own.has_capture |= child.has_capture;
                own.is_pure &= child.is_pure;
                own.height = own.height.max(child.height + 1);
            }
            is_verbose |= pattern.spelling(id).is_verbose();
            facts.push(own);
        }
        Self { pattern, facts, is_verbose }
    }

    pub fn facts(&self, id: NodeId) -> Facts {
        self.facts[id.index()]
    }

    pub fn form(&self, id: NodeId) -> Form {
        self.facts(id).form
    }

    pub fn are_alike(&self, left: &[NodeId], right: &[NodeId]) -> bool {
        left.iter().map(|&id| self.form(id)).eq(right.iter().map(|&id| self.form(id)))
    }

    pub fn parent(&self, id: NodeId) -> Option<(NodeId, &'a Node)> {
        self.facts(id).parent.map(|parent| (parent, self.pattern.node(parent)))
    }

    /// Those that rules may edit, children first.
    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, &'a Node)> {
        self.pattern.nodes().filter(|&(id, _)| self.facts(id).height <= GREATEST_HEIGHT)
    }

    pub fn sequences(&self) -> impl Iterator<Item = &'a [NodeId]> {
        self.nodes().filter_map(|(_, node)| match node {
            Node::Sequence(items) => Some(items.as_slice()),
            _ => None,
        })
    }

    pub fn alternations(&self) -> impl Iterator<Item = (NodeId, &'a [NodeId])> {
        self.nodes().filter_map(|(id, node)| match node {
            Node::Alternation(branches) => Some((id, branches.as_slice())),
            _ => None,
        })
    }

    /// Each repeat, with its body.
    pub fn repeats(&self) -> impl Iterator<Item = (NodeId, NodeId, Repeat)> {
        self.nodes().filter_map(|(id, node)| match node {
            Node::Repeat(body, repeat) => Some((id, *body, *repeat)),
            _ => None,
        })
    }

    /// The items of a branch.
    pub fn items(&self, id: NodeId) -> Vec<NodeId> {
        match self.pattern.node(id) {
            node @ (Node::Sequence(_) | Node::Empty) => node.children().to_vec(),
            _ => vec![id],
        }
    }

    /// All the nodes of a part, children first.
    pub fn nodes_of(&self, part: &[NodeId]) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        let mut pending = part.to_vec();
        while let Some(id) = pending.pop() {
            nodes.push(id);
            pending.extend(self.pattern.node(id).children());
        }
        nodes.sort_unstable();
        nodes
    }

    /// The letters of a part, from left to right.
    pub fn letters_of(&self, part: &[NodeId]) -> Vec<NodeId> {
        let mut letters = self.nodes_of(part);
        letters.retain(|&id| self.set(id).is_some());
        letters
    }

    /// The item after `id` in its sequence.
    pub fn item_after(&self, id: NodeId) -> Option<NodeId> {
        let (_, Node::Sequence(items)) = self.parent(id)? else { return None };
        items.get(items.binary_search(&id).ok()? + 1).copied()
    }

    pub fn item_before(&self, id: NodeId) -> Option<NodeId> {
        let (_, Node::Sequence(items)) = self.parent(id)? else { return None };
        items[..items.binary_search(&id).ok()?].last().copied()
    }

    /// The nodes around `id`, from the inside out, up to the pattern or the body of a look-around.
    fn around(&self, id: NodeId) -> impl Iterator<Item = (NodeId, &'a Node)> {
        std::iter::successors(self.parent(id), |&(inner, _)| self.parent(inner))
            .take_while(|(_, node)| !node.is_look())
    }

    /// The items that follow `id`, if no loop is around it.
    pub fn following(&self, id: NodeId) -> Vec<NodeId> {
        let mut items = Vec::new();
        let mut inner = id;
        for (parent, node) in self.around(id) {
            if let Node::Sequence(all) = node {
                items.extend(all.iter().filter(|&&item| item > inner));
            }
            inner = parent;
        }
        items
    }

    /// The items that stand before `id`, the nearest first.
    pub fn preceding(&self, id: NodeId) -> Vec<NodeId> {
        let mut items = Vec::new();
        for (_, node) in self.around(id) {
            if let Node::Sequence(all) = node {
                items.extend(all.iter().rev().filter(|&&item| item < id));
            }
        }
        items
    }

    /// Whether a match may read nothing before it.
    pub fn may_come_first(&self, id: NodeId) -> bool {
        self.around(id).all(|(_, node)| {
            let mut earlier = node.children().iter().take_while(|&&item| item < id);
            !matches!(node, Node::Sequence(_))
                || earlier.all(|&item| self.pattern.may_be_empty(item))
        })
    }

    /// The largest part that starts with `id`, and is no branch among others. A test before that stays
    /// out of the groups.
    pub fn outermost_at(&self, mut id: NodeId) -> NodeId {
        while let Some((parent, node)) = self.parent(id) {
            let starts_it = match node {
                Node::Sequence(items) => items[0] == id,
                Node::Group(_, Group::Capture { .. } | Group::Plain) => {
                    !matches!(self.parent(parent), Some((_, Node::Repeat(..))))
                }
                _ => false,
            };
            if !starts_it {
                break;
            }
            id = parent;
        }
        id
    }

    /// The loops among `nodes` that lie in no other, from left to right.
    pub fn outermost_repeats(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let is_loop =
            |node: &Node| matches!(node, Node::Repeat(_, repeat) if repeat.max != Some(1));
        let mut loops = nodes.to_vec();
        loops.retain(|&id| {
            is_loop(self.pattern.node(id)) && !self.around(id).any(|(_, node)| is_loop(node))
        });
        loops.sort_by_key(|&id| self.pattern.span(id).start);
        loops
    }

    /// `body`, with the flags or the slashes that stand around the whole pattern.
    pub fn framed(&self, body: &str) -> String {
        let whole = self.pattern.span(self.pattern.root());
        let text = self.pattern.text();
        [&text[..whole.start], body, &text[whole.end..]].concat()
    }

    /// A test for the very end of the text.
    pub fn end_of_text(&self) -> &'static str {
        let is_end = |text: &&str| {
            let pattern = Pattern::parse(&self.framed(text), self.pattern.options());
            pattern.is_ok_and(|pattern| {
                *pattern.node(pattern.root()) == Node::Anchor(Anchor::End)
                    && pattern.needed_version().is_none()
            })
        };
        ["$", r"\z", r"\Z"].into_iter().find(is_end).unwrap_or(r"(?![\s\S])")
    }

    /// The body of a `(?:…)`.
    pub fn enclosed(&self, id: NodeId) -> Option<NodeId> {
        match self.pattern.node(id) {
            Node::Group(body, Group::Plain) if self.pattern.typed(id).starts_with("(?:") => {
                Some(*body)
            }
            _ => None,
        }
    }

    pub fn counted(&self, id: NodeId) -> Counted {
        match self.pattern.node(id) {
            Node::Repeat(body, repeat) => Counted { body: *body, repeat: *repeat },
            _ => {
                let once = Repeat { min: 1, max: Some(1), greed: Greed::Greedy, has_braces: false };
                Counted { body: id, repeat: once }
            }
        }
    }

    /// Whether a repeat can follow it as it stands.
    pub fn is_atom(&self, id: NodeId) -> bool {
        let node = self.pattern.node(id);
        matches!(node, Node::Letter(_) | Node::Group(..)) && !node.is_look()
    }

    pub fn set(&self, id: NodeId) -> Option<&'a SymbolSet> {
        if let Node::Letter(set) = self.pattern.node(id) {
            Some(self.pattern.set(*set))
        } else {
            None
        }
    }

    /// Whether it is a letter of a word: one alphabetic character, in one case or in several.
    pub fn is_word_letter(&self, id: NodeId) -> bool {
        let Some(set) = self.set(id).filter(|set| set.len() <= MOST_CASES) else { return false };
        let mut small = set.symbols().map(|symbol| match symbol {
            Symbol::Char(character) if character.is_alphabetic() => {
                character.to_uppercase().flat_map(char::to_lowercase).next()
            }
            _ => None,
        });
        small.next().is_some_and(|first| first.is_some() && small.all(|other| other == first))
    }

    /// Whether it is a letter of a word, or one character.
    pub fn is_literal(&self, id: NodeId) -> bool {
        self.is_word_letter(id) || self.set(id).is_some_and(|set| set.len() == 1)
    }

    pub fn text(&self, items: &[NodeId]) -> String {
        items.iter().map(|&item| self.pattern.typed(item)).collect()
    }

    pub fn span(&self, first: NodeId, last: NodeId) -> Range<usize> {
        self.pattern.span(first).start..self.pattern.span(last).end
    }

    /// Whether the range has no comment, layout or quotation, which an edit would lose.
    pub fn may_edit(&self, range: &Range<usize>) -> bool {
        let Some(text) = self.pattern.text().get(range.clone()) else { return false };
        let has_layout =
            self.is_verbose && text.contains(|next: char| next == '#' || next.is_whitespace());
        !has_layout && !["(?#", r"\Q", r"\E"].iter().any(|sign| text.contains(sign))
    }
}

/// Whether a match can start elsewhere than where the proofs take it to.
pub(crate) fn starts_elsewhere(pattern: &Pattern) -> bool {
    let looks_behind = |node: &Node| matches!(node, Node::Group(_, Group::Look(look)) if look.direction == Direction::Behind);
    match pattern.options().named_use() {
        // `\G` is the start of the text only up to the first match.
        None | Some(Use::All) => pattern.nodes().any(|(id, _)| pattern.is_search_start(id)),
        Some(Use::Search) => false,
        // Nobody looks behind the start of a text, so the program passes a position.
        Some(_) => {
            let view = View::new(pattern);
            view.nodes().any(|(id, node)| looks_behind(node) && view.may_come_first(id))
        }
    }
}

/// Whether a letter tells some halves of characters from others, in an engine that reads halves.
pub(crate) fn names_halves(pattern: &Pattern) -> bool {
    let is_surrogate = |digits: &str| {
        let code = digits.get(..4).and_then(|code| u32::from_str_radix(code, 16).ok());
        code.is_some_and(|code| char::from_u32(code).is_none())
    };
    pattern.nodes().any(|(id, node)| {
        let typed = pattern.typed(id);
        matches!(node, Node::Letter(_))
            && pattern.spelling(id).counts_halves()
            && (typed.contains(|next: char| next.len_utf16() > 1)
                || typed.split(r"\u").skip(1).any(is_surrogate))
    })
}
