//! Whether the maximal orbits are strongly stable and strongly transverse: stable and transverse,
//! and so again within each once its back edges are gone.

use automaton::Nfa;
use limits::{Budget, units};

use super::{NotGlushkov, Part, names};
use crate::Error;

/// An unstable orbit is reported before any that is not transverse, wherever they lie.
pub(super) fn check(nfa: &Nfa, whole: &Part, budget: &mut Budget) -> Result<(), Error> {
    let mut pending = vec![whole.clone()];
    let mut not_transverse = None;
    while let Some(part) = pending.pop() {
        budget.steps(units::INSERT * part.size())?;
        let components = part.components();
        let component_of = automaton::component_numbers(&components);
        // The neighbours of each state outside its component, where `None` is all that is outside the part.
        let outside = |flags: &[bool]| {
            flags
                .iter()
                .map(|&flag| Vec::from_iter(flag.then_some(None)))
                .collect::<Vec<Vec<Option<usize>>>>()
        };
        let (mut before, mut after) = (outside(&part.first), outside(&part.last));
        for (source, target) in
            part.edges().filter(|&(source, target)| component_of[source] != component_of[target])
        {
            before[target].push(Some(source));
            after[source].push(Some(target));
        }
        for neighbours in &mut after {
            neighbours.sort_unstable();
        }
        for (members, mut orbit) in components
            .iter()
            .zip(part.restricted(&components))
            .filter(|(_, orbit)| orbit.has_edge())
        {
            if !orbit.remove_back_edges() {
                return Err(NotGlushkov::NotStable(names(nfa, orbit.states)).into());
            }
            let agree = |neighbours: &[Vec<Option<usize>>]| {
                let mut gates = members
                    .iter()
                    .map(|member| &neighbours[member.index()])
                    .filter(|neighbours| !neighbours.is_empty());
                gates.next().is_none_or(|first| gates.all(|other| other == first))
            };
            if !agree(&before) || !agree(&after) {
                not_transverse.get_or_insert_with(|| names(nfa, orbit.states.clone()));
            }
            pending.push(orbit);
        }
    }
    not_transverse.map_or(Ok(()), |names| Err(NotGlushkov::NotTransverse(names).into()))
}
