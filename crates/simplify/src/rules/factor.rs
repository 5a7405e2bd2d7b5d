//! What some branches share at their start and at their end is written once.
//!
//! The sets of branches that are tried are the nodes of their trie, read from either end. A cut goes
//! through a word only where that leaves a stem, and gains much.

use std::collections::BTreeMap;

use pattern::{Greed, Node, NodeId, Repeat};

use super::Memory;
use crate::Rule;
use crate::class::Speller;
use crate::edit::Edit;
use crate::view::{Counted, Form, View};
use crate::write::{self, OPTIONAL, Piece};

/// The fewest letters of a word that may be shared without the rest of it. Unrelated words often
/// have three last letters in common, such as `ion`.
const SHORTEST_STEM: usize = 3;
const SHORTEST_ENDING: usize = 4;
/// A longer list is in some order, and a reader looks a branch up in it. So none moves far.
const FURTHEST_MOVE: usize = 8;
/// What a cut through a word has to gain, and what a further level of parentheses has to.
const PRICE_OF_A_CUT_WORD: isize = 4;
const PRICE_OF_A_GROUP: isize = 2;
const STEPS_PER_ITEM: u64 = 100;
/// In one pass. Only a list of many thousands of branches comes near it.
const MOST_STEPS: u64 = 100_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Front,
    Back,
}

impl End {
    /// The item that has `depth` others between it and this end.
    fn item(self, items: &[NodeId], depth: usize) -> Option<NodeId> {
        match self {
            Self::Front => items.get(depth).copied(),
            Self::Back => items.iter().rev().nth(depth).copied(),
        }
    }
}

/// How many items are shared at one end, and what a reader pays for that.
#[derive(Clone, Copy)]
struct Cut {
    depth: usize,
    price: isize,
}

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
            memory.spent +=
                STEPS_PER_ITEM * stretch.iter().map(|items| 1 + items.len() as u64).sum::<u64>();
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
                let has_moved = edit.may_slow
                    || middles[..middles.len() - 1]
                        .iter()
                        .any(|items| items.iter().all(|&item| view.pattern.may_be_empty(item)));
                best = Some(edit.slowing_if(has_moved));
            }
        }
    }
    best
}

/// All that the members share at `end`; that without a word that it cuts; and nothing.
fn cuts(view: &View<'_>, members: &[&[NodeId]], end: End) -> Vec<Cut> {
    let form = |items: &[NodeId], depth: usize| end.item(items, depth).map(|item| view.form(item));
    let is_shared =
        |&depth: &usize| members.iter().all(|items| form(items, depth) == form(members[0], depth));
    let depth = (0..members[0].len()).take_while(is_shared).count();
    let is_letter = |items: &[NodeId], depth: usize| {
        end.item(items, depth).is_some_and(|item| view.is_word_letter(view.counted(item).body))
    };
    let stem = (0..depth).rev().take_while(|&depth| is_letter(members[0], depth)).count();
    let mut cuts = vec![Cut { depth: 0, price: 0 }];
    if stem == 0 || !members.iter().any(|items| is_letter(items, depth)) {
        let is_literal = |items: &[NodeId], depth: usize| {
            end.item(items, depth).is_some_and(|item| view.is_literal(item))
        };
        let cuts_a_token = depth == 1
            && members
                .iter()
                .all(|items| is_literal(items, 0) && is_literal(items, 1) && items.len() > 2);
        cuts.extend(
            (depth > 0).then_some(Cut {
                depth,
                price: if cuts_a_token { PRICE_OF_A_CUT_WORD } else { 0 },
            }),
        );
        return cuts;
    }
    cuts.extend((depth > stem).then_some(Cut { depth: depth - stem, price: 0 }));
    let is_s = |items: &[NodeId]| matches!(items, [only] if view.set(*only).is_some_and(|set| set.contains(&'s'.into())));
    // Everyone reads `https?` as two words, and `(?:day|week)s` as plurals.
    let is_plain = match end {
        End::Front => members.iter().all(|items| items.len() == depth || is_s(&items[depth..])),
        End::Back => {
            stem == 1 && members.len() > 2 && is_s(&members[0][members[0].len() - depth..][..1])
        }
    };
    if is_plain {
        cuts.push(Cut { depth, price: 1 });
    } else if stem >= if end == End::Front { SHORTEST_STEM } else { SHORTEST_ENDING } {
        cuts.push(Cut { depth, price: PRICE_OF_A_CUT_WORD });
    }
    cuts
}

/// The briefest way to say that one of `middles` stands here.
fn choice(view: &View<'_>, middles: &[&[NodeId]]) -> Piece {
    let ways: Vec<Vec<NodeId>> = middles.iter().flat_map(|items| ways(view, items)).collect();
    let opened = one_of(view, &ways.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let as_they_are = one_of(view, middles);
    if opened.text.len() <= as_they_are.text.len() { opened } else { as_they_are }
}

/// What an optional part stands for, so that no `(?:a?|b)` comes of it.
fn ways(view: &View<'_>, items: &[NodeId]) -> Vec<Vec<NodeId>> {
    let &[only] = items else { return vec![items.to_vec()] };
    let Counted { body, repeat } = view.counted(only);
    if (Repeat { has_braces: false, ..repeat }) != OPTIONAL {
        return vec![vec![only]];
    }
    let inside = view.enclosed(body).unwrap_or(body);
    let mut ways = match view.pattern.node(inside) {
        Node::Alternation(branches) => branches.iter().map(|&branch| view.items(branch)).collect(),
        _ => vec![view.items(inside)],
    };
    ways.push(Vec::new());
    ways
}

fn one_of(view: &View<'_>, middles: &[&[NodeId]]) -> Piece {
    let filled: Vec<&[NodeId]> =
        middles.iter().copied().filter(|items| !items.is_empty()).collect();
    let singles: Option<Vec<NodeId>> =
        filled.iter().map(|items| if let [only] = items { Some(*only) } else { None }).collect();
    let is_optional = filled.len() < middles.len();
    if let Some(counted) =
        singles.as_ref().and_then(|singles| as_one_repeat(view, singles, is_optional))
    {
        return Piece::of(view, &[counted.body]).repeated(counted.repeat);
    }
    let class =
        singles.and_then(|letters| Speller::at(view, *letters.first()?).union(view, &letters));
    let piece = match (&filled[..], class) {
        ([], _) => return Piece::default(),
        ([only], _) => Piece::of(view, only),
        (_, Some(class)) => Piece::atom(class),
        (_, None) => {
            Piece::choice(&filled.iter().map(|items| view.text(items)).collect::<Vec<_>>())
        }
    };
    if is_optional { piece.repeated(OPTIONAL) } else { piece }
}

/// `\d{3}|\d{4}` is `\d{3,4}`.
fn as_one_repeat(view: &View<'_>, items: &[NodeId], is_optional: bool) -> Option<Counted> {
    let mut all: Vec<Counted> = items.iter().map(|&item| view.counted(item)).collect();
    all.sort_by_key(|counted| counted.repeat.min);
    let Counted { body, repeat: first } = *all.first().filter(|first| view.is_atom(first.body))?;
    let mut whole = if is_optional { Repeat { max: Some(0), ..OPTIONAL } } else { first };
    for Counted { body: other, repeat } in all {
        let touches = whole.max.is_none_or(|max| repeat.min <= max.saturating_add(1));
        if view.form(other) != view.form(body) || repeat.greed != Greed::Greedy || !touches {
            return None;
        }
        whole.max = whole.max.zip(repeat.max).map(|(left, right)| left.max(right));
    }
    Some(Counted { body, repeat: whole })
}
