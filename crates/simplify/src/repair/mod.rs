//! Repairing: edits that take away tries which never lead to the match, until the cost is low enough.
//!
//! A check names the parts that compete. The [`moves`] on those are proved and checked, and the best
//! is kept. A pattern may have several faults, so a move is kept even if the cost stays, and at the
//! end each is taken back that turns out not to be needed. The search is greedy, and can miss a
//! repair.

mod look_ahead;
mod moves;

use backtrack::{Cost, MatchError, Verdict};
use limits::LimitError;
use pattern::Pattern;
use rustc_hash::FxHashSet;

use crate::edit::{self, Edit};
use crate::editor::{Draft, Editor};
use crate::view::{self, View};
use crate::{Simplified, guard, rounds};

/// How many times the steps of a simplification a search may take.
const SHARES: u64 = 3;
const MOST_MOVES: usize = 40;

/// A pattern for the same engine with the same matches, groups, names and flags, whose backtracking
/// cost is at most `most`. It is for whole words or for a search, as the pattern's options say.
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
    let mut editor = Editor::new(pattern)?;
    let verdict = backtrack::check(pattern)?;
    if verdict.cost <= most {
        return crate::simplify(pattern).map(Some);
    } else if view::names_halves(pattern) {
        return Ok(None);
    }
    let draft = rounds::shortened(&mut editor, pattern.into())?;
    let start = match check(&mut editor, &draft.pattern)? {
        Some(verdict) => State { draft, verdict, undoings: Vec::new() },
        None => State { draft: pattern.into(), verdict, undoings: Vec::new() },
    };
    for plan in [Plan::Local, Plan::LookAheadFirst] {
        // A move that could not be proved is no loss if another repairs the pattern.
        let mut editor = Editor::new(pattern)?;
        editor.allow(SHARES);
        if let Some(repaired) = search(&mut editor, start.clone(), plan, most)? {
            let needed = without_needless_moves(&mut editor, repaired, most)?;
            let mut editor = Editor::new(pattern)?;
            let tidied = rounds::shortened(&mut editor, needed.clone())?;
            let is_within =
                check(&mut editor, &tidied.pattern)?.is_some_and(|own| own.cost <= most);
            return Ok(Some(editor.finish(if is_within { tidied } else { needed })));
        }
    }
    Ok(None)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// A look-ahead at the rest is long, so it is the last resort.
    Local,
    LookAheadFirst,
}

#[derive(Clone)]
struct State {
    draft: Draft,
    verdict: Verdict,
    /// For each move that no later one has touched, its index among the changes and its inverse.
    undoings: Vec<(usize, Edit)>,
}

impl State {
    fn advance(&mut self, edit: Edit, pattern: Pattern, verdict: Verdict) {
        let edits = std::slice::from_ref(&edit);
        let before = &self.draft.pattern.text()[edit.range.clone()];
        let inverse =
            Edit::new(edit.rule, edit.range.start..edit.range.start + edit.text.len(), before);
        self.move_undoings(edits);
        self.undoings.push((self.draft.changes.len(), inverse));
        self.draft.advance(pattern, edits);
        self.verdict = verdict;
    }

    fn move_undoings(&mut self, edits: &[Edit]) {
        let moved = |(index, undoing)| Some((index, edit::moved(undoing, edits)?));
        self.undoings = self.undoings.drain(..).filter_map(moved).collect();
    }
}

fn check(editor: &mut Editor, pattern: &Pattern) -> Result<Option<Verdict>, LimitError> {
    let verdict = guard::verdict(pattern, pattern.options().search)?;
    editor.charge(guard::steps_of_check(pattern, verdict.is_some()));
    Ok(verdict)
}

fn search(
    editor: &mut Editor,
    mut state: State,
    plan: Plan,
    most: Cost,
) -> Result<Option<State>, LimitError> {
    let mut refused: FxHashSet<Edit> = FxHashSet::default();
    for round in 0..MOST_MOVES {
        if state.verdict.cost <= most {
            return Ok(Some(state));
        }
        let pattern = state.draft.pattern.clone();
        let view = View::new(&pattern);
        let competing = moves::competing_nodes(&view, &state.verdict);
        let mut best = None;
        let stages: &[moves::Stage] = match (plan, round) {
            (Plan::LookAheadFirst, 0) => &[look_ahead::at_the_rest],
            _ => &[moves::local, moves::rewritten_parts, look_ahead::at_the_rest],
        };
        for stage in stages {
            if best.as_ref().is_none_or(|best: &Trial| best.is_idle) && editor.may_go_on() {
                let mut edits = stage(&view, &competing, editor)?;
                edits.retain(|edit| view.may_edit(&edit.range) && !refused.contains(edit));
                best = best_of(editor, &state, edits, &mut refused, best, most)?;
            }
        }
        let Some(Trial { edit, pattern, verdict, .. }) = best else { break };
        refused = refused
            .drain()
            .filter_map(|old| edit::moved(old, std::slice::from_ref(&edit)))
            .collect();
        state.advance(edit, pattern, verdict);
    }
    Ok((state.verdict.cost <= most).then_some(state))
}

/// A move that is proved, with its outcome.
struct Trial {
    edit: Edit,
    pattern: Pattern,
    verdict: Verdict,
    /// Whether the same attack still works as well.
    is_idle: bool,
}

impl Trial {
    fn rank(&self) -> (Cost, bool) {
        (self.verdict.cost, self.is_idle)
    }
}

/// Of equally good ones, the first.
fn best_of(
    editor: &mut Editor,
    state: &State,
    edits: Vec<Edit>,
    refused: &mut FxHashSet<Edit>,
    mut best: Option<Trial>,
    most: Cost,
) -> Result<Option<Trial>, LimitError> {
    for edit in edits {
        let Some(pattern) = editor.proved(&state.draft.pattern, std::slice::from_ref(&edit))?
        else {
            refused.insert(edit);
            continue;
        };
        let verdict = check(editor, &pattern)?.filter(|verdict| verdict.cost <= state.verdict.cost);
        let Some(verdict) = verdict else {
            refused.insert(edit);
            continue;
        };
        let is_idle = verdict.cost == state.verdict.cost && verdict.attack == state.verdict.attack;
        let trial = Trial { edit, pattern, verdict, is_idle };
        if trial.verdict.cost <= most || trial.verdict.cost < state.verdict.cost {
            return Ok(Some(trial));
        } else if best.as_ref().is_none_or(|best| trial.rank() < best.rank()) {
            best = Some(trial);
        }
    }
    Ok(best)
}

fn without_needless_moves(
    editor: &mut Editor,
    mut state: State,
    most: Cost,
) -> Result<Draft, LimitError> {
    editor.allow(1);
    while let Some((index, undoing)) = state.undoings.pop() {
        let edits = [undoing];
        if let Some(pattern) = editor.proved(&state.draft.pattern, &edits)?
            && check(editor, &pattern)?.is_some_and(|verdict| verdict.cost <= most)
        {
            state.draft.pattern = pattern;
            state.draft.changes.remove(index);
            state.move_undoings(&edits);
        }
    }
    Ok(state.draft)
}
