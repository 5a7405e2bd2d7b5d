//! Loop peeling: a loop becomes a linear part for all its turns but the last, and then that last
//! turn.
//!
//! `^(aa|a)*ab` is exponential, and its group matters, so it cannot simply become `a*ab`. But the
//! group keeps only the last turn. The winning match takes `aa` for as long as it can, so that turn
//! starts after `(?:aa)*`, and the pattern becomes `^(?:(?:aa)*(aa|a))?ab`. A [`jump`] is such a
//! linear part, which reads up to the place where the winning match has one end of a group.
//!
//! There are two harder cases. A loop without groups needs no last turn, and jumps to its end. In
//! `(?:(a)|b)*`, most engines keep the group from an earlier turn. Then each group is set by a
//! look-ahead of its own, which jumps to it, and the loop follows without groups.
//!
//! These are only proposals. The editor proves each before it is taken.

use backtrack::{Extent, GroupEdge};
use limits::LimitError;
use pattern::{Group, Node, NodeId, Repeat};

use super::jump::{Target, as_item, jump};
use crate::Rule;
use crate::edit::{self, Edit};
use crate::editor::Editor;
use crate::view::View;
use crate::write::{self, Piece};

const ANYTHING: &str = r"[\s\S]*";

/// The ways to replace the loop `id`, which no other loop is around. The plainest come first.
pub(super) fn pins(
    view: &View<'_>,
    id: NodeId,
    editor: &mut Editor,
) -> Result<Vec<Edit>, LimitError> {
    let Node::Repeat(body, repeat) = *view.pattern.node(id) else { return Ok(Vec::new()) };
    let following = view.following(id);
    let letters = view.letters_of(&[&[id], following.as_slice()].concat());
    let rest: String = following.iter().map(|&item| without_groups(view, item, None)).collect();
    let mut peeler = Peeler { view, letters, rest, editor };
    let mut texts = Vec::new();
    // What sets the groups before the loop. A loop without groups needs nothing.
    let mut prefixes = vec![String::new()];
    let plain = without_groups(view, id, None);
    if view.facts(id).has_capture {
        texts.extend(peeler.at_last_turn(body, repeat)?);
        prefixes.clear();
        for extent in [Extent::Prefix, Extent::Whole] {
            prefixes.extend(peeler.groups_ahead(id, extent)?);
        }
    }
    if !prefixes.is_empty() {
        // The group marks the end of the whole loop.
        let probe = format!("({plain}){}", peeler.rest);
        let mut loops = peeler.jumps(&probe, GroupEdge::End(1), &peeler.rest.clone())?;
        loops.push(plain);
        for prefix in prefixes {
            texts.extend(loops.iter().map(|text| format!("{prefix}{text}")));
        }
    }
    Ok(texts.into_iter().map(|text| Edit::new(Rule::Pin, view.pattern.span(id), text)).collect())
}

struct Peeler<'a> {
    view: &'a View<'a>,
    letters: Vec<NodeId>,
    /// What follows the loop, without its groups.
    rest: String,
    editor: &'a mut Editor,
}

impl Peeler<'_> {
    fn jump(&mut self, target: &Target<'_>) -> Result<Option<Vec<String>>, LimitError> {
        jump(self.view, &self.letters, target, self.editor)
    }

    /// The jumps to one `edge` of the group in `probe`. A search and a match of the whole text may have
    /// it at different places, so there is one for each, and one that tries them in that order.
    fn jumps(
        &mut self,
        probe: &str,
        edge: GroupEdge,
        follow: &str,
    ) -> Result<Vec<String>, LimitError> {
        let target = Target { probe, edge, follow, extent: Extent::Prefix };
        let Some(mut branches) = self.jump(&target)? else { return Ok(Vec::new()) };
        let mut texts = vec![as_item(&branches)];
        if let Some(mut whole) = self.jump(&Target { extent: Extent::Whole, ..target })? {
            texts.push(as_item(&whole));
            whole.retain(|branch| !branches.contains(branch));
            branches.extend(whole);
            texts.push(as_item(&branches));
        }
        texts.sort_by_key(String::len);
        texts.dedup();
        Ok(texts)
    }

    /// `(?:JUMP TURN)`, which is optional if the loop may have no turn.
    fn at_last_turn(&mut self, body: NodeId, repeat: Repeat) -> Result<Vec<String>, LimitError> {
        let turn = without_groups(self.view, body, None);
        let probe = format!("({turn}){}{}", write::quantifier(repeat), self.rest);
        let jumps = self.jumps(&probe, GroupEdge::Start(1), &format!("{turn}{}", self.rest))?;
        let once = Repeat { min: repeat.min.min(1), max: Some(1), ..repeat };
        let typed = self.view.pattern.typed(body);
        let mut texts = Vec::new();
        // The atomic form keeps the engine from reading the last turn otherwise after a wrong jump.
        for turn in [typed.to_owned(), format!("(?>{typed})")] {
            texts.extend(
                jumps.iter().map(|jump| Piece::items(format!("{jump}{turn}")).repeated(once).text),
            );
        }
        Ok(texts)
    }

    /// A look-ahead for each group of the loop, which sets it as the winner does.
    fn groups_ahead(&mut self, id: NodeId, extent: Extent) -> Result<Option<String>, LimitError> {
        let view = self.view;
        let mut text = String::new();
        for (group, body) in groups(view, id) {
            let typed = without_groups(view, body, None);
            let from_group = format!("({typed}){}{}", within_loop(view, group, id), self.rest);
            let has_fixed_width =
                view.pattern.greatest_width(body) == Some(view.pattern.least_width(body));
            // A body of varying width needs a second jump, from its start to its end.
            let (inside, follow) = if has_fixed_width {
                (typed.clone(), format!("(?:{typed})"))
            } else {
                let target = Target {
                    probe: &from_group,
                    edge: GroupEdge::End(1),
                    follow: ANYTHING,
                    extent,
                };
                let Some(branches) = self.jump(&target)? else { return Ok(None) };
                (branches.join("|"), from_group.replacen('(', "(?:", 1))
            };
            let probe = without_groups(view, id, Some(group)) + &self.rest;
            let target =
                Target { probe: &probe, edge: GroupEdge::Start(1), follow: &follow, extent };
            let Some(branches) = self.jump(&target)? else { return Ok(None) };
            let opening = &view.pattern.text()[opening(view, group, body)];
            // The empty branch is for a match that never passes the group.
            text += &format!("(?={}{opening}{inside})|)", as_item(&branches));
        }
        Ok(Some(text))
    }
}

/// What may follow the last time that `inner` is passed within `outer`, without its groups. It takes
/// no heed of the turns so far.
fn within_loop(view: &View<'_>, mut inner: NodeId, outer: NodeId) -> String {
    let mut text = String::new();
    let mut is_in_each_turn = true;
    while inner != outer
        && let Some((parent, node)) = view.parent(inner)
    {
        match node {
            Node::Sequence(items) => {
                text.extend(
                    items
                        .iter()
                        .filter(|&&item| item > inner)
                        .map(|&item| without_groups(view, item, None)),
                );
            }
            Node::Repeat(body, repeat) if repeat.max != Some(1) && !is_in_each_turn => {
                let more =
                    Repeat { min: 0, max: repeat.max.map(|max| max.saturating_sub(1)), ..*repeat };
                text += &Piece::atom(without_groups(view, *body, None)).repeated(more).text;
            }
            _ => {}
        }
        is_in_each_turn &= match node {
            Node::Repeat(_, repeat) => repeat.min > 0,
            other => !matches!(other, Node::Alternation(_)),
        };
        inner = parent;
    }
    text
}

/// The groups in a part that capture, each with its body, in the order in which they open.
fn groups(view: &View<'_>, part: NodeId) -> Vec<(NodeId, NodeId)> {
    let mut groups = Vec::new();
    for id in view.nodes_of(&[part]) {
        if let Node::Group(body, Group::Capture { .. }) = view.pattern.node(id) {
            groups.push((id, *body));
        }
    }
    groups.sort_by_key(|&(group, _)| view.pattern.span(group).start);
    groups
}

fn opening(view: &View<'_>, group: NodeId, body: NodeId) -> std::ops::Range<usize> {
    let start = view.pattern.span(group).start;
    start..view.pattern.span(body).start.max(start)
}

/// The text of a part in which no group captures but `kept`.
fn without_groups(view: &View<'_>, part: NodeId, kept: Option<NodeId>) -> String {
    let offset = view.pattern.span(part).start;
    let mut edits = Vec::new();
    for (group, body) in
        groups(view, part).into_iter().rev().filter(|&(group, _)| Some(group) != kept)
    {
        let range = opening(view, group, body);
        edits.push(Edit::new(Rule::Pin, range.start - offset..range.end - offset, "(?:"));
    }
    edit::applied(view.pattern.typed(part), &edits)
}
