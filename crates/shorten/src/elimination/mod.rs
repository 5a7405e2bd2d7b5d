//! The second stage: from one automaton to an expression, by state elimination in a good order.
//!
//! Two [`greedy`] passes give a first result. A [`beam`] then searches the orders of the last vertices.

mod beam;
mod greedy;
pub(crate) mod scales;

use limits::{Limit, LimitError};

use crate::graph::Graph;
use crate::search::Search;
use crate::terms::Term;
pub(crate) use greedy::Preference;

/// A greedy pass may take this share of the steps, and some for each arrow. One that needs more is on a
/// graph that explodes.
const SHARES_OF_GREEDY: u64 = 4;
/// Beside that, enough for a graph that stays sparse, however large it is.
const GREEDY_STEPS_FOR_AN_ARROW: u64 = 3000;
/// With no more vertices, the source and the sink among them, there is only one order.
const VERTICES_WITH_ONE_ORDER: usize = 3;
/// With fewer, a beam is no wider than a greedy pass.
const FEWEST_STEPS_FOR_A_VERTEX: u64 = 1000;
/// A result with more letters or characters is of little use however it is ordered, and each step on its
/// labels is slow. So its beam gets no more steps than a greedy pass, unless only the beam can bring it
/// within the limit.
const UNREADABLE: u64 = 500_000;

impl Search {
    /// The best that elimination gives in about `steps`, beyond two greedy passes. `None` if those
    /// show that it would be far too long.
    pub fn eliminate(&mut self, graph: &Graph, steps: u64) -> Result<Option<Term>, LimitError> {
        match self.search_orders(graph, steps) {
            // Another automaton may fare better.
            Err(error) if error.limit() == Some(Limit::Length) => Ok(None),
            outcome => outcome,
        }
    }

    fn search_orders(&mut self, graph: &Graph, steps: u64) -> Result<Option<Term>, LimitError> {
        let allowance =
            steps / SHARES_OF_GREEDY + GREEDY_STEPS_FOR_AN_ARROW * graph.arrows.len() as u64;
        let without_chains =
            self.eliminate_greedily(graph, usize::MAX, Preference::Lightest, u64::MAX)?;
        let Some(core) = without_chains else { return Ok(None) };
        let mut best = None;
        for preference in [Preference::Lightest, Preference::NearestSink] {
            let until = self.after(allowance)?;
            match self.greedy(&core, preference, until) {
                Ok(Some(term)) => self.offer(&mut best, term),
                Ok(None) => {}
                // The first pass stands, though the second is far too long.
                Err(error) if best.is_some() && error.limit() == Some(Limit::Length) => {}
                Err(error) => return Err(error),
            }
        }
        let until = self.after(allowance)?;
        let hopeless = self.most_cost.saturating_mul(greedy::MOST_GAIN_OF_A_SEARCH);
        let estimate = best.map_or(0, |greedy| self.terms.cost(greedy));
        let is_unreadable = (UNREADABLE * self.terms.unit()..self.most_cost).contains(&estimate);
        let steps = if is_unreadable { steps / SHARES_OF_GREEDY } else { steps };
        let is_worth_a_beam = estimate <= hopeless
            && core.vertices > VERTICES_WITH_ONE_ORDER
            && steps > FEWEST_STEPS_FOR_A_VERTEX * core.vertices as u64;
        if is_worth_a_beam
            && let Some(core) = self.eliminate_greedily(
                &core,
                beam::MOST_INNER_VERTICES,
                Preference::Lightest,
                until,
            )?
            && let Some(term) = self.beam(&core, steps)?
        {
            self.offer(&mut best, term);
        }
        Ok(best)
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
}
