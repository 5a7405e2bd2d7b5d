//! What is left of some branches between the parts that they share.

use pattern::{Greed, Node, NodeId, Repeat};

use crate::class::Speller;
use crate::view::{Counted, View};
use crate::write::{OPTIONAL, Piece};

/// The briefest way to say that one of `middles` stands here.
pub(super) fn choice(view: &View<'_>, middles: &[&[NodeId]]) -> Piece {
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
