//! An automaton whose arrows carry terms, from one source to one sink.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use automaton::{ClassBuilder, LimitError, Nfa, StateId};
use limits::units;

use crate::terms::{Shape, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Vertex(u32);

impl Vertex {
    pub const SOURCE: Self = Self(0);
    pub const SINK: Self = Self(1);
    /// The index of the first vertex that is neither.
    pub const FIRST_INNER: usize = 2;

    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn of(state: StateId) -> Self {
        Self::new(state.index() + Self::FIRST_INNER)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Arrow {
    pub source: Vertex,
    pub target: Vertex,
    pub label: Term,
}

/// No arrow enters the source or leaves the sink.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Graph {
    pub vertices: usize,
    pub arrows: Vec<Arrow>,
}

impl Graph {
    pub fn new(states: usize) -> Self {
        Self { vertices: states + Vertex::FIRST_INNER, arrows: Vec::new() }
    }

    pub fn add(&mut self, source: Vertex, label: Term, target: Vertex) {
        self.arrows.push(Arrow { source, target, label });
    }

    /// Every label is a set or the empty word.
    pub fn of_nfa(nfa: &Nfa, terms: &mut Terms) -> Self {
        Self::with_atoms(nfa, &[], terms)
    }

    /// The classes of `nfa` are those of `terms`, and then one for each of `atoms`.
    pub fn with_atoms(nfa: &Nfa, atoms: &[Term], terms: &mut Terms) -> Self {
        let classes = terms.sets.alphabet.len();
        let mut graph = Self::new(nfa.state_count());
        for &state in nfa.initial() {
            graph.add(Vertex::SOURCE, Term::ONE, Vertex::of(state));
        }
        for state in nfa.finals() {
            graph.add(Vertex::of(state), Term::ONE, Vertex::SINK);
        }
        for state in nfa.states() {
            let mut edges = nfa.edges(state).to_vec();
            edges.sort_unstable_by_key(|edge| (edge.target, edge.class));
            terms.steps += units::READ as u64 * edges.len() as u64;
            for parallel in edges.chunk_by(|left, right| {
                left.target == right.target && right.class.index() < classes
            }) {
                let label = match parallel[0].class.index().checked_sub(classes) {
                    Some(atom) => atoms.get(atom).copied().unwrap_or(Term::ONE),
                    None => {
                        let own: Vec<ClassId> = parallel.iter().map(|edge| edge.class).collect();
                        let set = terms.sets.intern(&own);
                        terms.set(set)
                    }
                };
                graph.add(Vertex::of(state), label, Vertex::of(parallel[0].target));
            }
        }
        graph
    }

    /// Thompson's construction, so every label is a set or the empty word. `None` if it would take
    /// more than `most` arrows.
    pub fn of_term(term: Term, terms: &mut Terms, most: usize) -> Option<Self> {
        Self::around(term, |_| false, terms, most)
    }

    /// The same, but with some parts left whole as labels.
    pub fn around(
        term: Term,
        is_atom: impl Fn(Term) -> bool,
        terms: &mut Terms,
        most: usize,
    ) -> Option<Self> {
        let mut graph = Self::new(0);
        let mut pending = vec![(Vertex::SOURCE, term, Vertex::SINK)];
        while let Some((mut from, term, to)) = pending.pop() {
            terms.steps += units::READ as u64;
            let mut fresh = || {
                graph.vertices += 1;
                Vertex::new(graph.vertices - 1)
            };
            match terms.shape(term) {
                _ if is_atom(term) => graph.add(from, term, to),
                Shape::One | Shape::Set(_) => graph.add(from, term, to),
                Shape::Sum => {
                    pending.extend(terms.operands(term).iter().map(|&member| (from, member, to)))
                }
                Shape::Product => {
                    let factors = terms.operands(term);
                    for (index, &factor) in factors.iter().enumerate() {
                        let next = if index + 1 == factors.len() { to } else { fresh() };
                        pending.push((std::mem::replace(&mut from, next), factor, next));
                    }
                }
                Shape::Repeat(body, count) => {
                    let copies = count.max().unwrap_or(u64::from(count.min).saturating_sub(1));
                    if copies > most as u64 {
                        return None;
                    }
                    for copy in 0..copies {
                        let next = if count.max() == Some(copy + 1) { to } else { fresh() };
                        pending.extend((copy >= count.min.into()).then_some((from, Term::ONE, to)));
                        pending.push((std::mem::replace(&mut from, next), body, next));
                    }
                    if count.is_endless() {
                        let entry = fresh();
                        let exit = if count.min == 0 { entry } else { fresh() };
                        pending.extend([
                            (from, Term::ONE, entry),
                            (entry, body, exit),
                            (exit, Term::ONE, to),
                        ]);
                        pending.extend((entry != exit).then_some((exit, Term::ONE, entry)));
                    }
                }
            }
            if pending.len() + graph.arrows.len() > most {
                return None;
            }
        }
        Some(graph)
    }

    /// Every label must be a set or the empty word.
    pub fn to_nfa(&self, terms: &Terms) -> Result<Nfa, LimitError> {
        self.to_nfa_with_atoms(&terms.sets.alphabet, |_| None, terms)
    }

    /// The inverse of [`with_atoms`](Self::with_atoms). A label may also be an atom, for which `number_of`
    /// gives its place among them, and `alphabet` has a class.
    pub fn to_nfa_with_atoms(
        &self,
        alphabet: &Arc<Alphabet>,
        number_of: impl Fn(Term) -> Option<usize>,
        terms: &Terms,
    ) -> Result<Nfa, LimitError> {
        let classes = terms.sets.alphabet.len();
        let state = |vertex: Vertex| StateId::new(vertex.index());
        let mut builder = ClassBuilder::new(alphabet);
        builder.add_initial(state(Vertex::SOURCE)).add_final(state(Vertex::SINK));
        for arrow in &self.arrows {
            let own = [number_of(arrow.label)
                .map_or(ClassId::EPSILON, |atom| ClassId::new(classes + atom))];
            for &class in terms.as_set(arrow.label).map_or(&own[..], |set| terms.sets.classes(set))
            {
                builder.add_edge(state(arrow.source), class, state(arrow.target));
            }
        }
        builder.build()
    }

    /// The graph of the mirror language, where every label is its own mirror.
    pub fn mirrored(mut self) -> Self {
        let swap = |vertex| match vertex {
            Vertex::SOURCE => Vertex::SINK,
            Vertex::SINK => Vertex::SOURCE,
            other => other,
        };
        for arrow in &mut self.arrows {
            (arrow.source, arrow.target) = (swap(arrow.target), swap(arrow.source));
        }
        self
    }

    /// The fewest arrows from the source to each vertex, if it is reached.
    pub fn depths(&self) -> Vec<Option<u32>> {
        let mut arrows = self.arrows.clone();
        arrows.sort_unstable();
        let mut depths = vec![None; self.vertices];
        let mut queue = vec![(Vertex::SOURCE, 0)];
        let mut next = 0;
        depths[Vertex::SOURCE.index()] = Some(0);
        while let Some(&(vertex, depth)) = queue.get(next) {
            let leaving = arrows[arrows.partition_point(|arrow| arrow.source < vertex)..].iter();
            for arrow in leaving.take_while(|arrow| arrow.source == vertex) {
                if depths[arrow.target.index()].is_none() {
                    depths[arrow.target.index()] = Some(depth + 1);
                    queue.push((arrow.target, depth + 1));
                }
            }
            next += 1;
        }
        depths
    }

    /// Only the vertices on a path from the source to the sink, renumbered, with the arrows sorted.
    pub fn trimmed(mut self) -> Self {
        let (forward, backward) = (self.depths(), self.clone().mirrored().depths());
        let is_useful = |index: usize| {
            index < Vertex::FIRST_INNER || (forward[index].is_some() && backward[index].is_some())
        };
        let mut numbers = vec![None; self.vertices];
        let useful = (0..self.vertices).filter(|&index| is_useful(index)).enumerate();
        self.vertices =
            useful.map(|(number, index)| numbers[index] = Some(Vertex::new(number))).count();
        let renumber = |arrow: &Arrow| {
            Some(Arrow {
                source: numbers[arrow.source.index()]?,
                target: numbers[arrow.target.index()]?,
                ..*arrow
            })
        };
        self.arrows = self.arrows.iter().filter_map(renumber).collect();
        self.arrows.sort_unstable();
        self
    }
}
