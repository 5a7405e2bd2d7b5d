//! Greedy state elimination, by the weights of Delgado and Morais (2004), with factoring.
//!
//! Chains are joined first, each as one product, and the weights are kept up to date in a heap.
//! So a graph that stays sparse takes near-linear time. One that turns dense is given up as soon as its
//! result can be seen to pass the limit on length.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use limits::{Budget, Limit, LimitError, Limits, units};
use phi::Surroundings;

use crate::graph::{Graph, Vertex};
use crate::search::Search;
use crate::terms::{Term, Terms};

const PATIENCE: u64 = 30_000_000;
/// Under a limit of 2,000 characters, this comes to about 10 ms.
const PATIENCE_FOR_A_CHARACTER: u64 = 300;
/// Once even the lightest vertex has so many sources and targets, labels are copied far faster than
/// factoring shrinks them. The length can then be foreseen, in a tenth of the time that it takes to reach.
const DEGREE_OF_A_DENSE_GRAPH: usize = 8;
/// In a complete graph the weight doubles twice for each vertex, so this is a low estimate.
const VERTICES_FOR_A_DOUBLING: usize = 8;
const MOST_DOUBLINGS: usize = 24;
/// A greedy pass is the estimate of what a better order gives, which seldom gains more than this factor.
pub(super) const MOST_GAIN_OF_A_SEARCH: u64 = 8;

/// Which vertex goes next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preference {
    /// The one that adds least to the labels.
    Lightest,
    /// The lightest of those with no successor left but the sink, which unfolds an acyclic graph
    /// into its tree of prefixes.
    NearestSink,
}

impl Search {
    /// Eliminates vertices until only `kept` are left besides the source and the sink, and no
    /// chain. `None` if that goes on past the step `until`.
    pub fn eliminate_greedily(
        &mut self,
        graph: &Graph,
        kept: usize,
        preference: Preference,
        until: u64,
    ) -> Result<Option<Graph>, LimitError> {
        let mut work = Work {
            nodes: vec![Node::default(); graph.vertices],
            left: graph.vertices - Vertex::FIRST_INNER,
            arrows: 0,
            cost: 0,
        };
        for arrow in &graph.arrows {
            work.add(&mut self.terms, arrow.source, arrow.label, arrow.target);
        }
        work.join_chains(&mut self.terms);
        let start = self.terms.steps;
        let longest = Limits::current().get(Limit::Length);
        let patience = PATIENCE.min(longest.saturating_mul(PATIENCE_FOR_A_CHARACTER));
        let inner = (Vertex::FIRST_INNER..graph.vertices)
            .map(Vertex::new)
            .filter(|vertex| !work.nodes[vertex.index()].is_gone);
        let mut heap: BinaryHeap<_> =
            inner.map(|vertex| Reverse((work.rank(vertex, preference), vertex))).collect();
        while work.left > kept
            && let Some(Reverse((rank, vertex))) = heap.pop()
        {
            if work.nodes[vertex.index()].is_gone || rank != work.rank(vertex, preference) {
                continue;
            }
            let node = &work.nodes[vertex.index()];
            let added = node.sources.len().saturating_mul(node.targets.len());
            self.budget
                .memory(added.saturating_add(work.arrows + heap.len()), units::LARGE_ITEM)?;
            if self.spent()? + added as u64 * units::INSERT as u64 > until {
                return Ok(None);
            }
            // The size of a hopeless result is worth a second of work, and no more. Under a low limit
            // it is worth less.
            if self.terms.steps > start + patience {
                // Every label goes into the result, and factoring seldom saves half.
                self.check_length(work.cost / 2)?;
            }
            let is_dense = node.sources.len().min(node.targets.len()) >= DEGREE_OF_A_DENSE_GRAPH;
            if is_dense && self.is_past_first_pass {
                let doublings = (work.left / VERTICES_FOR_A_DOUBLING).min(MOST_DOUBLINGS);
                let estimate = rank.1.saturating_mul(1 << doublings);
                self.check_length(estimate / i128::from(MOST_GAIN_OF_A_SEARCH))?;
            }
            let neighbours = work.eliminate(&mut self.terms, vertex);
            heap.extend(
                neighbours
                    .into_iter()
                    .filter(|other| other.index() >= Vertex::FIRST_INNER)
                    .map(|other| Reverse((work.rank(other, preference), other))),
            );
        }
        let mut rest = Graph::new(graph.vertices - Vertex::FIRST_INNER);
        for (index, node) in work.nodes.iter().enumerate() {
            let source = Vertex::new(index);
            for (&target, &label) in
                node.targets.iter().chain(node.looped.iter().map(|label| (&source, label)))
            {
                rest.add(source, label, target);
            }
        }
        Ok(Some(rest.trimmed()))
    }

    fn check_length(&self, cost: i128) -> Result<(), LimitError> {
        let length = cost / i128::from(self.terms.unit());
        Budget::new("the expression").length(u64::try_from(length).unwrap_or(u64::MAX))
    }
}

#[derive(Clone, Default)]
struct Node {
    sources: BTreeSet<Vertex>,
    targets: BTreeMap<Vertex, Term>,
    looped: Option<Term>,
    cost_in: i128,
    cost_out: i128,
    cost_of_loop: i128,
    is_gone: bool,
}

struct Work {
    nodes: Vec<Node>,
    left: usize,
    /// The number of arrows that are no loops, and the cost of their labels.
    arrows: usize,
    cost: i128,
}

impl Work {
    fn rank(&self, vertex: Vertex, preference: Preference) -> (bool, i128, i128) {
        let node = &self.nodes[vertex.index()];
        let surroundings = Surroundings {
            in_degree: node.sources.len() as i128,
            out_degree: node.targets.len() as i128,
            length_in: node.cost_in,
            length_out: node.cost_out,
            length_of_loop: node.cost_of_loop,
        };
        // Only a useless vertex has less.
        let weight = surroundings.weight().max(0);
        let waits = preference == Preference::NearestSink
            && node.targets.keys().any(|&target| target != Vertex::SINK);
        (waits, weight, node.cost_in + node.cost_out)
    }

    fn add(&mut self, terms: &mut Terms, source: Vertex, label: Term, target: Vertex) {
        terms.steps += units::LOOK_UP as u64;
        if source == target {
            let node = &mut self.nodes[source.index()];
            let label = node.looped.map_or(label, |old| terms.sum(&[old, label]));
            node.looped = Some(label);
            node.cost_of_loop = i128::from(terms.cost(label)) + 1;
            return;
        }
        let label =
            self.remove(terms, source, target).map_or(label, |old| terms.sum(&[old, label]));
        let cost = i128::from(terms.cost(label)) + 1;
        self.nodes[source.index()].targets.insert(target, label);
        self.nodes[source.index()].cost_out += cost;
        self.nodes[target.index()].sources.insert(source);
        self.nodes[target.index()].cost_in += cost;
        self.arrows += 1;
        self.cost += cost;
    }

    fn remove(&mut self, terms: &Terms, source: Vertex, target: Vertex) -> Option<Term> {
        let label = self.nodes[source.index()].targets.remove(&target)?;
        let cost = i128::from(terms.cost(label)) + 1;
        self.nodes[source.index()].cost_out -= cost;
        self.nodes[target.index()].sources.remove(&source);
        self.nodes[target.index()].cost_in -= cost;
        self.arrows -= 1;
        self.cost -= cost;
        Some(label)
    }

    /// Takes out `vertex`, and gives the star of its loop.
    fn retire(&mut self, terms: &mut Terms, vertex: Vertex) -> Term {
        self.left -= 1;
        let node = &mut self.nodes[vertex.index()];
        node.is_gone = true;
        node.looped.take().map_or(Term::ONE, |label| terms.star(label))
    }

    fn join_chains(&mut self, terms: &mut Terms) {
        let is_link = |node: &Node| node.sources.len() == 1 && node.targets.len() == 1;
        let links: Vec<bool> = self.nodes.iter().map(is_link).collect();
        let mut joined = Vec::new();
        for source in (0..links.len()).filter(|&index| !links[index]).map(Vertex::new) {
            let starts: Vec<Vertex> = self.nodes[source.index()]
                .targets
                .keys()
                .copied()
                .filter(|target| links[target.index()])
                .collect();
            for mut vertex in starts {
                let mut factors = Vec::from_iter(self.remove(terms, source, vertex));
                while links[vertex.index()]
                    && let Some(&next) = self.nodes[vertex.index()].targets.keys().next()
                {
                    factors.push(self.retire(terms, vertex));
                    factors.extend(self.remove(terms, vertex, next));
                    vertex = next;
                }
                joined.push((source, vertex, terms.product(&factors)));
            }
        }
        joined.sort_unstable();
        for parallel in joined.chunk_by(|left, right| (left.0, left.1) == (right.0, right.1)) {
            let label = terms.sum(&parallel.iter().map(|chain| chain.2).collect::<Vec<_>>());
            self.add(terms, parallel[0].0, label, parallel[0].1);
        }
    }

    /// Gives the neighbours that the vertex had.
    fn eliminate(&mut self, terms: &mut Terms, vertex: Vertex) -> Vec<Vertex> {
        let star = self.retire(terms, vertex);
        let node = &self.nodes[vertex.index()];
        let (sources, targets): (Vec<_>, Vec<_>) =
            (node.sources.iter().copied().collect(), node.targets.keys().copied().collect());
        let leaving: Vec<_> = targets
            .iter()
            .filter_map(|&target| Some((target, self.remove(terms, vertex, target)?)))
            .collect();
        for &source in &sources {
            let Some(entering) = self.remove(terms, source, vertex) else { continue };
            for &(target, label) in &leaving {
                let path = terms.product(&[entering, star, label]);
                self.add(terms, source, path, target);
            }
        }
        [sources, targets].concat()
    }
}
