//! Edits that take tries away from the parts that compete. The plainest come first.

use std::ops::Range;

use alphabet::SymbolSet;
use backtrack::Cost;
use limits::LimitError;
use pattern::{Greed, Group, Node, NodeId, Repeat};
use rustc_hash::FxHashSet;

use crate::class::Speller;
use crate::edit::Edit;
use crate::editor::Editor;
use crate::view::View;
use crate::write;
use crate::{Rule, rewrite, rules};

/// How many other branches or items a move relates one to. It keeps the moves linear in number.
const MOST_NEIGHBOURS: usize = 64;

/// What a repair may ask of the engine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Means {
    /// No newer version, and no more of its stack, than the pattern did.
    Modest,
    Any,
    /// Anything too, but not by the fine moves, which can lead the search into a dead end.
    Coarse,
}

/// The nodes that lie in a competing part or around one, children first. With no such part, all do.
pub(super) fn nodes_meeting(view: &View<'_>, competing: &[Range<usize>]) -> Vec<NodeId> {
    let competes = |id: &NodeId| {
        let span = view.pattern.span(*id);
        let meets = |part: &Range<usize>| part.start < span.end && span.start < part.end;
        competing.is_empty() || competing.iter().any(meets)
    };
    view.nodes().map(|(id, _)| id).filter(competes).collect()
}

pub(super) fn local(view: &View<'_>, nodes: &[NodeId], means: Means) -> Vec<Edit> {
    type Proposer = fn(&View<'_>, NodeId) -> Vec<Edit>;
    let mut edits = Vec::new();
    if means != Means::Coarse {
        let ends: FxHashSet<usize> = nodes.iter().map(|&id| view.pattern.span(id).end).collect();
        edits = rules::against_twins(view);
        edits.retain(|edit| ends.contains(&edit.range.end) || ends.contains(&edit.range.start));
        edits.extend(nodes.iter().filter_map(|&id| one_class(view, id)));
    }
    edits.extend(nodes.iter().rev().flat_map(|&id| fewer_turns(view, id)));
    let proposers: [Proposer; 6] =
        [disjoint_branches, narrower_loop, first_stop, no_giving_back, guarded_branches, atomic];
    for proposer in proposers {
        edits.extend(nodes.iter().flat_map(|&id| proposer(view, id)));
    }
    edits.retain(|edit| means != Means::Coarse || edit.rule != Rule::FirstStop);
    edits
}

/// A part that is just a language, written as a linear pattern. The smallest come first.
pub(super) fn rewritten_parts(
    view: &View<'_>,
    nodes: &[NodeId],
    means: Means,
    editor: &mut Editor,
) -> Result<Vec<Edit>, LimitError> {
    let competes = |id: &NodeId| nodes.binary_search(id).is_ok();
    let mut parts = Vec::new();
    for part in rewrite::parts(view) {
        let (Some(first), Some(last)) =
            (part.iter().position(competes), part.iter().rposition(competes))
        else {
            continue;
        };
        // What stands around the items that compete is better left as it is.
        if means != Means::Coarse {
            parts.extend([part[first..=last].to_vec(), part[first..].to_vec()]);
        }
        parts.push(part);
    }
    parts.sort_unstable();
    parts.dedup();
    parts.sort_by_cached_key(|part| view.text(part).len());
    let mut edits = Vec::new();
    for part in parts {
        let text = view.text(&part);
        if editor.may_go_on() && !rewrite::is_linear(view, &part)? {
            editor.charge(rewrite::steps_of_search(&text));
            edits.extend(
                rewrite::rewritten(view, &part, Cost::Linear)?.map(|new| new.edit(view, &part)),
            );
        }
    }
    Ok(edits)
}

/// `(?:[a-z]+|\d)*` becomes `[a-z\d]*`.
fn one_class(view: &View<'_>, id: NodeId) -> Option<Edit> {
    let Node::Repeat(group, _) = *view.pattern.node(id) else { return None };
    let Node::Alternation(branches) = view.pattern.node(view.enclosed(group)?) else { return None };
    let letters: Vec<NodeId> = branches.iter().map(|&branch| view.counted(branch).body).collect();
    let class = Speller::at(view, letters[0]).side_by_side(view, &letters)?;
    Some(
        Edit::new(Rule::LetterBranches, view.pattern.span(group), class)
            .within(view.pattern.span(id)),
    )
}

/// `(a+)*` becomes `(a+)?`, and `(?:a+|b)*` becomes `(?:a|b)*`.
fn fewer_turns(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let Node::Repeat(body, repeat) = *view.pattern.node(id) else { return Vec::new() };
    let least = repeat.min.max(1);
    let mut edits = Vec::new();
    if repeat.min == 0 && !view.facts(id).has_capture {
        edits.push(Edit::new(Rule::FewerTurns, view.pattern.span(id), ""));
    }
    // Some engines end a loop with one more turn that reads nothing, and that sets its groups.
    let with_empty_turn =
        (view.pattern.may_be_empty(body) && view.facts(id).has_capture).then_some(least.max(2));
    for max in [least].into_iter().chain(with_empty_turn) {
        if repeat.max.is_none_or(|own| own > max) {
            let fewer = Repeat { max: Some(max), ..repeat };
            edits.push(write::for_counts(view, Rule::FewerTurns, id, fewer));
        }
    }
    edits
}

/// `\w|[\d-]` becomes `\w|-`, and `.|\s` becomes one class.
fn disjoint_branches(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let Node::Alternation(branches) = view.pattern.node(id) else { return Vec::new() };
    let mut edits = Vec::new();
    let mut earlier = SymbolSet::new();
    let mut single_letters = SymbolSet::new();
    let mut have_overlap = false;
    for &branch in branches {
        if let Some(letter) = first_letter(view, branch) {
            edits.extend(narrowed(view, letter, &earlier));
        }
        if let Some(set) = only_set(view, branch) {
            earlier = earlier.union(set);
        }
        if let Some(set) = view.set(branch) {
            have_overlap |= !set.intersection(&single_letters).is_empty();
            single_letters = single_letters.union(set);
        }
    }
    if have_overlap {
        edits.splice(0..0, rules::letter_branches(view, id, Speller::side_by_side));
    }
    edits
}

/// `[\w.]+\.` becomes `\w+\.`, and likewise after the sign.
fn narrower_loop(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let Node::Repeat(body, repeat) = *view.pattern.node(id) else { return Vec::new() };
    // A lazy loop that ends at what follows it is better made greedy too.
    let after = if repeat.greed == Greed::Lazy { None } else { view.item_after(id) };
    let neighbours = [after, view.item_before(id)].into_iter().flatten();
    let sets = neighbours.filter_map(|item| view.set(first_letter(view, item)?));
    sets.filter_map(|set| narrowed(view, body, set)).collect()
}

/// `.+?\(` becomes `.[^(\n]*\(`, and `.*?,` becomes `[^,\n]*,`.
fn first_stop(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let edit = || {
        let Node::Repeat(body, repeat @ Repeat { min: 0 | 1, max: None, .. }) =
            *view.pattern.node(id)
        else {
            return None;
        };
        let stop = view.set(first_letter(view, *view.following(id).first()?)?)?;
        let first = view.pattern.typed(body).repeat(repeat.min as usize);
        let text = format!("{first}{}*", narrowed(view, body, stop)?.text);
        Some(Edit::new(Rule::FirstStop, view.pattern.span(id), text))
    };
    Vec::from_iter(edit())
}

pub(super) fn narrowed(view: &View<'_>, letter: NodeId, others: &SymbolSet) -> Option<Edit> {
    view.set(letter)
        .filter(|set| !set.intersection(others).is_empty() && !set.is_subset(others))?;
    let text = Speller::at(view, letter).without(view.pattern.typed(letter), others)?;
    Some(Edit::new(Rule::Overlap, view.pattern.span(letter), text))
}

/// `a+` becomes `a++`, or else `a+(?!a)`.
fn no_giving_back(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let Node::Repeat(body, repeat) = *view.pattern.node(id) else { return Vec::new() };
    let spelling = view.pattern.spelling(body);
    let typed = view.pattern.typed(id);
    let is_committed = matches!(view.parent(id), Some((_, Node::Group(_, Group::Atomic))))
        || view.item_after(id).is_some_and(|next| {
            view.pattern.node(next).is_look() || view.pattern.typed(next) == r"\b"
        });
    let gives_back = repeat.greed == Greed::Greedy && repeat.max != Some(repeat.min);
    if !gives_back || is_committed || !view.pattern.options().engine.backtracks() {
        return Vec::new();
    }
    let whole = |text: String| Edit::new(Rule::NoGivingBack, view.pattern.span(id), text);
    let mut edits = Vec::new();
    if spelling.has_possessive_repeats() {
        let possessive = Repeat { greed: Greed::Possessive, ..repeat };
        edits.push(write::for_counts(view, Rule::NoGivingBack, id, possessive));
    }
    if view.facts(body).has_capture {
        return edits;
    }
    let letter = view.pattern.typed(view.enclosed(body).unwrap_or(body));
    if letter == r"\w" && repeat.min > 0 {
        edits.push(whole(format!(r"{typed}\b")));
    }
    if repeat.max == Some(1) && !spelling.has_atomic_groups() {
        edits.push(whole(format!("(?:{letter}|(?!{letter}))")));
    } else if repeat.max != Some(1) {
        edits.push(whole(format!("{typed}(?!{letter})")));
    }
    edits
}

/// `(\w)|(\d)` becomes `(\w)|(?!\w)(\d)`.
fn guarded_branches(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let Node::Alternation(branches) = view.pattern.node(id) else { return Vec::new() };
    let mut edits = Vec::new();
    // The first letters so far, each with its text.
    let mut earlier: Vec<(&str, &SymbolSet)> = Vec::new();
    for &branch in branches {
        let Some(letter) = first_letter(view, branch) else { continue };
        let Some(first) = view.set(letter) else { continue };
        let item = view.items(branch)[0];
        for &(typed, set) in &earlier {
            let guard = format!("(?!{typed})");
            if !set.intersection(first).is_empty() && !view.pattern.typed(branch).contains(&guard) {
                let text = guard + view.pattern.typed(item);
                edits.push(Edit::new(Rule::Overlap, view.pattern.span(item), text));
            }
        }
        if earlier.len() < MOST_NEIGHBOURS && earlier.iter().all(|&(_, set)| set != first) {
            earlier.push((view.pattern.typed(letter), first));
        }
    }
    edits
}

/// An atomic group around a repeat or a choice, or around an item and all the letters after it.
fn atomic(view: &View<'_>, id: NodeId) -> Vec<Edit> {
    let node = view.pattern.node(id);
    let has_choice = match node {
        Node::Repeat(_, repeat) => repeat.greed != Greed::Possessive,
        Node::Group(..) => !node.is_atomic() && !node.is_look(),
        other => matches!(other, Node::Alternation(_)),
    };
    let is_committed = matches!(view.parent(id), Some((_, Node::Group(_, Group::Atomic))));
    if !has_choice || is_committed || !view.pattern.spelling(id).has_atomic_groups() {
        return Vec::new();
    }
    let enclosing = |span: Range<usize>| {
        let text = format!("(?>{})", view.pattern.text().get(span.clone())?);
        Some(Edit::new(Rule::NoGivingBack, span, text))
    };
    let mut spans = Vec::new();
    match (node, view.parent(id)) {
        (Node::Group(..), _) => {}
        (Node::Alternation(_), Some((group, _))) if view.enclosed(group).is_some() => {
            let start = view.pattern.span(group).start;
            let opening = Edit::new(Rule::NoGivingBack, start..start + "(?:".len(), "(?>");
            return vec![opening.within(view.pattern.span(group))];
        }
        _ => spans.push(view.pattern.span(id)),
    }
    if let Some((sequence, Node::Sequence(items))) = view.parent(id)
        && !matches!(view.parent(sequence), Some((_, Node::Group(_, Group::Atomic))))
    {
        let later =
            items.iter().filter(|&&item| item > id && view.pattern.greatest_width(item) != Some(0));
        spans.extend(later.take(MOST_NEIGHBOURS).map(|&last| view.span(id, last)));
    }
    spans.into_iter().filter_map(enclosing).collect()
}

/// The letter that a part starts with, if there is just one.
pub(super) fn first_letter(view: &View<'_>, mut id: NodeId) -> Option<NodeId> {
    loop {
        id = match view.pattern.node(id) {
            Node::Letter(_) => return Some(id),
            Node::Sequence(items) => {
                *items.iter().find(|&&item| !view.pattern.node(item).is_look())?
            }
            Node::Repeat(body, _) | Node::Group(body, _) => *body,
            _ => return None,
        };
    }
}

/// The set of a part that has only one letter.
fn only_set<'a>(view: &View<'a>, mut id: NodeId) -> Option<&'a SymbolSet> {
    while let Node::Repeat(body, _) | Node::Group(body, _) = view.pattern.node(id) {
        id = *body;
    }
    view.set(id)
}
