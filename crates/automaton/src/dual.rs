//! The syntax diagram of an automaton (Breveglieri's slides): the dual of its graph.
//!
//! Each arrow becomes a station, and a track joins two stations if one arrow ends where the other
//! starts. O(n·m) tracks.

use alphabet::SymbolSet;
use limits::{Budget, LimitError};

use crate::{Nfa, NfaBuilder, StateId};

/// A point of a syntax diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Station {
    /// Where every journey starts.
    Entry,
    /// An arrow of the automaton, with what it reads, or `None` for ε.
    Reading(Option<SymbolSet>),
    /// Where every journey ends.
    Exit,
}

/// A syntax diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dual {
    /// Its tracks, as an equivalent automaton: each edge reads the station that it leads to.
    pub automaton: Nfa,
    /// What each state of that stands for. The entry is first, and the exit last.
    pub stations: Vec<Station>,
}

/// The syntax diagram of `nfa`. Parallel edges make one station.
///
/// ```
/// use automaton::Nfa;
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// assert_eq!(automaton::dual(&ab)?.stations.len(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn dual(nfa: &Nfa) -> Result<Dual, LimitError> {
    let mut stations = vec![Station::Entry];
    // The states at which a journey is after each station, and the stations out of each state.
    let mut arrivals = vec![nfa.initial().to_vec()];
    let mut departures = Vec::new();
    for state in nfa.states() {
        let first = stations.len();
        for arrow in nfa.merged_arrows(state) {
            stations.push(Station::Reading(arrow.label));
            arrivals.push(vec![arrow.target]);
        }
        departures.push(first..stations.len());
    }
    let exit = StateId::new(stations.len());
    stations.push(Station::Exit);

    let mut budget = Budget::new("the syntax diagram");
    let mut builder = NfaBuilder::new();
    builder.add_initial(StateId::new(0)).add_final(exit);
    for (index, states) in arrivals.iter().enumerate() {
        let source = StateId::new(index);
        for &state in states {
            for next in departures[state.index()].clone() {
                match &stations[next] {
                    Station::Reading(Some(label)) => {
                        builder.add_edge(source, label.clone(), StateId::new(next))
                    }
                    _ => builder.add_epsilon(source, StateId::new(next)),
                };
            }
            if nfa.is_final(state) {
                builder.add_epsilon(source, exit);
            }
            builder.check(&mut budget)?;
        }
    }
    Ok(Dual { automaton: builder.build()?, stations })
}
