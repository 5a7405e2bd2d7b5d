//! An expression that owns its arena.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use alphabet::SymbolSet;

use crate::{Arena, ExprId, Node};

/// A regular expression. Cloning is cheap.
///
/// It comes from [`str::parse`], [`Regex::parse`], or constructors such as [`Regex::letter`] and
/// [`Regex::sum`]. Its sums and products are nested to the right, so `==` and `Hash` compare modulo
/// associativity and nothing else.
///
/// It displays in `regex` syntax. Where that cannot hold it, it displays in textbook syntax after the
/// mark `(?textbook)`, which [`str::parse`] reads and every engine refuses. Past the length limit it
/// displays as a note of its size, which nothing reads. [`print`](Self::print) gives errors instead.
///
/// ```
/// use regex_ast::{Regex, Syntax};
///
/// let both = Regex::parse("a* & (aa)*", Syntax::Textbook)?;
/// assert_eq!(both.to_string(), "(?textbook)a*&(aa)*");
/// assert_eq!(both.to_string().parse(), Ok(both));
/// # Ok::<(), regex_ast::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Regex {
    arena: Arc<Arena>,
    root: ExprId,
}

impl Regex {
    /// `arena` holds nothing but `root`, in the canonical order that [`Arena::extract`] gives.
    pub(crate) fn from_parts(arena: Arena, root: ExprId) -> Self {
        Self { arena: Arc::new(arena), root }
    }

    /// The storage, which holds this expression's parts and the two constants.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// The whole expression's id in its [`arena`](Self::arena).
    pub fn root(&self) -> ExprId {
        self.root
    }

    /// The literal length ℓ: occurrences of letters, with counted repeats unfolded.
    pub fn letters(&self) -> u64 {
        self.arena.letters(self.root)
    }

    /// The symbols that occur.
    pub fn symbols(&self) -> SymbolSet {
        SymbolSet::union_of(self.arena.labels())
    }

    /// Whether `test` holds of some node other than a constant.
    pub fn any(&self, test: impl Fn(Node) -> bool) -> bool {
        self.arena.nodes().skip(2).any(|(_, node)| test(node))
    }

    /// Whether it uses intersection, difference, complement, a quotient, shuffle or reversal.
    pub fn is_unrestricted(&self) -> bool {
        self.any(|node| matches!(node, Node::Binary(..) | Node::Complement(_) | Node::Reverse(_)))
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Self) -> bool {
        self.root == other.root
            && self.arena.nodes().eq(other.arena.nodes())
            && self.arena.labels().eq(other.arena.labels())
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    /// The root's id has a fingerprint of the whole expression.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.root.hash(hasher);
    }
}
