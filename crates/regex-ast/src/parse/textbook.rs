//! The textbook and algebra syntaxes, read with one frame on the heap for each open group.
//!
//! From loosest to tightest: union; the binary unrestricted operators, from the left; product;
//! complement; the postfix operators.

use std::num::NonZeroU32;

use alphabet::notation::{take_char, take_prefix};
use limits::Budget;
use pattern::NamedSet;

use super::WeightReader;
use crate::{Arena, Bounds, Cause, ExprId, Node, Operator, ParseError, Syntax, SyntaxError, Tag};

/// The characters that need a backslash to be letters. In algebra syntax `0` and `1` do too.
pub(crate) const RESERVED: &str = "+|∪*∗⋆⁺^?·⋅∙∘()[]{}<>&∩-∖⧢~¬εϵλ𝜀𝜖∅'′″‴`‵ ";

const OPERAND: Cause = Cause::Expected("a letter or a group here (the empty word is ε)");

pub(super) fn parse(
    arena: &mut Arena,
    text: &str,
    syntax: Syntax,
    weights: Option<WeightReader<'_>>,
) -> Result<ExprId, ParseError> {
    let mut budget = Budget::new("reading the expression");
    let mut parser =
        Parser { arena, syntax, weights, rest: text, frame: Frame::default(), outer: Vec::new() };
    let fault = |offset, cause| ParseError::from(SyntaxError::new(text, offset, cause));
    loop {
        parser.rest = parser.rest.trim_start();
        let offset = text.len() - parser.rest.len();
        let Some(first) = take_char(&mut parser.rest) else { break };
        parser.token(first, offset).map_err(|cause| fault(offset, cause))?;
        parser.arena.charge(&mut budget, 1)?;
    }
    if !parser.outer.is_empty() {
        return Err(fault(parser.frame.opened_at, Cause::Unmatched('(')));
    }
    parser.close_sum().map_err(|cause| fault(text.len(), cause))
}

/// What has been read of one group, by level of precedence.
#[derive(Default)]
struct Frame {
    opened_at: usize,
    sum: Option<ExprId>,
    binary: Option<(Operator, ExprId)>,
    product: Option<ExprId>,
    complements: usize,
    /// The latest factor, which postfix operators still apply to.
    factor: Option<ExprId>,
}

struct Parser<'a, 'w> {
    arena: &'a mut Arena,
    syntax: Syntax,
    weights: Option<WeightReader<'w>>,
    rest: &'a str,
    frame: Frame,
    outer: Vec<Frame>,
}

impl Parser<'_, '_> {
    fn token(&mut self, first: char, offset: usize) -> Result<(), Cause> {
        match first {
            '+' | '|' | '∪' => self.frame.sum = Some(self.close_sum()?),
            '&' | '∩' => self.binary(Operator::Intersection)?,
            '-' | '∖' => self.binary(Operator::Difference)?,
            '⧢' => self.binary(Operator::Shuffle)?,
            '{' if take_prefix(&mut self.rest, ":}") => self.binary(Operator::Shuffle)?,
            '{' if take_prefix(&mut self.rest, "\\}") => self.binary(Operator::LeftQuotient)?,
            '{' if take_prefix(&mut self.rest, "/}") => self.binary(Operator::RightQuotient)?,
            '{' => self.weight()?,
            '·' | '⋅' | '∙' | '∘' => self.frame.product = Some(self.close_product()?),
            '~' | '¬' => {
                self.close_factor();
                self.frame.complements += 1;
            }
            '*' | '∗' | '⋆' => self.postfix(Node::Star)?,
            '⁺' => self.postfix(Node::Plus)?,
            '?' => self.postfix(Node::Optional)?,
            '^' => self.exponent()?,
            '\'' | '′' | '″' | '‴' | '`' | '‵' => self.tag(first)?,
            '(' => {
                self.close_factor();
                let inner = Frame { opened_at: offset, ..Frame::default() };
                self.outer.push(std::mem::replace(&mut self.frame, inner));
            }
            ')' => {
                let outer = self.outer.pop().ok_or(Cause::Unmatched(')'))?;
                self.frame = Frame { factor: Some(self.close_sum()?), ..outer };
            }
            ']' | '}' | '>' => return Err(Cause::Unmatched(first)),
            _ => {
                let atom = self.atom(first)?;
                self.close_factor();
                self.frame.factor = Some(atom);
            }
        }
        Ok(())
    }

    fn atom(&mut self, first: char) -> Result<ExprId, Cause> {
        Ok(match (first, self.syntax) {
            ('ε' | 'ϵ' | 'λ' | '𝜀' | '𝜖', _) | ('1', Syntax::Algebra) => ExprId::ONE,
            ('∅', _) | ('0', Syntax::Algebra) => ExprId::ZERO,
            _ => self.arena.letter(NamedSet::take(&mut self.rest, first)?),
        })
    }

    /// A weight is a factor, after its opening brace.
    fn weight(&mut self) -> Result<(), Cause> {
        let Some(read) = &mut self.weights else {
            return Err(Cause::Brace);
        };
        let (inside, rest) = self.rest.split_once('}').ok_or(Cause::Unmatched('{'))?;
        let weight = read(inside.trim()).map_err(|fault| Cause::Weight(fault.into()))?;
        self.rest = rest;
        self.close_factor();
        self.frame.factor = Some(self.arena.weight(weight));
        Ok(())
    }

    fn postfix(&mut self, wrap: impl FnOnce(ExprId) -> Node) -> Result<(), Cause> {
        let body = self.frame.factor.ok_or(OPERAND)?;
        self.frame.factor = Some(self.arena.add(wrap(body)));
        Ok(())
    }

    fn exponent(&mut self) -> Result<(), Cause> {
        const EXPONENT: Cause = Cause::Expected("^+, ^*, ^R, or a count such as ^{3} or ^{2,5}");
        self.rest = self.rest.trim_start();
        match take_char(&mut self.rest) {
            Some('+') => self.postfix(Node::Plus),
            Some('*' | '∗') => self.postfix(Node::Star),
            Some('R') => self.postfix(Node::Reverse),
            Some('{') => {
                let (counts, rest) = self.rest.split_once('}').ok_or(EXPONENT)?;
                self.rest = rest;
                match counts.trim() {
                    "+" => self.postfix(Node::Plus),
                    "*" | "∗" => self.postfix(Node::Star),
                    _ => {
                        let bounds = bounds(counts).ok_or(EXPONENT)?;
                        self.postfix(|body| Node::Repeat(body, bounds))
                    }
                }
            }
            _ => Err(EXPONENT),
        }
    }

    fn tag(&mut self, first: char) -> Result<(), Cause> {
        let weight = |mark: char| match (mark, "`‵".contains(first)) {
            ('\'' | '′', false) | ('`' | '‵', true) => 1,
            ('″', false) => 2,
            ('‴', false) => 3,
            _ => 0_u32,
        };
        let (marks, rest) =
            self.rest.split_at(self.rest.find(|mark| weight(mark) == 0).unwrap_or(self.rest.len()));
        self.rest = rest;
        let mut count = marks.chars().map(weight).fold(weight(first), u32::saturating_add);
        if let Some((digits, rest)) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'))
            && let Ok(number) = digits.parse()
        {
            count = number;
            self.rest = rest;
        }
        let count = NonZeroU32::new(count).ok_or(Cause::Expected("a tag number from 1 up"))?;
        let tag = if "`‵".contains(first) { Tag::Initial(count) } else { Tag::Prime(count) };
        match (self.frame.factor.map(|factor| self.arena.node(factor)), tag) {
            (Some(Node::One), _) | (Some(Node::Letter(_)), Tag::Prime(_)) => {
                self.postfix(|body| Node::Tagged(body, tag))
            }
            (_, Tag::Prime(_)) => {
                Err(Cause::Expected("a letter or the empty word before this tag"))
            }
            _ => Err(Cause::Expected("the empty word before this tag")),
        }
    }

    fn binary(&mut self, operator: Operator) -> Result<(), Cause> {
        self.frame.binary = Some((operator, self.close_binary()?));
        Ok(())
    }

    fn close_factor(&mut self) {
        let Some(mut factor) = self.frame.factor.take() else { return };
        for _ in 0..std::mem::take(&mut self.frame.complements) {
            factor = self.arena.add(Node::Complement(factor));
        }
        self.frame.product =
            Some(self.frame.product.map_or(factor, |left| self.arena.product(left, factor)));
    }

    fn close_product(&mut self) -> Result<ExprId, Cause> {
        self.frame.factor.ok_or(OPERAND)?;
        self.close_factor();
        self.frame.product.take().ok_or(OPERAND)
    }

    fn close_binary(&mut self) -> Result<ExprId, Cause> {
        let right = self.close_product()?;
        let pending = self.frame.binary.take();
        Ok(pending
            .map_or(right, |(operator, left)| self.arena.add(Node::Binary(operator, left, right))))
    }

    fn close_sum(&mut self) -> Result<ExprId, Cause> {
        let right = self.close_binary()?;
        Ok(self.frame.sum.take().map_or(right, |left| self.arena.sum(left, right)))
    }
}

fn bounds(counts: &str) -> Option<Bounds> {
    let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
    let min = min.trim().parse().ok()?;
    let max = if max.trim().is_empty() { None } else { Some(max.trim().parse().ok()?) };
    max.is_none_or(|max| min <= max).then_some(Bounds { min, max })
}
