//! Inclusion between two DFAs, by a breadth-first walk over their product. O(m·n).

use alphabet::{ClassId, Word};
use limits::{Budget, LimitError, units};
use rustc_hash::FxHashSet;

use super::spell;
use crate::{Dfa, StateId};

#[derive(Clone, Copy)]
struct Pair {
    left: StateId,
    /// A state that the right DFA lacks, once that has no way on.
    right: StateId,
    length: u32,
    parent: u32,
    class: ClassId,
}

/// A shortest word that only `left` accepts, if one is shorter than that. The two share their alphabet.
pub(super) fn only_in_left(
    left: &Dfa,
    right: &Dfa,
    shorter_than: usize,
    budget: &mut Budget,
) -> Result<Option<Word>, LimitError> {
    let Some(start) = left.start() else { return Ok(None) };
    let nowhere = StateId::new(right.state_count());
    let first = Pair {
        left: start,
        right: right.start().unwrap_or(nowhere),
        length: 0,
        parent: 0,
        class: ClassId::EPSILON,
    };
    let mut pairs = Vec::with_capacity(left.state_count());
    pairs.push(first);
    // Most left states have one partner, so only the others are hashed.
    let mut partners = vec![None; left.state_count()];
    partners[start.index()] = Some(first.right);
    let mut others = FxHashSet::default();
    let mut next = 0;
    while let Some(&pair) = pairs.get(next).filter(|pair| (pair.length as usize) < shorter_than) {
        if left.is_final(pair.left) && !right.is_final(pair.right) {
            return Ok(Some(word_of(left, &pairs, pair)));
        }
        let mut answers = right.edges(pair.right).iter().peekable();
        for edge in left.edges(pair.left) {
            while answers.next_if(|answer| answer.class < edge.class).is_some() {}
            let answer = answers.next_if(|answer| answer.class == edge.class);
            let target = answer.map_or(nowhere, |answer| answer.target);
            let is_new = match partners[edge.target.index()].replace(target) {
                None => true,
                Some(partner) if partner == target => false,
                Some(partner) => {
                    others.insert((edge.target, partner));
                    !others.contains(&(edge.target, target))
                }
            };
            if is_new {
                pairs.push(Pair {
                    left: edge.target,
                    right: target,
                    length: pair.length + 1,
                    parent: next as u32,
                    class: edge.class,
                });
            }
        }
        budget
            .steps(units::READ * (left.edges(pair.left).len() + right.edges(pair.right).len()))?;
        budget.states(pairs.len())?;
        budget.memory(pairs.len(), units::ENTRY)?;
        next += 1;
    }
    Ok(None)
}

fn word_of(left: &Dfa, pairs: &[Pair], last: Pair) -> Word {
    let way = std::iter::successors(Some(last), |pair| Some(pairs[pair.parent as usize]));
    let backward: Vec<ClassId> = way.take(last.length as usize).map(|pair| pair.class).collect();
    spell(left, &backward)
}
