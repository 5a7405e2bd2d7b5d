//! A proof from the parts in which two patterns differ.
//!
//! To prove `X[0-9]{1,}Y` the same as `X[0-9]+Y`, it is enough to compare the two repeats, however
//! large X and Y are. For `X(?:a|ab)Y` and `X(?:ab|a)Y` it is not, and then a larger part is tried.
//!
//! If two parts give the same winner whatever precedes them and wherever their rest may succeed,
//! one can stand for the other in any pattern. So the two trees are lined up, and the smallest parts
//! that differ are compared. Where that fails, the part around them is. This proves small edits in
//! a pattern whose own automaton is far too large.

use alphabet::SymbolSet;
use limits::{LimitError, Limits};
use pattern::{Direction, Group, Node, NodeId, Winner};
use rustc_hash::FxHashMap;

use super::explore::{Context, Side};
use super::joint::Joint;
use super::{Comparer, STEPS_PER_POINT};
use crate::compile::{Manner, Root, Search, compile_for_matches};

/// What the parts of one comparison may take. Beyond it, the wholes may well be easier.
const MOST_STEPS: u64 = 200_000_000;
/// What a graph costs whatever its size, mostly for the partition of its alphabet.
const STEPS_PER_GRAPH: u64 = 20_000;

type Pair = [NodeId; 2];

/// A pair, and the smaller ones that are still to prove it.
struct Goal {
    pair: Pair,
    /// `None` if it has no such proof.
    smaller: Option<Vec<Pair>>,
}

impl Comparer {
    /// False says nothing.
    pub(super) fn agree_by_parts(&mut self, [left, right]: [Root; 2]) -> Result<bool, LimitError> {
        if left.manner != right.manner || left.search != right.search {
            return Ok(false);
        }
        let manner = left.manner;
        let deadline = self.spent + MOST_STEPS;
        let mut goals = vec![goal(&mut self.joint, manner, [left.node, right.node])];
        while let Some(Goal { pair, mut smaller }) = goals.pop() {
            if let Some(next) = smaller.as_mut().and_then(Vec::pop) {
                goals.push(Goal { pair, smaller });
                goals.push(goal(&mut self.joint, manner, next));
                continue;
            }
            let Some(around) = goals.last_mut() else { return Ok(smaller.is_some()) };
            if smaller.is_none() {
                let steps = deadline.saturating_sub(self.spent);
                match Limits::attempt(u64::MAX, steps, || self.agree_anywhere(manner, pair))? {
                    Some(true) => {}
                    Some(false) => around.smaller = None,
                    None => break,
                }
            }
        }
        Ok(false)
    }

    fn agree_anywhere(&mut self, manner: Manner, pair: Pair) -> Result<bool, LimitError> {
        if let Some(&known) = self.parts.get(&(manner, pair)) {
            return Ok(known);
        }
        let (tree, roots) =
            self.joint.extract(pair.map(|node| Root { node, manner, search: Search::Begun }));
        let nothing = SymbolSet::new();
        let (graph, starts) = compile_for_matches(&tree, roots, &nothing)?;
        self.spent += STEPS_PER_GRAPH + STEPS_PER_POINT * graph.points.len() as u64;
        let sides = [0, 1].map(|side| Side { root: roots[side], starts: starts[side] });
        let agree = self.explore(&graph, &nothing, sides, Context::Part)?.is_none();
        self.parts.insert((manner, pair), agree);
        Ok(agree)
    }
}

fn goal(joint: &mut Joint, manner: Manner, pair: Pair) -> Goal {
    let smaller = if pair[0] == pair[1] { Some(Vec::new()) } else { smaller(joint, manner, pair) };
    Goal { pair, smaller: smaller.filter(|smaller| !smaller.contains(&pair)) }
}

fn smaller(joint: &mut Joint, manner: Manner, pair: Pair) -> Option<Vec<Pair>> {
    match pair.map(|id| joint.tree.node(id).clone()) {
        [Node::Sequence(_), _] | [_, Node::Sequence(_)] => {
            let items = pair.map(|id| match joint.tree.node(id) {
                node @ (Node::Sequence(_) | Node::Empty) => node.children().to_vec(),
                _ => vec![id],
            });
            let gaps = gaps(&items[0], &items[1]);
            Some(
                gaps.into_iter()
                    .map(|gap| gap.map(|items| joint.sequence(items.to_vec())))
                    .collect(),
            )
        }
        [Node::Alternation(left), Node::Alternation(right)] => {
            let mut gaps = gaps(&left, &right);
            // A branch has moved, or it depends on others that it may go.
            if gaps.iter().flatten().any(|side| side.is_empty()) {
                gaps = vec![middles(&left, &right)];
            }
            let mut pairs = Vec::new();
            for gap in gaps {
                if gap.iter().any(|side| side.is_empty()) {
                    return None;
                }
                pairs.push(gap.map(|branches| joint.alternation(branches.to_vec())));
            }
            if pairs == [pair] && left.len() == right.len() {
                pairs = left.into_iter().zip(right).map(Pair::from).collect();
            }
            Some(pairs)
        }
        [Node::Repeat(left, repeat), Node::Repeat(right, other)] if repeat == other => {
            // There the winner depends on the very states of the body.
            let is_by_states = manner.matching.is_some_and(|own| own.winner == Winner::FirstSimple)
                && repeat.max.is_none()
                && (joint.tree.may_be_empty(left) || joint.tree.may_be_empty(right));
            (!is_by_states).then(|| vec![[left, right]])
        }
        [Node::Group(left, group), Node::Group(right, other)] if group == other => {
            let is_read_leftward = matches!(group, Group::Look(look) if look.direction == Direction::Behind)
                && (joint.has_capture(left) || joint.has_capture(right));
            (!is_read_leftward).then(|| vec![[left, right]])
        }
        _ => None,
    }
}

/// Two lists without their common start and end.
fn middles<'a>(left: &'a [NodeId], right: &'a [NodeId]) -> [&'a [NodeId]; 2] {
    let start = left.iter().zip(right).take_while(|(left, right)| left == right).count();
    let (left, right) = (&left[start..], &right[start..]);
    let from_end = left.iter().rev().zip(right.iter().rev());
    let end = from_end.take_while(|(left, right)| left == right).count();
    [&left[..left.len() - end], &right[..right.len() - end]]
}

/// The stretches that differ, between the nodes that each list has exactly once.
fn gaps<'a>(left: &'a [NodeId], right: &'a [NodeId]) -> Vec<[&'a [NodeId]; 2]> {
    let [left, right] = middles(left, right);
    let [left_places, right_places] = [left, right].map(|list| {
        let mut places: FxHashMap<NodeId, Option<usize>> = FxHashMap::default();
        for (place, &id) in list.iter().enumerate() {
            places.entry(id).and_modify(|known| *known = None).or_insert(Some(place));
        }
        places
    });
    let mut gaps = Vec::new();
    let (mut left_start, mut right_start) = (0, 0);
    for id in left {
        if let (Some(left_place), Some(&Some(right_place))) =
            (left_places[id], right_places.get(id))
            && right_place >= right_start
        {
            gaps.push(middles(&left[left_start..left_place], &right[right_start..right_place]));
            (left_start, right_start) = (left_place + 1, right_place + 1);
        }
    }
    gaps.push(middles(&left[left_start..], &right[right_start..]));
    gaps.retain(|[left, right]| left != right);
    gaps
}
