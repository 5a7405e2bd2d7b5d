//! What counted repeats add to the cost of the loops: a proof that they add nothing, or a text that
//! shows what they do.
//!
//! `(?:\w{1,20}\b ?){1,50}|#(?:\d{1,9},?){1,20}` has a crowd in each branch of its outline. The first is
//! false, because of the `\b`. So after each crowd its letters are excused, and the rest is judged again.

use limits::LimitError;
use pattern::{NodeId, Pattern};

use super::ahead::steps_ahead;
use super::competing::{self, Repeats};
use super::crowd::{AfterWin, Crowd, crowd, crowd_on};
use super::proof::{Claim, Finding};
use super::runs::Runs;
use super::{Cost, Verdict, confirm, meetings, text};
use crate::graph::Graph;

/// A pattern is slow if a character takes more steps than this, and so many for each of its nodes.
/// `x{1,1000}y` takes 3,000 in a search.
const MOST_STEPS_PER_CHARACTER: f64 = 10_000.0;
const MOST_STEPS_PER_NODE: f64 = 10.0;
/// A bound is seldom tight. Where no attack is found, one of so many times those steps will do.
const MARGIN_OF_PROOF: f64 = 10.0;
/// From this cost on, the loops alone crowd the runs on a short text.
const CROWDING_COST: Cost = Cost::Polynomial(4);
/// Steps between two characters are taken for exponential beyond this power of the graph's size.
const HIGHEST_POWER_OF_SIZE: f64 = 3.0;
/// How many crowds are looked at.
const MOST_CROWDS: usize = 3;

/// What is known of the counts, by one automaton of runs.
pub(super) struct Counts {
    /// The worst crowd that the engine is seen to have.
    pub crowded: Option<Verdict>,
    /// Where the loops are linear, what some other crowd may cost, unless it is proved that none is left.
    pub doubt: Option<Cost>,
}

/// The loops of `runs` alone have the cost `known`.
pub(super) fn counts(
    pattern: &Pattern,
    graph: &Graph,
    runs: &Runs,
    known: Cost,
) -> Result<Counts, LimitError> {
    let mut counts = Counts { crowded: None, doubt: None };
    if known >= CROWDING_COST {
        return Ok(counts);
    }
    let most_steps = most_steps(pattern);
    let mut work = runs.work();
    let with_margin = Claim { runs, work: &work, most_steps: MARGIN_OF_PROOF * most_steps };
    let enough = if known == Cost::Linear { with_margin.plain_proof()? } else { None };
    if enough.is_some_and(|enough| enough <= most_steps) {
        return Ok(counts);
    }
    let is_moderate = enough.is_some();
    let mut worst = known;
    let mut is_in_doubt = false;
    for round in 1..=MOST_CROWDS {
        let claim = Claim { runs, work: &work, most_steps };
        let may_be_plain = is_moderate || (round > 1 && known == Cost::Linear);
        if may_be_plain && claim.is_plainly_true()? {
            break;
        }
        let crowd = match next_crowd(&claim, known, is_moderate)? {
            Search::Settled => break,
            Search::Found(crowd) => crowd,
            Search::Failed => {
                is_in_doubt = true;
                break;
            }
        };
        let letters: Vec<NodeId> =
            crowd.readers.iter().filter_map(|reader| graph.letters[reader.index()]).collect();
        let cost = meetings::cost(crowd.meetings, known);
        if cost > worst {
            let attack = match graph.has_opaque_test() {
                true => None,
                false => confirm::crowded(graph, &crowd.word, most_steps)?,
            };
            is_in_doubt |= attack.is_none();
            if let Some(words) = attack {
                worst = cost;
                counts.crowded = Some(Verdict {
                    competing: competing::spans(
                        pattern,
                        std::slice::from_ref(&letters),
                        Repeats::All,
                    ),
                    is_bounded: true,
                    ..Verdict::attacked(cost, text::attack(graph, &words))
                });
            }
        }
        if worst == Cost::Exponential {
            return Ok(counts);
        } else if round == MOST_CROWDS || !excuse(graph, runs, &letters, &mut work) {
            is_in_doubt |= worst == known;
            break;
        }
    }
    if is_in_doubt && known == Cost::Linear && !is_moderate {
        let heaviest = runs.work().into_iter().fold(0.0, f64::max);
        let within = if heaviest > most_steps { meetings_within(heaviest, graph) } else { 0 };
        let most = meetings::most_meetings(runs).saturating_add(within);
        counts.doubt = Some(meetings::cost(most, known));
    }
    Ok(counts)
}

/// How many meetings so many steps between two characters stand for. Java runs `(?<=a{1,200}b)` once
/// for each width, which takes the square of the graph's size, as two repeats that meet do.
fn meetings_within(steps: f64, graph: &Graph) -> u32 {
    let power = steps.log(graph.points.len() as f64).ceil();
    if power <= HIGHEST_POWER_OF_SIZE { power as u32 - 1 } else { u32::MAX }
}

/// Whether it is quickly proved that the counts add nothing to loops that are linear.
pub(super) fn are_plainly_harmless(pattern: &Pattern, runs: &Runs) -> Result<bool, LimitError> {
    Claim { runs, work: &runs.work(), most_steps: most_steps(pattern) }.is_plainly_true()
}

enum Search {
    Settled,
    Found(Crowd),
    Failed,
}

/// Beside loops that are not linear, counts are a constant factor, and no proof is sought. Nor is it for
/// counts that are proved to be moderate.
fn next_crowd(claim: &Claim<'_>, known: Cost, is_moderate: bool) -> Result<Search, LimitError> {
    if known != Cost::Linear {
        let ahead = steps_ahead(claim.runs, claim.work)[claim.runs.start().index()];
        let found =
            if ahead > claim.most_steps { crowd(claim, AfterWin::OthersEnd)? } else { None };
        return Ok(found.map_or(Search::Settled, Search::Found));
    }
    if let Some(crowd) = crowd(claim, AfterWin::OthersEnd)? {
        return Ok(Search::Found(crowd));
    }
    let finding = if is_moderate { Finding::Unknown } else { claim.decide()? };
    if matches!(finding, Finding::Proved(_)) {
        return Ok(Search::Settled);
    }
    Ok(match (crowd(claim, AfterWin::OthersGoOn)?, finding) {
        (Some(crowd), _) => Search::Found(crowd),
        (None, Finding::Refuted(word)) => Search::Found(crowd_on(claim, word)?),
        (None, _) => Search::Failed,
    })
}

/// Takes away the work of the states after these letters, and tells whether there was any.
fn excuse(graph: &Graph, runs: &Runs, letters: &[NodeId], work: &mut [f64]) -> bool {
    let letters = rustc_hash::FxHashSet::from_iter(letters);
    let mut is_changed = false;
    for step in
        runs.components().flat_map(|(_, members)| members).flat_map(|&state| runs.moves(state))
    {
        if graph.letters[step.reader.index()].is_some_and(|letter| letters.contains(&letter)) {
            is_changed |= std::mem::take(&mut work[step.target.index()]) > 0.0;
        }
    }
    is_changed
}

/// For each character. A node counts as often as it is written.
fn most_steps(pattern: &Pattern) -> f64 {
    let mut sizes: Vec<f64> = Vec::new();
    for (_, node) in pattern.nodes() {
        sizes.push(1.0 + node.children().iter().map(|child| sizes[child.index()]).sum::<f64>());
    }
    MOST_STEPS_PER_CHARACTER + MOST_STEPS_PER_NODE * sizes[pattern.root().index()]
}
