//! Exact removal of `^`, `$`, `\b` and the other anchors of Rust, so that no later step meets one.
//!
//! An assertion depends only on the kinds of the two characters around it. So a subexpression is a
//! sum of plain expressions without the empty word, each guarded by the kinds that may precede and
//! follow it, together with the contexts in which it matches the empty word. A product settles the
//! guards that meet in its middle by restricting the last letters on the left and the first
//! letters on the right. Iteration is a closure over the few (last kind, guard) pairs.

use std::collections::BTreeMap;

use limits::{Budget, LimitError};
use rustc_hash::FxHashMap;

use super::contexts::{ANY, CHARACTERS, Contexts, EDGE, Kinds};
use crate::{Arena, Bounds, ExprId, Identities, Node};

const CONSTRUCTORS_FOR_A_PAIR_OF_TERMS: usize = 8;
const CONSTRUCTORS_FOR_A_PATH: usize = 3;
const CONSTRUCTORS_FOR_A_REPEAT: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Guarded {
    empty: Contexts,
    /// Expressions without the empty word, by the kinds allowed before and after them.
    terms: BTreeMap<(Kinds, Kinds), ExprId>,
}

/// What a part of a pattern translates to.
#[derive(Clone)]
pub(super) enum Value {
    /// Flags, or an anchor that always holds: the empty word, but no factor of a product.
    Nothing,
    Plain(ExprId),
    Guarded(Guarded),
}

impl Value {
    pub fn assertion(empty: Contexts) -> Self {
        Self::Guarded(Guarded { empty, terms: BTreeMap::new() })
    }

    fn plain(&self) -> Option<ExprId> {
        match self {
            Self::Nothing => Some(ExprId::ONE),
            Self::Plain(id) => Some(*id),
            Self::Guarded(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum End {
    First,
    Last,
}

pub(super) struct Resolver<'a> {
    pub arena: &'a mut Arena,
    budget: Budget,
    restricted: FxHashMap<(ExprId, End, Kinds), ExprId>,
}

impl<'a> Resolver<'a> {
    pub fn new(arena: &'a mut Arena) -> Self {
        Self { arena, budget: Budget::new("reading the pattern"), restricted: FxHashMap::default() }
    }

    /// The words that match with the edges of the word on both sides.
    pub fn whole_word(&mut self, value: Value) -> ExprId {
        let Value::Guarded(guarded) = value else { return value.plain().unwrap_or(ExprId::ONE) };
        let open = guarded.terms.iter().filter(|((before, after), _)| before & after & EDGE != 0);
        let sum = open.fold(ExprId::ZERO, |sum, (_, &term)| self.add(Node::Sum(sum, term)));
        if guarded.empty.0[0] & EDGE != 0 { self.add(Node::Optional(sum)) } else { sum }
    }

    pub fn sum(&mut self, terms: Vec<Value>) -> Value {
        if let Some(plain) = terms.iter().map(Value::plain).collect::<Option<Vec<_>>>() {
            return Value::Plain(self.arena.sum_of(&plain));
        }
        let mut sum = Guarded::default();
        for term in terms {
            let term = self.guarded(term);
            sum.empty = sum.empty.combine(term.empty, |left, right| left | right);
            for (guards, id) in term.terms {
                self.insert(&mut sum, guards, id);
            }
        }
        Value::Guarded(sum)
    }

    /// Folds from the right, so that the alternatives share their suffixes.
    pub fn product(&mut self, mut factors: Vec<Value>) -> Result<Value, LimitError> {
        factors.retain(|factor| !matches!(factor, Value::Nothing));
        self.arena.charge(&mut self.budget, factors.len())?;
        if !factors.is_empty() && factors.iter().all(|factor| factor.plain().is_some()) {
            let plain = factors.iter().rev().filter_map(Value::plain);
            return Ok(Value::Plain(
                plain
                    .reduce(|rest, factor| self.arena.product(factor, rest))
                    .unwrap_or(ExprId::ONE),
            ));
        }
        let mut product = Value::Nothing;
        for run in factors.chunk_by(|left, right| left.plain().and(right.plain()).is_some()).rev() {
            let left = match run.iter().map(Value::plain).collect::<Option<Vec<_>>>() {
                Some(plain) => Value::Plain(self.arena.product_of(&plain)),
                None => run[0].clone(),
            };
            product = if let Value::Nothing = product {
                left
            } else {
                let (left, right) = (self.guarded(left), self.guarded(product));
                Value::Guarded(self.join(&left, &right)?)
            };
        }
        Ok(product)
    }

    /// `repeat` is the repetition's node, around any body.
    pub fn repeat(&mut self, body: Value, repeat: Node) -> Result<Value, LimitError> {
        let (Value::Guarded(body), Some((_, Bounds { min, max }))) = (&body, repeat.as_repeat())
        else {
            return Ok(Value::Plain(
                self.arena.add(repeat.map(|_| body.plain().unwrap_or(ExprId::ONE))),
            ));
        };
        let optional = |guarded: Guarded| Guarded { empty: Contexts::ALL, ..guarded };
        let mut rest =
            optional(if max.is_none() { self.iterate(body)? } else { Guarded::default() });
        for _ in min..max.unwrap_or(min) {
            rest = optional(self.join(body, &rest)?);
        }
        for _ in 0..min {
            rest = self.join(body, &rest)?;
        }
        Ok(Value::Guarded(rest))
    }

    fn add(&mut self, node: Node) -> ExprId {
        match node {
            Node::Sum(left, right) if left == right => left,
            _ => Identities::Trivial.apply(self.arena, node),
        }
    }

    fn guarded(&mut self, value: Value) -> Guarded {
        let id = match value {
            Value::Guarded(guarded) => return guarded,
            other => other.plain().unwrap_or(ExprId::ONE),
        };
        let mut guarded = Guarded::default();
        if self.arena.nullable(id) {
            guarded.empty = Contexts::ALL;
        }
        let term = self.restrict(id, End::First, ANY);
        self.insert(&mut guarded, (ANY, ANY), term);
        guarded
    }

    fn insert(&mut self, guarded: &mut Guarded, guards: (Kinds, Kinds), term: ExprId) {
        if guards.0 != 0 && guards.1 != 0 && term != ExprId::ZERO {
            let sum = guarded.terms.entry(guards).or_insert(ExprId::ZERO);
            *sum = self.add(Node::Sum(*sum, term));
        }
    }

    fn join(&mut self, left: &Guarded, right: &Guarded) -> Result<Guarded, LimitError> {
        self.arena.charge(
            &mut self.budget,
            CONSTRUCTORS_FOR_A_PAIR_OF_TERMS * (left.terms.len() + 1) * (right.terms.len() + 1),
        )?;
        let empty = left.empty.combine(right.empty, |left, right| left & right);
        let mut product = Guarded { empty, terms: BTreeMap::new() };
        for (&(before, middle_after), &head) in &left.terms {
            for (&(middle_before, after), &tail) in &right.terms {
                let head = self.restrict(head, End::Last, middle_before);
                let tail = self.restrict(tail, End::First, middle_after);
                let term = self.add(Node::Product(head, tail));
                self.insert(&mut product, (before, after), term);
            }
            for (last, after) in right.empty.rectangles() {
                let term = self.restrict(head, End::Last, last);
                self.insert(&mut product, (before, middle_after & after), term);
            }
        }
        for (&(middle_before, after), &tail) in &right.terms {
            for (before, first) in left.empty.rectangles() {
                let term = self.restrict(tail, End::First, first);
                self.insert(&mut product, (before & middle_before, after), term);
            }
        }
        Ok(product)
    }

    /// One or more non-empty matches of `body`.
    fn iterate(&mut self, body: &Guarded) -> Result<Guarded, LimitError> {
        // Kinds that no guard tells apart end a round alike.
        let mut groups = BTreeMap::<Vec<bool>, Kinds>::new();
        for kind in (1..6).map(|bit| 1 << bit) {
            *groups
                .entry(body.terms.keys().map(|guards| guards.0 & kind != 0).collect())
                .or_default() |= kind;
        }
        // A round: its guard before, the point (last kinds, guard after) that it reaches, its words.
        let mut points = indexmap::IndexSet::new();
        let mut rounds = Vec::new();
        for (&(before, after), &term) in &body.terms {
            for &last in groups.values() {
                let words = self.restrict(term, End::Last, last);
                if words != ExprId::ZERO {
                    rounds.push((before, points.insert_full((last, after)).0, words));
                }
            }
        }
        let count = points.len();
        self.arena.charge(
            &mut self.budget,
            CONSTRUCTORS_FOR_A_PATH * count * count * count + CONSTRUCTORS_FOR_A_REPEAT,
        )?;
        let mut paths = vec![vec![ExprId::ZERO; count]; count];
        for (row, &(last, after)) in paths.iter_mut().zip(&points) {
            for &(_, target, words) in rounds.iter().filter(|round| round.0 & last != 0) {
                let words = self.restrict(words, End::First, after);
                row[target] = self.add(Node::Sum(row[target], words));
            }
        }
        self.close(&mut paths);
        let mut iterated = Guarded::default();
        for (before, point, words) in rounds {
            for (target, &(_, after)) in points.iter().enumerate() {
                let path = paths[point][target];
                let more = if target == point { self.add(Node::Optional(path)) } else { path };
                let term = self.add(Node::Product(words, more));
                self.insert(&mut iterated, (before, after), term);
            }
        }
        Ok(iterated)
    }

    /// Turns a matrix of steps into the matrix of non-empty paths.
    fn close(&mut self, paths: &mut [Vec<ExprId>]) {
        for pivot in 0..paths.len() {
            let onward = paths[pivot].clone();
            let turns = self.add(Node::Star(onward[pivot]));
            for (source, row) in paths.iter_mut().enumerate() {
                let arrival = if source == pivot {
                    turns
                } else {
                    self.add(Node::Product(row[pivot], turns))
                };
                for (target, entry) in row.iter_mut().enumerate() {
                    let through = self.add(Node::Product(arrival, onward[target]));
                    *entry = match (source == pivot, target == pivot) {
                        (true, _) => through,
                        (false, true) => arrival,
                        (false, false) => self.add(Node::Sum(*entry, through)),
                    };
                }
            }
        }
    }

    /// The non-empty words of `root` whose character at `end` is of one of `kinds`.
    fn restrict(&mut self, root: ExprId, end: End, kinds: Kinds) -> ExprId {
        let kinds = kinds | EDGE;
        let mut stack = vec![root];
        while let Some(&id) = stack.last() {
            if self.restricted.contains_key(&(id, end, kinds)) {
                stack.pop();
                continue;
            }
            match self.restrict_node(id, end, kinds) {
                Ok(result) => drop(self.restricted.insert((id, end, kinds), result)),
                Err(needed) => stack.push(needed),
            }
        }
        self.restricted[&(root, end, kinds)]
    }

    /// The error is a child that has to be restricted first.
    fn restrict_node(&mut self, id: ExprId, end: End, kinds: Kinds) -> Result<ExprId, ExprId> {
        let known = |child: ExprId| self.restricted.get(&(child, end, kinds)).copied().ok_or(child);
        let ordered = |near, far| if end == End::First { (near, far) } else { (far, near) };
        let (near, far, otherwise) = match self.arena.node(id) {
            _ if kinds == ANY && !self.arena.nullable(id) => return Ok(id),
            Node::Letter(label) => {
                let barred =
                    CHARACTERS.iter().enumerate().filter(|(kind, _)| kinds >> kind & 1 == 0);
                let label = barred
                    .fold(self.arena.label(label).clone(), |label, (_, set)| label.difference(set));
                return Ok(self.arena.letter(label));
            }
            Node::Sum(left, right) => (known(left)?, ExprId::ONE, known(right)?),
            Node::Product(left, right) => {
                let (near, far) = ordered(left, right);
                (
                    known(near)?,
                    far,
                    if self.arena.nullable(near) { known(far)? } else { ExprId::ZERO },
                )
            }
            node => match node.as_repeat() {
                None | Some((_, Bounds { max: Some(0), .. })) => return Ok(ExprId::ZERO),
                Some((body, Bounds { max: Some(1), .. })) => return known(body),
                Some((body, Bounds { min, max })) if known(body)? == body => {
                    return Ok(self.add(Node::repeat(body, Bounds { min: min.max(1), max })));
                }
                Some((body, Bounds { min, max })) => {
                    let fewer = Bounds { min: min.saturating_sub(1), max: max.map(|max| max - 1) };
                    (known(body)?, self.add(Node::repeat(body, fewer)), ExprId::ZERO)
                }
            },
        };
        let (left, right) = ordered(near, far);
        let product = self.add(Node::Product(left, right));
        Ok(self.add(Node::Sum(product, otherwise)))
    }
}
