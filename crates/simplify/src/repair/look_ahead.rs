//! A look-ahead, before the parts that compete, at all the rest of the pattern.
//!
//! It is written from the language alone, so it can be linear where the pattern's groups keep the
//! pattern from it. The engine then enters those parts only where a match exists, and most patterns
//! find a match that exists with little backtracking.

use alphabet::SymbolSet;
use backtrack::Cost;
use limits::LimitError;
use pattern::{Node, NodeId};

use crate::edit::Edit;
use crate::editor::Editor;
use crate::view::View;
use crate::{Rule, rewrite};

pub(super) fn at_the_rest(
    view: &View<'_>,
    nodes: &[NodeId],
    editor: &mut Editor,
) -> Result<Vec<Edit>, LimitError> {
    let mut edits = Vec::new();
    let Some(first) =
        first_item(view, nodes).filter(|_| view.pattern.options().engine.backtracks())
    else {
        return Ok(edits);
    };
    let rest = rest_from(view, first);
    let all = view.nodes_of(&rest);
    let is_end = |id: &&NodeId| matches!(view.pattern.node(**id), Node::Anchor(anchor) if anchor.holds_at_end());
    let end = all.iter().rfind(is_end).map(|&anchor| view.pattern.typed(anchor));
    let mut bodies = Vec::new();
    let letters: Vec<NodeId> = all.iter().copied().filter(|&id| view.set(id).is_some()).collect();
    let characters = SymbolSet::union_of(letters.iter().filter_map(|&letter| view.set(letter)));
    if let Some((class, end)) = rewrite::spelled(view, &letters, &characters).zip(end) {
        bodies.push(format!("{class}*{end}"));
    }
    editor.charge(rewrite::steps_of_search(&view.text(&rest)));
    if let Some(language) = rewrite::rewritten(view, &rest, Cost::Linear)? {
        let text = language.piece().text;
        bodies.extend(end.map(|end| format!("{text}{end}")));
        bodies.push(text);
    }
    let start = view.pattern.span(first).start;
    for body in bodies {
        let guard = format!("(?={body})");
        if !view.pattern.text()[..start].contains(&guard) {
            edits.push(Edit::new(Rule::Guard, start..start, guard));
        }
    }
    Ok(edits)
}

/// The first repeat among `nodes`, or the outermost repeat or test around it.
fn first_item(view: &View<'_>, nodes: &[NodeId]) -> Option<NodeId> {
    let repeats =
        nodes.iter().copied().filter(|&id| matches!(view.pattern.node(id), Node::Repeat(..)));
    let mut first = repeats.min_by_key(|&id| view.pattern.span(id).start)?;
    let mut around = first;
    while let Some((parent, node)) = view.parent(around).filter(|(_, node)| !node.is_look()) {
        if matches!(node, Node::Repeat(_, repeat) if repeat.max != Some(1)) {
            first = parent;
        }
        around = parent;
    }
    Some(first)
}

/// `first`, and the items that follow it up to the end of the pattern or of its look-around.
fn rest_from(view: &View<'_>, first: NodeId) -> Vec<NodeId> {
    let mut rest = vec![first];
    let mut inner = first;
    while let Some((parent, node)) = view.parent(inner).filter(|(_, node)| !node.is_look()) {
        if let Node::Sequence(items) = node {
            rest.extend(items.iter().filter(|&&item| item > inner));
        }
        inner = parent;
    }
    rest
}
