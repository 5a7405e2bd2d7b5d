//! The text of new repeats and groups.

use pattern::{Greed, Node, NodeId, Repeat};

use crate::Rule;
use crate::edit::Edit;
use crate::view::View;

/// Some items, as text.
#[derive(Clone, Default)]
pub(crate) struct Piece {
    pub text: String,
    /// Whether a repeat can follow it as it stands.
    pub is_atom: bool,
}

impl Piece {
    pub fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_atom: true }
    }

    pub fn items(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_atom: false }
    }

    pub fn of(view: &View<'_>, items: &[NodeId]) -> Self {
        Self { text: view.text(items), is_atom: matches!(items, [only] if view.is_atom(*only)) }
    }

    /// The branches in one group.
    pub fn choice(branches: &[String]) -> Self {
        Self::atom(format!("(?:{})", branches.join("|")))
    }

    pub fn repeated(self, repeat: Repeat) -> Self {
        match quantifier(repeat).as_str() {
            "" => self,
            signs if self.is_atom => Self::items(self.text + signs),
            signs => Self::items(format!("(?:{}){signs}", self.text)),
        }
    }
}

pub(crate) const OPTIONAL: Repeat =
    Repeat { min: 0, max: Some(1), greed: Greed::Greedy, has_braces: false };

/// The shortest signs for these counts. There are none for exactly once.
pub(crate) fn quantifier(repeat: Repeat) -> String {
    if repeat.min == 1 && repeat.max == Some(1) && repeat.greed != Greed::Possessive {
        return String::new();
    }
    let counts = Repeat { has_braces: false, ..repeat }.counts();
    match repeat.greed {
        Greed::Lazy if repeat.max != Some(repeat.min) => counts + "?",
        Greed::Possessive => counts + "+",
        _ => counts,
    }
}

/// Gives the repeat `id` other counts. Only its signs change, so its body is free for other edits.
pub(crate) fn for_counts(view: &View<'_>, rule: Rule, id: NodeId, repeat: Repeat) -> Edit {
    let span = view.pattern.span(id);
    let signs = view.pattern.span(view.counted(id).body).end..span.end;
    Edit::new(rule, signs, quantifier(repeat)).within(span)
}

/// Puts `piece` in the place of a whole alternation, and of its group if that is needed no more.
pub(crate) fn for_alternation(
    view: &View<'_>,
    rule: Rule,
    alternation: NodeId,
    piece: Piece,
) -> Edit {
    let group = view.facts(alternation).parent.filter(|&parent| view.enclosed(parent).is_some());
    let is_repeated = |group: NodeId| matches!(view.parent(group), Some((_, Node::Repeat(..))));
    let replaced =
        group.filter(|&group| piece.is_atom || !is_repeated(group)).unwrap_or(alternation);
    Edit::new(rule, view.pattern.span(replaced), piece.text)
}

/// Puts `piece` in the place of the first of the `merged` branches, and drops the others. They are
/// given by their sorted indices.
pub(crate) fn for_branches(
    view: &View<'_>,
    rule: Rule,
    alternation: NodeId,
    merged: &[usize],
    piece: Piece,
) -> Option<Edit> {
    let branches = view.pattern.node(alternation).children();
    if merged.len() == branches.len() {
        return Some(for_alternation(view, rule, alternation, piece));
    }
    let (&first, &last) = merged.first().zip(merged.last())?;
    let mut text = piece.text;
    for index in (first..last).filter(|index| merged.binary_search(index).is_err()) {
        text.extend(["|", view.pattern.typed(branches[index])]);
    }
    let has_moved = merged.len() <= last - first;
    Some(Edit::new(rule, view.span(branches[first], branches[last]), text).slowing_if(has_moved))
}

/// The sorted `indices` together, and each run of neighbours among them, if it has two or more.
pub(crate) fn with_runs(indices: &[usize]) -> Vec<&[usize]> {
    let mut sets: Vec<&[usize]> = indices.chunk_by(|left, right| left + 1 == *right).collect();
    if sets.len() > 1 {
        sets.insert(0, indices);
    }
    sets.retain(|set| set.len() > 1);
    sets
}
