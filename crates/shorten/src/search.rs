//! What all parts of the search share: the terms, the steps spent, and the languages solved.

use automaton::{Dfa, Edge, Nfa};
use limits::{Budget, Limit, LimitError, Limits, units};
use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::terms::{SetId, Term, Terms};
use crate::verdicts::Safety;

pub(crate) const TASK: &str = "the search for a short expression";
const MOST_ARROWS_OF_PART: usize = 20_000;
/// A minimal DFA is only a means here. It gets 20 ms, and for a large NFA a little for each edge.
const MOST_STEPS_FOR_A_DFA: u64 = 20_000_000;
const MOST_STEPS_FOR_AN_EDGE: u64 = 200;
const EDGES_FOR_A_STATE_GIVEN_UP: usize = 20;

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
    /// The cost past which a term is of no use, since it is over the limit or another is shorter.
    pub most_cost: u64,
    /// The first pass goes on where later ones give up, since a caller may want a term that is too
    /// long to print.
    pub is_past_first_pass: bool,
}

impl Search {
    pub fn new(terms: Terms, safety: Safety) -> Self {
        Self {
            most_cost: Limits::current().get(Limit::Length).saturating_mul(terms.unit()),
            is_past_first_pass: false,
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
        let dfa = Limits::attempt(
            states,
            MOST_STEPS_FOR_A_DFA + MOST_STEPS_FOR_AN_EDGE * nfa.edge_count() as u64,
            || minimize::minimal_dfa(nfa),
        )?;
        self.terms.steps += 6 * units::ALLOCATE as u64
            + 3 * units::READ as u64
                * (nfa.edge_count()
                    + dfa.as_ref().map_or(EDGES_FOR_A_STATE_GIVEN_UP * states as usize, |dfa| {
                        dfa.edge_count()
                    })) as u64;
        Ok(dfa)
    }

    /// The minimal DFA of the mirror, reversed, unless it is far larger than `nfa` and large.
    pub fn minimal_backward(&mut self, nfa: &Nfa) -> Result<Option<Nfa>, LimitError> {
        let mirror = self.minimal(&automaton::reverse(nfa)?)?;
        mirror.map(|mirror| automaton::reverse(&mirror)).transpose()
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

    /// From now on, only a term that is cheaper than `best` is of use.
    pub fn aim_below(&mut self, best: Option<Term>) {
        if let Some(best) = best {
            self.most_cost = self.most_cost.min(self.terms.cost(best));
        }
    }

    pub fn final_cost(&mut self, term: Term) -> u64 {
        let folded = self.terms.with_periods(term);
        self.terms.cost(folded)
    }

    /// The step at which `steps` more are spent.
    pub fn after(&mut self, steps: u64) -> Result<u64, LimitError> {
        Ok(self.spent()? + steps)
    }
}
