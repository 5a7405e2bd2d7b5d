//! Back-references: which group each means, and the loop that stands for it in the tree.

use alphabet::SymbolSet;
use limits::units;

use super::escape::Item;
use super::letter::Reading;
use super::scanner::{Outcome, Scanner, Target};
use super::{Operand, Parser};
use crate::builder::Width;
use crate::engines::{NumberDigits, Opening};
use crate::tree::Reference;
use crate::{Cause, Direction, Feature, Greed, Group, Node, NodeId, Repeat};

const NO_SUCH_GROUP: Cause = Cause::Expected("a back-reference to a group that the pattern has");

/// One whose group may still be to come.
pub(super) struct Pending {
    node: NodeId,
    target: Target,
}

impl Scanner<'_> {
    /// Reads the digits of `\12`.
    pub fn numbered_reference(&mut self) -> Target {
        let rule = self.rules.references.map_or(NumberDigits::AtMost(1), |own| own.digits);
        let mut number: u32 = 0;
        let mut digit_count = 0;
        while let Some(digit) = self.peek().and_then(|next| next.to_digit(10)) {
            let longer = number.saturating_mul(10).saturating_add(digit);
            let goes_on = match rule {
                NumberDigits::AtMost(most) => digit_count < most,
                NumberDigits::WithinGroups => digit_count == 0 || longer <= self.captures,
            };
            if !goes_on {
                break;
            }
            self.take();
            number = longer;
            digit_count += 1;
        }
        Target::Number(number)
    }

    /// Reads the `<name>` of `\k<name>`.
    pub fn named_reference(&mut self) -> Outcome<Target> {
        if !self.take_if("<") {
            return self.fail(Cause::Expected(r"a group's name, as in \k<name>"));
        }
        self.name_up_to(">")
    }

    /// Reads what follows the `\k` or `\g` of PCRE, which stands at `start`.
    pub fn loose_reference(&mut self, start: usize, letter: char) -> Outcome<Item> {
        let brackets = [("{", "}"), ("'", "'"), ("<", ">")];
        let closer = brackets.into_iter().find(|(open, _)| self.take_if(open)).map(|pair| pair.1);
        if closer == Some("}") {
            self.skip_in_braces();
        }
        Ok(match (letter, closer) {
            ('k', Some(closer)) => Item::Reference(self.name_up_to(closer)?),
            ('k', None) => Item::Reference(self.named_reference()?),
            (_, Some("}")) => Item::Reference(self.target_up_to("}")?),
            (_, Some(closer)) if self.rules.opening(Opening::Call).is_some() => {
                Item::Call(self.target_up_to(closer)?)
            }
            (_, Some(_)) => return self.refuse(start, Feature::Recursion),
            (_, None) => match self.relative_number() {
                Some(number) => Item::Reference(Target::Number(number)),
                None => return self.fail(Cause::Expected("a group's number")),
            },
        })
    }

    /// Takes `closer`, and in braces the blanks before it.
    pub fn take_closer(&mut self, closer: &str) -> bool {
        if closer == "}" {
            self.skip_in_braces();
        }
        self.take_if(closer)
    }

    pub fn name_up_to(&mut self, closer: &str) -> Outcome<Target> {
        let name = self.take_while(self.rules.names.continues);
        if !self.take_closer(closer) {
            return self.fail(Cause::Expected("the end of the group's name"));
        }
        Ok(Target::Name(name.to_owned()))
    }
}

impl Parser<'_> {
    /// Adds the back-reference that was typed from `start` up to here.
    pub(super) fn reference(&mut self, target: Target, start: usize) -> Outcome<()> {
        let engine = self.options.engine;
        let Some(rule) = self.rules().references else {
            return self.scanner.fail_at(start, Cause::Lacks(engine, Feature::BackReference));
        };
        self.budget.steps(units::READ * self.outer.len())?;
        let looks_behind = |group: &Group| matches!(group, Group::Look(look) if look.direction == Direction::Behind);
        if !rule.may_be_in_look_behind && self.outer.iter().any(|open| looks_behind(&open.group)) {
            return self.scanner.fail_at(start, Cause::Lacks(engine, Feature::WideLookBehind));
        }
        let bodies = self.number_of(&target).and_then(|number| self.closed.get(&number)).cloned();
        let (letters, mut width) = match bodies {
            Some(bodies) => self.outline_of(bodies)?,
            None if rule.may_be_ahead => {
                (SymbolSet::unicode(), Width { min: 0, max: Width::UNBOUNDED })
            }
            None => {
                let expected = "a back-reference to a group that has closed before it";
                return self.scanner.fail_at(start, Cause::Expected(expected));
            }
        };
        if rule.unset_is_empty {
            width.min = 0;
        }
        let letters = Reading { engine, mode: self.scanner.mode }.referred(&letters);
        let letter = Node::Letter(self.tree.add_set(letters));
        let letter = self.tree.add_typed(letter, start..start);
        let repeat = Repeat {
            min: u32::try_from(width.min).unwrap_or(u32::MAX),
            max: u32::try_from(width.max).ok(),
            greed: Greed::Lazy,
            has_braces: true,
        };
        let turns = self.tree.add_typed(Node::Repeat(letter, repeat), start..start);
        self.push(Node::Group(turns, Group::Plain), start, Operand::Atom);
        self.references.extend(self.level.items.last().map(|&node| Pending { node, target }));
        Ok(())
    }

    pub(super) fn is_reference(&self, id: NodeId) -> bool {
        self.references.iter().any(|pending| pending.node == id)
    }

    pub(super) fn number_of(&self, target: &Target) -> Option<u32> {
        match target {
            Target::Number(number) => Some(*number),
            Target::Name(name) => self.names.get(name.as_str()).copied().flatten(),
        }
    }

    /// The characters that some of these nodes reads, and how many.
    fn outline_of(&mut self, mut nodes: Vec<NodeId>) -> Outcome<(SymbolSet, Width)> {
        let mut width = Width { min: u64::MAX, max: 0 };
        for &body in &nodes {
            width.min = width.min.min(self.tree.width(body).min);
            width.max = width.max.max(self.tree.width(body).max);
        }
        let mut sets = Vec::new();
        while let Some(id) = nodes.pop() {
            self.budget.steps(units::VISIT)?;
            match self.tree.node(id) {
                Node::Letter(set) => sets.push(*set),
                look if look.is_look() => {}
                other => nodes.extend(other.children()),
            }
        }
        sets.sort_unstable();
        sets.dedup();
        Ok((SymbolSet::union_of(sets.into_iter().map(|set| self.tree.set(set))), width))
    }

    /// At the end of the text, where every group is known.
    pub(super) fn settled_references(&self) -> Outcome<Vec<Reference>> {
        let mut references = Vec::new();
        for Pending { node, target } in &self.references {
            let start = self.tree.start(*node);
            let is_shared = matches!(target, Target::Name(name) if self.names.get(name.as_str()) == Some(&None));
            if is_shared {
                return self.scanner.refuse(start, Feature::BackReference);
            }
            let Some(group) =
                self.number_of(target).filter(|group| self.closed.contains_key(group))
            else {
                return self.scanner.fail_at(start, NO_SUCH_GROUP);
            };
            references.push(Reference {
                node: *node,
                group,
                is_by_name: matches!(target, Target::Name(_)),
            });
        }
        Ok(references)
    }
}
