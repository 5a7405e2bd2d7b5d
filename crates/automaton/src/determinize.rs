//! The subset construction (Rabin and Scott 1959), over the non-empty subsets that are reached.
//!
//! Subsets are expanded in batches, so that their successors' hash slots are fetched together.
//! They are numbered breadth first, in the order of the classes. Where steps are heavy and many subsets
//! wait, two [`Lane`]s share them. Exponential at worst.

use limits::LimitError;

use crate::companions::with_companions_together;
use crate::epsilon::{epsilon_free, if_short};
use crate::sets::{self, BATCH, Batch, Job, Lane, Stepper, Store};
use crate::{Closure, Dfa, Nfa, RowBuilder, StateId, merge_classes, remove_epsilon};

const TASK: &str = "the subset construction";

/// Finding the target in the table of subsets, whose slots are fetched ahead, and storing the edge.
const STEPS_FOR_AN_EDGE: usize = 15;
/// A construction on sparse sets that has taken as long as renumbering would starts again after that.
const STEPS_BEFORE_RENUMBERING: u64 = 500_000;
const STEPS_TO_RENUMBER_AN_EDGE: u64 = 15;
/// Where a subset takes fewer steps, numbering the new ones is most of the work, and cannot be shared.
const HEAVY: usize = 150;
/// The steps of a stretch that is shared between two lanes. Starting a thread takes about 50,000.
const SHORTEST_STRETCH: usize = 300_000;
const LONGEST_STRETCH: usize = 3_000_000;

/// The deterministic automaton of the reachable, ε-closed subsets. Where the closures would have
/// millions of edges, the subsets are those of a smaller automaton without ε-edges.
///
/// ```
/// use automaton::Nfa;
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let dfa = automaton::determinize(&ends_in_a)?;
/// assert_eq!((dfa.state_count(), dfa.edge_count()), (2, 4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn determinize(nfa: &Nfa) -> Result<Dfa, LimitError> {
    Ok(construct(nfa, false)?.dfa)
}

/// The automaton itself if it is deterministic, and otherwise its subset construction.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// assert_eq!(*automaton::into_dfa(even.clone())?, even);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn into_dfa(nfa: Nfa) -> Result<Dfa, LimitError> {
    if nfa.is_deterministic() { Ok(Dfa(nfa)) } else { determinize(&nfa) }
}

/// As [`determinize`], with the subset that each state stands for.
///
/// ```
/// use automaton::{Nfa, StateId};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let subsets = automaton::subsets(&ends_in_a)?;
/// assert_eq!(subsets.members[1], [0, 1].map(StateId::new));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn subsets(nfa: &Nfa) -> Result<Subsets, LimitError> {
    construct(nfa, true)
}

/// A DFA with the origins of its states.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsets {
    /// The automaton.
    pub dfa: Dfa,
    /// For each of its states, the sorted states of the source.
    pub members: Vec<Vec<StateId>>,
}

fn construct(nfa: &Nfa, keep_members: bool) -> Result<Subsets, LimitError> {
    if let Some([merged]) = merge_classes([nfa])? {
        let Subsets { dfa, members } = construct(&merged, keep_members)?;
        return Ok(Subsets { dfa: Dfa(dfa.refined(nfa.alphabet())?.into_owned()), members });
    }
    let closed = || remove_epsilon(nfa, Closure::Forward);
    let nfa = if keep_members || !nfa.has_epsilon() {
        closed()?
    } else {
        if_short(nfa, closed)?.map_or_else(|| epsilon_free(nfa), Ok)?
    };
    let patience = STEPS_BEFORE_RENUMBERING + STEPS_TO_RENUMBER_AN_EDGE * nfa.edge_count() as u64;
    let patience = sets::are_sparse(&nfa).then_some(patience);
    if let Some(subsets) = sets::run(&nfa, Construction { nfa: &nfa, keep_members, patience })? {
        return Ok(subsets);
    }
    let (renumbered, old_numbers) = with_companions_together(&nfa)?;
    let construction = Construction { nfa: &renumbered, keep_members, patience: None };
    let mut subsets = sets::run(&renumbered, construction)?.expect("it has no end of patience");
    for members in &mut subsets.members {
        for member in members.iter_mut() {
            *member = old_numbers[member.index()];
        }
        members.sort_unstable();
    }
    Ok(subsets)
}

pub(crate) struct Construction<'a> {
    pub nfa: &'a Nfa,
    pub keep_members: bool,
    /// Past these steps, it gives up where subsets are heavy and many wait.
    pub patience: Option<u64>,
}

impl Job for Construction<'_> {
    type Output = Result<Option<Subsets>, LimitError>;

    fn run<S: Stepper>(self, stepper: S) -> Self::Output {
        sets::widened(
            #[inline(always)]
            || self.construct(stepper),
        )
    }
}

impl Construction<'_> {
    #[inline(always)]
    pub fn construct<S: Stepper>(self, stepper: S) -> Result<Option<Subsets>, LimitError> {
        let mut rows = RowBuilder::new(TASK, self.nfa.alphabet());
        let mut store = Store::<S>::new();
        if !self.nfa.initial().is_empty() {
            store.intern_new(&stepper.encode(self.nfa.initial()));
        }
        let mut lane = Lane::new(stepper);
        let mut other_lane = None;
        let mut batch = Batch::with_room();
        let mut ends = Vec::with_capacity(BATCH / 4);
        let mut next = 0;
        // The steps for each subset, of late.
        let mut weight = 0;
        while next < store.len() {
            let first = next;
            let waiting = store.len() - next;
            let mut work = 0;
            let mut edges = 0;
            if weight >= HEAVY && waiting.saturating_mul(weight) >= SHORTEST_STRETCH {
                if self.patience.is_some_and(|patience| rows.budget().spent() > patience) {
                    return Ok(None);
                }
                // The lanes are the same with one thread, so that the steps are too.
                let other = other_lane.get_or_insert_with(|| Lane::new(lane.stepper.clone()));
                next += waiting.min(LONGEST_STRETCH.div_ceil(weight));
                let middle = first.midpoint(next);
                let (front, back) = limits::join(
                    || lane.expand(&store, first..middle),
                    || other.expand(&store, middle..next),
                );
                work = front + back;
                edges =
                    lane.finish(&mut store, &mut rows)? + other.finish(&mut store, &mut rows)?;
            } else {
                while next < store.len() && batch.successors.len() < BATCH {
                    let set = store.get(StateId::new(next));
                    let before = batch.successors.len();
                    work += lane.stepper.step(set, &mut batch);
                    store.prefetch_slots(&batch.successors[before..]);
                    ends.push((batch.successors.len(), lane.stepper.accepts(set)));
                    next += 1;
                }
                store.prefetch_sets(&batch);
                for (end, is_final) in ends.drain(..) {
                    for successor in &batch.successors[edges..end] {
                        rows.push(
                            successor.class,
                            store.intern(batch.set(successor), successor.hash),
                        );
                    }
                    rows.finish_row(is_final)?;
                    edges = end;
                }
                batch.clear();
            }
            weight = work / (next - first);
            let lanes = lane.bytes() + other_lane.as_ref().map_or(0, Lane::bytes);
            let bytes = store.bytes() + lanes + rows.bytes();
            rows.budget().steps(work + STEPS_FOR_AN_EDGE * edges)?;
            rows.budget().states(store.len())?;
            rows.budget().memory(bytes, 1)?;
        }
        let mut members = Vec::new();
        let mut held = store.bytes();
        for state in (0..store.len()).map(StateId::new).take_while(|_| self.keep_members) {
            let subset = S::decode(store.get(state));
            held += 4 * subset.len() + 24;
            rows.budget().memory(held, 1)?;
            members.push(subset);
        }
        let dfa = Dfa(rows.build((store.len() > 0).then_some(StateId::new(0)))?);
        Ok(Some(Subsets { dfa, members }))
    }
}
