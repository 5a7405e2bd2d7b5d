//! Star normal form (Brüggemann-Klein 1993).
//!
//! An expression is in star normal form when no iterated body is nullable, and no last position
//! of one is followed, inside it, by one of its first positions. E• is in that form and has the
//! Glushkov automaton of E. It is computed together with E°, which is E• without the empty word
//! and without the links that an enclosing star would add again. Linear in the DAG.

use limits::LimitError;

use crate::{Arena, ExprId, Identities, Node, Regex};

impl Regex {
    /// The star normal form: the same letters in the same order, and the same Glushkov automaton.
    ///
    /// Counted repeats are unfolded first. Unrestricted operators are treated as letters.
    ///
    /// ```
    /// use regex_ast::Regex;
    ///
    /// assert_eq!("(a*b*)*".parse::<Regex>()?.star_normal_form()?.to_string(), "(a|b)*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn star_normal_form(&self) -> Result<Self, LimitError> {
        let source = self.unfolded()?;
        let old = source.arena();
        let mut arena = Arena::new(Identities::None);
        let mut stripped: Vec<ExprId> = Vec::new();
        // Only sums drop a zero, since a product that did would lose positions.
        let sum = |arena: &mut Arena, left, right| {
            Identities::Trivial.apply(arena, Node::Sum(left, right))
        };
        let root = arena.import_with(&source, |arena, id, node| {
            let strip = |child: ExprId| stripped[child.index()];
            let (normal, bare) = match (old.node(id), node) {
                (Node::One, _) => (ExprId::ONE, ExprId::ZERO),
                (Node::Star(body) | Node::Plus(body), _) => {
                    let iterate = if matches!(node, Node::Star(_)) || old.nullable(body) {
                        Node::Star
                    } else {
                        Node::Plus
                    };
                    (Identities::Trivial.apply(arena, iterate(strip(body))), strip(body))
                }
                (Node::Optional(body), _) => (arena.add(node), strip(body)),
                (Node::Sum(left, right), _) => {
                    (arena.add(node), sum(arena, strip(left), strip(right)))
                }
                (Node::Product(left, right), Node::Product(normal_left, normal_right)) => {
                    let bare = match (arena.nullable(normal_left), arena.nullable(normal_right)) {
                        (true, true) => sum(arena, strip(left), strip(right)),
                        (true, false) => arena.product(normal_left, strip(right)),
                        (false, true) => arena.product(strip(left), normal_right),
                        (false, false) => arena.add(node),
                    };
                    (arena.add(node), bare)
                }
                _ => (arena.add(node), arena.add(node)),
            };
            stripped.push(bare);
            normal
        });
        arena.extract(root)
    }
}
