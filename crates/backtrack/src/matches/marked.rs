//! The language of the texts, each marked where the winner has one end of one group.
//!
//! Its automaton has the states of the comparison, for one pattern and one tag.

use std::sync::Arc;

use alphabet::{Alphabet, ClassId, Symbol, SymbolSet};
use automaton::Nfa;
use pattern::Pattern;

use super::explore::{Ending, Explorer, Input, State};
use super::tags::Tags;
use super::{Finder, MatchError, TASK};
use crate::conditions::{Claim, Condition};
use crate::graph::Tag;

/// One end of a group, by its number. Group 0 is the whole match, which starts with the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupEdge {
    /// Where it starts.
    Start(u32),
    /// Where it ends.
    End(u32),
}

/// How much of a text a match has to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Any prefix.
    Prefix,
    /// All of it.
    Whole,
}

/// Where a text is, with respect to its mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Before,
    At,
    After,
}

/// An automaton for the texts with a match at their start, each with `mark` inserted at one end of
/// a group of the first such match. `mark` has to be a named symbol.
///
/// ```
/// use backtrack::{Engine, Extent, GroupEdge, Pattern, Symbol, Word, marked_texts};
///
/// let mark = Symbol::from_token("mark").unwrap();
/// let pattern = Pattern::parse("(a*)a", Engine::Python)?;
/// let texts = marked_texts(&pattern, GroupEdge::End(1), Extent::Whole, &mark)?;
/// let word = |symbols: [Symbol; 3]| Word::from_iter(symbols);
/// assert!(texts.accepts(&word(['a'.into(), mark.clone(), 'a'.into()]))?);
/// assert!(!texts.accepts(&word([mark.clone(), 'a'.into(), 'a'.into()]))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The matches of the engine cannot be told for this pattern, or a limit stops it.
pub fn marked_texts(
    pattern: &Pattern,
    edge: GroupEdge,
    extent: Extent,
    mark: &Symbol,
) -> Result<Nfa, MatchError> {
    let Finder { graph, root, starts } = Finder::new(pattern)?;
    let tag = match edge {
        GroupEdge::Start(number) => Tag::start(number),
        GroupEdge::End(number) => Tag::end(number),
    };
    // Names come after all characters, so the graph's classes keep their ids.
    let marks = SymbolSet::from(mark.clone());
    let (alphabet, _) = Alphabet::partition(graph.alphabet.classes().iter().chain([&marks]));
    let mark_class = ClassId::new(alphabet.len() - 1);
    let mut explorer = Explorer::new(&graph, &SymbolSet::new());
    let tags = Tags::new(&graph, explorer.budget())?;
    let ending = if extent == Extent::Whole { Ending::AtTheEnd } else { Ending::Anywhere };
    let claim = if root.is_longest() && tag == Tag::MATCH_END {
        Claim::LongestReaches
    } else {
        Claim::Hits(tag)
    };
    let claims = Some([explorer.claim(starts.anchored, claim), Condition::FALSE]);
    let first = State { claims, ..explorer.waiting(ending) };
    let expand = |&(state, phase): &(State, Phase), edges: &mut Vec<(ClassId, (State, Phase))>| {
        let mut step = |class: Option<ClassId>| {
            let may_exit = extent == Extent::Prefix || class.is_none();
            let mark = (phase == Phase::At).then_some(tag);
            let next = explorer.step(state, Input { class, may_exit, mark }, &tags)?;
            Ok(next.claims.is_some_and(|[claim, _]| claim != Condition::FALSE).then_some(next))
        };
        let next_phase = if phase == Phase::Before { phase } else { Phase::After };
        for class in graph.alphabet.ids() {
            edges.extend(step(Some(class))?.map(|next| (class, (next, next_phase))));
        }
        if phase == Phase::Before {
            edges.push((mark_class, (state, Phase::At)));
        }
        Ok(phase != Phase::Before && step(None)?.is_some())
    };
    Ok(automaton::explore(TASK, &Arc::new(alphabet), [(first, Phase::Before)], expand)?.0)
}
