//! The working of Φ, from an automaton to an expression.

use std::collections::BTreeMap;

use automaton::{Nfa, NfaBuilder, StateId};
use phi::{Generalized, Matrix, Vertex};
use regex_ast::Regex;

use super::step::{Working, names, vertex_name};
use super::{Cell, Figure, Kind, Step};
use crate::Error;

const HEADINGS: [&str; 3] = ["source", "target", "expression"];

/// The order, and then the edges at first and after each state is eliminated. `order` may leave states
/// out, to stop on the way; the last figure's [origins](Figure::origins) are then those that are left.
///
/// ```
/// use kleene::{Nfa, StateId, Syntax, explain};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let steps = explain::elimination(&ab, &[StateId::new(1)])?;
/// assert_eq!(steps[2].title, "After eliminating 1");
/// assert_eq!(steps[2].rows[1][2].to_text(Syntax::Regex), "ab");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Phi`] if `order` repeats a state, or has one that `nfa` lacks. [`Error::Limit`] if a
/// limit stops it.
pub fn elimination(nfa: &Nfa, order: &[StateId]) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_order(&mut working, nfa, order)?;
    let mut rest = Generalized::from_nfa(nfa)?;
    let mut left: Vec<StateId> = nfa.states().collect();
    add_edges(&mut working, "At first".into(), nfa, &rest, &left)?;
    for &state in order {
        let place =
            left.binary_search(&state).map_err(|_| phi::Error::NotAnOrder(nfa.state_count()))?;
        left.remove(place);
        rest = rest.without(&[state])?;
        let title = format!("After eliminating {}", nfa.name(state));
        add_edges(&mut working, title, nfa, &rest, &left)?;
    }
    Ok(working.finish())
}

/// The order, and the entries of `star`, which McNaughton and Yamada's method or Conway's gave for `nfa`.
pub fn matrix(nfa: &Nfa, order: &[StateId], star: &Matrix) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_order(&mut working, nfa, order)?;
    working.begin(Kind::Edges, "The star of the matrix", HEADINGS);
    for source in nfa.states() {
        for target in nfa.states() {
            let entry = Cell::Expression(star.entry(source, target)?);
            working.row([Cell::state(nfa, source), Cell::state(nfa, target), entry])?;
        }
    }
    Ok(working.finish())
}

pub(super) fn add_order(working: &mut Working, nfa: &Nfa, order: &[StateId]) -> Result<(), Error> {
    working.fact("Order", Cell::Sequence(names(nfa, order.iter().copied())))
}

fn add_edges(
    working: &mut Working,
    title: String,
    nfa: &Nfa,
    rest: &Generalized,
    left: &[StateId],
) -> Result<(), Error> {
    let edges = rest.edges()?;
    working.begin(Kind::Edges, title, HEADINGS);
    for (source, label, target) in &edges {
        let label = Cell::Expression(label.clone());
        working.row([Cell::vertex(nfa, *source), Cell::vertex(nfa, *target), label])?;
    }
    working.illustrate(figure(nfa, edges, left)?, None)
}

/// The states that are `left`, between a start and an end.
fn figure(
    nfa: &Nfa,
    edges: Vec<(Vertex, Regex, Vertex)>,
    left: &[StateId],
) -> Result<Figure, Error> {
    let mut vertices = vec![Vertex::Source];
    vertices.extend(left.iter().copied().map(Vertex::State));
    vertices.push(Vertex::Sink);
    let state = |vertex| StateId::new(vertices.partition_point(|&other| other < vertex));

    let mut builder = NfaBuilder::new();
    builder.add_initial(state(Vertex::Source)).add_final(state(Vertex::Sink));
    let mut labels = BTreeMap::new();
    for (source, label, target) in edges {
        builder.add_epsilon(state(source), state(target));
        labels.insert((state(source), state(target)), label);
    }
    let automaton = builder.build()?.with_names(|state| vertex_name(nfa, vertices[state.index()]));
    let origins = vertices.iter().map(|&vertex| match vertex {
        Vertex::State(state) => vec![state],
        Vertex::Source | Vertex::Sink => Vec::new(),
    });
    Ok(Figure { automaton, labels, origins: origins.collect() })
}
