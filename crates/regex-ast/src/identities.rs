//! The identities that an arena's constructors apply.

use smallvec::SmallVec;

use crate::{Arena, ExprId, Identities, Node};

impl Identities {
    pub(crate) fn apply(self, arena: &mut Arena, node: Node) -> ExprId {
        if self >= Self::Trivial
            && let Some(id) = trivial(node)
        {
            return id;
        }
        if self >= Self::Associative
            && let Node::Sum(left, right) | Node::Product(left, right) = node
            && std::mem::discriminant(&arena.node(left)) == std::mem::discriminant(&node)
        {
            let operands: SmallVec<ExprId, 8> = arena.operands(left).collect();
            let join = if matches!(node, Node::Sum(..)) { Node::Sum } else { Node::Product };
            return operands
                .into_iter()
                .rfold(right, |rest, operand| self.apply(arena, join(operand, rest)));
        }
        if self == Self::Shortening
            && let Some(id) = shortening(arena, node)
        {
            return id;
        }
        arena.intern(node)
    }
}

pub(crate) fn trivial(node: Node) -> Option<ExprId> {
    match node {
        Node::Sum(ExprId::ZERO, other) | Node::Sum(other, ExprId::ZERO) => Some(other),
        Node::Product(ExprId::ZERO, _) | Node::Product(_, ExprId::ZERO) => Some(ExprId::ZERO),
        Node::Product(ExprId::ONE, other) | Node::Product(other, ExprId::ONE) => Some(other),
        _ => match node.as_repeat()? {
            (ExprId::ZERO, bounds) => {
                Some(if bounds.min == 0 { ExprId::ONE } else { ExprId::ZERO })
            }
            _ => None,
        },
    }
}

fn shortening(arena: &mut Arena, node: Node) -> Option<ExprId> {
    match node {
        Node::Sum(left, right) if left == right => Some(left),
        Node::Sum(left, right) if matches!(arena.node(right), Node::Sum(next, _) if next == left) => {
            Some(right)
        }
        Node::Sum(ExprId::ONE, other) | Node::Sum(other, ExprId::ONE) | Node::Optional(other)
            if arena.nullable(other) =>
        {
            Some(other)
        }
        Node::Product(left, right)
            if left == right && matches!(arena.node(left), Node::Star(_)) =>
        {
            Some(left)
        }
        Node::Star(ExprId::ONE) | Node::Plus(ExprId::ONE) => Some(ExprId::ONE),
        Node::Star(body) | Node::Plus(body) | Node::Optional(body) => {
            match (node, arena.node(body)) {
                (Node::Plus(_), Node::Plus(_)) => Some(body),
                (_, Node::Star(inner) | Node::Plus(inner) | Node::Optional(inner)) => {
                    Some(arena.intern(Node::Star(inner)))
                }
                _ => None,
            }
        }
        _ => None,
    }
}
