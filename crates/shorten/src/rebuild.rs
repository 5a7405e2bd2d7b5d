//! Each subterm searched again, from the minimal DFA of its own language.
//!
//! One elimination order serves all the labels of an automaton, but each part of the result may
//! have a better order of its own, or a smaller automaton. The steps are shared by cost.

use limits::LimitError;
use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::search::Search;
use crate::terms::{List, Shape, Term};

/// In letters or characters: smaller subterms are left alone, and up to the second size they get
/// the whole search and not just elimination.
const SMALLEST: u64 = 6;
const LARGEST_SOLVED: u64 = 30;
const MOST_ARROWS: usize = 20_000;

impl Search {
    pub fn rebuild(&mut self, root: Term, steps: u64) -> Result<Term, LimitError> {
        let (until, parts, unit) = (self.after(steps)?, self.terms.parts(root), self.terms.unit());
        let sizes: Vec<u64> = parts.iter().map(|&part| self.terms.cost(part) / unit).collect();
        let mut waiting: u128 =
            sizes.iter().filter(|&&size| size >= SMALLEST).map(|&size| u128::from(size)).sum();
        let mut done: FxHashMap<Term, Term> = FxHashMap::default();
        for (part, size) in parts.into_iter().zip(sizes) {
            let operands: List =
                self.terms.operands(part).iter().map(|child| done[child]).collect();
            let mut best = match self.terms.shape(part) {
                _ if self.terms.operands(part) == &operands[..] && !operands.is_empty() => part,
                Shape::Sum => self.terms.sum(&operands),
                Shape::Product => self.terms.product(&operands),
                Shape::Repeat(body, count) => self.terms.repeat(done[&body], count),
                Shape::One | Shape::Set(_) => part,
            };
            let mut others = vec![part];
            if size >= SMALLEST && part != root && !operands.is_empty() {
                let share = (u128::from(until.saturating_sub(self.spent()?)) * u128::from(size)
                    / waiting) as u64;
                others.extend(self.search_again(part, size, share)?);
            }
            waiting -= u128::from(if size >= SMALLEST { size } else { 0 });
            for other in others {
                best = if self.terms.factor_cost(other) < self.terms.factor_cost(best) {
                    other
                } else {
                    best
                };
            }
            done.insert(part, best);
        }
        Ok(done[&root])
    }

    fn search_again(
        &mut self,
        term: Term,
        size: u64,
        steps: u64,
    ) -> Result<Option<Term>, LimitError> {
        let graph =
            (steps > 500 * size).then(|| Graph::of_term(term, &mut self.terms, MOST_ARROWS));
        let Some(graph) = graph.flatten() else { return Ok(None) };
        let Some(dfa) = self.minimal(&graph.to_nfa(&self.terms)?)? else { return Ok(None) };
        if size <= LARGEST_SOLVED {
            return self.solve(&dfa, steps, 1);
        }
        let graph = Graph::of_nfa(&dfa, &mut self.terms);
        self.eliminate(&graph, steps)
    }
}
