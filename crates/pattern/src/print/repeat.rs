//! Repeats: their counts within the engine's limit, and their greed.

use super::writer::{Position, Stop, Task, Visit, Writer};
use crate::engines::{Opening, Possessive};
use crate::flags::Mode;
use crate::{Feature, Greed, Group, Node, NodeId, Note, Repeat};

impl<'a> Writer<'a> {
    pub fn repeat(&mut self, visit: Visit<'a>, body: NodeId, repeat: Repeat) -> Result<(), Stop> {
        let is_possessive = repeat.greed == Greed::Possessive;
        let mut body = visit.child(body, Position::Operand);
        body.is_in_atomic |= is_possessive;
        if self.depends_on_empty_turns(visit, body, repeat) {
            return Err(Stop::Misfit(Feature::EmptyTurn));
        }
        let pieces = self.pieces(body, repeat)?;
        let mut suffix = self.suffix(repeat.greed)?;
        let mut guard = None;
        if !is_possessive {
            self.hold_together(visit, Position::Item);
        } else if pieces.len() == 1 && self.takes_possessive(body, repeat) {
            self.hold_together(visit, Position::Item);
            suffix = "+";
        } else if let Some(opening) = self.opening(Opening::Atomic) {
            self.open(&opening);
        } else if let (Node::Letter(_), None, Some(opening)) =
            (body.node(), repeat.max, self.opening(Opening::NOT_AHEAD))
        {
            // `a*+` is `a*(?!a)`.
            self.hold_together(visit, Position::Item);
            guard = Some(Task::Group(opening, self.readings, body));
        } else {
            return Err(Stop::Misfit(Feature::Atomic));
        }
        let mut tasks = Vec::new();
        for (index, piece) in pieces.into_iter().enumerate() {
            tasks.push(Task::Visit(Visit { is_copy: body.is_copy || index > 0, ..body }));
            tasks.push(Task::Text(piece.counts() + suffix));
        }
        tasks.extend(guard);
        self.next(tasks);
        Ok(())
    }

    /// Whether the two engines could give this repeat different words.
    fn depends_on_empty_turns(&self, visit: Visit<'a>, body: Visit<'a>, repeat: Repeat) -> bool {
        let (from, to) = (self.source.options().engine.empty_turn(), self.rules().empty_turn);
        // All the engines that have atomic groups order the turns of `*` and `+` alike.
        let orders_differ =
            body.is_in_atomic && body.pattern.may_be_empty(body.id) && repeat.copies() > 1;
        let loses_words = |rule| visit.pattern.loses_words(visit.id, rule);
        from != to && (orders_differ || loses_words(from) || loses_words(to))
    }

    fn takes_possessive(&self, body: Visit<'a>, repeat: Repeat) -> bool {
        match self.rules().repeats.possessive {
            Possessive::Whole => true,
            Possessive::EachTurn => {
                repeat.min < 2
                    || matches!(body.node(), Node::Letter(_) | Node::Group(_, Group::Atomic))
            }
            Possessive::None | Possessive::BesideLookAround => false,
        }
    }

    /// What makes a repeat greedy or lazy here.
    fn suffix(&mut self, greed: Greed) -> Result<&'static str, Stop> {
        let own = self.readings.own();
        let is_swapped = own.mode.has(Mode::UNGREEDY);
        if self.readings.any(Mode::UNGREEDY) != is_swapped {
            return Err(Stop::Misfit(Feature::Spelling));
        }
        let is_marked = (greed == Greed::Lazy) != is_swapped;
        if is_marked && !self.rules().repeats.has_lazy {
            self.note(Note::Laziness(own.engine));
            return Ok("");
        }
        Ok(if is_marked { "?" } else { "" })
    }

    /// Repeats that the engine allows, and that in a row have the counts of `repeat`.
    fn pieces(&mut self, body: Visit<'a>, repeat: Repeat) -> Result<Vec<Repeat>, Stop> {
        let syntax = &self.rules().repeats;
        let mut most = syntax.greatest_count;
        if syntax.multiplies_counts {
            let inner = u32::try_from(body.pattern.0.tree.turns(body.id)).unwrap_or(u32::MAX);
            most = (most / inner).max(1);
        }
        self.budget.length((repeat.copies() / most).into())?;
        let mut pieces = Vec::new();
        let mut rest = repeat;
        while rest.copies() > most {
            let min = rest.min.min(most);
            pieces.push(Repeat { min, max: Some(most), ..repeat });
            rest = Repeat { min: rest.min - min, max: rest.max.map(|max| max - most), ..repeat };
        }
        pieces.push(rest);
        Ok(pieces)
    }
}
