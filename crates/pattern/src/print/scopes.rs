//! `(?i:…)` around the parts of a built pattern that ignore case, where other parts do not. One
//! pass, children first.

use rustc_hash::FxHashMap;

use super::letter::from_set;
use super::readings::Readings;
use crate::{Builder, FlagChange, Flags, Group, Node, NodeId, Options, Pattern, SetId};

/// A group takes five characters, and saves three on each letter.
const FEWEST_LETTERS: usize = 2;

/// What a node becomes. It is split after its longest beginning that can ignore case, since that
/// may yet join what stands before it.
#[derive(Clone, Copy, Default)]
struct Scoped {
    /// With the number of its letters that are shorter for ignoring case.
    open: Option<(NodeId, usize)>,
    /// It has its groups.
    rest: Option<NodeId>,
}

/// `None` if all of `pattern` can ignore case, or if nothing would gain.
pub(super) fn with_scopes(pattern: &Pattern, options: Options) -> Option<Pattern> {
    let ignoring_case = FlagChange { on: Flags::NONE.with('i'), off: Flags::NONE };
    let outside = Readings::new(options, Flags::NONE)?;
    let inside = outside.changed(ignoring_case)?;
    let mut scopes = Scopes { builder: pattern.0.tree.clone(), ignoring_case, has_group: false };
    let mut gains: FxHashMap<SetId, Option<usize>> = FxHashMap::default();
    let mut all: Vec<Scoped> = Vec::new();
    for (id, node) in pattern.nodes() {
        let of = |child: &NodeId| all[child.index()];
        let scoped = match node {
            Node::Letter(set) => {
                let spell = |readings| from_set(pattern.set(*set), readings, &pattern.0.habits);
                let gains = *gains.entry(*set).or_insert_with(|| {
                    let length = spell(inside)?.len();
                    Some(usize::from(spell(outside).is_none_or(|text| text.len() > length)))
                });
                Scoped { open: gains.map(|gains| (id, gains)), rest: gains.is_none().then_some(id) }
            }
            _ if node.children().iter().all(|child| of(child).rest.is_none()) => {
                let gains = node.children().iter().filter_map(|child| of(child).open);
                let gains = gains.map(|(_, gains)| gains).fold(0, usize::saturating_add);
                Scoped { open: Some((id, gains)), rest: None }
            }
            Node::Repeat(body, repeat) => {
                let body = scopes.closed(of(body), pattern.node(*body));
                Scoped { open: None, rest: Some(scopes.builder.add(Node::Repeat(body, *repeat))) }
            }
            Node::Group(body, group) => {
                let body = scopes.closed(of(body), pattern.node(*body));
                Scoped {
                    open: None,
                    rest: Some(scopes.builder.add(Node::Group(body, group.clone()))),
                }
            }
            _ => {
                let mut scoped = Scoped::default();
                for child in node.children().iter().rev() {
                    scoped = scopes.prepended(of(child), pattern.node(*child), scoped, node);
                }
                scoped
            }
        };
        all.push(scoped);
    }
    let whole = all[pattern.root().index()];
    whole.rest?;
    let root = scopes.closed(whole, pattern.node(pattern.root()));
    let mut habits = pattern.0.habits.clone();
    habits.flags = habits.flags.without(ignoring_case.on);
    scopes.has_group.then(|| scopes.builder.finish(root).with_habits(&habits))
}

struct Scopes {
    builder: Builder,
    ignoring_case: FlagChange,
    has_group: bool,
}

impl Scopes {
    /// `first`, which is of the node `own`, before the `others` of the sequence or choice `parent`.
    fn prepended(&mut self, first: Scoped, own: &Node, others: Scoped, parent: &Node) -> Scoped {
        if let (Some((node, gains)), None) = (first.open, first.rest) {
            let (more, more_gains) = others.open.unzip();
            let run = self.joined([Some(node), more], parent);
            return Scoped {
                open: Some((run, gains.saturating_add(more_gains.unwrap_or(0)))),
                ..others
            };
        }
        let is_alike = std::mem::discriminant(own) == std::mem::discriminant(parent);
        let first = if is_alike {
            first
        } else {
            Scoped { open: None, rest: Some(self.closed(first, own)) }
        };
        let others =
            (others.open.is_some() || others.rest.is_some()).then(|| self.closed(others, parent));
        Scoped { rest: Some(self.joined([first.rest, others], parent)), ..first }
    }

    fn closed(&mut self, scoped: Scoped, own: &Node) -> NodeId {
        let open = scoped.open.map(|(run, gains)| {
            if gains < FEWEST_LETTERS {
                return run;
            }
            self.has_group = true;
            self.builder.add(Node::Group(run, Group::Flags(self.ignoring_case)))
        });
        self.joined([open, scoped.rest], own)
    }

    fn joined(&mut self, parts: [Option<NodeId>; 2], like: &Node) -> NodeId {
        let parts: Vec<NodeId> = parts.into_iter().flatten().collect();
        match (&parts[..], like) {
            ([only], _) => *only,
            (_, Node::Alternation(_)) => self.builder.add(Node::Alternation(parts)),
            _ => self.builder.add(Node::Sequence(parts)),
        }
    }
}
