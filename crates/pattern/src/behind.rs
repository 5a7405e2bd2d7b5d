//! Which bodies an engine takes in a look-behind. Linear in the body.

use crate::builder::Width;
use crate::engines::Behind;
use crate::{Builder, Direction, Greed, Group, Node, NodeId};

/// Whether an engine with this `rule` takes `body` in a look-behind.
pub(crate) fn fits(tree: &Builder, body: NodeId, rule: Behind) -> bool {
    match (rule, tree.node(body)) {
        (Behind::Any, _) => true,
        (Behind::FixedInEachBranch, Node::Alternation(branches)) => {
            branches.iter().all(|&branch| is_evidently_fixed(tree, branch))
        }
        (Behind::FixedInEachBranch, _) => is_evidently_fixed(tree, body),
        (Behind::FixedOrUpTo(most), _) => {
            fits(tree, body, Behind::FixedInEachBranch)
                || (tree.width(body).max <= most && !has_open_count(tree, body))
        }
        (Behind::Fixed, _) => tree.width(body).is_fixed(),
        (Behind::Bounded, _) => has_evident_bound(tree, body) || has_one_open_letter(tree, body),
    }
}

/// PCRE takes no range of counts, even on what reads nothing, except on a look-ahead.
fn is_evidently_fixed(tree: &Builder, body: NodeId) -> bool {
    let mut pending = vec![body];
    while let Some(id) = pending.pop() {
        match tree.node(id) {
            Node::Group(_, Group::Look(_)) => {}
            Node::Repeat(inner, repeat) if repeat.max != Some(repeat.min) => {
                let inner = tree.node(*inner);
                if !matches!(inner, Node::Group(_, Group::Look(look)) if look.direction == Direction::Ahead)
                {
                    return false;
                }
            }
            other => pending.extend(other.children()),
        }
    }
    tree.width(body).is_fixed()
}

fn has_open_count(tree: &Builder, body: NodeId) -> bool {
    let mut pending = vec![body];
    while let Some(id) = pending.pop() {
        match tree.node(id) {
            Node::Group(_, Group::Look(_)) => {}
            Node::Repeat(_, repeat) if repeat.max.is_none() => return true,
            other => pending.extend(other.children()),
        }
    }
    false
}

/// Java finds no bound for a repeated group that has a choice in it.
fn has_evident_bound(tree: &Builder, body: NodeId) -> bool {
    let mut pending = vec![(body, false)];
    while let Some((id, mut is_repeated)) = pending.pop() {
        let node = tree.node(id);
        match node {
            Node::Group(_, Group::Look(_)) => continue,
            Node::Alternation(_) if is_repeated => return false,
            Node::Repeat(_, repeat) => {
                if repeat.max.is_none() || (is_repeated && repeat.max != Some(repeat.min)) {
                    return false;
                }
                is_repeated |= (repeat.min, repeat.max) != (0, Some(1));
            }
            _ => {}
        }
        pending.extend(node.children().iter().map(|&child| (child, is_repeated)));
    }
    tree.width(body).max != Width::UNBOUNDED
}

/// Java also compiles `(?<=^\s*)`. Its sum of widths overflows, which does no harm while there is
/// one such repeat and all the rest has a fixed width.
fn has_one_open_letter(tree: &Builder, body: NodeId) -> bool {
    let items = match tree.node(body) {
        Node::Sequence(items) => items.as_slice(),
        _ => std::slice::from_ref(&body),
    };
    let is_fixed = |item: NodeId| tree.width(item).is_fixed() && has_evident_bound(tree, item);
    let mut open = items.iter().filter(|&&item| !is_fixed(item));
    match (open.next().map(|&item| tree.node(item)), open.next()) {
        (Some(Node::Repeat(letter, repeat)), None) => {
            matches!(tree.node(*letter), Node::Letter(_)) && repeat.greed == Greed::Greedy
        }
        _ => false,
    }
}
