//! The search from a first term: how much effort it gets, and which automata it starts from.

use automaton::Nfa;
use limits::{Budget, LimitError, Limits};
use minimize::universal::Table;
use regex_ast::Regex;

use super::shares;
use crate::elimination::Preference;
use crate::graph::Graph;
use crate::search::{Search, TASK};
use crate::terms::Term;
use crate::{Effort, Error, safety};

/// The steps of a search at default effort, which grow with the minimal DFA.
const STEPS_PER_STATE_CUBED: u64 = 3_000;
/// A few milliseconds are never noticed, and a seventh of a second keeps the command quick.
const FEWEST_STEPS: u64 = 3_000_000;
const MOST_STEPS: u64 = 150_000_000;
/// How many times that [`Effort::Max`] adds.
const MAX_SCALE: u64 = 20;
/// The same for the second try with larger tables.
const ROOMY_SCALE: u64 = 4;
/// It is made if the result has more letters than this.
const MANY_LETTERS: u64 = 200;
/// Its larger DFA may take a second, since the result that it would replace is of little use.
const MOST_STEPS_FOR_ROOM: u64 = 1_000_000_000;
/// Chains and lists of words have less, and their residuals lie inside too few others to repay a table.
const FEWEST_EDGES_FOR_A_STATE: usize = 2;
const FEWEST_CELLS_FOR_A_ROW: usize = 32;
/// At most effort, regrouping gets 2 ms for each letter of the result, and about a second in all.
const STEPS_TO_REGROUP_A_LETTER: u64 = 2_000_000;
const MOST_STEPS_TO_REGROUP: u64 = 1_200_000_000;
/// A further NFA is a long shot, so a small one does not get its whole share.
const STEPS_TO_ELIMINATE_AN_ARROW: u64 = 10_000;
/// Elimination on the automaton of a pattern gives about one letter for each edge.
const MANY_COPIES: u64 = 4;
/// A larger automaton is seldom brought within the states that the search for a small one can move.
const MOST_STATES_MADE_SMALL: usize = 1000;

impl Search {
    /// The best safe term found, starting from `first`.
    pub fn improve(
        &mut self,
        first: Result<Term, LimitError>,
        nfa: Option<&Nfa>,
        effort: Effort,
    ) -> Result<Option<Term>, LimitError> {
        self.is_past_first_pass = true;
        let given = first.clone().ok();
        // If the greedy pass failed on a large DFA, only a much smaller one or its table gives any hope.
        if let Some(dfa) = nfa.filter(|nfa| {
            given.is_none() && nfa.is_deterministic() && nfa.state_count() > self.most_states()
        }) && 2 * minimize::minimal_dfa(dfa)?.state_count() > dfa.state_count()
            && (effort == Effort::Fast || !self.make_room(dfa)?)
        {
            first.clone()?;
        }
        let mut best = None;
        if let Some(given) = given {
            if self.is_safe(given)? {
                best = Some(given);
            } else if let Some(nfa) = nfa {
                self.refuse(given);
                Limits::attempt(u64::MAX, u64::MAX, || self.try_unambiguous(nfa, &mut best))?;
                self.appeal(&mut best)?;
            }
        }
        if effort != Effort::Fast
            && let Some(nfa) = nfa
        {
            // A limit that stops a stage leaves what it has found.
            let mut stage = |search: &mut Self, scale| {
                search.rescale(scale);
                Limits::attempt(u64::MAX, u64::MAX, || search.try_automata(nfa, given, &mut best))?;
                search.appeal(&mut best)?;
                Ok::<_, LimitError>(best)
            };
            let so_far = stage(self, 1)?;
            // Wide counts make both DFAs large, and only their table shows the short way.
            let letters = so_far.map_or(u64::MAX, |term| self.terms.letters(term));
            if self.lacked_room && letters > MANY_LETTERS && self.make_room(nfa)? {
                stage(self, ROOMY_SCALE)?;
            }
            if effort == Effort::Max {
                stage(self, MAX_SCALE)?;
            }
        }
        if effort == Effort::Max
            && let Some(so_far) = best
        {
            let steps = STEPS_TO_REGROUP_A_LETTER.saturating_mul(self.terms.letters(so_far));
            let regrouped = Limits::attempt(u64::MAX, u64::MAX, || {
                self.regroup(so_far, steps.min(MOST_STEPS_TO_REGROUP))
            })?;
            self.offer(&mut best, regrouped.unwrap_or(so_far));
        }
        if best.is_none() {
            first?;
        }
        Ok(best)
    }

    /// Allows far larger automata, if the language's table is then within reach, and full enough.
    fn make_room(&mut self, nfa: &Nfa) -> Result<bool, LimitError> {
        if self.is_roomy {
            return Ok(true);
        }
        self.is_roomy = true;
        if nfa.is_deterministic() && nfa.state_count() > self.most_states() {
            self.is_roomy = false;
            return Ok(false);
        }
        let table =
            Limits::attempt(u64::MAX, MOST_STEPS_FOR_ROOM, || match self.minimal(nfa)? {
                Some(dfa) if dfa.edge_count() >= FEWEST_EDGES_FOR_A_STATE * dfa.state_count() => {
                    self.table(&dfa)
                }
                _ => Ok(None),
            })?;
        let is_full = |table: Table| {
            let rows = &table.forward.rows;
            rows.iter().map(|row| row.count_ones(..)).sum::<usize>()
                >= FEWEST_CELLS_FOR_A_ROW * rows.len()
        };
        self.is_roomy = table.flatten().is_some_and(is_full);
        Ok(self.is_roomy)
    }

    /// The expression of `best`. Without one, it is that of the language's minimal DFA, whatever
    /// that takes within the limits.
    pub fn finish(
        &mut self,
        best: Option<Term>,
        nfa: impl FnOnce() -> Result<Nfa, Error>,
    ) -> Result<Regex, Error> {
        let best = match best {
            Some(best) => best,
            None => self.last_resort(&nfa()?).map_err(safety::blame)?,
        };
        let folded = self.terms.with_periods(best);
        if self.safety.has_refused() {
            let length = self.terms.cost(folded);
            Budget::new(TASK).length(length).map_err(safety::blame)?;
        }
        Ok(self.terms.write(folded, self.optionals(folded))?)
    }

    fn last_resort(&mut self, nfa: &Nfa) -> Result<Term, LimitError> {
        let dfa = minimize::minimal_dfa(&*nfa.refined(&self.terms.sets.alphabet)?)?;
        let graph = Graph::of_nfa(&dfa, &mut self.terms);
        // The language is not empty, since it had an expression that was not safe.
        Ok(self.greedy(&graph, Preference::Lightest, u64::MAX)?.unwrap_or(Term::ONE))
    }

    /// One greedy pass on the minimal DFA, or else on that of the mirror.
    fn try_unambiguous(&mut self, nfa: &Nfa, best: &mut Option<Term>) -> Result<(), LimitError> {
        let forward = self.minimal(nfa)?.map(Nfa::from);
        let backward = self.minimal_backward(nfa)?;
        if let Some(nfa) = forward.into_iter().chain(backward).min_by_key(Nfa::edge_count) {
            let graph = Graph::of_nfa(&nfa, &mut self.terms);
            let until = self.after(MOST_STEPS)?;
            *best = self.greedy(&graph, Preference::Lightest, until)?;
            self.safety.trust(*best);
        }
        Ok(())
    }

    /// The smallest NFA found in `steps`, if it has fewer states than `nfa`. It is looked for only where
    /// elimination has copied labels many times, since each state then multiplies the length.
    fn small_automaton(
        &mut self,
        nfa: &Nfa,
        given: Option<Term>,
        steps: u64,
    ) -> Result<Option<Nfa>, LimitError> {
        let letters = given.map_or(u64::MAX, |term| self.terms.letters(term));
        let is_copied = letters > MANY_LETTERS.max(MANY_COPIES * nfa.edge_count() as u64);
        if !is_copied || nfa.state_count() > MOST_STATES_MADE_SMALL {
            return Ok(None);
        }
        let options = minimize::SearchOptions::default().with_steps(steps);
        let small = Limits::attempt(u64::MAX, u64::MAX, || minimize::smallest_nfa(nfa, options))?;
        Ok(small
            .map(|small| small.automaton)
            .filter(|small| small.state_count() < nfa.state_count()))
    }

    fn try_automata(
        &mut self,
        nfa: &Nfa,
        given: Option<Term>,
        best: &mut Option<Term>,
    ) -> Result<(), LimitError> {
        let dfa = self.minimal(nfa)?;
        let states =
            dfa.as_ref().map_or(nfa.state_count(), |dfa| dfa.state_count()).min(1 << 16) as u64;
        let steps =
            (STEPS_PER_STATE_CUBED * states.pow(3)).clamp(FEWEST_STEPS, MOST_STEPS) * self.scale;
        if let Some(given) = given {
            self.admit(best, given, steps / shares::START)?;
        }
        let small = self.small_automaton(nfa, given, steps.min(MOST_STEPS) / shares::START)?;
        self.aim_below(*best);
        if let Some(dfa) = &dfa {
            if !nfa.is_deterministic()
                && let Some(so_far) = *best
            {
                let polished = self.polish(so_far, dfa, steps / shares::ONLY_POLISH)?;
                self.offer(best, polished);
            }
            if let Some(term) = self.solve_with(dfa, small.as_ref(), steps, 0)? {
                self.offer(best, term);
            }
        }
        let is_large_and_easy = dfa
            .as_ref()
            .is_some_and(|dfa| nfa.state_count() > self.most_states().max(dfa.state_count()));
        // With a DFA, the small automaton has had its turn.
        let small = if dfa.is_none() { small } else { None };
        if (nfa.is_deterministic() && small.is_none()) || is_large_and_easy {
            return Ok(());
        }
        let reduced = Limits::attempt(u64::MAX, steps / shares::CANDIDATE, || {
            minimize::reduce_by_simulation(nfa)
        })?;
        let reversed = if dfa.is_none() { self.minimal_backward(nfa)? } else { None };
        for nfa in [Some(minimize::reduce(nfa)?), reduced, small, reversed].into_iter().flatten() {
            self.aim_below(*best);
            let graph = Graph::of_nfa(&nfa, &mut self.terms);
            let share = (steps / shares::CANDIDATE)
                .min(STEPS_TO_ELIMINATE_AN_ARROW * self.scale * graph.arrows.len() as u64);
            let Some(mut term) = self.eliminate(&graph, share)? else { continue };
            if let Some(dfa) = &dfa {
                term = self.polish(term, dfa, steps / shares::ONLY_POLISH)?;
            }
            self.admit(best, term, steps / shares::CANDIDATE)?;
        }
        Ok(())
    }
}
