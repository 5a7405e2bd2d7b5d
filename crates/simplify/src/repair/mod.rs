//! Repairing: edits that take away tries which never lead to the match, until the cost is low enough.
//!
//! A check names the parts that compete. Moves on those are proved and checked, and the best is
//! kept. A pattern may have several faults, so a move is kept even if the cost stays, and at the end
//! each is taken back that turns out not to be needed. The search is greedy, and can miss a repair.

mod jump;
mod look_ahead;
mod moves;
mod pin;
mod search;

use backtrack::{Cost, MatchError};
use limits::LimitError;
use pattern::{Pattern, Use};

use self::search::{Plan, Search};
use crate::editor::Editor;
use crate::guard::{self, Finding, Guard};
use crate::{Note, Simplified, rounds, view};

/// The plans in turn, each with how many times the steps of a simplification it may take.
const PLANS: [(Plan, u64); 3] = [(Plan::Local, 1), (Plan::LookAhead, 1), (Plan::Pins, 3)];

/// A pattern for the same engine with the same matches, groups, names and flags, whose backtracking
/// cost is at most `most`. That is the cost in the [use](pattern::Use) that the pattern's options have.
///
/// It is simplified too, but may be longer, and may have atomic groups and look-ahead if the engine
/// does. `None` if no such pattern is found.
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
    let Some(mut result) = repaired(pattern, most)? else { return Ok(None) };
    if pattern.options().named_use().is_none() {
        result.notes.extend(note_on_other_uses(&result.pattern, most)?);
    }
    Ok(Some(result))
}

/// The program may well search, and `most` would then be a false assurance.
fn note_on_other_uses(result: &Pattern, most: Cost) -> Result<Option<Note>, LimitError> {
    let excess = |usage| -> Result<Option<Cost>, LimitError> {
        Ok(guard::verdict(result, usage)?.map(|verdict| verdict.cost).filter(|&cost| cost > most))
    };
    Ok(match excess(Use::Search)? {
        Some(cost) => Some(Note::SlowInSearch(cost)),
        None => excess(Use::All)?.map(Note::SlowForAllMatches),
    })
}

fn repaired(pattern: &Pattern, most: Cost) -> Result<Option<Simplified>, MatchError> {
    let mut editor = Editor::new(pattern)?;
    let verdict = backtrack::check(pattern)?;
    if verdict.cost <= most {
        return crate::simplify(pattern).map(Some);
    } else if view::names_halves(pattern) || pattern.text().is_empty() {
        return Ok(None);
    }
    let simplified = rounds::shortened(&mut editor, pattern.into())?;
    let search = match editor.check(&simplified.pattern)? {
        Some(own) => Search::new(simplified, own, most),
        None => Search::new(pattern.into(), verdict, most),
    };
    let mut guard = Guard::new(pattern);
    for (plan, shares) in PLANS {
        editor.allow(shares);
        let Some(repaired) = search.clone().run(plan, &mut editor)? else { continue };
        // A move that could not be proved is no loss, now that others have done its work.
        let mut editor = Editor::new(pattern)?;
        let tidied = rounds::shortened(&mut editor, repaired.clone())?;
        let is_within = editor.check(&tidied.pattern)?.is_some_and(|own| own.cost <= most);
        let result = editor.finish(if is_within { tidied } else { repaired });
        // The cost that was not asked about must not rise either.
        if guard.judge(&result.pattern)? != Finding::Worse {
            return Ok(Some(result));
        }
    }
    Ok(None)
}
