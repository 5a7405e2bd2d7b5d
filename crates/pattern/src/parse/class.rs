//! Classes in brackets. Nested ones wait on a stack.

use alphabet::SymbolSet;
use limits::Budget;

use super::scanner::{Outcome, Scanner};
use crate::engines::{Nesting, SetOperator};
use crate::{Cause, Class, Feature, Hint, Member};

/// What an operation on sets is charged for each range.
const STEPS_PER_RANGE: usize = 30;
const USUAL_RANGES: usize = 16;

/// A class whose `]` is still to come.
struct Bracket {
    start: usize,
    is_negated: bool,
    /// What stands before the last operator, and that operator.
    left: Option<(SymbolSet, SetOperator)>,
    /// The members since then.
    ranges: Vec<(char, char)>,
    member_count: usize,
    has_range: bool,
}

impl Bracket {
    fn add(&mut self, set: &SymbolSet) {
        self.ranges.extend_from_slice(set.ranges());
        self.member_count += 1;
    }

    fn is_fresh(&self) -> bool {
        self.member_count == 0 && self.left.is_none()
    }
}

impl Scanner<'_> {
    /// Reads a class, after the `[` that stands at `start`.
    pub fn class(&mut self, start: usize) -> Outcome<SymbolSet> {
        let syntax = &self.rules.classes;
        self.refuse_bare_posix_name(start)?;
        let mut budget = Budget::new("reading the pattern");
        let mut outer = Vec::new();
        let mut bracket = self.open_bracket(start);
        loop {
            self.skip_in_class();
            let start = self.offset;
            if self.peek().is_none() {
                return self.fail_at(bracket.start, Cause::Unmatched('['));
            }
            let may_nest = match syntax.nesting {
                Nesting::None => false,
                Nesting::AfterOperator => {
                    (bracket.left.is_some() && bracket.member_count == 0)
                        || self.is_at_posix_brackets()
                }
                Nesting::Anywhere => true,
            };
            let member = if self.is_at("]") && (syntax.may_be_empty || !bracket.is_fresh()) {
                let set = self.operand(&mut bracket, None)?;
                let set = if bracket.is_negated { set.complement() } else { set };
                self.take();
                let Some(around) = outer.pop() else { return Ok(set) };
                bracket = around;
                set
            } else if may_nest && self.is_at("[") && self.posix_name().is_none() {
                self.take();
                self.hint(Hint::NestedClass);
                let inner = self.open_bracket(start);
                outer.push(std::mem::replace(&mut bracket, inner));
                budget.memory(outer.len(), size_of::<Bracket>())?;
                continue;
            } else if let Some(&(sign, operator)) =
                syntax.operators.iter().find(|(sign, _)| self.is_at(sign))
            {
                let left = self.operand(&mut bracket, Some(operator))?;
                self.take_if(sign);
                self.hint(Hint::SetOperator);
                budget.steps(STEPS_PER_RANGE * left.ranges().len())?;
                bracket.left = Some((left, operator));
                continue;
            } else {
                let (set, is_range) = self.member(bracket.is_fresh())?;
                bracket.has_range |= is_range;
                set
            };
            bracket.add(&member);
            budget.steps(STEPS_PER_RANGE * member.ranges().len())?;
            budget.memory(bracket.ranges.len(), size_of::<(char, char)>())?;
        }
    }

    /// The members of the class that comes next, if it has no nested class, operator or quotation.
    pub fn flat_class(&mut self) -> Option<Class> {
        let syntax = &self.rules.classes;
        self.take_if("[").then_some(())?;
        let is_negated = self.take_if("^");
        let mut members = Vec::new();
        while !(self.is_at("]") && (syntax.may_be_empty || !members.is_empty())) {
            let is_nested =
                syntax.nesting != Nesting::None && self.is_at("[") && self.posix_name().is_none();
            if is_nested || syntax.operators.iter().any(|(sign, _)| self.is_at(sign)) {
                return None;
            }
            let start = self.offset;
            let (set, _) = self.member(members.is_empty()).ok()?;
            members.push(Member { text: self.text[start..self.offset].to_owned(), set });
        }
        Some(Class { is_negated, members })
    }

    fn open_bracket(&mut self, start: usize) -> Bracket {
        let syntax = &self.rules.classes;
        self.skip_in_class();
        let is_negated = self.take_if("^");
        let mut bracket = Bracket {
            start,
            is_negated,
            left: None,
            ranges: Vec::with_capacity(USUAL_RANGES),
            member_count: 0,
            has_range: false,
        };
        self.skip_in_class();
        if self.is_at("]") && !syntax.may_be_empty {
            self.hint(Hint::LeadingBracket);
        }
        if syntax.leading_signs_stand_alone {
            if self.take_if("]") {
                bracket.add(&']'.into());
                return bracket;
            }
            while self.take_if("-") {
                bracket.add(&'-'.into());
                self.skip_in_class();
            }
        }
        bracket
    }

    /// The set so far, at the end of an operand: before `next`, or before the `]`.
    fn operand(&self, bracket: &mut Bracket, next: Option<SetOperator>) -> Outcome<SymbolSet> {
        let syntax = &self.rules.classes;
        let previous = bracket.left.as_ref().map(|&(_, operator)| operator);
        if previous.or(next).is_some() {
            let is_mixed = previous.zip(next).is_some_and(|(previous, next)| previous != next);
            if syntax.is_strict && (bracket.member_count != 1 || bracket.has_range || is_mixed) {
                let expected = "one kind of operator, with one character or class on each side";
                return self.fail(Cause::Expected(expected));
            } else if bracket.member_count == 0 && !syntax.takes_empty_operand {
                return self.refuse(self.offset, Feature::EmptyOperand);
            }
        }
        let right = SymbolSet::from_ranges(std::mem::take(&mut bracket.ranges));
        bracket.member_count = 0;
        Ok(match bracket.left.take() {
            None => right,
            Some((left, SetOperator::Intersection)) => left.intersection(&right),
            Some((left, SetOperator::Difference)) => left.difference(&right),
            Some((left, SetOperator::SymmetricDifference)) => {
                left.difference(&right).union(&right.difference(&left))
            }
        })
    }
}
