//! The nearest safe pattern: what a maintainer does where no repair keeps every match.
//!
//! The loops that compete get these [edits](super::near_moves) in turn, for as long as they compete:
//!
//! 1. those that change no match;
//! 2. a narrower class, as in `<[^<>]*>` and `(?:\\.|[^"\\])*`;
//! 3. a greatest count, the largest of a few that is safe.
//!
//! Where counts cannot help, as in nested loops, the loops keep what they take, if no everyday text is
//! lost by that. Each edit is then taken back if it is not needed.

use std::cmp::Reverse;

use backtrack::{Cost, Graph, Verdict};
use limits::{LimitError, Limits};
use pattern::{Engine, NodeId, Pattern};

use super::{moves, near_moves, start};
use crate::Rule;
use crate::edit::Edit;
use crate::editor::{Draft, Editor, steps_for_a_proof};
use crate::view::View;

/// The first is safe for one loop in a search, and the others for two or three in a row.
const BOUNDS: [u32; 3] = [1000, 200, 50];

#[derive(Clone, Copy)]
struct Remedy {
    bound: u32,
    /// Whether a loop keeps what it takes, even where that changes matches.
    commits: bool,
}

/// `pattern` has `verdict`.
pub(super) fn nearest(
    pattern: &Pattern,
    verdict: &Verdict,
    most: Cost,
    editor: &mut Editor,
) -> Result<Option<Draft>, LimitError> {
    let mut search = Search { view: View::new(pattern), most, editor };
    let is_nested = verdict.cost == Cost::Exponential;
    for commits in [is_nested, !is_nested] {
        for bound in BOUNDS {
            if let Some(edits) = search.applying(Remedy { bound, commits }, verdict)? {
                let Some(draft) = search.without_needless(edits)? else { continue };
                let has_committed =
                    draft.changes.iter().any(|change| change.rule == Rule::Committed);
                if !has_committed || keeps_everyday_texts(pattern, &draft.pattern)? {
                    return Ok(Some(draft));
                }
                break;
            }
        }
    }
    Ok(None)
}

/// Whether `new` is known to take each text of visible ASCII and blanks that `old` takes. A loop that
/// gives nothing back can leave a pattern that takes hardly any.
fn keeps_everyday_texts(old: &Pattern, new: &Pattern) -> Result<bool, LimitError> {
    let Ok(everyday) = Pattern::parse("[ -~]*", Engine::Default) else { return Ok(false) };
    let language = |pattern| Graph::new(pattern)?.to_nfa();
    let outcome = Limits::attempt(u64::MAX, steps_for_a_proof(), || {
        let taken = automaton::intersection(&language(old)?, &language(&everyday)?)?;
        Ok(automaton::inclusion(&taken, &language(new)?)?.is_none())
    })?;
    Ok(outcome == Some(true))
}

struct Search<'a> {
    /// Of the original, in whose text all the edits have their places.
    view: View<'a>,
    most: Cost,
    editor: &'a mut Editor,
}

impl Search<'_> {
    /// Edits the loops that compete, and then those that compete after that, until it is safe.
    fn applying(
        &mut self,
        remedy: Remedy,
        verdict: &Verdict,
    ) -> Result<Option<Vec<Edit>>, LimitError> {
        let mut edits: Vec<Edit> = Vec::new();
        let mut competing = verdict.competing.clone();
        loop {
            let mut next = Vec::new();
            for id in moves::nodes_meeting(&self.view, &competing) {
                let choices = self.choices(remedy, id)?;
                let is_new = |edit: &Edit| {
                    edits.iter().chain(&next).all(|other: &Edit| other.range != edit.range)
                };
                next.extend(choices.into_iter().find(is_new));
            }
            let Some(least) = next.iter().map(harm).min() else { return Ok(None) };
            edits.extend(next.into_iter().filter(|edit| harm(edit) == least));
            edits.sort_by_key(|edit| Reverse((edit.range.start, edit.range.end)));
            let Some((_, verdict)) = self.checked(&edits)? else { return Ok(None) };
            if verdict.cost <= self.most {
                return Ok(Some(edits));
            }
            let spans = verdict.competing.iter();
            competing =
                spans.map(|span| before(span.start, &edits)..before(span.end, &edits)).collect();
        }
    }

    /// The edits for one node, the least harmful first.
    fn choices(&mut self, remedy: Remedy, id: NodeId) -> Result<Vec<Edit>, LimitError> {
        let view = &self.view;
        let mut edits = Vec::new();
        let start_test = start::tests(view, &[id]).into_iter().find(|edit| edit.range.is_empty());
        for edit in start_test.into_iter().chain(near_moves::committed(view, id)) {
            if self.editor.proved(view.pattern, std::slice::from_ref(&edit))?.is_some() {
                edits.push(edit);
            } else if remedy.commits && edit.rule == Rule::NoGivingBack {
                edits.push(Edit { rule: Rule::Committed, ..edit });
            }
        }
        edits.extend(near_moves::disjoint(view, id));
        edits.extend(near_moves::stopped(view, id));
        edits.extend(near_moves::bounded(view, id, remedy.bound));
        edits.retain(|edit| view.may_edit(&edit.range));
        edits.sort_by_key(harm);
        Ok(edits)
    }

    fn checked(&mut self, edits: &[Edit]) -> Result<Option<(Pattern, Verdict)>, LimitError> {
        let Some(pattern) = self.editor.edited(self.view.pattern, edits)? else { return Ok(None) };
        Ok(self.editor.check(&pattern)?.map(|verdict| (pattern, verdict)))
    }

    fn safe(&mut self, edits: &[Edit]) -> Result<Option<Pattern>, LimitError> {
        let within = self.checked(edits)?.filter(|(_, verdict)| verdict.cost <= self.most);
        Ok(within.map(|(pattern, _)| pattern))
    }

    fn without_needless(&mut self, mut edits: Vec<Edit>) -> Result<Option<Draft>, LimitError> {
        self.editor.allow(1);
        let Some(mut pattern) = self.safe(&edits)? else { return Ok(None) };
        let mut worst_first = edits.clone();
        worst_first.sort_by_key(|edit| Reverse(harm(edit)));
        for edit in worst_first {
            let mut others = edits.clone();
            others.retain(|other| *other != edit);
            if let Some(nearer) = self.safe(&others)? {
                (pattern, edits) = (nearer, others);
            }
        }
        let mut draft = Draft::from(self.view.pattern);
        draft.advance(pattern, &edits);
        Ok(Some(draft))
    }
}

/// A rank, by how likely real texts are to show the edit.
fn harm(edit: &Edit) -> usize {
    let inexact = [Rule::Narrower, Rule::Committed, Rule::Bound];
    inexact.iter().position(|&rule| rule == edit.rule).map_or(0, |place| place + 1)
}

/// Where `offset` of the text after `edits` was before them. They are given from right to left.
fn before(mut offset: usize, edits: &[Edit]) -> usize {
    for edit in edits.iter().rev() {
        if offset > edit.range.start {
            let past_it = offset.saturating_sub(edit.range.start + edit.text.len());
            offset = edit.range.end + past_it;
        }
    }
    offset
}
