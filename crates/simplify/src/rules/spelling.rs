//! Escapes, classes, counts and groups that say the same in fewer characters.

use pattern::{Greed, Node, NodeId, Repeat};

use crate::Rule;
use crate::class::Speller;
use crate::edit::Edit;
use crate::view::View;
use crate::write;

pub(super) fn escapes(view: &View<'_>) -> Vec<Edit> {
    let unescaped = |id: NodeId| {
        let set = view.set(id)?;
        let text = Speller::at(view, id).unescaped(view.pattern.typed(id), set)?;
        Some(Edit::new(Rule::Escape, view.pattern.span(id), text))
    };
    view.nodes().filter_map(|(id, _)| unescaped(id)).collect()
}

pub(super) fn classes(view: &View<'_>) -> Vec<Edit> {
    let mut known = rustc_hash::FxHashMap::default();
    let mut edits = Vec::new();
    for (id, _) in view.nodes() {
        let typed = view.pattern.typed(id);
        if typed.starts_with('[')
            && let Some(set) = view.set(id)
        {
            let tidied = known
                .entry((typed, view.pattern.spelling(id)))
                .or_insert_with(|| Speller::at(view, id).tidied(typed, set));
            if let Some(text) = tidied {
                edits.push(Edit::new(Rule::Class, view.pattern.span(id), text.as_str()));
                edits.extend(as_pair(view, id, text));
            }
        }
    }
    edits
}

/// `[0-9]{2}` becomes `\d\d`. An author's own `\d{2}` stays.
fn as_pair(view: &View<'_>, class: NodeId, text: &str) -> Option<Edit> {
    let (id, Node::Repeat(_, repeat)) = view.parent(class)? else { return None };
    let is_pair = repeat.min == 2 && repeat.max == Some(2) && text == r"\d";
    is_pair.then(|| Edit::new(Rule::Class, view.pattern.span(id), text.repeat(2)))
}

pub(super) fn counts(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (id, _, repeat) in view.repeats().filter(|(_, _, repeat)| repeat.has_braces) {
        let span = view.pattern.span(id);
        if repeat.max == Some(0) && !view.facts(id).has_capture {
            edits.push(Edit::new(Rule::Count, span, ""));
            continue;
        }
        // The mark stays as it was typed, since the flag `U` turns its meaning round.
        let greed = match repeat.greed {
            Greed::Possessive => Greed::Possessive,
            _ if view.pattern.typed(id).ends_with('?') => Greed::Lazy,
            _ => Greed::Greedy,
        };
        edits.push(write::for_counts(view, Rule::Count, id, Repeat { greed, ..repeat }));
    }
    edits
}

pub(super) fn groups(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (id, _) in view.nodes() {
        let Some(body) = view.enclosed(id) else { continue };
        let is_needed = match (view.parent(id), view.pattern.node(body)) {
            (Some((repeat, Node::Repeat(..))), Node::Empty) => {
                edits.push(Edit::new(Rule::Group, view.pattern.span(repeat), ""));
                true
            }
            (Some((_, Node::Repeat(..))), _) => !view.is_atom(body),
            (Some((_, Node::Sequence(_))), Node::Alternation(_)) => true,
            // After a leading `(?i)`, bare branches would look as if only the first had the flag.
            (None, Node::Alternation(_)) => {
                view.pattern.text()[..view.pattern.span(id).start].contains('(')
            }
            _ => false,
        };
        if !is_needed {
            let span = view.pattern.span(id);
            let inside = &view.pattern.text()[span.start + "(?:".len()..span.end - ")".len()];
            edits.push(Edit::new(Rule::Group, span, inside));
        }
    }
    edits
}
