//! Each subterm searched again, from the minimal DFA of its own language.
//!
//! Elimination may give `c(a|b(a|b)*a|b(a|b)*b|b)`, say. The part in brackets is searched by itself,
//! and comes back as `a|b[ab]*`.
//!
//! One elimination order serves all the labels of an automaton, but each part of the result may
//! have a better order of its own, or a smaller automaton. The steps are shared by cost.

use limits::LimitError;
use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::search::Search;
use crate::terms::{List, Term};

/// In letters or characters: smaller subterms are left alone, and up to the second size they get
/// the whole search and not just elimination.
const SMALLEST: u64 = 6;
const LARGEST_SOLVED: u64 = 30;
const MOST_TRIED_IN_PLACE: usize = 32;

impl Search {
    /// `root` is safe, and so is the result.
    pub fn rebuild(&mut self, root: Term, steps: u64) -> Result<Term, LimitError> {
        let until = self.after(steps)?;
        let parts = self.terms.parts(root);
        let unit = self.terms.unit();
        let sizes: Vec<u64> = parts.iter().map(|&part| self.terms.cost(part) / unit).collect();
        let mut waiting: u128 =
            sizes.iter().filter(|&&size| size >= SMALLEST).map(|&size| u128::from(size)).sum();
        let mut done: FxHashMap<Term, Term> = FxHashMap::default();
        let mut shorter = Vec::new();
        for (part, size) in parts.into_iter().zip(sizes) {
            let children: List =
                self.terms.children(part).iter().map(|child| done[child]).collect();
            let mut best = self.terms.with_children(part, &children);
            let mut others = vec![part];
            if size >= SMALLEST && part != root && !self.terms.operands(part).is_empty() {
                let share = (u128::from(until.saturating_sub(self.spent()?)) * u128::from(size)
                    / waiting) as u64;
                let again = self.search_again(part, size, share)?;
                let is_shorter = |&again: &Term| self.terms.cost(again) < self.terms.cost(part);
                shorter.extend(again.filter(is_shorter).map(|again| (part, again)));
                others.extend(again);
            }
            waiting -= u128::from(if size >= SMALLEST { size } else { 0 });
            for other in others {
                if self.terms.factor_cost(other) < self.terms.factor_cost(best) {
                    best = other;
                }
            }
            done.insert(part, best);
        }
        if self.is_safe(done[&root])? {
            Ok(done[&root])
        } else {
            self.replace_safely(root, &shorter)
        }
    }

    /// A part that is safe alone may compete with its neighbours, so each is tried in its place.
    fn replace_safely(&mut self, root: Term, shorter: &[(Term, Term)]) -> Result<Term, LimitError> {
        let parts = self.terms.parts(root);
        let mut replaced: FxHashMap<Term, Term> = FxHashMap::default();
        let mut best = root;
        for &(old, new) in shorter.iter().take(MOST_TRIED_IN_PLACE) {
            replaced.insert(old, new);
            let mut done: FxHashMap<Term, Term> = FxHashMap::default();
            for &part in &parts {
                let children: List =
                    self.terms.children(part).iter().map(|child| done[child]).collect();
                let own = self.terms.with_children(part, &children);
                done.insert(part, replaced.get(&part).copied().unwrap_or(own));
            }
            if self.terms.cost(done[&root]) < self.terms.cost(best) && self.is_safe(done[&root])? {
                best = done[&root];
            } else {
                replaced.remove(&old);
            }
        }
        Ok(best)
    }

    fn search_again(
        &mut self,
        term: Term,
        size: u64,
        steps: u64,
    ) -> Result<Option<Term>, LimitError> {
        if steps <= 500 * size {
            return Ok(None);
        }
        let Some(dfa) = self.dfa_of(term)? else { return Ok(None) };
        if size <= LARGEST_SOLVED {
            return self.solve(&dfa, steps, 1);
        }
        let graph = Graph::of_nfa(&dfa, &mut self.terms);
        self.eliminate(&graph, steps)
    }
}
