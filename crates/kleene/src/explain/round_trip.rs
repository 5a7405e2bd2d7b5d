//! The working of the round trip, from an automaton to its code and back.

use automaton::{ClassId, Nfa};
use pattern::NamedSet;
use phi::Vertex;
use regex_ast::Regex;
use roundtrip::{Encoding, WeightedAutomaton};

use super::automata::add_transitions;
use super::elimination::add_order;
use super::step::Working;
use super::{Cell, Figure, Kind, Step};
use crate::Error;

const EMPTY_WORD: &str = "ε";

/// The order of elimination and the tagged arrows of `code`, which is that of `nfa`.
pub fn encoding(nfa: &Nfa, code: &Encoding) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_order(&mut working, nfa, &code.order)?;
    let title = format!("Tagged arrows: {}", code.tagged.tag_count());
    working.begin(Kind::Tags, title, ["source", "target", "label", "tag"]);
    for arrow in code.tagged.arrows() {
        let Some(tag) = arrow.tag else { continue };
        working.row([
            Cell::vertex(nfa, arrow.source),
            Cell::vertex(nfa, arrow.target),
            Cell::Text(arrow.label.as_ref().map_or(EMPTY_WORD.into(), NamedSet::label)),
            Cell::Number(tag.get().into()),
        ])?;
    }
    Ok(working.finish())
}

/// The automaton of the broken derived terms of `regex`, and its minimal co-quotient.
pub fn decoding(regex: &Regex) -> Result<Vec<Step>, Error> {
    let derived = roundtrip::derive(regex)?;
    let plain = derived.project()?;
    let mut working = Working::new();
    let title = "The automaton of the broken derived terms, without its tags";
    add_transitions(&mut working, title, Figure::new(plain.clone(), Vec::new()))?;
    add_cut_vertices(&mut working, &plain)?;
    let decoded = derived.coquotient()?.project()?;
    let title = format!("The minimal co-quotient has {} states", decoded.state_count());
    working.begin(Kind::Remark, title, None::<String>);
    working.illustrate(Figure::new(decoded, Vec::new()), None)?;
    Ok(working.finish())
}

/// The [cut vertices](roundtrip::cut_vertices) of an automaton.
pub fn cut_vertices(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_cut_vertices(&mut working, nfa)?;
    Ok(working.finish())
}

/// The arrows of the minimal co-ℕ-quotient, with their multiplicities.
pub fn multiplicities(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let quotient = WeightedAutomaton::new(nfa).coquotient()?;
    let support = quotient.support()?.without_names();
    let not = if quotient.is_characteristic() { "" } else { "not " };
    let title = format!("The minimal co-ℕ-quotient, which is {not}characteristic");
    let mut working = Working::new();
    working.begin(Kind::Multiplicities, title, ["source", "target", "multiplicity", "label"]);
    for (source, class, target, weight) in quotient.arrows() {
        let label = match class {
            ClassId::EPSILON => EMPTY_WORD.into(),
            _ => NamedSet::label(nfa.alphabet().class(class)),
        };
        let end = |vertex: Vertex| Cell::vertex(&support, vertex);
        working.row([end(source), end(target), Cell::Number(weight), Cell::Text(label)])?;
    }
    Ok(working.finish())
}

fn add_cut_vertices(working: &mut Working, nfa: &Nfa) -> Result<(), Error> {
    working.fact("Cut vertices", Cell::states(nfa, roundtrip::cut_vertices(nfa)))
}
