//! What all parts of the search share: the terms, the steps spent, and the languages solved.

use automaton::{Dfa, Edge, Nfa};
use limits::{Budget, LimitError, Limits};
use rustc_hash::FxHashMap;

use crate::beam;
use crate::graph::Graph;
use crate::greedy::Preference;
use crate::safety::Safety;
use crate::terms::{SetId, Term, Terms};

pub(crate) const TASK: &str = "the search for a short expression";
/// A greedy pass that needs more is on a graph that explodes.
const GREEDY_STEPS_PER_ARROW: u64 = 3000;
const MOST_ARROWS_OF_PART: usize = 20_000;

/// A minimal DFA, as a key: equal languages have equal ones.
pub(crate) type Key = Vec<(bool, Vec<Edge>)>;

pub(crate) struct Search {
    pub terms: Terms,
    pub budget: Budget,
    /// Sets that are cheap to write, for edits to try.
    pub familiar: Vec<SetId>,
    /// How many times the default effort is spent.
    pub scale: u64,
    /// Whether an automaton or a table was too large to build, and whether far larger ones are allowed.
    pub lacked_room: bool,
    pub is_roomy: bool,
    pub solved: FxHashMap<Key, Term>,
    pub safety: Safety,
}

impl Search {
    pub fn new(terms: Terms, safety: Safety) -> Self {
        Self {
            terms,
            budget: Budget::new(TASK),
            familiar: Vec::new(),
            scale: 1,
            lacked_room: false,
            is_roomy: false,
            solved: FxHashMap::default(),
            safety,
        }
    }

    /// The steps so far, which this also charges against the limits.
    pub fn spent(&mut self) -> Result<u64, LimitError> {
        self.terms.steps += std::mem::take(&mut self.terms.sets.steps);
        self.budget
            .steps((self.terms.steps - self.budget.spent().min(self.terms.steps)) as usize)?;
        self.budget.memory(self.terms.bytes(), 1)?;
        Ok(self.terms.steps)
    }

    pub fn rescale(&mut self, scale: u64) {
        self.scale = scale;
        self.solved.clear();
    }

    /// The most states of a DFA that is worth building.
    pub fn most_states(&self) -> usize {
        match self.scale {
            _ if self.is_roomy => 100_000,
            1 => 6_000,
            _ => 20_000,
        }
    }

    /// The minimal DFA, unless it is far larger than `nfa` and large.
    pub fn minimal(&mut self, nfa: &Nfa) -> Result<Option<Dfa>, LimitError> {
        let states = self.most_states().max(2 * nfa.state_count()) as u64;
        let dfa = Limits::attempt(states, 20_000_000 + 200 * nfa.edge_count() as u64, || {
            minimize::minimal_dfa(nfa)
        })?;
        self.terms.steps += 600
            + 12 * (nfa.edge_count()
                + dfa.as_ref().map_or(20 * states as usize, |dfa| dfa.edge_count()))
                as u64;
        Ok(dfa)
    }

    /// The minimal DFA of a part of an expression, unless it is large.
    pub fn dfa_of(&mut self, part: Term) -> Result<Option<Dfa>, LimitError> {
        match Graph::of_term(part, &mut self.terms, MOST_ARROWS_OF_PART) {
            Some(graph) => self.minimal(&graph.to_nfa(&self.terms)?),
            None => Ok(None),
        }
    }

    /// Replaces `best` if `term` is cheaper, with its periods folded.
    pub fn offer(&mut self, best: &mut Option<Term>, term: Term) {
        if best.is_none_or(|best| self.final_cost(term) < self.final_cost(best)) {
            *best = Some(term);
        }
    }

    /// As [`offer`](Self::offer), for a term that may not be safe. Such a one is repaired in about
    /// `steps`, if it is short enough to be worth that.
    pub fn admit(
        &mut self,
        best: &mut Option<Term>,
        term: Term,
        steps: u64,
    ) -> Result<(), LimitError> {
        if best.is_none_or(|best| self.final_cost(term) < self.final_cost(best))
            && let Some(safe) = self.repaired(term, steps)?
        {
            self.offer(best, safe);
        }
        Ok(())
    }

    pub fn final_cost(&mut self, term: Term) -> u64 {
        let folded = self.terms.with_periods(term);
        self.terms.cost(folded)
    }

    /// One greedy pass.
    pub fn greedy(
        &mut self,
        graph: &Graph,
        preference: Preference,
        until: u64,
    ) -> Result<Option<Term>, LimitError> {
        Ok(self
            .eliminate_greedily(graph, 0, preference, until)?
            .and_then(|rest| Some(rest.arrows.first()?.label)))
    }

    /// The step at which `steps` more are spent.
    pub fn after(&mut self, steps: u64) -> Result<u64, LimitError> {
        Ok(self.spent()? + steps)
    }

    /// The best that elimination gives in about `steps`, beyond two greedy passes.
    pub fn eliminate(&mut self, graph: &Graph, steps: u64) -> Result<Option<Term>, LimitError> {
        let allowance = steps / 4 + GREEDY_STEPS_PER_ARROW * graph.arrows.len() as u64;
        let Some(core) =
            self.eliminate_greedily(graph, usize::MAX, Preference::Lightest, u64::MAX)?
        else {
            return Ok(None);
        };
        let mut best = None;
        for preference in [Preference::Lightest, Preference::NearestSink] {
            let until = self.after(allowance)?;
            self.greedy(&core, preference, until)?
                .into_iter()
                .for_each(|term| self.offer(&mut best, term));
        }
        let until = self.after(allowance)?;
        if core.vertices > 3
            && steps > 1000 * core.vertices as u64
            && let Some(core) = self.eliminate_greedily(
                &core,
                beam::MOST_INNER_VERTICES,
                Preference::Lightest,
                until,
            )?
        {
            self.beam(&core, steps)?.into_iter().for_each(|term| self.offer(&mut best, term));
        }
        Ok(best)
    }
}
