//! Edits of one loop or choice that take tries away, and may take some matches with them.

use alphabet::SymbolSet;
use pattern::{Anchor, Greed, Node, NodeId, Repeat};

use super::moves;
use crate::edit::Edit;
use crate::view::View;
use crate::{Rule, write};

const BRACKETS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];
const LINE_BREAKS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];
/// A single sign, such as `#`, is too common within what it opens.
const SHORTEST_OPENING: usize = 2;
/// An opening of so many letters is rarer within what it opens than a bracket is.
const RARE_OPENING: usize = 4;
/// Ordinary lines are longer than a smaller bound.
const LEAST_BOUND_OF_FREE_TEXT: u32 = 200;

/// `<[^>]*>` becomes `<[^<>]*>`, and `BEGIN.*END` becomes `BEGIN(?:(?!BEGIN).)*END`.
pub(super) fn stopped(view: &View<'_>, id: NodeId) -> Option<Edit> {
    let (letter, _) = open_loop(view, id)?;
    let set = view.set(letter)?;
    let mut before = view.preceding(id);
    let is_wide_loop =
        |&item: &NodeId| open_loop(view, item).is_some_and(|(body, _)| takes_free_text(view, body));
    // Each way through such a loop tries this one again, so what stands after that is its opening.
    before.truncate(before.iter().position(is_wide_loop).unwrap_or(before.len()));
    let signs = before.iter().find_map(|&item| opening_signs(view, item, set));
    before.reverse();
    let runs = before.split(|&item| !view.is_literal(item));
    let opening = runs.max_by_key(|run| run.len()).unwrap_or_default();
    let text = match signs {
        Some((signs, may_nest)) if !may_nest || opening.len() < RARE_OPENING => {
            moves::narrowed(view, letter, &signs)?.text
        }
        _ if opening.len() < SHORTEST_OPENING => return None,
        _ => format!("(?:(?!{}){})", view.text(opening), view.pattern.typed(letter)),
    };
    Some(Edit::new(Rule::Narrower, view.pattern.span(letter), text).within(view.pattern.span(id)))
}

/// The bracket or the line break at which `item` opens something, if a loop of `set` takes that. With it,
/// whether the loop can take a whole pair of such brackets.
fn opening_signs(view: &View<'_>, item: NodeId, set: &SymbolSet) -> Option<(SymbolSet, bool)> {
    let (signs, may_nest): (SymbolSet, bool) = match view.pattern.node(item) {
        Node::Anchor(Anchor::LineStart(..)) => {
            (LINE_BREAKS.into_iter().map(Into::into).collect(), false)
        }
        _ => {
            let (opener, closer) =
                BRACKETS.into_iter().find(|pair| view.set(item) == Some(&pair.0.into()))?;
            (opener.into(), set.contains(&closer.into()))
        }
    };
    (!signs.intersection(set).is_empty()).then_some((signs, may_nest))
}

fn takes_free_text(view: &View<'_>, body: NodeId) -> bool {
    view.set(body)
        .is_some_and(|set| ['a', ' '].into_iter().all(|member| set.contains(&member.into())))
}

/// `\\.|[^"]` becomes `\\.|[^"\\]`: a class loses the signs that start longer branches.
pub(super) fn disjoint(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let Node::Alternation(branches) = view.pattern.node(id) else { return Vec::new() };
    let mut signs = SymbolSet::new();
    for items in branches.iter().map(|&branch| view.items(branch)).filter(|items| items.len() > 1) {
        if let Some(set) = view.set(items[0]).filter(|set| set.len() == 1) {
            signs = signs.union(set);
        }
    }
    let edits = branches
        .iter()
        .filter_map(|&branch| moves::narrowed(view, view.counted(branch).body, &signs));
    edits.map(|edit| Edit { rule: Rule::Narrower, ..edit }).collect()
}

/// `a+` becomes `a{1,1000}`.
pub(super) fn bounded(view: &View<'_>, id: NodeId, bound: u32) -> Option<Edit> {
    let (body, repeat) = open_loop(view, id)?;
    let bound =
        if takes_free_text(view, body) { bound.max(LEAST_BOUND_OF_FREE_TEXT) } else { bound };
    Some(write::for_counts(
        view,
        Rule::Bound,
        id,
        Repeat { max: Some(bound.max(repeat.min)), ..repeat },
    ))
}

/// `a+` becomes `a+(?!a)`.
pub(super) fn committed(view: &View<'_>, id: NodeId) -> Option<Edit> {
    let (body, repeat) = open_loop(view, id)?;
    if repeat.greed != Greed::Greedy
        || view.facts(body).has_capture
        || view.pattern.may_be_empty(body)
    {
        return None;
    }
    let span = view.pattern.span(id);
    let test = format!("(?!{})", view.pattern.typed(view.enclosed(body).unwrap_or(body)));
    Some(Edit::new(Rule::NoGivingBack, span.end..span.end, test).within(span))
}

fn open_loop(view: &View<'_>, id: NodeId) -> Option<(NodeId, Repeat)> {
    match *view.pattern.node(id) {
        Node::Repeat(body, repeat @ Repeat { max: None, .. }) => Some((body, repeat)),
        _ => None,
    }
}
