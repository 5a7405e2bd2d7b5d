//! `*`, `+`, `?` and counts in braces, with the `?` or `+` that may follow.

use super::scanner::{Outcome, Scanner};
use super::{Operand, Parser};
use crate::engines::{LoneBrace, OpenCount, Possessive, VerboseReach};
use crate::flags::Mode;
use crate::{Cause, Feature, Greed, Group, Hint, Node, NodeId, Note, Repeat, SymbolSet};

impl Parser<'_> {
    /// Reads a repeat and applies it to the last item. Says whether one came next.
    pub(super) fn repeat(&mut self) -> Outcome<bool> {
        let start = self.scanner.offset;
        let Some(mut repeat) = self.scanner.counts()? else {
            self.check_lone_brace()?;
            return Ok(false);
        };
        repeat.greed = self.greed()?;
        let syntax = &self.rules().repeats;
        let is_repeatable = match self.level.last {
            _ if self.scanner.mode.has(Mode::NO_REPEATS) => false,
            Operand::Nothing => false,
            Operand::Atom | Operand::Pair | Operand::LineBreak => true,
            Operand::Anchor => syntax.takes_anchor,
            Operand::LookAhead => syntax.takes_look_ahead,
            Operand::LookBehind => syntax.takes_look_behind,
            Operand::Repeat => syntax.takes_repeat,
        };
        let is_operand = |&item: &NodeId| !matches!(self.tree.node(item), Node::Flags(_));
        let index =
            if is_repeatable { self.level.items.iter().rposition(is_operand) } else { None };
        let Some(index) = index else {
            return self.scanner.fail_at(start, Cause::NothingToRepeat);
        };
        let repeated = self.repeated(self.level.items[index], repeat);
        if syntax.multiplies_counts && self.tree.turns(repeated) > syntax.greatest_count.into() {
            return self
                .scanner
                .fail_at(start, Cause::Count(self.options.engine, syntax.greatest_count));
        }
        self.level.items[index] = repeated;
        self.level.last = Operand::Repeat;
        Ok(true)
    }

    fn check_lone_brace(&mut self) -> Outcome<()> {
        let Some(inside) = self.scanner.rest().strip_prefix('{') else { return Ok(()) };
        let is_text = match self.rules().repeats.lone_brace {
            LoneBrace::Text => true,
            LoneBrace::TextUnlessCounts
                if matches!(self.level.last, Operand::Nothing | Operand::Anchor) =>
            {
                Note::StrayBrace(self.options.engine).add_to(&mut self.scanner.notes);
                !inside.trim_start_matches('{').starts_with(')')
            }
            LoneBrace::TextUnlessCounts => !inside
                .trim_start_matches(|next: char| next == ',' || next.is_ascii_digit())
                .starts_with('}'),
            LoneBrace::Refused => false,
        };
        if is_text {
            Ok(())
        } else {
            self.scanner.fail(Cause::Expected(r"a repeat such as {2} or {2,5}, or \{ for a brace"))
        }
    }

    fn greed(&mut self) -> Outcome<Greed> {
        let syntax = &self.rules().repeats;
        let is_counted = self.scanner.text[..self.scanner.offset].ends_with('}');
        let end = (self.scanner.offset, self.scanner.is_quoting);
        match self.rules().verbose.map(|verbose| verbose.reach) {
            Some(VerboseReach::BeforeSuffix) => self.scanner.skip_between_tokens()?,
            // Where repeats stack, `a* ?` is two of them.
            Some(VerboseReach::Everywhere) if is_counted || !syntax.takes_repeat => {
                self.scanner.skip_in_token();
            }
            _ => {}
        }
        if self.scanner.is_at("+") {
            match syntax.possessive {
                Possessive::None if syntax.takes_repeat => {}
                Possessive::None => {
                    return self.scanner.fail(Cause::Lacks(self.options.engine, Feature::Atomic));
                }
                Possessive::BesideLookAround if !self.is_beside_look_around => {
                    self.scanner.hint(Hint::Possessive);
                }
                _ => {
                    self.scanner.take();
                    return Ok(Greed::Possessive);
                }
            }
        }
        let is_marked = syntax.has_lazy && self.scanner.take_if("?");
        if !is_marked {
            (self.scanner.offset, self.scanner.is_quoting) = end;
        }
        let is_lazy = is_marked != self.scanner.mode.has(Mode::UNGREEDY);
        Ok(if is_lazy { Greed::Lazy } else { Greed::Greedy })
    }

    fn repeated(&mut self, mut body: NodeId, repeat: Repeat) -> NodeId {
        let span = self.tree.start(body)..self.scanner.offset;
        if self.level.last == Operand::Pair {
            // Only the second half is repeated, and a character has exactly one.
            Note::Utf16.add_to(&mut self.scanner.notes);
            if repeat.min <= 1 && repeat.max != Some(0) {
                return body;
            }
            let nothing = self.tree.add_set(SymbolSet::new());
            return self.tree.add_typed(Node::Letter(nothing), span);
        }
        if self.rules().repeats.possessive == Possessive::EachTurn {
            // With fewer than two turns required, nothing after a turn can fail inside the repeat.
            let commits = repeat.greed == Greed::Possessive && repeat.min >= 2;
            let is_open =
                !matches!(self.tree.node(body), Node::Letter(_) | Node::Group(_, Group::Atomic));
            if is_open && (commits || self.level.last == Operand::LineBreak) {
                body =
                    self.tree.add_typed(Node::Group(body, Group::Atomic), span.start..span.start);
            }
        }
        self.tree.add_typed(Node::Repeat(body, repeat), span)
    }
}

impl Scanner<'_> {
    /// The counts of a repeat, if one comes next.
    fn counts(&mut self) -> Outcome<Option<Repeat>> {
        let (min, max) = match self.peek() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') => return self.braced_counts(),
            _ => return Ok(None),
        };
        self.take();
        Ok(Some(Repeat { min, max, greed: Greed::Greedy, has_braces: false }))
    }

    fn braced_counts(&mut self) -> Outcome<Option<Repeat>> {
        let syntax = &self.rules.repeats;
        let start = self.offset;
        self.take();
        let least = self.count();
        let has_comma = self.take_if(",");
        let greatest = if has_comma { self.count() } else { least.clone() };
        let has_leading_zero = |digits: &str| digits.len() > 1 && digits.starts_with('0');
        let is_closed = self.take_if("}")
            && (syntax.takes_leading_zeros
                || !(has_leading_zero(&least) || has_leading_zero(&greatest)));
        let is_open_count = is_closed && has_comma && least.is_empty();
        if is_open_count && !greatest.is_empty() {
            if syntax.open_count == OpenCount::Disputed {
                return self.fail_at(
                    start,
                    Cause::Disputed("{,n} is {0,n} in Python, and text in JavaScript"),
                );
            } else if let Some(difference) = self.rules.open_count_note {
                Note::Version(difference).add_to(&mut self.notes);
            }
        }
        let is_repeat = if is_open_count {
            syntax.open_count == OpenCount::Repeat
                || (syntax.open_count == OpenCount::RepeatWithGreatest && !greatest.is_empty())
        } else {
            is_closed && !least.is_empty()
        };
        if !is_repeat {
            self.offset = start;
            return Ok(None);
        }
        let value = |digits: &str| match digits.parse::<u32>() {
            _ if digits.is_empty() => Ok(None),
            Ok(count) if count <= syntax.greatest_count => Ok(Some(count)),
            _ => self.fail_at(start, Cause::Count(self.engine, syntax.greatest_count)),
        };
        let min = value(&least)?.unwrap_or(0);
        let max = value(&greatest)?;
        if max.is_some_and(|max| max < min) {
            return self.fail_at(start, Cause::Expected("the smaller count first"));
        }
        Ok(Some(Repeat { min, max, greed: Greed::Greedy, has_braces: true }))
    }

    /// The digits of a count, which may be none.
    fn count(&mut self) -> String {
        let mut digits = String::new();
        self.skip_in_braces();
        while let Some(digit) = self.peek().filter(char::is_ascii_digit) {
            digits.push(digit);
            self.take();
            self.skip_in_token();
        }
        self.skip_in_braces();
        digits
    }
}
