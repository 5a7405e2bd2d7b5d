//! A look-ahead, before the parts that compete, at all the rest of the pattern.
//!
//! `^([a-z]+)*$` is slow only on a text that does not match. In `^(?=[a-z]*$)([a-z]+)*$` such a text
//! fails at the look-ahead, in linear time, and the group is as it was.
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
    let has_look_ahead = view.pattern.options().engine.backtracks();
    let loops = view.outermost_repeats(nodes);
    if !has_look_ahead {
        return Ok(edits);
    }
    let Some(&first) = loops.first() else { return Ok(edits) };
    let rest = [vec![first], view.following(first)].concat();
    let all = view.nodes_of(&rest);
    let is_end = |id: &&NodeId| match view.pattern.node(**id) {
        Node::Anchor(anchor) => anchor.holds_at_end(),
        _ => false,
    };
    let end = all.iter().rfind(is_end).map(|&anchor| view.pattern.typed(anchor));
    let mut bodies = Vec::new();
    let letters = view.letters_of(&rest);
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
    let part = view.pattern.span(view.outermost_at(first));
    let start = part.start;
    for body in bodies {
        let guard = format!("(?={body})");
        if !view.pattern.text()[..start].contains(&guard) {
            let edit = Edit::new(Rule::Guard, start..start, guard);
            edits.push(edit.within(part.clone()));
        }
    }
    Ok(edits)
}
