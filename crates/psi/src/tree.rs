//! What the constructions share: an expression's classes, and a walk over its syntax tree.

use std::sync::Arc;

use automaton::{Alphabet, ClassId, SymbolSet};
use limits::{Budget, LimitError, units};
use regex_ast::{ExprId, LabelId, Node, Regex};

use crate::Error;

/// The expression without counted repeats, tags or reversals. Other unrestricted operators are refused.
pub(crate) fn restricted(regex: &Regex) -> Result<Regex, Error> {
    let regex = regex.without_reversals()?;
    if regex.is_unrestricted() {
        return Err(Error::Unsupported(
            "intersection, difference, complement, shuffle or quotients",
        ));
    }
    Ok(regex.unfolded()?)
}

/// A node of a [`restricted`] expression, without its children. No other can be added, so a match on it
/// needs no wildcard.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Restricted {
    Zero,
    One,
    Letter(LabelId),
    Sum,
    Product,
    Star,
    Plus,
    Optional,
}

/// For a kind of node that a construction has no rule for.
pub(crate) const UNKNOWN_OPERATOR: Error = Error::Unsupported("one of this expression's operators");

impl TryFrom<Node> for Restricted {
    type Error = Error;

    fn try_from(node: Node) -> Result<Self, Error> {
        Ok(match node {
            Node::Zero => Self::Zero,
            Node::One => Self::One,
            Node::Letter(label) => Self::Letter(label),
            Node::Sum(..) => Self::Sum,
            Node::Product(..) => Self::Product,
            Node::Star(_) => Self::Star,
            Node::Plus(_) => Self::Plus,
            Node::Optional(_) => Self::Optional,
            _ => return Err(UNKNOWN_OPERATOR),
        })
    }
}

/// An alphabet, and each label of an expression as its classes.
#[derive(Clone, Debug)]
pub(crate) struct Classes {
    pub alphabet: Arc<Alphabet>,
    by_label: Vec<Vec<ClassId>>,
}

impl Classes {
    /// `labels` starts with those of the expression, in order.
    pub fn new<'a>(labels: impl IntoIterator<Item = &'a SymbolSet>) -> Self {
        let (alphabet, by_label) = Alphabet::partition(labels);
        Self { alphabet: Arc::new(alphabet), by_label }
    }

    #[inline]
    pub fn of(&self, label: LabelId) -> &[ClassId] {
        &self.by_label[label.index()]
    }
}

/// Every occurrence of a node in the syntax tree, children first and left to right.
pub(crate) fn postorder<'a>(
    regex: &'a Regex,
    budget: &mut Budget,
) -> Result<impl Iterator<Item = Node> + use<'a>, LimitError> {
    let clamp = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
    let size = clamp(regex.arena().size(regex.root()));
    budget.states(clamp(regex.letters()).saturating_add(1))?;
    budget.memory(size, units::ENTRY)?;
    budget.steps(units::VISIT * size)?;
    let mut stack: Vec<(ExprId, bool)> = vec![(regex.root(), false)];
    Ok(std::iter::from_fn(move || {
        loop {
            let (id, is_expanded) = stack.pop()?;
            let node = regex.arena().node(id);
            if is_expanded || node.children().len() == 0 {
                return Some(node);
            }
            stack.push((id, true));
            stack.extend(node.children().rev().map(|child| (child, false)));
        }
    }))
}

/// Folds the syntax tree. `combine` gets a node and its children's values; absent ones are defaults.
pub(crate) fn fold<T: Default>(
    regex: &Regex,
    task: &'static str,
    mut combine: impl FnMut(Node, T, T, &mut Budget) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut budget = Budget::new(task);
    let mut values: Vec<T> = Vec::new();
    for node in postorder(regex, &mut budget)? {
        let mut operands = values.drain(values.len() - node.children().len()..);
        let (left, right) =
            (operands.next().unwrap_or_default(), operands.next().unwrap_or_default());
        drop(operands);
        values.push(combine(node, left, right, &mut budget)?);
    }
    Ok(values.pop().unwrap_or_default())
}

/// Both lists in one, at the cost of the shorter.
pub(crate) fn merged<T>(left: Vec<T>, right: Vec<T>) -> Vec<T> {
    let (mut long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
    long.extend(short);
    long
}
