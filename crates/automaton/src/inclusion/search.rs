//! The search for a word that only the left automaton accepts.
//!
//! It goes over pairs of a left state and a right subset that one word leads to, and looks for a final
//! state beside a subset with none. The [`Frontier`] says which pairs come next, and the [`Antichains`]
//! which of them can be dropped.

use std::ops::ControlFlow;

use alphabet::{ClassId, Word};
use limits::{Budget, LimitError, units};

use super::antichains::Antichains;
use super::frontier::{Frontier, Group, Pair, PairId};
use super::{Question, spell};
use crate::sets::{EMPTY, LazyDfa, Stepper};

/// A large group is charged on the way, so that a limit can stop it.
const STEPS_BETWEEN_CHECKS: usize = 10_000;

pub(super) struct Search<'a, S: Stepper> {
    question: Question<'a>,
    right: &'a mut LazyDfa<S>,
    frontier: Frontier,
    antichains: Antichains,
    /// The pairs that were expanded, from which a word is read backward.
    expanded: Vec<Pair>,
    /// The steps that the budget has not been told of.
    work: usize,
}

impl<'a, S: Stepper> Search<'a, S> {
    /// `right` has the subsets of the question's right automaton.
    pub fn new(question: Question<'a>, right: &'a mut LazyDfa<S>) -> Self {
        let start = right.subset(question.right.initial());
        Self {
            question,
            right,
            frontier: Frontier::new(question.left, start),
            antichains: Antichains::new(question.left.state_count()),
            expanded: Vec::new(),
            work: 0,
        }
    }

    /// Searches to the end.
    pub fn finish(mut self, budget: &mut Budget) -> Result<Option<Word>, LimitError> {
        loop {
            if let ControlFlow::Break(answer) = self.advance(budget)? {
                return Ok(answer);
            }
        }
    }

    /// Takes the next group of pairs, and breaks with the answer once that is known.
    pub fn advance(
        &mut self,
        budget: &mut Budget,
    ) -> Result<ControlFlow<Option<Word>>, LimitError> {
        let Some(mut group) = self.frontier.next_group(self.question.shorter_than) else {
            return Ok(ControlFlow::Break(None));
        };
        if let Some(pair) = self.counterexample(&group) {
            return Ok(ControlFlow::Break(Some(self.word_of(pair))));
        }
        // Small subsets first, since they make larger ones needless.
        group.pairs.sort_unstable_by_key(|pair| pair.size);
        self.work += units::WRITE * group.pairs.len();
        for &pair in &group.pairs {
            if !self.is_simulated(pair) && self.antichains.insert(pair, self.right, &mut self.work)
            {
                self.expand(pair);
            }
            if self.work > STEPS_BETWEEN_CHECKS {
                self.charge(budget)?;
            }
        }
        self.charge(budget)?;
        Ok(ControlFlow::Continue(()))
    }

    pub fn expanded_pairs(&self) -> usize {
        self.expanded.len()
    }

    pub fn expanded_subsets(&self) -> usize {
        self.right.expanded
    }

    fn counterexample(&self, group: &Group) -> Option<Pair> {
        let is_rejected = |pair: &Pair| !self.right.facts[pair.subset.index()].accepts;
        if group.is_final { group.pairs.iter().copied().find(is_rejected) } else { None }
    }

    /// Whether a member of the subset accepts all that the left state does.
    #[inline]
    fn is_simulated(&self, pair: Pair) -> bool {
        self.question.simulation.is_some_and(|simulation| {
            let members = S::decode(self.right.store.get(pair.subset));
            members.into_iter().any(|member| simulation.holds(pair.state, member))
        })
    }

    /// Offers the successors of `pair` to the frontier.
    #[inline]
    fn expand(&mut self, pair: Pair) {
        let parent = PairId::new(self.expanded.len());
        let edges = self.question.left.edges(pair.state);
        let row = self.right.expand(pair.subset, &mut self.work);
        // Both rows are sorted by class.
        let mut answers = &self.right.edges[row];
        for edge in edges {
            while let [first, rest @ ..] = answers
                && first.class < edge.class
            {
                answers = rest;
            }
            let subset = match answers.first() {
                Some(answer) if answer.class == edge.class => answer.target,
                _ => EMPTY,
            };
            if self.frontier.wants(edge.target, subset) {
                let size = self.right.facts[subset.index()].size;
                self.frontier.offer(Pair {
                    state: edge.target,
                    subset,
                    size,
                    parent,
                    class: edge.class,
                });
            }
        }
        self.expanded.push(pair);
        self.work += units::WRITE * edges.len();
    }

    fn charge(&mut self, budget: &mut Budget) -> Result<(), LimitError> {
        budget.steps(std::mem::take(&mut self.work))?;
        budget.states(self.expanded.len())?;
        let pairs = self.expanded.len() * (size_of::<Pair>() + Antichains::BYTES_FOR_A_PAIR);
        budget.memory(self.right.bytes() + pairs + self.frontier.bytes(), 1)
    }

    fn word_of(&self, last: Pair) -> Word {
        let mut backward = Vec::new();
        let mut pair = last;
        while pair.class != ClassId::EPSILON {
            backward.push(pair.class);
            pair = self.expanded[pair.parent.index()];
        }
        spell(self.question.left, &backward)
    }
}
