//! Patterns as terms. Linear time.
//!
//! A look-ahead stays where it is. A look-behind in the outermost sequence is an intersection with all
//! that stands before it: `P(?<=B)T` is `(P ∩ Σ*B)T`. Other look-behinds, atomic groups, and repeats of
//! a look-ahead that may read nothing have no term.

use alphabet::SymbolSet;
use limits::LimitError;
use pattern::{Anchor, Direction, Group, Look, Node, NodeId, Pattern, Place};

use crate::rational::Members;
use crate::terms::{Interval, Term, TermId, Terms};

/// The definition of an anchor has no anchors but `\A` and `\z`, and stands in no known place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Whole,
    Definition,
}

pub(crate) fn has_term(pattern: &Pattern) -> bool {
    is_translatable(pattern, Role::Whole)
}

fn is_translatable(pattern: &Pattern, role: Role) -> bool {
    let settled = settled_anchors(pattern, role);
    let empty_turn = pattern.options().engine.empty_turn();
    let mut asserts = Vec::new();
    let mut looks_behind = 0;
    for (id, node) in pattern.nodes() {
        let is_settled = settled[id.index()];
        let is_assertion = node.is_look() || matches!(node, Node::Anchor(_)) && !is_settled;
        asserts.push(is_assertion || node.children().iter().any(|child| asserts[child.index()]));
        looks_behind += usize::from(as_look_behind(node).is_some());
        let is_fine = match *node {
            Node::Anchor(anchor) if anchor == Anchor::End || is_settled => true,
            Node::Anchor(anchor) => {
                role == Role::Whole && is_translatable(anchor.definition(), Role::Definition)
            }
            Node::Repeat(body, _) => !(asserts[body.index()] && pattern.may_be_empty(body)),
            _ => true,
        };
        if !is_fine || node.is_atomic() || pattern.loses_words(id, empty_turn) {
            return false;
        }
    }
    // What stands before a look-behind does not run to the end of the text, so it cannot look ahead,
    // unless it does so from the very start.
    let mut has_moved = starts_anywhere(pattern);
    if role == Role::Whole {
        for item in outermost_sequence(pattern) {
            has_moved |= pattern.greatest_width(item) != Some(0);
            match as_look_behind(pattern.node(item)) {
                Some((body, _)) if !asserts[body.index()] => looks_behind -= 1,
                None if !(asserts[item.index()] && has_moved) => {}
                _ => break,
            }
        }
    }
    looks_behind == 0
}

/// For each node, whether it is an anchor that holds whatever the text.
fn settled_anchors(pattern: &Pattern, role: Role) -> Vec<bool> {
    let leading = leading_start(pattern);
    let is_settled = |((id, node), place): ((NodeId, &Node), Place)| {
        role == Role::Whole
            && matches!(*node, Node::Anchor(anchor) if place.settles(anchor) || leading == Some(id))
    };
    pattern.nodes().zip(pattern.places()).map(is_settled).collect()
}

/// The `\A` that keeps a whole search at the start of the text.
fn leading_start(pattern: &Pattern) -> Option<NodeId> {
    let mut items = outermost_sequence(pattern).into_iter();
    let first = items.find(|&item| !matches!(pattern.node(item), Node::Flags(_)))?;
    matches!(pattern.node(first), Node::Anchor(Anchor::Start)).then_some(first)
}

fn starts_anywhere(pattern: &Pattern) -> bool {
    pattern.starts_anywhere() && leading_start(pattern).is_none()
}

fn as_look_behind(node: &Node) -> Option<(NodeId, Look)> {
    match *node {
        Node::Group(body, Group::Look(look)) if look.direction == Direction::Behind => {
            Some((body, look))
        }
        _ => None,
    }
}

/// The parts that follow each other in the whole pattern, seen through its groups.
fn outermost_sequence(pattern: &Pattern) -> Vec<NodeId> {
    let mut items = Vec::new();
    let mut pending = vec![pattern.root()];
    while let Some(id) = pending.pop() {
        match pattern.node(id) {
            node @ (Node::Sequence(_) | Node::Group(..)) if !node.is_look() => {
                pending.extend(node.children().iter().rev())
            }
            _ => items.push(id),
        }
    }
    items
}

impl Terms<'_> {
    /// `pattern` [has a term](has_term).
    pub fn of_pattern(&mut self, pattern: &Pattern) -> Result<TermId, LimitError> {
        let terms = self.of_nodes(pattern, Role::Whole)?;
        let anything = self.all_words_over(SymbolSet::unicode());
        let mut at_start = Vec::new();
        let mut factors = Vec::from_iter(starts_anywhere(pattern).then_some(anything));
        let mut has_moved = starts_anywhere(pattern);
        for item in outermost_sequence(pattern) {
            has_moved |= pattern.greatest_width(item) != Some(0);
            if let Some((body, look)) = as_look_behind(pattern.node(item)) {
                let before = self.product_of(&factors);
                let ends_so = self.product(TermId::EVERYTHING, terms[body.index()]);
                let allowed = if look.is_negative { self.complement(ends_so) } else { ends_so };
                factors = vec![self.intersection([before, allowed])];
                self.charge()?;
            } else if has_moved {
                factors.push(terms[item.index()]);
            } else {
                at_start.push(terms[item.index()]);
            }
        }
        factors.extend(pattern.options().search.then_some(anything));
        let whole = self.product_of(&[at_start, factors].concat());
        Ok(self.without_leading_looks(whole))
    }

    /// `(?=A)T` is `A ∩ T`, in which the counts of both can be compared.
    fn without_leading_looks(&mut self, mut term: TermId) -> TermId {
        let mut members = Members::new();
        while let (head, tail) = self.split(term)
            && let Term::Ahead(rest) = *self.get(head)
        {
            members.push(rest);
            term = tail;
        }
        members.push(term);
        self.intersection(members)
    }

    /// The term of each node. It recurses once, into the definition of an anchor.
    fn of_nodes(&mut self, pattern: &Pattern, role: Role) -> Result<Vec<TermId>, LimitError> {
        let mut terms: Vec<TermId> = Vec::new();
        for ((_, node), is_settled) in pattern.nodes().zip(settled_anchors(pattern, role)) {
            let of = |child: &NodeId| terms[child.index()];
            terms.push(match node {
                Node::Empty | Node::Flags(_) => TermId::EMPTY_WORD,
                Node::Letter(set) => self.letter_of(pattern.set(*set).clone()),
                Node::Anchor(_) if is_settled => TermId::EMPTY_WORD,
                Node::Anchor(Anchor::End) => self.intern(Term::Ahead(TermId::EMPTY_WORD)),
                Node::Anchor(anchor) => {
                    let definition = anchor.definition();
                    self.of_nodes(definition, Role::Definition)?[definition.root().index()]
                }
                Node::Sequence(items) => self.product_of(&items.iter().map(of).collect::<Vec<_>>()),
                Node::Alternation(branches) => self.union(branches.iter().map(of)),
                Node::Repeat(body, repeat) => {
                    self.repeat(of(body), Interval::of_counts(repeat.min, repeat.max))
                }
                Node::Group(body, Group::Look(look)) if look.direction == Direction::Ahead => {
                    let rest = self.texts_starting_with(of(body));
                    let rest = if look.is_negative { self.complement(rest) } else { rest };
                    self.intern(Term::Ahead(rest))
                }
                Node::Group(body, _) => of(body),
            });
            self.charge()?;
        }
        Ok(terms)
    }

    fn texts_starting_with(&mut self, body: TermId) -> TermId {
        let mut factors = self.factors(body);
        if factors.last().is_some_and(|&last| *self.get(last) == Term::Ahead(TermId::EMPTY_WORD)) {
            factors.pop();
        } else {
            factors.push(TermId::EVERYTHING);
        }
        self.product_of(&factors)
    }
}
