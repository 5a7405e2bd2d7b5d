//! Isomorphism of automata: a renaming of states that keeps edges, initial and final states.
//!
//! States are coloured by their surroundings, then matched by backtracking along the edges.
//! Near-linear on deterministic automata; exponential at worst.

use std::hash::BuildHasher;

use limits::{Budget, LimitError, units};
use rustc_hash::FxBuildHasher;

use crate::{ClassId, Nfa, StateId, align, reverse};

/// For each state of `left` its image in `right`, if the two are isomorphic.
///
/// Labels are compared as sets of symbols, however each alphabet cuts them.
///
/// ```
/// use automaton::{Nfa, StateId};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let swapped = Nfa::from_edges([1], [(1, 'a', 0), (0, 'a', 1)], [1])?;
/// assert_eq!(automaton::isomorphism(&even, &swapped)?, Some([1, 0].map(StateId::new).into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn isomorphism(left: &Nfa, right: &Nfa) -> Result<Option<Vec<StateId>>, LimitError> {
    let (left, right) = align(left, right)?;
    if (left.state_count(), left.edge_count()) != (right.state_count(), right.edge_count()) {
        return Ok(None);
    }
    let (left, right) = (Graph::new(&left)?, Graph::new(&right)?);
    if left.by_colour.iter().map(|entry| entry.0).ne(right.by_colour.iter().map(|entry| entry.0)) {
        return Ok(None);
    }
    let mut budget = Budget::new("the isomorphism check");
    let order = left.spanning_order();
    let mut image = vec![None; order.len()];
    let mut taken = vec![false; order.len()];
    // For each state placed, how many of its candidates were used up.
    let mut tried = vec![0];
    while let Some(&(state, anchor)) = order.get(tried.len() - 1) {
        let level = tried.len() - 1;
        if let Some(StateId(old)) = image[state.index()].take() {
            taken[old as usize] = false;
        }
        let colour = left.colours[state.index()];
        let anchor = anchor.and_then(|(direction, class, near): Anchor| {
            Some((direction, class, image[near.index()]?))
        });
        let fits = |candidate: StateId| {
            !taken[candidate.index()]
                && right.colours[candidate.index()] == colour
                && left.agrees(&right, &image, state, candidate)
        };
        let found = right
            .candidates(anchor, colour)
            .enumerate()
            .skip(tried[level])
            .find(|&(_, candidate)| fits(candidate));
        budget.steps(
            5 * units::WRITE
                + units::VISIT * left.directions[0].edges(state).len()
                + found.map_or(0, |(place, _)| place),
        )?;
        if let Some((place, candidate)) = found {
            image[state.index()] = Some(candidate);
            taken[candidate.index()] = true;
            tried[level] = place + 1;
            tried.push(0);
        } else if tried.pop().is_some() && tried.is_empty() {
            return Ok(None);
        }
    }
    Ok(image.into_iter().collect())
}

/// An edge that leads to a state from one placed earlier: its direction, class and source.
type Anchor = (usize, ClassId, StateId);

struct Graph {
    /// The automaton and its reverse.
    directions: [Nfa; 2],
    colours: Vec<u64>,
    by_colour: Vec<(u64, StateId)>,
}

impl Graph {
    fn new(nfa: &Nfa) -> Result<Self, LimitError> {
        const ROUNDS: usize = 8;
        let directions = [nfa.clone(), reverse(nfa)?];
        let mut colours = vec![0; nfa.state_count()];
        for _ in 0..ROUNDS {
            let around = |side: &Nfa, state| {
                let edges = side
                    .edges(state)
                    .iter()
                    .map(|edge| FxBuildHasher.hash_one((edge.class, colours[edge.target.index()])));
                (side.is_final(state), edges.fold(0, u64::wrapping_add))
            };
            let recolour = |state| {
                FxBuildHasher.hash_one(directions.each_ref().map(|side| around(side, state)))
            };
            colours = nfa.states().map(recolour).collect();
        }
        let mut by_colour: Vec<(u64, StateId)> =
            colours.iter().copied().zip(nfa.states()).collect();
        by_colour.sort_unstable();
        Ok(Self { directions, colours, by_colour })
    }

    /// All states, breadth first along edges in either direction, from the initial ones.
    fn spanning_order(&self) -> Vec<(StateId, Option<Anchor>)> {
        let nfa = &self.directions[0];
        let mut order = Vec::new();
        let mut seen = vec![false; nfa.state_count()];
        let mut unseen = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
        for root in nfa.initial().iter().copied().chain(nfa.states()) {
            let mut next = order.len();
            order.extend(unseen(root).then_some((root, None)));
            while let Some(&(state, _)) = order.get(next) {
                for (direction, side) in self.directions.iter().enumerate() {
                    let fresh = side.edges(state).iter().filter(|edge| unseen(edge.target));
                    order.extend(
                        fresh.map(|edge| (edge.target, Some((direction, edge.class, state)))),
                    );
                }
                next += 1;
            }
        }
        order
    }

    fn candidates(
        &self,
        anchor: Option<Anchor>,
        colour: u64,
    ) -> impl Iterator<Item = StateId> + '_ {
        let near = anchor.map_or(&[][..], |(direction, class, state)| {
            self.directions[direction].edges_on(state, class)
        });
        let alike = &self.by_colour[self.by_colour.partition_point(|entry| entry.0 < colour)..];
        let alike = alike.iter().take_while(move |entry| anchor.is_none() && entry.0 == colour);
        near.iter().map(|edge| edge.target).chain(alike.map(|entry| entry.1))
    }

    /// Whether sending `state` to `candidate` keeps its edges to the states placed so far.
    fn agrees(
        &self,
        other: &Self,
        image: &[Option<StateId>],
        state: StateId,
        candidate: StateId,
    ) -> bool {
        self.directions.iter().zip(&other.directions).all(|(here, there)| {
            let kept = |edge: &crate::Edge| {
                let target =
                    if edge.target == state { Some(candidate) } else { image[edge.target.index()] };
                let edges = there.edges_on(candidate, edge.class);
                target.is_none_or(|target| {
                    edges.binary_search_by_key(&target, |edge| edge.target).is_ok()
                })
            };
            here.is_final(state) == there.is_final(candidate) && here.edges(state).iter().all(kept)
        })
    }
}
