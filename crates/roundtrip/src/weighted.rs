//! Automata with multiplicities in ℕ, and their co-ℕ-quotients (Lombardy and Sakarovitch 2005,
//! Definition 4.4). States may merge when they have the same initial weight, and the same total
//! weight from each class of states on each letter.
//!
//! The minimal one is found by rounds of refinement, O(n·m log m) at worst.

use std::collections::BTreeMap;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use automaton::{ClassBuilder, Nfa, StateId};
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use phi::Vertex;

/// An automaton whose arrows have positive whole weights.
#[derive(Clone, Debug)]
pub struct WeightedAutomaton {
    alphabet: Arc<Alphabet>,
    states: usize,
    /// Initial and final arrows are on ε.
    weights: BTreeMap<(Vertex, ClassId, Vertex), u64>,
}

impl WeightedAutomaton {
    /// The characteristic automaton of `nfa`: every weight is 1. An ε-edge counts as a letter.
    pub fn new(nfa: &Nfa) -> Self {
        let initial = nfa
            .initial()
            .iter()
            .map(|&state| (Vertex::Source, ClassId::EPSILON, Vertex::State(state)));
        let finals =
            nfa.finals().map(|state| (Vertex::State(state), ClassId::EPSILON, Vertex::Sink));
        let edges = nfa
            .all_edges()
            .map(|(state, edge)| (Vertex::State(state), edge.class, Vertex::State(edge.target)));
        Self {
            alphabet: Arc::clone(nfa.alphabet()),
            states: nfa.state_count(),
            weights: initial.chain(finals).chain(edges).map(|arrow| (arrow, 1)).collect(),
        }
    }

    /// The same automaton with one weight changed, and any state that it mentions added. A weight
    /// of 0 removes the arrow. Initial and final arrows are on [`ClassId::EPSILON`].
    #[must_use]
    pub fn with_weight(
        mut self,
        source: Vertex,
        class: ClassId,
        target: Vertex,
        weight: u64,
    ) -> Self {
        for vertex in [source, target] {
            if let Vertex::State(state) = vertex {
                self.states = self.states.max(state.index() + 1);
            }
        }
        match weight {
            0 => self.weights.remove(&(source, class, target)),
            _ => self.weights.insert((source, class, target), weight),
        };
        self
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The edges and the initial and final arrows, with their weights.
    pub fn arrows(&self) -> impl Iterator<Item = (Vertex, ClassId, Vertex, u64)> + '_ {
        self.weights
            .iter()
            .map(|(&(source, class, target), &weight)| (source, class, target, weight))
    }

    /// Whether every weight is 1, so that the automaton is an ordinary one.
    pub fn is_characteristic(&self) -> bool {
        self.weights.values().all(|&weight| weight == 1)
    }

    /// The ordinary automaton with the same arrows.
    pub fn support(&self) -> Result<Nfa, LimitError> {
        let mut builder = ClassBuilder::new(&self.alphabet);
        builder.ensure_states(self.states);
        for &(source, class, target) in self.weights.keys() {
            match (source, target) {
                (Vertex::State(source), Vertex::State(target)) => {
                    builder.add_edge(source, class, target)
                }
                (Vertex::Source, Vertex::State(state)) => builder.add_initial(state),
                (Vertex::State(state), Vertex::Sink) => builder.add_final(state),
                _ => continue,
            };
        }
        builder.build()
    }

    /// The minimal co-ℕ-quotient, which gives every word the same multiplicity.
    pub fn coquotient(&self) -> Result<Self, LimitError> {
        Ok(self.merged(&self.coarsest(&mut Budget::new("the co-ℕ-quotient"))?))
    }

    /// The characteristic co-ℕ-quotients with the fewest states, one for each way of merging. It
    /// tries every partition that refines the minimal one, so it suits small automata.
    pub fn smallest_characteristic_coquotients(&self) -> Result<Vec<Self>, LimitError> {
        let mut budget = Budget::new("the characteristic co-ℕ-quotients");
        let coarsest = self.coarsest(&mut budget)?;
        let mut found: Vec<Self> = Vec::new();
        let mut fewest: usize = self.states;
        // Each entry gives classes to the first states, and holds the first state of each class.
        let mut pending: Vec<(Vec<usize>, Vec<usize>)> = vec![(Vec::new(), Vec::new())];
        while let Some((classes, firsts)) = pending.pop() {
            budget.steps(5 * units::WRITE * (self.weights.len() + self.states))?;
            budget.memory(
                pending.len() + found.len(),
                units::NODE * (self.weights.len() + self.states),
            )?;
            let state = classes.len();
            if firsts.len() > fewest {
                continue;
            } else if state < self.states {
                pending.push((
                    [&classes[..], &[firsts.len()]].concat(),
                    [&firsts[..], &[state]].concat(),
                ));
                let open =
                    (0..firsts.len()).filter(|&class| coarsest[firsts[class]] == coarsest[state]);
                pending
                    .extend(open.map(|class| ([&classes[..], &[class]].concat(), firsts.clone())));
            } else if let Some(merged) = (self.refined(&classes) == classes)
                .then(|| self.merged(&classes))
                .filter(Self::is_characteristic)
            {
                found.retain(|other| other.states == merged.states);
                fewest = merged.states;
                found.push(merged);
            }
        }
        Ok(found)
    }

    fn coarsest(&self, budget: &mut Budget) -> Result<Vec<usize>, LimitError> {
        let mut classes = vec![0; self.states];
        loop {
            budget.steps(5 * units::WRITE * (self.weights.len() + self.states))?;
            match self.refined(&classes) {
                refined if refined == classes => return Ok(classes),
                refined => classes = refined,
            }
        }
    }

    /// For each state, the weight that enters it from each class on each letter.
    fn entering(&self, classes: &[usize]) -> Vec<BTreeMap<(Vertex, ClassId), u64>> {
        let mut entering = vec![BTreeMap::new(); self.states];
        for (source, class, target, weight) in self.arrows() {
            if let Vertex::State(target) = target {
                let total: &mut u64 =
                    entering[target.index()].entry((image(source, classes), class)).or_default();
                *total = total.saturating_add(weight);
            }
        }
        entering
    }

    /// Classes are numbered as they first occur.
    fn refined(&self, classes: &[usize]) -> Vec<usize> {
        let mut numbers = IndexSet::new();
        classes
            .iter()
            .zip(self.entering(classes))
            .map(|signature| numbers.insert_full(signature).0)
            .collect()
    }

    fn merged(&self, classes: &[usize]) -> Self {
        let mut weights = BTreeMap::new();
        for (&target, entering) in classes.iter().zip(self.entering(classes)) {
            weights.extend(entering.into_iter().map(|((source, class), weight)| {
                ((source, class, Vertex::State(StateId::new(target))), weight)
            }));
        }
        for (source, class, _, weight) in self.arrows().filter(|arrow| arrow.2 == Vertex::Sink) {
            let total: &mut u64 =
                weights.entry((image(source, classes), class, Vertex::Sink)).or_default();
            *total = total.saturating_add(weight);
        }
        Self {
            alphabet: Arc::clone(&self.alphabet),
            states: classes.iter().max().map_or(0, |last| last + 1),
            weights,
        }
    }
}

fn image(vertex: Vertex, classes: &[usize]) -> Vertex {
    match vertex {
        Vertex::State(state) => Vertex::State(StateId::new(classes[state.index()])),
        hidden => hidden,
    }
}
