//! A syntax tree in one flat list, in the order of the text.
//!
//! tree-sitter finds a node's parent by walking down from the root, and following a value asks for
//! parents all the time.

use std::ops::{ControlFlow, Range};

use kleene::LimitError;
use kleene::limits::Budget;
use tree_sitter::{ParseOptions, ParseState, Parser};

/// tree-sitter reports after every hundred moves, each of which takes about so long.
const STEPS_PER_REPORT: usize = 100 * 250;

/// The tree of `text`, which has errors where the text does.
pub(crate) fn parse(
    text: &str,
    grammar: &tree_sitter::Language,
) -> Result<tree_sitter::Tree, LimitError> {
    let mut parser = Parser::new();
    parser.set_language(grammar).expect("the tests load every grammar");
    // The grammars do not end a line at a lone carriage return, and the languages do.
    let mut bytes = text.as_bytes().to_vec();
    for (offset, _) in text.match_indices('\r') {
        if bytes.get(offset + 1) != Some(&b'\n') {
            bytes[offset] = b'\n';
        }
    }
    let mut budget = Budget::new("parsing");
    let mut outcome = Ok(());
    let mut report = |_: &ParseState| {
        outcome = budget.steps(STEPS_PER_REPORT);
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let tree = parser.parse_with_options(
        &mut |offset, _| bytes.get(offset..).unwrap_or_default(),
        None,
        Some(ParseOptions::new().progress_callback(&mut report)),
    );
    outcome.map(|()| tree.expect("only a limit stops the parser"))
}

/// The offset of the first place that does not parse.
pub(crate) fn first_error(tree: &tree_sitter::Tree) -> Option<usize> {
    let mut cursor = tree.walk();
    if !cursor.node().has_error() {
        return None;
    }
    loop {
        let start = cursor.node().start_byte();
        if !cursor.goto_first_child() {
            return Some(start);
        }
        while !cursor.node().has_error() {
            if !cursor.goto_next_sibling() {
                return Some(start);
            }
        }
    }
}

/// The nodes that have a name or fill a field, with the comments apart.
pub(crate) struct Tree<'a> {
    text: &'a str,
    entries: Vec<Entry<'a>>,
    pub comments: Vec<Range<usize>>,
}

struct Entry<'a> {
    kind: &'a str,
    field: &'a str,
    range: Range<usize>,
    parent: Option<NodeId>,
    /// The index after its last descendant.
    end: usize,
    has_error: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(usize);

impl NodeId {
    pub fn index(self) -> usize {
        self.0
    }
}

impl<'a> Tree<'a> {
    pub fn new(parsed: &'a tree_sitter::Tree, text: &'a str) -> Self {
        let mut tree = Self { text, entries: Vec::new(), comments: Vec::new() };
        let mut cursor = parsed.walk();
        // Those that the cursor is inside.
        let mut open = Vec::new();
        loop {
            let node = cursor.node();
            let field = cursor.field_name().unwrap_or_default();
            if node.is_extra() && !node.is_error() {
                tree.comments.push(node.byte_range());
            } else if node.is_named() || !field.is_empty() {
                let id = NodeId(tree.entries.len());
                tree.entries.push(Entry {
                    kind: node.kind(),
                    field,
                    range: node.byte_range(),
                    parent: open.last().copied(),
                    end: id.0 + 1,
                    has_error: node.has_error(),
                });
                if cursor.goto_first_child() {
                    open.push(id);
                    continue;
                }
            }
            while !cursor.goto_next_sibling() {
                let Some(finished) = open.pop() else { return tree };
                tree.entries[finished.0].end = tree.entries.len();
                cursor.goto_parent();
            }
        }
    }

    /// Each before its children.
    pub fn nodes(&'a self) -> impl Iterator<Item = Node<'a>> {
        (0..self.entries.len()).map(|index| Node { tree: self, id: NodeId(index) })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    tree: &'a Tree<'a>,
    pub id: NodeId,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry<'a> {
        &self.tree.entries[self.id.0]
    }

    /// Its name in the grammar.
    pub fn kind(self) -> &'a str {
        self.entry().kind
    }

    /// The field of its parent that it fills, or the empty string.
    pub fn field(self) -> &'a str {
        self.entry().field
    }

    pub fn range(self) -> Range<usize> {
        self.entry().range.clone()
    }

    pub fn text(self) -> &'a str {
        self.tree.text.get(self.range()).unwrap_or_default()
    }

    pub fn has_error(self) -> bool {
        self.entry().has_error
    }

    pub fn parent(self) -> Option<Self> {
        Some(Self { id: self.entry().parent?, ..self })
    }

    pub fn parent_kind(self) -> &'a str {
        self.parent().map_or("", Self::kind)
    }

    /// From its parent up.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |node| node.parent())
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let at =
            move |index| (index < self.entry().end).then_some(Self { id: NodeId(index), ..self });
        std::iter::successors(at(self.id.0 + 1), move |child| at(child.entry().end))
    }

    pub fn first_child(self) -> Option<Self> {
        self.children().next()
    }

    pub fn child(self, field: &str) -> Option<Self> {
        self.children().find(|child| child.field() == field)
    }

    /// The text of the child in that field, or the empty string.
    pub fn text_of(self, field: &str) -> &'a str {
        self.child(field).map_or("", Self::text)
    }
}
