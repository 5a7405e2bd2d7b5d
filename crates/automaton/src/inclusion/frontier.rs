//! The pairs that wait, in the order of A*.
//!
//! No word through a pair is shorter than its depth plus its state's distance to a final state. Pairs
//! are taken by that length, so the first counterexample is a shortest one.

use std::collections::BTreeMap;

use alphabet::ClassId;

use crate::arrivals::{Arrivals, FAR};
use crate::{Nfa, StateId};

/// A left state and the right subset that the same word leads to.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub state: StateId,
    pub subset: StateId,
    /// The members of the subset.
    pub size: u32,
    /// The pair that this one came from, and on what: ε for an initial pair.
    pub parent: PairId,
    pub class: ClassId,
}

/// The place of a pair among those that were expanded.
#[derive(Clone, Copy)]
pub(super) struct PairId(u32);

impl PairId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The pairs of one rank.
pub(super) struct Group {
    pub pairs: Vec<Pair>,
    /// Whether their left states are final.
    pub is_final: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The least length of a word through the pair.
    length: usize,
    /// The length of the word that leads to it.
    depth: usize,
}

/// The subset that was last offered with a state, and from which depth.
#[derive(Clone, Copy)]
struct Offer {
    subset: StateId,
    depth: u32,
}

pub(super) struct Frontier {
    distances: Vec<u32>,
    waiting: BTreeMap<Rank, Vec<Pair>>,
    /// That of the group that is being expanded.
    current: Rank,
    /// Its successors, by how much longer their words must be, and the places that are in use. They join
    /// `waiting` together, which spares a lookup for each.
    by_detour: Vec<Vec<Pair>>,
    detours: Vec<usize>,
    last_offers: Vec<Offer>,
    count: usize,
}

impl Frontier {
    /// Each initial state of `left`, beside the subset `start`.
    pub fn new(left: &Nfa, start: StateId) -> Self {
        let distances = Arrivals::new(left).distances(left);
        let mut waiting: BTreeMap<Rank, Vec<Pair>> = BTreeMap::new();
        let mut count = 0;
        for &state in left.initial().iter().filter(|state| distances[state.index()] != FAR) {
            let rank = Rank { length: distances[state.index()] as usize, depth: 0 };
            let pair =
                Pair { state, subset: start, size: 0, parent: PairId(0), class: ClassId::EPSILON };
            waiting.entry(rank).or_default().push(pair);
            count += 1;
        }
        Self {
            distances,
            waiting,
            current: Rank::default(),
            by_detour: Vec::new(),
            detours: Vec::new(),
            last_offers: vec![Offer { subset: start, depth: FAR }; left.state_count()],
            count,
        }
    }

    /// The pairs of the least rank, unless no word through them is shorter than that.
    pub fn next_group(&mut self, shorter_than: usize) -> Option<Group> {
        for detour in self.detours.drain(..) {
            let rank = Rank { length: self.current.length + detour, depth: self.current.depth + 1 };
            self.waiting.entry(rank).or_default().append(&mut self.by_detour[detour]);
        }
        let (rank, pairs) =
            self.waiting.pop_first().filter(|(rank, _)| rank.length < shorter_than)?;
        self.current = rank;
        self.count -= pairs.len();
        Some(Group { pairs, is_final: rank.length == rank.depth })
    }

    /// Whether a successor of the current group leads anywhere, and is not the one that its state just had.
    #[inline]
    pub fn wants(&self, state: StateId, subset: StateId) -> bool {
        let last = self.last_offers[state.index()];
        (last.subset != subset || last.depth as usize > self.current.depth)
            && self.distances[state.index()] != FAR
    }

    /// Adds a successor of the current group.
    #[inline]
    pub fn offer(&mut self, pair: Pair) {
        let Rank { length, depth } = self.current;
        self.last_offers[pair.state.index()] = Offer { subset: pair.subset, depth: depth as u32 };
        let detour = depth + 1 + self.distances[pair.state.index()] as usize - length;
        if self.by_detour.len() <= detour {
            self.by_detour.resize(detour + 1, Vec::new());
        }
        if self.by_detour[detour].is_empty() {
            self.detours.push(detour);
        }
        self.by_detour[detour].push(pair);
        self.count += 1;
    }

    pub fn bytes(&self) -> usize {
        self.count * size_of::<Pair>()
    }
}
