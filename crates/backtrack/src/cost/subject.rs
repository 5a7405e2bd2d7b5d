//! The stages of one check: each has a finer automaton of runs, and is needed only while the verdict is
//! a mere bound.

use alphabet::ClassId;
use limits::{LimitError, Limits};
use pattern::{NodeId, Pattern, Use};

use super::behind::{Behind, behind};
use super::competing::{self, Repeats};
use super::confirm::{self, Suspicion, Words};
use super::counts::{Counts, are_plainly_harmless, counts};
use super::growth::growth;
use super::outline::outline;
use super::runs::{Read, Runs};
use super::terrain::{Pruning, Terrain};
use super::tried::{Heeding, Tried};
use super::witness::Witness;
use super::{Cost, Verdict, replay, text};
use crate::compile::has_opened_count;
use crate::graph::Graph;

/// What each automaton of tried runs may take.
const MOST_STATES: u64 = 100_000;
const MOST_STEPS: u64 = 500_000_000;

pub(super) struct Subject<'a> {
    pattern: &'a Pattern,
    graph: &'a Graph,
    behind: Option<Behind>,
    terrain: Terrain<'a>,
    outline: Runs,
}

/// A verdict, and whether a finer stage can change it.
struct Judged {
    verdict: Verdict,
    is_final: bool,
}

impl<'a> Subject<'a> {
    pub fn new(pattern: &'a Pattern, graph: &'a Graph) -> Result<Self, LimitError> {
        let (behind, weights) = behind(graph)?;
        let terrain = Terrain::new(graph, weights, Pruning::Light);
        let outline = outline(&terrain)?;
        Ok(Self { pattern, graph, behind, terrain, outline })
    }

    pub fn bound(&self) -> Result<Cost, LimitError> {
        let degree = growth(&self.outline)?.degree;
        let cost = Cost::of_degree(self.behind.as_ref().map_or(degree, |own| own.added_to(degree)));
        let Counts { crowded, doubt } = counts(self.pattern, self.graph, &self.outline, cost)?;
        Ok(crowded.map(|verdict| verdict.cost).max(doubt).unwrap_or(cost))
    }

    pub fn verdict(&self) -> Result<Verdict, LimitError> {
        let witness = growth(&self.outline)?;
        let by_loops = self.confirmed(&witness, &self.outline, Vec::new())?;
        let mut judged = self.with_the_rest(by_loops, &self.outline)?;
        if judged.is_final || !self.can_tell_what_succeeds() {
            return Ok(judged.verdict);
        }
        let pruned = self.terrain.with_pruning(Pruning::Harmless);
        for heeding in [Heeding::Assertions, Heeding::Loops, Heeding::Order] {
            let stage = || self.by_tried(&pruned, heeding, witness.cost());
            // Each has more states than the one before.
            let Some(finer) = Limits::attempt(MOST_STATES, MOST_STEPS, stage)? else { break };
            let is_better = match (finer.verdict.attack_cost, judged.verdict.attack_cost) {
                (own, known) if own != known => own > known,
                _ => finer.verdict.cost <= judged.verdict.cost,
            };
            judged.is_final = finer.is_final;
            if is_better {
                judged.verdict = finer.verdict;
            }
            if judged.is_final {
                break;
            }
        }
        Ok(judged.verdict)
    }

    /// A branch that succeeds with a loop may fail with the count that the loop stands for. And an
    /// opaque test is taken to fail, which in a look-around or an atomic group can mean success.
    fn can_tell_what_succeeds(&self) -> bool {
        let takes_all = self.pattern.options().usage() == Use::All;
        let mut has_opaque: Vec<bool> = Vec::new();
        for (id, node) in self.pattern.nodes() {
            let is_opaque = self.pattern.reference(id).is_some()
                || (takes_all && self.pattern.is_search_start(id));
            let is_within = node.children().iter().any(|child| has_opaque[child.index()]);
            if is_within && (node.is_look() || node.is_atomic()) {
                return false;
            }
            has_opaque.push(is_opaque || is_within);
        }
        !has_opened_count(self.pattern)
    }

    /// The loops of the outline have the cost `suspected`.
    fn by_tried(
        &self,
        pruned: &Terrain<'_>,
        heeding: Heeding,
        suspected: Cost,
    ) -> Result<Judged, LimitError> {
        if suspected != Cost::Linear {
            let tried = Tried::new(pruned, heeding)?;
            let witness = growth(&tried.runs)?;
            let ending = witness.pumps.last().map(|pump| tried.ending(pump.to)).unwrap_or_default();
            let are_all_tried = heeding == Heeding::Order && !self.graph.has_opaque_test();
            let by_loops = if are_all_tried && witness.cost() != Cost::Linear {
                let mut words = witness.words(&tried.runs);
                words.push(ending);
                self.of_witness(&witness, Some(words))
            } else {
                self.confirmed(&witness, &tried.runs, ending)?
            };
            if by_loops.cost != Cost::Linear || self.behind.is_some() {
                // A count in a condition, as in `(?=.{1,254}$)`, unrolls the loops that it bounds.
                let judged = self.with_the_rest(by_loops.clone(), &tried.runs)?;
                return if judged.verdict.is_bounded {
                    Ok(judged)
                } else {
                    self.with_the_rest(by_loops, &self.outline)
                };
            } else if are_plainly_harmless(self.pattern, &tried.runs)? {
                return Ok(Judged { verdict: by_loops, is_final: true });
            }
        }
        // For their counts, the runs have to be followed to their ends.
        let runs = Tried::new(&self.terrain, heeding)?.runs;
        self.with_the_rest(Verdict::bound(Cost::Linear), &runs)
    }

    /// Adds the look-behinds, and the counts of `runs`.
    fn with_the_rest(&self, by_loops: Verdict, runs: &Runs) -> Result<Judged, LimitError> {
        let is_exact = by_loops.is_exact();
        let verdict = match &self.behind {
            Some(behind) => self.with_behind(by_loops, behind)?,
            None => by_loops,
        };
        let Counts { crowded, doubt } = counts(self.pattern, self.graph, runs, verdict.cost)?;
        let is_worst = crowded.as_ref().is_some_and(|own| own.cost == Cost::Exponential);
        let unproved = doubt.map(|cost| Verdict { is_bounded: true, ..Verdict::bound(cost) });
        let is_final = is_worst || (is_exact && unproved.is_none());
        Ok(Judged { verdict: crowded.or(unproved).unwrap_or(verdict), is_final })
    }

    /// The verdict of a witness that may be false. Its attack has `ending`, or else a short one.
    fn confirmed(
        &self,
        witness: &Witness,
        runs: &Runs,
        ending: Vec<ClassId>,
    ) -> Result<Verdict, LimitError> {
        let Some(last) = witness.pumps.last() else { return Ok(Verdict::bound(Cost::Linear)) };
        let words = witness.words(runs);
        if self.graph.has_opaque_test() {
            let search = || replay::attack(self.pattern, self.graph, &words, witness.cost());
            let (attack, attack_cost) =
                Limits::attempt(u64::MAX, MOST_STEPS, search)?.flatten().unzip();
            return Ok(Verdict { attack, attack_cost, ..self.of_witness(witness, None) });
        }
        let mut endings = text::endings(self.graph);
        if !ending.is_empty() {
            endings.insert(0, ending);
        }
        let suspicion =
            Suspicion { words, busiest: last.loops[1][0].reader, degree: witness.degree };
        let words = confirm::with_ending(self.pattern, self.graph, &suspicion, endings)?;
        Ok(self.of_witness(witness, words))
    }

    fn of_witness(&self, witness: &Witness, attack: Option<Words>) -> Verdict {
        let loops = witness.pumps.iter().flat_map(|pump| &pump.loops);
        let letters: Vec<Vec<NodeId>> = loops.map(|reads| self.letters(reads)).collect();
        let repeats =
            if witness.cost() == Cost::Exponential { Repeats::All } else { Repeats::Innermost };
        Verdict {
            competing: competing::spans(self.pattern, &letters, repeats),
            search_competes: letters.first().is_some_and(Vec::is_empty),
            ..self.of_degree(witness.degree, attack)
        }
    }

    fn of_degree(&self, degree: Option<u32>, attack: Option<Words>) -> Verdict {
        let bound = Verdict::of_degree(degree);
        let Some(words) = attack else { return bound };
        Verdict {
            attack: Some(text::attack(self.graph, &words)),
            attack_cost: Some(bound.cost),
            ..bound
        }
    }

    fn with_behind(&self, own: Verdict, behind: &Behind) -> Result<Verdict, LimitError> {
        if own.cost == Cost::Exponential {
            return Ok(own);
        }
        let degree = behind.added_to(own.cost.degree());
        let mut attack = None;
        if let (Some(first), false) = (behind.reads.first(), self.graph.has_opaque_test()) {
            let words = vec![Vec::new(), behind.word()];
            let suspicion = Suspicion { words, busiest: first.reader, degree };
            attack = confirm::with_ending(
                self.pattern,
                self.graph,
                &suspicion,
                text::endings(self.graph),
            )?;
        }
        let competing =
            competing::spans(self.pattern, &[self.letters(&behind.reads)], Repeats::All);
        Ok(Verdict { competing, ..self.of_degree(degree, attack) })
    }

    fn letters(&self, reads: &[Read]) -> Vec<NodeId> {
        reads.iter().filter_map(|read| self.graph.letters[read.reader.index()]).collect()
    }
}
