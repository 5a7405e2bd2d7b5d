//! The order of elimination that gives the fewest letters, by branch and bound.
//!
//! On the useful states, no step lowers the letters of all labels together, so that total bounds
//! every way to go on. Up to n! orders, on a matrix of lengths.

use automaton::StateId;
use limits::{Budget, LimitError, units};

use crate::error::MOST_STATES_FOR_BEST;
use crate::{Error, Generalized};

const SIZE: usize = MOST_STATES_FOR_BEST + 2;

/// The letters on each edge.
type Lengths = [[Option<u32>; SIZE]; SIZE];

pub(crate) fn order(automaton: &Generalized) -> Result<Vec<StateId>, Error> {
    let count = automaton.states;
    if count > MOST_STATES_FOR_BEST {
        return Err(Error::TooManyForBest(count));
    }
    let mut lengths: Lengths = [[None; SIZE]; SIZE];
    for (&(source, target), &label) in &automaton.edges {
        let letters = u32::try_from(automaton.arena.letters(label)).unwrap_or(u32::MAX);
        lengths[automaton.index(source)][automaton.index(target)] = Some(letters);
    }
    let mut paths = lengths.map(|row| row.map(|edge| edge.is_some()));
    for pivot in 0..SIZE {
        paths = paths.map(|row| {
            std::array::from_fn(|target| row[target] || row[pivot] && paths[pivot][target])
        });
    }
    let (mut live, useless): (Vec<usize>, Vec<usize>) =
        (0..count).partition(|&state| paths[count][state] && paths[state][count + 1]);
    live.extend([count, count + 1]);
    let mut search = Search {
        budget: Budget::new("the search for the best order"),
        taken: useless,
        best: (u64::MAX, Vec::new()),
    };
    search.go_on(&lengths, &live, 0)?;
    Ok(search.best.1.into_iter().map(StateId::new).collect())
}

struct Search {
    budget: Budget,
    taken: Vec<usize>,
    best: (u64, Vec<usize>),
}

impl Search {
    /// `live` has the states left, and then the source and the sink.
    fn go_on(&mut self, lengths: &Lengths, live: &[usize], total: u64) -> Result<(), LimitError> {
        let states = &live[..live.len() - 2];
        if states.is_empty() {
            self.best = (total, self.taken.clone());
        }
        let for_pairs = live.len().saturating_mul(units::COMPARE * live.len());
        self.budget.steps_for_each(states.len(), for_pairs.saturating_add(units::ALLOCATE))?;
        let mut choices: Vec<_> =
            states.iter().map(|&state| (eliminated(lengths, live, state), state)).collect();
        choices.sort_by_key(|&((_, total), _)| total);
        for ((lengths, total), state) in &choices {
            if *total >= self.best.0 {
                break;
            }
            let rest: Vec<usize> = live.iter().copied().filter(|other| other != state).collect();
            self.taken.push(*state);
            self.go_on(lengths, &rest, *total)?;
            self.taken.pop();
        }
        Ok(())
    }
}

/// The lengths after `state` goes, and their total.
fn eliminated(lengths: &Lengths, live: &[usize], state: usize) -> (Lengths, u64) {
    let mut next = *lengths;
    let mut total = 0;
    let others = || live.iter().copied().filter(|&other| other != state);
    for (source, target) in others().flat_map(|source| others().map(move |target| (source, target)))
    {
        let edge = &mut next[source][target];
        if let (Some(arrival), Some(departure)) = (lengths[source][state], lengths[state][target]) {
            let parts = [edge.unwrap_or(0), arrival, lengths[state][state].unwrap_or(0), departure];
            *edge = Some(parts.into_iter().fold(0, u32::saturating_add));
        }
        total += u64::from(edge.unwrap_or(0));
    }
    (next, total)
}
