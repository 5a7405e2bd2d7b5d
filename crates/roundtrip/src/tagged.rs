//! Automata with tags on their arrows, and the three steps that take one: Φ, Υ and Π.

use std::num::NonZeroU32;

use alphabet::SymbolSet;
use automaton::{Nfa, NfaBuilder, StateId};
use indexmap::IndexSet;
use limits::LimitError;
use phi::{Generalized, Order, Vertex};
use regex_ast::{Arena, ExprId, Identities, Node, Regex, Tag};

use crate::Error;
use crate::letters::Letters;

/// An edge, or an initial or a final arrow.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TaggedArrow {
    /// [`Vertex::Source`] for an initial arrow.
    pub source: Vertex,
    /// What an edge reads. Initial and final arrows read nothing.
    pub label: Option<SymbolSet>,
    /// Arrows with different tags count as reading different letters.
    pub tag: Option<NonZeroU32>,
    /// [`Vertex::Sink`] for a final arrow.
    pub target: Vertex,
}

impl TaggedArrow {
    /// The tag as it is written.
    pub(crate) fn written_tag(&self) -> Option<Tag> {
        self.tag.map(if self.source == Vertex::Source { Tag::Initial } else { Tag::Prime })
    }
}

/// A partially linearised automaton, without ε-edges.
#[derive(Clone, Debug)]
pub struct TaggedAutomaton {
    pub(crate) states: usize,
    pub(crate) arrows: Vec<TaggedArrow>,
}

impl TaggedAutomaton {
    /// `nfa` with no tag. It must be trim and have no ε-edge.
    pub fn new(nfa: &Nfa) -> Result<Self, Error> {
        let names = |is_at_fault: &dyn Fn(StateId) -> bool| {
            nfa.states()
                .filter(|&state| is_at_fault(state))
                .map(|state| nfa.name(state).into_owned())
                .collect()
        };
        if nfa.has_epsilon() {
            return Err(Error::EpsilonEdges(names(&|state| {
                nfa.edges(state).len() > nfa.letter_edges(state).len()
            })));
        }
        let useful = automaton::useful_states(nfa);
        if useful.len() < nfa.state_count() {
            return Err(Error::UselessStates(names(&|state| {
                useful.binary_search(&state).is_err()
            })));
        }
        let arrow = |source, label, target| TaggedArrow { source, label, tag: None, target };
        let mut arrows: Vec<_> = nfa
            .initial()
            .iter()
            .map(|&state| arrow(Vertex::Source, None, Vertex::State(state)))
            .collect();
        arrows.extend(nfa.finals().map(|state| arrow(Vertex::State(state), None, Vertex::Sink)));
        for state in nfa.states() {
            arrows.extend(
                nfa.arrows(state).into_iter().map(|edge| {
                    arrow(Vertex::State(state), edge.label, Vertex::State(edge.target))
                }),
            );
        }
        Ok(Self { states: nfa.state_count(), arrows })
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The edges, with the initial and final arrows.
    pub fn arrows(&self) -> &[TaggedArrow] {
        &self.arrows
    }

    /// The number of arrows that have a tag.
    pub fn tag_count(&self) -> usize {
        self.arrows.iter().filter(|arrow| arrow.tag.is_some()).count()
    }

    /// The same automaton, with the tag that `choose` gives each arrow.
    #[must_use]
    pub fn with_tags(mut self, mut choose: impl FnMut(&TaggedArrow) -> Option<NonZeroU32>) -> Self {
        for arrow in &mut self.arrows {
            arrow.tag = choose(arrow);
        }
        self
    }

    /// Φ: state elimination, with each tag on its letter or on a 1.
    pub fn eliminate(&self, order: Order) -> Result<Regex, Error> {
        Ok(self.generalized()?.eliminate(order)?)
    }

    pub(crate) fn generalized(&self) -> Result<Generalized, LimitError> {
        let mut generalized = Generalized::new(self.states);
        for arrow in &self.arrows {
            let mut arena = Arena::new(Identities::Trivial);
            let plain = arrow.label.clone().map_or(ExprId::ONE, |label| arena.letter(label));
            let label =
                arrow.written_tag().map_or(plain, |tag| arena.add(Node::Tagged(plain, tag)));
            generalized.add_edge(arrow.source, &arena.extract(label)?, arrow.target);
        }
        Ok(generalized)
    }

    /// Υ: the minimal co-quotient, in which tags tell arrows apart.
    pub fn coquotient(&self) -> Result<Self, LimitError> {
        let classes = self.similar_states()?;
        let image = |vertex| match vertex {
            Vertex::State(state) => Vertex::State(classes[state.index()]),
            hidden => hidden,
        };
        let mapped = self.arrows.iter().map(|arrow| TaggedArrow {
            source: image(arrow.source),
            target: image(arrow.target),
            ..arrow.clone()
        });
        let states = classes.iter().max().map_or(0, |last| last.index() + 1);
        Ok(Self { states, arrows: mapped.collect::<IndexSet<_>>().into_iter().collect() })
    }

    /// The class of each state in the minimal co-quotient, numbered as they first occur.
    pub(crate) fn similar_states(&self) -> Result<Vec<StateId>, LimitError> {
        let mut letters = Letters::new(self.arrows.iter().filter_map(|arrow| arrow.label.as_ref()));
        let mut builder = NfaBuilder::new();
        let hidden = StateId::new(self.states);
        builder.add_initial(hidden);
        for arrow in &self.arrows {
            if let Vertex::State(target) = arrow.target {
                let source = if let Vertex::State(source) = arrow.source { source } else { hidden };
                builder.add_edge(
                    source,
                    letters.encode(arrow.label.as_ref(), arrow.written_tag()),
                    target,
                );
            }
        }
        let morphism = minimize::coquotient(&builder.build()?)?.morphism;
        let mut numbers = IndexSet::new();
        Ok(morphism[..self.states]
            .iter()
            .map(|&class| StateId::new(numbers.insert_full(class).0))
            .collect())
    }

    /// Π: the automaton with its tags erased.
    pub fn project(&self) -> Result<Nfa, LimitError> {
        let mut builder = NfaBuilder::new();
        builder.ensure_states(self.states);
        for arrow in &self.arrows {
            match (arrow.source, &arrow.label, arrow.target) {
                (Vertex::State(source), Some(label), Vertex::State(target)) => {
                    builder.add_edge(source, label.clone(), target)
                }
                (_, _, Vertex::State(state)) => builder.add_initial(state),
                (Vertex::State(state), _, _) => builder.add_final(state),
                _ => continue,
            };
        }
        builder.build()
    }
}
