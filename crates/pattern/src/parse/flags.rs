//! The letters of `(?i-s)` and `(?i-s:…)`.

use super::scanner::{Outcome, Scanner};
use crate::engines::{Flag, Reach};
use crate::flags::Mode;
use crate::{Cause, FlagChange, Flags};

/// The flags that PCRE's `(?^)` turns off.
const RESET: &str = "imnrsx";

impl Scanner<'_> {
    /// Reads the letters up to `:` or `)`, and applies them to the mode.
    pub fn flag_change(&mut self) -> Outcome<FlagChange> {
        let syntax = &self.rules.flags;
        let mut change = FlagChange::default();
        let resets = syntax.has_reset && self.take_if("^");
        if resets {
            for flag in RESET.chars().filter_map(|letter| syntax.find(letter, Reach::Inline)) {
                self.mode = self.mode.without(flag.sets).without(Mode::VERBOSE_CLASSES);
                change.off = change.off.with(flag.letter);
            }
        }
        let mut is_off = false;
        let mut previous = None;
        while let Some(letter) = self.peek().filter(|next| !":)".contains(*next)) {
            if letter == '-' && !is_off && !resets {
                is_off = true;
            } else {
                self.apply_flag(letter, is_off, &mut change)?;
                if letter == 'x' && syntax.has_double_verbose {
                    self.mode = self.mode.without(Mode::VERBOSE_CLASSES);
                    if previous == Some('x') && !is_off {
                        self.mode = self.mode.with(Mode::VERBOSE_CLASSES);
                    }
                }
            }
            previous = self.take();
        }
        let is_empty = previous.is_none() && !resets;
        let is_empty = is_empty || (is_off && change == FlagChange::default());
        if (is_empty && !syntax.may_be_empty) || (previous == Some('-') && !syntax.may_end_in_dash)
        {
            return self.fail(Cause::Expected("a flag"));
        }
        Ok(change)
    }

    fn apply_flag(&mut self, letter: char, is_off: bool, change: &mut FlagChange) -> Outcome<()> {
        let syntax = &self.rules.flags;
        let is_repeated = change.on.contains(letter) || change.off.contains(letter);
        if is_repeated && !syntax.may_repeat {
            return self.fail(Cause::Expected("each flag only once"));
        }
        if let Some(&(_, feature)) = syntax.refused.iter().find(|&&(own, _)| own == letter) {
            return self.refuse(self.offset, feature);
        }
        let mut flag = syntax.find(letter, Reach::Inline);
        if let Some(&(pair, sets)) = syntax.pairs.iter().find(|(pair, _)| self.is_at(pair)) {
            // The caller takes the last letter.
            self.offset += pair.len() - 1;
            flag = Some(Flag::new(letter, sets));
        }
        let mode = match flag {
            Some(flag) if is_off => flag.turn_off(self.mode),
            Some(flag) if syntax.clash(change.on.with(letter)).is_none() => {
                Some(flag.turn_on(self.mode))
            }
            _ => None,
        };
        let Some(mode) = mode else { return self.bad_flag(self.offset, letter, Reach::Inline) };
        self.mode = mode;
        let single = Flags::NONE.with(letter);
        *change = if is_off {
            FlagChange { on: change.on.without(single), off: change.off.union(single) }
        } else {
            FlagChange { on: change.on.union(single), off: change.off.without(single) }
        };
        Ok(())
    }

    pub fn bad_flag<T>(&self, offset: usize, letter: char, reach: Reach) -> Outcome<T> {
        self.fail_at(offset, self.rules.flags.refusal(self.engine, letter, reach))
    }
}
