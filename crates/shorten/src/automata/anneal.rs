//! Simulated annealing over the parts of the universal automaton that accept the whole language.
//!
//! The automaton of a short expression has states that are no residuals of either side, so no DFA
//! shows them. The search starts from a small NFA, or from the prime residuals of both sides, and goes
//! from a part to a [neighbour](Moves). It is drawn to parts with few arrows on which elimination copies
//! few labels.

use alphabet::ClassId;
use automaton::Nfa;
use fastrand::Rng;
use limits::LimitError;
use minimize::universal::{MOST_STATES, Moves, Part, Pool, SLOTS, Silence, Table, embed};

use super::weigh;
use crate::elimination::Preference;
use crate::elimination::scales::Scales;
use crate::graph::{Graph, Vertex};
use crate::search::Search;
use crate::terms::Term;

/// Each class has arrows of its own, so more would be too slow.
const MOST_LETTERS: usize = 12;

/// Energies are logarithms, so at first a part 10% worse is often taken, and at last one 1% worse.
/// These and the weights of [`weigh::energy`] did best on random expressions of 100 letters.
const HOTTEST: f32 = 0.1;
const COLDEST: f32 = 0.01;
/// A part is really eliminated if it is this near to the lowest energy, after this share of the steps.
const NEAR: f32 = 0.03;
const WARMING_UP: f32 = 0.1;
/// Each such elimination gets a few milliseconds, since there may be hundreds.
const STEPS_OF_AN_ELIMINATION: u64 = 3_000_000;
/// So many of the best parts get a beam at the end, each with this share of the steps.
const MOST_KEPT: usize = 3;
const SHARES: u64 = 50;

impl Search {
    /// Terms of the best parts that were met in about `steps`, the cheapest first. They may not be safe.
    pub fn anneal(
        &mut self,
        table: &Table,
        small: Option<&Nfa>,
        steps: u64,
    ) -> Result<Vec<Term>, LimitError> {
        let start = self.spent()?;
        let Some((mut moves, mut current)) = self.first_part(table, small, steps)? else {
            return Ok(Vec::new());
        };
        let mut scales = Scales::new();
        let mut rng = Rng::with_seed(0);
        let mut energy = weigh::energy(&current, &mut scales, &mut self.terms.steps);
        let mut lowest = f32::MAX;
        let mut kept: Vec<(Term, Graph)> = Vec::new();
        loop {
            self.terms.steps += moves.take_steps();
            let progress = (self.spent()? - start) as f32 / steps as f32;
            if progress >= 1.0 {
                break;
            }
            let Some(next) = moves.neighbour(&current) else { continue };
            let own = weigh::energy(&next, &mut scales, &mut self.terms.steps);
            let temperature =
                1.0 / (1.0 / HOTTEST + progress * progress * (1.0 / COLDEST - 1.0 / HOTTEST));
            if own - energy > -temperature * weigh::logarithm(1.0 - rng.f32()) {
                continue;
            }
            let is_new = own != energy;
            current = next;
            energy = own;
            lowest = lowest.min(energy);
            if is_new && energy <= lowest + NEAR && progress > WARMING_UP {
                self.keep_if_short(&current, &mut kept)?;
            }
        }
        self.keep_if_short(&current, &mut kept)?;
        let mut terms = Vec::new();
        for (term, graph) in &kept {
            terms.push(*term);
            terms.extend(self.eliminate(graph, steps / SHARES)?);
        }
        terms.sort_by_key(|&term| (self.terms.cost(term), term));
        terms.dedup();
        Ok(terms)
    }

    /// `None` if neither the `small` NFA fits the slots, nor the prime residuals of a side.
    fn first_part<'a>(
        &mut self,
        table: &'a Table,
        small: Option<&Nfa>,
        steps: u64,
    ) -> Result<Option<(Moves<'a>, Part)>, LimitError> {
        if table.forward.dfa.alphabet().len() > MOST_LETTERS {
            return Ok(None);
        }
        let rows: Vec<_> = self.residuals(&table.forward)?.primes().take(SLOTS).collect();
        let columns: Vec<_> = self.residuals(&table.backward)?.primes().take(SLOTS).collect();
        let mut pool = Pool::new(table, Silence::Anywhere);
        if let Some(small) = small.filter(|small| small.state_count() <= MOST_STATES) {
            let first = embed(small, &mut pool)?;
            return Ok(Some((Moves::new(pool, &rows, &columns), first)));
        } else if rows.len().min(columns.len()) > MOST_STATES {
            return Ok(None);
        }
        let mut moves = Moves::new(pool, &rows, &columns);
        let first = moves.first(steps);
        self.terms.steps += moves.take_steps();
        Ok(first.map(|first| (moves, first)))
    }

    fn keep_if_short(
        &mut self,
        part: &Part,
        kept: &mut Vec<(Term, Graph)>,
    ) -> Result<(), LimitError> {
        let mut graph = Graph::new(SLOTS);
        for link in part.links() {
            let set = (link.letter != part.epsilon())
                .then(|| self.terms.sets.intern(&[ClassId::new(link.letter)]));
            let label = set.map_or(Term::ONE, |set| self.terms.set(set));
            graph.add(Vertex::new(link.source), label, Vertex::new(link.target));
        }
        let graph = graph.trimmed();
        let until = self.after(STEPS_OF_AN_ELIMINATION)?;
        if let Some(term) = self.greedy(&graph, Preference::Lightest, until)?
            && let Err(place) = kept
                .binary_search_by_key(&self.terms.cost(term), |(other, _)| self.terms.cost(*other))
        {
            kept.insert(place, (term, graph));
            kept.truncate(MOST_KEPT);
        }
        Ok(())
    }
}
