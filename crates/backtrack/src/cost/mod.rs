//! The worst-case cost of a pattern in a backtracking engine.
//!
//! The engine's steps are the runs that it tries, so cost is the ambiguity of an automaton of runs.
//! The [`outline`] has too many runs, and takes polynomial time: if it is linear, that is a proof.
//! Otherwise its witness is a suspect text, on which the engine's steps are counted. If they do not
//! grow as much, the automaton of the runs that are [`tried`] decides, where it is small enough.

mod behind;
mod competing;
mod confirm;
mod count;
mod crowd;
mod fork;
mod growth;
mod harmless;
mod link;
mod meetings;
mod outline;
mod runs;
mod text;
mod tried;
mod verdict;
mod witness;

use limits::{LimitError, Limits};
use pattern::{Node, NodeId, Pattern};

use self::competing::Repeats;
use self::confirm::{Suspicion, Words};
use self::growth::growth;
use self::outline::outline;
use self::runs::{Read, Runs};
use self::tried::{Heeding, Tried};
pub use self::verdict::{Attack, Cost, Verdict};
use self::witness::Witness;
use crate::compile::{self, Unrolling};
use crate::graph::Graph;

const TASK: &str = "the backtracking cost";

/// A repeat with more optional turns than this is taken for a loop, and not unrolled.
const MOST_OPTIONAL_TURNS: u32 = 10_000;
/// A pattern behaves like one with loops if some character takes more steps than this, and than so
/// many for each of its nodes. `x{1,1000}y` takes 3,000 in a search.
const MOST_STEPS_PER_CHARACTER: f64 = 10_000.0;
const MOST_STEPS_PER_NODE: f64 = 10.0;
/// From this cost on, the loops alone crowd the runs on a short text.
const CROWDING_COST: Cost = Cost::Polynomial(4);
/// What each automaton of tried runs may take.
const MOST_STATES: u64 = 100_000;
const MOST_STEPS: u64 = 500_000_000;

/// The worst-case cost of matching `pattern`, for whole words or in a search as its options say.
///
/// The model is a plain backtracking engine, with the pattern's own rule for empty turns and with
/// no shortcuts. A linear cost is proved.
///
/// ```
/// use backtrack::{Cost, Engine, Pattern};
///
/// let verdict = backtrack::check(&Pattern::parse(r"(\w+ ?)*\.", Engine::JavaScript)?)?;
/// assert_eq!(verdict.cost, Cost::Exponential);
/// assert_eq!(verdict.attack.unwrap().text(5), "aaaaa!");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If even an upper bound passes the limit on states, memory or steps.
pub fn check(pattern: &Pattern) -> Result<Verdict, LimitError> {
    let subject = Subject::new(pattern)?;
    let mut verdict = subject.by_loops()?;
    if let Some(behind) = behind::behind(&subject.graph)? {
        verdict = subject.with_behind(verdict, &behind)?;
    }
    Ok(subject.by_counts(&subject.outline, verdict.cost)?.unwrap_or(verdict))
}

/// An upper bound of the cost that [`check`] finds, in polynomial time. It holds whatever the order
/// of the branches, and is exact for most patterns that are for whole words and have no assertion.
///
/// ```
/// use backtrack::{Cost, Engine, Pattern};
///
/// let pattern = Pattern::parse("(a|a)*b", Engine::Python)?;
/// assert_eq!(backtrack::cost_bound(&pattern)?, Cost::Exponential);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn cost_bound(pattern: &Pattern) -> Result<Cost, LimitError> {
    let subject = Subject::new(pattern)?;
    let mut cost = growth(&subject.outline, &subject.harmless)?.cost;
    if let Some(behind) = behind::behind(&subject.graph)? {
        cost = behind.added_to(cost);
    }
    Ok(subject.by_counts(&subject.outline, cost)?.map_or(cost, |verdict| verdict.cost))
}

struct Subject<'a> {
    pattern: &'a Pattern,
    graph: Graph,
    outline: Runs,
    harmless: Vec<bool>,
}

impl<'a> Subject<'a> {
    fn new(pattern: &'a Pattern) -> Result<Self, LimitError> {
        let graph = compile::compile(pattern, Unrolling::OpenAbove(MOST_OPTIONAL_TURNS))?;
        let outline = outline(&graph)?;
        let harmless = harmless::harmless_points(&graph);
        Ok(Self { pattern, graph, outline, harmless })
    }

    fn by_loops(&self) -> Result<Verdict, LimitError> {
        let witness = growth(&self.outline, &self.harmless)?;
        let mut verdict = self.confirmed(&witness, &self.outline, Vec::new())?;
        // A branch that succeeds with a loop may fail with the count that the loop stands for.
        let has_opened_count = self.pattern.nodes().any(|(_, node)| match node {
            Node::Repeat(_, repeat) => {
                repeat.copies().saturating_sub(repeat.min) > MOST_OPTIONAL_TURNS
            }
            _ => false,
        });
        for heeding in [Heeding::Assertions, Heeding::Loops, Heeding::Order] {
            if verdict.is_exact() || has_opened_count {
                break;
            }
            match Limits::attempt(MOST_STATES, MOST_STEPS, || self.by_tried(heeding))? {
                Some(finer) => verdict = finer,
                // Each has more states than the one before.
                None => break,
            }
        }
        Ok(verdict)
    }

    fn by_tried(&self, heeding: Heeding) -> Result<Verdict, LimitError> {
        let tried = Tried::new(&self.graph, heeding, &self.harmless)?;
        let witness = growth(&tried.runs, &self.harmless)?;
        let ending = witness.pumps.last().map(|pump| tried.ending(pump.to)).unwrap_or_default();
        let verdict = if heeding == Heeding::Order && witness.cost != Cost::Linear {
            let mut words = witness.words(&tried.runs);
            words.push(ending);
            self.of_witness(&witness, Some(words))
        } else {
            self.confirmed(&witness, &tried.runs, ending)?
        };
        // A count in a condition, as in `(?=.{1,254}$)`, unrolls the loops that it bounds.
        let crowded = verdict.is_exact().then(|| self.by_counts(&tried.runs, verdict.cost));
        Ok(crowded.transpose()?.flatten().unwrap_or(verdict))
    }

    /// The verdict of a witness that may be false. Its attack has `ending`, or else a short one.
    fn confirmed(
        &self,
        witness: &Witness,
        runs: &Runs,
        ending: Vec<alphabet::ClassId>,
    ) -> Result<Verdict, LimitError> {
        let Some(last) = witness.pumps.last() else { return Ok(Verdict::bound(witness.cost)) };
        let mut endings = text::endings(&self.graph);
        if !ending.is_empty() {
            endings.insert(0, ending);
        }
        let busiest = last.loops[1][0].reader;
        let suspicion = Suspicion { words: witness.words(runs), busiest, cost: witness.cost };
        let words = confirm::with_ending(self.pattern, &self.graph, &suspicion, endings)?;
        Ok(self.of_witness(witness, words))
    }

    fn of_witness(&self, witness: &Witness, attack: Option<Words>) -> Verdict {
        let loops = witness.pumps.iter().flat_map(|pump| &pump.loops);
        let letters: Vec<Vec<NodeId>> = loops.map(|reads| self.letters(reads)).collect();
        let repeats =
            if witness.cost == Cost::Exponential { Repeats::All } else { Repeats::Innermost };
        Verdict {
            attack: attack.map(|words| text::attack(&self.graph, &words)),
            competing: competing::spans(self.pattern, &letters, repeats),
            search_competes: letters.first().is_some_and(Vec::is_empty),
            ..Verdict::bound(witness.cost)
        }
    }

    fn with_behind(&self, own: Verdict, behind: &behind::Behind) -> Result<Verdict, LimitError> {
        let cost = behind.added_to(own.cost);
        if cost == own.cost {
            return Ok(own);
        }
        let mut verdict = Verdict::bound(cost);
        verdict.competing =
            competing::spans(self.pattern, &[self.letters(&behind.reads)], Repeats::All);
        if let Some(first) = behind.reads.first() {
            let words = vec![Vec::new(), behind.word()];
            let suspicion = Suspicion { words, busiest: first.reader, cost };
            let endings = text::endings(&self.graph);
            let attack = confirm::with_ending(self.pattern, &self.graph, &suspicion, endings)?;
            verdict.attack = attack.map(|words| text::attack(&self.graph, &words));
        }
        Ok(verdict)
    }

    /// A verdict worse than `known`, where counted repeats crowd the runs.
    fn by_counts(&self, runs: &Runs, known: Cost) -> Result<Option<Verdict>, LimitError> {
        if known >= CROWDING_COST {
            return Ok(None);
        }
        let most_steps =
            MOST_STEPS_PER_CHARACTER + MOST_STEPS_PER_NODE * written_size(self.pattern);
        let Some(crowd) = crowd::crowd(&self.graph, runs, most_steps)? else { return Ok(None) };
        let cost = meetings::cost(crowd.meetings, known);
        if cost <= known {
            return Ok(None);
        }
        let Some(words) = confirm::crowded(&self.graph, &crowd.word, most_steps)? else {
            return Ok(None);
        };
        let letters = crowd.readers.iter().filter_map(|reader| self.graph.letters[reader.index()]);
        Ok(Some(Verdict {
            attack: Some(text::attack(&self.graph, &words)),
            competing: competing::spans(self.pattern, &[letters.collect()], Repeats::All),
            is_bounded: true,
            ..Verdict::bound(cost)
        }))
    }

    fn letters(&self, reads: &[Read]) -> Vec<NodeId> {
        reads.iter().filter_map(|read| self.graph.letters[read.reader.index()]).collect()
    }
}

/// The nodes of a pattern, each as often as it is written.
fn written_size(pattern: &Pattern) -> f64 {
    let mut sizes: Vec<f64> = Vec::new();
    for (_, node) in pattern.nodes() {
        sizes.push(1.0 + node.children().iter().map(|child| sizes[child.index()]).sum::<f64>());
    }
    sizes[pattern.root().index()]
}
