//! Φ with weights (the survey's Remark 1).
//!
//! The four methods of `phi` use only the trivial identities and associativity, and never look into a
//! label. So they hold in every semiring, and run here as they are, with each weight as one more atom.
//! O(n³) nodes.

use limits::units;
use phi::{Division, Generalized, Method, Order, Vertex};
use regex_ast::{Arena, ExprId, Identities, Node, Regex, SymbolSet, Tag};

use crate::arithmetic::Arithmetic;
use crate::epsilon::check_cycles;
use crate::expression::WeightTable;
use crate::{Automaton, Error, Expression, Semiring};

const CONSTRUCTORS_FOR_A_NODE: usize = 3;

/// An expression that gives each word the same weight, by one of the methods of [`phi`].
///
/// ```
/// use weighted::{Expression, Natural, Syntax};
///
/// let given = Expression::<Natural>::parse("{2}ab", Syntax::Textbook)?;
/// let automaton = weighted::standard(&given)?;
/// let back = weighted::to_expression(&automaton, Default::default(), Default::default())?;
/// assert_eq!(back.to_string(), "{2}ab");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::EpsilonCycles`], an order that does not list the states, or a limit.
pub fn to_expression<K: Semiring>(
    automaton: &Automaton<K>,
    method: Method,
    order: Order,
) -> Result<Expression<K>, Error> {
    solve(automaton, |generalized| generalized.solve(method, order))
}

/// The same by Conway's method, for any recursive division of the states.
pub fn conway_divided<K: Semiring>(
    automaton: &Automaton<K>,
    division: &Division,
) -> Result<Expression<K>, Error> {
    solve(automaton, |generalized| Ok(generalized.conway_divided(division)?.language()?))
}

fn solve<K: Semiring>(
    automaton: &Automaton<K>,
    method: impl FnOnce(&Generalized) -> Result<Regex, phi::Error>,
) -> Result<Expression<K>, Error> {
    // Then every star that a method forms exists.
    check_cycles(automaton)?;
    let mut arithmetic = Arithmetic::new("the weighted expression");
    let mut table = WeightTable::default();
    let mut generalized = Generalized::new(automaton.support.state_count());
    let mut add = |source, weight: &K, symbols: Option<SymbolSet>, target| {
        arithmetic.budget.steps(2 * units::SET_UP)?;
        arithmetic.hold(weight)?;
        let mut arena = Arena::new(Identities::Trivial);
        let factor = table.factor(&mut arena, weight);
        let letter = symbols.map_or(ExprId::ONE, |symbols| arena.letter(symbols));
        let label = arena.product(factor, letter);
        generalized.add_edge(source, &arena.extract(label)?, target);
        Ok::<_, Error>(())
    };
    for (state, weight) in automaton.initial() {
        add(Vertex::Source, weight, None, Vertex::State(state))?;
    }
    for (state, weight) in automaton.finals() {
        add(Vertex::State(state), weight, None, Vertex::Sink)?;
    }
    for state in automaton.support.states() {
        for (arrow, weight) in automaton.arrows(state) {
            add(Vertex::State(state), weight, arrow.label, Vertex::State(arrow.target))?;
        }
    }
    let expression = Expression { shape: method(&generalized)?, weights: table.into_weights() };
    if K::IS_COMMUTATIVE && !expression.weights.is_empty() {
        return gather_weights(&expression, &mut arithmetic);
    }
    Ok(expression)
}

/// Each product with one weight, at its front: `{2}a{3}b` becomes `{6}ab`. Where weights alone are
/// added or starred, they are worked out.
fn gather_weights<K: Semiring>(
    expression: &Expression<K>,
    arithmetic: &mut Arithmetic,
) -> Result<Expression<K>, Error> {
    let source = expression.shape.arena();
    let mut arena = Arena::new(Identities::Trivial);
    let mut table = WeightTable::default();
    let mut whole = |arena: &mut Arena, (weight, rest): &(K, ExprId)| {
        let factor = table.factor(arena, weight);
        arena.product(factor, *rest)
    };
    // Each subexpression as a weight, and what that multiplies.
    let mut parts: Vec<(K, ExprId)> = Vec::new();
    for (_, node) in source.nodes() {
        let part = |child: ExprId| &parts[child.index()];
        let gathered = match node {
            Node::Tagged(_, Tag::Weight(weight)) => {
                (expression.weights[weight.index()].clone(), ExprId::ONE)
            }
            Node::Letter(label) => (K::one(), arena.letter(source.label(label).clone())),
            Node::Product(left, right) => (
                arithmetic.times(&part(left).0, &part(right).0)?,
                arena.product(part(left).1, part(right).1),
            ),
            Node::Sum(left, right) if part(left).1 == part(right).1 => {
                (arithmetic.plus(&part(left).0, &part(right).0)?, part(left).1)
            }
            Node::Star(body)
                if part(body).1 == ExprId::ONE
                    && let Some(turns) = part(body).0.star() =>
            {
                (turns, ExprId::ONE)
            }
            _ => {
                let node = node.map(|child| whole(&mut arena, part(child)));
                (K::one(), arena.add(node))
            }
        };
        arithmetic.hold(&gathered.0)?;
        arena.charge(&mut arithmetic.budget, CONSTRUCTORS_FOR_A_NODE)?;
        parts.push(gathered);
    }
    let root = whole(&mut arena, &parts[expression.shape.root().index()]);
    Ok(Expression { shape: arena.extract(root)?, weights: table.into_weights() })
}
