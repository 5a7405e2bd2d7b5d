//! What some branches share at their start and at their end is written once.
//!
//! The sets of branches that are tried are the nodes of their trie, read from either end.

mod choice;
mod cuts;

use std::collections::BTreeMap;

use limits::units;
use pattern::NodeId;

use self::choice::choice;
use self::cuts::{End, cuts};
use super::Memory;
use crate::Rule;
use crate::edit::Edit;
use crate::view::{Form, View};
use crate::write::{self, Piece};

/// A longer list is in some order, and a reader looks a branch up in it. So none moves far.
const FURTHEST_MOVE: usize = 8;
/// What a further pair of parentheses has to gain.
const PRICE_OF_A_GROUP: isize = 2;
/// In one pass. Only a list of many thousands of branches comes near it.
const MOST_STEPS: u64 = 100_000_000;

pub(super) fn branches(view: &View<'_>, memory: &mut Memory) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (alternation, branches) in view.alternations() {
        let items: Vec<Vec<NodeId>> = branches.iter().map(|&branch| view.items(branch)).collect();
        let mut sets = vec![Vec::from_iter(0..items.len())];
        sets.extend([End::Front, End::Back].into_iter().flat_map(|end| sharing(view, &items, end)));
        let mut sets: Vec<&[usize]> = sets.iter().flat_map(|set| write::with_runs(set)).collect();
        sets.retain(|set| set[set.len() - 1] - set[0] < set.len() + FURTHEST_MOVE);
        sets.sort_unstable();
        sets.dedup();
        for merged in sets {
            let stretch = &items[merged[0]..=merged[merged.len() - 1]];
            memory.spent += units::ALLOCATE as u64
                * stretch.iter().map(|items| 1 + items.len() as u64).sum::<u64>();
            if memory.spent > MOST_STEPS {
                return edits;
            }
            let members: Vec<&[NodeId]> =
                merged.iter().map(|&index| items[index].as_slice()).collect();
            edits.extend(best(view, alternation, merged, &members));
        }
    }
    edits
}

/// Each set of two or more branches that alone share some items at `end`.
fn sharing(view: &View<'_>, items: &[Vec<NodeId>], end: End) -> Vec<Vec<usize>> {
    let mut sets = Vec::new();
    let mut pending = vec![(Vec::from_iter(0..items.len()), 0)];
    while let Some((set, depth)) = pending.pop() {
        let mut by_item: BTreeMap<Form, Vec<usize>> = BTreeMap::new();
        for &index in &set {
            if let Some(item) = end.item(&items[index], depth) {
                by_item.entry(view.form(item)).or_default().push(index);
            }
        }
        for subset in by_item.into_values().filter(|subset| subset.len() > 1) {
            if subset.len() < set.len() {
                sets.push(subset.clone());
            }
            pending.push((subset, depth + 1));
        }
    }
    sets
}

fn best(
    view: &View<'_>,
    alternation: NodeId,
    merged: &[usize],
    members: &[&[NodeId]],
) -> Option<Edit> {
    let mut best = None;
    let mut best_worth = 1;
    for front in cuts(view, members, End::Front) {
        let rests: Vec<&[NodeId]> = members.iter().map(|items| &items[front.depth..]).collect();
        for back in cuts(view, &rests, End::Back) {
            let middles: Vec<&[NodeId]> =
                rests.iter().map(|items| &items[..items.len() - back.depth]).collect();
            let middle = choice(view, &middles);
            let prefix = view.text(&members[0][..front.depth]);
            let suffix = view.text(&rests[0][middles[0].len()..]);
            let shares = front.depth + back.depth > 0;
            let rule = if shares { Rule::Factor } else { Rule::CountedBranches };
            let is_atom = middle.is_atom && !shares;
            let piece = Piece { text: [prefix, middle.text, suffix].concat(), is_atom };
            let edit = write::for_branches(view, rule, alternation, merged, piece)?;
            let groups = |text: &str| text.matches("(?:").count() as isize;
            let new_groups =
                groups(&edit.text) - groups(view.pattern.text().get(edit.range.clone())?);
            let price = front.price + back.price + PRICE_OF_A_GROUP * new_groups.max(0);
            let worth = edit.gain(view.pattern.text()) - price;
            // On a tie the front is shared: `::?`, and not `:?:`.
            if worth >= best_worth {
                best_worth = worth;
                // An empty branch is then tried last.
                let may_be_empty =
                    |items: &&[NodeId]| items.iter().all(|&item| view.pattern.may_be_empty(item));
                let has_moved =
                    edit.may_slow || middles[..middles.len() - 1].iter().any(may_be_empty);
                best = Some(edit.slowing_if(has_moved));
            }
        }
    }
    best
}
