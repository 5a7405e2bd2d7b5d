//! The cases of the other rules in which they take away something needless, and leave all else as its
//! author wrote it.

use pattern::{Node, NodeId};
use rustc_hash::FxHashSet;

use super::{letters, needless, runs, spelling};
use crate::Rule;
use crate::class::Speller;
use crate::edit::Edit;
use crate::view::View;

/// `[\w\d\.]` becomes `[\w.]`, and `[\s]` becomes `\s`.
pub(super) fn classes(view: &View<'_>) -> Vec<Edit> {
    let pruned = |id: NodeId| {
        let typed = Some(view.pattern.typed(id)).filter(|typed| typed.starts_with('['))?;
        let text = Speller::at(view, id).pruned(typed, view.set(id)?)?;
        Some(Edit::new(Rule::Class, view.pattern.span(id), text))
    };
    view.nodes().filter_map(|(id, _)| pruned(id)).collect()
}

/// A group of branches stays, unless another group is just around it. It shows which belong together, or
/// lets a program build on the pattern.
pub(super) fn groups(view: &View<'_>) -> Vec<Edit> {
    let mut kept = FxHashSet::default();
    for (group, _) in view.alternations().filter_map(|(id, _)| view.parent(id)) {
        if !matches!(view.parent(group), Some((_, Node::Group(..)))) {
            kept.insert(view.pattern.span(group));
        }
    }
    let mut edits = spelling::groups(view);
    edits.retain(|edit| !kept.contains(&edit.range));
    edits
}

/// `(?:a+)?` becomes `a*`, and `\d\d*` becomes `\d+`. Nothing becomes a count.
///
/// Literal text stays, and so does the first letter of a pattern. An engine looks for those before it
/// tries a match, and not for a loop.
pub(super) fn repeats(view: &View<'_>) -> Vec<Edit> {
    let mut edits = runs::nested(view);
    for pair in view.sequences().flat_map(|items| items.windows(2)) {
        let [left, right] = [pair[0], pair[1]].map(|item| view.counted(item).body);
        let is_class = view.set(left).is_some() && !view.is_literal(left);
        if is_class && view.form(left) == view.form(right) && !view.may_come_first(pair[0]) {
            edits.extend(runs::of_one_atom(view, pair));
        }
    }
    edits.retain(|edit| !edit.text.trim_end_matches('?').ends_with('}'));
    edits
}

/// `\w+\d*` becomes `\w+`. An option such as that of `\D+[NS]?` costs nothing, and tells what is meant.
pub(super) fn parts(view: &View<'_>) -> Vec<Edit> {
    needless::parts_if(view, |kept, other| {
        let [kept, other] = [kept, other].map(|item| view.counted(item));
        other.repeat.max.is_none() || view.form(kept.body) == view.form(other.body)
    })
}

/// `(?:a|b|c)` becomes `[abc]`, if there is no other branch. Among words, a letter is a word too.
pub(super) fn letter_branches(view: &View<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (alternation, branches) in view.alternations() {
        if branches.iter().all(|&branch| view.set(branch).is_some()) {
            edits.extend(letters::of_alternation(view, alternation, Speller::side_by_side));
        }
    }
    edits
}
