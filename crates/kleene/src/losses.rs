//! What a result with the same language has lost of the pattern that it came from.

use pattern::{Builder, Group, Losses, Node, Pattern, Printed};
use regex_ast::Dialect;

use crate::candidate::candidate;
use crate::{Error, Language};

/// What each stage of comparing the matches may take. Beyond it no loss of order is claimed.
const MOST_STEPS: u64 = 20_000_000;

impl Language {
    /// What its own pattern has, and `result`, a text for this language in `dialect`, lacks. `None`
    /// if nothing is lost, or if either is no pattern.
    pub fn losses(&self, result: &Printed, dialect: Dialect) -> Result<Option<Losses>, Error> {
        let Some((typed, options)) = self.as_pattern().zip(dialect.pattern_options()) else {
            return Ok(None);
        };
        let is_own = |own: Printed| own.text == result.text;
        if typed.text() == result.text || self.as_typed(dialect)?.is_some_and(is_own) {
            return Ok(None);
        }
        let has = |test: fn(&Node) -> bool| typed.nodes().any(|(_, node)| test(node));
        let difference = candidate(MOST_STEPS, || {
            let result = Pattern::parse(&result.text, options)?;
            whole_matches(typed)?.equivalence(&whole_matches(&result)?)
        })?;
        let mut losses = Losses::default();
        // A result for a search has anchors of its own.
        losses.anchors =
            !dialect.search && has(|node| matches!(node, Node::Anchor(_)) || node.is_look());
        losses.captures = has(|node| matches!(node, Node::Group(_, Group::Capture { .. })));
        losses.order = difference.flatten().is_some();
        Ok((losses != Losses::default()).then_some(losses))
    }
}

/// The words on which the first match from the start is the whole word. Without assertions, the
/// first match in any text is its longest prefix among them.
fn whole_matches(pattern: &Pattern) -> Result<Language, Error> {
    let mut builder = Builder::new();
    let body = builder.graft(pattern);
    let root = builder.add(Node::Group(body, Group::Atomic));
    Language::from_pattern(builder.finish(root))
}
