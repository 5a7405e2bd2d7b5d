//! Repairing: edits that take away tries which never lead to the match, until the cost is low enough.
//!
//! A check names the parts that compete. Moves on those are proved and checked, and the best is
//! kept. A pattern may have several faults, so a move is kept even if the cost stays, and at the end
//! each is taken back that turns out not to be needed. The search is greedy, and can miss a repair.

mod jump;
mod look_ahead;
mod moves;
mod near_moves;
mod nearest;
mod pin;
mod search;
mod start;
mod unrepaired;

use backtrack::{Cost, MatchError, Verdict};
use limits::{LimitError, Limits};
use pattern::{Pattern, Use};

use self::moves::Means;
use self::search::{Plan, Search};
pub use self::unrepaired::{Nearest, Obstacle, Unrepaired};
use crate::edit::length;
use crate::editor::{Draft, Editor, steps_for_a_proof};
use crate::guard::{self, Finding, Guard};
use crate::rules::Aim;
use crate::{Effort, Note, Simplified, rounds, view};

/// The plans in turn, each with how many times the steps of a simplification it may take.
const PLANS: [(Plan, Means, u64); 6] = [
    (Plan::Local, Means::Modest, 1),
    (Plan::LookAhead, Means::Modest, 1),
    (Plan::Local, Means::Any, 1),
    (Plan::LookAhead, Means::Any, 1),
    (Plan::Pins, Means::Modest, 3),
    (Plan::Pins, Means::Any, 3),
];
/// Likewise for a last search, where any repair will do.
const LAST_PLANS: [(Plan, Means, u64); 3] = [
    (Plan::Local, Means::Coarse, 1),
    (Plan::LookAhead, Means::Coarse, 1),
    (Plan::Pins, Means::Coarse, 3),
];
/// Likewise for the nearest safe pattern, whose counts are slow to check.
const SHARES_FOR_THE_NEAREST: u64 = 2;
/// The text that tells it apart can have a thousand characters, and may take as long as so many proofs.
const COMPARISONS_FOR_THE_NEAREST: u64 = 10;
/// Nobody merges a repair that has more than so many times the characters, and so many more.
const MOST_GROWTH: usize = 2;
const MOST_EXCESS: usize = 20;

/// A pattern for the same engine with the same matches, groups, names and flags, whose backtracking
/// cost is at most `most`. That is the cost in the [use](pattern::Use) that the pattern's options have.
///
/// It changes only what it has to, and is [long](Note::Long) if no short one is found. `None` if none is
/// found at all.
///
/// ```
/// use simplify::{Cost, Engine, Pattern};
///
/// let slow = Pattern::parse(r"^(\w+\s?)*$", Engine::JavaScript)?;
/// let repaired = simplify::repair(&slow, Cost::Linear)?.unwrap();
/// assert_eq!(repaired.pattern.text(), r"^(\w+\b\s?)*$");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the pattern's matches cannot be compared, or its cost cannot be checked within the limits.
pub fn repair(pattern: &Pattern, most: Cost) -> Result<Option<Simplified>, MatchError> {
    Ok(Repair::new(pattern, most)?.exact(Effort::Max)?.ok())
}

/// As [`repair`], but only [`Effort::Max`] gives one that is over twice as long plus 20 characters.
/// Where there is none, it says why, and offers the nearest safe pattern.
///
/// ```
/// use pattern::{Options, Use};
/// use simplify::{Cost, Effort, Engine, Pattern};
///
/// let searched = Options::from(Engine::Python).with_use(Use::Search);
/// let repaired = |text| simplify::repair_with(&Pattern::parse(text, searched).unwrap(), Cost::Linear, Effort::Default);
/// assert_eq!(repaired(r"\s+$")?.unwrap().pattern.text(), r"(?<!\s)\s+$");
/// let nearest = repaired("<[^>]*>")?.unwrap_err().nearest.unwrap();
/// assert_eq!((nearest.pattern.text(), &*nearest.difference.unwrap().text), ("<[^<>]*>", "<<>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`repair`].
pub fn repair_with(
    pattern: &Pattern,
    most: Cost,
    effort: Effort,
) -> Result<Result<Simplified, Box<Unrepaired>>, MatchError> {
    let mut repair = Repair::new(pattern, most)?;
    Ok(match repair.exact(effort)? {
        Ok(result) => Ok(result),
        Err(obstacle) => repair.nearest(obstacle)?,
    })
}

struct Repair<'a> {
    pattern: &'a Pattern,
    verdict: Verdict,
    most: Cost,
    editor: Editor,
    guard: Guard,
    /// Whether some plan ran out of steps.
    was_cut_short: bool,
}

impl<'a> Repair<'a> {
    fn new(pattern: &'a Pattern, most: Cost) -> Result<Self, MatchError> {
        let editor = Editor::new(pattern)?;
        let verdict = backtrack::check(pattern)?;
        Ok(Self {
            pattern,
            verdict,
            most,
            editor,
            guard: Guard::new(pattern),
            was_cut_short: false,
        })
    }

    fn exact(&mut self, effort: Effort) -> Result<Result<Simplified, Obstacle>, MatchError> {
        if self.verdict.cost <= self.most {
            return Ok(Ok(self.with_notes(Editor::default().finish(self.pattern.into()))?));
        } else if view::names_halves(self.pattern) || self.pattern.text().is_empty() {
            return Ok(Err(Obstacle::Uneditable));
        } else if view::starts_elsewhere(self.pattern) {
            return Ok(Err(Obstacle::Start));
        }
        let mut found =
            self.by_plans(&PLANS, &self.pattern.into(), &self.verdict.clone(), effort)?;
        if found.is_none() && effort == Effort::Max {
            found = self.once_shortened()?;
        }
        Ok(match found {
            Some(result) if effort == Effort::Max || self.is_short(&result) => {
                Ok(self.with_notes(result)?)
            }
            Some(result) => Err(Obstacle::Length(length(result.pattern.text()))),
            None if !self.verdict.is_exact() => Err(Obstacle::NoAttack),
            None if self.verdict.search_competes => Err(Obstacle::Restarts),
            None if self.was_cut_short => Err(Obstacle::Steps),
            None => Err(Obstacle::Competition),
        })
    }

    /// The first short repair of `start`, which has `verdict`, or else the shortest.
    fn by_plans(
        &mut self,
        plans: &[(Plan, Means, u64)],
        start: &Draft,
        verdict: &Verdict,
        effort: Effort,
    ) -> Result<Option<Simplified>, MatchError> {
        let mut long_ones = Vec::new();
        // The plans that passed over no move would find the same with other means.
        let mut settled = Vec::new();
        // These take the longest, and give nothing short against a search that starts again.
        if verdict.search_competes && effort != Effort::Max {
            settled.extend([Plan::LookAhead, Plan::Pins]);
        }
        for &(plan, means, shares) in plans {
            if settled.contains(&plan) {
                continue;
            }
            self.editor.allow(shares);
            let mut search = Search::new(start.clone(), verdict.clone(), self.most, means);
            let draft = search.run(plan, &mut self.editor)?;
            self.was_cut_short |= !self.editor.may_go_on();
            settled.extend((!search.has_passed_over).then_some(plan));
            match draft.map(|draft| self.tidied(draft)).transpose()?.flatten() {
                Some(result) if self.is_short(&result) => return Ok(Some(result)),
                long => long_ones.extend(long),
            }
        }
        Ok(long_ones.into_iter().min_by_key(|result| length(result.pattern.text())))
    }

    /// A shorter pattern can have moves that the longer one hides.
    fn once_shortened(&mut self) -> Result<Option<Simplified>, MatchError> {
        self.editor.allow(1);
        let start =
            rounds::shortened(&mut self.editor, self.pattern.into(), &Aim::of(Effort::Max))?;
        match self.editor.check(&start.pattern)? {
            Some(verdict) => self.by_plans(&LAST_PLANS, &start, &verdict, Effort::Max),
            None => Ok(None),
        }
    }

    /// Without what the moves have made needless. `None` if it costs more in a use that was not asked about.
    fn tidied(&mut self, repaired: Draft) -> Result<Option<Simplified>, MatchError> {
        // A move that could not be proved is no loss, now that others have done its work.
        let mut editor = Editor::new(self.pattern)?;
        let tidied =
            rounds::shortened(&mut editor, repaired.clone(), &Aim::after_repair_of(self.pattern)?)?;
        let is_within = editor.check(&tidied.pattern)?.is_some_and(|own| own.cost <= self.most);
        let result = editor.finish(if is_within { tidied } else { repaired });
        Ok((self.guard.judge(&result.pattern)? != Finding::Worse).then_some(result))
    }

    fn is_short(&self, result: &Simplified) -> bool {
        length(result.pattern.text()) <= MOST_GROWTH * length(self.pattern.text()) + MOST_EXCESS
    }

    fn with_notes(&self, mut result: Simplified) -> Result<Simplified, LimitError> {
        let options = self.pattern.options();
        if options.engine.recurses() && result.pattern.takes_more_stack_than(self.pattern) {
            result.notes.push(Note::MoreStack(options.engine));
        }
        result.notes.extend((!self.is_short(&result)).then_some(Note::Long));
        if options.named_use().is_none() {
            result.notes.extend(note_on_other_uses(&result.pattern, self.most)?);
        }
        Ok(result)
    }

    /// What is meant to be only near can turn out to be exact.
    fn nearest(
        mut self,
        obstacle: Obstacle,
    ) -> Result<Result<Simplified, Box<Unrepaired>>, MatchError> {
        let mut unrepaired = Box::new(Unrepaired { most: self.most, obstacle, nearest: None });
        if matches!(obstacle, Obstacle::Uneditable | Obstacle::Start) {
            return Ok(Err(unrepaired));
        }
        self.editor.allow(SHARES_FOR_THE_NEAREST);
        if let Some(Draft { pattern, changes }) =
            nearest::nearest(self.pattern, &self.verdict, self.most, &mut self.editor)?
        {
            let compared = Limits::attempt(
                u64::MAX,
                COMPARISONS_FOR_THE_NEAREST * steps_for_a_proof(),
                || match backtrack::compare_matches(self.pattern, &pattern) {
                    Err(MatchError::Limit(limit)) => Err(limit),
                    outcome => Ok(outcome.ok()),
                },
            )?;
            match compared.flatten() {
                Some(None) if self.editor.proves(self.pattern, &pattern)? == Some(true) => {
                    return Ok(Ok(
                        self.with_notes(Editor::default().finish(Draft { pattern, changes }))?
                    ));
                }
                difference => {
                    unrepaired.nearest =
                        Some(Nearest { pattern, changes, difference: difference.flatten() })
                }
            }
        }
        Ok(Err(unrepaired))
    }
}

/// The program may well search, and `most` would then be a false assurance.
fn note_on_other_uses(result: &Pattern, most: Cost) -> Result<Option<Note>, LimitError> {
    for usage in [Use::Search, Use::All] {
        match guard::verdict(result, usage)? {
            Some(verdict) if verdict.cost <= most => {}
            Some(verdict) if usage == Use::Search => {
                return Ok(Some(Note::SlowInSearch(verdict.cost)));
            }
            Some(verdict) => return Ok(Some(Note::SlowForAllMatches(verdict.cost))),
            None => return Ok(Some(Note::UnknownInUse(usage))),
        }
    }
    Ok(None)
}
