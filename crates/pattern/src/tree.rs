//! A pattern's tree, held flat with children first.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use alphabet::SymbolSet;

use crate::builder::Width;
use crate::engines::Rules;
use crate::flags::Mode;
use crate::{
    Builder, EmptyTurn, Engine, Flags, Group, Habits, Hint, Matching, Node, NodeId, Note, Options,
    SetId, Use,
};

/// A pattern for some engine. Cloning is cheap.
///
/// Its methods take the ids that it gave out, and panic on those of a larger pattern.
#[derive(Clone)]
pub struct Pattern(pub(crate) Arc<Parts>);

#[derive(Clone)]
pub(crate) struct Parts {
    pub tree: Builder,
    pub root: NodeId,
    pub text: String,
    pub options: Options,
    /// What the options, a literal's flags and a leading `(?i)` set for the whole pattern.
    pub flags: Flags,
    pub mode: Mode,
    pub hints: Vec<Hint>,
    pub notes: Vec<Note>,
    pub habits: Habits,
    /// Whether it was built, and not typed.
    pub is_built: bool,
    /// Whether its tree has another shape than its text.
    pub is_reshaped: bool,
    /// Whether delimiters stand around it.
    pub is_literal: bool,
    pub surrogates: SurrogateReading,
    /// Those that this tree has, by their nodes. Only a tree as written has any.
    pub references: Vec<Reference>,
    /// `None` unless this tree took the place of one with back-references.
    pub expansion: Option<Expansion>,
}

/// What is done about surrogates, of which no text of characters has any.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SurrogateReading {
    /// The pattern takes them as it takes some character.
    Unneeded,
    /// It tells them apart, and the tree does not.
    LeftOut,
    StoodInFor,
}

/// A back-reference. Its node is a group around a loop that reads at least what it can.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub node: NodeId,
    pub group: u32,
    pub is_by_name: bool,
}

/// Where a tree without back-references came from.
#[derive(Clone)]
pub(crate) struct Expansion {
    pub written: Pattern,
    /// What the references came to stand for, in the order in which they were replaced.
    pub texts: Vec<Vec<SymbolSet>>,
}

impl Pattern {
    /// The same pattern, to be printed with these flags and class names where they are shorter.
    #[must_use]
    pub fn with_habits(mut self, habits: &Habits) -> Self {
        Arc::make_mut(&mut self.0).habits = habits.clone();
        self
    }

    /// The same pattern, as a program calls it that has this use.
    #[must_use]
    pub fn with_use(mut self, usage: Use) -> Self {
        let parts = Arc::make_mut(&mut self.0);
        parts.options = parts.options.with_use(usage);
        if let Some(expansion) = &mut parts.expansion {
            expansion.written = expansion.written.clone().with_use(usage);
        }
        self
    }

    /// The use that its own text shows, if it is a literal of JavaScript or is PHP's. Those have no
    /// call for whole words.
    pub fn implied_use(&self) -> Option<Use> {
        let usage = match (self.0.flags.contains('g'), self.is_sticky()) {
            (true, _) => Use::All,
            (false, true) => Use::Prefix,
            (false, false) => Use::Search,
        };
        self.0.is_literal.then_some(usage)
    }

    /// The text that it was read from. That of a [built](Builder) pattern is empty.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The options that it was read with.
    pub fn options(&self) -> Options {
        self.0.options
    }

    /// The flags of the whole pattern: those of the options, of a literal, and of a leading `(?i)`.
    pub fn flags(&self) -> Flags {
        self.0.flags
    }

    /// Whether a match may start anywhere.
    pub fn starts_anywhere(&self) -> bool {
        self.0.options.usage().starts_anywhere() && !self.is_sticky()
    }

    /// Whether a flag keeps even a search at the position where it starts.
    pub fn is_sticky(&self) -> bool {
        self.0.mode.has(Mode::STICKY)
    }

    /// The whole pattern's node.
    pub fn root(&self) -> NodeId {
        self.0.root
    }

    /// One node.
    pub fn node(&self, id: NodeId) -> &Node {
        self.0.tree.node(id)
    }

    /// Every node, children first.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = (NodeId, &Node)> + ExactSizeIterator {
        let entries = self.0.tree.entries.iter().enumerate();
        entries.map(|(index, entry)| (NodeId(index as u32), &entry.node))
    }

    /// The characters of a letter.
    pub fn set(&self, id: SetId) -> &SymbolSet {
        self.0.tree.set(id)
    }

    /// Where a node stands in the [`text`](Self::text), in bytes. The span is empty for a node that
    /// was not typed, such as a part of `\R`.
    pub fn span(&self, id: NodeId) -> Range<usize> {
        self.0.tree.entries[id.index()].span.clone()
    }

    /// A node as it was typed.
    pub fn typed(&self, id: NodeId) -> &str {
        &self.0.text[self.span(id)]
    }

    /// The tree of its text, for whoever shows or edits that. It is this one, unless the text has
    /// back-references. There each is a [node](Self::reference) that reads more than it does.
    pub fn written(&self) -> &Self {
        self.0.expansion.as_ref().map_or(self, |expansion| &expansion.written)
    }

    /// The number of the group that a node refers back to. Only a [`written`](Self::written) tree has
    /// such nodes.
    pub fn reference(&self, id: NodeId) -> Option<u32> {
        self.reference_at(id).map(|reference| reference.group)
    }

    pub(crate) fn reference_at(&self, id: NodeId) -> Option<Reference> {
        let place = self.0.references.binary_search_by_key(&id, |reference| reference.node);
        place.ok().map(|place| self.0.references[place])
    }

    /// Whether a node is `\G`. The tree has the start of the text for it, which is right up to the
    /// first match.
    pub fn is_search_start(&self, id: NodeId) -> bool {
        matches!(self.node(id), Node::Anchor(_)) && self.typed(id) == r"\G"
    }

    /// The fewest characters that a node reads, if its assertions hold. It saturates.
    pub fn least_width(&self, id: NodeId) -> u64 {
        self.0.tree.width(id).min
    }

    /// The most characters that a node reads, or `None` if there is no bound.
    pub fn greatest_width(&self, id: NodeId) -> Option<u64> {
        Some(self.0.tree.width(id).max).filter(|&width| width != Width::UNBOUNDED)
    }

    /// Whether some way through a node reads nothing, if its assertions hold.
    pub fn may_be_empty(&self, id: NodeId) -> bool {
        self.least_width(id) == 0
    }

    /// Whether it has look-around, an atomic group or a possessive repeat.
    pub fn looks_around(&self) -> bool {
        self.nodes().any(|(_, node)| node.is_look() || node.is_atomic())
    }

    /// Whether it has a repeat without a greatest count whose body may read nothing.
    pub fn has_empty_loop(&self) -> bool {
        self.nodes().any(|(_, node)| match node {
            Node::Repeat(body, repeat) => repeat.max.is_none() && self.may_be_empty(*body),
            _ => false,
        })
    }

    /// Which match its engine reports. In the default syntax, a pattern that Rust cannot run is
    /// matched as PCRE would.
    pub fn matching(&self) -> Matching {
        if self.0.options.engine == Engine::Default
            && (self.looks_around() || !self.written().0.references.is_empty())
        {
            return Matching::BACKTRACKING;
        }
        self.rules().matching
    }

    /// The number and the name of each group that captures, in the order in which they open.
    pub fn groups(&self) -> Vec<(u32, Option<&str>)> {
        let written = self.written();
        let mut groups = Vec::new();
        for (id, node) in written.nodes() {
            if let Node::Group(_, Group::Capture { number, name }) = node {
                groups.push((written.span(id).start, *number, name.as_deref()));
            }
        }
        groups.sort_unstable();
        groups.into_iter().map(|(_, number, name)| (number, name)).collect()
    }

    /// Whether a repeat loses words in an engine that follows `rule`. Java leaves `(^|a){2}` after
    /// the empty first turn, and so rejects `a`.
    pub fn loses_words(&self, id: NodeId, rule: EmptyTurn) -> bool {
        let Node::Repeat(body, repeat) = self.node(id) else { return false };
        rule == EmptyTurn::EndsAnyLoop
            && repeat.min >= 2
            && self.may_be_empty(*body)
            && self.0.tree.entries[body.index()].has_assertion
    }

    /// In the default syntax, the spellings that other engines would read with another structure.
    pub fn hints(&self) -> &[Hint] {
        &self.0.hints
    }

    pub(crate) fn repeats_an_assertion(&self) -> bool {
        self.nodes().any(|(_, node)| match node {
            Node::Repeat(body, repeat) => {
                repeat.max != Some(1) && self.0.tree.entries[body.index()].has_assertion
            }
            _ => false,
        })
    }

    pub(crate) fn rules(&self) -> &'static Rules {
        Rules::of(self.0.options.engine, self.0.mode)
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.0.text).field(&self.0.options).finish()
    }
}

impl Builder {
    /// Adds all of `pattern`, without the groups that only capture, enclose or set flags.
    pub fn graft(&mut self, pattern: &Pattern) -> NodeId {
        let mut ids: Vec<NodeId> = Vec::new();
        for (_, node) in pattern.nodes() {
            let own = match node {
                Node::Flags(_) => Node::Empty,
                Node::Letter(set) => Node::Letter(self.add_set(pattern.set(*set).clone())),
                Node::Group(body, Group::Plain | Group::Flags(_) | Group::Capture { .. }) => {
                    ids.push(ids[body.index()]);
                    continue;
                }
                other => other.map_children(|child| ids[child.index()]),
            };
            ids.push(self.add(own));
        }
        ids[pattern.root().index()]
    }

    /// The pattern whose whole is `root`, with the meaning of the default syntax.
    pub fn finish(self, root: NodeId) -> Pattern {
        Pattern(Arc::new(Parts {
            tree: self,
            root,
            text: String::new(),
            options: Options::default(),
            flags: Flags::NONE,
            mode: Mode::NONE,
            hints: Vec::new(),
            notes: Vec::new(),
            habits: Habits::default(),
            is_built: true,
            is_reshaped: false,
            is_literal: false,
            surrogates: SurrogateReading::Unneeded,
            references: Vec::new(),
            expansion: None,
        }))
    }
}
