//! The trim part of an automaton: the states on some path from an initial to a final state.
//! Linear time.

use std::borrow::Cow;

use limits::LimitError;

use crate::arrivals::Arrivals;
use crate::{Nfa, RowBuilder, StateId};

/// The automaton without its useless states. The others keep their order and their names.
///
/// ```
/// use automaton::Nfa;
///
/// let dead_end = Nfa::from_edges([0], [(0, 'a', 1), (0, 'b', 2)], [1])?;
/// assert_eq!(automaton::trim(&dead_end)?.state_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn trim(nfa: &Nfa) -> Result<Cow<'_, Nfa>, LimitError> {
    let useful = useful_states(nfa);
    if useful.len() == nfa.state_count() {
        return Ok(Cow::Borrowed(nfa));
    }
    let mut numbers = vec![None; nfa.state_count()];
    for (number, state) in useful.iter().enumerate() {
        numbers[state.index()] = Some(StateId::new(number));
    }
    let mut rows = RowBuilder::new("trimming", &nfa.alphabet);
    for &state in &useful {
        for edge in nfa.edges(state) {
            if let Some(target) = numbers[edge.target.index()] {
                rows.push(edge.class, target);
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    let trimmed = rows.build(nfa.initial.iter().filter_map(|state| numbers[state.index()]))?;
    Ok(Cow::Owned(match nfa.has_names() {
        true => trimmed.with_written_names(|state, name| *name += &nfa.name(useful[state.index()])),
        false => trimmed,
    }))
}

/// The states that are both accessible and co-accessible, sorted.
pub fn useful_states(nfa: &Nfa) -> Vec<StateId> {
    let mut accessible = vec![false; nfa.state_count()];
    mark(&mut accessible, nfa.initial.iter().copied(), |state| {
        nfa.edges(state).iter().map(|edge| edge.target)
    });
    let productive = coaccessible(nfa, &accessible);
    nfa.states().filter(|state| accessible[state.index()] & productive[state.index()]).collect()
}

/// Marks all that is reachable from `seeds`. Breadth first, so that cache misses overlap.
fn mark<I: Iterator<Item = StateId>>(
    marks: &mut [bool],
    seeds: impl Iterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) {
    let mut queue = vec![StateId(0); marks.len() + 1];
    let (mut head, mut tail) = (0, 0);
    let mut visit = |queue: &mut [StateId], tail: &mut usize, state: StateId| {
        queue[*tail] = state;
        *tail += usize::from(!std::mem::replace(&mut marks[state.index()], true));
    };
    for state in seeds {
        visit(&mut queue, &mut tail, state);
    }
    while head < tail {
        for state in next(queue[head]) {
            visit(&mut queue, &mut tail, state);
        }
        head += 1;
    }
}

/// Right for the states in `wanted`, which is closed under edges.
fn coaccessible(nfa: &Nfa, wanted: &[bool]) -> Vec<bool> {
    let mut marks: Vec<bool> = nfa.states().map(|state| nfa.is_final(state)).collect();
    let mut open: Vec<StateId> =
        nfa.states().rev().filter(|state| wanted[state.index()] & !marks[state.index()]).collect();
    // Backward sweeps settle most automata without reversing an edge. They go on while they halve
    // what is open, so they stay linear.
    loop {
        let before = open.len();
        open.retain(|&state| {
            marks[state.index()] = nfa.edges(state).iter().any(|edge| marks[edge.target.index()]);
            !marks[state.index()]
        });
        if open.is_empty() || open.len() == before {
            return marks;
        }
        if open.len() > before / 2 {
            break;
        }
    }
    // The rest follows the edges of the open states backward.
    let arrivals = Arrivals::from_sources(nfa, open.iter().copied());
    let leads_on =
        |state: &StateId| nfa.edges(*state).iter().any(|edge| marks[edge.target.index()]);
    open.retain(leads_on);
    mark(&mut marks, open.into_iter(), |state| {
        arrivals.at(state).iter().map(|arrival| arrival.source)
    });
    marks
}
