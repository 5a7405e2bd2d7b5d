//! The greedy search for a repair, and the undoing of the moves that it did not need.

use std::cmp::{Ordering, Reverse};

use backtrack::{Cost, Verdict};
use limits::LimitError;
use pattern::{NodeId, Pattern};
use rustc_hash::FxHashSet;

use super::moves::{self, Means};
use super::{look_ahead, pin, start};
use crate::edit::{self, Edit};
use crate::editor::{Draft, Editor};
use crate::view::View;

const MOST_MOVES: usize = 40;

/// Which moves a search makes. Each plan gives longer patterns than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Plan {
    Local,
    /// A look-ahead at the rest, and then local moves.
    LookAhead,
    /// Loops are pinned, unless a local move lowers the cost.
    Pins,
}

pub(super) struct Search {
    means: Means,
    /// Whether a move was passed over for its means.
    pub has_passed_over: bool,
    draft: Draft,
    verdict: Verdict,
    /// The cost to reach.
    most: Cost,
    /// For each move that no later one has touched, its index among the changes and its inverse.
    undoings: Vec<(usize, Edit)>,
    /// The moves that failed, at their places in the present text.
    refused: FxHashSet<Edit>,
    /// Each loop that was to be pinned, with the text after it.
    pinned: FxHashSet<String>,
}

/// A move that is proved, with its outcome.
struct Trial {
    edit: Edit,
    pattern: Pattern,
    verdict: Verdict,
    gain: Gain,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gain {
    /// The same attack still works as well.
    None,
    OtherAttack,
    LowerCost,
}

impl Search {
    pub fn new(draft: Draft, verdict: Verdict, most: Cost, means: Means) -> Self {
        Self {
            means,
            has_passed_over: false,
            draft,
            verdict,
            most,
            undoings: Vec::new(),
            refused: FxHashSet::default(),
            pinned: FxHashSet::default(),
        }
    }

    pub fn run(&mut self, plan: Plan, editor: &mut Editor) -> Result<Option<Draft>, LimitError> {
        for round in 0..MOST_MOVES {
            if self.verdict.cost <= self.most {
                return self.without_needless_moves(editor).map(Some);
            }
            let pattern = self.draft.pattern.clone();
            let view = View::new(&pattern);
            let nodes = moves::nodes_meeting(&view, &self.verdict.competing);
            let trial = match plan {
                Plan::LookAhead if round == 0 => {
                    let guards = look_ahead::at_the_rest(&view, &nodes, editor)?;
                    self.best(&view, guards, Gain::None, editor)?
                }
                Plan::Local | Plan::LookAhead => self.local(&view, &nodes, editor)?,
                Plan::Pins => self.pin(&view, &nodes, editor)?,
            };
            let Some(trial) = trial else { break };
            self.advance(trial);
        }
        Ok(None)
    }

    fn plain_moves(&self, view: &View<'_>, nodes: &[NodeId]) -> Vec<Edit> {
        let may_test_start =
            self.verdict.search_competes && view.pattern.options().engine.backtracks();
        let tests = if may_test_start { start::tests(view, nodes) } else { Vec::new() };
        [tests, moves::local(view, nodes, self.means)].concat()
    }

    fn local(
        &mut self,
        view: &View<'_>,
        nodes: &[NodeId],
        editor: &mut Editor,
    ) -> Result<Option<Trial>, LimitError> {
        let plain = self.plain_moves(view, nodes);
        if let Some(trial) = self.best(view, plain.clone(), Gain::OtherAttack, editor)? {
            return Ok(Some(trial));
        }
        let rewritten = moves::rewritten_parts(view, nodes, self.means, editor)?;
        if let Some(trial) = self.best(view, rewritten.clone(), Gain::OtherAttack, editor)? {
            return Ok(Some(trial));
        }
        if let Some(trial) = self.best(view, [plain, rewritten].concat(), Gain::None, editor)? {
            return Ok(Some(trial));
        }
        self.best(view, look_ahead::at_the_rest(view, nodes, editor)?, Gain::OtherAttack, editor)
    }

    /// The first loop that can be pinned. Of two that compete, either will do.
    fn pin(
        &mut self,
        view: &View<'_>,
        nodes: &[NodeId],
        editor: &mut Editor,
    ) -> Result<Option<Trial>, LimitError> {
        let plain = self.plain_moves(view, nodes);
        if let Some(trial) = self.best(view, plain.clone(), Gain::LowerCost, editor)? {
            return Ok(Some(trial));
        }
        for id in view.outermost_repeats(nodes) {
            let is_new =
                self.pinned.insert(view.text(&[&[id], view.following(id).as_slice()].concat()));
            if is_new && editor.may_go_on() {
                let pins = pin::pins(view, id, editor)?;
                if let Some(trial) = self.best(view, pins, Gain::None, editor)? {
                    return Ok(Some(trial));
                }
            }
        }
        self.best(view, plain, Gain::OtherAttack, editor)
    }

    /// The proved move that gains most, if that is at least `least`; of equally good ones, the first.
    /// A check takes far less than most proofs, so it comes first.
    fn best(
        &mut self,
        view: &View<'_>,
        edits: Vec<Edit>,
        least: Gain,
        editor: &mut Editor,
    ) -> Result<Option<Trial>, LimitError> {
        let mut trials = Vec::new();
        for edit in edits {
            let is_change = view.pattern.text().get(edit.range.clone()) != Some(&edit.text);
            if !is_change || !view.may_edit(&edit.range) || self.refused.contains(&edit) {
                continue;
            }
            match self.trial(&edit, editor)? {
                None => _ = self.refused.insert(edit),
                Some(trial) if trial.gain < Gain::LowerCost => trials.push(trial),
                Some(trial) if self.is_proved(&trial, editor)? => return Ok(Some(trial)),
                Some(_) => {}
            }
        }
        trials.retain(|trial| trial.gain >= least);
        trials.sort_by_key(|trial| Reverse(trial.gain));
        for trial in trials {
            if self.is_proved(&trial, editor)? {
                return Ok(Some(trial));
            }
        }
        Ok(None)
    }

    fn is_proved(&mut self, trial: &Trial, editor: &mut Editor) -> Result<bool, LimitError> {
        let is_proved = editor.proves(&self.draft.pattern, &trial.pattern)? == Some(true);
        if !is_proved {
            self.refused.insert(trial.edit.clone());
        }
        Ok(is_proved)
    }

    fn trial(&mut self, edit: &Edit, editor: &mut Editor) -> Result<Option<Trial>, LimitError> {
        let Some(pattern) = editor.edited(&self.draft.pattern, std::slice::from_ref(edit))? else {
            return Ok(None);
        };
        let old = &self.draft.pattern;
        if self.means == Means::Modest
            && (pattern.takes_more_stack_than(old)
                || pattern.needed_version() > old.needed_version())
        {
            self.has_passed_over = true;
            return Ok(None);
        }
        if editor.is_refuted(&pattern)? {
            return Ok(None);
        }
        let Some(verdict) = editor.check(&pattern)? else { return Ok(None) };
        let gain = match verdict.cost.cmp(&self.verdict.cost) {
            Ordering::Greater => return Ok(None),
            Ordering::Less => Gain::LowerCost,
            Ordering::Equal if verdict.attack == self.verdict.attack => Gain::None,
            Ordering::Equal => Gain::OtherAttack,
        };
        Ok(Some(Trial { edit: edit.clone(), pattern, verdict, gain }))
    }

    fn advance(&mut self, Trial { edit, pattern, verdict, .. }: Trial) {
        let edits = std::slice::from_ref(&edit);
        let before = &self.draft.pattern.text()[edit.range.clone()];
        let inverse =
            Edit::new(edit.rule, edit.range.start..edit.range.start + edit.text.len(), before);
        self.refused = self.refused.drain().filter_map(|old| edit::moved(old, edits)).collect();
        self.move_undoings(edits);
        self.undoings.push((self.draft.changes.len(), inverse));
        self.draft.advance(pattern, edits);
        self.verdict = verdict;
    }

    fn move_undoings(&mut self, edits: &[Edit]) {
        let moved = |(index, undoing)| Some((index, edit::moved(undoing, edits)?));
        self.undoings = self.undoings.drain(..).filter_map(moved).collect();
    }

    fn without_needless_moves(&mut self, editor: &mut Editor) -> Result<Draft, LimitError> {
        editor.allow(1);
        while let Some((index, undoing)) = self.undoings.pop() {
            let edits = [undoing];
            if let Some(pattern) = editor.edited(&self.draft.pattern, &edits)?
                && editor.check(&pattern)?.is_some_and(|verdict| verdict.cost <= self.most)
                && editor.proves(&self.draft.pattern, &pattern)? == Some(true)
            {
                self.draft.pattern = pattern;
                self.draft.changes.remove(index);
                self.move_undoings(&edits);
            }
        }
        Ok(self.draft.clone())
    }
}
