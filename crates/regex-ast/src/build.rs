//! Expressions put together in code, with no arena to look after.
//!
//! Each constructor copies its operands and applies no identity, so it gives what parsing would.

use std::borrow::Borrow;
use std::ops::{Bound, RangeBounds};

use alphabet::{SymbolSet, Word};
use limits::{Budget, LimitError};

use crate::{Arena, Bounds, ExprId, Identities, Node, Operator, Regex};

impl Regex {
    /// `∅`, which has no word.
    pub fn empty_language() -> Self {
        Self::from_parts(Arena::new(Identities::None), ExprId::ZERO)
    }

    /// `ε`, which has only the empty word.
    pub fn empty_word() -> Self {
        Self::from_parts(Arena::new(Identities::None), ExprId::ONE)
    }

    /// Any one symbol of `label`: a character, a range of them, or a set.
    ///
    /// ```
    /// assert_eq!(regex_ast::Regex::letter('a'..='f').to_string(), "[a-f]");
    /// ```
    pub fn letter(label: impl Into<SymbolSet>) -> Self {
        let mut arena = Arena::new(Identities::None);
        let root = arena.letter(label);
        Self::from_parts(arena, root)
    }

    /// Just this word. None of its characters is a sign.
    ///
    /// ```
    /// assert_eq!(regex_ast::Regex::word("1+1").to_string(), r"1\+1");
    /// ```
    pub fn word(word: impl Into<Word>) -> Self {
        let mut arena = Arena::new(Identities::None);
        let letters: Vec<ExprId> =
            word.into().iter().map(|symbol| arena.letter(symbol.clone())).collect();
        let root = arena.product_of(&letters);
        Self::from_parts(arena, root)
    }

    /// The union of `terms`, which is `∅` if there is none. One call with all the terms takes linear
    /// time, and a call for each does not.
    ///
    /// ```
    /// use regex_ast::Regex;
    ///
    /// assert_eq!(Regex::sum(["cat", "dog"].map(Regex::word))?.to_string(), "cat|dog");
    /// # Ok::<(), regex_ast::LimitError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn sum(terms: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, LimitError> {
        Self::joined(terms, Arena::sum_of)
    }

    /// The concatenation of `factors`, which is `ε` if there is none.
    ///
    /// ```
    /// use regex_ast::Regex;
    ///
    /// let number = Regex::product([Regex::letter('-').optional(), Regex::letter('0'..='9').plus()])?;
    /// assert_eq!(number, "-?[0-9]+".parse()?);
    /// # Ok::<(), regex_ast::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn product(factors: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self, LimitError> {
        Self::joined(factors, Arena::product_of)
    }

    /// `left` and `right` under an operator of unrestricted expressions, such as intersection.
    ///
    /// ```
    /// use regex_ast::{Operator, Regex, Syntax};
    ///
    /// let both = Regex::binary(Operator::Intersection, &"a*".parse()?, &"(aa)*".parse()?)?;
    /// assert_eq!(both.print(Syntax::Textbook)?, "a*&(aa)*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn binary(operator: Operator, left: &Self, right: &Self) -> Result<Self, LimitError> {
        Self::joined([left, right], |arena, ids| arena.add(Node::Binary(operator, ids[0], ids[1])))
    }

    /// `E*`: any number of times.
    #[must_use]
    pub fn star(&self) -> Self {
        self.under(Node::Star)
    }

    /// `E+`: at least once.
    #[must_use]
    pub fn plus(&self) -> Self {
        self.under(Node::Plus)
    }

    /// `E?`: at most once.
    #[must_use]
    pub fn optional(&self) -> Self {
        self.under(Node::Optional)
    }

    /// Repeated by any of `counts`. If there is none, that is `∅`.
    ///
    /// ```
    /// let digit = regex_ast::Regex::letter('0'..='9');
    /// assert_eq!(digit.repeat(1..=3).to_string(), "[0-9]{1,3}");
    /// assert_eq!(digit.repeat(2..).to_string(), "[0-9]{2,}");
    /// ```
    #[must_use]
    pub fn repeat(&self, counts: impl RangeBounds<u32>) -> Self {
        match bounds_of(&counts) {
            Some(bounds) => self.under(|body| Node::repeat(body, bounds)),
            None => Self::empty_language(),
        }
    }

    /// The other words, over the alphabet that the user of the expression chooses.
    #[must_use]
    pub fn complement(&self) -> Self {
        self.under(Node::Complement)
    }

    /// A node over the root comes last in the canonical order, so nothing has to be extracted.
    fn under(&self, node: impl FnOnce(ExprId) -> Node) -> Self {
        let mut arena = self.arena().clone();
        let root = arena.add(node(self.root()));
        Self::from_parts(arena, root)
    }

    fn joined(
        operands: impl IntoIterator<Item: Borrow<Self>>,
        join: impl FnOnce(&mut Arena, &[ExprId]) -> ExprId,
    ) -> Result<Self, LimitError> {
        let mut budget = Budget::new("the expression");
        let mut arena = Arena::new(Identities::None);
        let mut ids = Vec::new();
        for operand in operands {
            let operand: &Self = operand.borrow();
            ids.push(arena.import(operand));
            arena.charge(&mut budget, operand.arena().nodes().len())?;
        }
        let root = join(&mut arena, &ids);
        arena.extract(root)
    }
}

/// `None` if the range is empty.
fn bounds_of(counts: &impl RangeBounds<u32>) -> Option<Bounds> {
    let min = match counts.start_bound() {
        Bound::Included(&first) => first,
        Bound::Excluded(&before) => before.checked_add(1)?,
        Bound::Unbounded => 0,
    };
    let max = match counts.end_bound() {
        Bound::Included(&last) => Some(last),
        Bound::Excluded(&after) => Some(after.checked_sub(1)?),
        Bound::Unbounded => None,
    };
    max.is_none_or(|max| min <= max).then_some(Bounds { min, max })
}
