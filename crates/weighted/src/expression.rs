//! The weighted expression: an ordinary one in which a factor may be a weight, and a table of those.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
use regex_ast::{
    Arena, Dialect, ExprId, Identities, Node, Operator, ParseError, Pattern, PrintError, Regex,
    Syntax, Tag, WeightId, pattern,
};
use rustc_hash::FxBuildHasher;

use crate::arithmetic::Arithmetic;
use crate::constants::Constants;
use crate::{Error, Notation, Semiring};

/// An expression with weights, every star of which exists. Cloning is cheap.
///
/// A sum adds the weights that its terms give a word, and a product adds up over all the ways to cut
/// it. `E?` is `ε+E`, and `E^{2,3}` is `EE+EEE`. It displays in the textbook syntax.
#[derive(Clone, Debug)]
pub struct Expression<K> {
    pub(crate) shape: Regex,
    pub(crate) weights: Arc<[K]>,
}

impl<K: Notation> Expression<K> {
    /// Reads an expression such as `{2}a+{-1/3}(ab)*`. In a syntax of patterns, every weight is one.
    ///
    /// # Errors
    ///
    /// If the text is no expression, has an operator such as intersection, or has a star that
    /// [does not exist](Error::NoStar).
    pub fn parse(text: &str, dialect: impl Into<Dialect>) -> Result<Self, Error> {
        let dialect = dialect.into();
        if let Some(options) = dialect.pattern_options() {
            if text.strip_prefix('{').and_then(|rest| K::read(rest.split_once('}')?.0)).is_some() {
                return Err(Error::Unsupported(
                    "a weight in a syntax of patterns; the textbook and algebra syntaxes have them",
                ));
            }
            return Self::from_pattern(&Pattern::parse(text, options).map_err(ParseError::from)?);
        }
        let mut weights = Vec::new();
        let shape = Regex::parse_weighted(text, dialect, |text| {
            let wrong =
                || format!("expected a weight of the {} semiring: {}", K::NAME, K::EXPECTED);
            weights.push(K::read(text).ok_or_else(wrong)?);
            Ok(WeightId::new(weights.len() - 1))
        })?;
        Self::checked(&shape, &weights, dialect)
    }
}

impl<K: Semiring> Expression<K> {
    /// `regex` with every weight one. Over ℕ, it gives each word the number of its parses.
    pub fn characteristic(regex: &Regex) -> Result<Self, Error> {
        Self::new(regex, &[])
    }

    /// The same for a pattern. One with an assertion is refused, since the expression for its
    /// language may have other parses.
    pub fn from_pattern(pattern: &Pattern) -> Result<Self, Error> {
        let has_anchor = pattern.nodes().any(|(_, node)| matches!(node, pattern::Node::Anchor(_)));
        match Regex::from_pattern(pattern)? {
            Some(regex) if !has_anchor => Self::checked(&regex, &[], pattern.options().into()),
            _ => Err(Error::Unsupported("anchors, look-around or atomic groups")),
        }
    }

    /// From an expression whose [weights](Arena::weight) are places in `weights`.
    pub fn new(shape: &Regex, weights: &[K]) -> Result<Self, Error> {
        Self::checked(shape, weights, Syntax::Textbook.into())
    }

    /// An error names a subexpression in `dialect`.
    fn checked(shape: &Regex, weights: &[K], dialect: Dialect) -> Result<Self, Error> {
        refuse_other_operators(shape, weights.len())?;
        let mut table = WeightTable::default();
        let mut arena = Arena::new(Identities::Trivial);
        let root = arena.import_with(shape, |arena, _, node| match node {
            Node::Tagged(_, Tag::Weight(weight)) => table.factor(arena, &weights[weight.index()]),
            Node::Repeat(_, bounds) if bounds.max == Some(0) => ExprId::ONE,
            _ => arena.add(node),
        });
        let expression = Self { shape: arena.extract(root)?, weights: table.into_weights() };
        let unfolded = expression.shape.unfolded_with_tags()?;
        let mut arithmetic = Arithmetic::new("the constant terms");
        Constants::new(&expression.weights, dialect).extend(unfolded.arena(), &mut arithmetic)?;
        Ok(expression)
    }

    /// The expression, with a number in the place of each weight. No weight is zero or one.
    pub fn shape(&self) -> &Regex {
        &self.shape
    }

    /// What those numbers stand for.
    pub fn weights(&self) -> &[K] {
        &self.weights
    }

    /// The text that parses back to it. A syntax of patterns can hold it only if it has no weight.
    pub fn print(&self, dialect: impl Into<Dialect>) -> Result<String, PrintError> {
        self.shape.print_weighted(dialect, &self.weights)
    }
}

impl<K: Semiring> fmt::Display for Expression<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.print(Syntax::Textbook) {
            Ok(text) => f.pad(&text),
            Err(_) => {
                write!(f, "(?too long to print: an expression of {} letters)", self.shape.letters())
            }
        }
    }
}

fn refuse_other_operators(shape: &Regex, weights: usize) -> Result<(), Error> {
    for (id, node) in shape.arena().nodes() {
        let what = match node {
            Node::Binary(Operator::Difference, ..) => "a difference; to subtract E, add {-1}E",
            Node::Binary(..) | Node::Complement(_) | Node::Reverse(_) => {
                "intersection, complement, shuffle, quotients or reversal"
            }
            Node::Tagged(..) => match shape.arena().as_weight(id) {
                Some(weight) if weight.index() < weights => continue,
                Some(_) => "a weight that its table lacks",
                None => "tags",
            },
            _ => continue,
        };
        return Err(Error::Unsupported(what));
    }
    Ok(())
}

/// Numbers the weights of an expression that is being built, so that equal ones are one atom.
pub(crate) struct WeightTable<K>(IndexSet<K, FxBuildHasher>);

impl<K> Default for WeightTable<K> {
    fn default() -> Self {
        Self(IndexSet::default())
    }
}

impl<K: Semiring> WeightTable<K> {
    /// The factor that multiplies by `weight`.
    pub fn factor(&mut self, arena: &mut Arena, weight: &K) -> ExprId {
        if weight.is_zero() {
            ExprId::ZERO
        } else if weight.is_one() {
            ExprId::ONE
        } else {
            arena.weight(WeightId::new(self.0.insert_full(weight.clone()).0))
        }
    }

    pub fn into_weights(self) -> Arc<[K]> {
        self.0.into_iter().collect()
    }
}
