//! Ω = Π∘Υ∘Δ (Lombardy and Sakarovitch 2005, with the broken derived terms of its corrigendum).
//!
//! Δ works on the shared DAG of the expression, and breaking makes it cubic in its letters at worst.

use std::num::NonZeroU32;

use automaton::{LimitError, Nfa, StateId};
use phi::Vertex;
use regex_ast::{Arena, Identities, Node, Regex, Tag};

use crate::letters::Letters;
use crate::{Error, TaggedArrow, TaggedAutomaton};

/// Ω: the automaton that an expression codes for. It accepts the language of the expression.
///
/// ```
/// use roundtrip::{Regex, Syntax};
///
/// let nfa = roundtrip::decode(&Regex::parse("1+a1′", Syntax::Algebra)?)?;
/// assert_eq!((nfa.state_count(), nfa.finals().count()), (2, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::MisplacedTag`] for a tag where no code has one, and [`Error::Construction`] for
/// intersection, complement and the like. [`Error::Limit`] if a limit stops it.
pub fn decode(regex: &Regex) -> Result<Nfa, Error> {
    Ok(derive(regex)?.coquotient()?.project()?)
}

/// Δ: the trim automaton of the broken derived terms, with the tags on its arrows.
///
/// ```
/// use roundtrip::{Regex, Syntax};
///
/// assert_eq!(roundtrip::derive(&Regex::parse("a′b", Syntax::Algebra)?)?.tag_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::MisplacedTag`] for a tag where no code has one, and [`Error::Construction`] for
/// intersection, complement and the like. [`Error::Limit`] if a limit stops it.
pub fn derive(regex: &Regex) -> Result<TaggedAutomaton, Error> {
    let mut letters = Letters::new(regex.arena().labels());
    let terms = psi::broken(&with_tags_as_letters(regex, &mut letters)?)?;
    let tagged = with_letters_as_tags(&*automaton::trim(&terms)?, &letters)?;
    // The terms before an initial tag and after a final one were only the ends of those arrows.
    Ok(without_useless_states(tagged)?)
}

/// Each tagged letter, and each tagged 1, as a letter of its own.
fn with_tags_as_letters(regex: &Regex, letters: &mut Letters) -> Result<Regex, Error> {
    let given = regex.arena();
    check_what_is_tagged(given)?;
    let mut arena = Arena::new(Identities::Trivial);
    let root = arena.import_with(regex, |arena, id, node| {
        let (plain, tag) = match given.node(id) {
            Node::Tagged(plain, tag) => (given.node(plain), Some(tag)),
            plain => (plain, None),
        };
        match plain {
            Node::Letter(label) => arena.letter(letters.encode(Some(given.label(label)), tag)),
            Node::One if tag.is_some() => arena.letter(letters.encode(None, tag)),
            _ => arena.add(node),
        }
    });
    Ok(arena.extract(root)?)
}

fn check_what_is_tagged(arena: &Arena) -> Result<(), Error> {
    for (_, node) in arena.nodes() {
        let Node::Tagged(plain, tag) = node else { continue };
        let fault = match (arena.node(plain), tag) {
            (Node::Letter(_), Tag::Initial(_)) => "an initial tag stands only on a 1",
            (Node::Letter(_) | Node::One, _) => continue,
            _ => "a tag stands only on a letter or on a 1",
        };
        return Err(Error::MisplacedTag(fault));
    }
    Ok(())
}

/// The way back. An edge on a tagged 1 becomes an initial or a final arrow.
fn with_letters_as_tags(nfa: &Nfa, letters: &Letters) -> Result<TaggedAutomaton, Error> {
    let mut is_entered = vec![false; nfa.state_count()];
    for (_, edge) in nfa.all_edges() {
        is_entered[edge.target.index()] = true;
    }
    let plain = |source, target| TaggedArrow { source, label: None, tag: None, target };
    let mut arrows = Vec::new();
    for &state in nfa.initial() {
        arrows.push(plain(Vertex::Source, Vertex::State(state)));
    }
    for state in nfa.finals() {
        arrows.push(plain(Vertex::State(state), Vertex::Sink));
    }

    let of_class: Vec<_> =
        nfa.alphabet().classes().iter().map(|class| letters.decode(class)).collect();
    for (state, edge) in nfa.all_edges() {
        for &(class, tag) in &of_class[edge.class.index()] {
            let mut arrow = plain(Vertex::State(state), Vertex::State(edge.target));
            arrow.tag = tag.and_then(number_of);
            match (class, tag) {
                (Some(class), _) => arrow.label = Some(letters.alphabet.class(class).clone()),
                (None, Some(Tag::Initial(_))) if is_entered[state.index()] => {
                    return Err(Error::MisplacedTag(
                        "nothing may come before a 1 with an initial tag",
                    ));
                }
                (None, Some(Tag::Initial(_))) => arrow.source = Vertex::Source,
                (None, _) if !nfa.edges(edge.target).is_empty() => {
                    return Err(Error::MisplacedTag("nothing may come after a primed 1"));
                }
                (None, _) => arrow.target = Vertex::Sink,
            }
            arrows.push(arrow);
        }
    }
    Ok(TaggedAutomaton { states: nfa.state_count(), arrows })
}

fn number_of(tag: Tag) -> Option<NonZeroU32> {
    match tag {
        Tag::Prime(number) | Tag::Initial(number) => Some(number),
        _ => None,
    }
}

fn without_useless_states(tagged: TaggedAutomaton) -> Result<TaggedAutomaton, LimitError> {
    let useful = automaton::useful_states(&tagged.project()?);
    let renumbered = |vertex| match vertex {
        Vertex::State(state) => {
            useful.binary_search(&state).ok().map(|index| Vertex::State(StateId::new(index)))
        }
        hidden => Some(hidden),
    };
    let mut arrows = Vec::new();
    for arrow in tagged.arrows {
        if let (Some(source), Some(target)) = (renumbered(arrow.source), renumbered(arrow.target)) {
            arrows.push(TaggedArrow { source, target, ..arrow });
        }
    }
    Ok(TaggedAutomaton { states: useful.len(), arrows })
}
