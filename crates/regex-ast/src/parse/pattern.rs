//! From a pattern's tree to an expression of the same shape. One pass, children first.

use alphabet::SymbolSet;
use limits::LimitError;
use pattern::{Engine, Hint, NodeId, Options, Pattern, Place, Repeat};

use super::assertions::{Resolver, Value};
use super::contexts::Contexts;
use crate::{
    Arena, Bounds, Cause, Dialect, ExprId, Identities, Node, ParseError, Regex, Syntax, SyntaxError,
};

pub(super) fn parse(text: &str, options: Options) -> Result<Regex, ParseError> {
    let pattern = Pattern::parse(text, options)?;
    let places = pattern.places();
    if let Some(id) = obstacle(&pattern, &places) {
        let cause = match pattern.node(id).is_atomic() {
            true => Cause::Backtracking("an atomic group"),
            false => Cause::LookAround,
        };
        return Err(SyntaxError::new(text, pattern.span(id).start, cause).into());
    }
    Ok(expression(&pattern, &places)?)
}

pub(crate) fn from_pattern(pattern: &Pattern) -> Result<Option<Regex>, LimitError> {
    let places = pattern.places();
    obstacle(pattern, &places).is_none().then(|| expression(pattern, &places)).transpose()
}

/// The first node whose meaning depends on more than the two characters around it.
fn obstacle(pattern: &Pattern, places: &[Place]) -> Option<NodeId> {
    let empty_turn = pattern.options().engine.empty_turn();
    let is_obstacle = |&(id, node): &(NodeId, &pattern::Node)| match *node {
        pattern::Node::Anchor(anchor) => {
            !places[id.index()].settles(anchor) && Contexts::of(anchor).is_none()
        }
        _ => node.is_look() || node.is_atomic() || pattern.loses_words(id, empty_turn),
    };
    pattern.nodes().find(is_obstacle).map(|(id, _)| id)
}

/// The expression of a pattern that has no [`obstacle`].
fn expression(pattern: &Pattern, places: &[Place]) -> Result<Regex, LimitError> {
    let mut arena = Arena::with_room(Identities::None, 2 * places.len());
    let mut resolver = Resolver::new(&mut arena);
    let mut values: Vec<Value> = Vec::with_capacity(places.len());
    for ((_, node), &place) in pattern.nodes().zip(places) {
        let own = value(&mut resolver, pattern, node, place, &values)?;
        values.push(own);
    }
    let mut whole = values.swap_remove(pattern.root().index());
    if pattern.options().search {
        let any = resolver.arena.letter(SymbolSet::unicode());
        let anything = Value::Plain(resolver.arena.star(any));
        let before = if pattern.starts_anywhere() { anything.clone() } else { Value::Nothing };
        whole = resolver.product(vec![before, whole, anything])?;
    }
    let root = resolver.whole_word(whole);
    arena.extract(root)
}

fn value(
    resolver: &mut Resolver,
    pattern: &Pattern,
    node: &pattern::Node,
    place: Place,
    values: &[Value],
) -> Result<Value, LimitError> {
    use pattern::Node::*;
    let of = |child: &NodeId| values[child.index()].clone();
    Ok(match node {
        Empty => Value::Plain(ExprId::ONE),
        Flags(_) => Value::Nothing,
        Letter(set) => Value::Plain(resolver.arena.letter(pattern.set(*set).clone())),
        Anchor(anchor) if place.settles(*anchor) => Value::Nothing,
        Anchor(anchor) => Value::assertion(Contexts::of(*anchor).unwrap_or_default()),
        Sequence(items) => resolver.product(items.iter().map(of).collect())?,
        Alternation(branches) => resolver.sum(branches.iter().map(of).collect()),
        Repeat(body, repeat) => resolver.repeat(of(body), around_placeholder(*repeat))?,
        Group(body, _) => of(body),
    })
}

fn around_placeholder(repeat: Repeat) -> Node {
    let bounds = Bounds { min: repeat.min, max: repeat.max };
    if repeat.has_braces {
        Node::Repeat(ExprId::ZERO, bounds)
    } else {
        Node::repeat(ExprId::ZERO, bounds)
    }
}

pub(crate) fn is_portable(text: &str, ascii: bool) -> bool {
    const RUST_ONLY: [&str; 19] = [
        "(?", "[:", "&&", "--", "~~", "\\A", "\\z", "\\p", "\\P", "\\a", "\\U", "\\x{", "\\u{",
        "\\b{", "[]", "[^]", "{ ", ", ", " }",
    ];
    let stacked = |pair: &[u8]| b"*+?}^$".contains(&pair[0]) && b"*+{".contains(&pair[1]);
    let shared = || {
        let plain = text.replace("(?:", "(");
        let is_read_alike =
            |pattern: Pattern| pattern.hints().iter().all(|&hint| hint == Hint::Literal);
        Pattern::parse(text, Engine::Default).is_ok_and(is_read_alike)
            && !RUST_ONLY.iter().any(|spelling| plain.contains(spelling))
            && !plain.as_bytes().windows(2).any(stacked)
    };
    !text.is_empty()
        && !text.contains(['\n', '\r'])
        && Pattern::parse(text, Engine::Rust).is_ok()
        && (!ascii || shared())
}

impl Dialect {
    /// Whether `text`, which is valid in this dialect, could stand as its output: it has none of
    /// the spellings that only this project reads, or that under `ascii` Python or JavaScript lack.
    #[doc(hidden)]
    pub fn is_portable(self, text: &str) -> bool {
        self.syntax == Syntax::Regex
            && !self.search
            && self.flags.is_empty()
            && is_portable(text, self.ascii)
    }
}
