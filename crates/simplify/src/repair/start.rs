//! A test that keeps a search from starting again inside a run that it has just read in vain.
//!
//! `\s+$` is tried at each blank of a run, and reads to the end of the run each time. If the try at the
//! first blank fails, so do the others, and `(?<!\s)\s+$` ends them at once. Only a search that is told to
//! start inside the run could see that, so the proof needs a named use.

use pattern::{Node, NodeId, Repeat};

use super::moves::first_letter;
use crate::Rule;
use crate::edit::Edit;
use crate::view::View;
use crate::write::Piece;

/// The plainest come first.
pub(super) fn tests(view: &View<'_>, nodes: &[NodeId]) -> Vec<Edit> {
    let mut before_loops = Vec::new();
    let mut others = Vec::new();
    for &id in nodes {
        let Node::Repeat(body, repeat @ Repeat { max: None, .. }) = *view.pattern.node(id) else {
            continue;
        };
        let (Some(letter), Some(1)) = (first_letter(view, body), view.pattern.greatest_width(body))
        else {
            continue;
        };
        let add = |edits: &mut Vec<Edit>, place: NodeId, letter: NodeId| {
            let span = view.pattern.span(view.outermost_at(place));
            let is_before_word =
                view.pattern.typed(letter) == r"\w" && !view.pattern.may_be_empty(place);
            for test in
                is_before_word.then(|| r"\b".to_owned()).into_iter().chain([test_for(view, letter)])
            {
                if !view.pattern.text()[..span.start].ends_with(&test) {
                    edits.push(
                        Edit::new(Rule::Start, span.start..span.start, test).within(span.clone()),
                    );
                }
            }
        };
        if view.may_come_first(id) {
            add(&mut before_loops, id, letter);
            // After a match, the next may start inside a run and take none of it.
            if repeat.min == 0 && !view.facts(id).has_capture {
                let some = Piece::of(view, &[body]).repeated(Repeat { min: 1, ..repeat }).text;
                let text = format!("(?:{}{some})?", test_for(view, letter));
                others.push(Edit::new(Rule::Start, view.pattern.span(id), text));
            }
        }
        // `\w\w*` is a run too.
        if let Some(first) = view.item_before(id).filter(|&first| view.may_come_first(first))
            && view.set(first).is_some()
        {
            add(&mut before_loops, first, first);
        }
    }
    [before_loops, others].concat()
}

fn test_for(view: &View<'_>, letter: NodeId) -> String {
    format!("(?<!{})", view.pattern.typed(letter))
}
