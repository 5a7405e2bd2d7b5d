//! Rewritings that take one pass over the DAG, children first.

use limits::{Budget, LimitError, units};

use crate::{Arena, Bounds, ExprId, Identities, Node, Operator, Regex, Tag};

impl Regex {
    fn rebuild(
        &self,
        mut build: impl FnMut(&mut Arena, Node) -> ExprId,
    ) -> Result<Self, LimitError> {
        let mut arena = Arena::new(Identities::None);
        let root = arena.import_with(self, |arena, _, node| build(arena, node));
        arena.extract(root)
    }

    /// The expression modulo `identities`.
    ///
    /// ```
    /// use regex_ast::{Identities, Regex, Syntax};
    ///
    /// let regex = Regex::parse("(a+0)1", Syntax::Algebra)?;
    /// assert_eq!(regex.simplified(Identities::Trivial)?.to_string(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn simplified(&self, identities: Identities) -> Result<Self, LimitError> {
        // Extraction applies associativity anyway, and in linear time.
        let mut arena = Arena::new(if identities == Identities::Associative {
            Identities::Trivial
        } else {
            identities
        });
        let root = arena.import(self);
        arena.extract(root)
    }

    /// The same language without tags, and with counted repeats unfolded: `E{2,4}` becomes
    /// `EE(EE?)?`, and `E{2,}` becomes `EE⁺`.
    ///
    /// ```
    /// use regex_ast::Regex;
    ///
    /// assert_eq!("a{2,4}".parse::<Regex>()?.unfolded()?.to_string(), "aa(aa?)?");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn unfolded(&self) -> Result<Self, LimitError> {
        if !self.any(|node| matches!(node, Node::Repeat(..) | Node::Tagged(..))) {
            return Ok(self.clone());
        }
        self.unfold_repeats(|_, body, _| body)
    }

    /// As [`unfolded`](Self::unfolded), but with its tags and weights. Each word keeps its multiplicity.
    pub fn unfolded_with_tags(&self) -> Result<Self, LimitError> {
        self.unfold_repeats(|arena, body, tag| arena.add(Node::Tagged(body, tag)))
    }

    fn unfold_repeats(
        &self,
        tagged: fn(&mut Arena, ExprId, Tag) -> ExprId,
    ) -> Result<Self, LimitError> {
        let mut budget = Budget::new("unfolding the counted repeats");
        let mut copies = 0_usize;
        for (id, node) in self.arena().nodes() {
            if let Node::Repeat(_, bounds) = node {
                budget.states(usize::try_from(self.arena().letters(id)).unwrap_or(usize::MAX))?;
                copies = copies.saturating_add(bounds.max.unwrap_or(bounds.min) as usize);
            }
        }
        budget.memory(copies, 2 * units::LARGE_ITEM)?;
        self.rebuild(|arena, node| match node {
            Node::Tagged(body, tag) => tagged(arena, body, tag),
            Node::Repeat(body, bounds) => unfold(arena, body, bounds),
            _ => arena.add(node),
        })
    }

    /// The expression with each `E?` written `1+E`, as textbooks have it.
    pub fn with_options_as_sums(&self) -> Result<Self, LimitError> {
        self.rebuild(|arena, node| match node {
            Node::Optional(body) => arena.sum(ExprId::ONE, body),
            _ => arena.add(node),
        })
    }

    /// The mirror image, which denotes the reversed language.
    ///
    /// ```
    /// use regex_ast::Regex;
    ///
    /// assert_eq!("ab*c".parse::<Regex>()?.mirrored()?.to_string(), "cb*a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn mirrored(&self) -> Result<Self, LimitError> {
        self.rebuild(|arena, node| arena.add(mirror(node)))
    }

    /// The same language with each reversal carried out on its operand.
    pub fn without_reversals(&self) -> Result<Self, LimitError> {
        if !self.any(|node| matches!(node, Node::Reverse(_))) {
            return Ok(self.clone());
        }
        let mut arena = Arena::new(Identities::None);
        let mut backward: Vec<ExprId> = Vec::new();
        let root = arena.import_with(self, |arena, id, node| {
            let original = self.arena().node(id);
            let (forward, reversed) = match (node, original) {
                (Node::Reverse(body), Node::Reverse(old)) => (backward[old.index()], body),
                (Node::Letter(_), _) => (arena.add(node), arena.add(node)),
                _ => (
                    arena.add(node),
                    arena.add(mirror(original.map(|child| backward[child.index()]))),
                ),
            };
            backward.push(reversed);
            forward
        });
        arena.extract(root)
    }
}

fn mirror(node: Node) -> Node {
    match node {
        Node::Product(left, right) => Node::Product(right, left),
        Node::Binary(Operator::LeftQuotient, left, right) => {
            Node::Binary(Operator::RightQuotient, right, left)
        }
        Node::Binary(Operator::RightQuotient, left, right) => {
            Node::Binary(Operator::LeftQuotient, right, left)
        }
        _ => node,
    }
}

/// The options are nested, which keeps the follow relation linear.
fn unfold(arena: &mut Arena, body: ExprId, Bounds { min, max }: Bounds) -> ExprId {
    let prepend = |arena: &mut Arena, rest: Option<ExprId>| {
        rest.map_or(body, |rest| arena.product(body, rest))
    };
    let (required, tail) = match max {
        None if min == 0 => (0, Some(arena.star(body))),
        None => (min - 1, Some(arena.add(Node::Plus(body)))),
        Some(max) => {
            let nest = |rest, _| {
                let more = prepend(arena, rest);
                Some(arena.add(Node::Optional(more)))
            };
            (min, (min..max).fold(None, nest))
        }
    };
    (0..required).fold(tail, |rest, _| Some(prepend(arena, rest))).unwrap_or(ExprId::ONE)
}
