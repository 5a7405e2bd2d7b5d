//! Hash-consed storage for expressions: equal nodes have equal ids.

use std::hash::BuildHasher;

use alphabet::SymbolSet;
use hashbrown::HashTable;
use indexmap::IndexMap;
use indexmap::map::raw_entry_v1::{RawEntryApiV1, RawEntryMut};
use limits::{Budget, LimitError, units};
use rustc_hash::FxBuildHasher;

use crate::{ExprId, LabelId, Node, Operator};

/// The most nodes for which room is made before they are there, and the most labels.
pub(crate) const MOST_RESERVED: usize = 1 << 10;
const USUAL_LABELS: usize = 28;
/// Beside its entry, a node takes a slot of the table, and its share of its users' side tables.
const BYTES_BESIDE_AN_ENTRY: usize = 16;

pub(crate) const FOREIGN_ID: &str =
    "an id from another arena was used; Arena::import copies an expression in";

/// Storage in which expressions share their parts.
///
/// Its constructors apply the [`Identities`] that it was made with. For one expression,
/// [`Regex`](crate::Regex) has constructors that need no arena.
///
/// ```
/// use regex_ast::{Arena, Identities};
///
/// let mut arena = Arena::new(Identities::Trivial);
/// let a = arena.letter('a');
/// let twice = arena.product(a, a);
/// assert_eq!(twice, arena.product(a, a));
/// assert_eq!(arena.extract(twice)?.to_string(), "aa");
///
/// let mut other = Arena::new(Identities::Trivial);
/// let mistake = other.star(a);
/// assert!(other.extract(mistake).is_err());
/// # Ok::<(), regex_ast::LimitError>(())
/// ```
///
/// # Ids from another arena
///
/// [`extract`](Self::extract) refuses such an id, and all that was built on one. The methods that
/// only look an id up, such as [`node`](Self::node), panic as indexing does. [`contains`](Self::contains)
/// tells beforehand. An id that stands for the same expression in both arenas is not foreign.
#[derive(Clone, Debug)]
pub struct Arena {
    entries: Vec<Entry>,
    /// By their fingerprints, so that a large table grows without reading the entries.
    table: HashTable<ExprId>,
    /// Each with its fingerprint.
    labels: IndexMap<SymbolSet, u32, FxBuildHasher>,
    identities: Identities,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    node: Node,
    fingerprint: u32,
    nullable: bool,
    letters: u64,
    size: u64,
}

impl Arena {
    /// An arena that holds only [`ExprId::ZERO`] and [`ExprId::ONE`].
    pub fn new(identities: Identities) -> Self {
        Self::with_room(identities, 0)
    }

    /// The same, with room for some nodes, since growing is much of the cost of a small expression.
    pub(crate) fn with_room(identities: Identities, nodes: usize) -> Self {
        let nodes = nodes.min(MOST_RESERVED) + 2;
        let mut arena = Self {
            entries: Vec::with_capacity(nodes),
            table: HashTable::with_capacity(nodes),
            labels: IndexMap::with_capacity_and_hasher(
                (nodes / 2).min(USUAL_LABELS),
                FxBuildHasher,
            ),
            identities,
        };
        arena.intern(Node::Zero);
        arena.intern(Node::One);
        arena
    }

    /// Adds a node, or what the arena's identities make of it.
    pub fn add(&mut self, node: Node) -> ExprId {
        let mut is_own = true;
        _ = node.map(|child| {
            is_own &= self.contains(child);
            child
        });
        if !is_own {
            return ExprId::FOREIGN;
        }
        match node {
            Node::Letter(label) if self.own_label(label).is_none() => ExprId::FOREIGN,
            Node::Repeat(_, bounds) if bounds.max.is_some_and(|max| max < bounds.min) => {
                ExprId::ZERO
            }
            node => self.identities.apply(self, node),
        }
    }

    /// Any one symbol of `label`. An empty label gives the empty language.
    pub fn letter(&mut self, label: impl Into<SymbolSet>) -> ExprId {
        let label = label.into();
        if label.is_empty() {
            return ExprId::ZERO;
        }
        let label = self.intern_label(label);
        self.intern(Node::Letter(label))
    }

    pub(crate) fn without_identities(self) -> Self {
        Self { identities: Identities::None, ..self }
    }

    pub(crate) fn intern_label(&mut self, label: SymbolSet) -> LabelId {
        let hash = FxBuildHasher.hash_one(&label);
        let fingerprint = hash as u32;
        let entry = self.labels.raw_entry_mut_v1().from_key_hashed_nocheck(hash, &label);
        let index = entry.index() as u32;
        if let RawEntryMut::Vacant(entry) = entry {
            entry.insert_hashed_nocheck(hash, label, fingerprint);
        }
        LabelId { index, fingerprint }
    }

    /// `left + right`.
    pub fn sum(&mut self, left: ExprId, right: ExprId) -> ExprId {
        self.add(Node::Sum(left, right))
    }

    /// `left · right`.
    pub fn product(&mut self, left: ExprId, right: ExprId) -> ExprId {
        self.add(Node::Product(left, right))
    }

    /// `body*`.
    pub fn star(&mut self, body: ExprId) -> ExprId {
        self.add(Node::Star(body))
    }

    /// The sum of `terms`, nested to the right: zero if there is none.
    pub fn sum_of(&mut self, terms: &[ExprId]) -> ExprId {
        let nested = terms.iter().copied().rev().reduce(|rest, term| self.sum(term, rest));
        nested.unwrap_or(ExprId::ZERO)
    }

    /// The product of `factors`, nested to the right: one if there is none.
    pub fn product_of(&mut self, factors: &[ExprId]) -> ExprId {
        let nested =
            factors.iter().copied().rev().reduce(|rest, factor| self.product(factor, rest));
        nested.unwrap_or(ExprId::ONE)
    }

    pub(crate) fn intern(&mut self, node: Node) -> ExprId {
        // The children's ids have their own fingerprints, so this one covers the whole expression.
        let fingerprint = match node {
            Node::Zero => ExprId::ZERO.fingerprint,
            Node::One => ExprId::ONE.fingerprint,
            _ => FxBuildHasher.hash_one(node) as u32,
        };
        let spread = |fingerprint: u32| FxBuildHasher.hash_one(fingerprint);
        let is_equal =
            |id: &ExprId| id.fingerprint == fingerprint && self.entries[id.index()].node == node;
        if let Some(&id) = self.table.find(spread(fingerprint), is_equal) {
            return id;
        }
        let id = ExprId { index: self.entries.len() as u32, fingerprint };
        self.entries.push(self.describe(node, fingerprint));
        self.table.insert_unique(spread(fingerprint), id, |id| spread(id.fingerprint));
        id
    }

    fn describe(&self, node: Node, fingerprint: u32) -> Entry {
        let mut letters = 0;
        let mut size = 0;
        for child in node.children() {
            letters = self.letters(child).saturating_add(letters);
            size = self.size(child).saturating_add(size);
        }
        if let Node::Repeat(_, bounds) = node {
            let copies = u64::from(bounds.max.unwrap_or(bounds.min.max(1)));
            letters = letters.saturating_mul(copies);
            size = size.saturating_add(2).saturating_mul(copies);
        }
        let is = |id| self.nullable(id);
        let nullable = match node {
            Node::Zero | Node::Letter(_) => false,
            Node::One | Node::Star(_) | Node::Optional(_) => true,
            Node::Sum(left, right) => is(left) || is(right),
            Node::Binary(Operator::Difference, left, right) => is(left) && !is(right),
            Node::Product(left, right) | Node::Binary(_, left, right) => is(left) && is(right),
            Node::Repeat(body, bounds) => bounds.min == 0 || is(body),
            Node::Complement(body) => !is(body),
            Node::Plus(body) | Node::Reverse(body) | Node::Tagged(body, _) => is(body),
        };
        letters += u64::from(matches!(node, Node::Letter(_)));
        Entry { node, fingerprint, nullable, letters, size: size.saturating_add(1) }
    }

    /// Whether `id` is one of this arena's.
    #[inline]
    pub fn contains(&self, id: ExprId) -> bool {
        self.own_entry(id).is_some()
    }

    #[inline]
    fn own_entry(&self, id: ExprId) -> Option<&Entry> {
        self.entries.get(id.index()).filter(|entry| entry.fingerprint == id.fingerprint)
    }

    fn own_label(&self, label: LabelId) -> Option<&SymbolSet> {
        let (symbols, &fingerprint) = self.labels.get_index(label.index())?;
        (fingerprint == label.fingerprint).then_some(symbols)
    }

    #[inline]
    fn entry(&self, id: ExprId) -> &Entry {
        self.own_entry(id).expect(FOREIGN_ID)
    }

    /// The top node of an expression.
    #[inline]
    pub fn node(&self, id: ExprId) -> Node {
        self.entry(id).node
    }

    /// Whether the language holds the empty word. Above a quotient, where that cannot be told
    /// from the operands' own answers, it is not reliable.
    #[inline]
    pub fn nullable(&self, id: ExprId) -> bool {
        self.entry(id).nullable
    }

    /// The literal length: letters in the tree, with counted repeats unfolded. It saturates.
    #[inline]
    pub fn letters(&self, id: ExprId) -> u64 {
        self.entry(id).letters
    }

    /// The nodes in the tree, with counted repeats unfolded. It saturates.
    pub fn size(&self, id: ExprId) -> u64 {
        self.entry(id).size
    }

    /// The symbols of a label.
    pub fn label(&self, label: LabelId) -> &SymbolSet {
        self.own_label(label).expect(FOREIGN_ID)
    }

    /// Every label, in the order of their ids.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = &SymbolSet> {
        self.labels.keys()
    }

    /// Every node, children first.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = (ExprId, Node)> + '_ {
        self.nodes_after(0)
    }

    /// Every node but the first `count`, for a side table that grows with the arena.
    #[doc(hidden)]
    pub fn nodes_after(&self, count: usize) -> impl ExactSizeIterator<Item = (ExprId, Node)> + '_ {
        (count..self.entries.len()).map(|index| {
            let Entry { node, fingerprint, .. } = self.entries[index];
            (ExprId { index: index as u32, fingerprint }, node)
        })
    }

    /// The operands of a nest of sums or of products, left to right; else the node's children.
    pub fn operands(&self, id: ExprId) -> impl Iterator<Item = ExprId> + '_ {
        let top = self.node(id);
        let mut stack: smallvec::SmallVec<ExprId, 4> = top.children().rev().collect();
        std::iter::from_fn(move || {
            loop {
                let next = stack.pop()?;
                match (top, self.node(next)) {
                    (Node::Sum(..), Node::Sum(left, right))
                    | (Node::Product(..), Node::Product(left, right)) => {
                        stack.extend([right, left]);
                    }
                    _ => return Some(next),
                }
            }
        })
    }

    /// Charges `budget` for `count` constructor calls, and checks the arena's memory.
    #[doc(hidden)]
    #[inline]
    pub fn charge(&self, budget: &mut Budget, count: usize) -> Result<(), LimitError> {
        budget.steps(count.saturating_mul(2 * units::LOOK_UP))?;
        budget.memory(self.entries.len(), size_of::<Entry>() + BYTES_BESIDE_AN_ENTRY)
    }
}

/// Which identities constructors apply. The choice decides which derived terms coincide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Identities {
    /// None: every node is kept as given.
    None,
    /// `E+0 = 0+E = E`, `E·0 = 0·E = 0`, `E·1 = 1·E = E`, and repeats of 0, such as `0* = 1`.
    Trivial,
    /// The trivial ones, with sums and products nested to the right. A constructor then costs the
    /// number of operands in its left argument.
    Associative,
    /// Those, and local ones that shorten but do not keep multiplicities: `E+E = E`, `1+E = E`
    /// for a nullable E, `1* = 1`, `E*E* = E*`, and a repeat of a repeat, such as `E** = E*`.
    Shortening,
}
