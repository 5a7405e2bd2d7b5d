//! How the number of runs grows with the text (Weber and Seidl 1991).
//!
//! With a [fork](super::fork) it is exponential. Otherwise a chain of k [links](super::link) keeps
//! nᵏ runs alive, and each takes a step for each character: degree k + 1. The longest chain is
//! found component by component, last first. Only one winner is real, so its loops have no fork, and
//! can only be the first of a chain.

use std::cmp::Reverse;

use automaton::StateId;
use limits::{Budget, LimitError};

use super::fork::fork;
use super::link::Pairs;
use super::runs::{ComponentId, Runs};
use super::witness::{Pump, Witness};
use super::{Cost, TASK};

/// The longest chain from a component on.
#[derive(Default)]
struct Chain {
    /// The loops in it.
    degree: u32,
    /// Its first link, if that starts here.
    link: Option<Pump>,
    /// Where it goes on.
    next: Option<ComponentId>,
}

pub(super) fn growth(runs: &Runs) -> Result<Witness, LimitError> {
    let mut budget = Budget::new(TASK);
    let is_loop = |members: &[StateId]| runs.is_on_loop(members[0]);
    // The earliest loop has the shortest attack.
    let mut loops: Vec<&[StateId]> = runs.components().map(|(_, members)| members).collect();
    loops.retain(|members| is_loop(members) && !runs.is_winner(members[0]));
    for members in loops.into_iter().rev() {
        if let Some(pump) = fork(runs, members, &mut budget)? {
            return Ok(Witness { degree: None, pumps: vec![pump] });
        }
    }

    let mut chains: Vec<Chain> = Vec::new();
    for (own, members) in runs.components() {
        let mut chain = Chain::default();
        for step in members.iter().flat_map(|&state| runs.moves(state)) {
            let next = runs.component(step.target);
            if next != own && chains[next.index()].degree > chain.degree {
                chain = Chain { degree: chains[next.index()].degree, link: None, next: Some(next) };
            }
        }
        if is_loop(members) && chain.degree == 0 {
            chain.degree = 1;
        } else if is_loop(members) && chain.degree <= Cost::GREATEST_DEGREE {
            // Only a link to a longest chain makes a longer one.
            let is_longest = |state: StateId| {
                !runs.is_winner(state)
                    && chains
                        .get(runs.component(state).index())
                        .is_none_or(|other| other.degree == chain.degree)
            };
            let pairs = Pairs::new(runs, members, is_longest, &mut budget)?;
            let mut cycles = pairs.cycles();
            cycles.sort_by_key(|cycle| Reverse(runs.component(cycle.other)));
            for cycle in cycles {
                if let Some(pump) = pairs.link(&cycle, &mut budget)? {
                    let next = Some(runs.component(pump.to));
                    chain = Chain { degree: chain.degree + 1, link: Some(pump), next };
                    break;
                }
            }
        }
        chains.push(chain);
    }

    let first = runs.component(runs.start());
    let degree = Some(chains[first.index()].degree);
    let mut pumps = Vec::new();
    let mut next = Some(first);
    while let Some(component) = next {
        pumps.extend(chains[component.index()].link.take());
        next = chains[component.index()].next;
    }
    Ok(Witness { degree, pumps })
}
