//! Where some branches may be cut. A cut goes through a word only where that leaves a stem, and it
//! has a price in characters that the edit must gain back.
//!
//! `id_a|id_b` may be cut after `id_`, which ends a word. `station|nation` share `ation`, but nobody
//! reads `(?:st|n)ation` as two words, so that cut must save more than it takes.

use pattern::NodeId;

use crate::view::View;

/// The fewest letters of a word that may be shared without the rest of it. Unrelated words often
/// have three last letters in common, such as `ion`.
const SHORTEST_STEM: usize = 3;
const SHORTEST_ENDING: usize = 4;
const PRICE_OF_A_CUT_WORD: isize = 4;
const PRICE_OF_A_CUT_S: isize = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

impl End {
    /// The item that has `depth` others between it and this end.
    pub fn item(self, items: &[NodeId], depth: usize) -> Option<NodeId> {
        match self {
            Self::Front => items.get(depth).copied(),
            Self::Back => items.iter().rev().nth(depth).copied(),
        }
    }
}

/// How many items are shared at one end, and what a reader pays for that.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub depth: usize,
    pub price: isize,
}

/// Nothing; all that the members share at `end`; and that without a word that it cuts.
pub(super) fn cuts(view: &View<'_>, members: &[&[NodeId]], end: End) -> Vec<Cut> {
    let form = |items: &[NodeId], depth: usize| end.item(items, depth).map(|item| view.form(item));
    let is_shared =
        |&depth: &usize| members.iter().all(|items| form(items, depth) == form(members[0], depth));
    let depth = (0..members[0].len()).take_while(is_shared).count();
    let is_letter = |items: &[NodeId], depth: usize| {
        end.item(items, depth).is_some_and(|item| view.is_word_letter(view.counted(item).body))
    };
    let stem = (0..depth).rev().take_while(|&depth| is_letter(members[0], depth)).count();
    let mut cuts = vec![Cut { depth: 0, price: 0 }];
    if depth == 0 {
        return cuts;
    } else if stem == 0 || !members.iter().any(|items| is_letter(items, depth)) {
        let price = if cuts_a_token(view, members, end, depth) { PRICE_OF_A_CUT_WORD } else { 0 };
        cuts.push(Cut { depth, price });
        return cuts;
    }
    if depth > stem {
        cuts.push(Cut { depth: depth - stem, price: 0 });
    }
    let shortest = if end == End::Front { SHORTEST_STEM } else { SHORTEST_ENDING };
    if cuts_off_an_s(view, members, end, depth) && (end == End::Front || stem == 1) {
        cuts.push(Cut { depth, price: PRICE_OF_A_CUT_S });
    } else if stem >= shortest {
        cuts.push(Cut { depth, price: PRICE_OF_A_CUT_WORD });
    }
    cuts
}

/// `/*…|//…` start with words of their own.
fn cuts_a_token(view: &View<'_>, members: &[&[NodeId]], end: End, depth: usize) -> bool {
    let has_token = |items: &&[NodeId]| {
        let is_literal = |depth| end.item(items, depth).is_some_and(|item| view.is_literal(item));
        items.len() > 2 && is_literal(0) && is_literal(1)
    };
    depth == 1 && members.iter().all(has_token)
}

/// Everyone reads `https?` as two words, and `(?:day|week|year)s` as plurals.
fn cuts_off_an_s(view: &View<'_>, members: &[&[NodeId]], end: End, depth: usize) -> bool {
    let is_s = |item: NodeId| view.set(item).is_some_and(|set| set.contains(&'s'.into()));
    match end {
        End::Front => members.iter().all(|items| match items[depth..] {
            [] => true,
            [only] => is_s(only),
            _ => false,
        }),
        End::Back => members.len() > 2 && end.item(members[0], depth - 1).is_some_and(is_s),
    }
}
