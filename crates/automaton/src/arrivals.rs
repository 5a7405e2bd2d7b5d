//! The edges of an automaton by their targets, and the distances to its final states. Linear time.

use alphabet::ClassId;

use crate::{Nfa, StateId, filled};

/// The distance of a state from which no final state can be reached.
pub(crate) const FAR: u32 = u32::MAX;

/// An edge, as seen from its target.
#[derive(Clone, Copy)]
pub(crate) struct Arrival {
    pub source: StateId,
    pub class: ClassId,
}

pub(crate) struct Arrivals {
    offsets: Vec<u32>,
    arrivals: Vec<Arrival>,
}

impl Arrivals {
    pub fn new(nfa: &Nfa) -> Self {
        Self::from_sources(nfa, nfa.states())
    }

    /// Only the edges out of `sources`.
    pub fn from_sources(nfa: &Nfa, sources: impl Iterator<Item = StateId> + Clone) -> Self {
        // Counted two places up, so that filling moves each offset down into its own place.
        let mut offsets = filled(0_u32, nfa.state_count() + 2);
        for source in sources.clone() {
            for edge in nfa.edges(source) {
                offsets[edge.target.index() + 2] += 1;
            }
        }
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let blank = Arrival { source: StateId(0), class: ClassId::EPSILON };
        let mut arrivals = filled(blank, offsets[offsets.len() - 1] as usize);
        for source in sources {
            for edge in nfa.edges(source) {
                let place = &mut offsets[edge.target.index() + 1];
                arrivals[*place as usize] = Arrival { source, class: edge.class };
                *place += 1;
            }
        }
        Self { offsets, arrivals }
    }

    /// In the order of their sources.
    #[inline]
    pub fn at(&self, state: StateId) -> &[Arrival] {
        let (start, end) = (self.offsets[state.index()], self.offsets[state.index() + 1]);
        &self.arrivals[start as usize..end as usize]
    }

    /// For each state of `nfa`, the edges of a shortest path to a final state, or [`FAR`].
    pub fn distances(&self, nfa: &Nfa) -> Vec<u32> {
        let mut distances = filled(FAR, nfa.state_count());
        // One place more, for a write that is not kept: that spares a branch that cannot be predicted.
        let mut queue = filled(StateId(0), nfa.state_count() + 1);
        let mut tail = 0;
        for state in nfa.finals() {
            distances[state.index()] = 0;
            queue[tail] = state;
            tail += 1;
        }
        let mut head = 0;
        while head < tail {
            let further = distances[queue[head].index()] + 1;
            for arrival in self.at(queue[head]) {
                let distance = &mut distances[arrival.source.index()];
                queue[tail] = arrival.source;
                tail += usize::from(*distance == FAR);
                *distance = further.min(*distance);
            }
            head += 1;
        }
        distances
    }
}
