//! PCRE's `(?[…])`: classes and escapes, joined by operators. What waits for an operand is on a stack.
//!
//! `!` binds most tightly, then `&`, and then `+`, `|`, `-` and `^` alike, from the left.

use alphabet::SymbolSet;
use limits::{Budget, units};

use super::scanner::{Outcome, Scanner};
use crate::Cause;
use crate::flags::Mode;

enum Waiting {
    Parenthesis,
    Complement,
    /// A left operand and its operator.
    Operator(SymbolSet, char),
}

impl Scanner<'_> {
    /// Reads such a class, after its `(?[`.
    pub fn extended_class(&mut self) -> Outcome<SymbolSet> {
        let outside = self.mode;
        self.mode = outside.with(Mode::VERBOSE_CLASSES);
        let set = self.set_expression();
        self.mode = outside;
        set
    }

    fn set_expression(&mut self) -> Outcome<SymbolSet> {
        let mut budget = Budget::new("reading the pattern");
        let mut waiting = Vec::new();
        loop {
            let mut set = self.next_operand(&mut waiting)?;
            loop {
                budget.steps(units::ALLOCATE * set.ranges().len())?;
                self.skip_in_class();
                let next = self.peek();
                set = settled(set, &mut waiting, next == Some('&'));
                match next {
                    Some(sign @ ('&' | '+' | '|' | '-' | '^')) => {
                        self.take();
                        waiting.push(Waiting::Operator(set, sign));
                        break;
                    }
                    Some(')') if waiting.pop().is_some() => _ = self.take(),
                    _ if waiting.is_empty() && self.take_if("])") => return Ok(set),
                    _ => return self.fail(Cause::Expected("an operator, or the end of the class")),
                }
            }
        }
    }

    fn next_operand(&mut self, waiting: &mut Vec<Waiting>) -> Outcome<SymbolSet> {
        loop {
            self.skip_in_class();
            let start = self.offset;
            if self.take_if("(") {
                waiting.push(Waiting::Parenthesis);
            } else if self.take_if("!") {
                waiting.push(Waiting::Complement);
            } else if self.is_at("\\") || self.posix_name().is_some() {
                let item = self.item(false)?;
                return Ok(self.set_of(item));
            } else if self.take_if("[") {
                return self.class(start);
            } else {
                return self.fail(Cause::Expected("a class in brackets, or an escape"));
            }
        }
    }
}

/// `right`, after all that waits for it back to the last parenthesis. Before `&`, weaker operators wait on.
fn settled(mut right: SymbolSet, waiting: &mut Vec<Waiting>, is_before_and: bool) -> SymbolSet {
    loop {
        right = match waiting.last() {
            Some(Waiting::Complement) => right.complement(),
            Some(Waiting::Operator(left, '&')) => left.intersection(&right),
            _ if is_before_and => return right,
            Some(Waiting::Operator(left, '-')) => left.difference(&right),
            Some(Waiting::Operator(left, '^')) => {
                left.difference(&right).union(&right.difference(left))
            }
            Some(Waiting::Operator(left, _)) => left.union(&right),
            Some(Waiting::Parenthesis) | None => return right,
        };
        waiting.pop();
    }
}
