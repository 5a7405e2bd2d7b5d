//! Simplifying: the rules in turn, until none has an edit that is shorter and proved.
//!
//! The edits of one rule are proved together, and halved if that fails. Each round shortens the text
//! or rules an edit out, and the limit on steps bounds them all.

use std::collections::BTreeMap;

use backtrack::MatchError;
use limits::LimitError;
use pattern::Pattern;
use rustc_hash::FxHashSet;

use crate::edit::{self, Edit};
use crate::editor::{Draft, Editor};
use crate::guard::{Finding, Guard};
use crate::losing::losing_branches;
use crate::rules::{Aim, Memory};
use crate::view::{self, View};
use crate::{Effort, Note, Simplified};

/// What one pass of one rule is charged.
const STEPS_PER_BYTE: u64 = 200;
/// The cost is judged edit by edit only where it is not plain, so each judgement is charged dearly.
const STEPS_PER_JUDGEMENT: u64 = 20_000_000;

/// The pattern without what is needless in it. It is for the same engine, with the same matches,
/// groups, names and flags, and has no worse backtracking cost. A good pattern stays as it is.
///
/// If its options [name a use](pattern::Options::with_use), a branch that never wins there gets a
/// [note](Note::Shadowed).
///
/// Comments and layout stay. If a proof runs out of steps, the result has the changes that were
/// proved, and a [note](Note::Unproved).
///
/// ```
/// use simplify::{Engine, Pattern, Rule};
///
/// let pattern = Pattern::parse(r"(?:user_id|user_name)\:(?P<n>[0-9]{1,})", Engine::Python)?;
/// let result = simplify::simplify(&pattern)?;
/// assert_eq!(result.pattern.text(), "(?:user_id|user_name):(?P<n>[0-9]+)");
/// assert_eq!(result.changes[0].rule, Rule::Escape);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the pattern's matches cannot be compared, or the whole work has to stop.
pub fn simplify(pattern: &Pattern) -> Result<Simplified, MatchError> {
    simplify_with(pattern, Effort::Default)
}

/// As [`simplify`], but [`Effort::Max`] goes for length. That result may be harder to read and slower
/// by some factor, but [takes no more stack](Pattern::takes_more_stack_than). If a use is named,
/// it keeps only what that use can see.
///
/// ```
/// use simplify::{Effort, Engine, Pattern};
///
/// let pattern = Pattern::parse("(?:user_id|user_name)=", Engine::Python)?;
/// assert_eq!(simplify::simplify_with(&pattern, Effort::Max)?.pattern.text(), "user_(?:id|name)=");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`simplify`].
pub fn simplify_with(pattern: &Pattern, effort: Effort) -> Result<Simplified, MatchError> {
    let options = pattern.options();
    // What only the use makes needless is more likely a mistake, which an edit would hide.
    if let Some(usage) = options.named_use()
        && effort != Effort::Max
        && let Ok(for_any_use) = Pattern::parse(pattern.text(), options.with_search(options.search))
        && !pattern.text().is_empty()
    {
        let mut result = simplify(&for_any_use)?;
        result.pattern = result.pattern.with_use(usage);
        if let Some(branch) = losing_branches(&result.pattern)?.first() {
            result.notes.push(Note::Shadowed(edit::length(&result.pattern.text()[..branch.start])));
        }
        return Ok(result);
    }
    let mut editor = Editor::new(pattern)?;
    if view::names_halves(pattern) {
        return Ok(Simplified { notes: vec![Note::Halves], ..editor.finish(pattern.into()) });
    }
    // One that was built has no text to edit.
    let draft = if pattern.text().is_empty() {
        pattern.into()
    } else {
        shortened(&mut editor, pattern.into(), &Aim::of(effort))?
    };
    Ok(editor.finish(draft))
}

pub(crate) fn shortened(editor: &mut Editor, start: Draft, aim: &Aim) -> Result<Draft, LimitError> {
    let mut guard = Guard::new(&start.pattern);
    let mut memory = Memory::default();
    // Hardly an edit raises the cost, so at first only the end result is checked.
    let mut free = Rounds::new(editor, start.clone(), aim, Care::None);
    free.run(&mut memory)?;
    let Rounds { draft, may_be_slower, .. } = free;
    if draft.changes[start.changes.len()..].iter().all(|change| change.rule.is_spelling()) {
        return Ok(draft);
    }
    let care = match guard.judge(&draft.pattern)? {
        Finding::NoWorse => return Ok(draft),
        Finding::Unknown if !may_be_slower => return Ok(draft),
        Finding::Unknown => Care::OnlySafeEdits,
        Finding::Worse => Care::CheckEach(&mut guard),
    };
    editor.allow(1);
    let mut careful = Rounds::new(editor, start, aim, care);
    careful.run(&mut memory)?;
    Ok(careful.draft)
}

/// How the cost is kept down.
enum Care<'a> {
    None,
    OnlySafeEdits,
    CheckEach(&'a mut Guard),
}

struct Rounds<'a> {
    editor: &'a mut Editor,
    draft: Draft,
    aim: &'a Aim,
    care: Care<'a>,
    /// The edits that failed, at their places in the present text.
    refused: FxHashSet<Edit>,
    may_be_slower: bool,
}

impl<'a> Rounds<'a> {
    fn new(editor: &'a mut Editor, draft: Draft, aim: &'a Aim, care: Care<'a>) -> Self {
        Self { editor, draft, aim, care, refused: FxHashSet::default(), may_be_slower: false }
    }

    /// A rule gets its turn only when the plainer ones before it have nothing left.
    fn run(&mut self, memory: &mut Memory) -> Result<(), LimitError> {
        'rounds: loop {
            let pattern = self.draft.pattern.clone();
            let view = View::new(&pattern);
            for rule in self.aim.rules {
                if !self.editor.may_go_on() {
                    return Ok(());
                }
                let edits = self.chosen(&view, rule(&view, memory)?);
                self.editor
                    .charge(STEPS_PER_BYTE * pattern.text().len() as u64 + memory.take_spent());
                if !edits.is_empty() {
                    self.attempt(&edits)?;
                    continue 'rounds;
                }
            }
            return Ok(());
        }
    }

    /// Those that gain most, without overlaps, from right to left.
    fn chosen(&self, view: &View<'_>, mut edits: Vec<Edit>) -> Vec<Edit> {
        let text = view.pattern.text();
        let is_barred = |edit: &Edit| edit.may_slow && matches!(self.care, Care::OnlySafeEdits);
        edits.retain(|edit| {
            edit.gain(text) > 0
                && view.may_edit(&edit.range)
                && !is_barred(edit)
                && !self.refused.contains(edit)
                && !self.aim.unwanted.contains(&edit.rule)
        });
        edits.sort_by_cached_key(|edit| -edit.gain(text));
        let mut by_start: BTreeMap<usize, Edit> = BTreeMap::new();
        for edit in edits {
            let before = by_start.range(..edit.range.end).next_back();
            if before.is_none_or(|(_, other)| other.range.end <= edit.range.start) {
                by_start.insert(edit.range.start, edit);
            }
        }
        by_start.into_values().rev().collect()
    }

    /// Those on the right go first, so that the others keep their places.
    fn attempt(&mut self, edits: &[Edit]) -> Result<(), LimitError> {
        let mut pending = vec![edits];
        while let Some(edits) = pending.pop() {
            match (self.accepted(edits)?, edits) {
                (Some(pattern), _) => {
                    self.draft.advance(pattern, edits);
                    self.may_be_slower |= edits.iter().any(|edit| edit.may_slow);
                    self.refused =
                        self.refused.drain().filter_map(|old| edit::moved(old, edits)).collect();
                }
                (None, [only]) => _ = self.refused.insert(only.clone()),
                (None, _) => {
                    let (right, left) = edits.split_at(edits.len() / 2);
                    pending.extend([left, right]);
                }
            }
        }
        Ok(())
    }

    fn accepted(&mut self, edits: &[Edit]) -> Result<Option<Pattern>, LimitError> {
        let Some(pattern) = self.editor.proved(&self.draft.pattern, edits)? else {
            return Ok(None);
        };
        if pattern.options().engine.backtracks()
            && pattern.takes_more_stack_than(&self.draft.pattern)
        {
            return Ok(None);
        }
        if let Care::CheckEach(guard) = &mut self.care
            && !edits.iter().all(|edit| edit.rule.is_spelling())
        {
            self.editor.charge(STEPS_PER_JUDGEMENT);
            let most = if edits.iter().any(|edit| edit.may_slow) {
                Finding::NoWorse
            } else {
                Finding::Unknown
            };
            let finding = self.editor.checking(|| guard.judge(&pattern))?;
            return Ok((finding <= most).then_some(pattern));
        }
        Ok(Some(pattern))
    }
}
