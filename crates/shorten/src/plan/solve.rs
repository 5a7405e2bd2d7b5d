//! The search on one language: which automata are tried, and how the steps are shared among them.

use automaton::{Dfa, Nfa};
use limits::{LimitError, Limits, units};
use minimize::universal::Table;

use super::shares;
use crate::automata::residual::Pruning;
use crate::graph::{Graph, Vertex};
use crate::search::{Key, Search};
use crate::terms::Term;

/// How often the factors of a cut are cut again.
const DEEPEST_CUT: u32 = 24;
const COLUMNS_FOR_A_ROW: usize = 40;
const MOST_CELLS: usize = 1 << 29;
/// The expressions that are polished, of those that the automata give.
const MOST_POLISHED: usize = 3;
/// Annealing takes steps by the states of the smallest automaton, and so many times more at most effort.
const STEPS_FOR_A_PAIR_OF_STATES: u64 = 120_000;
const MORE_ANNEALING: u64 = 10;
/// It stays under half a second by default.
const MOST_STEPS_OF_ANNEALING: u64 = 400_000_000;

impl Search {
    /// A short, safe term for the language of a minimal DFA that is not empty, in about `steps`.
    pub fn solve(&mut self, dfa: &Dfa, steps: u64, depth: u32) -> Result<Option<Term>, LimitError> {
        self.solve_with(dfa, None, steps, depth)
    }

    /// The same, where a `small` NFA for the language may be at hand.
    pub fn solve_with(
        &mut self,
        dfa: &Dfa,
        small: Option<&Nfa>,
        steps: u64,
        depth: u32,
    ) -> Result<Option<Term>, LimitError> {
        let key: Key =
            dfa.states().map(|state| (dfa.is_final(state), dfa.edges(state).to_vec())).collect();
        if let Some(&known) = self.solved.get(&key) {
            return Ok(Some(known));
        }
        let until = self.after(steps)?;
        let mut graphs = vec![Graph::of_nfa(dfa, &mut self.terms).trimmed()];
        let table = self.table(dfa)?;
        if let Some(table) = &table {
            let mirror = Graph::of_nfa(&table.mirror_reversed, &mut self.terms).trimmed();
            graphs.extend(Some(mirror).filter(|mirror| *mirror != graphs[0]));
        }
        let unambiguous = graphs.clone();
        if let Some(table) = &table {
            self.add_graphs(table, &mut graphs, steps / shares::GRAPHS)?;
        }
        // It pays only where it is smaller than those, which have the widest labels.
        let fewest = graphs.iter().map(|graph| graph.vertices).min().unwrap_or(0);
        let small = small.filter(|small| small.state_count() + Vertex::FIRST_INNER < fewest);
        graphs.extend(small.map(|small| Graph::of_nfa(small, &mut self.terms).trimmed()));
        let share =
            steps / if depth == 0 { shares::ELIMINATION } else { shares::INNER_ELIMINATION };
        let found = self.eliminate_all(&graphs, &unambiguous, share)?;
        let mut best = None;
        let mut risky = self.polish_some(&found, dfa, &mut best, steps / shares::POLISH)?;
        if !risky.is_empty() {
            let found = self.eliminate_all(&unambiguous, &unambiguous, share)?;
            self.polish_some(&found, dfa, &mut best, steps / shares::POLISH)?;
        }
        if depth < DEEPEST_CUT
            && let Some(table) = &table
            && let Some(term) = self
                .solve_by_cut(table, until.min(self.terms.steps + steps / shares::CUT), depth)?
                .filter(|&term| Some(term) != best)
        {
            risky.extend(self.polish_some(&[term], dfa, &mut best, steps / shares::POLISH)?);
        }
        if depth == 0
            && let Some(table) = table.as_ref()
        {
            let worth = self.worth_of_annealing(dfa, &graphs, best);
            if worth > 0 {
                let found = self.anneal(table, small, worth)?;
                risky.extend(self.polish_some(&found, dfa, &mut best, steps / shares::POLISH)?);
            }
        }
        if depth == 0 {
            for term in risky {
                if best.is_none_or(|best| self.final_cost(term) < self.final_cost(best))
                    && let Some(repaired) = self.repaired(term, steps / shares::CANDIDATE)?
                {
                    self.polish_some(&[repaired], dfa, &mut best, steps / shares::POLISH)?;
                }
            }
        }
        if depth == 0
            && let Some(before) = best
        {
            let rebuilt = self.rebuild(before, steps / shares::REBUILD)?;
            let term = if rebuilt == before {
                before
            } else {
                self.polish(rebuilt, dfa, steps / shares::POLISH)?
            };
            self.offer(&mut best, term);
        }
        self.solved.extend(best.map(|term| (key, term)));
        Ok(best)
    }

    /// The steps for the universal automaton. By default it gets some only where an NFA is smaller
    /// than the DFA, and the best term so far copies many labels.
    fn worth_of_annealing(&self, dfa: &Dfa, graphs: &[Graph], best: Option<Term>) -> u64 {
        let Some(smallest) = graphs.iter().min_by_key(|graph| graph.vertices) else { return 0 };
        let states = (smallest.vertices - Vertex::FIRST_INNER) as u64;
        let letters = best.map_or(u64::MAX, |best| self.terms.letters(best));
        let is_promising = states < dfa.state_count() as u64 && letters > states + states / 8;
        match self.scale {
            // What annealing finds would need a repair too.
            1 if !is_promising || self.safety.has_overgrown() => 0,
            1 => (STEPS_FOR_A_PAIR_OF_STATES * states * states).min(MOST_STEPS_OF_ANNEALING),
            _ => (STEPS_FOR_A_PAIR_OF_STATES * states * states * MORE_ANNEALING)
                .min(2 * MOST_STEPS_OF_ANNEALING),
        }
    }

    /// Polishes the first of `terms`, and offers those that are safe. Gives the others.
    fn polish_some(
        &mut self,
        terms: &[Term],
        dfa: &Dfa,
        best: &mut Option<Term>,
        steps: u64,
    ) -> Result<Vec<Term>, LimitError> {
        let mut risky = Vec::new();
        for &term in terms.iter().take(MOST_POLISHED) {
            if self.terms.cost(term) / 2 <= self.terms.cost(terms[0]) {
                let term = self.polish(term, dfa, steps)?;
                if self.is_safe(term)? {
                    self.offer(best, term);
                } else {
                    risky.push(term);
                }
            }
        }
        Ok(risky)
    }

    pub fn table(&mut self, dfa: &Dfa) -> Result<Option<Table>, LimitError> {
        let rows = dfa.state_count();
        let most = self.most_states().min(COLUMNS_FOR_A_ROW * rows).min(MOST_CELLS / rows);
        let table = if rows <= self.most_states() {
            Limits::attempt(most as u64, u64::MAX, || Table::new(dfa))?
        } else {
            None
        };
        self.lacked_room |= table.is_none() && most < COLUMNS_FOR_A_ROW * rows;
        let mirror = table.as_ref().map_or(4 * most, |table| table.backward.dfa.edge_count());
        self.terms.steps +=
            units::SET_UP as u64 + units::VISIT as u64 * (dfa.edge_count() + mirror) as u64;
        Ok(table)
    }

    /// Adds the residual automata of both sides.
    fn add_graphs(
        &mut self,
        table: &Table,
        graphs: &mut Vec<Graph>,
        steps: u64,
    ) -> Result<(), LimitError> {
        let mut add = |graph: Graph| {
            if !graphs.contains(&graph) {
                graphs.push(graph);
            }
        };
        let mut starts = Vec::new();
        for (side, is_mirror) in [(&table.forward, false), (&table.backward, true)] {
            let residuals = self.residuals(side)?;
            starts.extend([true, false].map(|silent| {
                (Graph::of_residuals(&residuals, silent, &mut self.terms), side, is_mirror)
            }));
        }
        starts.dedup_by(|left, right| left.0 == right.0 && left.2 == right.2);
        starts.sort_by_key(|(graph, ..)| graph.vertices);
        let fewest = starts[0].0.vertices;
        starts.retain(|(graph, ..)| graph.vertices <= 2 * fewest);
        let until = self.after(steps)?;
        let seeds = if self.scale > 1 { 16 } else { 0 };
        for pruning in std::iter::once(Pruning::Backward).chain((0..seeds).map(Pruning::Shuffled)) {
            for (graph, side, is_mirror) in &starts {
                let ends = until.min(self.after(steps / 2)?);
                let graph = self.prune(graph.clone(), side, pruning, ends)?;
                add(if *is_mirror { graph.mirrored().trimmed() } else { graph });
            }
        }
        Ok(())
    }

    /// A quick search on each graph, and a long one on the best. The cheapest term comes first.
    fn eliminate_all(
        &mut self,
        graphs: &[Graph],
        unambiguous: &[Graph],
        steps: u64,
    ) -> Result<Vec<Term>, LimitError> {
        let fewest = graphs.iter().map(|graph| graph.arrows.len()).min().unwrap_or(0);
        let graphs = Vec::from_iter(graphs.iter().filter(|graph| graph.arrows.len() <= 3 * fewest));
        let eliminate = |search: &mut Self, graph: &Graph, steps: u64| {
            let term = search.eliminate(graph, steps)?;
            if unambiguous.contains(graph) {
                search.safety.trust(term);
            }
            Ok::<_, LimitError>(term)
        };
        let mut tried = Vec::new();
        for &graph in &graphs {
            let share = (steps / 4 / graphs.len() as u64)
                .min(2000 * graph.arrows.len() as u64 * self.scale);
            tried.extend(eliminate(self, graph, share)?.map(|term| (term, graph)));
        }
        tried.sort_by_cached_key(|&(term, _)| self.final_cost(term));
        let mut found: Vec<Term> = tried.iter().map(|&(term, _)| term).collect();
        if let Some(&(term, graph)) = tried.first() {
            // A short expression has little to gain.
            let worth =
                (self.terms.cost(term) / self.terms.unit()).saturating_mul(40_000 * self.scale);
            found.extend(eliminate(self, graph, worth.min(steps))?);
        }
        found.sort_by_cached_key(|&term| (self.final_cost(term), term));
        found.dedup();
        Ok(found)
    }

    fn solve_by_cut(
        &mut self,
        table: &Table,
        until: u64,
        depth: u32,
    ) -> Result<Option<Term>, LimitError> {
        let start = self.spent()?;
        let Some([left, right]) = self.cut(table, start + until.saturating_sub(start) / 4)? else {
            return Ok(None);
        };
        let rest = until.saturating_sub(self.spent()?);
        let share =
            rest / (left.state_count() + right.state_count()) as u64 * left.state_count() as u64;
        let first = self.solve(&left, share.clamp(rest / 4, rest - rest / 4), depth + 1)?;
        let rest = until.saturating_sub(self.spent()?);
        let second = self.solve(&right, rest, depth + 1)?;
        Ok(first.zip(second).map(|(first, second)| self.terms.product(&[first, second])))
    }
}
