//! Parentheses: what they open, and the checks at their close.

use limits::units;

use super::scanner::Outcome;
use super::{Level, Open, Operand, Parser};
use crate::engines::{Inline, Opening, Reach, Rules, Twins};
use crate::flags::Mode;
use crate::{
    Cause, Direction, Engine, Feature, FlagChange, Greed, Group, Hint, Node, Repeat, SymbolSet,
    behind,
};

impl<'a> Parser<'a> {
    pub(super) fn open_group(&mut self) -> Outcome<()> {
        let start = self.scanner.offset;
        let mode_outside = self.scanner.mode;
        self.scanner.take();
        self.scanner.skip_in_token();
        if self.is_at_numbered_call() {
            if self.rules().opening(Opening::Call).is_none() {
                return self.scanner.refuse(start, Feature::Recursion);
            }
            self.scanner.take();
            let target = self.scanner.target_up_to(")")?;
            return self.call(&target, start);
        }
        self.refuse_foreign_opening(start)?;
        let opening = self.rules().openings().find(|(text, _)| self.scanner.take_if(text));
        let mut level = Level::default();
        let group = match opening.map(|(_, opening)| opening) {
            Some(Opening::Plain) => Group::Plain,
            Some(Opening::Atomic) => Group::Atomic,
            Some(Opening::Look(look)) => Group::Look(look),
            Some(Opening::Named(closer)) => {
                let name = self.name(closer)?;
                self.capture(Some(name))
            }
            Some(Opening::BranchReset) => {
                level.reset = Some((self.scanner.captures, 0));
                Group::Plain
            }
            Some(Opening::Definition) => {
                level.is_definition = true;
                Group::Plain
            }
            Some(Opening::Call) => {
                let target = self.scanner.name_up_to(")")?;
                return self.call(&target, start);
            }
            Some(Opening::ExtendedClass) => {
                let set = self.scanner.extended_class()?;
                return self.letter(set, start, Operand::Atom);
            }
            Some(Opening::Fail) => {
                let nothing = Node::Letter(self.tree.add_set(SymbolSet::new()));
                self.push(nothing, start, Operand::Nothing);
                return Ok(());
            }
            Some(Opening::Reference) => {
                let target = self.scanner.name_up_to(")")?;
                return self.reference(target, start);
            }
            Some(Opening::Refused(feature)) => return self.scanner.refuse(start, feature),
            Some(Opening::Comment) => return self.scanner.fail_at(start, Cause::NothingToRepeat),
            None if self.rules().flags.inline != Inline::Nowhere && self.scanner.take_if("?") => {
                let change = self.scanner.flag_change()?;
                match self.scanner.take() {
                    Some(':') => Group::Flags(change),
                    Some(_) => return self.directive(change, start),
                    None => return self.scanner.fail_at(start, Cause::Unmatched('(')),
                }
            }
            None if self.scanner.is_at("?") => {
                return self
                    .scanner
                    .fail_at(start, Cause::Lacks(self.options.engine, Feature::Opening));
            }
            None if self.scanner.mode.has(Mode::NO_CAPTURE) => Group::Plain,
            None => self.capture(None),
        };
        let level_outside = std::mem::replace(&mut self.level, level);
        self.look_depth += usize::from(matches!(group, Group::Look(_)));
        self.outer.push(Open { group, start, mode_outside, level_outside });
        Ok(())
    }

    fn is_at_numbered_call(&self) -> bool {
        self.scanner.rest().strip_prefix('?').is_some_and(|after| {
            after.trim_start_matches('-').starts_with(|next: char| next.is_ascii_digit())
        })
    }

    /// Names a construct of other engines, which would otherwise be a bad flag or name.
    fn refuse_foreign_opening(&self, start: usize) -> Outcome<()> {
        let Some(after) = self.scanner.rest().strip_prefix('?') else { return Ok(()) };
        if let Some(next) = after.strip_prefix("R)") {
            // Rust has this flag, but nobody sets it last in a group, or repeats it.
            let is_flag = self.rules().flags.find('R', Reach::Inline).is_some()
                && (self.options.engine == Engine::Rust
                    || !(self.options.ascii || next.starts_with([')', '*', '+', '?', '{'])));
            if !is_flag {
                return self.scanner.refuse(start, Feature::Recursion);
            }
        }
        let known =
            Rules::basic(Engine::Default).openings().find(|(text, _)| self.scanner.is_at(text));
        let lacking = match known {
            Some((_, opening)) if self.rules().opening(opening).is_some() => return Ok(()),
            Some((_, Opening::Look(_))) => Feature::LookAround,
            Some((_, Opening::Atomic)) => Feature::Atomic,
            _ => return Ok(()),
        };
        self.scanner.fail_at(start, Cause::Lacks(self.options.engine, lacking))
    }

    fn name(&mut self, closer: char) -> Outcome<&'a str> {
        let rule = &self.rules().names;
        let start = self.scanner.offset;
        let name = self.scanner.take_while(rule.continues);
        if !rule.allows(name) {
            return self.scanner.fail_at(start, Cause::Expected("a valid name for the group"));
        }
        if self.scanner.peek() != Some(closer) {
            return self.scanner.fail(Cause::Expected("the end of the group's name"));
        }
        self.scanner.take();
        let may_repeat = match (rule.twins, self.name_places.insert(name, start)) {
            (Twins::InOtherBranches, Some(earlier)) => self.is_in_other_branch(earlier)?,
            (twins, _) => twins == Twins::Anywhere,
        };
        let may_repeat = may_repeat
            || self.scanner.mode.has(Mode::DUPLICATE_NAMES)
            || self.level.reset.is_some();
        if self.names.contains_key(name) && !may_repeat {
            return self.scanner.fail_at(start, Cause::Expected("a name that no other group has"));
        }
        let number = Some(self.scanner.captures + 1);
        let known = self.names.entry(name).or_insert(number);
        if *known != number {
            *known = None;
        }
        Ok(name)
    }

    /// Whether `offset` lies in an earlier branch of a choice that is still open.
    fn is_in_other_branch(&mut self, offset: usize) -> Outcome<bool> {
        self.budget.steps(units::READ * self.outer.len())?;
        let later = self.outer.iter().find(|open| open.start > offset);
        Ok(offset < later.map_or(&self.level, |open| &open.level_outside).branch_start)
    }

    fn capture(&mut self, name: Option<&str>) -> Group {
        self.scanner.captures += 1;
        Group::Capture { number: self.scanner.captures, name: name.map(str::to_owned) }
    }

    /// `(?i)`, which holds up to the end of its group.
    fn directive(&mut self, change: FlagChange, start: usize) -> Outcome<()> {
        let is_leading =
            self.outer.is_empty() && self.level.branches.is_empty() && self.level.items.is_empty();
        if self.rules().flags.inline == Inline::OnlyInGroups {
            return self
                .scanner
                .fail_at(start, Cause::Expected("flags around a part, as in (?i:…)"));
        }
        let is_only_leading = self.rules().flags.inline == Inline::AtStart;
        if is_only_leading && !(is_leading && change.off.is_empty()) {
            let expected = "(?flags:…) here; (?flags) may only turn flags on, at the very start";
            return self.scanner.fail_at(start, Cause::Expected(expected));
        }
        if is_leading {
            self.flags = self.flags.union(change.on).without(change.off);
            self.mode = self.scanner.mode;
            return Ok(());
        }
        if self.scanner.text[start..].starts_with("(?R)") {
            self.scanner.hint(Hint::Recursion);
        }
        let can_reach_back =
            self.rules().repeats.skips_flags && self.level.last != Operand::Nothing;
        let operand = if can_reach_back { Operand::Atom } else { Operand::Nothing };
        self.push(Node::Flags(change), start, operand);
        Ok(())
    }

    pub(super) fn close_group(&mut self) -> Outcome<()> {
        let body = self.end_level();
        let Some(Open { group, start, mode_outside, level_outside }) = self.outer.pop() else {
            return self.scanner.fail(Cause::Unmatched(')'));
        };
        self.scanner.take();
        self.scanner.mode = mode_outside;
        let level = std::mem::replace(&mut self.level, level_outside);
        self.look_depth -= usize::from(matches!(group, Group::Look(_)));
        let operand = match group {
            Group::Look(look) if look.direction == Direction::Ahead => Operand::LookAhead,
            Group::Look(_) => Operand::LookBehind,
            _ => Operand::Atom,
        };
        if operand == Operand::LookBehind && !behind::fits(&self.tree, body, self.rules().behind) {
            let cause = Cause::Lacks(self.options.engine, Feature::WideLookBehind);
            return self.scanner.fail_at(start, cause);
        }
        if let Group::Capture { number, .. } = group {
            self.closed.entry(number).or_default().push(body);
        }
        if level.is_definition {
            if level.branch_start > 0 {
                return self
                    .scanner
                    .fail_at(start, Cause::Expected("only one branch in (?(DEFINE)…)"));
            }
            let held = self.tree.add_typed(Node::Group(body, group), start..self.scanner.offset);
            let never = Repeat { min: 0, max: Some(0), greed: Greed::Greedy, has_braces: false };
            self.push(Node::Repeat(held, never), start, operand);
            return Ok(());
        }
        self.push(Node::Group(body, group), start, operand);
        Ok(())
    }
}
