//! An anchor: by the engine's own, under other flags if need be, or else by its definition.

use super::Anchors;
use super::writer::{Position, Stop, Task, Visit, Writer};
use crate::engines::{Opening, Reach};
use crate::flags::Mode;
use crate::parse::Token;
use crate::{Anchor, Boundary, Breaks, Feature, FlagChange, Flags, LastLine, Note, Words};

const SPELLINGS: [&str; 12] = [
    "^",
    "$",
    r"\A",
    r"\z",
    r"\Z",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"\K",
];

const LINE_START: Anchor = Anchor::LineStart(Breaks::LineFeed, LastLine::MayBeEmpty);
const LINE_END: Anchor = Anchor::LineEnd(Breaks::LineFeed);

impl<'a> Writer<'a> {
    pub fn anchor(&mut self, visit: Visit<'a>, anchor: Anchor) -> Result<(), Stop> {
        let typed = if visit.is_in_definition { "" } else { visit.pattern.typed(visit.id) };
        let engine = self.readings.own().engine;
        let text = if let Some(text) = self.own_anchor(anchor, typed) {
            text
        } else if anchor == Anchor::Keep {
            self.note(Note::Keep(engine));
            String::new()
        } else if self.rules().opening(Opening::AHEAD).is_some() {
            let pattern = anchor.definition();
            let id = pattern.root();
            self.next([Task::Visit(Visit { pattern, id, is_in_definition: true, ..visit })]);
            return Ok(());
        } else {
            let is_wide = matches!(anchor, Anchor::Word(_, words) if words != Words::Ascii);
            let lacking = if is_wide && !self.rules().lines.are_separate {
                Feature::WordBoundary
            } else {
                Feature::Anchor
            };
            self.near_anchor(visit, anchor).ok_or(Stop::Misfit(lacking))?
        };
        self.hold_together(visit, Position::Item);
        self.text += &text;
        Ok(())
    }

    fn own_anchor(&self, anchor: Anchor, typed: &str) -> Option<String> {
        let is_by_lines = self.rules().lines.are_separate;
        let token = Token::Anchor(if is_by_lines { within_one_line(anchor) } else { anchor });
        let typed = SPELLINGS.iter().find(|&&text| text == typed);
        let spellings = || typed.into_iter().chain(&SPELLINGS);
        if let Some(text) = spellings().find(|text| self.readings.all_read(text, &token)) {
            return Some((*text).to_owned());
        }
        for change in self.changes_of_anchors() {
            let Some(inside) = self.readings.changed(change) else { continue };
            if let Some(text) = spellings().find(|text| inside.all_read(text, &token)) {
                return Some(format!("(?{change}:{text})"));
            }
        }
        None
    }

    /// Every way to change the flags that anchors depend on, the shortest first.
    fn changes_of_anchors(&self) -> Vec<FlagChange> {
        let deciding = Mode::MULTI_LINE.with(Mode::OTHER_BREAKS).with(Mode::UNICODE);
        let mut changes = vec![FlagChange::default()];
        for flag in self.rules().flags.reaching(Reach::Inline) {
            if !flag.sets.with(flag.clears).has(deciding) {
                continue;
            }
            let letter = Flags::NONE.with(flag.letter);
            for change in changes.clone() {
                changes.push(FlagChange { on: change.on.union(letter), ..change });
                changes.push(FlagChange { off: change.off.union(letter), ..change });
            }
        }
        changes.retain(|&change| change != FlagChange::default());
        changes.sort_by_key(|change| change.to_string().len());
        changes
    }

    /// The engine's own anchor of the same kind, at an end of the pattern where that does the job at
    /// hand, or anywhere if that was asked for.
    fn near_anchor(&mut self, visit: Visit<'a>, anchor: Anchor) -> Option<String> {
        let engine = self.readings.own().engine;
        let is_settled = self.places[visit.id.index()].settles(anchor);
        let is_search = self.source.options().search;
        if is_search && is_settled && anchor == Anchor::LastLineEnd(Breaks::LineFeed) {
            self.note(Note::LastBreak(engine));
            return Some(format!(r"\n?{}", self.own_anchor(Anchor::End, "")?));
        }
        if self.anchors == Anchors::Exact && (is_search || !is_settled) {
            return None;
        }
        if !is_search {
            self.note(Note::WholeWords(engine));
        }
        let words = self.rules().named_classes(self.readings.own().mode).boundary;
        let near = match anchor {
            Anchor::LineStart(..) => LINE_START,
            Anchor::LineEnd(_) => LINE_END,
            Anchor::Word(Boundary::NeitherInText, _) => Anchor::Word(Boundary::Neither, words),
            Anchor::Word(boundary, _) => Anchor::Word(boundary, words),
            _ => Anchor::End,
        };
        self.own_anchor(near, "")
    }
}

/// The same anchor, for texts without a newline.
fn within_one_line(anchor: Anchor) -> Anchor {
    match anchor {
        Anchor::Start | Anchor::LineStart(Breaks::LineFeed, LastLine::EmptyOnlyIfFirst) => {
            LINE_START
        }
        Anchor::End | Anchor::LastLineEnd(Breaks::LineFeed) => LINE_END,
        other => other,
    }
}
