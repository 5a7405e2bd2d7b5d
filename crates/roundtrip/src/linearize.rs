//! Λ: the sufficient tagging of Theorem 3.6 (Lombardy and Sakarovitch 2005), which makes an
//! automaton co-deterministic and co-minimal. Contrary to the paper's footnote 10, that can take
//! tags on initial arrows. A few co-quotients, each O(m log n).

use std::num::NonZeroU32;

use alphabet::{ClassId, SymbolSet};
use automaton::Nfa;
use phi::Vertex;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Error, TaggedAutomaton};

/// One fresh tag often tells many states apart, so they are given one at a time, for this long.
const THRIFTY_ROUNDS: usize = 32;

/// Tags that bring `nfa` back in any order of elimination. It must be trim and have no ε-edge.
///
/// ```
/// use roundtrip::Nfa;
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// assert_eq!(roundtrip::linearize(&ab)?.tag_count(), 0);
/// assert!(roundtrip::linearize(&two_ways)?.tag_count() > 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::EpsilonEdges`] or [`Error::UselessStates`] unless the automaton is trim and has no
/// ε-edge. [`Error::Limit`] if a limit stops it.
pub fn linearize(nfa: &Nfa) -> Result<TaggedAutomaton, Error> {
    let mut tagged = TaggedAutomaton::new(nfa)?;
    let classes = |label: &Option<SymbolSet>| {
        label.as_ref().map_or(vec![ClassId::EPSILON], |label| nfa.alphabet().classes_meeting(label))
    };

    // Arrows into one vertex on one class get rising tags, the first of them none.
    let mut next_tag: FxHashMap<(Vertex, ClassId), u32> = FxHashMap::default();
    let mut highest: FxHashMap<(bool, ClassId), u32> = FxHashMap::default();
    for arrow in &mut tagged.arrows {
        let classes = classes(&arrow.label);
        let tag = classes
            .iter()
            .filter_map(|&class| next_tag.get(&(arrow.target, class)))
            .copied()
            .max()
            .unwrap_or(0);
        for class in classes {
            next_tag.insert((arrow.target, class), tag + 1);
            let known = highest.entry((arrow.source == Vertex::Source, class)).or_default();
            *known = tag.max(*known);
        }
        arrow.tag = NonZeroU32::new(tag);
    }

    // A state that an arrow with a fresh tag enters is like no other.
    for round in 0.. {
        let similar = tagged.similar_states()?;
        let mut seen = FxHashSet::default();
        let repeated = (0..similar.len()).filter(|&state| !seen.insert(similar[state]));
        let mut wanting: FxHashSet<usize> =
            repeated.take(if round < THRIFTY_ROUNDS { 1 } else { usize::MAX }).collect();
        if wanting.is_empty() {
            break;
        }
        // Edges come last, and a tag on one reads better than a tag on an initial arrow.
        for arrow in tagged.arrows.iter_mut().rev() {
            if matches!(arrow.target, Vertex::State(state) if wanting.remove(&state.index())) {
                let keys: Vec<_> = classes(&arrow.label)
                    .into_iter()
                    .map(|class| (arrow.source == Vertex::Source, class))
                    .collect();
                let fresh = 1 + keys.iter().filter_map(|key| highest.get(key)).max().unwrap_or(&0);
                highest.extend(keys.into_iter().map(|key| (key, fresh)));
                arrow.tag = NonZeroU32::new(fresh);
            }
        }
    }
    Ok(tagged)
}
