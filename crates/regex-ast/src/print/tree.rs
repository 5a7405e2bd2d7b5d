//! From an expression to a pattern's tree, which can be printed for any engine. The tree shares
//! its parts as the expression does, so this is linear in the arena.

use alphabet::SymbolSet;
use pattern::{Anchor, Builder, Engine, Greed, NodeId, Pattern, Repeat};

use super::refuse_what_patterns_lack;
use crate::{Arena, ExprId, Node, PrintError, Regex};

/// How far into sums and options the ends of a search pattern are followed.
const DEEPEST_END: usize = 8;

impl Regex {
    /// A pattern of the same shape, with no group that captures.
    ///
    /// ```
    /// use regex_ast::{Engine, Regex};
    ///
    /// assert_eq!(Regex::word("a.b").to_pattern()?.print(Engine::Java)?.text, r"a\.b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has named symbols, tags or an unrestricted operator.
    pub fn to_pattern(&self) -> Result<Pattern, PrintError> {
        let tree = Tree::of(self)?;
        let root = tree.nodes[self.root().index()];
        Ok(tree.builder.finish(root))
    }

    /// A pattern that a search by `engine` finds in exactly the words of this expression. It has an
    /// anchor at each end, except where it can leave out a `[\s\S]*`.
    ///
    /// That of the default syntax is right for whole words too, and at the same cost: it starts with
    /// `^`, and ends with `$` or `[\s\S]*`.
    ///
    /// # Errors
    ///
    /// As for [`to_pattern`](Self::to_pattern).
    pub fn to_search_pattern(&self, engine: Engine) -> Result<Pattern, PrintError> {
        let mut tree = Tree { characters: engine.unseen().complement(), ..Tree::of(self)? };
        let root = if engine == Engine::Default {
            tree.margins = Margins::Kept;
            let start = tree.builder.add(pattern::Node::Anchor(Anchor::Start));
            let rest = tree.anchored(self.root(), Ends { start: false, end: true }, DEEPEST_END);
            tree.builder.add(pattern::Node::Sequence(vec![start, rest]))
        } else {
            tree.anchored(self.root(), Ends { start: true, end: true }, DEEPEST_END)
        };
        Ok(tree.builder.finish(root))
    }

    /// A pattern that matches at the start of exactly the words of this expression, among the texts
    /// over `characters`. It ends with an anchor, except where it can leave out a loop over them all.
    ///
    /// # Errors
    ///
    /// As for [`to_pattern`](Self::to_pattern).
    pub fn to_prefix_pattern(&self, characters: &SymbolSet) -> Result<Pattern, PrintError> {
        let mut tree = Tree { characters: characters.clone(), ..Tree::of(self)? };
        let root = tree.anchored(self.root(), Ends { start: false, end: true }, DEEPEST_END);
        Ok(tree.builder.finish(root))
    }
}

/// What becomes of a loop over every character, at an end that so needs no anchor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Margins {
    Dropped,
    Kept,
}

/// The ends of the word that a part of the expression touches.
#[derive(Clone, Copy)]
struct Ends {
    start: bool,
    end: bool,
}

struct Tree<'a> {
    arena: &'a Arena,
    builder: Builder,
    /// The node of each expression of the arena.
    nodes: Vec<NodeId>,
    /// Those that a text can have.
    characters: SymbolSet,
    margins: Margins,
}

impl<'a> Tree<'a> {
    fn of(regex: &'a Regex) -> Result<Self, PrintError> {
        refuse_what_patterns_lack(regex)?;
        let arena = regex.arena();
        let mut builder = Builder::new();
        let mut nodes: Vec<NodeId> = Vec::new();
        for (_, node) in arena.nodes() {
            let children = node.children().map(|child| nodes[child.index()]).collect();
            let own = match (node, node.as_repeat()) {
                (Node::One, _) => pattern::Node::Empty,
                (Node::Letter(label), _) => {
                    pattern::Node::Letter(builder.add_set(arena.label(label).clone()))
                }
                (Node::Sum(..), _) => pattern::Node::Alternation(children),
                (Node::Product(..), _) => pattern::Node::Sequence(children),
                (_, Some((body, bounds))) => {
                    let has_braces = matches!(node, Node::Repeat(..));
                    let repeat = Repeat {
                        min: bounds.min,
                        max: bounds.max,
                        greed: Greed::Greedy,
                        has_braces,
                    };
                    pattern::Node::Repeat(nodes[body.index()], repeat)
                }
                // Zero: all else was refused above.
                _ => pattern::Node::Letter(builder.add_set(SymbolSet::new())),
            };
            nodes.push(builder.add(own));
        }
        Ok(Self {
            arena,
            builder,
            nodes,
            characters: SymbolSet::unicode(),
            margins: Margins::Dropped,
        })
    }

    fn anchored(&mut self, id: ExprId, ends: Ends, depth: usize) -> NodeId {
        let arena = self.arena;
        let node = match arena.node(id) {
            _ if self.is_anything(id) && self.margins == Margins::Kept => {
                return self.nodes[id.index()];
            }
            _ if self.is_anything(id) => pattern::Node::Empty,
            _ if !self.opens(id, ends, depth) => {
                let start =
                    ends.start.then(|| self.builder.add(pattern::Node::Anchor(Anchor::Start)));
                let end = ends.end.then(|| self.builder.add(pattern::Node::Anchor(Anchor::End)));
                let middle = Some(self.nodes[id.index()]);
                pattern::Node::Sequence([start, middle, end].into_iter().flatten().collect())
            }
            Node::Product(..) => {
                let factors: Vec<ExprId> = arena.operands(id).collect();
                let mut items: Vec<NodeId> =
                    factors.iter().map(|factor| self.nodes[factor.index()]).collect();
                let last = factors.len() - 1;
                if ends.start {
                    items[0] =
                        self.anchored(factors[0], Ends { start: true, end: false }, depth - 1);
                }
                if ends.end {
                    items[last] =
                        self.anchored(factors[last], Ends { start: false, end: true }, depth - 1);
                }
                items.retain(|&item| *self.builder.node(item) != pattern::Node::Empty);
                match items[..] {
                    [] => pattern::Node::Empty,
                    [only] => return only,
                    _ => pattern::Node::Sequence(items),
                }
            }
            sum_or_option => {
                let empty = matches!(sum_or_option, Node::Optional(_)).then_some(ExprId::ONE);
                let terms = empty.into_iter().chain(arena.operands(id));
                pattern::Node::Alternation(
                    terms.map(|term| self.anchored(term, ends, depth - 1)).collect(),
                )
            }
        };
        self.builder.add(node)
    }

    /// Whether some `[\s\S]*` in `id` stands at one of `ends`.
    fn opens(&self, id: ExprId, ends: Ends, depth: usize) -> bool {
        let mut operands = self.arena.operands(id);
        match self.arena.node(id) {
            _ if self.is_anything(id) => true,
            _ if depth == 0 => false,
            Node::Sum(..) | Node::Optional(_) => {
                operands.any(|term| self.opens(term, ends, depth - 1))
            }
            Node::Product(..) => {
                let opens = |factor: Option<ExprId>, ends: Ends| {
                    factor.is_some_and(|factor| self.opens(factor, ends, depth - 1))
                };
                let first = operands.next();
                (ends.start && opens(first, Ends { start: true, end: false }))
                    || (ends.end && opens(operands.last(), Ends { start: false, end: true }))
            }
            _ => false,
        }
    }

    fn is_anything(&self, id: ExprId) -> bool {
        let Node::Star(body) = self.arena.node(id) else { return false };
        matches!(self.arena.node(body), Node::Letter(label) if self.characters.is_subset(self.arena.label(label)))
    }
}
